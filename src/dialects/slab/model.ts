import type { Location } from '../../diagnostics/diagnostic.js';
import type { Slab, Truncation } from '../../solvers/slab/slab-series.js';
import type { NamedLayer } from './read-layers.js';

export interface SlabModel extends Slab {
  readonly layers: readonly NamedLayer[];
  readonly points: readonly { readonly id: string; readonly x: number; readonly y: number }[];
  readonly truncation?: Truncation;
  readonly tolerance: number;
  readonly heading: Location;
  readonly baseCard: Location;
}
