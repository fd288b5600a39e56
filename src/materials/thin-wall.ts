/** Where a chain of thin cones is a poor model of a wall: too coarse for an edge zone, or too thick. */

/** A straight piece of a meridian, with the radius and the hoop strain at its two ends. */
export interface WallPiece {
  readonly element: number;
  readonly r: readonly [number, number];
  readonly hoopStrain: readonly [number, number];
  /** Along the meridian. */
  readonly strain: number;
  readonly length: number;
  /** Along the axis. */
  readonly rise: number;
  /** Of the plain wall that has the same edge zone. */
  readonly thickness: number;
}

/** A step in hoop strain of this share of the largest strain makes bending stresses that matter. */
const EDGE_STEP = 0.25;
/** With a wall this share of its radius, hoop stress at the inner face is a tenth above the mean. */
const THICK = 0.2;

/** The radius of curvature round the ring, which is infinite in a plate. */
export function hoopRadius({ r, length, rise }: Pick<WallPiece, 'r' | 'length' | 'rise'>): number {
  return ((r[0] + r[1]) / 2) * (length / Math.abs(rise));
}

/** The longest piece, as a multiple of √(Rt), within which the hoop strain changes much. */
export function coarsestEdge(pieces: readonly WallPiece[]): { piece: WallPiece; ratio: number } | undefined {
  const peak = pieces.reduce(
    (most, { hoopStrain, strain }) => Math.max(most, Math.abs(strain), ...hoopStrain.map(Math.abs)),
    0,
  );
  let found: ReturnType<typeof coarsestEdge>;
  for (const piece of pieces) {
    const step = Math.abs(piece.hoopStrain[1] - piece.hoopStrain[0]);
    if (piece.r.includes(0) || !(step > EDGE_STEP * peak)) continue;
    const ratio = piece.length / Math.sqrt(hoopRadius(piece) * piece.thickness);
    if (ratio > (found?.ratio ?? 0)) found = { piece, ratio };
  }
  return found;
}

/** A piece of a wall that is thick for its radius over most of its length. A cone's tip alone is let pass. */
export function thickPiece(pieces: readonly WallPiece[]): WallPiece | undefined {
  const widest = pieces.reduce((most, { r }) => Math.max(most, ...r), 0);
  const lengthOf = (some: readonly WallPiece[]): number => some.reduce((sum, { length }) => sum + length, 0);
  // A plate's shear strain matters by its span, which is twice its radius.
  const thick = pieces.filter((piece) => piece.thickness > THICK * Math.min(hoopRadius(piece), 2 * widest));
  return lengthOf(thick) > lengthOf(pieces) / 2 ? thick[0] : undefined;
}
