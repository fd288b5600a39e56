/**
 * What a state that varies around the ring adds to the stiffness. It couples the families, but is never formed: the rows
 * are sampled around the ring, so a product costs about as much as there are families.
 */

import { type Circle, periodicCircleOf } from '../../../fem/fourier/circle.js';
import { meanSquare } from '../../../fem/fourier/family.js';
import { productCircleOf } from '../../../fem/fourier/wave-classes.js';
import type { Space } from '../assembly/space.js';
import { addRowForces, type IntegrationPoint, rowsAt } from '../element/integration-point.js';
import { ODD_ROWS, ROWS, UT } from '../element/rows.js';
import { addStretchForces, stretchRowsAt } from '../element/stretch-rows.js';
import { type UnevenModuli, usedPlaces } from './uneven-moduli.js';

/** Entries of the upper triangle: two places in a point's list of rows for each, and its value or its samples. */
interface Entries {
  readonly pairs: Int32Array;
  readonly values: Float64Array;
}

interface CoupledPoint {
  readonly ip: IntegrationPoint;
  /** Those that the moduli use, ascending. */
  readonly rows: Int32Array;
  readonly isOdd: readonly boolean[];
  /** Whether they are a wall's first few, which are quicker to find. */
  readonly isPlain: boolean;
  readonly mean: Entries;
  readonly variation: Entries;
}

export class CoupledStiffness {
  private readonly circle: Circle;
  /** Of the samples of the moduli, which the circle's angles go through once or twice. */
  private readonly count: number;
  private readonly byElement: readonly CoupledPoint[][];
  private readonly rows = new Float64Array(ROWS);
  private readonly meanSquares: Float64Array;
  /** By row, and then by family or by angle. */
  private readonly amplitudes: Float64Array;
  private readonly meanStresses: Float64Array;
  private readonly strains: Float64Array;
  private readonly stresses: Float64Array;
  /** As the space's `forces`, for the means' product. */
  private readonly allMeanForces: Float64Array;
  private readonly meanForces: readonly Float64Array[];

  constructor(
    readonly space: Space,
    { sampling, means, variations }: UnevenModuli,
  ) {
    const { families, grid } = space;
    const reach = Math.min(sampling.harmonic, 2 * Math.max(...families.map(({ n }) => n)));
    const { circle, period, count } = productCircleOf(families, sampling.period, reach);
    this.circle = circle;
    this.count = count;
    this.meanSquares = Float64Array.from(families, meanSquare);
    this.amplitudes = new Float64Array(ROWS * families.length);
    this.meanStresses = new Float64Array(ROWS * families.length);
    this.strains = new Float64Array(ROWS * circle.angles.length);
    this.stresses = new Float64Array(ROWS * circle.angles.length);
    this.allMeanForces = new Float64Array(families.length * grid.coefficients);
    this.meanForces = families.map((_, f) =>
      this.allMeanForces.subarray(f * grid.coefficients, (f + 1) * grid.coefficients),
    );

    const terms = sampling.families.filter(({ n }) => n <= reach);
    const around = periodicCircleOf(terms, period, count);
    const pointOf = (ip: IntegrationPoint): CoupledPoint[] => {
      const mean = means.get(ip);
      const meanPlaces = mean ? usedPlaces([mean]) : [];
      const { places = [], amplitudes = this.rows } = variations.get(ip) ?? {};
      const rows = [...new Set([...meanPlaces, ...places].flatMap(rowsOf))].sort((a, b) => a - b);
      if (!mean || rows.length === 0) return [];
      const kept = new Float64Array(places.length * terms.length);
      for (const e of places.keys()) {
        const first = e * sampling.families.length;
        kept.set(amplitudes.subarray(first, first + terms.length), e * terms.length);
      }
      const samples = new Float64Array(places.length * count);
      around.synthesize(Array(places.length).fill(false), kept, samples);
      const pairsOf = (list: readonly number[]) => Int32Array.from(list.flatMap(rowsOf), (row) => rows.indexOf(row));
      const point: CoupledPoint = {
        ip,
        rows: Int32Array.from(rows),
        isOdd: rows.map((row) => ODD_ROWS[row]),
        isPlain: ip.wall !== undefined && rows[rows.length - 1] <= UT,
        mean: { pairs: pairsOf(meanPlaces), values: Float64Array.from(meanPlaces, (at) => mean[at]) },
        variation: { pairs: pairsOf(places), values: samples },
      };
      return [point];
    };
    this.byElement = grid.elements.map(({ ips }) => ips.flatMap(pointOf));
  }

  /**
   * Adds to y the product with x of all that the means leave out of each family's own matrix.
   * @param ofMeans gets the means' own product
   */
  addVariation(x: Float64Array, y: Float64Array, ofMeans?: Float64Array): void {
    const { space, circle, amplitudes, strains, stresses, allMeanForces } = this;
    for (const element of space.grid.elements) {
      space.gather(element, x);
      for (const point of this.byElement[element.index]) {
        this.findRows(point);
        if (ofMeans) this.addForces(point, this.applyMean(point), this.meanForces);
        if (point.variation.pairs.length === 0) continue;
        circle.synthesize(point.isOdd, amplitudes, strains);
        this.applyVariation(point);
        circle.analyse(point.isOdd, stresses, amplitudes);
        this.addForces(point, amplitudes, space.forces);
      }
      space.scatter(element, y);
      if (!ofMeans) continue;
      space.links[element.index].scatter(allMeanForces, ofMeans);
      allMeanForces.fill(0);
    }
  }

  private findRows({ ip, rows: used, isPlain }: CoupledPoint): void {
    const { rows, amplitudes } = this;
    const { families, fields } = this.space;
    const width = families.length;
    for (let f = 0; f < width; f++) {
      if (isPlain) stretchRowsAt(ip, true, families[f].n, fields[f], rows);
      else rowsAt(ip, families[f].n, fields[f], rows, used[used.length - 1] + 1);
      for (let i = 0; i < used.length; i++) amplitudes[i * width + f] = rows[used[i]];
    }
  }

  private applyMean({ rows, mean: { pairs, values } }: CoupledPoint): Float64Array {
    const { amplitudes, meanStresses, meanSquares } = this;
    const width = meanSquares.length;
    meanStresses.fill(0, 0, rows.length * width);
    for (let e = 0; e < values.length; e++) {
      const a = pairs[2 * e] * width;
      const b = pairs[2 * e + 1] * width;
      for (let f = 0; f < width; f++) {
        const value = values[e] * meanSquares[f];
        meanStresses[a + f] += value * amplitudes[b + f];
        if (a !== b) meanStresses[b + f] += value * amplitudes[a + f];
      }
    }
    return meanStresses;
  }

  private applyVariation({ rows, variation: { pairs, values } }: CoupledPoint): void {
    const { strains, stresses, count } = this;
    const { length } = this.circle.angles;
    stresses.fill(0, 0, rows.length * length);
    for (let e = 0; 2 * e < pairs.length; e++) {
      const first = e * count;
      for (let lap = 0; lap < length; lap += count) {
        const a = pairs[2 * e] * length + lap;
        const b = pairs[2 * e + 1] * length + lap;
        for (let k = 0; k < count; k++) stresses[a + k] += values[first + k] * strains[b + k];
        if (a !== b) for (let k = 0; k < count; k++) stresses[b + k] += values[first + k] * strains[a + k];
      }
    }
  }

  private addForces(
    { ip, rows: used, isPlain }: CoupledPoint,
    on: Float64Array,
    forces: readonly Float64Array[],
  ): void {
    const { families } = this.space;
    const rows = this.rows.fill(0);
    const width = families.length;
    for (let f = 0; f < width; f++) {
      for (let i = 0; i < used.length; i++) rows[used[i]] = on[i * width + f];
      if (isPlain) addStretchForces(ip, true, families[f].n, rows, forces[f]);
      else addRowForces(ip, families[f].n, rows, forces[f], used[used.length - 1] + 1);
    }
  }
}

function rowsOf(place: number): number[] {
  return [Math.floor(place / ROWS), place % ROWS];
}
