/**
 * The double Fourier series of a rectangular stack of layers whose sides are simply supported. A plain partial sum
 * rings at every edge of a load, and is out by 1/N even far from one. Tapering the last terms with an exponential
 * filter (Vandeven 1991) makes it converge fast wherever the answer is smooth.
 */
import { pulse } from '../../diagnostics/activity.js';
import { bandCoefficient, sinPi } from '../../fem/fourier/half-range.js';
import { type Octave, octaveOf, TERMS } from './layer-response.js';
import type { Source, Stack } from './layers.js';

export interface Slab extends Stack {
  readonly a: number;
  readonly b: number;
  readonly loads: readonly SlabLoad[];
}

/** A constant intensity on a rectangle. */
export interface SlabLoad {
  readonly source: Source;
  readonly value: number;
  readonly x: readonly [number, number];
  readonly y: readonly [number, number];
}

export interface Truncation {
  readonly first: number;
  readonly last: number;
  readonly isTapered: boolean;
}

/** u, v, w, σx, σy, σz, τxy, τxz, τyz. */
export const FIELDS = 9;
/** The factors that a harmonic gives its amplitudes at a point: for u, v, w, the two direct strains and the shear. */
const FACTORS = 6;

export class SlabSeries {
  readonly octaves: Octave[] = [];
  private readonly sources: Source[];
  private readonly lowest: number;

  constructor(
    private readonly slab: Slab,
    private readonly tolerance: number,
  ) {
    this.sources = [...new Set(slab.loads.map(({ source }) => source))];
    this.lowest = Math.PI * Math.hypot(1 / slab.a, 1 / slab.b);
  }

  /** The fields under a point, by station. */
  sum(x: number, y: number, truncation: Truncation): Float64Array {
    const { sources, slab } = this;
    const moments = sources.map((source) => this.momentsOf(source, x, y, truncation));
    const stations = slab.layers.flatMap((layer) => layer.stations.map((z) => ({ layer, z })));
    const fields = new Float64Array(stations.length * FIELDS);
    for (const [station, { layer, z }] of stations.entries()) {
      const total = (component: number, factor: number): number => {
        let sum = 0;
        for (const [source, byOctave] of moments.entries()) {
          const entry = (station * 4 + component) * sources.length + source;
          for (const [octave, values] of byOctave.entries()) {
            if (!values) continue;
            const { terms } = this.octave(octave);
            for (let k = 0; k < TERMS; k++) sum += terms[k][entry] * values[k * FACTORS + factor];
          }
        }
        return sum;
      };
      const [mu, r] = [layer.shearModulus.at(z), layer.nu / (1 - layer.nu)];
      const [ex, ey, sz] = [total(0, 3), total(0, 4), total(3, 2)];
      const mean = r * (2 * mu * (ex + ey) + sz);
      const stresses = [2 * mu * ex + mean, 2 * mu * ey + mean, sz, mu * total(0, 5), total(2, 0), total(2, 1)];
      fields.set([total(0, 0), total(0, 1), total(1, 2), ...stresses], station * FIELDS);
    }
    return fields;
  }

  private octave(index: number): Octave {
    this.octaves[index] ??= octaveOf(this.slab, this.sources, this.lowest * 2 ** index, this.tolerance);
    return this.octaves[index];
  }

  /** By octave: the sums over its harmonics of load × factor × each Chebyshev polynomial. */
  private momentsOf(source: Source, x: number, y: number, truncation: Truncation): (Float64Array | undefined)[] {
    const { a, b } = this.slab;
    const loads = this.slab.loads.filter((load) => load.source === source);
    const [alongX, alongY] = [wavesOf(a, x, loads, 'x', truncation), wavesOf(b, y, loads, 'y', truncation)];
    const moments: (Float64Array | undefined)[] = [];
    const factors = new Float64Array(FACTORS);
    for (const { rate: alpha, sin: sx, cos: cx, amplitudes: inX } of alongX) {
      pulse('summing the series');
      for (const { rate: beta, sin: sy, cos: cy, amplitudes: inY } of alongY) {
        let q = 0;
        for (let k = 0; k < loads.length; k++) q += loads[k].value * inX[k] * inY[k];
        const gamma = Math.sqrt(alpha * alpha + beta * beta);
        factors[0] = ((q * alpha) / gamma) * cx * sy;
        factors[1] = ((q * beta) / gamma) * sx * cy;
        factors[2] = q * sx * sy;
        factors[3] = (-factors[2] * alpha * alpha) / gamma;
        factors[4] = (-factors[2] * beta * beta) / gamma;
        factors[5] = ((2 * q * alpha * beta) / gamma) * cx * cy;
        const place = Math.max(0, Math.log2(gamma / this.lowest));
        const octave = Math.floor(place);
        moments[octave] ??= new Float64Array(TERMS * FACTORS);
        addMoments(moments[octave], factors, 2 * (place - octave) - 1);
      }
    }
    return moments;
  }
}

function addMoments(moments: Float64Array, factors: Float64Array, t: number): void {
  for (let k = 0, previous = t, value = 1; k < TERMS; k++) {
    for (let j = 0; j < FACTORS; j++) moments[k * FACTORS + j] += value * factors[j];
    const next = 2 * t * value - previous;
    previous = value;
    value = next;
  }
}

/** The harmonics along one side that any load holds, with each load's sine coefficient. */
function wavesOf(side: number, place: number, loads: readonly SlabLoad[], axis: 'x' | 'y', truncation: Truncation) {
  const { first, last, isTapered } = truncation;
  const waves = Array.from({ length: last - first + 1 }, (_, k) => {
    const m = first + k;
    const taper = isTapered ? Math.exp(-30 * (m / last) ** 8) : 1;
    const amplitudes = Float64Array.from(loads, ({ [axis]: [from, to] }) => taper * bandCoefficient(m, from, to, side));
    const halfTurns = (m * place) / side;
    return { rate: (m * Math.PI) / side, sin: sinPi(halfTurns), cos: sinPi(halfTurns + 0.5), amplitudes };
  });
  return waves.filter(({ amplitudes }) => amplitudes.some((amplitude) => amplitude !== 0));
}
