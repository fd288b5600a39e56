/** The true peaks: every element is scanned all around the ring, and the highest summits are then climbed. */

import { type Circle, circleOf } from '../../../fem/fourier/circle.js';
import type { Element } from '../assembly/grid.js';
import type { Place, Segment, Shell } from '../model/structure.js';
import { Probe, valuesAt } from './probe.js';
import { IS_ODD, QUANTITIES, REPORTED } from './quantities.js';
import type { ResultField } from './recovery.js';

export interface Extreme {
  readonly quantity: string;
  readonly sense: 'min' | 'max';
  readonly value: number;
  readonly place: Place;
  readonly theta: number;
}

/** A stress that follows from the quantities at a place. */
export interface Measure {
  readonly quantity: string;
  at(place: Place): (values: Float64Array) => number;
}

interface Target extends Pick<Extreme, 'quantity' | 'sense'> {
  /** Among the quantities, unless it is a measure. */
  readonly index: number;
  readonly sign: number;
  readonly noise: number;
  readonly measure?: Measure;
}

/** The best place so far. Its height is the value, with the sign that makes higher better. */
interface Summit {
  height: number;
  place: Place;
  theta: number;
  /** The spacing of the scan there. */
  readonly step: number;
}

const ANGLES_A_WAVE = 24;
/** The last harmonics of a long series are small, and need no such care. */
const ENOUGH_ANGLES = 512;
/** The scan may miss a summit's height by this share, so one that comes as near to the highest is climbed too. */
const RIVAL = 0.02;
const MOST_RIVALS = 4;
const MOST_STRIDES = 100;
/** As a share of the scan's spacing. */
const LEAST_STRIDE = 2e-4;

/** One scan serves every quantity and segment. A summit is climbed when it is first asked for. */
export class Peaks {
  private readonly circle: Circle;
  private readonly targets: readonly Target[];
  /** By element, and then by target. */
  private readonly summits: readonly Summit[][];
  private readonly climbed = new Map<Summit, Summit>();

  /** @param noise for each reported quantity and then for stress: differences below it are ties, and the first wins */
  constructor(
    private readonly fields: readonly ResultField[],
    noise: readonly number[],
    measures: readonly Measure[],
  ) {
    const families = fields.map(({ family }) => family);
    this.circle = circleOf(families, (waves) => Math.min(ANGLES_A_WAVE * waves, ENOUGH_ANGLES));
    const reported = REPORTED.flatMap((quantity, index): Target[] => {
      const max: Target = { quantity, sense: 'max', index, sign: 1, noise: noise[index] };
      return [{ ...max, sense: 'min', sign: -1 }, max];
    });
    const stresses = measures.map((measure): Target => {
      return { quantity: measure.quantity, sense: 'max', index: -1, sign: 1, noise: noise[REPORTED.length], measure };
    });
    this.targets = [...reported, ...stresses];
    this.summits = fields[0].grid.elements.map((element) => scan(fields, this.circle, element, this.targets));
  }

  /** Of a reported quantity, or the greatest of a measure: on one segment, or else on the whole shell. */
  find(quantity: string, sense: Extreme['sense'], segment?: Segment): Extreme {
    const t = this.targets.findIndex((target) => target.quantity === quantity && target.sense === sense);
    const target = this.targets[t];
    const summits = this.summits.filter(([{ place }]) => !segment || place.segment === segment).map((own) => own[t]);
    const rivals = rivalsAmong(summits, target).map((summit) => this.topOf(summit, target));
    const { height, place, theta } = highestOf(rivals, target);
    return { quantity, sense, value: target.sign * height, place, theta: (theta + 2 * Math.PI) % (2 * Math.PI) };
  }

  /** Every quantity where an extreme lies. */
  valuesAt({ place, theta }: Extreme): Float64Array {
    return valuesAt(this.fields, [place], [theta]);
  }

  private topOf(summit: Summit, target: Target): Summit {
    const known = this.climbed.get(summit);
    if (known) return known;
    const top = { ...summit };
    climb(this.fields, this.circle, top, target);
    this.climbed.set(summit, top);
    return top;
  }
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
    const end = i < intervals ? start + (i * length) / intervals : endOf(element, grid.shell);
    const place = { segment, s: end > segment.curve.length * (1 - 1e-12) ? segment.curve.length : end };
    const probe = new Probe(grid, place);
    const measures = targets.map(({ measure }) => measure?.at(place));
    for (let f = 0; f < fields.length; f++) {
      const read = probe.read(fields[f]);
      for (let q = 0; q < read.length; q++) amplitudes[q * fields.length + f] = read[q];
    }
    circle.synthesize(IS_ODD, amplitudes, samples);
    for (let k = 0; k < count; k++) {
      for (let q = 0; q < values.length; q++) values[q] = samples[q * count + k];
      for (let t = 0; t < targets.length; t++) {
        offer(summits[t], targets[t], measures[t]?.(values) ?? values[targets[t].index], place, circle.angles[k]);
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
      const around = valuesAt(fields, [place], angles);
      const measure = target.measure?.at(place);
      for (const [a, theta] of angles.entries()) {
        const values = around.subarray(a * QUANTITIES.length);
        offer(summit, target, measure?.(values) ?? values[target.index], place, theta);
      }
    }
    if (summit.height === before) stride /= 3;
  }
}

/** The stresses may jump where a temperature does, so an element that ends there is read from within. */
function endOf({ segment, start, length }: Element, { loadDemand }: Shell): number {
  const end = start + length;
  const isEdge = ({ segment: own, s }: Place): boolean => own === segment && Math.abs(s - end) < 1e-12 * end;
  return loadDemand.thermalEdges.some(isEdge) ? end * (1 - 1e-14) : end;
}
