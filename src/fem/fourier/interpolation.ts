/** From values at equal angles through one period to other angles. Weights run by new angle, and then by old. */

/** By the trigonometric polynomial through them. */
export function smoothWeights(known: readonly number[], angles: readonly number[]): Float64Array {
  const count = known.length;
  const weight = (apart: number): number => {
    const half = count > 1 ? (Math.PI * apart) / (count * known[1]) : 0;
    if (Math.abs(Math.sin(half)) < 1e-9) return 1;
    return Math.sin(count * half) / (count * (count % 2 === 0 ? Math.tan(half) : Math.sin(half)));
  };
  return weightsBy(weight, known, angles);
}

/** By the broken line through them, which makes no ripples. */
export function brokenWeights(known: readonly number[], angles: readonly number[]): Float64Array {
  const count = known.length;
  const weight = (apart: number): number => {
    const steps = count > 1 ? Math.abs(apart / known[1]) % count : 0;
    return Math.max(0, 1 - Math.min(steps, count - steps));
  };
  return weightsBy(weight, known, angles);
}

function weightsBy(
  weight: (apart: number) => number,
  known: readonly number[],
  angles: readonly number[],
): Float64Array {
  const weights = new Float64Array(angles.length * known.length);
  for (let at = 0; at < weights.length; at++) {
    weights[at] = weight(angles[Math.floor(at / known.length)] - known[at % known.length]);
  }
  return weights;
}
