import { counted } from '../../results/format-cell.js';
import type { Result } from '../../results/table.js';
import { compare, type Scope } from '../compare/compare.js';
import { readListing } from '../read/read-listing.js';
import { StoredFileError } from '../stored.js';
import type { Tolerance } from '../tolerance.js';
import { describeComparison, listed } from './describe.js';

const HEADINGS = ['was', 'is', 'change'];

/** What a new listing of these results changes in the old one: first what a check would have failed on. */
export function describeUpdate(old: string, results: readonly Result[], limit: Tolerance, { rules }: Scope): string[] {
  try {
    const stored = readListing(old);
    const judged = compare(stored, results, limit, { rules });
    const exact = compare(stored, results, { rtol: 0, atol: 0 });
    const slight = exact.cells.length - judged.cells.length;
    const excuse = `within the tolerance${judged.ignored.size ? ', or ignored' : ''}`;
    const lines = [
      ...describeComparison(judged, HEADINGS),
      ...(slight > 0 ? [`${counted(slight, 'cell')} changed ${excuse}`] : []),
      ...listed('added', exact.passedOver),
      ...judged.notes,
    ];
    if (lines.length > 0) return lines;
    if (exact.agrees) return ['no result changed, only text, round-off or error estimates'];
    return ['only ignored tables changed'];
  } catch (cause) {
    if (!(cause instanceof StoredFileError)) throw cause;
    return [`the old file could not be compared: ${cause.message}`];
  }
}
