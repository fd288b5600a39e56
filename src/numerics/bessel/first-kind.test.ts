import { expect, test } from 'vitest';
import { besselJ, sphericalBesselJ } from './first-kind.js';

test.each([0, 1e-9, 0.3, 7, 29, 31, 45, 900])("J(%d) is Bessel's integral", (x) => {
  const steps = 4096;
  for (const [order, value] of besselJ(40, x).entries()) {
    let sum = 0;
    for (let k = 0; k < steps; k++)
      sum += Math.cos((2 * Math.PI * k * order) / steps - x * Math.sin((2 * Math.PI * k) / steps));
    expect(value).toBeCloseTo(sum / steps, 11);
  }
});

test.each([0.5, 1.99, 2.01, 50])('the spherical function of order 3 at %d', (x) => {
  const truth = ((15 / x ** 3 - 6 / x) * Math.sin(x) - (15 / x ** 2 - 1) * Math.cos(x)) / x;
  expect(sphericalBesselJ(3, x)).toBeCloseTo(truth, 12);
});
