/**
 * The size function of a single focus, integrated in closed form: `size` plus `growth` times the distance, up to
 * `largest`. It suits boundary layers and singular corners.
 */
export interface Ramp {
  /** How many elements lie within a distance, as a real number. */
  countWithin(distance: number): number;
  distanceOf(count: number): number;
}

export function ramp(size: number, growth: number, largest: number): Ramp {
  const smallest = Math.min(size, largest);
  const knee = (largest - smallest) / growth;
  const toKnee = Math.log(largest / smallest) / growth;
  return {
    countWithin: (d) => (d < knee ? Math.log1p((growth * d) / smallest) / growth : toKnee + (d - knee) / largest),
    distanceOf: (n) => (n < toKnee ? (smallest * Math.expm1(growth * n)) / growth : knee + (n - toKnee) * largest),
  };
}

/** A place where elements must end, and the length wanted of those beside it. */
export interface Anchor {
  readonly at: number;
  readonly size: number;
}

/** Nodes through rising anchors, on a ramp from each anchor to halfway to the next. */
export function gradedNodes(anchors: readonly Anchor[], largest: number, growth: number): number[] {
  const nodes = [anchors[0].at];
  for (const [k, { at: to, size }] of anchors.slice(1).entries()) {
    const from = anchors[k].at;
    const left = ramp(anchors[k].size, growth, largest);
    const right = ramp(size, growth, largest);
    const before = left.countWithin((to - from) / 2);
    const total = before + right.countWithin((to - from) / 2);
    const count = Math.ceil(total - 1e-6);
    for (let i = 1; i < count; i++) {
      const n = (total * i) / count;
      nodes.push(n < before ? from + left.distanceOf(n) : to - right.distanceOf(total - n));
    }
    nodes.push(to);
  }
  return nodes;
}
