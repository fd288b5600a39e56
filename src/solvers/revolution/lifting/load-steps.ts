/**
 * A path under load control. Lift-off does not wait for the load to grow: the contact of the smallest load is already
 * far from the bonded one, and the path has a corner wherever a place lets go. So arc length has no tangent to follow.
 */

import type { PathEnd, PathPoint } from '../../../numerics/path/index.js';
import type { LoadedShell } from '../nonlinear/loaded-shell.js';
import { settle } from './settle.js';

/** The shortest step, as a share of the full load. */
const SHORTEST = 1 / 128;

export interface Steps {
  readonly points: PathPoint[];
  readonly end: PathEnd;
}

/** From rest, or from the equilibrium at factor 0. A step that meets an unstable state is halved, so no snap is jumped. */
export function loadSteps(system: LoadedShell, stops: readonly number[], start?: PathPoint): Steps {
  const points: PathPoint[] = [];
  let last = start ?? { u: new Float64Array(system.size), factor: 0 };
  let stride = 1;
  for (const stop of stops) {
    while (last.factor < stop) {
      const factor = Math.min(stop, last.factor + stride);
      const { factorings } = system;
      const point = settle(system, last.u, factor);
      if (!point) {
        stride = (factor - last.factor) / 2;
        if (stride < SHORTEST) return { points, end: 'no-convergence' };
        continue;
      }
      points.push({ ...point, kind: factor === stop ? 'stop' : 'step' });
      system.commit(point);
      if (points.length > 1 && system.factorings - factorings < 8) stride *= 2;
      last = point;
    }
  }
  return { points, end: 'done' };
}
