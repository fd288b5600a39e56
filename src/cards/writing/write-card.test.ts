import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DIALECTS } from '../../deck/registry.js';
import { fieldIndex, id, keyedPairs, value } from '../keyed/keyed-layout.js';
import { fieldsOf } from '../layout.js';
import { readCard, readKeyed } from '../testing/read-cards.js';
import { writeCard } from './write-card.js';

const short = fc
  .tuple(fc.integer({ min: -9999, max: 9999 }), fc.integer({ min: -6, max: 4 }))
  .map(([digits, power]) => Number(`${digits}e${power}`));

function valuesOf({ kind, choices, first, last }, real) {
  if (kind === 'text') return fc.constantFrom('sin(x) + 1', 'a b.csv');
  if (kind === 'word') return fc.constantFrom(...(choices ?? ['A', '12', 'CONCRETE']));
  return kind === 'integer' ? fc.nat(10 ** Math.min(4, last - first + 1) - 1) : real;
}

/** A card of a layout with commas, and the values that it holds. */
function cardsOf(layout, real) {
  const fields = fieldsOf(layout).map(([, field]) => field);
  const cells = fields.map((field) =>
    field.required ? valuesOf(field, real) : fc.option(valuesOf(field, real), { nil: '' }),
  );
  return fc.tuple(...cells).map((typed) => {
    const row = [];
    for (const [index, field] of fields.entries()) row[layout.keyed ? fieldIndex(field) : index] = typed[index];
    // Text runs on to the end of its line, so what follows it needs a + card.
    const end = fields.find(({ kind }) => kind === 'text');
    const lines = end && row.length > 7 ? [row.slice(0, fieldIndex(end) + 1), row.slice(7)] : [row];
    const text = layout.keyed ? `${layout.name},${lines.join('\n+,')}` : `${row.join(',')},`;
    return {
      layout,
      text,
      values: typed.map((value, index) => (value === '' ? fields[index].blank : value === 0 ? 0 : value)),
    };
  });
}

const read = (layout, text) =>
  layout.keyed ? readKeyed(layout, text) : readCard({ ...layout, mayBeBlank: true }, text);

test.each(DIALECTS.filter(({ knownBy }) => knownBy !== 'sections'))(
  '$name: a card that is written is read back the same, in columns or with commas',
  async ({ load }) => {
    const layouts = (await load()).dialect.layouts.filter(({ name }) => !/^title$/i.test(name));
    const reals = fc.oneof({ weight: 9, arbitrary: short }, fc.double({ noNaN: true, noDefaultInfinity: true }));
    let inColumns = 0;
    const property = fc.property(
      fc.oneof(...layouts.map((layout) => cardsOf(layout, reals))),
      ({ layout, text, values }) => {
        const free = read(layout, text);
        expect([free.values, free.codes]).toEqual([values, []]);
        const written = writeCard(free.card, 'ignore').join('\n');
        const fixed = read(layout, written);
        expect([fixed.values, fixed.codes]).toEqual([values, []]);
        expect(writeCard(fixed.card, 'ignore').join('\n')).toBe(written);
        if (!written.includes(',')) inColumns++;
      },
    );
    fc.assert(property, { seed: 80, numRuns: 200 });
    expect(inColumns).toBeGreaterThan(100);
  },
);

test('no pair is parted between two + cards', () => {
  const layout = keyedPairs('SUM', '', { id: id('') }, { factor: value(''), of: id('') }, 28);
  const pairs = [...'ABCDEFGHIJ'].map((name, i) => `${i + 1} ${name}`);
  const { card } = readKeyed(layout, `SUM,ALL,${pairs.join(',').replaceAll(' ', ',')}`);
  const lines = writeCard(card, 'ignore').map((line) => line.replace(/ +/g, ' '));
  expect(lines).toEqual(['SUM ALL 1 A 2 B 3 C', '+ 4 D 5 E 6 F', '+ 7 G 8 H 9 I', '+ 10 J']);
});
