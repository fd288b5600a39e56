/** Results as rows that are linear in the loads, so that subcases can be added up and meshes compared. */

import { groupBy } from '../../../collections/collections.js';
import type { Diagnostic } from '../../../diagnostics/diagnostic.js';
import type { Errors } from '../../../fem/refinement/errors.js';
import type { Cell } from '../../../results/table.js';
import type { Subcase } from '../read/case-control.js';
import type { Eigenproblem } from '../read/plan.js';

export interface SheetRow {
  readonly key: readonly Cell[];
  readonly values: readonly number[];
}

export type Sheet = readonly SheetRow[];
export type SheetName = 'displacements' | 'reactions' | 'forces' | 'stresses' | 'plies' | 'balance';

export interface Static {
  readonly subcase: Subcase;
  readonly sheets: Partial<Record<SheetName, Sheet>>;
  /** For the pictures: three components for each point. */
  readonly motion: Float64Array;
}

export interface Mode {
  /** The circular frequency, or the factor on the loads. */
  readonly value: number;
  readonly harmonic?: number;
  /** With 1 as its largest displacement. */
  shape(): Sheet;
  motion(): Float64Array;
}

export interface Spectrum {
  readonly problem: Eigenproblem;
  readonly modes: readonly Mode[];
}

export interface Solved {
  readonly statics: readonly Static[];
  readonly spectra: readonly Spectrum[];
  /** Of a solver that estimates its own. */
  readonly errors?: Errors;
  readonly diagnostics: readonly Diagnostic[];
}

export function keyOf({ key }: SheetRow): string {
  return key.join();
}

export function sumOfRows(rows: readonly SheetRow[], factor = 1): SheetRow {
  return {
    key: rows[0].key,
    values: rows[0].values.map((_, k) => factor * rows.reduce((sum, { values }) => sum + values[k], 0)),
  };
}

/** @param isKept picks the rows whose sum has a meaning */
export function combined(
  subcase: Subcase,
  terms: readonly { result: Static; factor: number }[],
  isKept: (name: SheetName, row: SheetRow) => boolean,
): Static {
  const names = Object.keys(terms[0].result.sheets) as SheetName[];
  const sheets = names.map((name) => {
    const rows = terms.flatMap(({ result, factor }) =>
      (result.sheets[name] ?? []).filter((row) => isKept(name, row)).map((row) => sumOfRows([row], factor)),
    );
    return [name, [...groupBy(rows, keyOf).values()].map((own) => sumOfRows(own))];
  });
  const motion = terms[0].result.motion.map((_, i) =>
    terms.reduce((sum, { result, factor }) => sum + factor * result.motion[i], 0),
  );
  return { subcase, sheets: Object.fromEntries(sheets), motion };
}

/** The loads, the supports and their sum. */
export function balanceSheet(loads: readonly number[], supports: readonly number[]): Sheet {
  const sum = loads.map((value, k) => value + supports[k]);
  return Object.entries({ loads, supports, sum }).map(([source, values]) => ({ key: [source], values }));
}

export function peakOf(sheet: Sheet, first = 0, last = Number.POSITIVE_INFINITY): number {
  let peak = 0;
  for (const { values } of sheet) {
    for (let k = first; k < Math.min(last, values.length); k++) peak = Math.max(peak, Math.abs(values[k]));
  }
  return peak;
}
