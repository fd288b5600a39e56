import { type Diagnostic, type Location, warning } from '../../../../diagnostics/diagnostic.js';
import { percent } from '../../../../diagnostics/numbers.js';
import { type Errors, worst } from '../../../../fem/refinement/errors.js';
import type { Figure } from '../../../../results/figure.js';
import { type ColumnSpec, columnsFromRows } from '../../../../results/from-rows.js';
import type { Cell, LazyTable } from '../../../../results/table.js';

/** What one analysis adds to the solution. */
export interface Findings {
  /** The first is its main table. */
  readonly tables: readonly LazyTable[];
  figures?(): Promise<readonly Figure[]>;
  readonly errors: Errors;
  /** Rows of a quantity, its value and where it is. */
  readonly summary: readonly (readonly Cell[])[];
  readonly diagnostics: readonly Diagnostic[];
  /** The highest harmonic that the results hold. */
  readonly harmonic?: number;
}

/** Moderate-rotation theory is out by about a quarter of the rotation squared: 3% at this one. */
const MODERATE_ROTATION = 0.35;

export function table(
  name: string,
  heading: string,
  specs: readonly ColumnSpec[],
  rows: () => readonly (readonly Cell[])[],
  unlisted = false,
): LazyTable {
  return { name, heading, unlisted, columns: () => columnsFromRows(specs, rows()) };
}

/** No estimate is smaller than the round-off that results are cleared of. */
export function roundedEstimate(estimate: number): number {
  return Number(Math.max(estimate, 1e-9).toPrecision(2));
}

export function unmetTolerance(errors: Errors, tolerance: number, at: Location, hint?: string): Diagnostic[] {
  if (worst(errors) <= tolerance) return [];
  const unmet = Object.entries(errors).filter(([, error]) => error > tolerance);
  const list = unmet.map(([name, error]) => `${percent(error)} in the ${name}`).join(', ');
  return [warning('not-converged', `the estimated error is ${list}; the tolerance is ${percent(tolerance)}`, at, hint)];
}

export function largeRotation(rotation: number, at: Location): Diagnostic[] {
  if (rotation <= MODERATE_ROTATION) return [];
  const message = `rotations reach ${Math.round((rotation * 180) / Math.PI)} degrees, and the theory is meant for up to 20`;
  const hint = `expect an error of about ${percent(rotation ** 2 / 4)} where they are largest; AXISHL has no such limit`;
  return [warning('large-rotation', message, at, hint)];
}
