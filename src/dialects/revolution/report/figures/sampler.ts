import { memoised } from '../../../../collections/collections.js';
import type { HarmonicField, Term } from '../../../../results/figure.js';
import type { Meridian } from '../../../../results/geometry.js';
import {
  type Fibre,
  fibresAt,
  type Grid,
  IS_ODD,
  meridianLength,
  type Place,
  Probe,
  Q,
  QUANTITIES,
  type QuantityName,
  type ResultField,
  valuesAt,
  type YieldedShell,
} from '../../../../solvers/revolution/index.js';
import { resultColumns } from '../tables/columns.js';

const PIECES = { inAll: 80, leastInAnElement: 4 };
const MOST_STATIONS = 1000;
const STRESSES = ['sigma_s', 'sigma_t', 'tau_st'];

/** The series through values that are given for each place at equal angles through one period. */
export function sampledTerms(samples: readonly Float64Array[], angles: readonly number[]): Term[] {
  const count = angles.length;
  const period = count > 1 ? Math.round((2 * Math.PI) / (count * angles[1])) : 1;
  return Array.from({ length: (count >> 1) + 1 }, (_, wave) => {
    const n = wave * period;
    const weight = (wave === 0 || 2 * wave === count ? 1 : 2) / count;
    const [cos, sin] = [Math.cos, Math.sin].map((shape) => {
      const shapes = angles.map((theta) => weight * shape(n * theta));
      return Float64Array.from(samples, (values) => values.reduce((sum, value, k) => sum + value * shapes[k], 0));
    });
    return n === 0 ? { n, cos } : { n, cos, sin };
  });
}

/** Reads solutions along the meridian: at the tables' stations, and closely enough between them to draw. */
export class Sampler {
  readonly meridian: Meridian;
  readonly places: readonly Place[];
  private readonly probesOn = memoised((grid: Grid) => this.places.map((place) => new Probe(grid, place)));
  /** At each place, the -n face and the +n face. */
  private readonly faces: readonly Fibre[][];

  constructor(grid: Grid, stations: readonly Place[]) {
    const { segments } = grid.shell;
    const longest = meridianLength({ segments }) / PIECES.inAll;
    const bySegment = segments.map((segment) => {
      const { length: whole } = segment.curve;
      const own = stations.length <= MOST_STATIONS ? stations.filter((place) => place.segment === segment) : [];
      const fixed = [...new Set([0, whole, ...own.map(({ s }) => s)])];
      const between = grid.elements
        .filter((element) => element.segment === segment)
        .flatMap(({ start, length }) => {
          const count = Math.max(PIECES.leastInAnElement, Math.ceil(length / longest));
          const places = Array.from({ length: count }, (_, i) => start + (i * length) / count);
          return places.filter((s) => fixed.every((other) => Math.abs(other - s) > length / count / 4));
        });
      return [...fixed, ...between].sort((a, b) => a - b).map((s) => ({ segment, s }));
    });
    this.places = bySegment.flat();
    const geometry = this.probesOn(grid).map((probe) => probe.geometry);
    const parts = segments.map(({ id }, i) => ({ name: id, count: bySegment[i].length }));
    this.meridian = {
      r: Float64Array.from(geometry, ({ r }) => r),
      z: Float64Array.from(geometry, ({ z }) => z),
      parts,
    };
    this.faces = this.places.map((place) => {
      const fibres = fibresAt(place).filter(({ source }) => source === 'given');
      const faces = fibres.filter(({ members }) => !members);
      const outer = faces.length > 0 ? faces : fibres;
      return [outer[0], outer[outer.length - 1]];
    });
  }

  /** @param scales the size of each quantity's kind */
  quantities(
    fields: readonly ResultField[],
    names: readonly QuantityName[],
    scales: readonly number[],
    factor = 1,
  ): HarmonicField[] {
    const odd = names.map((name) => IS_ODD[Q[name]]);
    const terms = this.terms(fields, odd, (amplitudes, _, out) => {
      for (let k = 0; k < names.length; k++) out[k] = factor * amplitudes[Q[names[k]]];
    });
    return resultColumns(names, scales).map((spec, k) => ({ ...spec, terms: terms[k] }));
  }

  /** On the two faces of the wall. */
  stresses(fields: readonly ResultField[], noise: number, yielded?: YieldedShell): HarmonicField[] {
    const names = ['minus', 'plus'].flatMap((face) => STRESSES.map((name) => `${name}_${face}`));
    if (yielded) {
      const sampled = this.yieldedStresses(fields, yielded);
      return names.map((name, k) => ({
        name,
        quantity: 'stress',
        noise,
        terms: sampledTerms(sampled[k], yielded.angles),
      }));
    }
    const stress = new Float64Array(4);
    const odd = names.map((name) => name.startsWith('tau'));
    const terms = this.terms(fields, odd, (amplitudes, place, out) => {
      for (const [side, face] of this.faces[place].entries()) {
        face.stress(amplitudes, 0, stress);
        out.set(stress.subarray(0, 3), 3 * side);
      }
    });
    return names.map((name, k) => ({ name, quantity: 'stress', noise, terms: terms[k] }));
  }

  /** By face and stress, then by place, and then at the angles that the sections are followed at. */
  private yieldedStresses(fields: readonly ResultField[], yielded: YieldedShell): Float64Array[][] {
    const { places } = this;
    const { angles } = yielded;
    const values = valuesAt(fields, places, angles, this.probesOn(yielded.grid));
    const sampled = Array.from({ length: 2 * STRESSES.length }, () =>
      places.map(() => new Float64Array(angles.length)),
    );
    const stress = new Float64Array(4);
    for (const [i, place] of places.entries()) {
      for (const [side, face] of this.faces[i].entries()) {
        const terms = yielded.terms(place, angles, fibresAt(place).indexOf(face));
        for (let k = 0; k < angles.length; k++) {
          for (let term = 0; terms && term < 3; term++) stress[term] = terms[term * angles.length + k];
          if (terms) face.express(stress);
          else face.stress(values, (i * angles.length + k) * QUANTITIES.length, stress);
          for (let a = 0; a < STRESSES.length; a++) sampled[STRESSES.length * side + a][i][k] = stress[a];
        }
      }
    }
    return sampled;
  }

  /** A series for each of the values that `pick` writes. */
  private terms(
    fields: readonly ResultField[],
    odd: readonly boolean[],
    pick: (amplitudes: Float64Array, place: number, out: Float64Array) => void,
  ): Term[][] {
    const picked = new Float64Array(odd.length);
    const byFamily = fields.map((field) => {
      const values = odd.map(() => new Float64Array(this.places.length));
      for (const [place, probe] of this.probesOn(field.grid).entries()) {
        pick(probe.read(field), place, picked);
        for (let k = 0; k < odd.length; k++) values[k][place] = picked[k];
      }
      const { n, sine } = field.family;
      return values.map((amplitudes, k): Term => {
        if (n === 0 || (!sine && !odd[k])) return { n, cos: amplitudes };
        return sine && odd[k] ? { n, cos: amplitudes.map((value) => -value) } : { n, sin: amplitudes };
      });
    });
    return odd.map((_, k) => byFamily.map((terms) => terms[k]));
  }
}
