import { expect, test } from 'vitest';
import { expectHonest, runPlate } from './testing/decks.js';

/** D and the mass of a unit area are 1, and the load has the shape of the first mode. */
const SQUARE =
  'PLAN 1; EDGES HINGED; MATERIAL 1 87360 0.3 20; THICKNESS 0.05; THEORY THIN; TRANSIENT 1 50; TOLERANCE 0.01';
const SHAPE = 'PRESSURE sin(pi*x)*sin(pi*y)';
const OMEGA = 2 * Math.PI ** 2;
const FAST = 800 * Math.PI;
const afterStep = (t) => (t > 0 ? 1 - Math.cos(OMEGA * t) : 0);

test.each([
  ['a step', '1', afterStep],
  ['a pulse between the first steps', '(t > 0.1004)*(t < 0.102)', (t) => afterStep(t - 0.1004) - afterStep(t - 0.102)],
  [
    'a sine that vanishes at each of the first steps',
    'sin(800*pi*t)',
    (t) => (Math.sin(FAST * t) - (FAST / OMEGA) * Math.sin(OMEGA * t)) / (1 - (FAST / OMEGA) ** 2),
  ],
])('an elastic plate under %s follows the closed form, within the estimates', async (_, history, factor) => {
  const { rows, estimates, diagnostics } = await runPlate(SQUARE, `${SHAPE}*${history}`);
  expect(diagnostics).toEqual([]);
  expectHonest(rows('history'), estimates, ({ time }) => {
    const w = factor(time) / OMEGA ** 2;
    return { w, mx: 1.3 * Math.PI ** 2 * w };
  });
});

test('order 1 creeps as a viscous fluid, within the estimates', async () => {
  const { rows, estimates } = await runPlate(SQUARE, SHAPE, 'VISCOUS 0.02 1');
  const rate = 0.02 * OMEGA ** 2;
  expectHonest(rows('history'), estimates, ({ time }) => {
    const rise = 1 - Math.exp(-rate * time);
    return { w: (time - rise / rate) / rate, mx: (1.3 * Math.PI ** 2 * rise) / OMEGA ** 2 };
  });
});

test('a pulse too brief for the steps draws a warning', async () => {
  const { diagnostics } = await runPlate(SQUARE, `${SHAPE}*(t > 0.10001)*(t < 0.10003)`);
  expect(diagnostics.map(({ code }) => code)).toEqual(['not-converged']);
});
