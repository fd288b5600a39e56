/** Block elimination along a chain. A link [R, r] gives blocks of unknowns from their neighbour c′: c = r - R c′. */

import { AnalysisFailure } from '../../../diagnostics/failure.js';
import { solveInPlace } from '../../../numerics/bvp/index.js';
import { addProduct, largestMagnitude, type Matrix, zeros } from '../../../numerics/dense/matrix.js';

/** From the factors of the blocks to be eliminated, those of their neighbour, and the right side. */
export function linkOf(own: readonly Matrix[], neighbour: Matrix, loads: ArrayLike<number>): Matrix {
  const { rows, columns } = neighbour;
  const [left, link] = [zeros(rows, rows), zeros(rows, columns + 1)];
  for (let i = 0; i < rows; i++) {
    const rowOf = ({ data }: Matrix): Float64Array => data.subarray(i * columns, (i + 1) * columns);
    const [leftRow, linkRow] = [left, link].map((to) => to.data.subarray(i * to.columns, (i + 1) * to.columns));
    for (const [k, block] of own.entries()) leftRow.set(rowOf(block), k * columns);
    linkRow.set(rowOf(neighbour));
    linkRow[columns] = loads[i] ?? 0;
    // Rows of one size, so that the choice of pivots does not depend on the units.
    const size = largestMagnitude(leftRow);
    for (let j = 0; j < rows; j++) leftRow[j] /= size;
    for (let j = 0; j <= columns; j++) linkRow[j] /= size;
  }
  if (!(solveInPlace(left, link) > 0)) throw new AnalysisFailure('ill-posed', 'the collocated equations are singular');
  return link;
}

/** Takes the last block of a link out of some equations, at the expense of its neighbour's factors and the loads. */
export function substitute(factors: Matrix, link: Matrix, neighbour: Matrix, loads: Float64Array): void {
  const { rows, columns } = factors;
  const lastBlock = { rows: columns, columns: columns + 1, data: link.data.subarray(-columns * (columns + 1)) };
  const { data } = addProduct(zeros(rows, columns + 1), factors, lastBlock);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) neighbour.data[i * columns + j] -= data[i * (columns + 1) + j];
    loads[i] -= data[i * (columns + 1) + columns];
  }
}

/** All the unknowns, from links that look ahead, the last to nothing, and a closing one that looks back. */
export function amplitudesOf(links: readonly Matrix[], closing: Matrix): Float64Array {
  const block = closing.rows;
  const solution = new Float64Array(links.reduce((sum, { rows }) => sum + rows, block));
  const apply = ({ rows, data }: Matrix, start: number, neighbour: number): void => {
    for (let i = 0; i < rows; i++) {
      let value = data[i * (block + 1) + block];
      for (let j = 0; j < block; j++) value -= data[i * (block + 1) + j] * solution[neighbour + j];
      solution[start + i] = value;
    }
  };
  const end = solution.length - block;
  for (let k = links.length - 1, next = end; k >= 0; next -= links[k--].rows)
    apply(links[k], next - links[k].rows, next);
  apply(closing, end, end - block);
  return solution;
}
