/**
 * The points through a depth at which yielding is followed. They are those of Simpson's rule on each side of the
 * centroid, so the faces are among them, and the elastic and the fully plastic moment are both exact.
 */

/** Heights, and the share of the whole area that each stands for. */
export interface DepthRule {
  readonly heights: number[];
  readonly shares: number[];
}

/** The index of a rule's middle point, which lies at the centroid. */
export function middleOf({ heights }: DepthRule): number {
  return heights.length >> 1;
}

/** An even spread from `bottom` to `top`, in at least so many intervals. */
export function evenRule(bottom: number, top: number, intervals: number, middle = (bottom + top) / 2): DepthRule {
  const half = 2 * Math.ceil(intervals / 4);
  const heights = new Array<number>(2 * half + 1).fill(0);
  const shares = new Array<number>(2 * half + 1).fill(0);
  for (const [side, from] of [bottom, middle].entries()) {
    const step = ((side === 0 ? middle : top) - from) / half;
    for (let i = 0; i <= half; i++) {
      const simpson = i === 0 || i === half ? 1 : 2 + 2 * (i % 2);
      heights[side * half + i] = from + i * step;
      shares[side * half + i] += (simpson * step) / (3 * (top - bottom));
    }
  }
  return { heights, shares };
}

/**
 * A beam, of which only the radius of gyration and the extreme fibres are known: an even web between two thin flanges,
 * with what a compact section has to spare at the centroid. That is exact for a flat bar, and for a thin I or T.
 * @param fibres from the centroid, so the first is negative
 */
export function beamRule(gyration: number, fibres: readonly [number, number], intervals: number): DepthRule {
  if (!(gyration > 0)) return { heights: [0], shares: [1] };
  const given = -fibres[0] * fibres[1];
  // No section has its fibres nearer than this.
  const stretch = Math.max(1, gyration / Math.sqrt(given));
  const [below, above] = fibres.map((fibre) => (given > 0 ? stretch * Math.abs(fibre) : Math.sqrt(3) * gyration));
  const depth = below + above;
  const spread = Math.min(1, gyration ** 2 / (below * above - (Math.min(below, above) * depth) / 3));
  const web = Math.max(0, (6 * (spread * below * above - gyration ** 2)) / depth ** 2);
  const rule = evenRule(-below, above, intervals, 0);
  const shares = rule.shares.map((share) => web * share);
  shares[0] += (spread * above) / depth - web / 2;
  shares[shares.length - 1] += (spread * below) / depth - web / 2;
  shares[middleOf(rule)] += 1 - spread;
  return { heights: rule.heights, shares };
}
