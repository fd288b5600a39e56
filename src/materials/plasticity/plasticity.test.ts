import { expect, test } from 'vitest';
import { isotropic } from '../material.js';
import { SectionTrial } from '../section-response.js';
import { wallAt } from '../wall.js';
import { beamRule } from './depth-rules.js';
import { yieldingWall } from './yielding-wall.js';

const steel = (strains, stresses) => ({ ...isotropic('M', 2e5, 0.3, 0, 1e-5), hardening: { strains, stresses } });
const layer = (material, thickness) => ({ material, thickness: [thickness, thickness], angle: 0 });

function answer(section, strains, { history, rise = 0, difference = 0 } = {}) {
  const whole = { id: 'S', members: [], ...section };
  const response = yieldingWall(whole, wallAt(whole, 0, 100), 100, { plasticity: 'hardening', intervals: 8 });
  const trial = Object.assign(new SectionTrial(response.historySize), { rise, difference });
  trial.strains.set(strains);
  if (history) trial.history.set(history);
  response.respond(trial);
  return trial;
}

test('a wall that is bent or twisted far has the plastic moment of von Mises', () => {
  const plate = { layers: [layer(steel([0], [250]), 2)] };
  expect(answer(plate, [0, 0, 0, 10, 10, 0]).resultants[3]).toBeCloseTo(250, 6);
  expect(answer(plate, [0, 0, 0, 10, 0, 0]).resultants[3]).toBeCloseTo(500 / Math.sqrt(3), 3);
  expect(answer(plate, [0, 0, 0, 0, 0, 10]).resultants[5]).toBeCloseTo(250 / Math.sqrt(3), 6);
});

test('the tangent is the derivative of the resultants, with layers, inclined members, heat and a history', () => {
  const curved = steel([0, 0.001, 0.002, 0.01], [250, 250, 330, 400]);
  const members = { material: curved, angle: 0.5, spacing: 5, count: 0, area: 2, inertia: 1, offset: 2 };
  const section = {
    layers: [layer(curved, 1), layer(isotropic('N', 7e4, 0.2, 0, 2e-5), 0.5), layer(steel([0], [100]), 0.7)],
    members: [{ ...members, lateralInertia: 0, torsion: 0.1 }],
  };
  const { history } = answer(section, [2e-3, -1e-3, 1e-3, 1e-3, 0, -2e-3]);
  const strains = [1e-3, 2e-3, -1.5e-3, 2.1e-3, -1.2e-3, 1e-3];
  const at = (b, change) =>
    answer(section, strains.with(b, strains[b] + change), { history, rise: 30, difference: 50 });
  const { tangent, flows } = at(0, 0);
  expect(flows).toBe(true);
  for (let b = 0; b < 6; b++) {
    const [above, below] = [at(b, 1e-8).resultants, at(b, -1e-8).resultants];
    for (let a = 0; a < 6; a++) expect(Math.abs((above[a] - below[a]) / 2e-8 - tangent[6 * a + b])).toBeLessThan(1);
  }
});

test.each([
  ['flat bar', 1 / Math.sqrt(3), [-1, 1], 0.5],
  ['thin I with half of its area in the web', Math.sqrt(2 / 3), [-1, 1], 0.75],
  ['thin T with half of its area in the web', Math.sqrt(5 / 12), [-1.5, 0.5], 0.5625],
  ['round bar', 0.5, [-1, 1]],
])('the fibres of a %s have its area, centroid and second moment', (_, gyration, fibres, meanDistance) => {
  const { heights, shares } = beamRule(gyration, fibres, 8);
  const mean = (of) => heights.reduce((sum, z, i) => sum + shares[i] * of(z), 0);
  expect([mean(() => 1), mean((z) => z), mean((z) => z * z)]).toEqual(
    [1, 0, gyration ** 2].map((x) => expect.closeTo(x, 12)),
  );
  expect(Math.min(...shares)).toBeGreaterThan(-1e-12);
  if (meanDistance) expect(mean(Math.abs)).toBeCloseTo(meanDistance, 12);
});
