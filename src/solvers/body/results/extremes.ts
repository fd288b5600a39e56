/** The least and greatest values anywhere: from a lattice in every element, and then by a search in the best few. */

import type { ElementPlace } from '../../../fem/regions/nested-space.js';
import { gap } from '../../../fem/regions/outline.js';
import type { Corner } from '../model/corners.js';
import { FIRST_STRESS, type Field, latticeOf, QUANTITIES, TEMPERATURE, vonMisesOf, WIDTH } from './field.js';
import { cornersNear, zoneAt } from './zones.js';

export const MEASURED = [...QUANTITIES, 'von_mises', 'displacement'] as const;
export type Measured = (typeof MEASURED)[number];

export interface Extreme {
  readonly value: number;
  readonly region: number;
  readonly r: number;
  readonly z: number;
  readonly theta: number;
  /** The singular corner on the rim of whose zone it lies. */
  readonly beside?: Corner;
}

interface Trial extends ElementPlace {
  readonly theta: number;
  readonly height: number;
}

const VON_MISES = WIDTH;
const DIVISIONS = 6;
/** So many elements are tried around the ring, and so many of those are searched. */
const MOST_TRIED = 40;
const MOST_SEARCHED = 4;
/** Along the sides of the reference triangle, and around the ring. */
const MOVES = [
  [1, 0, 0],
  [-1, 0, 0],
  [0, 1, 0],
  [0, -1, 0],
  [1, -1, 0],
  [-1, 1, 0],
  [0, 0, 1],
  [0, 0, -1],
].map(([byXi, byEta, byTheta]) => ({ byXi, byEta, byTheta }));

function measure(values: Float64Array, index: number, first = 0): number {
  if (index < WIDTH) return values[first + index];
  if (index === VON_MISES) return vonMisesOf(values, first + FIRST_STRESS);
  return Math.sqrt(values[first] ** 2 + values[first + 1] ** 2 + values[first + 2] ** 2);
}

function rankOf(height: number, tie: number): number {
  return tie > 0 ? Math.round(height / tie) : height;
}

function isStress(index: number): boolean {
  return index === VON_MISES || (index >= FIRST_STRESS && index < TEMPERATURE);
}

export class Extremes {
  /** For each element, measure and sense: a bound on the value at any angle, and the point of the lattice that has it. */
  private readonly bounds: Float64Array;
  private readonly points: Uint8Array;
  private readonly near: readonly Corner[][];
  private readonly highest: number;
  private readonly values = new Float64Array(WIDTH);

  constructor(
    private readonly field: Field,
    singular: readonly Corner[],
  ) {
    const { space } = field.model;
    const slots = 2 * MEASURED.length;
    this.near = cornersNear(space, singular);
    this.highest = Math.max(0, ...field.terms.map(({ family }) => family.n));
    this.bounds = new Float64Array(slots * space.elements.length).fill(Number.NEGATIVE_INFINITY);
    this.points = new Uint8Array(this.bounds.length);
    const lattice = latticeOf(space.degree)(DIVISIONS);
    for (let element = 0; element < space.elements.length; element++) {
      for (let point = 0; point < lattice.length; point++)
        this.note(element, point, field.sample(element, lattice[point]));
    }
  }

  /**
   * @param sign 1 for the greatest, −1 for the least
   * @param tie a gain of less than this moves no extreme
   */
  find(name: Measured, sign: number, tie: number, region?: number): Extreme {
    const { field } = this;
    const { space } = field.model;
    const index = MEASURED.indexOf(name);
    const slotOf = (element: number): number => 2 * (element * MEASURED.length + index) + (sign > 0 ? 1 : 0);
    const trials = this.leaders(slotOf(0), tie, region).map((element) =>
      this.bestAround(element, this.points[slotOf(element)], index, sign, tie),
    );
    const best = trials
      .sort((a, b) => rankOf(b.height, tie) - rankOf(a.height, tie) || 0)
      .slice(0, MOST_SEARCHED)
      .map((trial) => this.climb(trial, index, sign, tie))
      .reduce((most, trial) => (trial.height > most.height + tie ? trial : most));
    const { x, y } = space.map(best.element, best.xi, best.eta);
    const beside = isStress(index)
      ? this.near[best.element].find((corner) => gap(corner, { x, y }) < 1.1 * corner.radius)
      : undefined;
    const theta = (best.theta + 2 * Math.PI) % (2 * Math.PI);
    return { value: sign * best.height, region: space.regionOf(best.element), r: x, z: y, theta, beside };
  }

  /** The elements with the highest bounds in a slot, the highest first. */
  private leaders(slot: number, tie: number, region: number | undefined): number[] {
    const { space } = this.field.model;
    const most = this.highest > 0 ? MOST_TRIED : MOST_SEARCHED;
    const leaders: number[] = [];
    const ranks = new Float64Array(most + 1);
    for (let element = 0; element < space.elements.length; element++) {
      if (region !== undefined && space.regionOf(element) !== region) continue;
      const rank = rankOf(this.bounds[slot + 2 * MEASURED.length * element], tie);
      let at = leaders.length;
      for (; at > 0 && ranks[at - 1] < rank; at--) ranks[at] = ranks[at - 1];
      if (at === most) continue;
      ranks[at] = rank;
      leaders.splice(at, 0, element);
      if (leaders.length > most) leaders.pop();
    }
    return leaders;
  }

  private note(element: number, point: number, amplitudes: Float64Array): void {
    const { terms, place } = this.field;
    const isLeftOut = zoneAt(this.near[element], place) !== undefined;
    for (let index = 0; index < MEASURED.length; index++) {
      if (isLeftOut && isStress(index)) continue;
      let mean = 0;
      let swing = 0;
      for (let term = 0; term < terms.length; term++) {
        const value = measure(amplitudes, index, WIDTH * term);
        if (terms[term].family.n === 0) mean = value;
        else swing += Math.abs(value);
      }
      const slot = 2 * (element * MEASURED.length + index);
      this.raise(slot, index < WIDTH ? swing - mean : -Math.abs(swing - mean), point);
      this.raise(slot + 1, mean + swing, point);
    }
  }

  private raise(slot: number, bound: number, point: number): void {
    if (bound <= this.bounds[slot] + 1e-11 * Math.abs(bound)) return;
    this.bounds[slot] = bound;
    this.points[slot] = point;
  }

  private heightOf(amplitudes: Float64Array, element: number, theta: number, index: number, sign: number): number {
    if (isStress(index) && zoneAt(this.near[element], this.field.place)) return Number.NEGATIVE_INFINITY;
    return sign * measure(this.field.around(amplitudes, theta, this.values), index);
  }

  private bestAround(element: number, point: number, index: number, sign: number, tie: number): Trial {
    const shapes = latticeOf(this.field.model.space.degree)(DIVISIONS)[point];
    const amplitudes = this.field.sample(element, shapes);
    const count = Math.max(1, 8 * this.highest);
    const trials = Array.from({ length: count }, (_, k): Trial => {
      const theta = (2 * Math.PI * k) / count;
      return {
        element,
        xi: shapes.xi,
        eta: shapes.eta,
        theta,
        height: this.heightOf(amplitudes, element, theta, index, sign),
      };
    });
    return trials.reduce((most, trial) => (trial.height > most.height + tie ? trial : most));
  }

  private climb(start: Trial, index: number, sign: number, tie: number): Trial {
    const { element } = start;
    let best = start;
    for (let step = 0.5 / DIVISIONS; step > 5e-4; ) {
      const from = best;
      for (const { byXi, byEta, byTheta } of MOVES) {
        const xi = from.xi + step * byXi;
        const eta = from.eta + step * byEta;
        if (Math.min(xi, eta, 1 - xi - eta) < -1e-12 || (byTheta !== 0 && this.highest === 0)) continue;
        const theta = from.theta + (byTheta && (4 * step * byTheta) / this.highest);
        const height = this.heightOf(this.field.at({ element, xi, eta }), element, theta, index, sign);
        if (height > best.height + tie) best = { element, xi, eta, theta, height };
      }
      if (best === from) step /= 2;
    }
    return best;
  }
}
