import type { Schedule } from '../../../numerics/time/schedule.js';
import type { Scheme, StepperState } from '../../../numerics/time/stepper.js';
import type { Preload } from '../analyses/preload.js';
import type { Space } from '../assembly/space.js';
import type { Load, LoadCase } from '../model/load-case.js';
import type { Point } from '../model/structure.js';

export { type Schedule, stepCount } from '../../../numerics/time/schedule.js';
export type { Scheme } from '../../../numerics/time/stepper.js';

export interface Watch {
  readonly point: Point;
  readonly theta: number;
}

export interface SeismographState {
  /** For each kept time: the six base forces, then each watched place's relative acceleration along r, z and θ. */
  readonly kept: number[];
  /** Over every step: the largest size of each base force and of each member force, and the least bearing. */
  readonly basePeaks: Float64Array;
  readonly memberPeaks: Float64Array;
  /** The same on the shadow's grid. */
  readonly shadowPeaks: Float64Array;
  leastBearing: number;
  mostLifted: number;
  readonly liquid?: LiquidRecordState;
}

/** The arrays hold a liquid gauge's readings. */
export interface LiquidRecordState {
  /** The largest size of each over every step, and the same on the shadow's grid. */
  readonly peaks: Float64Array;
  readonly shadowPeaks: Float64Array;
  /** All of them at the time of the highest wave. */
  readonly crest: Float64Array;
  crestHeight: number;
  crestTime: number;
  /** A few of them for each kept time. */
  readonly kept: number[];
}

/** Reads more from a motion at every step. Its state goes into checkpoints. */
export interface Gauge {
  readonly state: SeismographState;
  observe(isKept: boolean): void;
  /** The error of the forces in columns, if there are any. */
  readonly memberError?: number;
}

export interface Gauged {
  readonly space: Space;
  readonly loadCase: LoadCase;
  readonly state: { readonly time: number; readonly stepper: StepperState };
  readonly excitation: { readonly factors: Float64Array };
  /** The displacements with which a liquid's vessel was sealed. */
  readonly sealedWith?: Float64Array;
  displacements(): Float64Array;
}

export interface TransientSettings {
  readonly gauge?: (motion: Gauged, shadow: Gauged) => Gauge;
  readonly scheme: Scheme;
  readonly schedule: Schedule;
  /** Results are kept every so many steps, and at the end. */
  readonly outputEvery: number;
  /** Rayleigh's damping is these multiples of the mass and of the linear stiffness. */
  readonly damping: { readonly mass: number; readonly stiffness: number };
  readonly watches: readonly Watch[];
  /** Fields at time 0, each given as the body load with the same components. */
  readonly offsets: readonly Load[];
  readonly velocities: readonly Load[];
  /** Whether the shell starts in equilibrium with the first values of the loads' histories. */
  readonly startsLoaded: boolean;
  readonly nonlinear: boolean;
  /** Of a linear history: the state that it is about. It stiffens the shell against all but the standing loads. */
  readonly preload?: Preload;
}
