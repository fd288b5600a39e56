import { expect, test } from 'vitest';
import { runDeck } from '../../testing/run-deck.js';
import { deckOf, estimateOf, expectNear, messagesOf, peakOf, solved } from './testing/moving.js';

const STEEL = ['MATERIAL,S,2E11,0.3,7850', 'SECTION,W,S,0.01', 'POINT,A,1,0', 'POINT,B,1,2', 'LINE,L,A,B,W'];
/** It breathes in 1.2e-3, and its only points are supports. */
const PIPE = [...STEEL, 'FIX,A,CLAMPED', 'FIX,B,CLAMPED', 'DAMPING,0,4E-6'];
const STEP_ERROR = 'resultant histories from the time step';
const TRUE_MOMENT = -4020;

test('short steps find the overshoot of the moment, without a warning', async () => {
  const run = await solved('SHORE', PIPE, 'PRESSURE,L,1E6', 'TRANSIENT,NEWMARK,1E-5,2E-3');
  expectNear(peakOf(run, 'ms').min, TRUE_MOMENT, 2e-3);
  expect(run.diagnostics).toEqual([]);
});

test.each(['HOUBOLT', 'WILSON', 'NEWMARK'])(
  '%s knows that long steps miss it, where only supports are watched',
  async (scheme) => {
    const run = await solved('SHORE', PIPE, 'PRESSURE,L,1E6', `TRANSIENT,${scheme},2E-3,4E-2`);
    expect(messagesOf(run)).toMatch(/the time step puts/);
    expect(estimateOf(run, STEP_ERROR)).toBeGreaterThan(0.9 * Math.abs(TRUE_MOMENT / peakOf(run, 'ms').min - 1));
  },
);

test('half of a step that is far too long does not clear it', async () => {
  const deck = deckOf('SHORE', PIPE, 'PRESSURE,L,1E6', 'TOLERANCE,0.09', 'TRANSIENT,HOUBOLT,0.1,1');
  expect(messagesOf(await runDeck(deck, { converge: true }))).toMatch(/the time step puts/);
});

test('a jump is seen on top of a slow ramp', async () => {
  const history = ['HISTORY,H,0,0', 'HISTORY,H,1,0.6', 'HISTORY,H,1,1'];
  const run = await solved('SHORE', PIPE, 'PRESSURE,L,1E6,,,H', history, 'TRANSIENT,HOUBOLT,0.03,2');
  expect(estimateOf(run, STEP_ERROR)).toBeGreaterThan(0.1);
});

test('a stiff pipe that jumps is seen beside a soft plate that moves far more', async () => {
  const plate = [
    'MATERIAL,SOFT,2E7,0.3,7850',
    'SECTION,P,SOFT,0.01',
    'POINT,C,0,2',
    'LINE,LID,B,C,P',
    'WATCH,A',
    'WATCH,C',
  ];
  const loads = ['PRESSURE,L,1E6', 'PRESSURE,LID,1,,,H', 'HISTORY,H,0,0', 'HISTORY,H,4,1'];
  const run = await solved('SHORE', PIPE, plate, loads, 'TOLERANCE,0.01', 'TRANSIENT,HOUBOLT,0.02,4');
  expect(estimateOf(run, 'displacement histories from the time step')).toBeLessThan(0.1);
  expect(messagesOf(run)).toMatch(/the time step puts the resultant histories out by (4\d|50)%/);
});

test('a change of step under a slow load is no jump', async () => {
  const cards = ['PRESSURE,L,1E6,,,H', 'HISTORY,H,0,0', 'HISTORY,H,2,1', 'TIMESTEP,0.5,0.2', 'TIMESTEP,1.5,0.01'];
  const run = await solved('SHORE', PIPE, cards, 'TRANSIENT,HOUBOLT,0.01,2');
  expect(estimateOf(run, STEP_ERROR)).toBeLessThan(0.005);
});
