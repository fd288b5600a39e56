/**
 * What a state that varies around the ring adds to the stiffness. It couples the families, but is never formed: the rows
 * are sampled around the ring, so a product costs about as much as there are families.
 */

import type { Circle } from '../../../fem/fourier/circle.js';
import type { Space } from '../assembly/space.js';
import { addRowForces, type IntegrationPoint, rowsAt } from '../element/integration-point.js';
import { type Moduli, ODD_ROWS, ROWS, zeroModuli } from '../element/rows.js';
import { addDeflectedStiffness } from '../element/tangent-moduli.js';
import type { PointStates } from './sampled-state.js';

/** What an integration point's moduli have over and above their mean. */
interface Variation {
  /** The places in the moduli that vary, and their values by place and then by angle. */
  readonly places: Int32Array;
  readonly values: Float64Array;
  /** For the rows up to the last that is used. */
  readonly isOdd: readonly boolean[];
}

export class CoupledStiffness {
  /** The mean of the moduli around the ring, which couples no two harmonics. */
  readonly means = new Map<IntegrationPoint, Moduli>();
  private readonly variations = new Map<IntegrationPoint, Variation>();
  private readonly rows = new Float64Array(ROWS);
  private readonly amplitudes: Float64Array;
  private readonly strains: Float64Array;
  private readonly stresses: Float64Array;

  constructor(
    readonly space: Space,
    private readonly circle: Circle,
    states: PointStates,
  ) {
    const count = circle.angles.length;
    this.amplitudes = new Float64Array(ROWS * space.families.length);
    this.strains = new Float64Array(ROWS * count);
    this.stresses = new Float64Array(ROWS * count);
    const byAngle = circle.angles.map(zeroModuli);
    for (const [ip, state] of states) {
      for (const [k, moduli] of byAngle.entries()) addDeflectedStiffness(moduli.fill(0), ip, state, k);
      this.enter(ip, byAngle);
    }
  }

  /** Adds to y the product with x of all that the means leave out of each family's own matrix. */
  addVariation(x: Float64Array, y: Float64Array): void {
    const { space } = this;
    for (const element of space.grid.elements) {
      space.gather(element, x);
      for (const ip of element.ips) {
        const variation = this.variations.get(ip);
        if (variation) this.addPoint(ip, variation);
      }
      space.scatter(element, y);
    }
  }

  private enter(ip: IntegrationPoint, byAngle: readonly Moduli[]): void {
    const count = byAngle.length;
    const mean = zeroModuli();
    const isUsed = new Uint8Array(mean.length);
    for (const moduli of byAngle) {
      for (let at = 0; at < mean.length; at++) {
        if (moduli[at] === 0) continue;
        mean[at] += moduli[at] / count;
        isUsed[at] = 1;
      }
    }
    const places = Int32Array.from(mean.keys()).filter((at) => isUsed[at] === 1);
    const values = new Float64Array(places.length * count);
    for (const [e, at] of places.entries()) {
      // A mean between an even row and an odd one joins cosines to sines, so it is in no family's own matrix.
      if (ODD_ROWS[Math.floor(at / ROWS)] !== ODD_ROWS[at % ROWS]) mean[at] = 0;
      for (let k = 0; k < count; k++) values[e * count + k] = byAngle[k][at] - mean[at];
    }
    this.means.set(ip, mean);
    if (places.length === 0) return;
    const isOdd = ODD_ROWS.slice(0, Math.floor(places[places.length - 1] / ROWS) + 1);
    this.variations.set(ip, { places, values, isOdd });
  }

  private addPoint(ip: IntegrationPoint, { places, values, isOdd }: Variation): void {
    const { space, circle, rows, amplitudes, strains, stresses } = this;
    const { families } = space;
    const width = families.length;
    const count = circle.angles.length;
    const used = isOdd.length;
    for (let f = 0; f < width; f++) {
      rowsAt(ip, families[f].n, space.fields[f], rows, used);
      for (let row = 0; row < used; row++) amplitudes[row * width + f] = rows[row];
    }
    circle.synthesize(isOdd, amplitudes, strains);
    stresses.fill(0);
    for (let e = 0; e < places.length; e++) {
      const row = Math.floor(places[e] / ROWS) * count;
      const column = (places[e] % ROWS) * count;
      for (let k = 0; k < count; k++) stresses[row + k] += values[e * count + k] * strains[column + k];
    }
    circle.analyse(isOdd, stresses, amplitudes);
    for (let f = 0; f < width; f++) {
      for (let row = 0; row < used; row++) rows[row] = amplitudes[row * width + f];
      addRowForces(ip, families[f].n, rows, space.forces[f], used);
    }
  }
}
