/** The solver's girder, with the names and cards that tables and messages need. */
import type { Location } from '../../diagnostics/diagnostic.js';
import type * as solver from '../../solvers/girder/index.js';

export type Point = solver.Point & { readonly id: string };
export type Line = solver.Line & { readonly id: string; readonly section: Location };
export type Spread = solver.Spread & { readonly card: Location };
export type Influence = solver.Influence & { readonly id: string };

export interface Girder extends solver.Girder {
  readonly points: readonly Point[];
  readonly lines: readonly Line[];
  readonly beds: readonly (readonly Spread[])[];
  readonly influences: readonly Influence[];
}
