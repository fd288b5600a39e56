/** Follows the path of large rotations to its first limit point or bifurcation, whatever the factor. */

import { unlessFailed } from '../../../diagnostics/failure.js';
import { followPath, type PathPoint, pointBetween } from '../../../numerics/path/index.js';
import { dot, scale } from '../../../numerics/vectors.js';
import { heated, type State } from '../assembly/configuration.js';
import { Equations } from '../assembly/equations.js';
import type { LoadCase, Shell } from '../model/shell.js';
import { StaticStates } from '../results/static-states.js';
import { buckling, type Eigenmode, shapesOf } from './eigenmodes.js';
import { LoadedShell } from './loaded-shell.js';
import { linearStatics } from './statics.js';

export interface CollapseStep {
  readonly factor: number;
  /** The greatest of any node. */
  readonly displacement: number;
}

export interface Collapse {
  /** `beyond` if the strains outgrow the theory first, and `lost` if the path cannot go on. */
  readonly end: 'limit' | 'bifurcation' | 'beyond' | 'lost';
  readonly path: readonly CollapseStep[];
  /** The last that is clearly stable. */
  readonly state: State | undefined;
  /** Its value is the factor of collapse. */
  readonly mode?: Eigenmode;
  /** Under the held loads alone. */
  readonly start?: State;
}

/** The first stop, as a share of the classical factor or of that which moves the shell by its own size. */
const FIRST_STOP = { classical: 0.5, size: 0.05 };
const STRIDE = 1.5;
const MOST_STOPS = 60;
const MOST_STEPS = 200;
const MOST_STRAIN = 0.1;
/** Of a bifurcation's factor. */
const PRECISION = 1e-5;
const MOST_HALVINGS = 20;
const CLEARLY_BELOW = 0.99;

export function collapse(shell: Shell, loadCase: LoadCase, held?: LoadCase): Collapse {
  const equations = new Equations(shell);
  const first = firstStop(equations, loadCase);
  const system = new LoadedShell(equations, loadCase, held);
  const stateAt = ({ u, factor, corrections }: PathPoint): State =>
    heated({
      ...{ loadCase, held, factor, roundOff: corrections.at(-1) ?? 0 },
      ...system.rotations.snapshot(u, factor),
    });
  const origin = held && system.start();
  const start = origin && stateAt(origin);
  const stops = [0, ...Array.from({ length: MOST_STOPS }, (_, i) => first * STRIDE ** i)];
  const points = followPath(system, { stops, throughLimits: false, mostSteps: MOST_STEPS, start: origin });
  const path: CollapseStep[] = [];
  let before: PathPoint | undefined;
  const states: State[] = [];
  for (let next = points.next(); ; next = points.next()) {
    if (next.done) return { end: next.value === 'done' ? 'beyond' : 'lost', path, state: states.at(-1), start };
    const bifurcates = next.value.negative > 0;
    const point = before && bifurcates ? onsetBetween(system, before, next.value) : next.value;
    const here = stateAt(point);
    path.push({ factor: point.factor, displacement: greatestDisplacement(here.motion) });
    if (bifurcates || point.kind === 'limit') {
      const [mode] = shapesOf(equations, {
        values: Float64Array.of(point.factor),
        vectors: [nullVector(system, point)],
      });
      const state = states.findLast(({ factor }) => factor <= CLEARLY_BELOW * point.factor);
      return { end: bifurcates ? 'bifurcation' : 'limit', path, state, mode, start };
    }
    states.push(here);
    before = point;
    const isBeyond = point.kind === 'stop' && new StaticStates(shell, [here]).widespreadStrain() > MOST_STRAIN;
    if (isBeyond) return { end: 'beyond', path, state: here, start };
  }
}

function firstStop(equations: Equations, loadCase: LoadCase): number {
  const [linear] = linearStatics(equations, [loadCase]);
  const classical = unlessFailed(() => buckling(equations, linear, 1).modes[0]?.value) ?? Number.POSITIVE_INFINITY;
  const bySize = equations.shell.mesh.size / greatestDisplacement(linear.motion);
  const stop = Math.min(FIRST_STOP.classical * classical, FIRST_STOP.size * bySize);
  return Number.isFinite(stop) ? stop : 1;
}

function greatestDisplacement(motion: Float64Array): number {
  let most = 0;
  for (let i = 0; i < motion.length; i += 6) most = Math.max(most, Math.hypot(motion[i], motion[i + 1], motion[i + 2]));
  return most;
}

/** The first unstable point, by bisection. */
function onsetBetween(system: LoadedShell, stable: PathPoint, unstable: PathPoint): PathPoint {
  let below = stable;
  let above = unstable;
  for (let i = 0; i < MOST_HALVINGS && above.factor - below.factor > PRECISION * above.factor; i++) {
    const middle = pointBetween(system, below, above, 0.5);
    if (!middle) break;
    if (middle.negative > 0) above = middle;
    else below = middle;
  }
  return above;
}

/** The tangent is all but singular, so inverse iteration gives the mode. */
function nullVector(system: LoadedShell, { u, factor }: PathPoint): Float64Array {
  const { size, weights } = system;
  const tangent = system.linearize(u, factor, new Float64Array(size), new Float64Array(size));
  const vector = Float64Array.from(weights, (_, i) => Math.sin(i * i));
  for (let pass = 0; pass < 3; pass++) {
    for (let i = 0; i < size; i++) vector[i] *= weights[i] ** 2;
    tangent.solve(vector);
    scale(vector, 1 / Math.sqrt(dot(vector, vector)));
  }
  return vector;
}
