import { AnalysisFailure } from '../../../diagnostics/failure.js';
import { inBrief } from '../../../diagnostics/numbers.js';
import { Stepper, type StepperState } from '../../../numerics/time/stepper.js';
import { addMultiple } from '../../../numerics/vectors.js';
import { addProduct } from '../assembly/forces.js';
import type { Space } from '../assembly/space.js';
import { liquidsIn } from '../assembly/wet-space.js';
import { loadVector } from '../loads/load-vector.js';
import { STANDING } from '../model/history.js';
import type { LoadCase } from '../model/load-case.js';
import { HOPELESS_ROTATION } from '../nonlinear/statics.js';
import { Excitation } from './excitation.js';
import { HarmonicMatrices, type SharedMatrices } from './matrices.js';
import { type PseudoLoadState, PseudoLoads } from './pseudo-loads.js';
import type { TransientSettings } from './settings.js';
import { preloaded } from './static-start.js';
import { startWet } from './wet-start.js';

const MOST_HALVINGS = 12;
/** After this many quick steps in a row, a step that was cut is doubled. */
const CALM_STEPS = 64;
const QUICK_ITERATIONS = 3;

export interface MotionState {
  time: number;
  /** How often each step of the schedule must be halved for equilibrium to be found. */
  halvings: number;
  calmSteps: number;
  readonly stepper: StepperState;
  readonly pseudoLoads?: PseudoLoadState;
}

/** The motion of a shell on one grid, under `scale` times a case's loads. */
export class Motion {
  readonly state: MotionState;
  readonly excitation: Excitation;
  readonly pseudoLoads: PseudoLoads | undefined;
  readonly sealedWith: Float64Array | undefined;
  private readonly matrices: HarmonicMatrices;
  private readonly stepper: Stepper;
  private readonly forces: Float64Array;
  private readonly work: Float64Array;

  constructor(
    readonly space: Space,
    readonly loadCase: LoadCase,
    private readonly settings: TransientSettings,
    /** Halvings over and above those that it needs. */
    private readonly extraHalvings = 0,
    /** Of the loads and the initial velocities. */
    private readonly scale = 1,
    shared?: SharedMatrices,
  ) {
    const { damping, preload } = settings;
    this.matrices = new HarmonicMatrices(space, damping.stiffness, preload, damping.mass, shared);
    this.excitation = new Excitation(space, loadCase, this.matrices, scale);
    this.stepper = new Stepper(settings.scheme, space.length);
    this.pseudoLoads = settings.nonlinear
      ? new PseudoLoads(space, loadCase, this.matrices, this.excitation)
      : undefined;
    [this.forces, this.work] = [space.vector(), space.vector()];
    const parts = { stepper: this.stepper.state, pseudoLoads: this.pseudoLoads?.state };
    this.state = { time: 0, halvings: 0, calmSteps: 0, ...parts };
    if (liquidsIn(space).length === 0) this.setInitialState();
    else this.sealedWith = startWet(space, loadCase, settings, this.excitation, this.state);
    this.excitation.set(0);
    this.pseudoLoads?.start(this.stepper.state.u);
  }

  /** The displacements now, and `excitation.factors` to go with them. The array is reused. */
  displacements(): Float64Array {
    this.work.set(this.stepper.state.u);
    this.excitation.set(this.state.time, this.stepper.state.dt, 0);
    this.excitation.addSettlements(this.work);
    return this.work;
  }

  /** Takes one step of the schedule, halved at least so often, and more if need be. */
  advanceTo(end: number, least = 0): void {
    const { state } = this;
    const start = state.time;
    for (let done = 0; done < 1; ) {
      const halvings = Math.max(state.halvings, least);
      const part = 1 / (1 << (halvings + this.extraHalvings));
      if (!this.step(part * (end - start))) {
        if (halvings === MOST_HALVINGS) this.fail(`a step cut to 1/${2 ** MOST_HALVINGS} finds no equilibrium`);
        state.halvings = halvings + 1;
        state.calmSteps = 0;
        continue;
      }
      done += part;
      state.time = done === 1 ? end : start + done * (end - start);
      if (!this.pseudoLoads) continue;
      const { iterations, state: reached } = this.pseudoLoads;
      if (reached.rotation > HOPELESS_ROTATION) this.fail('the rotations have left the theory far behind');
      state.calmSteps = iterations <= QUICK_ITERATIONS ? state.calmSteps + 1 : 0;
      if (state.calmSteps < CALM_STEPS || state.halvings === 0 || done % (2 * part) !== 0) continue;
      state.halvings--;
      state.calmSteps = 0;
    }
  }

  private fail(cause: string): never {
    const hint = 'the shell may have collapsed; otherwise shorten the time step';
    throw new AnalysisFailure('no-convergence', `at time ${inBrief(this.state.time)} ${cause}`, hint);
  }

  private step(dt: number): boolean {
    const { stepper, matrices, forces, work, pseudoLoads } = this;
    const { mass, stiffness } = this.settings.damping;
    const { u, dt: lastDt } = stepper.state;
    stepper.begin(dt);
    matrices.factor(1 + stiffness * stepper.viscosity, stepper.inertia + mass * stepper.viscosity, stepper.viscosity);
    if (lastDt === 0) this.findAcceleration(dt);

    const { aKnown, vKnown } = stepper;
    this.excitation.set(this.state.time, dt, stepper.reach);
    this.excitation.addForces(forces.fill(0), stiffness);
    for (let i = 0; i < work.length; i++) work[i] = aKnown[i] + mass * vKnown[i];
    matrices.subtract('M', work, forces);
    for (let i = 0; i < work.length; i++) work[i] = u[i] + stiffness * vKnown[i];
    matrices.subtract('C', vKnown, forces);
    const strain = matrices.subtract('K', work, forces);
    forces.fill(0, this.space.size);
    if (!pseudoLoads) matrices.solve(forces);
    else if (!pseudoLoads.solve(forces, u, strain, lastDt && dt / lastDt, dt / this.settings.schedule.end))
      return false;
    const overreaches = stepper.reach !== 1;
    stepper.accept(forces);
    if (!pseudoLoads?.state.history) return true;
    if (overreaches) this.excitation.set(this.state.time, dt, 1);
    pseudoLoads.commit(overreaches ? stepper.state.u : undefined);
    return true;
  }

  /**
   * The first acceleration comes from the step's own matrix, not from the mass alone. For modes that the step resolves
   * the two agree to second order; those that it cannot resolve, and those without mass, are not set ringing.
   */
  private findAcceleration(dt: number): void {
    const { stepper, matrices, work } = this;
    const { mass, stiffness } = this.settings.damping;
    const { u, v, a } = stepper.state;
    this.excitation.set(0);
    this.excitation.addForces(a.fill(0), 0);
    if (this.pseudoLoads) addMultiple(a, 1, this.pseudoLoads.state.last);
    for (let i = 0; i < work.length; i++) work[i] = mass * v[i];
    matrices.subtract('M', work, a);
    for (let i = 0; i < work.length; i++) work[i] = u[i] + stiffness * v[i];
    matrices.subtract('K', work, a);
    matrices.subtract('C', v, a);
    matrices.solve(a.fill(0, this.space.size));
    for (let i = 0; i < a.length; i++) a[i] *= stepper.inertia;
    stepper.begin(dt);
  }

  private setInitialState(): void {
    const { space, settings, excitation, matrices } = this;
    const { u, v } = this.stepper.state;
    const standing = Float64Array.from(this.loadCase.loads, ({ history }) => (history === STANDING ? 1 : 0));
    if (settings.startsLoaded) {
      excitation.set(-Number.MIN_VALUE);
      const factors = excitation.factors.map((factor, i) => (standing[i] ? 0 : factor));
      const loaded = preloaded(space, this.loadCase, factors, settings);
      u.set(loaded.u);
      if (loaded.nonlinear?.history) this.pseudoLoads?.state.history?.set(loaded.nonlinear.history);
      excitation.addSettlements(u, -1, STANDING);
      u.fill(0, space.size);
    }
    if (settings.preload && standing.includes(1)) {
      const atRest = preloaded(space, this.loadCase, standing, { nonlinear: false }).u;
      const stiffening = space.vector();
      addProduct(space, settings.preload.on(space.grid).added, 1, atRest, stiffening);
      excitation.stand(atRest, stiffening);
      addMultiple(u, 1, atRest.fill(0, space.size));
    }
    for (const [field, loads] of [[u, settings.offsets] as const, [v, settings.velocities] as const]) {
      if (loads.length === 0) continue;
      const nearest = loadVector(space, loads, 'massPoints').fill(0, space.size);
      matrices.factor(0, 1);
      matrices.solve(nearest);
      addMultiple(field, field === v ? this.scale : 1, nearest);
    }
  }
}
