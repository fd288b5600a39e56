import { expect, test } from 'vitest';
import { YieldCones } from './yield-cones.js';

test('a point above the reference surface is stretched by a positive curvature', () => {
  const law = { E: 1, curve: { stresses: [1] } };
  const layers = [{ law, ply: { bottom: 0, top: 1 }, rule: { heights: [0.5], shares: [1] } }];
  // Equal strains both ways thin the wall by their sum, which is the equivalent strain.
  expect(new YieldCones({ layers, fibres: [] }, 1).peakStrain(Float64Array.of(1, 1, 0, 1, 1, 0), 0)).toBeCloseTo(3, 12);
});
