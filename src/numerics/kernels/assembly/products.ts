// The dot products of a matrix's rows with each other, two rows by four at a time.
import { plusProduct } from './packed';

function sum(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

function storeBoth(products: usize, count: usize, i: usize, j: usize, pair: v128): void {
  if (i >= count || j >= count) return;
  store<f64>(products + 8 * (i * count + j), sum(pair));
  store<f64>(products + 8 * (j * count + i), sum(pair));
}

/** The length of the rows is even. Three more rows than `count` are read, and their products dropped. */
export function multiplyRows(rows: usize, count: usize, length: usize, products: usize): void {
  const stride = 8 * length;
  for (let i: usize = 0; i < count; i += 2) {
    for (let j: usize = 0; j <= i + 1; j += 4) {
      let a0 = f64x2.splat(0);
      let a1 = a0;
      let a2 = a0;
      let a3 = a0;
      let b0 = a0;
      let b1 = a0;
      let b2 = a0;
      let b3 = a0;
      let other = rows + j * stride;
      const end = rows + (i + 1) * stride;
      for (let own = rows + i * stride; own < end; own += 16, other += 16) {
        const a = v128.load(own);
        const b = v128.load(own + stride);
        let c = v128.load(other);
        a0 = plusProduct(a0, a, c);
        b0 = plusProduct(b0, b, c);
        c = v128.load(other + stride);
        a1 = plusProduct(a1, a, c);
        b1 = plusProduct(b1, b, c);
        c = v128.load(other + 2 * stride);
        a2 = plusProduct(a2, a, c);
        b2 = plusProduct(b2, b, c);
        c = v128.load(other + 3 * stride);
        a3 = plusProduct(a3, a, c);
        b3 = plusProduct(b3, b, c);
      }
      storeBoth(products, count, i, j, a0);
      storeBoth(products, count, i, j + 1, a1);
      storeBoth(products, count, i, j + 2, a2);
      storeBoth(products, count, i, j + 3, a3);
      storeBoth(products, count, i + 1, j, b0);
      storeBoth(products, count, i + 1, j + 1, b1);
      storeBoth(products, count, i + 1, j + 2, b2);
      storeBoth(products, count, i + 1, j + 3, b3);
    }
  }
}
