/** The true peaks: every element is scanned all around the ring, and the highest summits are then climbed. */

import { groupBy, memoised, remembered } from '../../../collections/collections.js';
import { pulse } from '../../../diagnostics/activity.js';
import { type Circle, circleOf, periodicCircleOf, SummedCircle } from '../../../fem/fourier/circle.js';
import { shapeAt } from '../../../fem/fourier/family.js';
import type { Element, Grid } from '../assembly/grid.js';
import type { Place, Segment, Shell } from '../model/structure.js';
import { cornersOf, coveredAngles } from './corners.js';
import { Probe, valuesAt } from './probe.js';
import { IS_ODD, Q, QUANTITIES, REPORTED } from './quantities.js';
import { type Measure, READ_QUANTITIES, raiseToCorners, raiseToNorm, readTerms } from './readings.js';
import type { ResultField } from './recovery.js';
import type { Swing } from './swing.js';

export interface Extreme {
  readonly quantity: string;
  readonly sense: 'min' | 'max';
  readonly value: number;
  readonly place: Place;
  readonly theta: number;
}

interface Target extends Pick<Extreme, 'quantity' | 'sense'> {
  /** Among the quantities, unless it is a measure. */
  readonly index: number;
  readonly sign: number;
  readonly noise: number;
  /** Whether it is finite at the corners of supports. */
  readonly isBounded: boolean;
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
/** Beside the corners of supports, where it is steep. */
const STEEP_RIVAL = 0.1;
const MOST_RIMS = 100;
const MOST_RIVALS = 4;
const MOST_STRIDES = 100;
/** As a share of the scan's spacing. */
const LEAST_STRIDE = { usual: 2e-4, costly: 0.1 };

/** The cases of one grid are scanned at the same places, and climb from them by the same strides. */
const probesOn = memoised((grid: Grid) =>
  remembered((segment: Segment) => remembered((s: number) => new Probe(grid, { segment, s }))),
);

/** One scan serves every quantity and segment. A summit is climbed when it is first asked for. */
export class Peaks {
  private readonly circle: Circle;
  private readonly shell: Shell;
  /** The angles at which the patches around the corners of supports end. */
  private readonly rims: readonly number[];
  private rimCircle?: Circle;
  private readonly rival: number;
  private readonly targets: readonly Target[];
  /** By element, and then by target. */
  private readonly summits: readonly Summit[][];
  private readonly summitsBySegment: ReadonlyMap<Segment, readonly Summit[][]>;
  private readonly probeAt: ReturnType<typeof probesOn>;
  private readonly climbed = new Map<Summit, Summit>();
  /** At one place: each quantity at each angle, a reading's terms at each angle, and a target's heights. */
  private readonly samples: Float64Array;
  private readonly terms: Float64Array;
  private readonly heights: Float64Array;

  /**
   * @param noise for each reported quantity and then for stress: differences below it are ties, and the first wins
   * @param swing results without sign, which make each extreme worse
   */
  constructor(
    private readonly fields: readonly ResultField[],
    noise: readonly number[],
    measures: readonly Measure[],
    private readonly swing?: Swing,
  ) {
    const families = fields.map(({ family }) => family);
    const wanted = (waves: number): number => Math.min(ANGLES_A_WAVE * waves, ENOUGH_ANGLES);
    const highest = Math.max(1, ...families.map(({ n }) => n));
    const all = 2 ** Math.ceil(Math.log2(Math.max(4 * highest, wanted(highest))));
    // A swing has not the period of the fields.
    this.circle = swing ? periodicCircleOf(families, 1, all) : circleOf(families, wanted);
    const reported = REPORTED.flatMap((quantity, index): Target[] => {
      const isBounded = index <= Q.un;
      const max: Target = {
        quantity,
        sense: 'max',
        index,
        sign: 1,
        noise: noise[index],
        isBounded,
        measure: undefined,
      };
      return [{ ...max, sense: 'min', sign: -1 }, max];
    });
    const measured = measures.map((measure): Target => {
      const { quantity, like = REPORTED.length } = measure;
      return { quantity, sense: 'max', index: -1, sign: 1, noise: noise[like], isBounded: like <= Q.un, measure };
    });
    this.targets = [...reported, ...measured];
    const { angles } = this.circle;
    this.shell = fields[0].grid.shell;
    const corners = cornersOf(this.shell).filter(({ isLeftOut }) => isLeftOut);
    const rims = corners.flatMap((own) => own.rims()).filter((theta) => theta <= angles[angles.length - 1]);
    this.rims = rims.length <= MOST_RIMS ? rims : [];
    this.rival = corners.length > 0 ? STEEP_RIVAL : RIVAL;
    const count = Math.max(angles.length, this.rims.length, 3);
    this.samples = new Float64Array(QUANTITIES.length * count);
    this.terms = new Float64Array(3 * count);
    this.heights = new Float64Array(count);
    this.probeAt = probesOn(fields[0].grid);
    this.summits = fields[0].grid.elements.map((element) => this.scan(element));
    this.summitsBySegment = groupBy(this.summits, ([{ place }]) => place.segment);
  }

  /** Of a reported quantity, or the greatest of a measure: on one segment, or else on the whole shell. */
  find(quantity: string, sense: Extreme['sense'], segment?: Segment): Extreme {
    const { target, summits } = this.summitsOf(quantity, sense, segment);
    const rivals = rivalsAmong(summits, target, this.rival).map((summit) => this.topOf(summit, target));
    const { height, place, theta } = highestOf(rivals, target);
    return { quantity, sense, value: target.sign * height, place, theta: (theta + 2 * Math.PI) % (2 * Math.PI) };
  }

  /** Two values between which `find` will find it, from the scan alone. */
  range(quantity: string, sense: Extreme['sense'], segment: Segment): [number, number] {
    const { target, summits } = this.summitsOf(quantity, sense, segment);
    const { height } = highestOf(summits, target);
    const opposite = target.measure ? [] : this.summitsOf(quantity, sense === 'min' ? 'max' : 'min', segment).summits;
    const size = Math.max(Math.abs(height), ...opposite.map((summit) => Math.abs(summit.height)));
    return [target.sign * height, target.sign * (height + this.rival * size)];
  }

  /** Every quantity where an extreme lies. With a swing they have no one value. */
  valuesAt({ place, theta }: Extreme): Float64Array | undefined {
    return this.swing ? undefined : valuesAt(this.fields, [place], [theta]);
  }

  private summitsOf(quantity: string, sense: Extreme['sense'], segment?: Segment) {
    const t = this.targets.findIndex((target) => target.quantity === quantity && target.sense === sense);
    const summits = (segment ? (this.summitsBySegment.get(segment) ?? []) : this.summits).map((own) => own[t]);
    return { target: this.targets[t], summits };
  }

  private topOf(summit: Summit, target: Target): Summit {
    const known = this.climbed.get(summit);
    if (known) return known;
    const top = { ...summit };
    this.climb(top, target);
    this.climbed.set(summit, top);
    return top;
  }

  /** An element's best sample for each target. */
  private scan(element: Element): Summit[] {
    pulse('seeking the peaks');
    const { fields, circle, targets } = this;
    const { segment, start, length } = element;
    const { grid } = fields[0];
    const intervals = 2 * grid.degree;
    const origin = { segment, s: start };
    const summits = targets.map(() => ({
      height: -Number.MAX_VALUE,
      place: origin,
      theta: 0,
      step: length / intervals,
    }));
    const amplitudes = new Float64Array(QUANTITIES.length * fields.length);
    for (let i = 0; i <= intervals; i++) {
      const end = i < intervals ? start + (i * length) / intervals : endOf(element, grid.shell);
      const probe = this.probeAt(segment)(end > segment.curve.length * (1 - 1e-12) ? segment.curve.length : end);
      const { place } = probe;
      for (let f = 0; f < fields.length; f++) {
        const read = probe.read(fields[f]);
        for (let q = 0; q < read.length; q++) amplitudes[q * fields.length + f] = read[q];
      }
      circle.synthesize(IS_ODD, amplitudes, this.samples);
      const covered = coveredAngles(this.shell, place, circle.angles);
      this.offerAll(summits, place, circle.angles, covered);
      if (!covered || this.rims.length === 0) continue;
      this.rimCircle ??= new SummedCircle(
        fields.map(({ family }) => family),
        this.rims,
      );
      this.rimCircle.synthesize(IS_ODD, amplitudes, this.samples);
      this.offerAll(summits, place, this.rims, coveredAngles(this.shell, place, this.rims));
    }
    return summits;
  }

  private offerAll(summits: Summit[], place: Place, angles: readonly number[], covered?: readonly boolean[]): void {
    const { targets } = this;
    const swings = this.swing?.around(place, angles);
    for (let t = 0; t < targets.length; t++) this.offer(summits[t], targets[t], place, angles, swings, covered);
  }

  /** The stride shortens only where it gains nothing, so a ridge is followed however far it runs. */
  private climb(summit: Summit, target: Target): void {
    const { segment } = summit.place;
    const least = this.swing?.isCostly ? LEAST_STRIDE.costly : LEAST_STRIDE.usual;
    for (let taken = 0, stride = 0.5; taken < MOST_STRIDES && stride > least; taken++) {
      const ds = summit.step * stride;
      const dt = (this.circle.angles[1] ?? 0) * stride;
      const { height, place: here, theta } = summit;
      const angles = dt > 0 ? [theta, theta - dt, theta + dt] : [0];
      const near = [Math.max(0, here.s - ds), Math.min(segment.curve.length, here.s + ds)].filter((s) => s !== here.s);
      for (const place of [...(dt > 0 ? [here] : []), ...near.map((s) => this.probeAt(segment)(s).place)]) {
        this.sample(target, place, angles);
        const swings = target.measure ? undefined : this.swing?.around(place, angles, undefined, target.index);
        this.offer(summit, target, place, angles, swings, coveredAngles(this.shell, place, angles));
      }
      if (summit.height === height) stride /= 3;
    }
  }

  /** Samples only the quantities that a target needs. */
  private sample({ index, measure }: Target, place: Place, angles: readonly number[]): void {
    const { fields, samples } = this;
    const first = measure ? measure.at(place)[0]?.first : index;
    if (first === undefined) return;
    const end = first + (measure ? READ_QUANTITIES : 1);
    const count = angles.length;
    const probe = this.probeAt(place.segment)(place.s);
    samples.fill(0, first * count, end * count);
    for (let f = 0; f < fields.length; f++) {
      const read = probe.read(fields[f], first, end);
      for (let k = 0; k < count; k++) {
        const even = shapeAt(fields[f].family, false, angles[k]);
        const odd = shapeAt(fields[f].family, true, angles[k]);
        for (let q = first; q < end; q++) samples[q * count + k] += read[q] * (IS_ODD[q] ? odd : even);
      }
    }
  }

  /** Moves a summit to the best of the samples, if that is higher. `swings` are those of the reported quantities. */
  private offer(
    summit: Summit,
    target: Target,
    place: Place,
    angles: readonly number[],
    swings?: Float64Array,
    covered?: readonly boolean[],
  ): void {
    const { index, sign, noise, measure } = target;
    const count = angles.length;
    if (measure) this.measure(measure, place, angles);
    else if (swings) this.swung(target, count, swings);
    const isPlain = !measure && !swings;
    const values = isPlain ? this.samples : this.heights;
    const start = isPlain ? index * count : 0;
    const best = highestAbove(values, start, count, sign, summit.height, noise, target.isBounded ? undefined : covered);
    if (best < 0) return;
    summit.height = sign * values[start + best];
    summit.place = place;
    summit.theta = angles[best];
  }

  private swung({ index, sign }: Target, count: number, swings: Float64Array): void {
    for (let k = 0; k < count; k++)
      this.heights[k] = this.samples[index * count + k] + sign * swings[index * count + k];
  }

  private measure(measure: Measure, place: Place, angles: readonly number[]): void {
    const { samples, terms, heights, swing } = this;
    const count = angles.length;
    for (let k = 0; k < count; k++) heights[k] = 0;
    if (measure.inYielded?.(place, angles, heights)) return;
    const readings = measure.at(place);
    for (let i = 0; i < readings.length; i++) {
      const reading = readings[i];
      readTerms(reading, samples, count, terms);
      if (swing) raiseToCorners(reading, terms, swing.around(place, angles, reading), count, heights);
      else raiseToNorm(reading, terms, count, heights);
    }
  }
}

/** Which of some values, times the sign, is the highest; -1 if none is above `least`. Of those that tie, the first. */
function highestAbove(
  values: Float64Array,
  start: number,
  count: number,
  sign: number,
  least: number,
  noise: number,
  skipped?: readonly boolean[],
): number {
  let best = -1;
  let bar = least + noise;
  for (let k = 0; k < count; k++) {
    const height = sign * values[start + k];
    if (height <= bar || skipped?.[k]) continue;
    bar = height + noise;
    best = k;
  }
  return best;
}

function highestOf(summits: readonly Summit[], { noise }: Target): Summit {
  return summits.reduce((best, next) => (next.height - best.height > noise ? next : best));
}

/** The highest of the elements' summits that are not on the slope of a neighbour's, in the order of the elements. */
function rivalsAmong(summits: readonly Summit[], target: Target, share: number): Summit[] {
  const first = highestOf(summits, target);
  const least = first.height - share * Math.abs(first.height);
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

/** The stresses may jump where a temperature does, so an element that ends there is read from within. */
function endOf({ segment, start, length }: Element, { loadDemand }: Shell): number {
  const end = start + length;
  const isEdge = ({ segment: own, s }: Place): boolean => own === segment && Math.abs(s - end) < 1e-12 * end;
  return loadDemand.thermalEdges.some(isEdge) ? end * (1 - 1e-14) : end;
}
