/**
 * A long wall needs an element for every buckling wave only if it buckles far from its edges. As a rule it fails at one,
 * and between them it is a plain membrane. So the path is followed on a mesh that has the waves' elements near edges
 * alone, and its end is then tested on the whole mesh.
 */

import { HIGHEST_HARMONIC } from '../../../fem/fourier/pattern.js';
import type { PathPoint } from '../../../numerics/path/index.js';
import { Prestress } from '../analyses/prestress.js';
import type { Request } from '../analyses/refinement.js';
import { Grid, type Mesh } from '../assembly/grid.js';
import { pinnedStiffness } from '../assembly/rigid-motions.js';
import type { DeflectedState } from '../element/deflected-state.js';
import { type IntegrationPoint, moduliPlus } from '../element/integration-point.js';
import type { Moduli } from '../element/rows.js';
import { addDeflectedStiffness, addGeometricStiffness } from '../element/tangent-moduli.js';
import type { LoadedShell } from '../nonlinear/loaded-shell.js';
import { worstForces } from '../stability/envelope.js';
import { HarmonicStability } from '../stability/harmonic-stability.js';
import { SampledState } from '../stability/sampled-state.js';

/** With a wave in each element, degree 6 may leave a factor 0.5% too high. */
const TEST_DEGREE = 8;

export function elementCount(mesh: Mesh): number {
  return [...mesh.values()].reduce((sum, bounds) => sum + bounds.length - 1, 0);
}

/**
 * Those bounds of the waves' mesh that lie nearest to the plain one's, or within `reach` elements of where the two are
 * equally fine. A greater reach keeps all that a lesser does.
 */
export function nearEdges(waves: Mesh, plain: Mesh, reach: number): Mesh {
  return new Map(
    [...waves].map(([segment, bounds]) => {
      const needed = new Set(plain.get(segment)?.map((s) => nearestIndex(bounds, s)));
      const edges = [0, bounds.length - 1, ...[...needed].filter((i) => needed.has(i - 1) && needed.has(i + 1))];
      return [segment, bounds.filter((_, i) => needed.has(i) || edges.some((edge) => Math.abs(i - edge) <= reach))];
    }),
  );
}

function nearestIndex(bounds: readonly number[], s: number): number {
  return bounds.reduce((best, bound, i) => (Math.abs(bound - s) < Math.abs(bounds[best] - s) ? i : best), 0);
}

export function joined(a: Mesh, b: Mesh): Mesh {
  return new Map(
    [...a].map(([segment, bounds]) => [
      segment,
      [...new Set([...bounds, ...(b.get(segment) ?? [])])].sort((s, t) => s - t),
    ]),
  );
}

/** Whether a zone that has yielded holds an element longer than the waves', which the test would take for elastic. */
function yieldsBetweenEdges({ large, space }: LoadedShell, waves: Mesh): boolean {
  return space.grid.elements.some(
    ({ segment, start, length, ips }) =>
      waves.get(segment)?.some((s) => s > start && s < start + length * (1 - 1e-9)) &&
      ips.some((ip) => large.inelastic?.hasYielded(ip)),
  );
}

/**
 * Whether a point of the path is stable on the waves' mesh too, in every harmonic that is searched, but for half of the
 * tolerance. The moduli are elastic: what has yielded has been judged on the path's own mesh.
 */
export function isStableOn(
  waves: Mesh,
  system: LoadedShell,
  point: PathPoint,
  { harmonics, tolerance }: Request,
): boolean {
  const prestress = new Prestress(system.equilibrium(point));
  if (yieldsBetweenEdges(system, waves)) return false;
  const state = new SampledState(system.large);
  const grid = new Grid(state.grid.shell, waves, { degree: TEST_DEGREE, split: 1 });
  const states = state.on(grid);
  const deflected = state.moduliOn(grid, (moduli, ip, at) => addDeflectedStiffness(moduli, ip, at, 0), states);
  const tangent = moduliPlus(pinnedStiffness(grid), deflected, 1 - tolerance / 2);
  const stability = new HarmonicStability(grid, prestress.twists);
  if (stability.negatives(0, tangent) > 0) return false;
  const range = { first: Math.max(1, harmonics?.first ?? 1), last: harmonics?.last ?? HIGHEST_HARMONIC };
  const compression = state.moduliOn(grid, addCompression, states);
  return stability.unstableHarmonics(tangent, compression, range, prestress.highestHarmonic(1)).next().done === true;
}

/** A sweep's margin may multiply no tension. */
function addCompression(moduli: Moduli, ip: IntegrationPoint, state: DeflectedState): void {
  addGeometricStiffness(
    moduli,
    ip,
    worstForces(ip, state, false).map((force) => Math.min(0, force)),
    0,
  );
}
