/** The moduli of a state that varies around the ring: their mean, and a Fourier series of the rest. */

import { type Circle, periodicCircleOf } from '../../../fem/fourier/circle.js';
import { type Family, familiesOf, meanSquare } from '../../../fem/fourier/family.js';
import type { DeflectedState } from '../element/deflected-state.js';
import type { IntegrationPoint, PointModuli } from '../element/integration-point.js';
import { type Moduli, ODD_ROWS, ROWS, zeroModuli } from '../element/rows.js';
import type { PointStates } from './sampled-state.js';

/** Equal angles through one period of a state, whose highest harmonic they can hold. */
export class Sampling {
  /** The cosines and sines of the period's multiples. */
  readonly families: readonly Family[];
  readonly circle: Circle;

  /** @param least angles, if more are wanted than the harmonics need */
  constructor(
    readonly period: number,
    readonly harmonic: number,
    least = 0,
  ) {
    const waves = Math.floor(harmonic / period);
    this.families = Array.from({ length: waves + 1 }, (_, i) => familiesOf(i * period)).flat();
    const count = 2 ** Math.ceil(Math.log2(Math.max(4, least, 2 * waves + 1)));
    this.circle = periodicCircleOf(this.families, period, count);
  }
}

/** Adds the moduli of a state at its angle k. */
export type AddModuli = (moduli: Moduli, ip: IntegrationPoint, state: DeflectedState, k: number) => void;

/** What an integration point's moduli have over and above their mean. */
export interface Variation {
  /** Places in the upper triangle of the moduli, and their amplitudes by place and then by family. */
  readonly places: readonly number[];
  readonly amplitudes: Float64Array;
}

const ROUND_OFF = 1e-14;
const UPPER = Int32Array.from(zeroModuli().keys()).filter((at) => at % ROWS >= Math.floor(at / ROWS));

export class UnevenModuli {
  /** They couple no two families. */
  readonly means = new Map<IntegrationPoint, Moduli>();
  readonly variations = new Map<IntegrationPoint, Variation>();

  /**
   * @param states at the sampling's angles
   * @param even further moduli, which are the same all round
   */
  constructor(
    readonly sampling: Sampling,
    states: PointStates,
    add: AddModuli,
    even: PointModuli = new Map(),
  ) {
    for (const [ip, moduli] of even) this.means.set(ip, moduli.slice());
    const byAngle = sampling.circle.angles.map(zeroModuli);
    for (const [ip, state] of states) {
      for (let k = 0; k < byAngle.length; k++) add(byAngle[k].fill(0), ip, state, k);
      this.enter(ip, byAngle);
    }
  }

  private enter(ip: IntegrationPoint, byAngle: readonly Moduli[]): void {
    const { families, circle } = this.sampling;
    const count = byAngle.length;
    const width = families.length;
    const places = usedPlaces(byAngle);
    const samples = new Float64Array(places.length * count);
    for (let e = 0; e < places.length; e++) {
      for (let k = 0; k < count; k++) samples[e * count + k] = byAngle[k][places[e]];
    }
    const amplitudes = new Float64Array(places.length * width);
    circle.analyse(Array(places.length).fill(false), samples, amplitudes);
    for (let at = 0; at < amplitudes.length; at++) amplitudes[at] /= meanSquare(families[at % width]);
    const mean = this.means.get(ip) ?? zeroModuli();
    for (const [e, at] of places.entries()) {
      const row = Math.floor(at / ROWS);
      const column = at % ROWS;
      // A mean between an even row and an odd one joins cosines to sines, so it is in no family's own matrix.
      if (ODD_ROWS[row] !== ODD_ROWS[column]) continue;
      mean[at] += amplitudes[e * width];
      mean[ROWS * column + row] = mean[at];
      amplitudes[e * width] = 0;
    }
    this.means.set(ip, mean);
    const noise = ROUND_OFF * samples.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    if (amplitudes.some((value) => Math.abs(value) > noise)) this.variations.set(ip, { places, amplitudes });
  }
}

export function usedPlaces(all: readonly Moduli[]): number[] {
  const isUsed = new Uint8Array(UPPER.length);
  for (const moduli of all) {
    for (let e = 0; e < UPPER.length; e++) if (moduli[UPPER[e]] !== 0) isUsed[e] = 1;
  }
  const places: number[] = [];
  for (let e = 0; e < UPPER.length; e++) if (isUsed[e]) places.push(UPPER[e]);
  return places;
}
