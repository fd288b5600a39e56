import { isotropicModuli } from '../../../materials/elasticity.js';
import { turnModuli } from '../../../materials/rotation.js';
import { atTemperature } from '../../../materials/temperature.js';
import { cosDegrees, sinDegrees } from '../model/geometry.js';
import { reduceModuli, type TabulatedModuli } from '../model/material.js';
import type { SolidModel } from '../model/model.js';

/** The material of one element at a time, at that element's temperature and angle. */
export class ElementLaw {
  /** The moduli on the material's axes. */
  moduli: TabulatedModuli;
  /** The same on the global axes: σ = C ε − β ΔT. */
  readonly C = new Float64Array(16);
  readonly beta = new Float64Array(4);
  /** ΔT, above the stress-free temperature. */
  rise = 0;
  density = 0;
  private readonly tables: TabulatedModuli[][];
  private readonly interpolated = { temperature: 0, ...isotropicModuli(1, 0, 0) };

  /** @param reduced false for the law in three dimensions, whatever the analysis */
  constructor(
    private readonly model: SolidModel,
    reduced = true,
  ) {
    this.moduli = this.interpolated;
    this.tables = model.materials.map(({ kind, moduli }) =>
      moduli.map((m) => (reduced ? reduceModuli(m, kind, model.analysis) : m)),
    );
  }

  /** @param axis the angle, in radians, of the first of the axes that `C` and `beta` are wanted on */
  select(element: number, temperature = this.model.elements.temperature[element], axis = 0): void {
    const { material } = this.model.elements;
    const angle = this.model.elements.angle[element] - (axis * 180) / Math.PI;
    this.moduli = atTemperature(this.tables[material[element]], temperature, this.interpolated);
    this.rise = temperature - this.model.referenceTemperature;
    this.density = this.model.materials[material[element]].density;
    turnModuli(this.moduli, 2, cosDegrees(angle), sinDegrees(angle), this.C, this.beta);
  }
}
