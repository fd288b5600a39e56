import type { Location } from '../../../diagnostics/diagnostic.js';
import type { Vec } from '../../../numerics/space-vectors.js';
import type { LoadCase, Shell } from '../../../solvers/surface/index.js';
import type { Cases, Factors } from '../../shared/cards/cases.js';
import type { AskedPreload } from '../../shared/cards/preload.js';
import type { PatchPlan } from './patches.js';

export interface Watch {
  readonly name: string;
  readonly nodes: readonly number[];
  /** For each node, the normal of the wall that the place lies on. */
  readonly normals: readonly Vec[];
}

/** What depends on the fineness of the mesh. */
export interface Model {
  readonly shell: Shell;
  /** In a deck with cases, every load of them all, unfactored. */
  readonly loadCase: LoadCase;
  /** The loads of a sum of cases. */
  loadsOf(factors: Factors): LoadCase;
  readonly watches: readonly Watch[];
  readonly holes: readonly { readonly patch: PatchPlan; readonly part: number; readonly nodes: readonly number[] }[];
}

export interface Symmetry {
  /** The shell as it is held in each way of making some of its planes antisymmetric. */
  others(
    loadCase: LoadCase,
  ): (Pick<Model, 'shell' | 'loadCase'> & { readonly planes: readonly string[]; readonly at: Location })[];
  /** Of a narrow sector: the waves around z of which its shapes have a multiple. */
  readonly sector?: { readonly waves: number; readonly at: Location };
}

export interface Problem extends Model {
  readonly cases?: Cases;
  readonly symmetry: Symmetry;
  /** By a liquid's `source`. */
  readonly fluidCards: readonly Location[];
  readonly heading: Location;
  readonly points: readonly { readonly name: string; readonly at: Vec }[];
  /** Each analysis that is asked for, with the place of its card. */
  readonly statics?: { readonly at: Location; readonly steps: number; readonly large: boolean };
  readonly modes?: { readonly at: Location; readonly count: number };
  /** Only beside MODES. */
  readonly preload?: AskedPreload & { readonly large: boolean };
  readonly buckling?: { readonly at: Location; readonly count: number };
  readonly collapse?: { readonly at: Location };
  /** The model with twice the divisions, if that can be made. */
  refined(): Model | undefined;
}
