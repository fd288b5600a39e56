/** A place where spans must end, and the length wanted of the spans beside it. */
export interface Anchor {
  readonly at: number;
  readonly size: number;
}

/**
 * Nodes through rising anchors. The length wanted of a span is an anchor's size plus `growth` times the distance from
 * it, up to `largest`, which suits boundary layers and singular corners.
 */
export function gradedNodes(anchors: readonly Anchor[], largest: number, growth: number): number[] {
  const ramp = (anchor: Anchor) => {
    const size = Math.min(anchor.size, largest);
    const [reach, spans] = [(largest - size) / growth, Math.log(largest / size) / growth];
    return {
      spansWithin: (d: number) =>
        d < reach ? Math.log1p((growth * d) / size) / growth : spans + (d - reach) / largest,
      distanceOf: (n: number) => (n < spans ? (size * Math.expm1(growth * n)) / growth : reach + (n - spans) * largest),
    };
  };
  const nodes = [anchors[0].at];
  for (let k = 1; k < anchors.length; k++) {
    const [from, to, left, right] = [anchors[k - 1].at, anchors[k].at, ramp(anchors[k - 1]), ramp(anchors[k])];
    const before = left.spansWithin((to - from) / 2);
    const total = before + right.spansWithin((to - from) / 2);
    const count = Math.ceil(total - 1e-6);
    for (let i = 1; i < count; i++) {
      const n = (total * i) / count;
      nodes.push(n < before ? from + left.distanceOf(n) : to - right.distanceOf(total - n));
    }
    nodes.push(to);
  }
  return nodes;
}
