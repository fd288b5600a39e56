import { REPORTED } from '../results/quantities.js';
import type { HistoryRecord } from '../transient/record.js';
import type { Watch } from '../transient/settings.js';
import { AXES, type GroundMotion, groundPath } from './ground.js';
import type { Seismograph } from './seismograph.js';

/** For each kept time, a seismograph holds these forces on the ground, then three accelerations for each watch. */
const BASE_FORCES = 6;

/** A history as it is seen from outside the moving ground. Times are given by their index. */
export class GroundHistory {
  readonly times: Float64Array;
  private readonly paths: { axis: number; u: Float64Array; a: Float64Array }[];
  private readonly kept: readonly number[];
  private readonly width: number;

  constructor(
    motions: readonly GroundMotion[],
    private readonly watches: readonly Watch[],
    private readonly record: HistoryRecord,
    { state }: Seismograph,
  ) {
    this.times = Float64Array.from({ length: record.state.count }, (_, i) => record.state.rows[i * record.width]);
    this.paths = motions.map((motion) => ({ axis: AXES.indexOf(motion.axis), ...groundPath(motion, this.times) }));
    this.kept = state.kept;
    this.width = BASE_FORCES + 3 * watches.length;
  }

  baseForces(i: number): number[] {
    return this.kept.slice(i * this.width, i * this.width + BASE_FORCES);
  }

  groundPeak(part: 'u' | 'a'): number {
    const peaks = this.paths.map((path) => path[part].reduce((most, value) => Math.max(most, Math.abs(value)), 0));
    return Math.max(...peaks);
  }

  /** A watched place's displacements along r, z and θ, then its accelerations. */
  absoluteMotion(i: number, watch: number): number[] {
    const { record, kept } = this;
    const { theta } = this.watches[watch];
    const firstDisplacement = i * record.width + 1 + watch * REPORTED.length;
    const firstAcceleration = i * this.width + BASE_FORCES + 3 * watch;
    return [
      ...this.ground('u', i, theta).map((value, k) => value + record.state.rows[firstDisplacement + k]),
      ...this.ground('a', i, theta).map((value, k) => (i === 0 ? 0 : value + kept[firstAcceleration + k])),
    ];
  }

  private ground(part: 'u' | 'a', i: number, theta: number): number[] {
    const [x, y, z] = AXES.map((_, axis) =>
      this.paths.reduce((sum, path) => sum + (path.axis === axis ? path[part][i] : 0), 0),
    );
    return [x * Math.cos(theta) + y * Math.sin(theta), z, y * Math.cos(theta) - x * Math.sin(theta)];
  }
}
