import { describe, expect, test } from 'vitest';
import { isotropic } from '../../../materials/material.js';
import { lowestModes } from '../../../numerics/eigen/index.js';
import { arc } from '../geometry/arc.js';
import { conic } from '../geometry/conic.js';
import { spline } from '../geometry/spline.js';
import { shellFor } from '../model/load-demand.js';
import { twiceStrainEnergy } from './forces.js';
import { Grid } from './grid.js';
import { freeMotions } from './rigid-motions.js';
import { Space } from './space.js';
import { massOf, stiffnessOf } from './steady-matrix.js';

const [from, to] = [
  { id: 'A', r: 1, z: 0 },
  { id: 'B', r: 0, z: 0.5 },
];
const section = {
  id: 'W',
  layers: [{ material: isotropic('M', 1, 0.3, 1, 0), thickness: [0.05, 0.05], angle: 0 }],
  members: [],
};

/** The squares of the three lowest frequencies of a free cap. */
function eigenvalues(curve, shearFactor, degree, n) {
  const segment = { id: 'S', from, to, curve, section, elements: 0 };
  const none = Object.fromEntries(
    'supports arcSupports springs beds rings masses columns'.split(' ').map((key) => [key, []]),
  );
  const bounds = [0, ...(curve.knots.length > 0 ? curve.knots : [curve.length / 4]), curve.length];
  const shell = shellFor({ ...none, segments: [segment], points: [from, to], shearFactor }, []);
  const grid = new Grid(shell, new Map([[segment, bounds]]), { degree, split: 1 });
  expect(freeMotions(grid, n)).toHaveLength(n < 2 ? 2 : 0);
  const space = new Space(grid, [{ n, sine: false }]);
  const { vectors } = lowestModes(stiffnessOf(space), massOf(space), 3);
  return vectors.map((free) => twiceStrainEnergy(space, space.vector(free)));
}

describe.each([
  ['an arc', arc(from, to, { r: 0, z: -0.75 })],
  ['an ellipse', conic(from, to, { A: 4, B: 0, C: 1, D: 0, E: 0, F: -1 })],
  ['a spline', spline([from, { r: 0.6, z: 0.35 }, to], undefined, Math.PI)],
])('on %s', (_, curve) => {
  test.each([undefined, 5 / 6])('with shear factor %s, only the rigid motions are free of strain', (shearFactor) => {
    for (const n of [0, 1]) {
      const [coarse, fine] = [4, 14].map((degree) => eigenvalues(curve, shearFactor, degree, n));
      expect(coarse[0]).toBeLessThan(1e-16);
      expect(fine[1]).toBeLessThan(Math.max(1e-16, 1e-4 * coarse[1]));
      expect(fine[2]).toBeGreaterThan(0.1);
    }
    for (const n of [2, 3]) expect(eigenvalues(curve, shearFactor, 4, n)[0]).toBeGreaterThan(1e-3);
  });
});
