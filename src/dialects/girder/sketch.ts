/** The girder in elevation. Twist points out of the plane, so what acts on it is drawn as a ring or told in a note. */

import { inBrief } from '../../diagnostics/numbers.js';
import { spaced } from '../../numerics/spacing.js';
import type { LoadMark, Sketch, SupportMark, Vector } from '../../results/geometry.js';
import { DIRECTIONS, type Spread } from '../../solvers/girder/index.js';
import type { Girder, Point } from './model.js';

const UP: Vector = [0, 1, 0];
const OUT: Vector = [0, 0, 1];
/** How many arrows of a load, and springs of a bed, the whole length would take. */
const MARKS = { load: 48, bed: 24 };
const MOST_NOTES = 12;

const along = (x: number): Vector => [x, 0, 0];

export function sketchOf(girder: Girder): Sketch {
  const { points, loads, beds } = girder;
  const [start, end] = [points[0].x, points[points.length - 1].x];
  const marksOn = (spreads: readonly Spread[], count: number): number[] =>
    spreads.flatMap(({ from, to }) => {
      const cells = Math.ceil((count * (to - from)) / (end - start));
      return spaced(from, to, 2 * cells).filter((_, k) => k % 2 === 1);
    });
  const intensityAt = (x: number): number =>
    loads[0].reduce((sum, { from, to, value }) => (x >= from && x < to ? sum + value.at(x) : sum), 0);
  const notes = notesOn(girder);
  return {
    mesh: {
      space: 'plane',
      points: Float64Array.from(points.flatMap(({ x }) => along(x))),
      cells: Int32Array.from(points.slice(1).flatMap((_, k) => [k, k + 1, -1, -1])),
    },
    supports: [
      ...points.flatMap(supportsAt),
      ...marksOn(beds[0], MARKS.bed).map((x) => ({ at: along(x), held: [UP], elastic: true })),
    ],
    loads: [
      ...marksOn(loads[0], MARKS.load).map((x) => ({ ...downward('pressure', x, intensityAt(x)), isPerLength: true })),
      ...points.flatMap(({ x, load: [force, moment] }): LoadMark[] => [
        downward('force', x, force),
        { kind: 'moment', at: along(x), vector: [0, 0, -moment] },
      ]),
    ],
    labels: points.map(({ id, x, hinge }) => ({ at: along(x), text: hinge[1] === undefined ? id : `${id} (hinge)` })),
    notes: notes.length > MOST_NOTES ? [...notes.slice(0, MOST_NOTES), `And ${notes.length - MOST_NOTES} more`] : notes,
  };
}

function downward(kind: LoadMark['kind'], x: number, size: number): LoadMark {
  return { kind, at: along(x), vector: [0, -size, 0] };
}

function supportsAt({ x, stiffness: [w, rotation, twist] }: Point): SupportMark[] {
  const held = [...(w > 0 ? [UP] : []), ...(twist === Number.POSITIVE_INFINITY ? [OUT] : [])];
  const clamped = rotation === Number.POSITIVE_INFINITY;
  return held.length > 0 || clamped ? [{ at: along(x), held, clamped, elastic: Number.isFinite(w) }] : [];
}

/** What the drawing cannot show. */
function notesOn({ points, loads, beds }: Girder): string[] {
  const stretch = ({ from, to }: Spread): string => `from x = ${inBrief(from)} to ${inBrief(to)}`;
  const torque = ({ from, value }: Spread): string =>
    value.isConstant ? `Torque of ${inBrief(value.at(from))} per length` : 'A varying torque';
  return [
    ...loads[1].map((spread) => `${torque(spread)}, ${stretch(spread)}`),
    ...beds[1].map((spread) => `Bed against twist, ${stretch(spread)}`),
    ...points.flatMap((point) => {
      const facts = factsAt(point);
      return facts.length > 0 ? [`Point ${point.id}: ${facts.join(', ')}`] : [];
    }),
  ];
}

function factsAt({ stiffness, settlement, load, hinge }: Point): string[] {
  const facts = [
    load[2] !== 0 && `torque ${inBrief(load[2])}`,
    load[3] !== 0 && `bimoment ${inBrief(load[3])}`,
    stiffness[3] === Number.POSITIVE_INFINITY && 'WARP held',
    hinge[3] !== undefined && 'hinge in WARP',
    ...DIRECTIONS.flatMap((name, i) => [
      stiffness[i] > 0 && Number.isFinite(stiffness[i]) && `spring of ${inBrief(stiffness[i])} in ${name}`,
      settlement[i] !== 0 && `${name} settles by ${inBrief(settlement[i])}`,
    ]),
  ];
  return facts.filter((fact) => fact !== false);
}
