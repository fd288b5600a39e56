import { describe, expect, test } from 'vitest';
import { fieldsOf } from '../cards/layout.js';
import { formatDeck, readProblems } from '../testing/product.js';
import { runDeck } from '../testing/run-deck.js';
import { FORMS, rowsOf, SHEETS } from './testing/forms.js';
import { contentOf, SHIPPED, SHORTEST } from './testing/shipped.js';

/** One deck of each dialect takes every form. The others take turns, which keeps the test quick. */
function shareOf(forms, name) {
  const turn = SHIPPED.findIndex((deck) => deck.name === name);
  const takesAll = SHORTEST.some((deck) => deck.name === name);
  return Object.entries(forms).filter((_, index) => takesAll || (index + turn) % 6 === 0);
}

describe.each(SHIPPED)('$name', ({ name, text, options }) => {
  test('is read without a warning, and the same in other forms', async () => {
    const clean = await contentOf(text, options);
    expect(clean.codes).toEqual([]);
    expect(clean.problems[0].cards.length).toBeGreaterThan(0);
    for (const [form, save] of shareOf(FORMS, name))
      expect.soft(await contentOf(save(text), options), form).toEqual(clean);
  });

  test('is read the same from a spreadsheet', async () => {
    const [clean, rows] = [await contentOf(text, options), await rowsOf(text, options)];
    for (const [form, save] of shareOf(SHEETS, name))
      expect.soft(await contentOf(save(rows), options), form).toEqual(clean);
  });
});

test.each(SHORTEST)(
  '$name is read the same with a stray empty line or a comment anywhere',
  async ({ text, options }) => {
    const [clean, lines] = [await contentOf(text, options), text.split('\n')];
    for (const stray of ['', '* a remark']) {
      for (let at = 1; at < Math.min(lines.length, 40); at++) {
        const changed = lines.toSpliced(at, 0, stray).join('\n');
        expect.soft(await contentOf(changed, options), `before line ${at + 1}`).toEqual(clean);
      }
    }
  },
);

test.each(SHORTEST)('$name is read the same with sequence labels, and fmt keeps them', async ({ text, options }) => {
  const { readings, lines } = await readProblems(text, options, true);
  const cards = readings.flatMap(({ reader }) => reader.kept);
  const full = cards.filter(({ layout }) => fieldsOf(layout).some(([, { last }]) => (last - 1) % 80 >= 72));
  const hasRoom = (line, index) => /^[^,*]{1,70}$/.test(line) && !full.some((card) => card.line === index + 1);
  for (const prefix of ['DECK', '0000']) {
    const labelled = lines
      .map((line, index) => (hasRoom(line, index) ? `${line.padEnd(72)}${prefix}${1000 + index}` : line))
      .join('\n');
    expect(await contentOf(labelled, options)).toEqual(await contentOf(text, options));
    const labels = (deck) =>
      deck
        .split('\n')
        .map((line) => line.slice(72))
        .filter((end) => end.startsWith(prefix));
    expect(labels((await formatDeck(labelled, options)).text)).toEqual(labels(labelled));
  }
});

test('every dialect may follow every other in a stack', async () => {
  for (const first of SHORTEST) {
    for (const second of SHORTEST) {
      const parts = [await contentOf(first.text, first.options), await contentOf(second.text, second.options)];
      const text = (first.name.startsWith('palos') ? first.text.replace(/^END\s*$/m, '') : first.text) + second.text;
      const readFile = (name) => (first.text.includes(name) ? first : second).options.readFile(name);
      const stacked = await contentOf(text, { readFile });
      expect
        .soft(stacked, `${first.name}, ${second.name}`)
        .toEqual({ problems: parts.flatMap(({ problems }) => problems), codes: [] });
    }
  }
});

test('the sphere gives its published displacement from a tape and from a spreadsheet', async () => {
  const { text } = SHIPPED.find(({ name }) => /palos.sphere/.test(name));
  for (const source of [
    FORMS['EBCDIC records'](text),
    SHEETS['semicolons and decimal commas'](await rowsOf(text, {})),
  ]) {
    expect((await runDeck(source)).rows('displacements')[0].ur).toBeCloseTo(-2.18606, 5);
  }
});
