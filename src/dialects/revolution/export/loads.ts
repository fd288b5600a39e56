/** Loads on the exported surface. Uniform pressure and gravity stay what they are; the rest become nodal forces. */

import { harmonicsOf, patternAt } from '../../../fem/fourier/pattern.js';
import { wallAt } from '../../../materials/wall.js';
import { gaussPointsOn } from '../../../numerics/gauss.js';
import {
  type Components,
  type CurvePoint,
  type Load,
  piecesWithin,
  profileIn,
} from '../../../solvers/revolution/index.js';
import { data } from '../../shared/inp/lines.js';
import { normalPressure, profileValue } from '../report/loading.js';
import type { Bars } from './bars.js';
import { type Belt, type Circle, cartesian, dot, NODES, type Surface, shape } from './surface.js';

/** Gauss's three points on -1 to 1, with their weights. */
const GAUSS = [
  [-Math.sqrt(0.6), 5 / 9],
  [0, 8 / 9],
  [Math.sqrt(0.6), 5 / 9],
];
const PIECE_POINTS = 6;
/** For the series of a point load, on elements of unequal length. */
const SHARP_POINTS = 16;

/**
 * In a step that gives a stress stiffness, the pressure on an element's face turns with the wall and a nodal force does
 * not. So a following pressure is each element's mean, with the rest as nodal forces, and a dead one is nodal forces alone.
 */
export type Pressures = 'plain' | 'following' | 'dead';

/** The line of *DLOAD that says the same as a load, if there is one. */
function distributed(surface: Surface, load: Load, pressures: Pressures): [string, number] | undefined {
  if (harmonicsOf(load.pattern).some((n) => n !== 0) || profileIn(load)) return undefined;
  const [factor] = load.pattern.cos;
  if (load.kind === 'pressure' && load.start === load.end && load.from <= 0 && load.to >= load.segment.curve.length) {
    return pressures === 'plain' ? [`${surface.setOf(load.segment)}, P`, factor * load.start] : undefined;
  }
  if (load.kind !== 'body' || load.segment) return undefined;
  const { z = 0, ...others } = load.force;
  return Object.values(others).some(Boolean) ? undefined : ['EALL, GRAV', factor * z];
}

/** `nodal` is by node: the force along x, y and z. */
export function loadsOn(
  surface: Surface,
  bars: Bars,
  loads: readonly Load[],
  pressures: Pressures,
): { nodal: Map<number, number[]>; lines: string[] } {
  const nodal = new Map<number, number[]>();
  const add: Add = (node, vector, scale) => {
    const sum = nodal.get(node) ?? [0, 0, 0];
    for (const [i, part] of vector.entries()) sum[i] += scale * part;
    nodal.set(node, sum);
  };
  const totals = new Map<string, number>();
  const total = (label: string, value: number) => totals.set(label, (totals.get(label) ?? 0) + value);
  for (const load of loads) {
    const whole = distributed(surface, load, pressures);
    const follows = pressures === 'following' && (load.kind === 'pressure' || load.kind === 'fluid');
    if (whole) total(...whole);
    else if (load.kind === 'ring' || load.kind === 'point') addRingLoad(surface, load, add);
    else addSurfaceLoad(surface, load, add, follows ? total : undefined);
    if (!whole) addBarLoad(bars, load, add);
  }
  const lines = [...totals]
    .filter(([, value]) => value !== 0)
    .map(([label, value]) =>
      label.endsWith('GRAV') ? data(label, Math.abs(value), 0, 0, Math.sign(value)) : data(label, value),
    );
  return { nodal, lines };
}

type RingLoad = Load & { kind: 'ring' | 'point' };
type Add = (node: number, vector: readonly number[], scale: number) => void;

function resolved({ r = 0, z = 0, t = 0, s = 0, n = 0 }: Components, { tr, tz }: CurvePoint): number[] {
  return [r + s * tr + n * tz, t, z + s * tz - n * tr];
}

/** Per unit area. */
function intensity(load: Load, { segment }: Belt, s: number, place: CurvePoint): number[] {
  if ('segment' in load && load.segment && load.segment !== segment) return [0, 0, 0];
  if (load.kind === 'traction') return resolved(load.force, place).map((part) => profileValue(load, s) * part);
  if (load.kind !== 'body' && load.kind !== 'spin') return resolved({ n: normalPressure(load, s, place.z) }, place);
  const [mass] = wallAt(segment.section, s / segment.curve.length, place.r).mass;
  const acceleration = load.kind === 'body' ? load.force : { r: load.speed ** 2 * place.r };
  return resolved(acceleration, place).map((part) => mass * part);
}

/** Points on -1 to 1 with their weights. A formula may have features that are narrower than a belt. */
function ruleAlong({ segment, from, to }: Belt, load: Load): number[][] {
  const profile = profileIn(load);
  if (profile?.segment !== segment) return GAUSS;
  const across = (s: number): number => (2 * s - from - to) / (to - from);
  return piecesWithin(profile, from, to)
    .flatMap((piece) => gaussPointsOn(across(piece.from), across(piece.to), PIECE_POINTS))
    .map(({ x, weight }) => [x, weight]);
}

/** @param onFace takes each element's mean pressure, which the nodal forces then leave out */
function addSurfaceLoad(surface: Surface, load: Load, add: Add, onFace?: (label: string, value: number) => void): void {
  const columns = Array.from({ length: surface.around }, (_, j) =>
    GAUSS.map(([x, weight]) => {
      const { theta, half } = surface.angleAt(j, x);
      return { x, theta, weight: weight * half, factor: patternAt(load.pattern, theta) };
    }),
  );
  for (const belt of surface.belts) {
    const rows = ruleAlong(belt, load).map(([y, along]) => {
      const s = (belt.from + belt.to + y * (belt.to - belt.from)) / 2;
      const place = belt.segment.curve.at(s);
      const weight = (along * place.r * (belt.to - belt.from)) / 2;
      return { y, weight, force: intensity(load, belt, s, place), normal: resolved({ n: 1 }, place) };
    });
    if (!rows.some(({ force }) => force.some(Boolean))) continue;
    const meanAlong = meanOf(rows, ({ force, normal }) => dot(force, normal));
    for (const [j, column] of columns.entries()) {
      const mean = onFace ? meanAlong * meanOf(column, ({ factor }) => factor) : 0;
      onFace?.(`${belt.first + j}, P`, mean);
      const nodes = surface.nodesOf(belt, j);
      for (const { y, weight: length, force, normal } of rows) {
        for (const { x, theta, weight, factor } of column) {
          const rest = force.map((part, i) => factor * part - mean * normal[i]);
          if (Math.hypot(...rest) <= 1e-12 * Math.abs(mean)) continue;
          const vector = cartesian(rest, theta);
          for (const [k, node] of nodes.entries()) add(node, vector, length * weight * shape(NODES[k], x, y));
        }
      }
    }
  }
}

function meanOf<Point extends { weight: number }>(points: readonly Point[], value: (point: Point) => number): number {
  const whole = points.reduce((sum, { weight }) => sum + weight, 0);
  return points.reduce((sum, point) => sum + point.weight * value(point), 0) / whole;
}

/** The mass of ribs is already in the wall's. */
function addBarLoad({ stations }: Bars, load: Load, add: Add): void {
  if (load.kind !== 'body' && load.kind !== 'spin') return;
  for (const { kind, centroid, heatedAs, nodes, mass } of stations) {
    const isOwn = load.kind === 'spin' || !load.segment || (kind === 'column' && load.segment === heatedAs.segment);
    if (kind === 'rib' || !isOwn) continue;
    const [x, y] = centroid;
    const theta = Math.atan2(y, x);
    const acceleration = load.kind === 'body' ? load.force : { r: load.speed ** 2 * Math.hypot(x, y) };
    const vector = cartesian(resolved(acceleration, heatedAs.segment.curve.at(heatedAs.s)), theta);
    for (const node of nodes) add(node, vector, (mass * patternAt(load.pattern, theta)) / nodes.length);
  }
}

function addRingLoad(surface: Surface, load: RingLoad, add: Add): void {
  const circle = surface.atPoints.get(load.point);
  if (!circle) return;
  const { around, isEven } = surface;
  const at = (theta: number): number[] => cartesian(resolved(load.force, circle), theta);
  const isSharp = load.kind === 'point' && harmonicsOf(load.pattern).some((n) => 2 * n > around);
  const length = load.kind === 'point' ? 1 : circle.r;
  if (load.moment !== 0) addRingMoment(surface, circle, load, add);
  for (let k = 0; k < 2 * around; k++) {
    const node = circle.first + (k % circle.count);
    if (isSharp && isEven) {
      // Cut off at the harmonic that the nodes can just show, the series of a force on a node is zero at all others.
      const half = Math.PI / around;
      add(node, at(k * half), half * patternAt(load.pattern, k * half, (n) => (1 + Math.sign(around - n)) / 2));
      continue;
    }
    for (const offset of k % 2 === 1 ? [0] : [-1, 1]) {
      const j = ((k - offset - 1) / 2 + around) % around;
      for (const { x, weight } of gaussPointsOn(-1, 1, isSharp ? SHARP_POINTS : GAUSS.length)) {
        const { theta, half } = surface.angleAt(j, x);
        const value = patternAt(load.pattern, theta, (n) => (isSharp && n > around ? 0 : 1));
        add(node, at(theta), length * half * weight * shape([offset, -1], x, -1) * value);
      }
    }
  }
}

/**
 * CalculiX mishandles moments on the nodes of a curved shell. So a ring moment becomes the forces on the next belt
 * that do the same work on its slope.
 */
function addRingMoment(surface: Surface, circle: Circle, { moment, pattern }: RingLoad, add: Add): void {
  const [belt] = surface.belts.filter(({ circles }) => circles.includes(circle));
  const y = belt.circles[0] === circle ? -1 : 1;
  const force = resolved({ n: -moment }, belt.segment.curve.at(y < 0 ? belt.from : belt.to));
  for (let j = 0; j < surface.around; j++) {
    for (const [k, node] of surface.nodesOf(belt, j).entries()) {
      for (const [x, weight] of GAUSS) {
        const { theta, half } = surface.angleAt(j, x);
        // A central difference is exact for a quadratic.
        const slope = (shape(NODES[k], x, y + 1) - shape(NODES[k], x, y - 1)) / (belt.to - belt.from);
        add(node, cartesian(force, theta), circle.r * half * weight * slope * patternAt(pattern, theta));
      }
    }
  }
}
