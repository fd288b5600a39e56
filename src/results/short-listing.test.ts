import { expect, test, vi } from 'vitest';
import { willBeBulkOfCases } from './short-listing.js';
import { stackedTables } from './stack-tables.js';

test.each([
  ['ABCD', 60, true, 2],
  ['ABCD', 25, false, 4],
  ['AB', 500, false, 0],
])(
  'of cases %s with %d rows each, no more are computed than tell whether they are bulk',
  (ids, rows, isBulk, count) => {
    const columns = vi.fn(() => [{ name: 'ns', quantity: 'force', values: new Float64Array(rows) }]);
    const parts = [...ids].map((label) => ({ label, table: { name: 'resultants', heading: '', columns } }));
    expect(willBeBulkOfCases(stackedTables('case', parts))).toBe(isBulk);
    expect(columns).toHaveBeenCalledTimes(count);
  },
);
