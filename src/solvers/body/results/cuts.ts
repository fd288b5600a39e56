/**
 * Stresses linearised along a cut (after Kroenke 1974), in the cut's own axes. The three that act on the cut's surface are
 * weighted by the radius, so that the straight line has their force, and their moment about the surface's centroid. The hoop
 * stress acts on a plane strip, and like the remaining two is not weighted.
 */

import { lineBetween } from '../../../fem/regions/curves.js';
import { fromCell } from '../../../fem/regions/nested-mesh.js';
import { depthOf, type ElementPlace, type NestedSpace } from '../../../fem/regions/nested-space.js';
import { gaussPointsOn } from '../../../numerics/gauss.js';
import { addMultiple } from '../../../numerics/vectors.js';
import type { Cut } from '../model/model.js';
import { FIRST_STRESS, type Field, WIDTH } from './field.js';

interface CutPoint extends ElementPlace {
  readonly s: number;
  readonly r: number;
  readonly weight: number;
}

/** Amplitudes as `Field` gives them. Pairs are for the cut's start and end. */
export interface Linearised {
  readonly membrane: Float64Array;
  readonly bending: readonly Float64Array[];
  /** Of the stress normal to the cut and the hoop stress alone, with the shear between them. */
  readonly normalBending: readonly Float64Array[];
}

/** In the cut's axes, the stresses run: along it, normal to it, hoop; along-normal, along-hoop, normal-hoop. */
const ON_SURFACE = [1, 3, 5];
const IN_WALL = [1, 2, 5];
/** Of the cut's length: the search for an element's end, and the step beyond it. */
const FINEST = 1e-11;
const STEP = 1e-9;

/** A Gauss rule on each stretch that lies in one element. */
export function pointsAlong(space: NestedSpace, { from, to }: Cut): CutPoint[] {
  const line = lineBetween(from, to);
  const points: CutPoint[] = [];
  for (let start = 0, step = STEP; start < (1 - STEP) * line.length; ) {
    const first = Math.min(line.length, start + step * line.length);
    const stretches = space.placesOf(line.at(first)).map(({ element }) => {
      const placeAt = (s: number) => {
        const inCell = space.base.invert(space.elements[element].cell, line.at(s));
        return inCell && fromCell(space.elements[element], inCell.xi, inCell.eta);
      };
      const depthAt = (s: number): number => depthOf(placeAt(s) ?? { xi: -1, eta: -1 });
      const least = 2 * Math.min(depthAt(first), 0) - 1e-9;
      let end = first;
      for (let reach = line.length - first; reach > FINEST * line.length; reach /= 2) {
        if (end + reach <= line.length && depthAt(end + reach) >= least && depthAt(end + reach / 2) >= least)
          end += reach;
      }
      return { element, end, placeAt };
    });
    const longest = stretches.sort((a, b) => b.end - a.end).at(0);
    const end = longest?.end ?? first;
    for (const { x: s, weight } of gaussPointsOn(start, end, space.degree + 1)) {
      const place = longest?.placeAt(s);
      if (longest && place) points.push({ element: longest.element, ...place, s, r: line.at(s).x, weight });
    }
    // Where the cut runs a trifle outside the body, stretches are short, and the steps must grow.
    step = end - first < step * line.length ? Math.min(2 * step, 0.01) : STEP;
    start = end;
  }
  return points;
}

export function linearise(field: Field, cut: Cut, points: readonly CutPoint[]): Linearised {
  const line = lineBetween(cut.from, cut.to);
  const { tx, ty } = line.at(0);
  const samples = points.map((point) => turned(field.at(point), tx, ty));
  const size = WIDTH * field.terms.length;
  const isFlat = field.model.body.plane !== undefined || Math.max(cut.from.x, cut.to.x) === 0;
  const [plain, weighted] = [true, isFlat].map((isPlain) => {
    const weights = points.map(({ weight, r }) => (isPlain ? weight : weight * r));
    const area = weights.reduce((sum, weight) => sum + weight, 0);
    const centroid = points.reduce((sum, { s }, k) => sum + (weights[k] * s) / area, 0);
    const inertia = points.reduce((sum, { s }, k) => sum + weights[k] * (s - centroid) ** 2, 0);
    const mean = new Float64Array(size);
    const slope = new Float64Array(size);
    for (const [k, { s }] of points.entries()) {
      addMultiple(mean, weights[k] / area, samples[k]);
      addMultiple(slope, (weights[k] * (s - centroid)) / inertia, samples[k]);
    }
    return [mean, ...[0, line.length].map((s) => slope.map((value) => value * (s - centroid)))];
  });
  const isAmong = (stresses: readonly number[], at: number): boolean => stresses.includes((at % WIDTH) - FIRST_STRESS);
  const [membrane, ...bending] = plain.map((own, k) =>
    own.map((value, at) => (isAmong(ON_SURFACE, at) ? weighted[k][at] : value)),
  );
  const back = (amplitudes: Float64Array): Float64Array => turned(amplitudes, tx, -ty);
  return {
    membrane: back(membrane),
    bending: bending.map(back),
    normalBending: bending.map((own) => back(own.map((value, at) => (isAmong(IN_WALL, at) ? value : 0)))),
  };
}

/** The stresses on axes whose first is (c, s). */
export function turned(amplitudes: Float64Array, c: number, s: number): Float64Array {
  const result = amplitudes.slice();
  for (let at = FIRST_STRESS; at < amplitudes.length; at += WIDTH) {
    const [sr, sz, , rz, rt, zt] = amplitudes.subarray(at);
    result[at] = c * c * sr + s * s * sz + 2 * c * s * rz;
    result[at + 1] = s * s * sr + c * c * sz - 2 * c * s * rz;
    result[at + 3] = c * s * (sz - sr) + (c * c - s * s) * rz;
    result[at + 4] = c * rt + s * zt;
    result[at + 5] = c * zt - s * rt;
  }
  return result;
}
