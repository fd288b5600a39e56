/**
 * An axisymmetric DYNASOR model as the cross-section of its wall, in solid elements with x as r and y as z. That costs a
 * hundredth of the whole surface, and follows yielding through the thickness. A pressure acts half on each face.
 */

import { harmonicsOf } from '../../../fem/fourier/pattern.js';
import { spaced } from '../../../numerics/spacing.js';
import {
  divide,
  geometryAt,
  type Load,
  meridianLength,
  type Place,
  type Point,
  type Segment,
  type Shell,
  segmentsAt,
} from '../../../solvers/revolution/index.js';
import { block, comment, data, heading } from '../../shared/inp/lines.js';
import type { Problem } from '../read/problem.js';
import { normalPressure } from '../report/loading.js';
import { materialLines } from './model-lines.js';
import { pathSteps } from './path-steps.js';

/** Elements through the thickness, along each of our own, and at the least along the meridian. */
const ELEMENTS = { through: 4, anElement: 4, inAll: 48, inTime: 24 };
const ROW = 2 * ELEMENTS.through + 1;
const MIDDLE = ELEMENTS.through;
/** The cosine of the sharpest turn of the meridian at a joint, and the greatest ratio of the thicknesses there. */
const JOINT = { turn: 0.99, step: 1.25 };
/** An element's nodes, as steps along n and along the meridian. */
const NODES = [
  [0, 0],
  [2, 0],
  [2, 2],
  [0, 2],
  [1, 0],
  [2, 1],
  [1, 2],
  [0, 1],
];

/** Nodes across the wall, from the -n face on. */
interface Row {
  readonly first: number;
  readonly r: number;
  readonly z: number;
  readonly tr: number;
  readonly tz: number;
  readonly thickness: number;
}

interface Slice extends Place {
  readonly rows: readonly Row[];
  readonly first: number;
}

function thicknessAt({ segment: { section, curve }, s }: Place): number {
  const [start, end] = section.layers[0].thickness;
  return start + ((end - start) * s) / curve.length;
}

function placesAt(shell: Shell, point: Point): Place[] {
  return segmentsAt(shell, point).map((segment) => ({ segment, s: segment.from === point ? 0 : segment.curve.length }));
}

function heldAt({ supports }: Shell, point: Point): string[] {
  return supports.filter((support) => support.point === point).map(({ direction }) => direction);
}

/** A smooth wall under pressures and weight, whose supports hold its rotation: one node cannot stand for a hinge. */
export function isCrossSection({ shell, loadCase, nonlinear }: Problem): boolean {
  const isCarried = (load: Load): boolean =>
    harmonicsOf(load.pattern).every((n) => n === 0) &&
    (load.kind === 'body'
      ? !load.segment && Object.keys(load.force).join() === 'z'
      : loadCase.pressureFollows && (load.kind === 'pressure' || load.kind === 'fluid'));
  const isPlain = (point: Point): boolean => {
    const places = placesAt(shell, point);
    const [a, b = a] = places.map(geometryAt);
    const thicknesses = places.map(thicknessAt);
    const held = heldAt(shell, point);
    if (point.r === 0) return places.length === 1 && Math.abs(a.tz) < 1e-3 && held.length === 0;
    const runsOn = places.length === 1 || (places.length === 2 && (places[0].s === 0) !== (places[1].s === 0));
    const isSmooth =
      a.tr * b.tr + a.tz * b.tz > JOINT.turn && Math.max(...thicknesses) < JOINT.step * Math.min(...thicknesses);
    const isHeldFast = held.length === 0 || (held.includes('ROT') && !held.includes('US') && !held.includes('UN'));
    return runsOn && isSmooth && isHeldFast;
  };
  const stands = shell.supports.some(({ direction }) => direction === 'UZ');
  return (
    nonlinear &&
    stands &&
    shell.arcSupports.length === 0 &&
    loadCase.loads.every(isCarried) &&
    shell.points.every(isPlain)
  );
}

export function* crossSectionLines(title: string, problem: Problem): Generator<string> {
  const { shell } = problem;
  const rows: Row[] = [];
  const rowAt = (places: readonly Place[]): Row => {
    const tangents = places.map(geometryAt);
    const [tr, tz] = (['tr', 'tz'] as const).map((part) => tangents.reduce((sum, own) => sum + own[part], 0));
    const thickness = places.reduce((sum, place) => sum + thicknessAt(place) / places.length, 0);
    const { r, z } = tangents[0];
    const size = Math.hypot(tr, tz);
    rows.push({ first: 1 + ROW * rows.length, r, z, tr: tr / size, tz: r === 0 ? 0 : tz / size, thickness });
    return rows[rows.length - 1];
  };
  const atPoints = new Map(shell.points.map((point) => [point, rowAt(placesAt(shell, point))]));
  const slices: Slice[] = [];
  for (const segment of shell.segments) {
    const ends = endsOf(shell, segment, problem.transient ? ELEMENTS.inTime : ELEMENTS.inAll);
    const inner = ends.slice(1, -1).map((s) => rowAt([{ segment, s }]));
    const bounds = [atPoints.get(segment.from), ...inner, atPoints.get(segment.to)].flatMap((row) => row ?? []);
    for (let i = 1; i < ends.length; i++) {
      const s = (ends[i - 1] + ends[i]) / 2;
      const own = [bounds[i - 1], rowAt([{ segment, s }]), bounds[i]];
      slices.push({ segment, s, rows: own, first: 1 + ELEMENTS.through * slices.length });
    }
  }

  yield* [...heading(title), comment('The cross-section of the wall: x is r, and y is z.'), '*NODE, NSET=NALL'];
  for (const { first, r, z, tr, tz, thickness } of rows) {
    const heights = spaced(-thickness / 2, thickness / 2, ROW - 1);
    yield* Array.from(heights, (height, k) => data(first + k, r + height * tz, z - height * tr, 0));
  }
  for (const [index, [{ id }, { first }]] of [...atPoints].entries()) {
    yield* [comment(`Point ${id}`), `*NSET, NSET=POINT${index + 1}`, data(first + MIDDLE)];
  }
  // In a dynamic step, CalculiX 2.20 moves a CAX8R as if it had half of its mass.
  yield `*ELEMENT, TYPE=${problem.transient ? 'CAX8' : 'CAX8R'}, ELSET=EALL`;
  for (const slice of slices) {
    for (let k = 0; k < ELEMENTS.through; k++) {
      yield data(slice.first + k, ...NODES.map(([across, along]) => slice.rows[along].first + 2 * k + across));
    }
  }
  const materials = [...new Set(shell.segments.map(({ section }) => section.layers[0].material))];
  yield* materialLines(materials, true);
  for (const [index, segment] of shell.segments.entries()) {
    const own = slices.filter((slice) => slice.segment === segment);
    const range = data(own[0].first, own[own.length - 1].first + ELEMENTS.through - 1);
    yield* [comment(`Segment ${segment.id}`), `*ELSET, ELSET=SEGMENT${index + 1}, GENERATE`, range];
    yield `*SOLID SECTION, ELSET=SEGMENT${index + 1}, MATERIAL=M${materials.indexOf(segment.section.layers[0].material) + 1}`;
  }
  for (const [point, row] of atPoints) yield* supportLines(heldAt(shell, point), row);
  yield* pathSteps(
    problem,
    (loads) => loadLines(slices, loads),
    ({ point }) => `POINT${shell.points.indexOf(point) + 1}`,
  );
}

function endsOf(shell: Shell, segment: Segment, least: number): number[] {
  const longest = meridianLength(shell) / least;
  const ours = divide(shell, segment, { harmonic: 0, isGraded: true });
  const starts = ours.slice(1).flatMap((end, i) => {
    const count = Math.max(ELEMENTS.anElement, Math.ceil((end - ours[i]) / longest));
    return Array.from(spaced(ours[i], end, count)).slice(0, -1);
  });
  return [...starts, segment.curve.length];
}

/** The face keeps its direction, and is free to thicken. */
function supportLines(held: readonly string[], { first, r, tr, tz }: Row): string[] {
  const face = Array.from({ length: ROW }, (_, k) => first + k);
  if (r === 0) return ['*BOUNDARY', ...face.map((node) => data(node, 1, 1))];
  if (held.length === 0) return [];
  const middle = first + MIDDLE;
  const parts = [
    [1, tr],
    [2, tz],
  ]
    .filter(([, part]) => Math.abs(part) > 1e-9)
    .sort((a, b) => Math.abs(b[1]) - Math.abs(a[1]));
  const along = (node: number, sign: number): string =>
    data(...parts.flatMap(([way, part]) => [node, way, sign * part]));
  const equations = face
    .filter((node) => node !== middle)
    .flatMap((node) => [data(2 * parts.length), along(node, 1), along(middle, -1)]);
  const fixed = ['UR', 'UZ'].flatMap((direction, i) => (held.includes(direction) ? data(middle, i + 1, i + 1) : []));
  return ['*EQUATION', ...equations, ...block('*BOUNDARY', fixed)];
}

function loadLines(slices: readonly Slice[], loads: readonly Load[]): string[] {
  const total = (size: (load: Load) => number): number =>
    loads.reduce((sum, load) => sum + (load.pattern.cos[0] ?? 0) * size(load), 0);
  const pressures = slices.flatMap(({ segment, s, rows, first }) => {
    const pressure = total((load) =>
      'segment' in load && load.segment === segment ? normalPressure(load, s, rows[1].z) : 0,
    );
    return pressure === 0
      ? []
      : [data(first, 'P4', pressure / 2), data(first + ELEMENTS.through - 1, 'P2', -pressure / 2)];
  });
  const gravity = total((load) => (load.kind === 'body' ? (load.force.z ?? 0) : 0));
  const weight = gravity === 0 ? [] : [data('EALL, GRAV', Math.abs(gravity), 0, Math.sign(gravity), 0)];
  return ['*DLOAD, OP=NEW', ...pressures, ...weight];
}
