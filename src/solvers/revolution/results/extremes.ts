/** The true peaks: every element is scanned all around the ring, and the highest summits are then climbed. */

import { type Circle, circleOf } from '../../../fem/fourier/circle.js';
import type { Element } from '../assembly/grid.js';
import type { Place } from '../model/structure.js';
import { Probe, valuesAt } from './probe.js';
import { IS_ODD, QUANTITIES, REPORTED } from './quantities.js';
import type { ResultField } from './recovery.js';
import { type Fibre, fibresAt } from './stresses.js';

export interface Extreme {
  readonly quantity: string;
  readonly sense: 'min' | 'max';
  readonly value: number;
  readonly place: Place;
  readonly theta: number;
}

/** The greatest von Mises' stress in some of the fibres. */
export interface StressMeasure {
  readonly quantity: string;
  takes(fibre: Fibre): boolean;
}

interface Target extends Pick<Extreme, 'quantity' | 'sense'> {
  readonly index: number;
  readonly sign: number;
  readonly noise: number;
  readonly measures: readonly StressMeasure[];
}

/** The best place so far. Its height is the value, with the sign that makes higher better. */
interface Summit {
  height: number;
  place: Place;
  theta: number;
  /** The spacing of the scan there. */
  readonly step: number;
}

/** The measures of stress are numbered from here. */
const STRESSES = REPORTED.length;
const ANGLES_A_WAVE = 24;
/** The last harmonics of a long series are small, and need no such care. */
const ENOUGH_ANGLES = 512;
/** The scan may miss a summit's height by this share, so one that comes as near to the highest is climbed too. */
const RIVAL = 0.02;
const MOST_RIVALS = 4;
const MOST_STRIDES = 100;
/** As a share of the scan's spacing. */
const LEAST_STRIDE = 2e-4;

/** @param noise for each reported quantity and then for stress: differences below it are ties, and the first wins */
export function extremesOf(
  fields: readonly ResultField[],
  noise: readonly number[],
  measures: readonly StressMeasure[],
): Extreme[] {
  const families = fields.map(({ family }) => family);
  const circle = circleOf(families, (waves) => Math.min(ANGLES_A_WAVE * waves, ENOUGH_ANGLES));
  const targets = [...REPORTED, ...measures.map(({ quantity }) => quantity)].flatMap((quantity, index): Target[] => {
    const max: Target = { quantity, sense: 'max', index, sign: 1, noise: noise[Math.min(index, STRESSES)], measures };
    return index >= STRESSES ? [max] : [{ ...max, sense: 'min', sign: -1 }, max];
  });
  const byElement = fields[0].grid.elements.map((element) => scan(fields, circle, element, targets));
  return targets.map((target, t) => {
    const summits = byElement.map((ofElement) => ofElement[t]);
    const rivals = rivalsAmong(summits, target);
    for (const summit of rivals) climb(fields, circle, summit, target);
    const { height, place, theta } = highestOf(rivals, target);
    const { quantity, sense, sign } = target;
    return { quantity, sense, value: sign * height, place, theta: (theta + 2 * Math.PI) % (2 * Math.PI) };
  });
}

function highestOf(summits: readonly Summit[], { noise }: Target): Summit {
  return summits.reduce((best, next) => (next.height - best.height > noise ? next : best));
}

function offer(summit: Summit, { sign, noise }: Target, value: number, place: Place, theta: number): void {
  if (sign * value - summit.height <= noise) return;
  summit.height = sign * value;
  summit.place = place;
  summit.theta = theta;
}

/** An element's best sample for each target. */
function scan(fields: readonly ResultField[], circle: Circle, element: Element, targets: readonly Target[]): Summit[] {
  const [{ segment, start, length }, { grid }, count] = [element, fields[0], circle.angles.length];
  const intervals = 2 * grid.degree;
  const origin = { height: -Number.MAX_VALUE, place: { segment, s: start }, theta: 0, step: length / intervals };
  const summits = targets.map(() => ({ ...origin }));
  const [amplitudes, samples, values] = [fields.length, count, 1].map(
    (each) => new Float64Array(QUANTITIES.length * each),
  );
  for (let i = 0; i <= intervals; i++) {
    const end = start + (i * length) / intervals;
    const place = { segment, s: end > segment.curve.length * (1 - 1e-12) ? segment.curve.length : end };
    const [probe, measure] = [new Probe(grid, place), measureAt(place, targets[0])];
    for (let f = 0; f < fields.length; f++) {
      const read = probe.read(fields[f]);
      for (let q = 0; q < read.length; q++) amplitudes[q * fields.length + f] = read[q];
    }
    circle.synthesize(IS_ODD, amplitudes, samples);
    for (let k = 0; k < count; k++) {
      for (let q = 0; q < values.length; q++) values[q] = samples[q * count + k];
      for (let t = 0; t < targets.length; t++) {
        offer(summits[t], targets[t], measure(values, targets[t].index), place, circle.angles[k]);
      }
    }
  }
  return summits;
}

/** The highest of the elements' summits that are not on the slope of a neighbour's, in the order of the elements. */
function rivalsAmong(summits: readonly Summit[], target: Target): Summit[] {
  const first = highestOf(summits, target);
  const least = first.height - RIVAL * Math.abs(first.height);
  const isOver = (other: Summit | undefined, { place, height, step }: Summit): boolean =>
    other?.place.segment === place.segment &&
    other.height > height &&
    Math.abs(other.place.s - place.s) < other.step + step;
  const near = summits.filter(
    (own, e) => own.height > least && !isOver(summits[e - 1], own) && !isOver(summits[e + 1], own),
  );
  const highest = new Set([first, ...near.sort((a, b) => b.height - a.height).slice(0, MOST_RIVALS)]);
  return summits.filter((summit) => highest.has(summit));
}

/** The stride shortens only where it gains nothing, so a ridge is followed however far it runs. */
function climb(fields: readonly ResultField[], circle: Circle, summit: Summit, target: Target): void {
  for (let taken = 0, stride = 0.5; taken < MOST_STRIDES && stride > LEAST_STRIDE; taken++) {
    const [ds, dt] = [summit.step, circle.angles[1] ?? 0].map((step) => step * stride);
    const [before, { segment, s }] = [summit.height, summit.place];
    const angles = dt > 0 ? [0, -dt, dt].map((turn) => summit.theta + turn) : [0];
    for (const near of [s, Math.max(0, s - ds), Math.min(segment.curve.length, s + ds)]) {
      const place = { segment, s: near };
      const [around, measure] = [valuesAt(fields, [place], angles), measureAt(place, target)];
      for (const [a, theta] of angles.entries()) {
        offer(summit, target, measure(around.subarray(a * QUANTITIES.length), target.index), place, theta);
      }
    }
    if (summit.height === before) stride /= 3;
  }
}

function measureAt(place: Place, { measures }: Target): (values: Float64Array, index: number) => number {
  const all = fibresAt(place);
  const byMeasure = measures.map(({ takes }) => all.filter(takes));
  const stress = new Float64Array(4);
  return (values, index) => {
    if (index < STRESSES) return values[index];
    let most = 0;
    for (const fibre of byMeasure[index - STRESSES]) {
      fibre.stress(values, 0, stress);
      most = Math.max(most, stress[3]);
    }
    return most;
  };
}
