import { expect, test } from 'vitest';
import { isotropic } from '../../../materials/material.js';
import { yieldingRing } from './ring-section.js';
import { ET, ROWS, zeroModuli } from './rows.js';

test('the fibres of a skew ring have its area, its moments and its product of inertia, and its thermal strain', () => {
  const material = { ...isotropic('M', 2e5, 0.3, 0, 1e-5), hardening: { strains: [0], stresses: [250] } };
  const [point, to] = [0, 1].map((z) => ({ r: 100, z }));
  const section = { layers: [{ material, thickness: [1, 1], angle: 0 }], members: [] };
  const segments = [{ from: point, to, section, curve: { length: 1 } }];
  const ring = { point, material, area: 10, inertia: [30, 20, 8], offset: { r: 0, z: 0 }, reach: { r: [], z: [] } };
  const rise = new Float64Array(ROWS).with(ET, 2e5 * 10 * 1e-5);
  const { fibres } = yieldingRing(
    { segments },
    ring,
    { stiffness: zeroModuli(), rise },
    { plasticity: 'perfect', intervals: 8 },
  );
  const moment = (a, b) => fibres.reduce((sum, { area, stretch }) => sum + area * stretch[a] * stretch[b], 0);
  expect([moment(1, 1), moment(3, 3), moment(4, 4), moment(3, 4)]).toEqual(
    [10, 30, 20, 8].map((value) => expect.closeTo(value, 9)),
  );
  expect(fibres[0].byRise).toBeCloseTo(1e-5, 12);
});
