import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { LIMITS } from '../cards/limits.js';
import { read, render, solve } from '../index.js';
import { faultsOf, shippedDeck } from '../testing/run-deck.js';
import { readDeck } from './read-deck.js';
import { FORMS, rowsOf, SHEETS } from './testing/forms.js';
import { contentOf, SHIPPED, SHORTEST } from './testing/shipped.js';

const SPHERE = shippedDeck('palos/sphere');
const PRESSURE = '   11   22      100.';
const THERMAL = '       0.0       0.0       0.0';
const LEGACY = SHIPPED.filter(({ name }) => /^(axcst|palos|axishl)/.test(name));

/** Node 1 is at the origin, on a blank card. */
const PLUG = `PLUG
   2   4   2
   1   2   3              100.       0.3
   1   3   4              100.       0.3

        1.
        1.        1.                  1.
        0.        1.
   1   0
   2   2
`;

const brief = async (source, options = {}) => (await faultsOf(source, options)).map(({ code, line }) => [code, line]);
const said = async (source) => (await faultsOf(source)).map(({ message, hint }) => `${message}; ${hint}`).join('\n');

describe('empty lines', () => {
  const blankThermal = SPHERE.replace(THERMAL, '');

  test.each([
    ['PALOS', blankThermal],
    ['AXCST', PLUG],
  ])('%s: a blank card is data, among strays too', async (_, deck) => {
    const clean = await contentOf(deck);
    expect(clean.codes).toEqual([]);
    expect(clean.problems[0].cards).toHaveLength(
      deck
        .trim()
        .split('\n')
        .filter((line) => line !== 'END').length - 1,
    );
    expect(await contentOf(FORMS['double spacing'](deck))).toEqual(clean);
    expect(await contentOf(deck.replace('\n\n', '\n\n\n'))).toEqual(clean);
    expect(await contentOf(SHEETS['commas and empty cells'](await rowsOf(deck, {})))).toEqual(clean);
  });

  test('where either of two could be the card, neither is guessed', async () => {
    const deck = ['ONE TRIANGLE', '1,3,2', '1,2,3,100,0.3', '', '1,0', '', '', '1,1.5', '1,0', '2,0'].join('\n');
    expect(await brief(deck)).toEqual([['ambiguous-blank-card', 4]]);
  });

  test('a stray one does not hide or multiply a real fault', async () => {
    const deck = SPHERE.replace(THERMAL, `\n${THERMAL}`).replace(PRESSURE, '   11   22      1O0.');
    expect(await brief(deck)).toEqual([['bad-number', 13]]);
  });
});

describe('titles', () => {
  const titleOf = async (source) => (await readDeck(source)).problems[0].model.title;

  test('a comment is the title only if no other follows', async () => {
    expect(await titleOf(PLUG.replace('PLUG', '* A REMARK\nPLUG'))).toBe('PLUG');
    expect(await titleOf(PLUG.replace('PLUG', '*** PLUG ***'))).toBe('*** PLUG ***');
    expect(await titleOf(PLUG.replace('PLUG', ''))).toBe('');
  });

  test.each(['END CAP', '3 INCH PLUG', 'PLUG; 1,5 MM, "NEW"', '  Größe – 2°'])(
    '%s is kept, in a stack too',
    async (title) => {
      const deck = PLUG.replace('PLUG', title);
      const { problems, diagnostics } = await readDeck(deck + deck);
      expect([problems.length, diagnostics]).toEqual([2, []]);
      expect(problems[1].model.title).toBe(title.trim().replace('–', '-'));
    },
  );

  test('Windows-1252 is decoded, and other code pages are warned of', async () => {
    const titled = (bytes) => Buffer.from(PLUG.replace('PLUG', bytes), 'latin1');
    expect(await titleOf(titled('\x93Gr\xf6\xdfe\x94'))).toBe('“Größe”');
    expect(await brief(titled('\xcf\xf0\xee\xe1\xea\xe0'))).toEqual([['unknown-encoding', 1]]);
  });
});

describe('faults of form are named once, and nothing follows from them', () => {
  const eachCard = (deck, change) => deck.split('\n').map(change).join('\n');

  test.each(LEGACY.filter(({ text }) => !/^[ \d.]*,/m.test(text)))(
    '$name with its columns lost, or with tabs for blanks',
    async ({ text }) => {
      const squeezed = eachCard(text, (card) => card.trim().replace(/ +/g, ' '));
      expect((await faultsOf(squeezed)).map(({ code }) => code)).toEqual(['columns-lost']);
      expect(await said(squeezed)).toMatch(/commas/);
      for (const gap of [/ {4,8}/g, / {2,}/g]) {
        expect((await faultsOf(text.replace(gap, '\t'))).map(({ code }) => code)).toEqual(['ambiguous-tab']);
      }
    },
  );

  test('tabs before every number, under a comment for a title', async () => {
    expect(await brief(PLUG.replace(/ +/g, '\t').replace('PLUG', '* PLUG'))).toEqual([['ambiguous-tab', 2]]);
  });

  test('leading blanks lost', async () => {
    expect(await brief(eachCard(SPHERE, (card) => card.trim()))).toEqual([['columns-lost', 2]]);
  });

  test('one card spoiled, and a slip elsewhere', async () => {
    const slipped = SPHERE.replace(PRESSURE, '   11   22      1O0.');
    expect(await brief(slipped.replace('1  11   10       10.', '1  11   10\t10.'))).toEqual([
      ['ambiguous-tab', 7],
      ['bad-number', 12],
    ]);
    expect(await brief(SPHERE.replace(PRESSURE, '11 22 100.'))).toEqual([['columns-lost', 12]]);
  });

  test('a row pasted among cards is read, with a warning if tabs part it', async () => {
    const { problems } = await contentOf(SPHERE);
    expect(await contentOf(SPHERE.replace(PRESSURE, '11\t22\t100'))).toEqual({ problems, codes: ['ambiguous-tab'] });
    expect(await contentOf(SPHERE.replace(PRESSURE, '11;22;100,0'))).toEqual({ problems, codes: [] });
  });

  test.each([
    ['tabs', '1,000', /may be 1 or 1000/],
    ['commas', '"1,000"', /may be 1 or 1000/],
    ['semicolons and decimal commas', '1.000', /may be 1 or 1000/],
    ['semicolons and decimal commas', '1.000,5', /thousands separator/],
  ])('%s: %s', async (sheet, cell, message) => {
    const deck = SHEETS[sheet](await rowsOf(SPHERE.replace(PRESSURE, '11,22,777'), {})).replace('777', cell);
    expect(await brief(deck)).toEqual([['ambiguous-number', 12]]);
    expect(await said(deck)).toMatch(message);
  });

  test('slips on the control card and further on are found in one run', async () => {
    const deck = SPHERE.replace('   22   10', '   22   1O')
      .replace(' 300.', ' 3OO.')
      .replace('   21    1', '   21    l');
    expect(await brief(deck)).toEqual([
      ['bad-number', 2],
      ['bad-number', 4],
      ['bad-number', 11],
    ]);
  });

  test('a remark without its mark', async () => {
    expect(await brief(SPHERE.replace('1  12', 'NOW THE OTHER SIDE\n1  12'))).toEqual([['bad-number', 8]]);
    expect((await brief(SPHERE.replace('\n', '\nSECOND TITLE\n')))[0]).toEqual(['bad-number', 2]);
  });

  test('the blanks before right-justified numbers are not taken for a margin', async () => {
    const deck = PLUG.replace('PLUG', '* PLUG').replace('   2   4   2', '   2   4   2  50 500 500           O.001');
    expect(await brief(deck)).toEqual([['bad-number', 2]]);
  });

  test('a shell whose last node card is spoiled', async () => {
    const deck = shippedDeck('palos/edge-moment').replace(/^ +62 .*/m, (card) => card.replace(/ +/g, '\t'));
    expect((await faultsOf(deck.replace(/(61 {3}62) {3}31/, '$1    6'))).map(({ code }) => code)).toEqual([
      'ambiguous-tab',
    ]);
  });

  test('a misspelt name', async () => {
    expect(await said(SPHERE.replace('PALOS', 'PAL0S'))).toBe(
      '"PAL0S" is not the name of a dialect; did you mean PALOS?',
    );
  });
});

test.each(SHORTEST)('$name cut short at any card is sound or says so', async ({ text, options }) => {
  const lines = text.trimEnd().split('\n').slice(0, 30);
  for (let count = 1; count < lines.length; count++) {
    const { problems, diagnostics } = await readDeck(lines.slice(0, count).join('\n'), options);
    expect(problems.length + diagnostics.length).toBeGreaterThan(0);
    if (!LEGACY.some((deck) => deck.text === text) || problems.length > 0) continue;
    // Without its control card, a title such as SOLID ROD names a dialect.
    const isNamed = lines[0].startsWith('SOLID ') && lines.slice(1, count).every((line) => line.startsWith('*'));
    const expected = isNamed ? /^missing-card/ : /^(deck-cut-short|not-a-deck)$/;
    expect(diagnostics.map(({ code }) => code).join()).toMatch(expected);
  }
});

test('files that are no decks are named for what they are', async () => {
  const listing = await render(await solve((await read(SPHERE)).problems[0]));
  const files = [
    ['', /empty/],
    ['\0'.repeat(512), /empty/],
    ['* only a remark\n', /no cards/],
    [`%PDF-1.4\n${SPHERE}`, /a PDF file/],
    [gzipSync(SPHERE), /gzip/],
    [Buffer.from('PK\x03\x04\x14\0\0\0\x08\0'), /workbook/],
    [Uint8Array.from({ length: 999 }, (_, at) => (at * 37) % 251), /binary/],
    [listing, /a listing/],
    ['Notes\nPALOS is a program of 1967.\nIt solves plane and axisymmetric solids.\n', /not a deck/],
    [`${'A line of a report.\n'.repeat(20)}TABLE OF RESULTS\n   12   10   0.5\n`, /not a deck/],
    [SPHERE.slice(SPHERE.indexOf('\n') + 1), /title card must come before/],
  ];
  for (const [file, kind] of files) {
    expect
      .soft(
        (await faultsOf(file)).map(({ code }) => code),
        String(kind),
      )
      .toEqual(['not-a-deck']);
    expect.soft(await said(file)).toMatch(kind);
  }
});

describe('stacks', () => {
  const numbers = async (deck, options = {}) => (await readDeck(deck, options)).problems.map(({ number }) => number);
  const open = SPHERE.replace('END\n', '');

  test.each([
    ['a slip', open.replace(PRESSURE, '   11   22      1O0.')],
    ['a lost card', open.replace(`${PRESSURE}\n`, '')],
    ['a wrong count', PLUG.replace('   2   4', '   3   4')],
    ['lost columns', open.replace(/ +/g, ' ')],
  ])('a problem with %s does not stop the others', async (_, bad) => {
    for (const good of [open, PLUG]) {
      expect(await numbers(good + bad + good)).toEqual([1, 3]);
      expect(await faultsOf(good + bad + good)).toHaveLength(1);
    }
  });

  test('nor does one among problems whose titles are comments', async () => {
    const good = PLUG.replace('PLUG', '* PLUG');
    expect(await numbers(good + good.replace(' 0.3', ' O.3') + good)).toEqual([1, 3]);
  });

  test('cards left over are warned of', async () => {
    expect(await brief(`${PLUG}   3   1\n   4   1\n`)).toEqual([['cards-left-over', 11]]);
    expect(await said(SPHERE + SPHERE)).toMatch(/END stops a PALOS run/);
  });

  test('--strict fails just the problem that has the warning', async () => {
    const stack = open.replace(PRESSURE, '  11    22      100.') + open;
    expect(await numbers(stack)).toEqual([1, 2]);
    expect(await numbers(stack, { strict: true })).toEqual([2]);
    expect(await faultsOf(stack, { strict: true })).toMatchObject([{ code: 'not-right-justified', severity: 'error' }]);
  });
});

test.each([
  ['256 MB', () => new Uint8Array(LIMITS.deckBytes + 1)],
  ['10000000', () => '\n'.repeat(LIMITS.lines + 1)],
  ['10000 columns', () => SPHERE.replace(PRESSURE, `${' '.repeat(100_000)},`.repeat(2) + 1)],
  ['1,000,000', () => SPHERE.replace('   22   10    1    1', '1000001,10,1,1')],
])('the limit of %s is refused by name', async (limit, deck) => {
  expect(await faultsOf(deck())).toMatchObject([
    { code: 'limit-exceeded', message: expect.stringMatching(`limit (of|is) ${limit}`) },
  ]);
});
