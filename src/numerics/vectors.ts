/** A vector x of unit length in the inner product xᵀB y, with its image B x. */
export interface Direction {
  readonly vector: Float64Array;
  readonly image: Float64Array;
}

export function dot(x: Float64Array, y: Float64Array): number {
  // Two sums, so that an addition need not wait for the one before.
  let even = 0;
  let odd = 0;
  let i = 0;
  for (; i + 1 < x.length; i += 2) {
    even += x[i] * y[i];
    odd += x[i + 1] * y[i + 1];
  }
  return even + odd + (i < x.length ? x[i] * y[i] : 0);
}

/** y += a x. */
export function addMultiple(y: Float64Array, a: number, x: Float64Array): void {
  for (let i = 0; i < y.length; i++) y[i] += a * x[i];
}

export function scale(x: Float64Array, a: number): void {
  for (let i = 0; i < x.length; i++) x[i] *= a;
}

/** Takes from x its parts along the directions, and returns the sum of their squared lengths. */
export function removeParts(x: Float64Array, directions: readonly Direction[]): number {
  let removed = 0;
  let k = 0;
  for (; k + 4 <= directions.length; k += 4) removed += removeFourParts(x, directions, k);
  for (; k < directions.length; k++) {
    const { vector, image } = directions[k];
    const part = dot(x, image);
    addMultiple(x, -part, vector);
    removed += part * part;
  }
  return removed;
}

/** The directions are orthogonal, so four parts can be found in one pass over x, and taken in another. */
function removeFourParts(x: Float64Array, directions: readonly Direction[], first: number): number {
  const [p, q, r, s] = directions.slice(first, first + 4);
  const { image: P } = p;
  const { image: Q } = q;
  const { image: R } = r;
  const { image: S } = s;
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  for (let i = 0; i < x.length; i++) {
    const value = x[i];
    a += value * P[i];
    b += value * Q[i];
    c += value * R[i];
    d += value * S[i];
  }
  addMultiples(x, [-a, -b, -c, -d], [p.vector, q.vector, r.vector, s.vector]);
  return a * a + b * b + c * c + d * d;
}

/** y += Σ factors[k] × xs[k], four at a time, which saves most of the passes over y. */
export function addMultiples(y: Float64Array, factors: readonly number[], xs: readonly Float64Array[]): void {
  let k = 0;
  for (; k + 4 <= xs.length; k += 4) {
    const [a, b, c, d] = [factors[k], factors[k + 1], factors[k + 2], factors[k + 3]];
    const [p, q, r, s] = [xs[k], xs[k + 1], xs[k + 2], xs[k + 3]];
    for (let i = 0; i < y.length; i++) y[i] += a * p[i] + b * q[i] + c * r[i] + d * s[i];
  }
  for (; k < xs.length; k++) addMultiple(y, factors[k], xs[k]);
}
