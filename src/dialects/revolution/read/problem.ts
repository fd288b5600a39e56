import type { Location } from '../../../diagnostics/diagnostic.js';
import type {
  ArcSupports,
  CapacityCurve,
  GroundMotion,
  LoadCase,
  Preload,
  RayleighRatios,
  Request,
  Shell,
  SnapRequest,
  SpectrumRequest,
  Swing,
  TransientSettings,
} from '../../../solvers/revolution/index.js';
import type { Cases, Loading } from '../../shared/cards/cases.js';
import type { Imperfections } from './imperfections.js';
import type { Method } from './read-method.js';
import type { Soil } from './read-soil.js';
import type { WatchedPlace } from './transient.js';

export type AskedSpectrum = SpectrumRequest & { readonly at: Location };

export interface Seismic {
  readonly motions: readonly GroundMotion[];
  readonly rayleigh?: RayleighRatios & { readonly at: Location };
  readonly spectrum?: AskedSpectrum;
  /** In a deck with cases, `spectrum` is the first of these. They go by their case's id, or '' before the first case. */
  readonly spectra?: ReadonlyMap<string, AskedSpectrum>;
  readonly soil?: Soil;
  /** The height that a liquid's waves may reach, if the deck gives it. */
  readonly freeboard?: number;
}

export interface AskedCollapse {
  readonly at: Location;
  /** Only if the deck gives one. */
  readonly tolerance?: number;
}

export type AskedCapacity = AskedCollapse & CapacityCurve;

export interface Problem {
  readonly shell: Shell;
  /** With `cases`, every load of the deck, unfactored: an analysis takes its own from `problemUnder`. */
  readonly loadCase: LoadCase;
  readonly cases?: Cases;
  /** Only if an analysis uses it. `lines` are those of its loads' cards, and `name` is that of their case. */
  readonly preload?: {
    readonly at: Location;
    readonly name: string;
    readonly shell: Shell;
    readonly loadCase: LoadCase;
    readonly lines: ReadonlySet<number | undefined>;
  };
  /** Its state, for the analyses that are about it. */
  readonly preloaded?: Preload;
  /** In place of `cases`: the case or combination whose loads these are. */
  readonly loading?: Loading;
  /** For its statics: the response to the spectra among its cases. */
  readonly swing?: Swing;
  /** The shell has them already, but for the buckling mode, which `withWorseSign` adds. */
  readonly imperfections?: Imperfections;
  /** For SHORE's statics: the same problem with its held loads marked, which the factor of first yield leaves alone. */
  readonly withHeld?: Problem;
  readonly request: Request;
  /** The request's angles as they were typed. */
  readonly degrees: readonly number[];
  readonly watches: readonly WatchedPlace[];
  readonly nonlinear: boolean;
  readonly seismic: Seismic;
  readonly method: Method;
  /** SUPPORTS that leave no gap. The shell has them as a FIX. */
  readonly closedSupports: readonly ArcSupports[];
  /** The cards of loads, rings, beds, columns and families of members. */
  readonly cardOf: ReadonlyMap<object, Location>;
  /** Each analysis that is asked for, with the place of its card. */
  readonly statics?: { readonly at: Location; readonly steps: number; readonly targets?: readonly number[] };
  readonly modes?: { readonly at: Location; readonly count: number };
  readonly buckling?: { readonly at: Location; readonly count: number };
  readonly collapse?: AskedCollapse;
  readonly capacity?: AskedCapacity;
  readonly transient?: {
    readonly at: Location;
    readonly settings: TransientSettings;
    readonly snap?: SnapRequest & { readonly at: Location };
    readonly dampingAt?: Location;
  };
}
