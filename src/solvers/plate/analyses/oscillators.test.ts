import { expect, test } from 'vitest';
import { viscousAmplitudes } from './oscillators.js';

/** Γ(3 - α) from Euler's integral, with t = e^s. */
function gammaBelowThree(alpha) {
  let sum = 0;
  for (let s = -16; s < 4; s += 0.125) sum += Math.exp((3 - alpha) * s - Math.exp(s)) / 8;
  return sum;
}

// The steps are exact for the paper's own t², so the order shows only with a higher power.
test.each([
  ['0.5 + 0.1t', (t) => 0.5 + 0.1 * t],
  ['1 - 0.1t', (t) => 1 - 0.1 * t],
  ['0.05', () => 0.05],
])('the manufactured solution t⁴ converges at second order, for the order %s', (_, order) => {
  const [inertia, time] = [0.3, 0.35];
  const load = (t, alpha = order(t)) =>
    12 * inertia * t * t +
    (time ** alpha * 24 * t ** (4 - alpha)) / ((4 - alpha) * (3 - alpha) * gammaBelowThree(alpha));
  const [coarse, fine] = [80, 160].map((steps) => {
    const f = Float64Array.from({ length: steps + 1 }, (_, n) => load(n / steps));
    return viscousAmplitudes([inertia], f, 1 / steps, { time, order }).q[0][steps] - 1;
  });
  expect(Math.abs(fine)).toBeLessThan(5e-4);
  expect(Math.log2(coarse / fine)).toBeCloseTo(2, 1);
});
