/** A liquid's masses, and its sloshing modes. */

import type { Location } from '../../../diagnostics/diagnostic.js';
import { type ColumnSpec, tableOf } from '../../../results/from-rows.js';
import type { Cell, LazyTable } from '../../../results/table.js';
import {
  type EquivalentMass,
  isDiscretelyHeld,
  SLOSHING_MODES,
  type Sloshing,
  sizeOf,
  sloshingOf,
} from '../../../solvers/revolution/index.js';
import { unmetTolerance } from '../../shared/results/accuracy.js';
import type { Results } from '../../shared/results/results.js';
import type { SummaryRow } from '../../shared/results/summary.js';
import type { Problem } from '../read/problem.js';
import { columnsOfKind, MODE_COLUMNS } from './tables/columns.js';
import { liquidColumn } from './tables/liquid-tables.js';

const TURN = 2 * Math.PI;
const PARTS = ['total', 'impulsive', 'sloshing'] as const;
/** Those that are listed without a HARMONICS card. */
const FIRST_HARMONICS = { first: 0, last: 3 };

/** @param count the modes of each harmonic, or 0 for the masses alone */
export function liquidResults({ shell, request, preloaded }: Problem, at: Location, count: number): Results {
  const { first, last } = request.harmonics ?? FIRST_HARMONICS;
  const harmonics = Array.from({ length: count > 0 ? last - first + 1 : 0 }, (_, i) => first + i);
  const { liquids, errors } = sloshingOf(shell, request, harmonics, count, preloaded);
  const heaviest = Math.max(...liquids.map(({ model }) => model.total.mass));
  const massColumns: ColumnSpec[] = [
    { name: 'mass', quantity: 'mass', noise: 1e-10 * heaviest },
    ...columnsOfKind(['height', 'height_with_floor'], 'displacement', 1e-9 * sizeOf(shell)),
  ];
  const sloshes = liquids.some(({ harmonics }) => harmonics.some(({ coupled }) => coupled.length > 0));
  return {
    tables: [
      ...(sloshes ? [sloshingTable(liquids, massColumns, isDiscretelyHeld(shell))] : []),
      massTable(liquids, massColumns),
    ],
    figures: async () => (await import('./figures/liquid-figures.js')).sloshingFigures(liquids),
    summary: lowestSloshing(liquids),
    errors,
    diagnostics: unmetTolerance(errors, request.tolerance, at),
  };
}

function massCells(part: EquivalentMass | undefined): Cell[] {
  return part && part.mass > 0 ? [part.mass, part.height, part.heightWithFloor] : [0, null, null];
}

function massTable(liquids: readonly Sloshing[], massColumns: readonly ColumnSpec[]): LazyTable {
  const heading =
    "In a rigid tank that is shaken sideways. Heights are above the liquid's bottom, for the pressure on the walls, and with that on the floor";
  const specs: ColumnSpec[] = [{ name: 'part', quantity: 'text', key: true }, ...massColumns, ...liquidColumn(liquids)];
  const rows = liquids.flatMap(({ model }, i) => PARTS.map((part) => [part, ...massCells(model[part]), i + 1]));
  return tableOf('liquid', heading, specs, rows);
}

function sloshingTable(liquids: readonly Sloshing[], massColumns: readonly ColumnSpec[], isHeld: boolean): LazyTable {
  const note = isHeld
    ? 'is blank, since supports couple the harmonics; spectrum-modes has it'
    : 'is in the flexible one';
  const heading = `Up to ${SLOSHING_MODES} modes of each harmonic in a rigid tank, with their masses in sideways shaking; coupled_frequency ${note}`;
  const specs: ColumnSpec[] = [
    ...MODE_COLUMNS,
    ...columnsOfKind(['omega', 'frequency'], 'frequency'),
    ...massColumns,
    ...columnsOfKind(['coupled_frequency'], 'frequency'),
    ...liquidColumn(liquids),
  ];
  const rows = liquids.flatMap(({ model, harmonics }, i) =>
    harmonics.flatMap(({ flow: { n, modes }, coupled }) =>
      coupled.map((flexible, k) => {
        const { omega } = modes[k];
        const masses = massCells(n === 1 ? model.modes[k] : undefined);
        return [n, k + 1, omega, omega / TURN, ...masses, flexible === undefined ? null : flexible / TURN, i + 1];
      }),
    ),
  );
  return tableOf('sloshing', heading, specs, rows);
}

function lowestSloshing(liquids: readonly Sloshing[]): SummaryRow[] {
  const firsts = liquids.flatMap(({ harmonics }) =>
    harmonics.flatMap(({ flow, coupled }) =>
      coupled.slice(0, 1).map((omega = flow.modes[0].omega) => ({ value: omega / TURN, at: `harmonic ${flow.n}` })),
    ),
  );
  return firsts
    .sort((a, b) => a.value - b.value)
    .slice(0, 1)
    .map((lowest) => ({ quantity: 'lowest sloshing frequency', ...lowest }));
}
