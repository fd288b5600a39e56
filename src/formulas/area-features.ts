/** The features of a formula over an area, for a solver whose mesh is a grid on the unit square. */

import { rounded } from '../diagnostics/numbers.js';
import { branchOf } from './breaks.js';
import { type Call, callsIn, type Expression } from './expression.js';
import { PathSurvey } from './features.js';
import { canBeNarrow } from './narrows.js';
import { type Area, onSquare, type Spot, witnessesOf } from './witnesses.js';

export type Band = readonly [from: number, to: number];

/** Pairs are for u and v. */
export interface AreaFeatures {
  /** The jumps and kinks that follow lines of the grid. */
  readonly breaks: readonly number[][];
  /** The bands that enclose narrow features. */
  readonly bands: readonly Band[][];
  /** Places within features that are narrow both ways. */
  readonly spots: readonly Spot[];
  /** True if a jump or a narrow ridge follows no line of the grid. */
  readonly isOblique: boolean;
  /** A place where a feature that matters is finer than the mesh or the search can be. */
  readonly doubt?: Spot;
}

const LINES = Array.from({ length: 9 }, (_, k) => (k + 0.487) / 9);
/** A wider feature is seen by any mesh. */
const WIDEST = 0.125;
/** The parts of the whole integral above which a feature is followed, and above which its loss is reported. */
const [FOLLOWED, MISSED] = [1e-6, 1e-4];
const BESIDE = 1e-10;

const spotOn = (axis: number, place: number, across: number): Spot => (axis === 0 ? [place, across] : [across, place]);

/**
 * @param finest the narrowest band that the mesh can have
 * @param effect what counts of a value, such as the flexibility that a thickness gives
 */
export function areaFeaturesOf(
  formula: Expression,
  area: Area,
  finest: number,
  effect = (value: number) => value,
): AreaFeatures {
  const survey = new AreaSurvey(formula, area, finest, effect);
  for (const node of new Set(callsIn(formula))) survey.add(node);
  survey.checkSlivers();
  const { breaks, bands, spots, isOblique, doubt } = survey;
  return { breaks: breaks.map((places) => [...places]), bands: bands.map(merged), spots, isOblique, doubt };
}

class AreaSurvey {
  readonly breaks = [new Set<number>(), new Set<number>()];
  readonly bands: Band[][] = [[], []];
  readonly spots: Spot[] = [];
  isOblique = false;
  doubt?: Spot;
  private readonly valueAt: (spot: Spot) => number;
  private readonly mean: number;

  constructor(
    formula: Expression,
    private readonly area: Area,
    private readonly finest: number,
    effect: (value: number) => number,
  ) {
    const value = onSquare(formula, area);
    this.valueAt = (spot) => effect(value(spot));
    const sizes = LINES.flatMap((u) => LINES.map((v) => Math.abs(this.valueAt([u, v])) || 0));
    this.mean = sizes.reduce((sum, size) => sum + size) / sizes.length;
  }

  add(node: Call): void {
    const branch = branchOf(node);
    if (branch === undefined && !canBeNarrow(node)) return;
    const varies = [0, 1].map((axis) => this.variesAlong(node, axis));
    const spots = varies.every(Boolean) ? witnessesOf(branch ?? node, this.area) : [];
    this.spots.push(...spots);
    for (const axis of [0, 1].filter((each) => varies[each])) {
      const lines = varies[1 - axis] ? [...LINES, ...spots.map((spot) => spot[1 - axis])] : [LINES[4]];
      const found = lines.map((across) => this.search(node, axis, across, varies[1 - axis]));
      const bands = merged(found.flat());
      // A ridge that runs aslant crosses each line at another place.
      const isAslant = bands.length > Math.max(...found.map(({ length }) => length));
      if (isAslant) this.isOblique = true;
      else this.bands[axis].push(...bands);
    }
  }

  /** Breaks that the mesh must take as one may hold a part of the formula between them. */
  checkSlivers(): void {
    for (const axis of [0, 1]) {
      const places = [0, ...this.breaks[axis], 1].sort((a, b) => a - b);
      for (let k = 1; k < places.length; k++) {
        const band: Band = [places[k - 1], places[k]];
        if (band[1] - band[0] > this.finest || band[1] - band[0] < 1e-14) continue;
        const line = this.linesFor(axis).find((across) => this.weightOf(band, axis, across) > MISSED * this.mean);
        if (line !== undefined) this.doubt ??= spotOn(axis, band[0], line);
      }
    }
  }

  /** Notes a call's breaks on one line, and returns the bands there that matter. */
  private search(node: Call, axis: number, across: number, variesAcross: boolean): Band[] {
    const { variables } = this.area;
    const line = new PathSurvey({ variables, from: 0, to: 1, at: (s) => this.area.at(...spotOn(axis, s, across)) });
    const oblique: number[] = [];
    for (const place of line.breaksOf(node)) {
      if (!variesAcross || this.isAligned(node, axis, place, across)) this.breaks[axis].add(rounded(place, 13));
      else oblique.push(place);
    }
    this.isOblique ||= oblique.some((place) => this.jumpsAt(axis, place, across));
    const bands = [
      ...line.narrowsOf(node).map(({ from, to }): Band => [from, to]),
      ...oblique.slice(1).map((to, k): Band => [oblique[k], to]),
    ];
    if (line.doubt !== undefined) this.doubt ??= spotOn(axis, line.doubt, across);
    const lines = variesAcross ? [across] : this.linesFor(axis);
    return bands.filter((band) => {
      if (band[1] - band[0] > WIDEST) return false;
      const weight = Math.max(...lines.map((each) => this.weightOf(band, axis, each)));
      if (band[1] - band[0] > 2 * this.finest) return weight > FOLLOWED * this.mean || !variesAcross;
      if (weight > MISSED * this.mean) this.doubt ??= spotOn(axis, band[0], across);
      return false;
    });
  }

  /** Lines along an axis, through all that is known to be narrow across it. */
  private linesFor(axis: number): number[] {
    const places = [...this.breaks[1 - axis]].sort((a, b) => a - b).slice(0, 50);
    const between = places.slice(1).map((next, k) => (places[k] + next) / 2);
    return [...LINES, ...between, ...this.bands[1 - axis].slice(0, 50).map(([from, to]) => (from + to) / 2)];
  }

  /** Roughly, the integral over a band of what the formula does there and on neither side of it. */
  private weightOf([from, to]: Band, axis: number, across: number): number {
    const at = (place: number): number => this.valueAt(spotOn(axis, place, across));
    const width = to - from;
    const sides = [from - width / 16, to + width / 16].filter((place) => place > 0 && place < 1).map(at);
    const [low, high] = [Math.min(...sides), Math.max(...sides)];
    const inner = Array.from({ length: 16 }, (_, k) => at(from + (width * (k + 0.5)) / 16));
    const beyond = inner.reduce((sum, value) => sum + (Math.max(0, value - high, low - value) || 0), 0);
    // A steep ramp holds nothing beyond its sides, but matters if the mesh can follow it.
    return width * (beyond / 16 + (width > 2 * this.finest ? high - low : 0));
  }

  private jumpsAt(axis: number, place: number, across: number): boolean {
    const change = (reach: number): number =>
      Math.abs(this.valueAt(spotOn(axis, place + reach, across)) - this.valueAt(spotOn(axis, place - reach, across)));
    return change(BESIDE / 100) > Math.max(change(BESIDE) / 2, FOLLOWED * this.mean);
  }

  private isAligned(node: Call, axis: number, place: number, across: number): boolean {
    const branch = onSquare(branchOf(node) ?? 0, this.area);
    return [across - 1e-5, across + 1e-5].every(
      (line) => branch(spotOn(axis, place - BESIDE, line)) !== branch(spotOn(axis, place + BESIDE, line)),
    );
  }

  private variesAlong(node: Call, axis: number): boolean {
    const names = new Set([...callsIn(node)].map(({ name }) => name));
    return [0, 1].some((across) => {
      const [start, end] = [0, 1].map((place) => this.area.at(...spotOn(axis, place, across)));
      return this.area.variables.some((name, k) => names.has(name) && start[k] !== end[k]);
    });
  }
}

/** Bands that overlap become one. */
function merged(bands: readonly Band[]): Band[] {
  const result: [number, number][] = [];
  for (const [from, to] of bands.toSorted((a, b) => a[0] - b[0])) {
    const last = result.at(-1);
    if (last && from <= last[1]) last[1] = Math.max(last[1], to);
    else result.push([from, to]);
  }
  return result;
}
