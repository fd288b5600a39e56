import { expect, test } from 'vitest';
import { readRows } from './read-rows.js';

const KNOWN = ['t', 'depth', 'other'];
const ROWS = [
  { t: 0.01, depth: 1250 },
  { t: 0.0125, depth: -30.5 },
];

test.each([
  ['commas', 'T,DEPTH\n0.01,1250\n0.0125,-30.5'],
  ['a German sheet', '\ufeffsep=;\r\nt;Depth\r\n0,01;1.250,0\r\n1,25E-02;-30,5\r\n;\r\n'],
  ['quoted decimal commas', '"T","DEPTH"\n"0,01","1250"\n"0,0125","-30,5"\n'],
  ['UTF-16 with tabs', Buffer.from('\ufeffT\tDEPTH\r\n0.01\t1 250\r\n0.0125\t−30.5\r\n', 'utf16le')],
  ['a title, units and empty rows', 'Hulls to try,\n,\nT (m),DEPTH [m]\n0.01,1250\n\n# deep\n0.0125,-30.5\n'],
  ['row numbers', ',T,DEPTH\n0,0.01,1250\n1,0.0125,-30.5\n'],
])('%s', (_, text) => {
  expect(readRows(text, KNOWN)).toEqual({ rows: ROWS, unread: [] });
});

test('a number with both marks tells the thousands of the others', () => {
  expect(readRows('T,DEPTH\n"1,250.5","20,000"', KNOWN).rows).toEqual([{ t: 1250.5, depth: 20000 }]);
});

test('one column may have decimal commas, and a column of notes is named as unread', () => {
  expect(readRows('T\n0,01\n0,02\n', KNOWN).rows).toEqual([{ t: 0.01 }, { t: 0.02 }]);
  expect(readRows('Note,T\nas built,0.01\n,0.02', KNOWN)).toEqual({
    rows: [{ t: 0.01 }, { t: 0.02 }],
    unread: ['note'],
  });
});

test.each([
  ['T,DEPHT\n1,2', /no deck has a PARAM DEPHT; did you mean DEPTH/],
  ['T,DEPTH\n1,2\n3,', /line 3, column DEPTH: the cell is empty/],
  ['T,DEPTH\n#DIV/0!,5\n1,2', /line 2, column T: "#DIV\/0!" is not a number/],
  ['T;DEPTH\n#NV;5\n1;2', /"#NV" is not a number/],
  ['T,DEPTH\n1,5%', /"5%" is not a number/],
  ['T,DEPTH\n1,1-5', /"1-5" is not a number/],
  ['T,DEPTH\n0,01,30', /line 2 has "30" in a column with no name/],
  ['T;DEPTH\n0,01;1.250', /may be 1.25 or 1250/],
  ['T,t\n1,2', /two columns are named T/],
  ['T,DEPTH\n', /no values/],
  ['0.01,30', /no line of it holds column names, such as T,DEPTH/],
  ['PK\x03\x04\x14\0\x06\0', /save the sheet as CSV/],
])('%j is refused', (text, message) => {
  expect(() => readRows(text, KNOWN)).toThrow(message);
});
