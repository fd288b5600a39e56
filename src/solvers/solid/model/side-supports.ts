/** A deck holds nodes. These are the lines that it means to hold. */
import { SHARP } from '../../../fem/refinement/arcs.js';
import type { SolidModel } from './model.js';
import { adjoining, type Outline } from './outline.js';
import type { Restraint } from './supports.js';

/** A restraint all along a side: as it is at the first end, and at the last. */
export type SideRestraint = readonly [Restraint, Restraint];

/** The sine of an angle within which two rollers are parallel. */
const PARALLEL = 1e-4;

const dot = (a: readonly number[], b: readonly number[]): number => a[0] * b[0] + a[1] * b[1];

/** What both ends of a straight line hold. Rollers that differ may follow a curved face, if they lie along the line. */
export function sharedRestraints(model: SolidModel, outline: Outline, from: number, to: number): SideRestraint[] {
  const { position } = model.nodes;
  const [first, last] = [from, to].map((node) => {
    const restraints = outline.restraints(node);
    const isAxisAlone = model.analysis === 'axisymmetric' && position[2 * node] === 0 && restraints.length === 1;
    return isAxisAlone ? [] : restraints;
  });
  if (first.length === 0 || last.length === 0) return [];
  const chord = [0, 1].map((i) => position[2 * to + i] - position[2 * from + i]);
  const liesAlong = ({ direction }: Restraint): boolean =>
    Math.abs(dot(direction, chord)) < Math.sin(SHARP / 2) * Math.hypot(...chord);
  // A curved face meets its chord at the same angle at both ends.
  const mirrored = (roller: Restraint): Restraint['direction'] => {
    const along = liesAlong(roller) ? (2 * dot(roller.direction, chord)) / dot(chord, chord) : 0;
    return [roller.direction[0] - along * chord[0], roller.direction[1] - along * chord[1]];
  };
  if (first.length + last.length === 4) return first.map((each) => [each, partAlong(each.direction, last)]);
  if (last.length === 2) return [[first[0], partAlong(mirrored(first[0]), last)]];
  if (first.length === 2) return [[partAlong(mirrored(last[0]), first), last[0]]];
  const cosine = dot(first[0].direction, last[0].direction);
  if (1 - cosine ** 2 > PARALLEL ** 2 && !(liesAlong(first[0]) && liesAlong(last[0]))) return [];
  const { direction, value } = last[0];
  return [[first[0], cosine > 0 ? last[0] : { direction: [-direction[0], -direction[1]], value: -value }]];
}

/** What a node that is held both ways prescribes in a direction. */
function partAlong(direction: Restraint['direction'], both: readonly Restraint[]): Restraint {
  return { direction, value: both.reduce((sum, each) => sum + each.value * dot(each.direction, direction), 0) };
}

/** By side of the outline. */
export function sideRestraints(model: SolidModel, outline: Outline): SideRestraint[][] {
  const { sides, onward, sidesAt } = outline;
  const shared = sides.map(({ from, to }) => sharedRestraints(model, outline, from, to));
  const runsOn = (s: number): boolean =>
    [onward[2 * s], onward[2 * s + 1]].some((next) => next && shared[next.side].length >= shared[s].length);
  return shared.map((restraints, s) => {
    if (restraints.length === 0 || runsOn(s)) return restraints;
    const { kind, from, to } = sides[s];
    // One shell element between two supports is a span.
    if (kind === 'shell') return sidesAt.has(from) && sidesAt.has(to) ? restraints : [];
    // So is the free edge of a single layer between two held faces.
    const isHeldFace = (other: number): boolean => shared[other].length >= restraints.length && runsOn(other);
    return [0, 1].every((end) => isHeldFace(adjoining(model, outline, s, end))) ? [] : restraints;
  });
}
