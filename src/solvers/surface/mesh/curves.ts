/**
 * The curves that the straight sides of a given mesh stand for. Within a wall they follow its nodes' normals. Along an edge or a
 * fold they follow the next sides, unless those turn off by more than the angle of a fold.
 */

import {
  across,
  add,
  cross,
  distance,
  dot,
  minus,
  norm,
  scaled,
  unit,
  type Vec,
  vecAt,
  ZERO,
} from '../../../numerics/space-vectors.js';
import type { Mesh } from './mesh.js';
import { forEachJoint, type Side } from './sides.js';

/** A bulge of less than this share of its side is that of a straight line. */
const STRAIGHT = 1e-7;

/** For the two nodes of a side, the way from its middle to the curve. */
export function bulgesOf(mesh: Mesh, foldAngle: number): (a: number, b: number) => Vec {
  const { nodeOf, positions, directors, nodeIds, folded } = mesh;
  const keyOf = (a: number, b: number): number => Math.min(a, b) * nodeIds.length + Math.max(a, b);
  const joints = new Map<number, Side[]>();
  const alongEdges = new Map<number, number[]>();
  const agree = (a: Side, b: Side): boolean =>
    a.every((slot) =>
      b.some(
        (other) =>
          nodeOf[other] === nodeOf[slot] &&
          (!folded[nodeOf[slot]] || distance(vecAt(directors, slot), vecAt(directors, other)) === 0),
      ),
    );
  const isEdge = (sides: readonly Side[]): boolean => sides.length !== 2 || !agree(sides[0], sides[1]);
  forEachJoint(mesh, (sides) => {
    const ends = sides[0].map((slot) => nodeOf[slot]);
    joints.set(keyOf(ends[0], ends[1]), sides);
    for (let k = 0; k < 2 && isEdge(sides); k++)
      alongEdges.set(ends[k], [...(alongEdges.get(ends[k]) ?? []), ends[1 - k]]);
  });
  const chord = (from: number, to: number): Vec => minus(vecAt(positions, to), vecAt(positions, from));

  const byNextSide = (node: number, far: number): Vec[] => {
    const [before, ...others] = (alongEdges.get(node) ?? []).filter((other) => other !== far);
    if (before === undefined || others.length > 0) return [];
    const [last, own] = [chord(before, node), chord(node, far)];
    if (dot(unit(last), unit(own)) < Math.cos(foldAngle)) return [];
    const turn = Math.atan2(norm(cross(last, own)), dot(last, own));
    return [arcRise(own, last, (turn * norm(own)) / (norm(last) + norm(own)))];
  };
  const byNormal = (slot: number, far: number): Vec => {
    const normal = vecAt(directors, slot);
    const own = chord(nodeOf[slot], nodeOf[far]);
    return arcRise(own, normal, -Math.asin(dot(unit(own), normal)));
  };

  return (a, b) => {
    const sides = joints.get(keyOf(a, b));
    if (!sides) return ZERO;
    const [side] = sides;
    // On an edge, a normal is that of the elements on one hand, and tells nothing of the curve across it.
    const inner = side.filter((slot) => !alongEdges.has(nodeOf[slot]));
    const guesses = isEdge(sides)
      ? [...byNextSide(a, b), ...byNextSide(b, a)]
      : (inner.length > 0 ? inner : side).map((slot) => byNormal(slot, side[0] + side[1] - slot));
    // A side that is straight at one end lies in a plane or on a line, and not in the curve that begins at its other end.
    if (guesses.some((guess) => norm(guess) < STRAIGHT * norm(chord(a, b)))) return ZERO;
    return guesses.reduce((sum, guess) => add(sum, guess, 1 / guesses.length), ZERO);
  };
}

/** From the middle of a chord to the circle that leaves it at this angle, on the hand of `towards`. */
function arcRise(chord: Vec, towards: Vec, angle: number): Vec {
  return scaled(unit(across(towards, unit(chord))), (norm(chord) / 2) * Math.tan(angle / 2));
}
