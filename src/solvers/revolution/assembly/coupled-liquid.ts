/**
 * A liquid's part in the equations of one family: the added mass BᵀG B, and for each sloshing mode an unknown ξ on a
 * spring and a dashpot to the wall (see liquid/flow.ts). Products go through the trace, which is far shorter than the
 * wetted wall's unknowns. Only a matrix that is to be factored is formed in full.
 */

import { type Family, meanSquare } from '../../../fem/fourier/family.js';
import type { SymmetricMatrix } from '../../../numerics/sparse/index.js';
import { addMultiple, dot, scale } from '../../../numerics/vectors.js';
import type { Flow, SloshingMode } from '../liquid/flow.js';
import type { Liquid } from '../model/structure.js';
import type { Wetting } from './wetting.js';

/** What multiplies each of the liquid's matrices in a sum of them. */
export interface LiquidTerms {
  readonly addedMass: number;
  readonly sloshingMass: number;
  readonly springs: number;
  readonly dashpots: number;
  readonly volume: number;
}

export const LIQUID_MASS: LiquidTerms = { addedMass: 1, sloshingMass: 1, springs: 0, dashpots: 0, volume: 0 };
export const LIQUID_STIFFNESS: LiquidTerms = { addedMass: 0, sloshingMass: 0, springs: 1, dashpots: 0, volume: 1 };

export class CoupledLiquid {
  readonly liquid: Liquid;
  /** The density times the mean square of the family. */
  readonly inertia: number;
  private readonly flux: Float64Array;
  private readonly trace: Float64Array;

  /**
   * @param first the unknown of its first sloshing mode
   * @param volumeStiffness the fall of pressure with a unit gain of volume in each radian
   */
  constructor(
    readonly family: Family,
    readonly flow: Flow,
    private readonly wetting: Wetting,
    readonly first: number,
    readonly volumeStiffness: number,
  ) {
    this.liquid = flow.potential.liquid;
    this.inertia = this.liquid.density * meanSquare(family);
    this.flux = new Float64Array(flow.potential.traceSize);
    this.trace = new Float64Array(flow.potential.traceSize);
  }

  /** The free unknowns that it couples. Those of the wall come first, in the order of the wetting. */
  unknownsBelow(size: number): Int32Array {
    const own = this.flow.modes.map((_, k) => this.first + k);
    return Int32Array.from([...this.wetting.unknowns.filter((unknown) => unknown < size), ...own]);
  }

  /** B x, of a vector whose unknowns start at `start`. The array is reused. */
  fluxOf(x: Float64Array, start = 0, size = x.length): Float64Array {
    const { unknowns, starts, places, fluxes } = this.wetting;
    const flux = this.flux.fill(0);
    for (let i = 0; i < unknowns.length && unknowns[i] < size; i++) {
      const value = x[start + unknowns[i]];
      for (let p = starts[i]; p < starts[i + 1]; p++) flux[places[p]] += fluxes[p] * value;
    }
    return flux;
  }

  /** Adds a multiple of the terms times x to the forces. Both may hold just `size` free unknowns, from `start` on. */
  addProduct(
    terms: LiquidTerms,
    factor: number,
    x: Float64Array,
    forces: Float64Array,
    start = 0,
    size = x.length,
  ): void {
    const { flow, inertia, trace } = this;
    const flux = this.fluxOf(x, start, size);
    if (terms.addedMass === 0) trace.fill(0);
    else scale(flow.impulsiveOf(flux, trace), terms.addedMass * inertia);
    for (let k = 0; k < flow.modes.length; k++) {
      const own = start + this.first + k;
      const spring = this.springOf(terms, k);
      const pull = spring && spring * (x[own] - dot(flow.modes[k].trace, flux));
      forces[own] += factor * (terms.sloshingMass * inertia * x[own] + pull);
      if (pull !== 0) addMultiple(trace, -pull, flow.modes[k].trace);
    }
    const { constant } = flow.potential;
    const volume = terms.volume * this.volumeStiffness;
    if (volume !== 0) addMultiple(trace, volume * dot(constant, flux), constant);
    this.addPressure(factor, trace, forces, start, size);
  }

  /** Adds a multiple of the mass times a motion that has this flux, with the surface held to the walls. */
  addInertiaOf(factor: number, flux: Float64Array, forces: Float64Array): void {
    const { flow, inertia } = this;
    this.addPressure(factor * inertia, flow.impulsiveOf(flux, this.trace), forces, 0, forces.length);
    for (const [k, { trace }] of flow.modes.entries()) forces[this.first + k] += factor * inertia * dot(trace, flux);
  }

  /** Twice the energy of the sloshing modes' springs, each times its weight. */
  twiceWaveEnergy(x: Float64Array, weightOf: (mode: SloshingMode) => number = () => 1): number {
    const flux = this.fluxOf(x);
    const energies = this.flow.modes.map(
      (mode, k) => weightOf(mode) * (mode.omega * (x[this.first + k] - dot(mode.trace, flux))) ** 2,
    );
    return this.inertia * energies.reduce((sum, energy) => sum + energy, 0);
  }

  /** Levels the surface for the wall's present shape. */
  settle(u: Float64Array): void {
    const flux = this.fluxOf(u);
    for (const [k, { trace }] of this.flow.modes.entries()) u[this.first + k] = dot(trace, flux);
  }

  addMatrix(terms: LiquidTerms, matrix: SymmetricMatrix): void {
    const { flow, wetting } = this;
    const { starts, places, fluxes } = wetting;
    const unknowns = this.unknownsBelow(matrix.pattern.size);
    const count = unknowns.length;
    const walls = count - flow.modes.length;
    const onTrace = this.onTrace(terms);
    const dense = new Float64Array(count * count);
    const addColumn = (row: number, trace: Float64Array, last: number): void => {
      for (let j = 0; j < last; j++) {
        let sum = 0;
        for (let p = starts[j]; p < starts[j + 1]; p++) sum += fluxes[p] * trace[places[p]];
        dense[row * count + j] = sum;
        dense[j * count + row] = sum;
      }
    };
    for (let i = 0; i < walls; i++) {
      const trace = this.trace.fill(0);
      for (let p = starts[i]; p < starts[i + 1]; p++) addMultiple(trace, fluxes[p], onTrace[places[p]]);
      addColumn(i, trace, i + 1);
    }
    for (const [k, { trace }] of flow.modes.entries()) {
      const spring = this.springOf(terms, k);
      addColumn(
        walls + k,
        trace.map((value) => -spring * value),
        walls,
      );
      dense[(walls + k) * (count + 1)] = spring + terms.sloshingMass * this.inertia;
    }
    matrix.addElement(unknowns, dense, count);
  }

  /** The wall's part of the terms, as a matrix on the fluxes. */
  private onTrace(terms: LiquidTerms): Float64Array[] {
    const { impulsive, modes, potential } = this.flow;
    return impulsive.map((own, i) => {
      const row = own.slice();
      scale(row, terms.addedMass * this.inertia);
      for (const [k, { trace }] of modes.entries()) addMultiple(row, this.springOf(terms, k) * trace[i], trace);
      addMultiple(row, terms.volume * this.volumeStiffness * potential.constant[i], potential.constant);
      return row;
    });
  }

  private springOf({ springs, dashpots }: LiquidTerms, k: number): number {
    const { omega, damping } = this.flow.modes[k];
    return this.inertia * omega * (springs * omega + 2 * dashpots * damping);
  }

  private addPressure(factor: number, trace: Float64Array, forces: Float64Array, start: number, size: number): void {
    const { unknowns, starts, places, fluxes } = this.wetting;
    for (let i = 0; i < unknowns.length && unknowns[i] < size; i++) {
      let sum = 0;
      for (let p = starts[i]; p < starts[i + 1]; p++) sum += fluxes[p] * trace[places[p]];
      forces[start + unknowns[i]] += factor * sum;
    }
  }
}
