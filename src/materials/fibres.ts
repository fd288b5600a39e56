/** Where a beam's extreme fibres lie. A deck gives areas and second moments, and may leave the fibres out. */

/** The distances from the centroid to the two extreme fibres across one axis, where they are known. */
export type Reach = readonly [minus: number | undefined, plus: number | undefined];

export interface Fibres {
  /** From the centroid, so the first is negative. */
  readonly heights: readonly [number, number];
  /** The deck gives them; or the offset implies them, for a symmetric section; or nothing tells where they lie. */
  readonly source: 'given' | 'implied' | 'guessed';
}

/** A flat bar's second moment is typed to a few digits. */
const TYPED = 0.01;

/**
 * One given side serves for both. With none, the section is taken as symmetric and as reaching the wall's face,
 * if any section could; or else as a solid rectangle, which is the deepest of the usual symmetric ones.
 * @param gap from the centroid to the wall's face
 */
export function extremeFibres([minus, plus]: Reach, area: number, inertia: number, gap = 0): Fibres {
  const gyration = Math.sqrt(inertia / area);
  const solid = Math.sqrt(3) * gyration;
  const given = minus ?? plus;
  if (given !== undefined || inertia === 0) return { heights: [-(given ?? 0), plus ?? given ?? 0], source: 'given' };
  const isImplied = gap >= gyration && gap <= solid * (1 + TYPED);
  return isImplied ? { heights: [-gap, gap], source: 'implied' } : { heights: [-solid, solid], source: 'guessed' };
}
