import { dot } from '../../../numerics/vectors.js';
import { liquidsIn } from '../assembly/wet-space.js';
import { waveAt } from '../liquid/flow.js';
import { groundAccelerationOf } from '../model/acceleration.js';
import type { Liquid } from '../model/structure.js';
import type { Gauged, LiquidRecordState } from '../transient/settings.js';
import { AXIS_FAMILIES } from './ground.js';
import { LIQUID_PARTS, LiquidGauge, type LiquidReadings, TANK_FORCES } from './liquid-gauge.js';

/** Reads the liquids of one motion as it stands. */
class MotionGauge {
  private readonly gauge: LiquidGauge;
  /** For each axis, the ground's acceleration that each load stands for. */
  private readonly byLoad: readonly Float64Array[];
  private readonly ground = new Float64Array(3);
  private readonly velocity: Float64Array;
  private readonly acceleration: Float64Array;

  constructor(
    private readonly motion: Gauged,
    readings: LiquidReadings,
    private readonly massDamping: number,
  ) {
    const { space, loadCase } = motion;
    this.gauge = new LiquidGauge(space, readings, Number.POSITIVE_INFINITY, motion.sealedWith);
    this.byLoad = AXIS_FAMILIES.map((family) =>
      Float64Array.from(loadCase.loads, (load) => groundAccelerationOf(load, family)),
    );
    this.velocity = space.vector();
    this.acceleration = space.vector();
  }

  /** What the damping in proportion to mass acts on: all but the sloshing modes. The array is reused. */
  dampedVelocity(): Float64Array {
    this.velocity.set(this.motion.state.stepper.v);
    for (const { first, flow } of liquidsIn(this.motion.space)) this.velocity.fill(0, first, first + flow.modes.length);
    return this.velocity;
  }

  /** That damping counts with the inertia, as it does in the base forces. */
  read(): Float64Array {
    const { motion, ground, acceleration } = this;
    const u = motion.displacements();
    const { factors } = motion.excitation;
    const { a } = motion.state.stepper;
    const v = this.dampedVelocity();
    for (let i = 0; i < a.length; i++) acceleration[i] = a[i] + this.massDamping * v[i];
    for (let axis = 0; axis < ground.length; axis++) {
      ground[axis] = 0;
      for (let i = 0; i < factors.length; i++) ground[axis] += factors[i] * this.byLoad[axis][i];
    }
    return this.gauge.read(u, acceleration, ground);
  }
}

/** Follows the liquids through a history. */
export class LiquidRecorder {
  readonly state: LiquidRecordState;
  readonly own: MotionGauge;
  private readonly shadow: MotionGauge;
  /** The readings that are kept: the tank's whole forces, then each liquid's outermost wave at θ = 0. */
  readonly keptReadings: readonly number[];

  constructor(
    private readonly motion: Gauged,
    shadow: Gauged,
    readonly readings: LiquidReadings,
    massDamping: number,
  ) {
    this.own = new MotionGauge(motion, readings, massDamping);
    this.shadow = new MotionGauge(shadow, readings, massDamping);
    const [peaks, shadowPeaks, crest] = [0, 1, 2].map(() => new Float64Array(readings.size));
    this.state = { peaks, shadowPeaks, crest, crestHeight: 0, crestTime: 0, kept: [] };
    const forces = Array.from({ length: TANK_FORCES }, (_, k) => LIQUID_PARTS.length * k + 2);
    const radius = ({ side, s }: (typeof readings.waves)[number]): number => side.curve.at(s).r;
    const outermost = [...new Set(readings.waves.map(({ liquid }) => liquid))].map((liquid) =>
      readings.waves
        .filter((spot) => spot.liquid === liquid)
        .reduce((far, spot) => (radius(spot) > radius(far) ? spot : far)),
    );
    this.keptReadings = [...forces, ...outermost.map(({ start }) => start)];
  }

  /** How high a liquid's longest wave would swing if the shaking stopped now. */
  swingOf(liquid: Liquid): number {
    const { u, v } = this.motion.state.stepper;
    const sways = liquidsIn(this.motion.space).filter((own) => own.liquid === liquid && own.family.n === 1);
    const swings = sways.flatMap((own) =>
      own.flow.modes.slice(0, 1).flatMap(({ omega, trace }) => {
        const [stretch, rate] = [u, v].map((x) => x[own.first] - dot(trace, own.fluxOf(x)));
        const rise = (omega ** 2 * Math.hypot(stretch, rate / omega)) / liquid.gravity;
        const spots = this.readings.shortWaves.filter((spot) => spot.liquid === liquid);
        return spots.map(({ side, s }) => rise * Math.abs(waveAt(own.flow, 0, side, s)));
      }),
    );
    return Math.max(0, ...swings);
  }

  /** @param carries 0 while the scheme has no acceleration yet */
  observe(isKept: boolean, carries: number): void {
    const { state } = this;
    const values = this.own.read();
    // A checkpoint cannot hold -0.
    if (isKept) for (const at of this.keptReadings) state.kept.push(carries * values[at] || 0);
    if (carries === 0) return;
    const others = this.shadow.read();
    for (let i = 0; i < values.length; i++) {
      state.peaks[i] = Math.max(state.peaks[i], Math.abs(values[i]));
      state.shadowPeaks[i] = Math.max(state.shadowPeaks[i], Math.abs(others[i]));
    }
    let height = 0;
    for (let i = this.readings.waves.at(0)?.start ?? values.length; i < values.length; i++)
      height = Math.max(height, values[i]);
    if (height <= state.crestHeight) return;
    state.crestHeight = height;
    state.crestTime = this.motion.state.time;
    state.crest.set(values);
  }
}
