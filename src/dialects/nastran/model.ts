/** What the two families of elements, shells and rings, each make of a deck. */

import type { Sketch } from '../../results/geometry.js';
import type { BulkDeck } from './read/bulk-deck.js';
import type { Materials } from './read/materials.js';
import type { Parameters } from './read/parameters.js';
import type { Plan } from './read/plan.js';
import type { Cell, Point } from './read/points.js';
import type { Solved } from './report/sheets.js';

export interface Job {
  readonly deck: BulkDeck;
  readonly plan: Plan;
  readonly parameters: Parameters;
  readonly materials: Materials;
  readonly isModern: boolean;
}

export interface Structure {
  readonly family: 'shells' | 'cones' | 'solids';
  /** True with AXIC. */
  readonly hasHarmonics: boolean;
  readonly points: readonly Point[];
  readonly cells: readonly Cell[];
  /** Throws an `AnalysisFailure`. */
  solve(): Solved;
  /** The same with each element cut into four. Absent where the solver refines by itself. */
  refined?(): Structure;
  /** The supports and loads of the first subcase. */
  marks(): Pick<Sketch, 'supports' | 'loads' | 'normals' | 'notes'>;
}

export function requireMass({ deck, plan }: Job, hasMass: boolean): void {
  const [first] = plan.eigenproblems;
  if (first && !first.loaded && !hasMass)
    deck.reader.error('bad-material', 'modes need mass, and no element has any', first.roots.at, 'give RHO or NSM');
}
