import { expect, test } from 'vitest';
import { relativeError, runDeck, shippedDeck } from '../../testing/run-deck.js';
import { estimateOf } from '../shared/results/testing/honesty.js';
import { cap, chain, expectWithin } from './testing/decks.js';

const converged = (deck) => runDeck(deck, { converge: true });
const peakOf = ({ rows }, name) => Math.max(...rows('displacements').map((row) => Math.abs(row[name])));
const messages = ({ diagnostics }) => diagnostics.map(({ message }) => message).join('\n');

// The truths are those of testing/reissner.py, on the curved meridian.
test("a sphere's estimate includes the error of its cones' corners", async () => {
  const run = await converged(shippedDeck('axishl/axishl-1969-sphere'));
  expectWithin(estimateOf(run, 'displacements'), relativeError(peakOf(run, 'ur'), 0.0962265), 0.05);
  expectWithin(estimateOf(run, 'rotations'), relativeError(peakOf(run, 'rotation'), 0.0286569), 0.05);
  expect(run.rows('assumptions')).toMatchObject([{ subject: 'arcs' }]);
  expect(run.diagnostics).toEqual([]);
});

test('a limit load has its estimate', async () => {
  const run = await converged(cap({ n: 6, pressure: 300, factors: [300, 600, 900] }));
  const { value } = run.rows('summary').find(({ quantity }) => quantity.includes('limit'));
  expectWithin(estimateOf(run, 'limit factor'), relativeError(value, 687.964), 0.15);
});

test('a force at a pole is left out of the stresses', async () => {
  const run = await converged(chain({ n: 5, from: [0, 0, 0, 1e-4], to: [10, 0, 111], t: 0.1 }));
  expect(messages(run)).toMatch(/no limit under the force at the pole, node 1:/);
  const truth = (1e-4 * 100 * 12 * 0.91) / (16 * Math.PI * 1e4);
  expectWithin(estimateOf(run, 'displacements'), relativeError(peakOf(run, 'uz'), truth), 0.1);
});

test('a row of held nodes is a held line', async () => {
  const run = await converged(chain({ n: 4, from: [10, 0, 110], to: [10, 8, 110, 0, 0, 0, 1], t: 0.1, wall: [1] }));
  expect(estimateOf(run, 'displacements')).toBeLessThan(1e-6);
  expect(run.diagnostics.map(({ code }) => code)).not.toContain('not-converged');
});
