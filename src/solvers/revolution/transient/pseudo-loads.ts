import { dot } from '../../../numerics/vectors.js';
import type { Space } from '../assembly/space.js';
import { CreatedEnergy } from '../deflection/created-energy.js';
import { LargeDeflection } from '../deflection/large-deflection.js';
import type { LoadCase } from '../model/load-case.js';
import type { Excitation } from './excitation.js';
import type { HarmonicMatrices } from './matrices.js';

/** A correction with this share of the motion's energy is the last. */
const SETTLED = 1e-11;
const MOST_ITERATIONS = 12;
/** The elastic matrices are far stiffer than a wall that flows, and shorter steps help little in its stiffest modes. */
const MOST_PLASTIC_ITERATIONS = 40;
/** Of the peak energy: what one step may create or destroy, and what all of them may create. */
const STEP_ENERGY = 1e-3;
const TOTAL_ENERGY = 1e-2;

export interface PseudoLoadState {
  /** At the last three steps. */
  readonly last: Float64Array;
  readonly beforeLast: Float64Array;
  readonly earliest: Float64Array;
  /** The deflected state at the last step, and the history of the inelastic sections if there are any. */
  readonly samples: Float64Array;
  readonly history: Float64Array | undefined;
  peakEnergy: number;
  createdEnergy: number;
  rotation: number;
}

/** Equilibrium within a step, by iterating on the nonlinear forces with the linear matrices and Aitken's relaxation. */
export class PseudoLoads {
  readonly large: LargeDeflection;
  readonly state: PseudoLoadState;
  iterations = 0;
  private readonly created: CreatedEnergy;
  private readonly u: Float64Array;
  private readonly assumed: Float64Array;
  private readonly residual: Float64Array;
  private readonly correction: Float64Array;
  private readonly lastResidual: Float64Array;
  private readonly lastCorrection: Float64Array;

  constructor(
    space: Space,
    loadCase: LoadCase,
    private readonly matrices: HarmonicMatrices,
    private readonly excitation: Excitation,
  ) {
    this.large = new LargeDeflection(space, loadCase);
    this.created = new CreatedEnergy(this.large);
    [this.u, this.assumed, this.residual, this.correction, this.lastResidual, this.lastCorrection] = Array.from(
      { length: 6 },
      () => space.vector(),
    );
    const [last, beforeLast, earliest] = [0, 1, 2].map(() => space.vector());
    const samples = this.large.state.values.slice();
    this.state = {
      last,
      beforeLast,
      earliest,
      samples,
      history: this.large.history,
      peakEnergy: 0,
      createdEnergy: 0,
      rotation: 0,
    };
  }

  /** Finds the forces of the initial state, which are then `state.last`. */
  start(u: Float64Array): void {
    this.evaluate(u, this.correction.fill(0));
    this.state.last.set(this.residual);
    this.state.beforeLast.set(this.residual);
    this.state.earliest.set(this.residual);
    this.state.samples.set(this.large.state.values);
    this.large.commit();
  }

  /**
   * Replaces the linear out-of-balance `d` by the increment from `u`, and tells whether the step can be believed.
   * @param strain twice the linear strain energy at the start of the step
   * @param ratio of this step's length to the last one's
   * @param share of the whole run that this step is
   */
  solve(d: Float64Array, u: Float64Array, strain: number, ratio: number, share: number): boolean {
    const { state, assumed, residual, correction, lastResidual, lastCorrection, matrices } = this;
    const { last, beforeLast, earliest } = state;
    // The first guess lies on a parabola through the last three steps, or on a line where the step has changed.
    const bend = Math.abs(ratio - 1) < 1e-6 ? 1 : 0;
    for (let i = 0; i < d.length; i++) {
      const change = last[i] - beforeLast[i];
      assumed[i] = last[i] + ratio * change + bend * (change - beforeLast[i] + earliest[i]);
      residual[i] = d[i] += assumed[i];
    }
    matrices.solve(d);
    const energy = Math.max(state.peakEnergy, (strain + Math.abs(dot(d, residual)) / 4) / 2);

    let relaxation = 1;
    const most = state.history ? MOST_PLASTIC_ITERATIONS : MOST_ITERATIONS;
    for (let iteration = 1, first = 0; iteration <= most; iteration++) {
      this.evaluate(u, d);
      for (let i = 0; i < d.length; i++) correction[i] = residual[i] -= assumed[i];
      matrices.solve(correction);
      const size = dot(correction, residual);
      if (iteration === 1) first = size;
      if (!(size <= 100 * first)) return false;
      const isSettled = size <= SETTLED * energy;
      if (isSettled) relaxation = 1;
      else if (iteration > 1) relaxation *= this.aitken();
      for (let i = 0; i < d.length; i++) {
        assumed[i] += relaxation * residual[i];
        d[i] += relaxation * correction[i];
      }
      this.iterations = iteration;
      if (isSettled) return this.conserves(energy, share);
      lastResidual.set(residual);
      lastCorrection.set(correction);
    }
    return false;
  }

  /**
   * Takes a step that was believed into the history.
   * @param end its displacements, if the scheme found its equilibrium at a later time
   */
  commit(end?: Float64Array): void {
    if (end) this.evaluate(end, this.correction.fill(0));
    this.large.commit();
  }

  private aitken(): number {
    const { residual, correction, lastResidual, lastCorrection } = this;
    let along = 0;
    let squared = 0;
    for (let i = 0; i < residual.length; i++) {
      along -= lastCorrection[i] * (residual[i] - lastResidual[i]);
      squared += (correction[i] - lastCorrection[i]) * (residual[i] - lastResidual[i]);
    }
    return along / squared;
  }

  /** Once the total is used up, steps may create no more than their share of one step's allowance. */
  private conserves(energy: number, share: number): boolean {
    const { state, large } = this;
    const created = this.created.since(state.samples);
    const isOverdrawn = state.createdEnergy + created > TOTAL_ENERGY * energy;
    if (Math.abs(created) > STEP_ENERGY * energy) return false;
    if (isOverdrawn && created > TOTAL_ENERGY * energy * share) return false;
    state.earliest.set(state.beforeLast);
    state.beforeLast.set(state.last);
    state.last.set(this.assumed);
    state.peakEnergy = energy;
    state.createdEnergy += created;
    state.rotation = Math.max(state.rotation, this.large.rotation);
    state.samples.set(large.state.values);
    return true;
  }

  /** Leaves the nonlinear forces on the free unknowns in `residual`. */
  private evaluate(start: Float64Array, d: Float64Array): void {
    const { u, residual, large, excitation } = this;
    for (let i = 0; i < u.length; i++) u[i] = start[i] + d[i];
    excitation.addSettlements(u);
    large.addPseudoLoads(u, excitation.factors, residual.fill(0));
    residual.fill(0, large.space.size);
  }
}
