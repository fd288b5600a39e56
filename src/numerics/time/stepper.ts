/**
 * Implicit schemes for M a + C v + f(u) = p: the trapezoidal rule (Newmark 1959), Wilson's θ = 1.4 (Bathe and Wilson
 * 1973) and Houbolt's (1950). All are of second order. Each writes the acceleration and the velocity at the time of
 * equilibrium in the increment d of the displacement, as a = inertia × d + aKnown and v = viscosity × d + vKnown.
 */

export type Scheme = 'NEWMARK' | 'WILSON' | 'HOUBOLT';

const WILSON_THETA = 1.4;

/** All that one step hands to the next. */
export interface StepperState {
  readonly u: Float64Array;
  readonly v: Float64Array;
  readonly a: Float64Array;
  /** The last two increments, and how many steps in a row have had the length `dt`. */
  readonly last: Float64Array;
  readonly beforeLast: Float64Array;
  equalSteps: number;
  dt: number;
}

export class Stepper {
  readonly state: StepperState;
  readonly aKnown: Float64Array;
  readonly vKnown: Float64Array;
  inertia = 0;
  viscosity = 0;
  /** Equilibrium holds this many steps ahead. */
  readonly reach: number;
  private dt = 0;

  constructor(
    private readonly scheme: Scheme,
    size: number,
  ) {
    const zero = (): Float64Array => new Float64Array(size);
    this.state = { u: zero(), v: zero(), a: zero(), last: zero(), beforeLast: zero(), equalSteps: 0, dt: 0 };
    this.aKnown = zero();
    this.vKnown = zero();
    this.reach = scheme === 'WILSON' ? WILSON_THETA : 1;
  }

  /** Prepares a step. The state stays as it is until `accept`, so the step may be tried again with another length. */
  begin(length: number): void {
    const { v, a, last, beforeLast, equalSteps } = this.state;
    // Differences of times carry round-off, which must not count as a change of step.
    const isSame = Math.abs(length - this.state.dt) < 1e-7 * length;
    const dt = isSame ? this.state.dt : length;
    this.dt = dt;
    if (this.scheme === 'WILSON') {
      const span = WILSON_THETA * dt;
      this.predict(6 / span ** 2, 3 / span, v, a, -6 / span, -2, -2, -span / 2);
    } else if (this.scheme === 'HOUBOLT' && isSame && equalSteps >= 2) {
      const square = dt ** 2;
      this.predict(2 / square, 11 / (6 * dt), last, beforeLast, -3 / square, 1 / square, -7 / (6 * dt), 1 / (3 * dt));
    } else {
      // Houbolt's scheme needs two equal steps behind it, which the trapezoidal rule supplies.
      this.predict(4 / dt ** 2, 2 / dt, v, a, -4 / dt, -1, -1, 0);
    }
  }

  accept(d: Float64Array): void {
    const { state, dt, inertia, viscosity, aKnown, vKnown } = this;
    const { u, v, a, last, beforeLast } = state;
    const isWilson = this.scheme === 'WILSON';
    for (let i = 0; i < u.length; i++) {
      const reached = inertia * d[i] + aKnown[i];
      const acceleration = isWilson ? a[i] + (reached - a[i]) / WILSON_THETA : reached;
      beforeLast[i] = last[i];
      last[i] = isWilson ? dt * (v[i] + (dt * (2 * a[i] + acceleration)) / 6) : d[i];
      u[i] += last[i];
      v[i] = isWilson ? v[i] + (dt * (a[i] + acceleration)) / 2 : viscosity * d[i] + vKnown[i];
      a[i] = acceleration;
    }
    state.equalSteps = dt === state.dt ? state.equalSteps + 1 : 1;
    state.dt = dt;
  }

  private predict(
    inertia: number,
    viscosity: number,
    x: Float64Array,
    y: Float64Array,
    ax: number,
    ay: number,
    vx: number,
    vy: number,
  ): void {
    const { aKnown, vKnown } = this;
    this.inertia = inertia;
    this.viscosity = viscosity;
    for (let i = 0; i < x.length; i++) {
      aKnown[i] = ax * x[i] + ay * y[i];
      vKnown[i] = vx * x[i] + vy * y[i];
    }
  }
}
