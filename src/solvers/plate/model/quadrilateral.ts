export type Pair = readonly [number, number];

/** The map at one place. `xiX` is ∂ξ/∂x, and so on. */
export interface Frame {
  readonly x: number;
  readonly y: number;
  /** The area in plan for a unit area of the square. */
  readonly area: number;
  readonly xiX: number;
  readonly xiY: number;
  readonly etaX: number;
  readonly etaY: number;
  /** ∂²(x, y)/∂ξ∂η, the map's only second derivative. */
  readonly warp: Pair;
}

/** The bilinear map from the unit square, with ξ from the first corner to the second, and η towards the fourth. */
export class Quadrilateral {
  /** The mean lengths along ξ and along η. */
  readonly lengths: Pair;
  private readonly warp: Pair;

  constructor(readonly corners: readonly Pair[]) {
    const [a, b, c, d] = corners;
    const distance = (p: Pair, q: Pair): number => Math.hypot(p[0] - q[0], p[1] - q[1]);
    this.lengths = [(distance(a, b) + distance(d, c)) / 2, (distance(a, d) + distance(b, c)) / 2];
    this.warp = [a[0] - b[0] + c[0] - d[0], a[1] - b[1] + c[1] - d[1]];
  }

  frameAt(xi: number, eta: number): Frame {
    const { warp, corners } = this;
    const [x0, y0] = corners[0];
    const xXi = corners[1][0] - x0 + warp[0] * eta;
    const yXi = corners[1][1] - y0 + warp[1] * eta;
    const xEta = corners[3][0] - x0 + warp[0] * xi;
    const yEta = corners[3][1] - y0 + warp[1] * xi;
    const jacobian = xXi * yEta - xEta * yXi;
    return {
      x: x0 + xXi * xi + (corners[3][0] - x0) * eta,
      y: y0 + yXi * xi + (corners[3][1] - y0) * eta,
      area: Math.abs(jacobian),
      xiX: yEta / jacobian,
      xiY: -xEta / jacobian,
      etaX: -yXi / jacobian,
      etaY: xXi / jacobian,
      warp,
    };
  }

  /** The (x, y) of a place on the unit square. */
  inPlan([xi, eta]: Pair): Pair {
    const { x, y } = this.frameAt(xi, eta);
    return [x, y];
  }

  /** The (ξ, η) of a place. One that is outside by no more than the rounding of a card is moved onto the edge. */
  locate(x: number, y: number): Pair | undefined {
    let [xi, eta] = [0.5, 0.5];
    for (let k = 0; k < 30; k++) {
      const frame = this.frameAt(xi, eta);
      xi += frame.xiX * (x - frame.x) + frame.xiY * (y - frame.y);
      eta += frame.etaX * (x - frame.x) + frame.etaY * (y - frame.y);
    }
    if (!(Math.max(Math.abs(xi - 0.5), Math.abs(eta - 0.5)) < 0.5 + 1e-5)) return undefined;
    const snapped = (s: number): number => (s < 1e-12 ? 0 : s > 1 - 1e-12 ? 1 : s);
    return [snapped(xi), snapped(eta)];
  }

  /** The cosine of the inner angle at a corner, and its sine, whose sign tells which way the outline turns. */
  angleAt(corner: number): { cos: number; sin: number } {
    const [x, y] = this.corners[corner];
    const [p, q] = [1, 3].map((k) => this.corners[(corner + k) % 4]).map(([u, v]) => [u - x, v - y]);
    const size = Math.hypot(...p) * Math.hypot(...q);
    return { cos: (p[0] * q[0] + p[1] * q[1]) / size, sin: (p[0] * q[1] - p[1] * q[0]) / size };
  }
}
