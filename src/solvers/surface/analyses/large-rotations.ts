import type { Standing } from '../../../diagnostics/already-buckled.js';
import { followPath, type PathEnd, type PathPoint } from '../../../numerics/path/index.js';
import { heated, type State } from '../assembly/configuration.js';
import { Equations } from '../assembly/equations.js';
import type { LoadCase, Shell } from '../model/shell.js';
import { LoadedShell } from './loaded-shell.js';

export interface Increment {
  readonly factor: number;
  readonly state: 'stable' | 'unstable' | 'limit';
  /** The tangents formed since the last increment, in steps that were cut too. */
  readonly iterations: number;
  /** Six numbers for each watched node. */
  readonly watched: Float64Array;
}

export interface Path {
  /** At the load steps that were asked for. If the path ends early, its last point follows them. */
  readonly states: readonly State[];
  readonly increments: readonly Increment[];
  /** The last point before any limit or bifurcation. */
  readonly lastStable: State | undefined;
  readonly end: PathEnd;
  /** Under the held loads alone. */
  readonly start?: State;
}

const MOST_STEPS = 500;

/** The state under a preload, which must be stable all the way there. */
export function deflectedState(shell: Shell, loadCase: LoadCase, standing: Standing = 'preload'): State {
  const system = systemOf(shell, loadCase, loadCase);
  const { u, corrections } = system.start(standing);
  return heated({ loadCase, factor: 1, ...system.rotations.snapshot(u, 0), roundOff: corrections.at(-1) ?? 0 });
}

function systemOf(shell: Shell, loadCase: LoadCase, held?: LoadCase): LoadedShell {
  const equations = new Equations(shell);
  equations.factorHeld(equations.stiffness());
  return new LoadedShell(equations, loadCase, held);
}

/**
 * Follows the path by arc length, past any limit of the load, until it reaches factor 1.
 * @param held loads that are applied first. Their state is the first increment, at factor 0
 */
export function largeRotations(
  shell: Shell,
  loadCase: LoadCase,
  steps: number,
  watched: readonly number[],
  progress?: (fraction: number) => void,
  held?: LoadCase,
): Path {
  const system = systemOf(shell, loadCase, held);
  const start = held && system.start();
  const stops = Array.from({ length: steps }, (_, i) => (i + 1) / steps);
  const [states, increments]: [State[], Increment[]] = [[], []];
  const path = followPath(system, { stops, throughLimits: true, mostSteps: MOST_STEPS, start });
  let last: State | undefined;
  let lastStable: State | undefined;
  let isStable = true;
  let heldState: State | undefined;
  const first: IteratorResult<PathPoint, PathEnd> = start ? { value: start } : path.next();
  for (let next = first; ; next = path.next()) {
    if (next.done) {
      if (last && last !== states.at(-1)) states.push(last);
      return { states, increments, lastStable, end: next.value, start: heldState };
    }
    const { u, factor, kind, negative, corrections } = next.value;
    last = heated({
      loadCase,
      held,
      factor,
      ...system.rotations.snapshot(u, factor),
      roundOff: corrections.at(-1) ?? 0,
    });
    if (next.value === start) heldState = last;
    const { motion } = last;
    increments.push({
      factor,
      state: kind === 'limit' ? 'limit' : negative > 0 ? 'unstable' : 'stable',
      iterations: system.iterations,
      watched: new Float64Array(6 * watched.length).map((_, i) => motion[6 * watched[Math.floor(i / 6)] + (i % 6)]),
    });
    isStable &&= increments.at(-1)?.state === 'stable';
    if (isStable) lastStable = last;
    system.iterations = 0;
    if (kind === 'stop') states.push(last);
    progress?.(Math.max(0, Math.min(1, factor)));
  }
}
