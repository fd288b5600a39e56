// The terms that Mindlin's theory adds, on a hinged unit square under the pressure sin πx sin πy.
import { expect, test } from 'vitest';
import { relativeError } from '../../testing/run-deck.js';
import { cornersOf, runPlate } from './testing/decks.js';

const [E, nu, h] = [10.92, 0.3, 0.25];
const SQUARE = `PLAN 1; EDGES HINGED; MATERIAL 1 ${E} ${nu} 1; THICKNESS ${h}; PRESSURE sin(pi*x)*sin(pi*y)`;

test('the shear stress at mid-depth is 3/2 of its mean', async () => {
  const { rows } = await runPlate(SQUARE, 'POINT P 0.25 0.5');
  const { tau_xz } = rows('points')[0];
  const qx = Math.cos(Math.PI / 4) / (2 * Math.PI);
  expect(relativeError(tau_xz, (1.5 * qx) / h)).toBeLessThan(1e-3);
});

test('a step of load swings two modes, with rotary inertia', async () => {
  const [D, S, kk] = [h ** 3, ((5 / 6) * E * h) / (2 * (1 + nu)), 2 * Math.PI ** 2];
  const [mass, rotary] = [h, h ** 3 / 12];
  const sum = (S * kk) / mass + (D * kk + S) / rotary;
  const root = Math.sqrt(sum * sum - (4 * S * D * kk * kk) / (mass * rotary));
  const modes = [(sum - root) / 2, (sum + root) / 2].map((square) => {
    const tilt = 1 - (square * mass) / (S * kk);
    return { omega: Math.sqrt(square), size: 1 / (square * (mass + rotary * kk * tilt ** 2)) };
  });
  const { rows } = await runPlate(SQUARE, 'POINT P 0.5 0.5; TRANSIENT 2 8; TOLERANCE 0.01');
  expect(rows('history')).toHaveLength(9);
  for (const { time, w } of rows('history')) {
    const truth = modes.reduce((total, { omega, size }) => total + size * (1 - Math.cos(omega * time)), 0);
    expect(Math.abs(w - truth) / modes[0].size).toBeLessThan(0.01);
  }
});

test('a plate with unequal shear moduli may be turned with its grain', async () => {
  const deflectionAt = async (degrees) => {
    const [c, s] = [Math.cos, Math.sin].map((f) => f((degrees * Math.PI) / 180));
    const turned = (x, y) => [c * x - s * y, s * x + c * y];
    const outline = cornersOf(turned(-1, -0.5), turned(1, -0.5), turned(1, 0.5), turned(-1, 0.5));
    const wall = `ORTHO 1 100 100 0.25 40 10 1; GRAIN ${degrees}; THICKNESS 0.1`;
    const { rows } = await runPlate(outline, wall, 'EDGES HINGED; PRESSURE 1; POINT P 0 0; TOLERANCE 0.1');
    return rows('points')[0].w;
  };
  expect(relativeError(await deflectionAt(30), await deflectionAt(0))).toBeLessThan(1e-3);
});
