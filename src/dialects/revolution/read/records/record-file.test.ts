import { expect, test } from 'vitest';
import { faultsOf, runDeck } from '../../../../testing/run-deck.js';
import { silo } from '../../verification/seismic/testing/decks.js';
import { parseRecord } from './record-file.js';

const peer = (header, body = '  .1000E+00 -.2500E-01-.3000E+00\n  .4000E-02') =>
  `MADE-UP RECORD\nNOWHERE, 090\nACCELERATION TIME HISTORY IN UNITS OF G\n${header}\n${body}\n`;
const NEW = 'NPTS=     4, DT=   .0200 SEC';
const COLUMNS = '0,0.1\n0.02,-0.025\n0.04,-0.3\n0.06,4e-3\n';

test.each([
  ["PEER's new header", peer(NEW)],
  ["PEER's old header", peer('    4    0.02000    NPTS, DT')],
  ['a last line filled with zeros', `${peer(NEW).trimEnd()} 0.0 0.0\r\n`],
  ['CSV with a heading', `"time (s)","acceleration"\n${COLUMNS}`.replaceAll('\n', '\r\n')],
  ['blanks and comments', `# t a\n\n${COLUMNS.replaceAll(',', '   ')}`],
  ['semicolons and decimal commas', COLUMNS.replaceAll(',', ';').replaceAll('.', ',')],
  ['a closing line', `${peer(NEW)}  End of record 1 ------\n`],
  ['an .AT2 with decimal commas', peer(NEW).replaceAll('.', '0,')],
  ['blanks and decimal commas', COLUMNS.replaceAll(',', ' ').replaceAll('.', ',')],
  ['quoted decimal commas', '"0","0,1"\n"0,02","-0,025"\n"0,04","-0,3"\n"0,06","0,004"'],
  ['count and step on a line', '4 0.02\n0.1\n-0.025\n-0.3\n0.004'],
  ['count and step on two lines', 'El Centro\n4\n0.02\n0.1\n-0.025\n-0.3\n0.004'],
  ['step and count', '0.02\n4\n0.1 -0.025 -0.3\n0.004'],
  ['count and step over two values a line', '4 0.02\n0.1 -0.025\n-0.3 0.004'],
  ['count and step over times', `4,0.02\n${COLUMNS}`],
  ['count and step in words', 'SAMPLING_INTERVAL_S: 0.02\nNDATA: 4\nUSER5:\n0.1\n-0.025\n-0.3\n0.004'],
  ['a step in milliseconds', '4 points, dt = 20 ms\n0.1 -0.025\n-0.3 0.004'],
  ['a column of notes', COLUMNS.replaceAll('\n', ',checked\n')],
  ['full-width digits', COLUMNS.replace('0,0.1', '０,０.１')],
  ['two pairs a line', '0 0.1 0.02 -0.025\n0.04 -0.3 0.06 0.004'],
  ['a date and names with digits', `2024-01-02\nt,H1\n${COLUMNS}END\n\x1a`],
  ['tabs and typographic minus signs', COLUMNS.replaceAll(',', '\t').replaceAll('-0', '\u22120')],
])('%s', (_, text) => {
  const { times, values } = parseRecord(text);
  expect([...times]).toEqual([0, 0.02, 0.04, 0.06]);
  expect([...values]).toEqual([0.1, -0.025, -0.3, 0.004]);
});

test.each([
  [peer(NEW, '0.1 0.2 0.3'), 'promises 4 values, but it holds 3'],
  [peer(NEW, '0.1 0.2 O.3 0.4'), 'line 5 has "O.3"'],
  [peer(NEW).replace('ACCELERATION', 'VELOCITY'), 'velocity, not acceleration'],
  ['0,1,2\n1,2,3\n', 'line 1 has 3 columns'],
  ['0,1\n2,2\n1,3\n', 'the time falls on line 3'],
  ['0,1.5\n1,2\n1,3\n', 'does not advance on line 3'],
  ['O.9\n0.25\n0.5\n0\n', 'line 1 has "O.9"'],
  ['t,a\n0,x\n0.1,2\n0.2,3', 'line 2 has "x"'],
  ['0,00;0,25?4\n0,02;0,1\n0,04;0,2', 'line 1 has'],
  ['0,00;0,2,24\n0,02;0,1\n0,04;0,2', 'line 1 has'],
  ['2 1E999\n0.1\n0.2', 'step on line 1'],
  ['0.1\n#N/A\n0.3\n', 'line 2 has "#N/A"'],
  ['0.1\n0.2\nO.3\n', 'line 3 has "O.3"'],
  ['0 0.1\n0.1 0.2\n0.2\n', 'line 3 has 1 column, but line 1 has 2'],
  ['1000 0.01\n0.1\n0.2\n0.3\n', 'line 1 promises 1000 values, but it holds 3'],
  [`1000\n${'-0.1\n'.repeat(20)}`, 'looks like a count'],
  ['0.5\t1,234\n0.6\t2', 'on line 1, "1,234" may be 1.234 or 1234'],
  [`${peer(NEW)}VELOCITY\n1 2 3 4`, 'line 7 has "VELOCITY"'],
  ['%PDF-1.4\n', 'neither'],
])('a bad file names its fault: %#', (text, message) => {
  expect(() => parseRecord(text)).toThrow(message);
});

test.each([
  ['a record in g needs its scale', peer(NEW), ',', ['scale']],
  ['one column needs its step', '1\n2\n', '1,', ['step']],
  ['one column with its step', '1\n2\n', '1,0.1', []],
])('%s', async (_, text, fields, faults) => {
  const deck = silo(`RECORD,Q,${fields},my record.txt\nSPECTRUM,X,Q`);
  const readFile = (name) => new TextEncoder().encode(name === 'my record.txt' ? text : '');
  expect((await faultsOf(deck, { readFile })).map(({ field }) => field)).toEqual(faults);
});

const WAVE = Array.from({ length: 120 }, (_, i) =>
  Number((Math.sin(0.3 * i) + 0.4 * Math.sin(0.7 * i + 1)).toFixed(4)),
);
const wrapped = (width) => WAVE.map((value, i) => `${value}${(i + 1) % width ? ' ' : '\n'}`).join('');
const sheet = (row) => WAVE.map((value, i) => row(value, i / 100, i)).join('\n');

test.each([
  ['decimal commas', wrapped(1).replaceAll('.', ',')],
  ['times in the second column', sheet((a, t) => `${a},${t}`)],
  ['a count alone', `120\n${wrapped(1)}`],
  ['a count and the same step', `120\n0.01\n${wrapped(1)}`],
  ...[2, 5, 7, 8, 120].map((width) => [`${width} values a line`, wrapped(width)]),
])('values at even steps: %s', (_, text) => {
  expect(parseRecord(text, { step: 0.01 })).toMatchObject({ values: Float64Array.from(WAVE), doubts: [] });
});

test.each([
  ['0,0\n1,25\n2,5\n', {}, [0, 25, 5]],
  ['2 0.5\n3 1\n4 0\n', {}, [0.5, 1, 0]],
  ['2\n1\n0\n0\n', { step: 0.1 }, [2, 1, 0, 0]],
  ['100\n0\n0\n', { step: 0.1 }, [100, 0, 0]],
])('whole numbers are no header and no decimals: %#', (text, choice, values) => {
  expect([...parseRecord(text, choice).values]).toEqual(values);
});

test.each([
  ['three components', sheet((a, _, i) => `${a} ${WAVE[119 - i]} ${-a}`)],
  ['like components', sheet((a) => `${a} ${a} ${a}`)],
  ['components cut short', `${sheet((a, _, i) => `${a} ${WAVE[119 - i]} ${-a}`)}\n0.1`],
  ['times and components', sheet((a, t) => `${t} ${a} ${-a}`)],
])('a sheet is not taken for running values: %s', (_, text) => {
  expect(() => parseRecord(text, { step: 0.01 })).toThrow('line 1 has 3 columns');
});

const withFile = (text) => ({ readFile: () => new TextEncoder().encode(text) });
const shaken = (card) => silo(`RECORD,Q,${card}\nGROUND,X,Q\nTRANSIENT,NEWMARK,0.01,0.05\nWATCH,TOP`);
const sway = async (card, text) => {
  const { rows, diagnostics } = await runDeck(shaken(card), withFile(text));
  expect(diagnostics.filter(({ location }) => location?.card === 'RECORD')).toEqual([]);
  return rows('history').at(-1).ur;
};

test('the + card chooses the column and converts the units', async () => {
  const truth = await sway('1,0.01,q', wrapped(1));
  const wide = `n;time;NS (g);EW (cm/s2)\n${sheet((a, t, i) => `${i};${t};${i < 50 ? a / 9.80665 : ''};${100 * a}`)}`;
  for (const [card, text] of [
    [',,q\n+,4,,M,2', wide],
    [',0.01,q\n+,3,,M', wide],
    ['0.5,,q\n+,3,FT/S2,M', sheet((a, t) => `${t} 7 ${(2 * a) / 0.3048}`)],
    [',0.01,q\n+ ALL', wrapped(3).replace(' ', '\n')],
  ]) {
    expect((await sway(card, text)) / truth).toBeCloseTo(1, 6);
  }
});

test.each([
  [',,q', `t,a (g)\n${COLUMNS}`, 'is in G, and is not converted'],
  [',,q', `t,a [gal]\n${COLUMNS}`, 'is in CM/S2, and is not converted'],
  ['9.81,,q', peer(NEW).replace('OF G', 'OF CM/SEC/SEC'), 'the scale looks like g'],
  ['9.81,,q\n+,,,M', peer(NEW), 'which looks like g'],
  [',,q\n+,,GAL,M', peer(NEW), 'the file says G'],
  [',,q\n+,,,M', COLUMNS, 'does not name its units'],
  [',,q\n+,,G', COLUMNS, 'give your unit of length'],
  [',,q\n+,3', COLUMNS, 'line 1 has no column 3'],
  ['1,0.01,q', COLUMNS, 'its own times'],
  ['1,,q', '0,0\n0,25\n0,5\n0,125\n0,0\n', 'its step is needed'],
  ['1,0.01,q', 'dt=0.02\n0.1\n0.2', "the card's 0.01 is used"],
  ['1,0.01,q', '0.01\n0.1\n0.2', 'opens with the step'],
  ['1,0.01,q', '0.1\n\n0.2\n0.3', 'line 2 is empty'],
  ['1,0.01,q', 'about 0.1\n0.2\n0.3', 'line 1 has numbers among its words'],
  ['1,,q', `time (ms),a\n${COLUMNS}`, 'milliseconds'],
  ['1,,q', `${COLUMNS}Peak,0.3`, 'taken to end the record'],
])('the card is told: %#', async (card, text, words) => {
  const faults = await faultsOf(silo(`RECORD,Q,${card}\nSPECTRUM,X,Q`), withFile(text));
  expect(faults.map(({ message }) => message)).toEqual([expect.stringContaining(words)]);
});
