import { FIRST_FREE_BYTE, Workspace } from '../kernels/workspace.js';

/** The dot products of the first `count` rows with each other: A Aᵀ, by rows. */
export function productsOfRows(rows: Float64Array, count: number, length: number): Float64Array {
  const even = length + (length % 2);
  const first = FIRST_FREE_BYTE / 8;
  const products = first + (count + 3) * even;
  const workspace = Workspace.holding(8 * (products + count * count));
  const { doubles } = workspace;
  workspace.tenant = undefined;
  if (even === length) doubles.set(rows.subarray(0, count * length), first);
  else {
    for (let row = 0; row < count; row++) {
      doubles.set(rows.subarray(row * length, (row + 1) * length), first + row * even);
      doubles[first + row * even + length] = 0;
    }
  }
  doubles.fill(0, first + count * even, products);
  workspace.kernels.multiplyRows(8 * first, count, even, 8 * products);
  return doubles.slice(products, products + count * count);
}
