import { shapeAt } from '../../../fem/fourier/family.js';
import { dot } from '../../../numerics/vectors.js';
import type { Space } from '../assembly/space.js';
import { addRowForces } from '../element/integration-point.js';
import { ODD_ROWS, ROWS, UR, UT, UZ } from '../element/rows.js';
import { BEARING_ANGLES, BearingGauge } from '../results/bearing.js';
import { MemberGauge, memberForceChange } from '../results/member-forces.js';
import type { Gauge, Gauged, SeismographState, TransientSettings, Watch } from '../transient/settings.js';
import { baseResultant, inertiaSums } from './ground.js';
import type { LiquidReadings } from './liquid-gauge.js';
import { LiquidRecorder } from './liquid-recorder.js';

/** Follows what an earthquake does to the structure as a whole. The base forces are what it puts on the ground. */
export class Seismograph implements Gauge {
  readonly state: SeismographState;
  readonly liquid: LiquidRecorder | undefined;
  private readonly inertia: Float64Array[];
  private readonly applied: number[][];
  private readonly accelerometers: Float64Array[];
  private readonly members: MemberGauge;
  private readonly shadowMembers: MemberGauge;
  private readonly footing: BearingGauge | undefined;
  private readonly memberForces: Float64Array;
  private readonly bearing = new Float64Array(BEARING_ANGLES.length);

  constructor(
    private readonly motion: Gauged,
    private readonly shadow: Gauged,
    private readonly settings: TransientSettings,
    readings?: LiquidReadings,
  ) {
    const { space } = motion;
    const { shell } = space.grid;
    this.inertia = inertiaSums(space);
    this.applied = motion.loadCase.loads.map((load) => baseResultant(space, [load]));
    this.accelerometers = settings.watches.flatMap((watch) => [UR, UZ, UT].map((row) => reading(space, watch, row)));
    this.members = new MemberGauge(space, motion.loadCase);
    this.shadowMembers = new MemberGauge(shadow.space, shadow.loadCase);
    this.footing = shell.footing && new BearingGauge(space, shell.footing);
    this.memberForces = new Float64Array(this.members.size);
    const [basePeaks, memberPeaks] = [new Float64Array(6), new Float64Array(this.members.size)];
    const shadowPeaks = memberPeaks.slice();
    this.liquid = readings && new LiquidRecorder(motion, shadow, readings, settings.damping.mass);
    const bearing = { leastBearing: Number.MAX_VALUE, mostLifted: 0 };
    this.state = { kept: [], basePeaks, memberPeaks, shadowPeaks, ...bearing, liquid: this.liquid?.state };
  }

  get memberError(): number | undefined {
    const { shadowPeaks, memberPeaks } = this.state;
    return memberPeaks.length > 0
      ? memberForceChange(this.motion.space.grid.shell, shadowPeaks, memberPeaks)
      : undefined;
  }

  observe(isKept: boolean): void {
    const { motion, state, settings } = this;
    const u = motion.displacements();
    const { factors } = motion.excitation;
    const { v, a } = motion.state.stepper;
    // At time 0 the schemes have no acceleration yet, and a shell at rest carries nothing.
    const carries = Number(motion.state.time > 0 || settings.startsLoaded);
    const damped = this.liquid?.own.dampedVelocity() ?? v;
    for (let c = 0; c < 6; c++) {
      let force = -dot(this.inertia[c], a) - settings.damping.mass * dot(this.inertia[c], damped);
      for (let i = 0; i < factors.length; i++) force += factors[i] * this.applied[i][c];
      state.basePeaks[c] = Math.max(state.basePeaks[c], carries * Math.abs(force));
      // A checkpoint cannot hold -0.
      if (isKept) state.kept.push(carries * force || 0);
    }
    for (let i = 0; isKept && i < this.accelerometers.length; i++) state.kept.push(dot(this.accelerometers[i], a));
    if (carries) this.observeBearing(u, v);
    this.liquid?.observe(isKept, carries);
    if (this.members.size === 0) return;
    this.observeMembers(motion, this.members, state.memberPeaks);
    this.observeMembers(this.shadow, this.shadowMembers, state.shadowPeaks);
  }

  private observeMembers(motion: Gauged, members: MemberGauge, peaks: Float64Array): void {
    const { memberForces } = this;
    members.add(motion.displacements(), motion.excitation.factors, memberForces.fill(0));
    for (let i = 0; i < peaks.length; i++) peaks[i] = Math.max(peaks[i], Math.abs(memberForces[i]));
  }

  private observeBearing(u: Float64Array, v: Float64Array): void {
    const { footing, bearing, state } = this;
    if (!footing) return;
    footing.add(u, 'springs', bearing.fill(0));
    footing.add(v, 'dashpots', bearing);
    let pulling = 0;
    for (let k = 0; k < bearing.length; k++) {
      state.leastBearing = Math.min(state.leastBearing, bearing[k]);
      pulling += Number(bearing[k] < 0);
    }
    state.mostLifted = Math.max(state.mostLifted, pulling / bearing.length);
  }
}

/** The vector whose product with a motion is one of its components at a watched place. */
function reading(space: Space, { point, theta }: Watch, row: number): Float64Array {
  const vector = space.vector();
  for (const piece of space.grid.pieces) {
    const ip = piece.ips.find((candidate) => candidate.point === point);
    if (!ip) continue;
    for (const [f, family] of space.families.entries()) {
      const unit = new Float64Array(ROWS).fill(shapeAt(family, ODD_ROWS[row], theta), row, row + 1);
      addRowForces(ip, family.n, unit, space.forces[f]);
    }
    space.scatter(piece, vector);
  }
  return vector;
}
