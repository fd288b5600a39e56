import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readInteger, readReal } from './fortran-number.js';

/** Written by testing/fields.py. */
const GFORTRAN = readFileSync(new URL('testing/fields.tsv', import.meta.url), 'utf8')
  .trim()
  .split(/\r?\n/);

function read(format, field) {
  const [, rule, kind, decimals] = /B(.),(.)\d+\.?(\d*)/.exec(format);
  const blanks = rule === 'Z' ? 'zero' : 'ignore';
  const value =
    kind === 'I'
      ? readInteger(field, 0, field.length, blanks)
      : readReal(field, 0, field.length, blanks, Number(decimals));
  return Number.isFinite(value) ? value : 'error';
}

test("every field of the table is read as gfortran's formatted READ reads it, to the last bit", () => {
  const differences = GFORTRAN.flatMap((row) => {
    const [format, field, result] = row.split('\t');
    // The one difference: an exponent after a bare point is zero to gfortran, and a slip to us.
    const theirs = Number.isFinite(Number(result)) && !/^\| *[-+]?\.[-+]/.test(field) ? Number(result) : 'error';
    const ours = read(format, field.slice(1, -1));
    return ours === theirs ? [] : [`${row} ${ours}`];
  });
  expect(GFORTRAN).toHaveLength(1500);
  expect(differences).toEqual([]);
});

test('any double is read back exactly from its shortest form', () => {
  const property = fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (value) => {
    const text = String(value);
    return readReal(text, 0, text.length, 'ignore', 0) === value;
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
