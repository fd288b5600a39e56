/** Ends the heading of a long search's table. `check` knows by it how a stored listing was made. */
export const HARMONICS_LEFT_OUT =
  'Harmonics that cannot govern are left out; the card HARMONICS lists any range in full';
