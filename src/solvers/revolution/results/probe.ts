import { basisAt } from '../../../fem/bases/hermite.js';
import { shapeAt } from '../../../fem/fourier/family.js';
import { legendreValues } from '../../../numerics/legendre.js';
import type { Element, Grid } from '../assembly/grid.js';
import type { CurvePoint } from '../geometry/curve.js';
import { isBareEnd } from '../model/load-demand.js';
import type { Place, Shell } from '../model/structure.js';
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

  /** The amplitudes of all quantities, or at least of those from `first` up to `end`. The array is reused. */
  read(field: ResultField, first = 0, end = amplitudes.length): Float64Array {
    if (this.isPole && end - first < amplitudes.length) return this.read(field);
    const { legendre } = this;
    const coefficients = field.coefficients[this.element.index];
    if (coefficients && first < Q.ns) this.readDisplacements(coefficients);
    const series = field.series[this.element.index];
    const origin = coefficients ? Q.ns : 0;
    const start = Math.max(first, origin);
    for (let quantity = start, at = (start - origin) * legendre.length; quantity < end; quantity++) {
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

/** The first of each tensor's three components, and how often the third counts the shear. */
const TENSORS = [
  { first: Q.ns, shear: 1 },
  { first: Q.ms, shear: 1 },
  { first: Q.es, shear: 2 },
  { first: Q.ks, shear: 2 },
];

/** Level, with one segment, and with nothing that puts a force on it. */
function isSmoothPole(shell: Shell, { segment, s }: Place): boolean {
  const point = s <= 0 ? segment.from : s >= segment.curve.length ? segment.to : undefined;
  if (point?.r !== 0 || Math.abs(segment.curve.at(s).tz) > 1e-3) return false;
  return isBareEnd(shell, point) && !shell.springs.some((spring) => spring.point === point);
}

/**
 * At a smooth pole every angle is the same place, so a vector has only harmonic 1 there, and a tensor only 0 and 2.
 * Resultants are extrapolated to the pole, and come near to that; this takes away what is left.
 * @param tr 1 if the meridian leaves the pole, and -1 if it arrives
 */
function symmetrize(amplitudes: Float64Array, n: number, tr: number): void {
  // A temperature that varies around the pole is not smooth itself.
  if (n > 0 && (amplitudes[Q.rise] !== 0 || amplitudes[Q.difference] !== 0)) return;
  const across = n === 1 ? (amplitudes[Q.qs] - tr * amplitudes[Q.qt]) / 2 : 0;
  amplitudes[Q.qs] = across;
  amplitudes[Q.qt] = 0 - tr * across;
  for (let t = 0; t < TENSORS.length; t++) {
    const { first, shear } = TENSORS[t];
    const mean = n === 0 ? (amplitudes[first] + amplitudes[first + 1]) / 2 : 0;
    const deviator = n === 2 ? (amplitudes[first] - amplitudes[first + 1]) / 2 : 0;
    amplitudes[first] = mean + deviator;
    amplitudes[first + 1] = mean - deviator;
    amplitudes[first + 2] = 0 - shear * tr * deviator;
  }
}
