/**
 * What the ring average leaves out where columns meet a wall. N equal forces are their mean and the harmonics N, 2N
 * and so on, which the wall and its rings carry without the columns. This solves those on a coarse grid.
 */

import { unlessFailed } from '../../../diagnostics/failure.js';
import { wallAt } from '../../../materials/wall.js';
import { StaticSolver } from '../analyses/static-solver.js';
import { Grid, meshOf } from '../assembly/grid.js';
import { Member } from '../attachments/member.js';
import { STEP } from '../model/history.js';
import { type Load, NO_LOADS } from '../model/load-case.js';
import { shellFor } from '../model/load-demand.js';
import { type Columns, isOnWall, type Place, type Point, placeOf, type Shell, segmentsAt } from '../model/structure.js';
import { valuesAt } from '../results/probe.js';
import { Q, QUANTITIES } from '../results/quantities.js';
import { recoverFields } from '../results/recovery.js';

export interface ColumnHead {
  readonly side: 'start' | 'end';
  /** The wall's, where its stress is read. */
  readonly thickness: number;
  /** The further stress in the wall for a unit axial force, shear and moment out of the wall in each member. */
  readonly stresses: readonly number[];
  /** The wall's give under a support, as a flexibility in series with each member. */
  readonly give: number;
}

const MOST_TERMS = 16;
const known = new WeakMap<Columns, ColumnHead[]>();

/** For each end of the columns that is on a wall. */
export function columnHeads(shell: Shell, columns: Columns): ColumnHead[] {
  const { from, to } = columns.segment;
  const heads =
    known.get(columns) ?? [from, to].flatMap((point) => (isOnWall(shell, point) ? headAt(shell, columns, point) : []));
  known.set(columns, heads);
  return heads;
}

/** The larger stress at a face of a solid wall, along the meridian or around the ring. */
export function faceStress(values: ArrayLike<number>, thickness: number): number {
  const along = (force: number, moment: number): number =>
    Math.abs(values[force]) / thickness + (6 * Math.abs(values[moment])) / thickness ** 2;
  return Math.max(along(Q.ns, Q.ms), along(Q.nt, Q.mt));
}

/** The bearing stress right at a column is a matter of its detail. The wall is read √(r t) away from it. */
function gaugesAt(shell: Shell, point: Point): (Place & { thickness: number; distance: number })[] {
  return segmentsAt(shell, point).map((segment) => {
    const { length } = segment.curve;
    const { thickness } = wallAt(segment.section, segment.from === point ? 0 : 1, point.r);
    const distance = Math.min(Math.sqrt(point.r * thickness), length);
    return { segment, s: segment.from === point ? distance : length - distance, thickness, distance };
  });
}

function headAt(shell: Shell, columns: Columns, point: Point): ColumnHead[] {
  const { count, skew, segment, area, lateralInertia } = columns;
  const together = skew === 0 ? 1 : 2;
  const supports = count / together;
  const spacing = (2 * Math.PI * point.r) / supports;
  const width = together * Math.sqrt((12 * lateralInertia) / area);
  const gauges = gaugesAt(shell, point);
  const finest = Math.min(width, ...gauges.map(({ distance }) => distance));
  const terms = Math.min(MOST_TERMS, Math.ceil(spacing / finest));
  const points = shell.points.filter((other) => isOnWall(shell, other));
  const wall = shellFor({ ...shell, points, columns: [], footing: undefined }, []);
  const grid = new Grid(wall, meshOf(wall, { harmonic: supports * terms, isGraded: true }), { degree: 4, split: 1 });

  const { tr, tz } = segment.curve.at(0);
  const lean = Math.min(1, segment.curve.length / new Member(columns).length);
  const actions = [
    { force: { r: lean * tr, z: lean * tz }, moment: 0 },
    { force: { r: tz, z: -tr }, moment: 0 },
    { force: {}, moment: 1 },
  ];
  const places = [...gauges, placeOf(shell.segments, point)];
  const sums = actions.map(() => new Float64Array(places.length * QUANTITIES.length));
  let give = 0;
  for (let k = 1; k <= terms; k++) {
    const n = k * supports;
    const angle = (Math.PI * k * width) / spacing;
    const spread = Math.sin(angle) / angle;
    const cos = Array.from({ length: n + 1 }, (_, i) => (i === n ? (count * spread) / Math.PI : 0));
    const pattern = { id: '', cos, sin: cos.map(() => 0) };
    const loads = actions.map((action): Load => ({ kind: 'point', point, ...action, pattern, history: STEP }));
    // A wall that cannot be solved alone, such as a bare frame, is not judged.
    const responses = unlessFailed(() => responsesTo(grid, n, loads, places));
    if (!responses) return [];
    for (const [a, values] of responses.entries()) for (const [i, value] of values.entries()) sums[a][i] += value;
    const head = responses[0].subarray(gauges.length * QUANTITIES.length);
    give += spread * lean * (tr * head[Q.ur] + tz * head[Q.uz]);
  }
  return gauges.map(({ thickness }, g) => ({
    side: point === segment.from ? 'start' : 'end',
    thickness,
    stresses: sums.map((values) => faceStress(values.subarray(g * QUANTITIES.length), thickness)),
    give,
  }));
}

function responsesTo(grid: Grid, n: number, loads: readonly Load[], places: readonly Place[]): Float64Array[] {
  const solver = new StaticSolver(grid, n);
  const states = loads.map((load) => solver.solve({ n, sine: false }, { ...NO_LOADS, loads: [load] }));
  return states.map((state) => valuesAt(recoverFields(state), places, [0]));
}
