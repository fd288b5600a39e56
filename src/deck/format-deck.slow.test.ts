import { expect, test } from 'vitest';
import { formatDeck } from '../testing/product.js';
import { shippedDeck } from '../testing/run-deck.js';
import { FORMS, rowsOf, SHEETS } from './testing/forms.js';
import { contentOf, SHIPPED } from './testing/shipped.js';

const SPHERE = shippedDeck('palos/sphere');
const formatted = async (text, options = {}) => (await formatDeck(text, options)).text;

test.each(SHIPPED)(
  '$name keeps its values and comments, and a second pass changes nothing',
  async ({ text, options }) => {
    const clean = await contentOf(text, options);
    const comments = (deck) => deck.match(/^[*$#].*/gm);
    for (const source of [text, SHEETS['commas and empty cells'](await rowsOf(text, options))]) {
      const once = await formatted(source, options);
      expect(await contentOf(once, options)).toEqual(clean);
      expect(comments(once)).toEqual(comments(text));
      expect(await formatted(once, options)).toBe(once);
    }
  },
);

test('an aligned deck comes back as it was, from any form', async () => {
  const rows = await rowsOf(SPHERE, {});
  const sources = [SHEETS.tabs(rows), SHEETS['semicolons and decimal commas'](rows), FORMS.EBCDIC(SPHERE)];
  for (const source of [SPHERE, FORMS['an indent of 4'](SPHERE), ...sources])
    expect(await formatted(source)).toBe(SPHERE);
});

test('labels stay in their columns, in each problem of a stack', async () => {
  const labelled = (card) => SPHERE.replace('   11   22      100.', `${card.padEnd(72)}SPH00120`);
  const stack = (deck) => `${deck.replace('END\n', '')}* again\n${deck}`;
  expect(await formatted(stack(labelled('   11   22100.')))).toBeDefined();
  expect(await formatted(stack(labelled('11   22   100.')))).toBe(stack(labelled('   11   22      100.')));
});

test('a number is respelt to fit, but never rounded', async () => {
  const pressureCard = async (value) =>
    (await formatted(SPHERE.replace('   11   22      100.', `11,22,${value}`))).split('\n')[11];
  expect(await pressureCard('100')).toBe('   11   22      100.');
  expect(await pressureCard('250000000000')).toBe('   11   22    2.5E11');
  expect(await pressureCard('-0.12345678')).toBe('   11   22-.12345678');
  expect(await pressureCard('100.0000001')).toBe('11,22,100.0000001');
});

test('what --blanks zero reads is written out, so that the flag is needed no more', async () => {
  const deck = SPHERE.replace('   11   22      100.', '   11   22       1  ');
  expect(await formatted(deck, { blanks: 'zero' })).toBe(SPHERE);
});

test('a card with unread text or a straddled number is left for its author to mend', async () => {
  for (const card of ['11   22   100.                 INNER FACE', '   11   22       100.5']) {
    const deck = SPHERE.replace('   11   22      100.', card);
    expect(await formatted(deck)).toBe(deck);
  }
});

test('a stray empty line that other programs would take for a card is removed', async () => {
  expect(await formatted(SPHERE.replace('50.\n', '50.\n\n'))).toBe(SPHERE);
});

test('a deck with an error is not written', async () => {
  const { text, diagnostics } = await formatDeck(SPHERE.replace('   22      100.', '   22      1O0.'));
  expect([text, diagnostics.map(({ code }) => code)]).toEqual([undefined, ['bad-number']]);
});
