/** Which tables a run asks for, and the refusal of one that is too long. */

import { LIMITS, withCommas } from '../cards/limits.js';
import { type Diagnostic, error, type Location } from '../diagnostics/diagnostic.js';
import type { TableSize } from '../dialects/shared/dialect.js';

/** 'short' is 'listed' without the bulk of many cases. */
export type Wanted = 'all' | 'listed' | 'short' | 'main' | 'none' | { readonly name: string };

export function isWanted(table: { name: string; unlisted?: boolean }, wanted: Wanted, isMain = false): boolean {
  if (wanted === 'all' || wanted === 'none') return wanted === 'all';
  if (wanted === 'listed' || wanted === 'short') return !table.unlisted;
  return wanted === 'main' ? isMain : table.name === wanted.name;
}

/** An error for the first table that is both wanted and too long. */
export function oversized(sizes: readonly TableSize[], wanted: Wanted): Diagnostic[] {
  for (const size of sizes) {
    const factors = Object.entries(size.factors).filter(([, count]) => count > 1);
    const rows = factors.reduce((product, [, count]) => product * count, 1);
    if (rows <= LIMITS.rows || !isWanted(size, wanted, size.isMain)) continue;
    const product = factors.map(([name, count]) => `${withCommas(count)} ${name}`).join(' × ');
    const name = size.source ? `${size.source}, as far as table ${size.name} needs it,` : size.name;
    return [tooManyRows(name, rows, `they come of ${product}; ask for fewer`, size.at)];
  }
  return [];
}

export function tooManyRows(name: string, rows: number, hint: string, at?: Location): Diagnostic {
  const message = `table ${name} would have ${withCommas(rows)} rows; the limit is ${withCommas(LIMITS.rows)}`;
  return error('limit-exceeded', message, at, `${hint}, or print another table alone with --table`);
}
