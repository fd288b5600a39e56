import type { Location } from '../../../diagnostics/diagnostic.js';
import type { LoadCase, Request, Shell, SnapRequest, TransientSettings } from '../../../solvers/revolution/index.js';
import type { Method } from './read-method.js';
import type { Seismic } from './read-seismic.js';
import type { WatchedPlace } from './transient.js';

export interface Problem {
  readonly shell: Shell;
  readonly loadCase: LoadCase;
  readonly request: Request;
  /** The request's angles as they were typed. */
  readonly degrees: readonly number[];
  readonly watches: readonly WatchedPlace[];
  readonly nonlinear: boolean;
  readonly seismic: Seismic;
  readonly method: Method;
  /** The cards of loads, rings, beds, columns and families of members. */
  readonly cardOf: ReadonlyMap<object, Location>;
  /** Each analysis that is asked for, with the place of its card. */
  readonly statics?: { readonly at: Location; readonly steps: number };
  readonly modes?: { readonly at: Location; readonly count: number };
  readonly buckling?: { readonly at: Location; readonly count: number };
  readonly transient?: {
    readonly at: Location;
    readonly settings: TransientSettings;
    readonly snap?: SnapRequest & { readonly at: Location };
    readonly dampingAt?: Location;
  };
}
