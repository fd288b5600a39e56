// `npm run fuzz` runs this over 42,000 cases.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { damaged } from '../../../../deck/testing/damage.js';
import { faultsOf } from '../../../../testing/run-deck.js';
import { silo } from '../../verification/seismic/testing/decks.js';
import { parseRecord } from './record-file.js';
import { RecordFault } from './record-lines.js';

const CASES = import.meta.env.MODE === 'fuzz' ? 20_000 : 300;
const STEP = 0.02;
const VALUES = Array.from({ length: 42 }, (_, i) => Number((0.3 * Math.sin(0.4 * i + 1)).toFixed(4)));
const lines = (row) => `${VALUES.map((value, i) => row(value, (i * STEP).toFixed(2))).join('\n')}\n`;
const wrapped = VALUES.map((value, i) => value.toExponential(4).padStart(12) + (i % 5 === 4 ? '\n' : '')).join('');
const PEER = `MADE UP\nNOWHERE\nACCELERATION TIME SERIES IN UNITS OF G\nNPTS=  42, DT= .0200 SEC\n${wrapped}\nEnd of data\n`;
const RECORDS = [
  [PEER, {}],
  [`42 0.02\n${wrapped}`, {}],
  [`42\n0.02\n${lines(String)}`, {}],
  [wrapped, { step: STEP }],
  [lines(String), { step: STEP }],
  [lines(String).replaceAll('.', ','), { step: STEP }],
  [`time,acceleration\n${lines((a, t) => `${t},${a}`)}`, {}],
  [lines((a, t) => `${t};${a}`).replaceAll('.', ','), {}],
  [`t\tNS (g)\tEW (g)\n${lines((a, t) => `${t}\t0.5\t${a}`)}`, { column: 3 }],
].map(([text, options]) => ({ text, options }));
const FORMS = [(text) => text.replaceAll('\n', '\r\n'), (text) => `\ufeff${text}`];

function read(text, choice) {
  try {
    return parseRecord(text, choice);
  } catch (fault) {
    if (!(fault instanceof RecordFault)) throw fault;
    expect(fault.message).toMatch(/line \d+|neither/);
    expect(fault.hint).not.toBe('');
    return undefined;
  }
}

test('the sound records all read alike', () => {
  for (const { text, options } of RECORDS) expect([...read(text, options).values]).toEqual(VALUES);
});

test('a damaged record is refused at a line, or has finite values at rising times', { timeout: 0 }, () => {
  const property = fc.property(damaged(RECORDS, FORMS), ({ source, options }) => {
    const record = read(source, options);
    if (!record) return;
    const { values, times = values.map((_, i) => i) } = record;
    expect(times.length).toBe(values.length);
    expect(values.every(Number.isFinite) && times.every((time, i) => i === 0 || time > times[i - 1])).toBe(true);
  });
  fc.assert(property, { seed: 1940, numRuns: CASES, endOnFailure: true });
});

test('one wrong character never loses or gains a value in silence', { timeout: 0 }, () => {
  const slip = fc.tuple(fc.constantFrom(...RECORDS), fc.nat(1e6), fc.constantFrom(...'Olx?/-.,; '));
  const property = fc.property(fc.noBias(slip), ([{ text, options }, place, character]) => {
    const digits = [...text.matchAll(/\d/g)];
    const { index } = digits[place % digits.length];
    const record = read(text.slice(0, index) + character + text.slice(index + 1), options);
    // Nothing can tell a value that is split in two on the short last line of a file that has no count.
    const isBeyondTelling = text === wrapped && index > text.lastIndexOf('\n');
    const isTaken = record?.doubts.length === 0 && (record.times ?? options.step) !== undefined;
    if (isTaken && !isBeyondTelling) expect(record.values.length).toBe(VALUES.length);
  });
  fc.assert(property, { seed: 1971, numRuns: CASES, endOnFailure: true });
});

test('a deck with a damaged record gets plain words', { timeout: 0 }, async () => {
  const property = fc.asyncProperty(damaged(RECORDS, FORMS), async ({ source, options }) => {
    const deck = silo(`RECORD,Q,9.81,${options.step ?? ''},q.txt\n+,${options.column ?? ''}\nSPECTRUM,X,Q`);
    for (const { code, message } of await faultsOf(deck, { readFile: () => new TextEncoder().encode(source) })) {
      expect(['internal-error', 'unreadable-file']).not.toContain(code);
      if (!source.includes('NaN')) expect(message).not.toMatch(/NaN|undefined|\[object/);
    }
  });
  await fc.assert(property, { seed: 1994, numRuns: CASES / 10, endOnFailure: true });
});
