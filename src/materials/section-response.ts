/**
 * A section that answers strain and history with resultants and a tangent. An elastic section needs none of this: its
 * answer is the constant stiffness of its `Wall`, which a solver applies to each harmonic as it stands.
 */

/** The strains εs, εθ, γ, κs, κθ and 2κsθ, in the order of a `Wall`. The resultants are those that work on them. */
export const SECTION_STRAINS = 6;

/** The question and the answer at one place. It is reused, so that an answer allocates nothing. */
export class SectionTrial {
  /** The whole strains, thermal ones included. */
  readonly strains = new Float64Array(SECTION_STRAINS);
  /** The rise of temperature, and the difference between the faces. */
  rise = 0;
  difference = 0;
  /** A copy of the committed history, which the section brings up to these strains. A new section's is all zeros. */
  readonly history: Float64Array;
  readonly resultants = new Float64Array(SECTION_STRAINS);
  /** The derivatives of the resultants by the strains, by rows. It must be symmetric. */
  readonly tangent = new Float64Array(SECTION_STRAINS ** 2);
  /** Whether anything yields on the way to these strains. */
  flows = false;

  constructor(historySize: number) {
    this.history = new Float64Array(historySize);
  }
}

export interface SectionResponse {
  /** How many numbers it remembers at each place. */
  readonly historySize: number;
  /** Whether a section with no history would stay elastic under the trial's strains. It reads nothing else. */
  staysElastic(trial: SectionTrial): boolean;
  /** Fills the resultants and the tangent, and updates the history. It keeps nothing itself. */
  respond(trial: SectionTrial): void;
}
