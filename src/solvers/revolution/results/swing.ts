/**
 * Results without sign, as a response spectrum's are, which a combination adds both ways. Each linear result is
 * combined over the modes by itself. The spectra of several cases add by the sizes of their factors, so that rules
 * such as 100% of one direction and 30% of the other can be written as combinations.
 */

import { memoised, remembered } from '../../../collections/collections.js';
import { addMultiple } from '../../../numerics/vectors.js';
import type { Place } from '../model/structure.js';
import { valuesAt } from './probe.js';
import { QUANTITIES, REPORTED } from './quantities.js';
import { type Reading, termsOf } from './readings.js';
import type { Equilibrium, ResultField } from './recovery.js';
import { SampledPeaks } from './sampled-peaks.js';

/** One mode at its peak, in equilibrium with its inertia. */
export interface ModalState {
  readonly parts: readonly Equilibrium[];
  readonly fields: readonly ResultField[];
}

/** The peak response to one spectrum. */
export interface Unsigned {
  /** The peak sizes of any list of results that are linear in the solution. */
  peaks(read: (mode: ModalState) => Float64Array): Float64Array;
  readonly scales: readonly number[];
  /** The last of its modes, where discrete supports give them more than harmonics 0 and 1. */
  readonly harmonic?: number;
}

/** On a smooth ring, ground motion excites harmonics 0 and 1 alone, so the square of a peak is a quadratic form in cos θ and sin θ. */
const FORM_ANGLES = [0, Math.PI / 2, Math.PI / 4];

export class Swing implements Unsigned {
  readonly scales: readonly number[];

  constructor(private readonly terms: readonly (readonly [spectrum: Unsigned, factor: number])[]) {
    this.scales = REPORTED.map((_, q) => terms.reduce((sum, [{ scales }, f]) => sum + Math.abs(f) * scales[q], 0));
  }

  /** Whether each place costs a sum over many harmonics of every mode. */
  get isCostly(): boolean {
    return this.terms.some(([{ harmonic }]) => harmonic !== undefined);
  }

  peaks(read: (mode: ModalState) => Float64Array): Float64Array {
    const each = this.terms.map(([spectrum]) => spectrum.peaks(read));
    const sum = new Float64Array(each[0].length);
    for (const [i, peaks] of each.entries()) addMultiple(sum, Math.abs(this.terms[i][1]), peaks);
    return sum;
  }

  /**
   * The peak sizes of a reading's terms, or else of the reported quantities, each at every angle in turn.
   * @param only the one reported quantity that is wanted
   */
  around(place: Place, angles: readonly number[], reading?: Reading, only?: number): Float64Array {
    const count = angles.length;
    const sizes = new Float64Array((reading ? 3 : REPORTED.length) * count);
    for (const [spectrum, factor] of this.terms) {
      if (spectrum.harmonic) {
        addMultiple(sizes, Math.abs(factor), sampledOf(spectrum).around(place, angles, reading, only));
        continue;
      }
      const peaks = formsOf(spectrum).at(place, reading);
      for (let k = 0; k < count; k++) {
        const cos = Math.cos(angles[k]);
        const sin = Math.sin(angles[k]);
        for (let i = 0; 3 * i < peaks.length; i++) {
          const along = peaks[3 * i] ** 2;
          const across = peaks[3 * i + 1] ** 2;
          const mixed = 2 * peaks[3 * i + 2] ** 2 - along - across;
          const square = along * cos * cos + across * sin * sin + mixed * sin * cos;
          sizes[i * count + k] += Math.abs(factor) * Math.sqrt(Math.max(0, square));
        }
      }
    }
    return sizes;
  }
}

/** A spectrum's peaks at `FORM_ANGLES`. Every combination scans the same places, so they are kept. */
class Forms {
  private readonly known = remembered((_: string) => new Map<Float64Array | undefined, Float64Array>());
  private readonly modesAt = memoised((place: Place) => remembered((mode: ModalState) => byQuantity(mode, place)));

  constructor(private readonly spectrum: Unsigned) {}

  at(place: Place, reading?: Reading): Float64Array {
    const read = (mode: ModalState): Float64Array => termsOf(this.modesAt(place)(mode), reading);
    return remembered(() => this.spectrum.peaks(read), this.known(`${place.segment.id} ${place.s}`))(reading?.terms);
  }
}

const formsOf = memoised((spectrum: Unsigned) => new Forms(spectrum));

const sampledOf = memoised((spectrum: Unsigned) => new SampledPeaks<ModalState>(spectrum));

function byQuantity({ fields }: ModalState, place: Place): Float64Array {
  const values = valuesAt(fields, [place], FORM_ANGLES);
  const count = FORM_ANGLES.length;
  return values.map((_, i) => values[(i % count) * QUANTITIES.length + Math.floor(i / count)]);
}
