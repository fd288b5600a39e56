import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readDeck, solveProblem } from '../../testing/product.js';

const FOLDER = new URL('../../../decks/nastran/', import.meta.url);
const textOf = (name) => readFileSync(new URL(name, FOLDER), 'utf8');
const DECKS = readdirSync(FOLDER)
  .filter((name) => name.endsWith('.bdf'))
  .map((name) => textOf(name).replace(/^INCLUDE '(.*)'/m, (_, file) => textOf(file)));
const WORDS = [
  '',
  '0',
  '1',
  '2',
  '-1',
  '0.',
  '-1.',
  '1.+300',
  '1.-300',
  '7',
  'THRU',
  '=',
  '==',
  '*(1)',
  '+A',
  '\n',
  ',',
  '123456',
];

test('a damaged deck gets results or a diagnostic, and never a crash', async () => {
  const damage = fc.array(fc.tuple(fc.nat(), fc.constantFrom(...WORDS)), { minLength: 1, maxLength: 2 });
  const property = fc.asyncProperty(fc.constantFrom(...DECKS), damage, async (text, changes) => {
    const pieces = text.replace(/^\$.*\n/gm, '').split(/([\s,]+)/);
    for (const [place, word] of changes) {
      const at = 2 * (place % (pieces.length >> 1));
      pieces[at] = word.padEnd(pieces[at].length);
    }
    const deck = await readDeck(pieces.join(''), { dialect: 'NASTRAN' });
    const outcome = deck.problems[0] && (await solveProblem(deck.problems[0], 'all', {}, true));
    const errors = [...deck.diagnostics, ...(outcome?.diagnostics ?? [])].filter(
      ({ severity }) => severity === 'error',
    );
    expect(outcome?.result !== undefined || errors.length > 0).toBe(true);
  });
  await fc.assert(property, { seed: 1, numRuns: 150, endOnFailure: true });
});
