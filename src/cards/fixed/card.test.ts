import { describe, expect, test } from 'vitest';
import { formatDiagnostic } from '../../diagnostics/format-diagnostic.js';
import { integer, layout, real, text, word } from '../layout.js';
import { readCard, readerOf } from '../testing/read-cards.js';

/** 2I5, 2F10.0, F10.4 */
const NODE = layout({
  name: 'node',
  help: '',
  mayBeBlank: true,
  fields: {
    node: integer(1, 5, 'the node'),
    code: integer(6, 10, 'its code'),
    r: real(11, 20, 'the radius'),
    z: real(21, 30, 'the height'),
    load: real(31, 40, 'the load', 4),
  },
});
const MATERIAL = layout({
  name: 'material',
  help: '',
  fields: {
    id: integer(1, 5, ''),
    kind: word(6, 10, '', ['SOLID', 'SHELL']),
    title: text(11, 78, ''),
    flag: integer(79, 80, ''),
  },
});
const WIDE = layout({ name: 'wide', help: '', fields: { a: real(61, 70, ''), b: real(71, 80, '') } });

describe('cards that are read without a word', () => {
  test.each([
    ['blank fields', '    1                    2.5', [1, 0, 0, 2.5, 0]],
    ['a blank card', '', [0, 0, 0, 0, 0]],
    ['a short card', '    1    2 3.', [1, 2, 3, 0, 0]],
    ['touching fields', '1234567890-1.23456781.2345E+03-9.8765432', [12345, 67890, -1.2345678, 1234.5, -9.8765432]],
    ['a full field after an integer', '    1    21234.56789', [1, 2, 1234.56789, 0, 0]],
    ['exponents', '               1.0+7     1.5D3  12.5 E-6', [0, 0, 1e7, 1500, 12.5e-6]],
    ['left-justified reals', '          30.E6     -.5       2.', [0, 0, 3e7, -0.5, 2]],
    ['a sequence label', `${'    1'.padEnd(70)}SPH,00010`, [1, 0, 0, 0, 0]],
    ['commas', '1,,2.5, -3 ,4', [1, 0, 2.5, -3, 4]],
    ['commas and any width', '123456,0,1.2345678901234567E-105,,,,', [123456, 0, 1.2345678901234567e-105, 0, 0]],
  ])('%s', (_, card, values) => {
    expect(readCard(NODE, card)).toMatchObject({ values, codes: [] });
  });

  test('a comma in a title leaves the card fixed, and a title between commas may hold more', () => {
    expect(readCard(MATERIAL, `${'    1shell STEEL, MILD'.padEnd(79)}1`).values).toEqual([
      1,
      'SHELL',
      'STEEL, MILD',
      1,
    ]);
    expect(readCard(MATERIAL, '1,SHELL,STEEL, MILD,1').values).toEqual([1, 'SHELL', 'STEEL, MILD', 1]);
    expect(readCard(MATERIAL, '1,SHELL,STEEL, 4340').values).toEqual([1, 'SHELL', 'STEEL, 4340', 0]);
  });

  test('comments are passed over, and empty lines too where a blank card makes no sense', () => {
    const reader = readerOf(['* a', '$ b', '', '# c', '    7']);
    expect(reader.read(MATERIAL)).toMatchObject({ line: 5, values: { id: 7 } });
  });

  test('--blanks zero reads as old compilers did', () => {
    expect(readCard(NODE, '  1    1 1       1  ', 'zero')).toMatchObject({ values: [100, 101, 100, 0, 0], codes: [] });
  });
});

test.each([
  ['not-right-justified', '   1', /read as 1;.*--blanks zero.* 10;/, [1, 0, 0, 0, 0]],
  ['not-right-justified', '  1 2', /read as 12;.* 102;/, [12, 0, 0, 0, 0]],
  ['not-right-justified', '               250', /read as 250;.* 25000;/, [0, 0, 250, 0, 0]],
  ['implied-decimal', '25'.padStart(40), /read as 0.0025, not 25/, [0, 0, 0, 0, 0.0025]],
  ['straddled-field', '    1           100.25', /"100.25".*r is read as 100, and "25" goes to z/, [1, 0, 100, 25, 0]],
  ['straddled-field', '            12.3456789012345678', /"12.345678901234567"/, [0, 0, 12.34567, 8901234567, 8e-4]],
  ['straddled-field', '1.2575'.padStart(42), /read as 1.25, and "75" is not read/, [0, 0, 0, 0, 1.25]],
  ['unread-text', 'TOP'.padStart(70), /"TOP"/, [0, 0, 0, 0, 0]],
  ['unread-text', '2.5'.padStart(74), /"2.5"/, [0, 0, 0, 0, 0]],
  ['unread-text', '1,2,3,4,5,6', /"6"; the card has no field after load/, [1, 2, 3, 4, 5]],
])('a warning, %s: "%s"', (code, card, said, values) => {
  const read = readCard(NODE, card);
  expect(read.diagnostics[0]).toMatchObject({ code, severity: 'warning' });
  expect(read.said).toMatch(said);
  expect(read.values).toEqual(values);
});

test('a sequence label or a blank that would become part of a number is pointed out', () => {
  expect(readCard(WIDE, '00000020'.padStart(80)).said).toMatch(/sequence label, but b is read from it as 20/);
  expect(readCard(WIDE, 'SPH00020'.padStart(80)).said).toMatch(/no room for a sequence label/);
  expect(readCard(NODE, '              3.0E6 ', 'zero').said).toMatch(/read as 3e\+60.* 3000000/);
  const coded = layout({ name: 'node', help: '', fields: { code: { ...integer(1, 5, ''), blanks: 'zero' } } });
  expect(readCard(coded, '  1 1')).toMatchObject({ values: [101], codes: [] });
  expect(readCard(coded, ' 011').said).toMatch(/read as 110/);
  expect(readCard(NODE, '          3.0E6', 'zero').said).toMatch(/blanks after an exponent/);
});

test.each([
  ['bad-number', '    1           1O0.', /letter O; did you mean 100\./],
  ['bad-number', '   l2', /letter l; did you mean 12/],
  ['bad-number', '  1.5', /not a whole number/],
  ['bad-number', '1.5,2', /not a whole number/],
  ['bad-number', '               1E999', /too large/],
  ['bad-number', '                   -5.', /-5\. straddles/],
  ['bad-number', '              -1.25E-5  -1.25E-5  -1.25E-5', /-1.25E-5 straddles/],
  ['bad-number', '    1    2       2,5', /even a decimal one/],
  ['columns-lost', '1 2 3.5 4.', /as in 1,2,3.5,4\./],
])('an error, %s: "%s"', (code, card, said) => {
  const read = readCard(NODE, card);
  expect(read.diagnostics).toMatchObject([{ code, severity: 'error' }]);
  expect(read.said).toMatch(said);
});

test('a fault names file, line, columns and field, and shows the card with a caret', () => {
  expect(formatDiagnostic('a.dat', readCard(NODE, '    1           1.x5').diagnostics[0])).toBe(
    [
      'a.dat:1:11: error[bad-number]: "1.x5" is not a number',
      ' 1 |     1           1.x5',
      '   |           ^^^^^^^^^^ node card, columns 11-20, field r',
      '   = expected a number: the radius\n',
    ].join('\n'),
  );
});
