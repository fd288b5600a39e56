import type { ShapeValues } from '../../../fem/cells/cell.js';

/** The geometry of an element at one place. It is filled anew for each element. */
export class Frame {
  /** ∂x/∂ξ and ∂x/∂η; then the wall's axes s and t. */
  readonly tangents = new Float64Array(6);
  readonly axes = new Float64Array(6);
  /** ∂x/∂ξ × ∂x/∂η, and its length. */
  readonly normal = new Float64Array(3);
  area = 0;
  /** The tangents in the wall's axes: ξs, ξt, ηs, ηt. */
  readonly jacobian = new Float64Array(4);
  /** ∂ξ/∂s, ∂η/∂s, ∂ξ/∂t, ∂η/∂t */
  readonly inverse = new Float64Array(4);
  /** The director's slopes: ss, tt and the mean of st and ts. Positive on the outside of a sphere. */
  readonly curvature = new Float64Array(3);

  constructor(readonly shapes: ShapeValues) {}

  /** Finds the tangents and the normal alone. `nodal` holds a position and a director for each node. */
  span(nodal: Float64Array): void {
    const { tangents: g, normal: n } = this;
    slopes(this.shapes, nodal, 0, g);
    n[0] = g[1] * g[5] - g[2] * g[4];
    n[1] = g[2] * g[3] - g[0] * g[5];
    n[2] = g[0] * g[4] - g[1] * g[3];
    this.area = Math.sqrt(inner(n, 0, n, 0));
  }

  /** The axis s is the projection of `along`. */
  place(nodal: Float64Array, along: Float64Array, hand: number): void {
    this.span(nodal);
    const { tangents: g, normal: n, axes: e, area, jacobian: J, inverse: G } = this;
    const rise = inner(along, 0, n, 0) / (area * area);
    for (let k = 0; k < 3; k++) e[k] = along[k] - rise * n[k];
    const length = Math.sqrt(inner(e, 0, e, 0));
    for (let k = 0; k < 3; k++) e[k] /= length;
    e[3] = (hand * (n[1] * e[2] - n[2] * e[1])) / area;
    e[4] = (hand * (n[2] * e[0] - n[0] * e[2])) / area;
    e[5] = (hand * (n[0] * e[1] - n[1] * e[0])) / area;
    for (let i = 0; i < 4; i++) J[i] = inner(g, 3 * (i >> 1), e, 3 * (i & 1));
    invert(J, G);
    slopes(this.shapes, nodal, 3, turning);
    const xs = inner(turning, 0, e, 0);
    const xt = inner(turning, 0, e, 3);
    const ys = inner(turning, 3, e, 0);
    const yt = inner(turning, 3, e, 3);
    this.curvature[0] = G[0] * xs + G[1] * ys;
    this.curvature[1] = G[2] * xt + G[3] * yt;
    this.curvature[2] = (G[0] * xt + G[1] * yt + G[2] * xs + G[3] * ys) / 2;
  }
}

const turning = new Float64Array(6);

/** Inverts a 2 × 2 matrix, and gives its determinant. */
export function invert(J: Float64Array, G: Float64Array): number {
  const determinant = J[0] * J[3] - J[1] * J[2];
  G[0] = J[3] / determinant;
  G[1] = -J[1] / determinant;
  G[2] = -J[2] / determinant;
  G[3] = J[0] / determinant;
  return determinant;
}

/** Adds the tensor (c11, c22, 2 c12), with both its indices carried over by G, at three places `stride` apart. */
export function addTensor(
  G: Float64Array,
  c11: number,
  c22: number,
  c12: number,
  out: Float64Array,
  at: number,
  stride: number,
): void {
  out[at] += G[0] * G[0] * c11 + G[1] * G[1] * c22 + G[0] * G[1] * c12;
  out[at + stride] += G[2] * G[2] * c11 + G[3] * G[3] * c22 + G[2] * G[3] * c12;
  out[at + 2 * stride] += 2 * (G[0] * G[2] * c11 + G[1] * G[3] * c22) + (G[0] * G[3] + G[1] * G[2]) * c12;
}

export function addVector(
  G: Float64Array,
  c1: number,
  c2: number,
  out: Float64Array,
  at: number,
  stride: number,
): void {
  out[at] += G[0] * c1 + G[1] * c2;
  out[at + stride] += G[2] * c1 + G[3] * c2;
}

function slopes({ dXi, dEta }: ShapeValues, nodal: Float64Array, offset: number, out: Float64Array): void {
  for (let k = 0; k < 3; k++) {
    let first = 0;
    let second = 0;
    for (let a = 0; a < dXi.length; a++) {
      first += dXi[a] * nodal[6 * a + offset + k];
      second += dEta[a] * nodal[6 * a + offset + k];
    }
    out[k] = first;
    out[k + 3] = second;
  }
}

function inner(a: Float64Array, i: number, b: Float64Array, j: number): number {
  return a[i] * b[j] + a[i + 1] * b[j + 1] + a[i + 2] * b[j + 2];
}
