/** The membrane forces and the following pressure of a linear solution, sampled around the ring. */

import { groupBy } from '../../../collections/collections.js';
import type { Family } from '../../../fem/fourier/family.js';
import { linearSeries } from '../analyses/harmonics.js';
import { StaticSolver } from '../analyses/static-solver.js';
import type { Grid } from '../assembly/grid.js';
import { DeflectedState } from '../element/deflected-state.js';
import type { IntegrationPoint, PointModuli } from '../element/integration-point.js';
import { ES, EST, KS, KST, KT, type Moduli, WS, WT, zeroModuli } from '../element/rows.js';
import { addGeometricStiffness } from '../element/tangent-moduli.js';
import { causeOf } from '../loads/intensity.js';
import { addGradientStiffness, gradientAt, hasGradient } from '../loads/load-gradient.js';
import { inFull, type LoadCase } from '../model/load-case.js';
import type { Shell } from '../model/structure.js';
import { type Equilibrium, type State, visited } from '../results/recovery.js';
import type { PointStates } from '../stability/sampled-state.js';
import { type AddModuli, type Sampling, UnevenModuli } from '../stability/uneven-moduli.js';
import { ColumnStress } from './column-stress.js';

export const addStressStiffness: AddModuli = (moduli, ip, { Ns, Nt, Nst, pressure }, k) =>
  addGeometricStiffness(moduli, ip, [Ns[k], Nt[k], Nst[k]], pressure[k]);

/** Those that the loads hold, up to a last harmonic. */
export function loadedFamilies(shell: Shell, { loads }: LoadCase, last: number): readonly Family[] {
  const request = { tolerance: 0, stations: [], angles: [], harmonics: { first: 0, last } };
  return linearSeries(shell, loads.map(causeOf), request, last)[0].families;
}

/** The linear solutions of some cases in these families, by case. Each harmonic is factored once. */
export function linearParts(grid: Grid, families: readonly Family[], cases: readonly LoadCase[]): Equilibrium[][] {
  const parts = cases.map((): Equilibrium[] => []);
  for (const [n, own] of groupBy(families, (family) => family.n)) {
    const solver = new StaticSolver(grid, n);
    for (const [i, loadCase] of cases.entries()) parts[i].push(...own.map((family) => solver.solve(family, loadCase)));
  }
  return parts;
}

export class LinearStress {
  /** Their rotations are left at zero, as classical buckling has them. */
  readonly states = new Map<IntegrationPoint, DeflectedState>();
  /** The stiffness of fluids and spin. */
  readonly gradients: PointModuli;
  readonly columns: ColumnStress | undefined;
  /** Bounds of the strain at a face, and of the wall's slope over √(t/r). */
  readonly strain: number;
  readonly slope: number;

  /** @param parts of one case on one grid, which add up to the whole; their families must be among the sampling's */
  constructor(
    readonly sampling: Sampling,
    parts: readonly State[],
    private readonly sense: 1 | -1 = 1,
  ) {
    const { families, circle } = sampling;
    const [{ space, loadCase }] = parts;
    const sums = new Map<IntegrationPoint, { amplitudes: DeflectedState; bending: number; slope: number }>();
    for (const part of parts) {
      const places = part.space.families.map(({ n, sine }) =>
        families.findIndex((own) => own.n === n && own.sine === sine),
      );
      for (const [ip, recovery] of visited(part, isStressed, space.grid.elements)) {
        const sum = sums.get(ip) ?? { amplitudes: new DeflectedState(1, families.length), bending: 0, slope: 0 };
        for (const [f, at] of places.entries()) {
          const rows = recovery.rows[f];
          for (let row = ES; row <= EST; row++) sum.amplitudes.forces[row][at] += sense * recovery.stresses[f][row];
          sum.amplitudes.pressure[at] += sense * recovery.loading.pressure[f];
          sum.bending += Math.hypot(rows[KS], rows[KT], rows[KST]);
          sum.slope += Math.hypot(rows[WS], rows[WT]);
        }
        sums.set(ip, sum);
      }
    }
    let strain = 0;
    let steepest = 0;
    for (const [ip, { amplitudes, bending, slope }] of sums) {
      const state = new DeflectedState(1, circle.angles.length);
      circle.synthesize(DeflectedState.parities(ip), amplitudes.values, state.values);
      this.states.set(ip, state);
      if (!ip.wall) continue;
      const { thickness, stiffness } = ip.wall;
      strain = Math.max(strain, (2 * largestForce(state)) / (stiffness[0] + stiffness[7]) + (thickness / 2) * bending);
      steepest = Math.max(steepest, slope * Math.sqrt(ip.r / thickness));
    }
    this.columns = space.grid.shell.columns.length > 0 ? new ColumnStress(parts, sense) : undefined;
    this.strain = Math.max(strain, this.columns?.strain ?? 0);
    this.slope = steepest;
    this.gradients = this.gradientsOn(space.grid, loadCase);
  }

  moduli(): UnevenModuli {
    return new UnevenModuli(this.sampling, this.states, addStressStiffness, this.gradients);
  }

  /** The states times a factor, on top of held ones of the same sampling. */
  statesAt(factor: number, held?: LinearStress): PointStates {
    const states = new Map<IntegrationPoint, DeflectedState>();
    for (const [ip, { values, count }] of this.states) {
      const state = new DeflectedState(1, count);
      const before = held?.states.get(ip)?.values;
      for (let i = 0; i < values.length; i++) state.values[i] = factor * values[i] + (before ? before[i] : 0);
      states.set(ip, state);
    }
    return states;
  }

  private gradientsOn({ elements }: Grid, loadCase: LoadCase): PointModuli {
    const gradients = new Map<IntegrationPoint, Moduli>();
    for (const ip of hasGradient(loadCase) ? elements.flatMap(({ ips }) => ips) : []) {
      const moduli = zeroModuli();
      addGradientStiffness(moduli, ip, gradientAt(loadCase, ip, inFull(loadCase)), this.sense);
      gradients.set(ip, moduli);
    }
    return gradients;
  }
}

function isStressed({ wall, ring }: IntegrationPoint): boolean {
  return wall !== undefined || ring !== undefined;
}

function largestForce({ Ns, Nt, Nst, count }: DeflectedState): number {
  let square = 0;
  for (let k = 0; k < count; k++) square = Math.max(square, Ns[k] ** 2 + Nt[k] ** 2 + Nst[k] ** 2);
  return Math.sqrt(square);
}
