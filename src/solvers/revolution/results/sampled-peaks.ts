/**
 * The peaks of a spectrum whose modes hold many harmonics. They are their own mirror image about θ = 0. A scan of the
 * whole ring is interpolated between equal angles on one half of it, which are kept for the next combination.
 */

import { memoised, remembered } from '../../../collections/collections.js';
import { type Circle, periodicCircleOf, SummedCircle } from '../../../fem/fourier/circle.js';
import type { Place } from '../model/structure.js';
import { Probe } from './probe.js';
import { IS_ODD, QUANTITIES, REPORTED } from './quantities.js';
import { READ_QUANTITIES, type Reading, termsOf } from './readings.js';
import type { ResultField } from './recovery.js';

/** Up to so many angles are combined one by one. */
const FEW_ANGLES = 8;

interface Mode {
  readonly fields: readonly ResultField[];
}

interface Modes<Own> {
  peaks(read: (mode: Own) => Float64Array): Float64Array;
  readonly harmonic?: number;
}

export class SampledPeaks<Own extends Mode> {
  private readonly known = remembered((_: string) => new Map<Float64Array | undefined, Float64Array>());
  /** Of the equal angles all around. */
  private readonly count: number;
  private readonly ringOf = memoised((mode: Mode) => periodicCircleOf(familiesOf(mode), 1, this.count));
  /** A place's readings are asked for one after another. */
  private latest?: { place: Place; samplesOf(mode: Own): Float64Array };

  constructor(private readonly spectrum: Modes<Own>) {
    this.count = 2 ** Math.ceil(Math.log2(2 * (spectrum.harmonic ?? 1) + 1));
  }

  /** As `Swing.around`. */
  around(place: Place, angles: readonly number[], reading?: Reading, only?: number): Float64Array {
    if (angles.length <= FEW_ANGLES) return this.atAngles(place, angles, reading, only);
    const find = () => this.onHalfRing(place, reading);
    const peaks = remembered(find, this.known(`${place.segment.id} ${place.s}`))(reading?.terms);
    const half = this.count / 2;
    const rows = peaks.length / (half + 1);
    const sizes = new Float64Array(rows * angles.length);
    for (let k = 0; k < angles.length; k++) {
      const steps = (half * Math.acos(Math.cos(angles[k]))) / Math.PI;
      const before = Math.min(half - 1, Math.floor(steps));
      for (let row = 0, at = before; row < rows; row++, at += half + 1)
        sizes[row * angles.length + k] = peaks[at] + (steps - before) * (peaks[at + 1] - peaks[at]);
    }
    return sizes;
  }

  private atAngles(place: Place, angles: readonly number[], reading?: Reading, only?: number): Float64Array {
    const first = reading?.first ?? only ?? 0;
    const end = first + (reading ? READ_QUANTITIES : only === undefined ? REPORTED.length : 1);
    let probe: Probe | undefined;
    // The modes of one class have the same families, and follow one another.
    let shared: { family: ResultField['family']; circle: Circle } | undefined;
    return this.spectrum.peaks((mode) => {
      const [{ grid, family }] = mode.fields;
      probe ??= new Probe(grid, place);
      if (shared?.family.n !== family.n || shared.family.sine !== family.sine)
        shared = { family, circle: new SummedCircle(familiesOf(mode), angles) };
      return termsOf(samplesOf(mode, probe, shared.circle, first, end), reading);
    });
  }

  /** At the equal angles from 0 to π. */
  private onHalfRing(place: Place, reading?: Reading): Float64Array {
    const { count } = this;
    const kept = count / 2 + 1;
    const sample = (mode: Own): Float64Array => {
      const samples = samplesOf(mode, new Probe(mode.fields[0].grid, place), this.ringOf(mode), 0, QUANTITIES.length);
      for (let q = 1; q < QUANTITIES.length; q++) samples.copyWithin(q * kept, q * count, q * count + kept);
      return samples.subarray(0, QUANTITIES.length * kept);
    };
    const latest = this.latest?.place === place ? this.latest : { place, samplesOf: remembered(sample) };
    this.latest = latest;
    return this.spectrum.peaks((mode) => termsOf(latest.samplesOf(mode), reading));
  }
}

function familiesOf({ fields }: Mode) {
  return fields.map(({ family }) => family);
}

/** By quantity and then by angle. Only those from `first` up to `end` are found. */
function samplesOf({ fields }: Mode, probe: Probe, circle: Circle, first: number, end: number): Float64Array {
  const amplitudes = new Float64Array((end - first) * fields.length);
  for (let f = 0; f < fields.length; f++) {
    const read = probe.read(fields[f], first, end);
    for (let q = first; q < end; q++) amplitudes[(q - first) * fields.length + f] = read[q];
  }
  const samples = new Float64Array(QUANTITIES.length * circle.angles.length);
  circle.synthesize(IS_ODD.slice(first, end), amplitudes, samples.subarray(first * circle.angles.length));
  return samples;
}
