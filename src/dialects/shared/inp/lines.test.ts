import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runCli } from '../../../cli/testing/run-cli.js';
import { grid, palosDeck } from '../solid/testing/decks.js';
import { data } from './lines.js';

const exported = async (deck, to) => (await runCli(['export', '-', '--to', to], { stdin: deck })).stdout;
const PLATE = `SHORE\nMATERIAL,S,2.1E20,0.3\nSECTION,W,S,0.05\nPOINT,C,0,0\nPOINT,RIM,1,0\nLINE,P,C,RIM,W
FIX,RIM,CLAMPED\nPRESSURE,P,1E9\nSTATIC\n`;

test('every number fits the 20 characters that CalculiX reads, with 13 digits', () => {
  const number = fc.tuple(fc.integer(), fc.integer({ min: -40, max: 40 })).map(([a, e]) => (a / 7) * 10 ** e);
  const property = fc.property(number, (value) => {
    expect(data(value).length).toBeLessThanOrEqual(20);
    expect(Math.abs(Number(data(value)) - value)).toBeLessThanOrEqual(1e-12 * Math.abs(value));
  });
  fc.assert(property, { seed: 20, numRuns: 2000, examples: [[2.1e20], [-1e-6 / 0.7], [-1e-300 / 7]] });
});

test('the two programs get the same shell, but for the name of the triangles at a pole', async () => {
  const [calculix, abaqus] = [await exported(PLATE, 'inp'), await exported(PLATE, 'abaqus')];
  expect(calculix).toContain('*ELASTIC\n2.1e+20, 0.3\n');
  expect(abaqus).toContain('TYPE=STRI65,');
  expect(abaqus.replace('TYPE=STRI65,', 'TYPE=S6,')).toBe(calculix);
});

test('an orthotropic material has axes even where it is not turned', async () => {
  const mesh = grid(1, 1, (s, t) => ({ x: s, y: t, code: s === 0 ? 11 : 0 }));
  const deck = await exported(palosDeck({ ...mesh, analysis: 2 }), 'abaqus');
  expect(deck).toContain('*ELASTIC, TYPE=ORTHO');
  expect(deck).toMatch(/\*ORIENTATION, NAME=AXES1\n1, 0, 0, 0, 1, 0\n\*SOLID SECTION.*ORIENTATION=AXES1/);
});
