/** Whether the deflection before buckling, which a classical analysis leaves out, brings buckling on much sooner. */

import { AnalysisFailure, resultOrFailure } from '../../../diagnostics/failure.js';
import { AXISYMMETRIC } from '../../../fem/fourier/family.js';
import { followPath } from '../../../numerics/path/index.js';
import type { HarmonicRange } from '../analyses/harmonic-sweep.js';
import { Prestress } from '../analyses/prestress.js';
import { Grid } from '../assembly/grid.js';
import { Space } from '../assembly/space.js';
import type { LoadCase } from '../model/load-case.js';
import { HarmonicStability } from '../stability/harmonic-stability.js';
import { LoadedShell } from './loaded-shell.js';

const DEGREE = 4;

/** Whether the nonlinear path has passed a limit point or a bifurcation in these harmonics by this factor. */
export function bucklesBy(grid: Grid, loadCase: LoadCase, factor: number, range: HarmonicRange): boolean {
  const system = new LoadedShell(new Space(roughened(grid), [AXISYMMETRIC]), loadCase);
  const start = resultOrFailure(() => system.start());
  if (start instanceof AnalysisFailure) return start.code === 'already-buckled';
  for (const point of followPath(system, { stops: [factor], throughLimits: false, mostSteps: 60, start })) {
    if (point.kind === 'limit' || point.negative > 0) return range.first === 0;
    if (point.kind !== 'stop') continue;
    const prestress = new Prestress(system.equilibrium(point));
    const waves = { ...range, first: Math.max(1, range.first) };
    const stability = new HarmonicStability(system.space.grid, prestress.twists);
    return !stability.unstableHarmonics(system.axisymmetricTangent(point), prestress.moduli(1), waves).next().done;
  }
  return false;
}

/** The same elements with a low degree, which is enough to tell a large effect from a small one. */
export function roughened({ shell, elements }: Grid): Grid {
  const mesh = new Map(shell.segments.map((segment) => [segment, [0]]));
  for (const { segment, start, length } of elements) mesh.get(segment)?.push(start + length);
  return new Grid(shell, mesh, { degree: DEGREE, split: 1 }, true);
}
