/**
 * A waterline crosses elements anywhere, and a Gauss point that was simply wet or dry would misplace it by a good part of
 * an element. So each point stands for a cell of its own weight, which is wetted by degrees from its foot to its top.
 */

import type { QuadraturePoint } from '../../../fem/cells/cell.js';
import { gaussLegendre } from '../../../numerics/gauss.js';
import type { Mesh } from '../mesh/mesh.js';
import type { WetFace } from '../model/shell.js';

/** The cells of a run of like quadrilaterals at rest. Cell `rule.length × i + p` is that of point p of element i. */
export class Immersion {
  readonly rule: readonly QuadraturePoint[];
  readonly heights: Float64Array;
  /** How far each cell reaches below and above its point. */
  private readonly below: Float64Array;
  private readonly above: Float64Array;

  /** @param spare how many cells without height to add at the end */
  constructor(mesh: Mesh, faces: readonly WetFace[], spare = 0) {
    const { starts, nodeOf, positions } = mesh;
    const { order, rule } = mesh.cells[faces[0]?.element ?? 0];
    this.rule = rule;
    this.heights = new Float64Array(faces.length * this.rule.length + spare);
    this.below = new Float64Array(this.heights.length);
    this.above = new Float64Array(this.heights.length);
    const { points, weights } = gaussLegendre(order + 1);
    const back = points.map((xi, i) => xi + 1 - weights.subarray(0, i).reduce((sum, weight) => sum + weight, 0));
    const widen = (cell: number, i: number, slope: number): void => {
      const reach = slope > 0 ? back[i] : weights[i] - back[i];
      this.below[cell] += Math.abs(slope) * reach;
      this.above[cell] += Math.abs(slope) * (weights[i] - reach);
    };
    for (let cell = 0; cell < this.heights.length - spare; cell++) {
      const p = cell % this.rule.length;
      const first = starts[faces[Math.floor(cell / this.rule.length)].element];
      const { N, dXi, dEta } = this.rule[p];
      let byXi = 0;
      let byEta = 0;
      for (let a = 0; a < N.length; a++) {
        const z = positions[3 * nodeOf[first + a] + 2];
        this.heights[cell] += N[a] * z;
        byXi += dXi[a] * z;
        byEta += dEta[a] * z;
      }
      widen(cell, p % (order + 1), byXi);
      widen(cell, Math.floor(p / (order + 1)), byEta);
    }
  }

  /** The share of a cell that is wet when its point lies at this depth. It is the derivative of `head`. */
  wetShare(cell: number, depth: number): number {
    if (depth <= -this.below[cell]) return 0;
    if (depth >= this.above[cell]) return 1;
    return (depth + this.below[cell]) / (this.below[cell] + this.above[cell]);
  }

  /** The mean depth of liquid over a cell. */
  head(cell: number, depth: number): number {
    if (depth >= this.above[cell]) return depth - (this.above[cell] - this.below[cell]) / 2;
    return (this.wetShare(cell, depth) * (depth + this.below[cell])) / 2;
  }
}
