/** First estimates of what modes about a preload leave out, each as a share of a mode's frequency. */

import { remembered } from '../../../collections/collections.js';
import { AXISYMMETRIC, type Family, meanSquare, shapeAt } from '../../../fem/fourier/family.js';
import type { Eigenmode } from '../analyses/eigenmodes.js';
import { highest, linearSeries } from '../analyses/harmonics.js';
import { type Preload, twiceEnergy } from '../analyses/preload.js';
import type { Request } from '../analyses/refinement.js';
import { StaticSolver } from '../analyses/static-solver.js';
import { modesOf } from '../analyses/vibration.js';
import { twiceStrainEnergy } from '../assembly/forces.js';
import type { Grid } from '../assembly/grid.js';
import type { Space } from '../assembly/space.js';
import { type SteadyModuli, steady } from '../assembly/steady-matrix.js';
import { F } from '../attachments/section-forces.js';
import { type IntegrationPoint, rowsAt } from '../element/integration-point.js';
import { ES, EST, ET, type Moduli, ODD_ROWS, ROWS, UR, UT, zeroModuli } from '../element/rows.js';
import { addGeometricStiffness } from '../element/tangent-moduli.js';
import { causeOf } from '../loads/intensity.js';
import { gradientAt } from '../loads/load-gradient.js';
import { inFull, type LoadCase } from '../model/load-case.js';
import { memberForcesOf } from '../results/member-forces.js';
import { visited } from '../results/recovery.js';
import { skewShare } from './load-effects.js';
import { eulerLoad, membersOf } from './member-limits.js';

/** A history is judged by the lowest modes of so many of its harmonics. */
const MOST_JUDGED = 4;

/** The lowest modes of a history's first harmonics. */
export function modesIn({ grid, families }: Space, preload: Preload): Eigenmode[] {
  const harmonics = [...new Set(families.map(({ n }) => n))].slice(0, MOST_JUDGED);
  return harmonics.flatMap((n) => modesOf(grid, n, 2, preload));
}

/**
 * Coriolis forces split a mode into two waves that travel around the ring, at ω ± 2Ω ∫ m ur ut (Bryan 1890). In
 * harmonic 0 they join breathing to torsion instead, which is of the second order: 2 (Ω / ω)² ∫ m (ur² + ut²).
 */
export function coriolisShare({ space, vector, value, harmonic }: Eigenmode, { loadCase }: Preload): number {
  const factors = inFull(loadCase);
  const rows = new Float64Array(ROWS);
  let first = 0;
  let second = 0;
  for (const element of space.grid.elements) {
    space.gather(element, vector);
    for (const ip of element.ips) {
      const { spin } = gradientAt(loadCase, ip, factors);
      const massTimesSpeed = Math.sqrt(Math.abs(spin) * ip.gravityMass[(ROWS + 1) * UR]);
      for (const [f, family] of space.families.entries()) {
        rowsAt(ip, family.n, space.fields[f], rows);
        const weight = ip.weight * meanSquare(family);
        first += 2 * weight * massTimesSpeed * rows[UR] * rows[UT];
        second += 2 * weight * spin * (rows[UR] ** 2 + rows[UT] ** 2);
      }
    }
  }
  return harmonic === 0 ? Math.abs(second) / value ** 2 : Math.abs(first) / value;
}

/** A bound on what the uneven part of the preload would do: as if its greatest forces stood all around the ring. */
export function unevenShares(modes: readonly Eigenmode[], { loadCase }: Preload, request: Request): number[] {
  const worstOn = remembered((grid: Grid) => worstUnevenModuli(grid, loadCase, request));
  return modes.map(({ space, vector, value }) => twiceEnergy(space, worstOn(space.grid), vector) / (2 * value ** 2));
}

function worstUnevenModuli(grid: Grid, loadCase: LoadCase, request: Request): SteadyModuli {
  const [series] = linearSeries(grid.shell, loadCase.loads.map(causeOf), { ...request, harmonics: undefined }, 0);
  const terms = new Map<IntegrationPoint, { family: Family; stresses: Float64Array }[]>();
  const solverOf = remembered((n: number) => new StaticSolver(grid, n));
  for (const family of series.families.filter(({ n }) => n > 0)) {
    const state = solverOf(family.n).solve(family, loadCase);
    for (const [ip, { stresses }] of visited(state, () => true, grid.elements)) {
      terms.set(ip, [...(terms.get(ip) ?? []), { family, stresses: stresses[0].slice() }]);
    }
  }
  const count = 8 * highest(series);
  const angles = Array.from({ length: count }, (_, k) => (2 * Math.PI * k) / count);
  const pointModuli = new Map<IntegrationPoint, Moduli>();
  for (const [ip, own] of terms) {
    const sizeAt = (row: number, theta: number): number =>
      Math.abs(
        own.reduce((sum, { family, stresses }) => sum + stresses[row] * shapeAt(family, ODD_ROWS[row], theta), 0),
      );
    const [Ns, Nt, Nst] = [ES, ET, EST].map((row) => Math.max(...angles.map((theta) => sizeAt(row, theta))));
    const moduli = zeroModuli();
    // Shear takes about as much from a short wave as this mean of the two compressions.
    addGeometricStiffness(moduli, ip, [Ns + Nst / 2, Nt + Nst / 2, 0], 0);
    pointModuli.set(ip, moduli);
  }
  return steady(pointModuli);
}

/** Torsion winds the waves round the shell. This is what a mode in one family alone, as a history has it, misses of that. */
export function torsionShare({ space, harmonic, number, value }: Eigenmode, preload: Preload): number {
  const families = preload.on(space.grid).prestress.families(harmonic);
  if (families.length === space.families.length) return 0;
  const wound = modesOf(space.grid, harmonic, number, preload, families).at(-1);
  return wound ? Math.abs(1 - wound.value / value) : 0;
}

/** What the part of a following pressure's stiffness that has no potential would do. */
export function flutterShare(mode: Eigenmode, { loadCase }: Preload): number {
  const energy = skewShare({ ...mode, value: 1 }, loadCase) * twiceStrainEnergy(mode.space, mode.vector);
  return energy / (2 * mode.value ** 2);
}

/** Columns are linear. Compression would take its share of Euler's load from the stiffness with which they bend. */
export function columnLoadShare({ space, vector, value }: Eigenmode, { loadCase }: Preload): number {
  const { grid } = space;
  const forces = memberForcesOf([new StaticSolver(grid, 0).solve(AXISYMMETRIC, loadCase)]);
  const lost = grid.shell.columns.map((columns, i) => {
    const compression = Math.max(0, ...membersOf(grid.shell, i, forces).map((member) => -member[F.axial]));
    return (compression / eulerLoad(columns)) * twiceStrainEnergy(space, vector, grid.attachedFor(columns));
  });
  return lost.reduce((sum, energy) => sum + energy, 0) / (2 * value ** 2);
}

/** The part of a mode's stiffness that comes from the change of shape, which its stresses leave out. */
export function deflectionShare({ space, vector, value }: Eigenmode, preload: Preload): number {
  const { added, prestress } = preload.on(space.grid);
  const byShape = twiceEnergy(space, added, vector) - twiceEnergy(space, steady(prestress.moduli(1)), vector);
  return Math.abs(byShape) / (2 * value ** 2);
}
