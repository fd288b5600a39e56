/** A simple beam of depth H under an even load. */
export const BEAM = `GIRDER Beam
PARAM H 0.5
PARAM SPAN 4
PARAM Q 3
POINT A 0
POINT B SPAN
SECTION S 1E4*H^3/12
LINE 1 A B S
FIX A PINNED
FIX B PINNED
LOAD A B Q
STATIONS 2
`;

export function sag({ h = 0.5, span = 4, q = 3 }) {
  return (5 * q * span ** 4) / (384 * ((1e4 * h ** 3) / 12));
}

/** The depth at which it sags by so much. */
export function depthFor(w, others = {}) {
  return Math.cbrt(sag({ ...others, h: 1 }) / w);
}
