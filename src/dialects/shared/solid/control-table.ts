import { tableOf } from '../../../results/from-rows.js';
import type { LazyTable } from '../../../results/table.js';

/** The control card as it was read, a row a field. */
export function controlTable(heading: string, values: Readonly<Record<string, number>>): LazyTable {
  const specs = [
    { name: 'field', quantity: 'text', key: true },
    { name: 'value', quantity: 'datum' },
  ] as const;
  return tableOf('control', heading, specs, Object.entries(values));
}
