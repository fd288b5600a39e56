/** The curve y = a + b xᵖ through three samples. A result is often a power of one size, plus a part that is not. */

interface Sample {
  readonly x: number;
  readonly y: number;
}

const STEEPEST = 16;
const HALVINGS = 60;

/** Where that curve meets the goal. NaN unless the samples rise or fall throughout, and their x have one sign. */
export function offsetPowerAt(samples: readonly Sample[], goal: number): number {
  if (samples.length !== 3) return Number.NaN;
  const [first, middle, last] = samples.toSorted((a, b) => a.x - b.x);
  const [before, after] = [first, last].map(({ x }) => Math.log(x / middle.x));
  const ratio = (last.y - middle.y) / (middle.y - first.y);
  const isSteeper = (power: number): boolean => -Math.expm1(power * after) / Math.expm1(power * before) < ratio;
  // Uneven ends keep the halving off 0, where the curve is a logarithm.
  let [low, high] = [-STEEPEST, STEEPEST + 1];
  const atLow = isSteeper(low);
  if (atLow === isSteeper(high)) return Number.NaN;
  for (let step = 0; step < HALVINGS; step++) {
    const power = (low + high) / 2;
    if (isSteeper(power) === atLow) low = power;
    else high = power;
  }
  const share = (goal - middle.y) / (last.y - middle.y);
  return middle.x * Math.exp(Math.log1p(share * Math.expm1(low * after)) / low);
}
