/** What a search over the harmonics has to show if Ctrl-C stops it. Its table has a name of its own, so no script mistakes it. */

import { searching } from '../../../diagnostics/activity.js';
import { error, type Location } from '../../../diagnostics/diagnostic.js';
import { inBrief } from '../../../diagnostics/numbers.js';
import { type ColumnSpec, tableOf } from '../../../results/from-rows.js';
import { type FoundMode, lowestOf } from '../../../solvers/revolution/index.js';
import type { HarmonicResults } from './harmonic-results.js';
import { MODE_COLUMNS } from './tables/columns.js';

export type OnFound = (modes: readonly FoundMode[]) => void;

const KINDS = {
  modes: { name: 'frequency', unit: 2 * Math.PI },
  buckling: { name: 'factor', unit: 1 },
} as const;

export function orFoundSoFar(
  kind: keyof typeof KINDS,
  at: Location,
  search: (onFound: OnFound) => HarmonicResults,
): HarmonicResults {
  let found: readonly FoundMode[] = [];
  const onFound: OnFound = (modes) => {
    found = modes;
  };
  return searching(
    () => search(onFound),
    () => soFar(kind, found, at),
  );
}

function soFar(kind: keyof typeof KINDS, modes: readonly FoundMode[], at: Location): HarmonicResults {
  const { name, unit } = KINDS[kind];
  const lowest = lowestOf(modes);
  if (!lowest) return { diagnostics: [error('interrupted', 'Ctrl-C stopped the search before it found a mode', at)] };
  const specs: ColumnSpec[] = [...MODE_COLUMNS, { name, quantity: name }, { name: 'search', quantity: 'text' }];
  const heading = 'INCOMPLETE: the search was stopped. A lower value may exist, and these have no estimate of error';
  const rows = modes.map(({ harmonic, number, value }) => [harmonic, number, value / unit, 'incomplete']);
  const least = `the lowest ${name} so far is ${inBrief(lowest.value / unit)}, in harmonic ${lowest.harmonic}`;
  return {
    tables: [tableOf(`${kind}-so-far`, heading, specs, rows)],
    diagnostics: [error('interrupted', `the search is incomplete: ${least}`, at, 'a lower one may exist')],
  };
}
