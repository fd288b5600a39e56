import { expect, test } from 'vitest';
import { runDeck } from '../../../../testing/run-deck.js';
import { expectNear, peakOf } from '../../testing/moving.js';
import { historyCards, silo } from './testing/decks.js';

/** A squat concrete tank with a roof, whose modes lie above 40 Hz. */
const tank = (cards) =>
  runDeck(`SHORE
MATERIAL,C,3E10,0.2,2500
SECTION,1,C,0.4
POINT,A,4,0
POINT,B,4,4
POINT,C,0,4
LINE,W,A,B,1
LINE,R,B,C,1
FIX,A,CLAMPED
${cards}
`);
const MASS = 2500 * 0.4 * Math.PI * (2 * 4 * 4 + 4 * 4);
const PULSE = 'HISTORY,Q,0,0\nHISTORY,Q,0.5,3\nHISTORY,Q,1,0';
const table = (...points) => points.map((point) => `SPECTRAL,Q,${point}`).join('\n');

test.each([
  ['a slow pulse', 'Z', PULSE, 'GRAVITY,3', 'fz'],
  ['a slow pulse, by SRSS', 'X', PULSE, 'GRAVITY,0,3', 'fx', ',,,SRSS'],
  ['a design spectrum', 'X', table('0,3', '0.03,3', '0.15,7.5', '0.5,7.5', '2,1.9'), 'GRAVITY,0,3', 'fx'],
])(
  'under %s along %s, a stiff tank carries its static inertia load',
  async (_, axis, source, gravity, force, rule = '') => {
    const { rows } = await tank(`${source}\nSPECTRUM,${axis},Q${rule}\n${gravity}\nSTATIC`);
    expectNear(rows('spectrum-base')[0][force], 3 * MASS, 3e-3);
    for (const [name, quantities] of Object.entries({ displacements: ['ur', 'uz'], resultants: ['ns', 'ms', 'qs'] })) {
      for (const quantity of quantities) {
        const still = rows(name).map((row) => Math.abs(row[quantity]));
        const gaps = rows(`spectrum-${name}`).map((row, i) => Math.abs(row[quantity] - still[i]));
        expect(Math.max(...gaps) / Math.max(...still), quantity).toBeLessThan(0.03);
      }
    }
  },
);

test('a level table gives no less than the whole mass at its acceleration', async () => {
  expectNear((await tank(`${table('0,3')}\nSPECTRUM,Z,Q`)).rows('spectrum-base')[0].fz, 3 * MASS, 1e-6);
});

test("a silo with one mode that swings and others that follow the ground has its history's peaks", async () => {
  const waves = (t) => [1.3, 2.1, 2.9, 3.7, 4.6].reduce((sum, f, k) => sum + Math.sin(2 * Math.PI * f * t + k * k), 0);
  const quake = historyCards('Q', (t) => waves(t) * Math.sin((Math.PI * t) / 3) ** 2, 3, 150);
  const run = await runDeck(
    silo(`${quake}\nSPECTRUM,X,Q\nGROUND,X,Q\nRAYLEIGH,0.05\nWATCH,TOP\nTRANSIENT,NEWMARK,0.004,3`),
  );
  for (const force of ['fx', 'my'])
    expectNear(run.rows('spectrum-base')[0][force], run.rows('base-peaks')[0][force], 0.05);
  const { min, max } = peakOf(run, 'ur');
  expectNear(run.rows('spectrum-displacements').at(-1).ur, Math.max(-min, max), 0.05);
});

test("the base moment of a floor whose mass lies above its mid-surface is that mass's", async () => {
  const cards = [
    'SHORE',
    'MATERIAL,LIGHT,2E14,0.3',
    'MATERIAL,HEAVY,2E14,0.3,8000',
    'LAYER,S,1,HEAVY,0.1',
    'LAYER,S,2,LIGHT,0.1',
    'POINT,A,0,0',
    'POINT,B,1,0',
    'LINE,L,A,B,S',
    'FIX,B,CLAMPED',
    'SPECTRAL,Q,0,3',
    'SPECTRUM,X,Q',
  ];
  const [{ my }] = (await runDeck(cards.join('\n'))).rows('spectrum-base');
  expect(my / (3 * 8000 * 0.1 * Math.PI * 0.05)).toBeCloseTo(1, 3);
});
