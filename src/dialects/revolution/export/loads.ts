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
import { block, data, gather } from '../../shared/inp/lines.js';
import { normalPressure, profileValue } from './loading.js';
import { anglesOf, type Belt, type Circle, cartesian, type Surface } from './surface.js';

/** Gauss's three points on -1 to 1, with their weights. */
const GAUSS = [
  [-Math.sqrt(0.6), 5 / 9],
  [0, 8 / 9],
  [Math.sqrt(0.6), 5 / 9],
];
const PIECE_POINTS = 6;
/** A formula may jump at a belt's end, so it is read this share of the belt's length within. */
const INSET = 1e-11;
/** The nodes of an element: round the ring, and along the meridian. */
const NODES = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
  [0, -1],
  [1, 0],
  [0, 1],
  [-1, 0],
];

function shape([a, b]: readonly number[], x: number, y: number): number {
  if (a === 0) return ((1 - x * x) * (1 + b * y)) / 2;
  if (b === 0) return ((1 - y * y) * (1 + a * x)) / 2;
  return ((1 + a * x) * (1 + b * y) * (a * x + b * y - 1)) / 4;
}

/** The line of *DLOAD that says the same as a load, if there is one. */
function distributed(surface: Surface, load: Load): [string, number] | undefined {
  if (harmonicsOf(load.pattern).some((n) => n !== 0) || profileIn(load)) return undefined;
  const [factor] = load.pattern.cos;
  if (load.kind === 'pressure' && load.start === load.end && load.from <= 0 && load.to >= load.segment.curve.length) {
    return [`${surface.setOf(load.segment)}, P`, factor * load.start];
  }
  if (load.kind !== 'body' || load.segment) return undefined;
  const { z = 0, ...others } = load.force;
  return Object.values(others).some(Boolean) ? undefined : ['EALL, GRAV', factor * z];
}

/** `nodal` is by node: the force along x, y and z. */
export function loadsOn(surface: Surface): { nodal: Map<number, number[]>; lines: string[] } {
  const nodal = new Map<number, number[]>();
  const add: Add = (node, vector, scale) => {
    const sum = nodal.get(node) ?? [0, 0, 0];
    for (const [i, part] of vector.entries()) sum[i] += scale * part;
    nodal.set(node, sum);
  };
  const totals = new Map<string, number>();
  for (const load of surface.loads) {
    const whole = distributed(surface, load);
    if (whole) totals.set(whole[0], (totals.get(whole[0]) ?? 0) + whole[1]);
    else if (load.kind === 'ring' || load.kind === 'point') addRingLoad(surface, load, add);
    else addSurfaceLoad(surface, load, add);
  }
  const lines = [...totals]
    .filter(([, value]) => value !== 0)
    .map(([label, value]) =>
      label.endsWith('GRAV') ? data(label, Math.abs(value), 0, 0, Math.sign(value)) : data(label, value),
    );
  return { nodal, lines: block('*DLOAD', lines) };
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

function addSurfaceLoad(surface: Surface, load: Load, add: Add): void {
  const half = Math.PI / surface.around;
  const columns = Array.from({ length: surface.around }, (_, j) =>
    GAUSS.map(([x, weight]) => {
      const theta = (2 * j + 1 + x) * half;
      return { x, theta, weight: weight * half * patternAt(load.pattern, theta) };
    }),
  );
  for (const belt of surface.belts) {
    for (const [y, along] of ruleAlong(belt, load)) {
      const s = (belt.from + belt.to + y * (belt.to - belt.from)) / 2;
      const place = belt.segment.curve.at(s);
      const force = intensity(load, belt, s, place);
      const area = (along * place.r * (belt.to - belt.from)) / 2;
      for (const [j, column] of force.some(Boolean) ? columns.entries() : []) {
        for (const [k, node] of surface.nodesOf(belt, j).entries()) {
          for (const { x, theta, weight } of column)
            add(node, cartesian(force, theta), area * weight * shape(NODES[k], x, y));
        }
      }
    }
  }
}

function addRingLoad(surface: Surface, load: RingLoad, add: Add): void {
  const circle = surface.atPoints.get(load.point);
  if (!circle) return;
  const { around } = surface;
  const half = Math.PI / around;
  const at = (theta: number): number[] => cartesian(resolved(load.force, circle), theta);
  const isSharp = load.kind === 'point' && harmonicsOf(load.pattern).some((n) => 2 * n > around);
  const length = load.kind === 'point' ? 1 : circle.r;
  if (load.moment !== 0) addRingMoment(surface, circle, load, add);
  for (let k = 0; k < 2 * around; k++) {
    const node = circle.first + (k % circle.count);
    if (isSharp) {
      // Cut off at the harmonic that the nodes can just show, the series of a force on a node is zero at all others.
      add(node, at(k * half), half * patternAt(load.pattern, k * half, (n) => (1 + Math.sign(around - n)) / 2));
      continue;
    }
    for (const offset of k % 2 === 1 ? [0] : [-1, 1]) {
      for (const [x, weight] of GAUSS) {
        const theta = (k - offset + x) * half;
        add(node, at(theta), length * half * weight * shape([offset, -1], x, -1) * patternAt(load.pattern, theta));
      }
    }
  }
}

/**
 * CalculiX mishandles moments on the nodes of a curved shell. So a ring moment becomes the forces on the next belt
 * that do the same work on its slope.
 */
function addRingMoment(surface: Surface, circle: Circle, { moment, pattern }: RingLoad, add: Add): void {
  const half = Math.PI / surface.around;
  const [belt] = surface.belts.filter(({ circles }) => circles.includes(circle));
  const y = belt.circles[0] === circle ? -1 : 1;
  const force = resolved({ n: -moment }, belt.segment.curve.at(y < 0 ? belt.from : belt.to));
  for (let j = 0; j < surface.around; j++) {
    for (const [k, node] of surface.nodesOf(belt, j).entries()) {
      for (const [x, weight] of GAUSS) {
        const theta = (2 * j + 1 + x) * half;
        // A central difference is exact for a quadratic.
        const slope = (shape(NODES[k], x, y + 1) - shape(NODES[k], x, y - 1)) / (belt.to - belt.from);
        add(node, cartesian(force, theta), circle.r * half * weight * slope * patternAt(pattern, theta));
      }
    }
  }
}

/** By node: the rise, and its gradient along the normal. A node at a jump takes the mean of its sides. */
export function temperaturesOn({ loads, belts }: Surface): { values: Map<number, number[]>; jumps: boolean } {
  const heats = loads.filter((load) => load.kind === 'temperature');
  const found = new Map<number, number[][]>();
  for (const { segment, from, to, circles } of heats.length > 0 ? belts : []) {
    for (const [i, circle] of circles.entries()) {
      const { thickness } = wallAt(segment.section, (from + (i * (to - from)) / 2) / segment.curve.length, 1);
      const own = heats.filter((load) => load.segment === segment);
      const s = (from + to) / 2 + (i - 1) * (0.5 - INSET) * (to - from);
      const weightOf = (n: number): number => (n === 0 || circle.r > 0 ? 1 : 0);
      for (const [k, theta] of anglesOf(circle).entries()) {
        const sum = (part: 'rise' | 'difference'): number =>
          own.reduce(
            (total, load) => total + load[part] * profileValue(load, s) * patternAt(load.pattern, theta, weightOf),
            0,
          );
        gather(found, circle.first + k, [sum('rise'), sum('difference') / thickness]);
      }
    }
  }
  const mean = (all: number[][]): number[] => [0, 1].map((i) => all.reduce((sum, one) => sum + one[i], 0) / all.length);
  const everywhere = [...found.values()].flat();
  const peaks = [0, 1].map((i) => everywhere.reduce((most, one) => Math.max(most, Math.abs(one[i])), 0));
  const differs = (all: number[][]): boolean =>
    all.some((one) => one.some((value, i) => Math.abs(value - all[0][i]) > 1e-6 * peaks[i]));
  return {
    values: new Map([...found].map(([node, all]) => [node, mean(all)])),
    jumps: [...found.values()].some(differs),
  };
}
