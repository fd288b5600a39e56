import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runCli, scratch } from '../../../cli/testing/run-cli.js';
import { relativeError } from '../../../testing/run-deck.js';
import { mismatch, runCalculix } from '../../shared/inp/testing/calculix.js';
import { deck, rectangle, runDeck, variant } from '../testing/decks.js';
import { grid, roof } from '../testing/grids.js';

const WALL = ['MATERIAL 1 2e5 0.3 1e-3 1e-5', 'SECTION 1 1 0.02'];
const PANEL = [...WALL, 'CYLINDER P 1 2 0 2 0 45', 'ELEMENT MITC9', 'DIVIDE P 10', 'FIX P.S1 CLAMPED'];

async function differences(text, files) {
  const [ours, theirs] = [await runDeck(text, files), await runCalculix(text)];
  const nodes = () => ours.rows('displacements').filter(({ node }) => theirs.displacements.has(node));
  const last = () => nodes().filter(({ step }) => step === nodes().at(-1).step);
  const moved = () =>
    mismatch(
      last().map(({ ux, uy, uz }) => [ux, uy, uz]),
      last().map(({ node }) => theirs.displacements.get(node)),
    );
  return { ours, theirs, moved };
}

test.each([
  ['the roof, with its planes of symmetry', variant('scordelis-lo', 'DIVIDE ROOF 24')],
  ['a formula of pressure', deck(PANEL, 'PRESSURE,P,0.01*(1+z*y)', 'STATIC')],
  ['heat', deck(PANEL, 'TEMP,P,10*z,5', 'STATIC')],
  [
    'a skew support that settles, and edge loads',
    deck(PANEL, 'SETTLE P.S2 UN 0.001', 'EDGELOAD P.T2 0.01 0 0.1', 'STATIC'),
  ],
  ['an edge moment', deck(WALL, rectangle(2, 1), 'FIX P.S1 CLAMPED', 'EDGELOAD,P.S2,,,,,0.001', 'STATIC')],
  [
    'large deflection',
    deck(
      WALL,
      rectangle(2, 1),
      'ELEMENT MITC9',
      'DIVIDE P 16 8',
      'FIX P.S1 CLAMPED',
      'PRESSURE P 0.05',
      'STATIC',
      'LARGE',
    ),
  ],
])('CalculiX moves as we do under %s', async (_, text) => {
  expect((await differences(text)).moved()).toBeLessThan(0.02);
});

test('CalculiX finds our frequencies and our buckling factor', async () => {
  const { ours, theirs } = await differences(deck(PANEL, 'MODES 3', 'EDGELOAD P.S2 0 0 -1', 'BUCKLE 1'));
  for (const [k, { omega }] of ours.rows('modes').entries())
    expect(relativeError(2 * Math.PI * theirs.frequencies[k], omega)).toBeLessThan(0.02);
  const scale = Number(/factors by (\S+)/.exec(theirs.stderr)?.[1] ?? 1);
  expect(relativeError(scale * theirs.factors[0], ours.rows('buckling')[0].factor)).toBeLessThan(0.02);
});

test('a mesh of six and eight nodes keeps its numbers', async () => {
  const { text, map } = roof();
  const path = scratch().at('m.msh');
  const files = grid(map, [12, 12], [6, 8], 0.1);
  writeFileSync(path, files.readFile());
  expect((await differences(text.replace('m.msh', path), files)).moved()).toBeLessThan(0.02);
});

test.each([
  ['16 nodes', ['ELEMENT CUBIC', 'PRESSURE P 1', 'STATIC']],
  ['more than one load case', ['CASE A', 'PRESSURE P 1', 'CASE B', 'PRESSURE P 2', 'STATIC']],
  ['COLLAPSE', ['PRESSURE P 1', 'COLLAPSE']],
])('refuses %s', async (words, cards) => {
  const stdin = deck(WALL, rectangle(2, 1), 'DIVIDE P 2', 'FIX P.S1 CLAMPED', cards);
  expect(await runCli(['export', '-', '--to', 'inp'], { stdin })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(words),
  });
});
