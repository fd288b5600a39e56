import { interpolateModuli, isotropicModuli, reduceModuli, turnModuli } from '../model/material.js';
import type { SolidModel } from '../model/model.js';
import type { Moduli } from '../model/moduli.js';

/** The material of one element at a time, at that element's temperature and angle. */
export class ElementLaw {
  /** Reduced moduli on the material's axes. */
  moduli: Moduli;
  /** The same on the global axes: σ = C ε − β ΔT. */
  readonly C = new Float64Array(16);
  readonly beta = new Float64Array(4);
  /** ΔT, above the stress-free temperature. */
  rise = 0;
  density = 0;
  private readonly tables: Moduli[][];
  private readonly interpolated = isotropicModuli(1, 0, 0);

  constructor(private readonly model: SolidModel) {
    this.moduli = this.interpolated;
    this.tables = model.materials.map(({ kind, moduli }) => moduli.map((m) => reduceModuli(m, kind, model.analysis)));
  }

  select(element: number): void {
    const { material, temperature, angle } = this.model.elements;
    this.moduli = interpolateModuli(this.tables[material[element]], temperature[element], this.interpolated);
    this.rise = temperature[element] - this.model.referenceTemperature;
    this.density = this.model.materials[material[element]].density;
    turnModuli(this.moduli, angle[element], this.C, this.beta);
  }
}
