/**
 * A waterline crosses elements anywhere, and a Gauss point that was simply wet or dry would misplace it by a good part of
 * an element. So each point stands for a cell of its own weight, which is wetted by degrees from its foot to its top.
 */

import { isTriangle } from '../../../fem/cells/triangle.js';
import { gaussLegendre } from '../../../numerics/gauss.js';
import type { Mesh } from '../mesh/mesh.js';
import type { WetFace } from '../model/shell.js';

/** The cells of some faces at rest. Cell `firsts[i] + p` is that of point p of face i. */
export class Immersion {
  readonly firsts = [0];
  readonly heights: Float64Array;
  /** How far each cell reaches below and above its point. */
  private readonly below: Float64Array;
  private readonly above: Float64Array;

  /** @param spare how many cells without height to add at the end */
  constructor(mesh: Mesh, faces: readonly WetFace[], spare = 0) {
    const { starts, nodeOf, positions } = mesh;
    const { order } = mesh.cells[0];
    for (const [i, { element }] of faces.entries()) this.firsts.push(this.firsts[i] + mesh.cells[element].rule.length);
    this.heights = new Float64Array(this.firsts[faces.length] + spare);
    this.below = new Float64Array(this.heights.length);
    this.above = new Float64Array(this.heights.length);
    const { points, weights } = gaussLegendre(order + 1);
    const back = points.map((xi, i) => xi + 1 - weights.subarray(0, i).reduce((sum, weight) => sum + weight, 0));
    const widen = (cell: number, i: number, slope: number): void => {
      const reach = slope > 0 ? back[i] : weights[i] - back[i];
      this.below[cell] += Math.abs(slope) * reach;
      this.above[cell] += Math.abs(slope) * (weights[i] - reach);
    };
    for (let cell = 0, face = 0; cell < this.heights.length - spare; cell++) {
      if (cell === this.firsts[face + 1]) face++;
      const p = cell - this.firsts[face];
      const { element } = faces[face];
      const first = starts[element];
      const { N, dXi, dEta, weight } = mesh.cells[element].rule[p];
      let byXi = 0;
      let byEta = 0;
      for (let a = 0; a < N.length; a++) {
        const z = positions[3 * nodeOf[first + a] + 2];
        this.heights[cell] += N[a] * z;
        byXi += dXi[a] * z;
        byEta += dEta[a] * z;
      }
      if (isTriangle(mesh.cells[element])) {
        // Its heights have the variance of a small triangle of its weight.
        const reach = Math.sqrt((weight * (byXi * byXi - byXi * byEta + byEta * byEta)) / 3);
        this.below[cell] = this.above[cell] = reach;
        continue;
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
