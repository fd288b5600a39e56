/** The polynomial that is 1 at knot i and 0 at the others. */
export function lagrange(knots: ArrayLike<number>, i: number, x: number): { value: number; slope: number } {
  let value = 1;
  let slope = 0;
  for (let j = 0; j < knots.length; j++) {
    if (j === i) continue;
    slope = (slope * (x - knots[j]) + value) / (knots[i] - knots[j]);
    value *= (x - knots[j]) / (knots[i] - knots[j]);
  }
  return { value, slope };
}
