/**
 * A hole takes the place of a box of the patch's elements. Rays run from its centre to the nodes on the box, and rings
 * that widen outwards cross them. The patch's own edges keep their nodes, so it still fits its neighbours.
 */

import { AnalysisFailure } from '../../../diagnostics/failure.js';
import { placeInRow } from '../../../fem/cells/line.js';
import { cross, distance, dot, inWords, minus, norm, scaled, type Vec } from '../../../numerics/space-vectors.js';
import type { Surface } from './surfaces.js';

/** An ellipse, drilled along the normal at its centre. */
export interface Hole {
  readonly centre: Vec;
  /** Its half-widths along s and t. */
  readonly radii: readonly [number, number];
  /** Undefined for as many as suit the rays. */
  readonly rings: number | undefined;
}

export type SurfaceCoordinates = readonly [a: number, b: number];

export interface Rings {
  /** The numbers of nodes along a ray, and of rays. */
  readonly outward: number;
  readonly around: number;
  at(ring: number, ray: number): SurfaceCoordinates;
  /** Whether the element that begins at this count of divisions gives way to the rings. */
  covers(i: number, j: number): boolean;
}

/** A centre this near an edge, in radii, lies on it. */
const ON_EDGE = 0.02;
/** Stress changes fastest at the hole, so the first ring has this share of the mean logarithmic width. */
const FIRST_RING = 0.4;

export function holeRings(
  surface: Surface,
  hole: Hole,
  linesS: readonly number[],
  linesT: readonly number[],
  split: number,
  order: number,
): Rings {
  const centre = centreOf(surface, hole);
  const lengths = tangentsAt(surface, centre).map(norm);
  const room = [0, 1].flatMap((k) => [centre[k], 1 - centre[k]].map((gap) => gap * lengths[k])).filter(Boolean);
  const [[i1, i2], [j1, j2]] = [linesS, linesT].map((lines, k) => {
    const reach = Math.max(Math.min(...room), 3 * hole.radii[k]) / lengths[k];
    const nearest = (sense: number): number => {
      const beyond = lines.flatMap((line, i) =>
        sense * (line - centre[k]) * lengths[k] > 1.5 * hole.radii[k] ? [i] : [],
      );
      const miss = (i: number): number => Math.abs(lines[i] - centre[k] - sense * reach);
      return beyond.reduce((best, i) => (miss(i) < miss(best) ? i : best), sense < 0 ? 0 : lines.length - 1);
    };
    return [nearest(-1), nearest(1)];
  });
  const alongS = (j: number) => linesS.slice(i1, i2 + 1).map((a): SurfaceCoordinates => [a, linesT[j]]);
  const alongT = (i: number) => linesT.slice(j1, j2 + 1).map((b): SurfaceCoordinates => [linesS[i], b]);
  const sides = [alongS(j1), alongT(i2), alongS(j2).reverse(), alongT(i1).reverse()];
  const isCut = [centre[1] === 0, centre[0] === 1, centre[1] === 1, centre[0] === 0];
  const afterCut = isCut.findIndex((cut, k) => !cut && isCut[(k + 3) % 4]);
  const first = Math.max(0, afterCut);
  const kept = [0, 1, 2, 3].map((k) => (first + k) % 4).filter((k) => !isCut[k]);
  const corners = [sides[first][0], ...kept.flatMap((k) => sides[k].slice(1))];
  const steps = split * order;
  const rim = Array.from({ length: (corners.length - 1) * steps + 1 }, (_, k) =>
    between(corners[Math.floor(k / steps)], corners[Math.ceil(k / steps)], (placeInRow(order, k) / split) % 1),
  );
  const starts = rim.map((coordinates) => edgeOfHole(surface, hole, centre, coordinates));

  const turn = (Math.PI * [0, 0, 0.5, 1, 2][kept.length]) / (corners.length - 1);
  const depth = -Math.log(Math.min(...starts.filter((_, k) => k % steps === 0)));
  const rings = split * (hole.rings ?? Math.max(2, Math.ceil((2 * FIRST_RING * depth) / turn)));
  return {
    outward: rings * order + 1,
    around: rim.length,
    at(ring, ray) {
      const reach = (k: number): number =>
        starts[ray] ** (1 - (k / rings) * (FIRST_RING + ((1 - FIRST_RING) * k) / rings));
      const [inner, part] = [Math.floor(ring / order), placeInRow(order, ring) % 1];
      return between(centre, rim[ray], reach(inner) + part * (reach(inner + 1) - reach(inner)));
    },
    covers: (i, j) => i >= i1 && i < i2 && j >= j1 && j < j2,
  };
}

/** The place of the surface that is nearest the hole's centre. */
export function centreOf(surface: Surface, { centre, radii }: Hole): SurfaceCoordinates {
  const miss = (coordinates: SurfaceCoordinates): number => distance(surface.at(...coordinates).position, centre);
  const trials = Array.from(
    { length: 32 * 32 },
    (_, k): SurfaceCoordinates => [((k % 32) + 0.5) / 32, ((k >> 5) + 0.5) / 32],
  );
  const misses = trials.map(miss);
  let coordinates = trials[Math.max(0, misses.indexOf(Math.min(...misses)))];
  for (let step = 0; step < 30; step++) {
    const [s, t] = tangentsAt(surface, coordinates);
    const gap = minus(centre, surface.at(...coordinates).position);
    const n = scaled(cross(s, t), 1 / dot(cross(s, t), cross(s, t)));
    coordinates = [within(coordinates[0] + dot(gap, cross(t, n))), within(coordinates[1] + dot(gap, cross(n, s)))];
  }
  const radius = Math.min(...radii);
  if (!(miss(coordinates) <= 5 * ON_EDGE * radius)) {
    const nearest = Number.isFinite(miss(coordinates)) ? coordinates : trials[0];
    const hint = `the nearest place on the patch is ${inWords(surface.at(...nearest).position)}`;
    throw new AnalysisFailure('bad-geometry', "the hole's centre is not on the patch", hint);
  }
  const lengths = tangentsAt(surface, coordinates).map(norm);
  const [a, b] = coordinates.map((x, k) => (Math.min(x, 1 - x) * lengths[k] < ON_EDGE * radius ? Math.round(x) : x));
  const opposites: SurfaceCoordinates[] = [
    [1 - a, b],
    [a, 1 - b],
  ];
  if (opposites.some((other, k) => Number.isInteger(other[k]) && miss(other) <= 6 * ON_EDGE * radius)) {
    const hint = 'begin the patch elsewhere, as by running its angles from -180 to 180';
    throw new AnalysisFailure('bad-geometry', 'the hole lies on the seam of a closed patch, or at a pole', hint);
  }
  return [a, b];
}

/** The share of the way from the centre to a place at which the hole ends. */
function edgeOfHole(surface: Surface, { radii }: Hole, centre: SurfaceCoordinates, to: SurfaceCoordinates): number {
  const { position, normal, along } = surface.at(...centre);
  const isOutside = (share: number): boolean => {
    const offset = minus(surface.at(...between(centre, to, share)).position, position);
    return Math.hypot(dot(offset, along) / radii[0], dot(offset, cross(normal, along)) / radii[1]) >= 1;
  };
  let [low, high] = [0, 1 / 64];
  for (; !isOutside(high); high += 1 / 64) {
    low = high;
    if (high < 62 / 64) continue;
    const hint = 'keep it clear of the edges, or centre it on an edge or a corner for a half or a quarter of it';
    throw new AnalysisFailure('bad-geometry', 'the hole does not fit within the patch', hint);
  }
  for (let step = 0; step < 60; step++) {
    if (isOutside((low + high) / 2)) high = (low + high) / 2;
    else low = (low + high) / 2;
  }
  return high;
}

function tangentsAt(surface: Surface, [a, b]: SurfaceCoordinates): Vec[] {
  const [da, db] = [a < 0.5 ? 1e-6 : -1e-6, b < 0.5 ? 1e-6 : -1e-6];
  const from = surface.at(a, b).position;
  const [toA, toB] = [surface.at(a + da, b).position, surface.at(a, b + db).position];
  return [scaled(minus(toA, from), 1 / da), scaled(minus(toB, from), 1 / db)];
}

export function between(from: SurfaceCoordinates, to: SurfaceCoordinates, share: number): SurfaceCoordinates {
  return share === 1 ? to : [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
}

function within(x: number): number {
  return Math.max(0, Math.min(1, x));
}
