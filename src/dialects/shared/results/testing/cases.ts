import { expect } from 'vitest';

/** The rows of one case, without that column. */
export function ofCase(rows, id) {
  return rows.filter((row) => row.case === id).map(({ case: _, ...row }) => row);
}

/** Row for row. Each of these lists of columns is judged against the largest of its values. */
export function expectSameRows(rows, truth, kinds, tolerance) {
  expect(rows.length).toBe(truth.length);
  for (const names of kinds) {
    const cells = (all) => all.flatMap((row) => names.map((name) => row[name]));
    const [found, wanted] = [cells(rows), cells(truth)];
    const peak = Math.max(...wanted.map(Math.abs));
    const miss = Math.max(...found.map((value, i) => Math.abs(value - wanted[i])));
    expect(miss / peak, names.join(' ')).toBeLessThan(tolerance);
  }
}
