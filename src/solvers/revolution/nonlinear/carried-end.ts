import { type PathPoint, pointAtFactor } from '../../../numerics/path/index.js';
import { embedded } from '../assembly/embedding.js';
import type { LoadedShell } from './loaded-shell.js';

/**
 * The end of a costly elastic path on a finer grid of the same mesh, by Newton's method from the coarser end. None if the
 * path has limit points, which must be compared too, or if the state that is found is not of the same kind.
 */
export function carriedEnd(
  { system, points }: { readonly system: LoadedShell; readonly points: readonly PathPoint[] },
  finer: LoadedShell,
): PathPoint | undefined {
  if (!system.isCostly || points.length < 2 || points.some(({ kind }) => kind === 'limit')) return undefined;
  const [before, last] = points
    .slice(-2)
    .map((point) => ({ ...point, u: embedded(system.space, point.u, finer.space).subarray(0, finer.size) }));
  const found = pointAtFactor(finer, before, last, last.factor);
  return found?.negative === last.negative ? { ...found, kind: 'stop' } : undefined;
}
