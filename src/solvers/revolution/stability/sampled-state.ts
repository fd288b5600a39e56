/**
 * The forces, rotations and pressures of a deflected state, carried to other grids and angles. A buckle needs shorter
 * elements and more harmonics than the state that causes it.
 */

import { legendreValues } from '../../../numerics/legendre.js';
import type { Grid } from '../assembly/grid.js';
import { SIGNALS } from '../deflection/batch.js';
import type { LargeDeflection } from '../deflection/large-deflection.js';
import { samplesByPoint } from '../deflection/tangent.js';
import type { IntegrationPoint } from '../element/integration-point.js';
import { type Moduli, zeroModuli } from '../element/rows.js';
import { addGradientStiffness, gradientAt, hasGradient } from '../loads/load-gradient.js';
import type { LoadCase } from '../model/load-case.js';

/** For each wall and ring, its signals by signal and then by angle. */
export type Samples = ReadonlyMap<IntegrationPoint, Float64Array>;

export class SampledState {
  readonly grid: Grid;
  /** They span one period of the state. */
  readonly angles: readonly number[];
  /** How often the state repeats around the ring, and the highest harmonic that its samples can hold. */
  readonly period: number;
  readonly harmonic: number;
  readonly samples: Samples;
  private readonly loadCase: LoadCase;
  private readonly factors: Float64Array;

  /** Copies the state of the latest pass. */
  constructor(large: LargeDeflection) {
    this.grid = large.space.grid;
    this.loadCase = large.loadCase;
    this.factors = large.movingLoads.factors.slice();
    this.angles = large.circle.angles;
    const count = this.angles.length;
    this.period = count > 1 ? Math.round((2 * Math.PI) / (count * this.angles[1])) : 1;
    this.harmonic = this.period * Math.floor(count / 2);
    this.samples = new Map(Array.from(samplesByPoint(large), ([ip, samples]) => [ip, samples.slice()]));
  }

  get isUniform(): boolean {
    return this.angles.length === 1;
  }

  /** At the integration points of another grid of the same shell. */
  on(grid: Grid, angles = this.angles): Samples {
    const weights = angles === this.angles ? undefined : this.weightsAround(angles);
    const carried = new Map<IntegrationPoint, Float64Array>();
    for (const ip of grid.elements.flatMap(({ ips }) => ips)) {
      const samples = ip.wall ? this.alongMeridian(ip) : this.ofRing(ip);
      if (samples) carried.set(ip, weights ? resampled(samples, weights, angles.length) : samples);
    }
    return carried;
  }

  /** Adds the stiffness of the fluids and spin to each integration point's moduli, on any grid of the same shell. */
  withMovingLoads(
    { elements }: Grid,
    pointModuli = new Map<IntegrationPoint, Moduli>(),
  ): Map<IntegrationPoint, Moduli> {
    if (!hasGradient(this.loadCase)) return pointModuli;
    for (const ip of elements.flatMap(({ ips }) => ips)) {
      const moduli = pointModuli.get(ip) ?? zeroModuli();
      addGradientStiffness(moduli, ip, gradientAt(this.loadCase, ip, this.factors, { fluid: 0, spin: 0 }));
      pointModuli.set(ip, moduli);
    }
    return pointModuli;
  }

  private ofRing({ ring }: IntegrationPoint): Float64Array | undefined {
    if (!ring) return undefined;
    for (const [ip, samples] of this.samples) if (ip.ring === ring) return samples;
    return undefined;
  }

  /** Projected as resultants are, which removes the ripple that equilibrium cannot see. */
  private alongMeridian(ip: IntegrationPoint): Float64Array {
    const { degree, rule } = this.grid;
    const { element, x } = this.grid.locate(ip);
    const here = legendreValues(degree - 1, x);
    const result = new Float64Array(SIGNALS * this.angles.length);
    for (const [i, point] of rule.points.entries()) {
      const there = legendreValues(degree - 1, point);
      let weight = 0;
      for (let k = 0; k < degree; k++) weight += (k + 0.5) * here[k] * there[k] * rule.weights[i];
      const samples = this.samples.get(element.ips[i]);
      for (let at = 0; samples && at < result.length; at++) result[at] += weight * samples[at];
    }
    return result;
  }

  /** Trigonometric interpolation, by new angle and then by old. */
  private weightsAround(angles: readonly number[]): Float64Array {
    const count = this.angles.length;
    const weight = (apart: number): number => {
      const half = (this.period * apart) / 2;
      if (Math.abs(Math.sin(half)) < 1e-9) return 1;
      return Math.sin(count * half) / (count * (count % 2 === 0 ? Math.tan(half) : Math.sin(half)));
    };
    return Float64Array.from(angles.flatMap((angle) => this.angles.map((known) => weight(angle - known))));
  }
}

function resampled(samples: Float64Array, weights: Float64Array, count: number): Float64Array {
  const known = samples.length / SIGNALS;
  const result = new Float64Array(SIGNALS * count);
  for (let signal = 0; signal < SIGNALS; signal++) {
    for (let k = 0; k < count; k++) {
      let sum = 0;
      for (let j = 0; j < known; j++) sum += weights[k * known + j] * samples[signal * known + j];
      result[signal * count + k] = sum;
    }
  }
  return result;
}
