/** A typed array of its own is slow to make and to collect, and a view is not. So small ones are cut from a slab. */

/** Small, since one view that lives on keeps its whole slab. */
const SLAB_DOUBLES = 4096;

let slab = new ArrayBuffer(0);
let used = SLAB_DOUBLES;

/** Zeros. Its `buffer` is shared with others. */
export function smallVector(length: number): Float64Array {
  if (length > SLAB_DOUBLES / 8) return new Float64Array(length);
  if (used + length >= SLAB_DOUBLES) {
    slab = new ArrayBuffer(8 * SLAB_DOUBLES);
    used = 0;
  }
  used += length;
  return new Float64Array(slab, 8 * (used - length), length);
}
