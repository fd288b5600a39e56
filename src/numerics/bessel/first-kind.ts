/** Below this argument the first term of the ascending series is exact to round-off. */
const TINY = 1e-8;
const HUGE = 1e150;
/** From here on Hankel's series is exact to round-off, and below the argument the upward recurrence is stable. */
const FAR = 30;

/** J₀(x), J₁(x) and so on, for x ≥ 0, by Miller's downward recurrence, scaled so that J₀ + 2 (J₂ + J₄ + …) = 1. */
export function besselJ(count: number, x: number): Float64Array {
  const values = new Float64Array(count);
  if (x < TINY) {
    for (let j = 0, term = 1; j < count; j++, term *= x / (2 * j)) values[j] = term;
    return values;
  }
  if (x > Math.max(FAR, count)) {
    for (let j = 0; j < count; j++)
      values[j] = j < 2 ? asymptotic(j, x) : ((2 * (j - 1)) / x) * values[j - 1] - values[j - 2];
    return values;
  }
  const reach = Math.max(count, x);
  let above = 0;
  let present = 1;
  let sum = 0;
  for (let j = Math.ceil(reach + 12 + 10 * Math.cbrt(reach)); j > 0; j--) {
    if (j < count) values[j] = present;
    if (j % 2 === 0) sum += 2 * present;
    const below = ((2 * j) / x) * present - above;
    above = present;
    present = below;
    if (Math.abs(present) < HUGE) continue;
    above /= HUGE;
    present /= HUGE;
    sum /= HUGE;
    for (let k = j; k < count; k++) values[k] /= HUGE;
  }
  values[0] = present;
  return values.map((value) => value / (sum + present));
}

function asymptotic(order: number, x: number): number {
  const phase = x - ((2 * order + 1) * Math.PI) / 4;
  let cos = Math.cos(phase);
  let sin = Math.sin(phase);
  let sum = 0;
  for (let k = 1, term = 1; Math.abs(term) > 1e-16; k++) {
    sum += term * cos;
    term *= (4 * order ** 2 - (2 * k - 1) ** 2) / (8 * k * x);
    // Each term is a quarter of a turn ahead of the last.
    const turned = -sin;
    sin = cos;
    cos = turned;
  }
  return Math.sqrt(2 / (Math.PI * x)) * sum;
}

/** The spherical function of a low order. */
export function sphericalBesselJ(order: number, x: number): number {
  if (x > 2) {
    let below = Math.cos(x) / x;
    let present = Math.sin(x) / x;
    for (let j = 0; j < order; j++) {
      const above = ((2 * j + 1) / x) * present - below;
      below = present;
      present = above;
    }
    return present;
  }
  let term = 1;
  for (let j = 1; j <= order; j++) term *= x / (2 * j + 1);
  let sum = 0;
  for (let k = 1; k <= 14; k++) {
    sum += term;
    term *= -(x * x) / (2 * k * (2 * (order + k) + 1));
  }
  return sum;
}
