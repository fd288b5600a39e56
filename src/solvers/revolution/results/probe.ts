import { basisAt } from '../../../fem/bases/hermite.js';
import { shapeAt } from '../../../fem/fourier/family.js';
import { legendreValues } from '../../../numerics/legendre.js';
import type { Element, Grid } from '../assembly/grid.js';
import type { CurvePoint } from '../geometry/curve.js';
import type { Place } from '../model/structure.js';
import { isSmoothPole, symmetrize } from './pole.js';
import { IS_ODD, Q, QUANTITIES } from './quantities.js';
import type { ResultField } from './recovery.js';

/** The geometry of a place, with the ends exactly where the deck has them. */
export function geometryAt({ segment, s }: Place): CurvePoint {
  const end = s <= 0 ? segment.from : s >= segment.curve.length ? segment.to : undefined;
  return end ? { ...segment.curve.at(s), r: end.r, z: end.z } : segment.curve.at(s);
}

const amplitudes = new Float64Array(QUANTITIES.length);

/** Reads the fields of one grid at one place. */
export class Probe {
  readonly element: Element;
  readonly geometry: CurvePoint;
  private readonly basis: Float64Array;
  private readonly legendre: Float64Array;
  private readonly isPole: boolean;

  constructor(
    grid: Grid,
    readonly place: Place,
  ) {
    const { element, x } = grid.locate(place);
    this.element = element;
    this.geometry = geometryAt(place);
    this.basis = basisAt(grid.degree, x, element.length, element.base);
    this.legendre = legendreValues(grid.degree - 1, x);
    this.isPole = isSmoothPole(grid.shell, place);
  }

  /** Every quantity's amplitude. The array is reused. */
  read(field: ResultField): Float64Array {
    const { legendre } = this;
    const coefficients = field.coefficients[this.element.index];
    if (coefficients) this.readDisplacements(coefficients);
    const series = field.series[this.element.index];
    for (let quantity = coefficients ? Q.ns : 0, at = 0; quantity < amplitudes.length; quantity++) {
      let value = 0;
      for (let k = 0; k < legendre.length; k++) value += series[at++] * legendre[k];
      amplitudes[quantity] = value;
    }
    if (this.isPole) symmetrize(amplitudes, field.family.n, Math.sign(this.geometry.tr));
    return amplitudes;
  }

  /** Writes every quantity at each angle in turn, from `start` on. */
  sum(fields: readonly ResultField[], angles: readonly number[], values: Float64Array, start = 0): void {
    values.fill(0, start, start + angles.length * amplitudes.length);
    for (let f = 0; f < fields.length; f++) {
      this.read(fields[f]);
      for (let a = 0, at = start; a < angles.length; a++) {
        const even = shapeAt(fields[f].family, false, angles[a]);
        const odd = shapeAt(fields[f].family, true, angles[a]);
        for (let i = 0; i < amplitudes.length; i++) values[at++] += amplitudes[i] * (IS_ODD[i] ? odd : even);
      }
    }
  }

  private readDisplacements(coefficients: Float64Array): void {
    const { tr, tz } = this.geometry;
    for (let i = Q.ur; i <= Q.ut; i++) amplitudes[i] = this.jet(coefficients, i, 0);
    amplitudes[Q.un] = tz * amplitudes[Q.ur] - tr * amplitudes[Q.uz];
    const shear = coefficients.length > this.basis.length ? this.jet(coefficients, 3, 0) : 0;
    amplitudes[Q.rotation] = shear - tz * this.jet(coefficients, 0, 1) + tr * this.jet(coefficients, 1, 1);
  }

  private jet(coefficients: Float64Array, field: number, order: number): number {
    const { basis } = this;
    let value = 0;
    for (let k = order, at = (field * basis.length) / 3; k < basis.length; k += 3)
      value += basis[k] * coefficients[at++];
    return value;
  }
}

/** Every quantity, by place and then by angle. A caller that comes back may keep the places' `probes`. */
export function valuesAt(
  fields: readonly ResultField[],
  places: readonly Place[],
  angles: readonly number[],
  probes?: readonly Probe[],
): Float64Array {
  const width = angles.length * QUANTITIES.length;
  const values = new Float64Array(places.length * width);
  if (fields.length === 0) return values;
  for (let i = 0; i < places.length; i++) {
    (probes?.[i] ?? new Probe(fields[0].grid, places[i])).sum(fields, angles, values, i * width);
  }
  return values;
}
