// `npm run fuzz` runs this over many more cases.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readDeck } from '../../../deck/read-deck.js';
import { isError } from '../../../diagnostics/diagnostic.js';
import { deck, fixture, runDeck, wall } from '../testing/decks.js';

const CASES = import.meta.env.MODE === 'fuzz' ? 1500 : 60;
const FILES = ['angle-22.msh', 'angle-41.msh', 'angle-parametric-22.msh', 'angle-cubic-41.msh'];
const WORDS = [
  '0',
  '1',
  '-1',
  '2',
  '3',
  '36',
  '0.5',
  '1e-300',
  '1e308',
  '1e999',
  '99999999999',
  'x',
  '"',
  '$Nodes',
  '$EndElements',
  '',
];

const place = fc.nat(10_000);
const edit = (change) =>
  fc
    .tuple(place, place, fc.constantFrom(...WORDS))
    .map((drawn) => (lines) => change(lines, drawn[0] % lines.length, drawn[1], drawn[2]));
const onWord = (change) =>
  edit((lines, at, k, word) => {
    const words = lines[at].split(' ');
    return lines.with(at, words.with(k % words.length, change(words[k % words.length], word)).join(' '));
  });
const damage = fc.oneof(
  { weight: 4, arbitrary: onWord((_, word) => word) },
  onWord((own) => `-${own}`),
  onWord((own) => String(Number.parseInt(own, 10) + 1 || own)),
  edit((lines, at) => lines.toSpliced(at, 1)),
  edit((lines, at, k) => lines.toSpliced(k % lines.length, 0, lines[at])),
  edit((lines, at, k) => lines.with(at, lines[k % lines.length]).with(k % lines.length, lines[at])),
  edit((lines, at, k) => [...lines.slice(0, at), lines[at].slice(0, k % 20)]),
  edit((lines, at, k) => lines.with(at, lines[at] + String.fromCharCode(k % 256))),
);

test.for(FILES)('a damaged %s gives a plain error, or results in equilibrium', { timeout: 0 }, async (name) => {
  const lines = fixture(name).toString().split('\n');
  const element = name.includes('cubic') ? 'CUBIC' : 'HW+';
  const text = deck(
    wall(1e4, 0.3, 0.1),
    'MESH 1 m.msh',
    `ELEMENT ${element}`,
    'FIX ROOT CLAMPED',
    'PRESSURE WALL 1',
    'EDGELOAD END',
    '+,,1',
    'WATCH 01',
    'STATIC',
  );
  const outcomes = new Set();
  const property = fc.asyncProperty(fc.array(damage, { minLength: 1, maxLength: 3 }), async (edits) => {
    const content = edits.reduce((own, change) => (own.length > 0 ? change(own) : own), lines).join('\n');
    const files = { readFile: () => Buffer.from(content, 'latin1') };
    const reading = await readDeck(text, files);
    const run = reading.problems.length > 0 ? await runDeck(text, files) : reading;
    for (const { code, message, hint } of run.diagnostics) {
      expect(code).not.toBe('internal-error');
      expect(`${message} ${hint ?? ''}`).not.toMatch(/NaN|undefined|\[object/);
    }
    outcomes.add(run.diagnostics.some(isError) ? 'refused' : 'solved');
    if (run.diagnostics.some(isError)) return;
    const numbers = ['displacements', 'stresses'].flatMap((table) => run.rows(table).flatMap(Object.values));
    expect(numbers.filter((value) => typeof value === 'number' && !Number.isFinite(value))).toEqual([]);
    if (run.diagnostics.some(({ code }) => code === 'ill-conditioned')) return;
    const [loads, sum] = [run.rows('balance')[0], run.rows('balance').at(-1)].map(({ fx, fy, fz }) =>
      Math.hypot(fx, fy, fz),
    );
    expect(sum).toBeLessThanOrEqual(1e-4 * loads + 1e-9);
  });
  await fc.assert(property, { seed: 1985, numRuns: CASES, endOnFailure: true });
  expect([...outcomes].sort()).toEqual(['refused', 'solved']);
});
