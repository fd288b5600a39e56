/**
 * The curve that a chain of straight sides stands for. A side is an arc if the circle through it and its neighbour is
 * much the same as the next circle along the chain. So a lone kink stays sharp, and a straight run stays straight.
 */

/** A side between two nodes, whose coordinates are the pairs of `position`. */
export interface Chord {
  readonly from: number;
  readonly to: number;
}

/** Where a chain goes on from one end of a side. */
export interface Continuation {
  readonly side: number;
  /** The end of that side which lies further along: 0 for `from`, 1 for `to`. */
  readonly farEnd: number;
  /** In radians, to the left on leaving. */
  readonly turn: number;
  readonly curvature: number;
}

/** In radians. A greater turn is a corner: three sides may stand for a quarter circle, but a chamfer is none. */
export const SHARP = (35 * Math.PI) / 180;
/** Curvatures agree within this ratio. Where an arc runs into its tangent, the ratio is 2. */
const ALIKE = 1.8;
/** A side that runs on this much straighter at its other end is part of a straight run. */
const STRAIGHT_ON = 0.1;
const NO_TURN = 1e-9;

/** Entry 2s + end is the straightest way on from that end of side s, unless there is a corner. */
export function continuationsOf(position: ArrayLike<number>, sides: readonly Chord[]): (Continuation | undefined)[] {
  const nodeAt = (at: number): number => (at & 1 ? sides[at >> 1].to : sides[at >> 1].from);
  const endsAt = new Map<number, number[]>();
  for (let at = 0; at < 2 * sides.length; at++) {
    const ends = endsAt.get(nodeAt(at));
    if (ends) ends.push(at);
    else endsAt.set(nodeAt(at), [at]);
  }
  const between = (a: number, b: number): number[] => [0, 1].map((i) => position[2 * b + i] - position[2 * a + i]);
  return Array.from({ length: 2 * sides.length }, (_, at) => {
    const [x, y] = between(nodeAt(at ^ 1), nodeAt(at));
    let best: Continuation | undefined;
    for (const other of endsAt.get(nodeAt(at)) ?? []) {
      const [nextX, nextY] = between(nodeAt(at), nodeAt(other ^ 1));
      const turn = Math.atan2(x * nextY - y * nextX, x * nextX + y * nextY);
      if (Math.abs(turn) >= Math.abs(best?.turn ?? SHARP)) continue;
      const curvature = (2 * Math.sin(turn)) / Math.hypot(x + nextX, y + nextY);
      best = { side: other >> 1, farEnd: (other ^ 1) & 1, turn, curvature };
    }
    return best;
  });
}

/** For each side, the angle between its chord and its arc at either end: positive if the arc turns left. */
export function arcAngles(
  position: ArrayLike<number>,
  sides: readonly Chord[],
  onward = continuationsOf(position, sides),
): number[] {
  const beyond = (next?: Continuation) => next && onward[2 * next.side + next.farEnd];
  const trusted = (here?: Continuation, opposite?: Continuation): number[] => {
    if (!here || Math.abs(here.turn) < NO_TURN) return [];
    if (opposite && Math.abs(opposite.turn) < STRAIGHT_ON * Math.abs(here.turn)) return [];
    // The middle one of three sides has only its own two ends to go by.
    const isMiddle = opposite && !beyond(here) && !beyond(opposite);
    const witness = isMiddle ? -opposite.curvature : (beyond(here)?.curvature ?? 0);
    return areAlike(here.curvature, witness) ? [here.curvature] : [];
  };
  return sides.map(({ from, to }, s) => {
    const back = trusted(onward[2 * s], onward[2 * s + 1]).map((curvature) => -curvature);
    const found = [...back, ...trusted(onward[2 * s + 1], onward[2 * s])];
    if (found.length === 0) return 0;
    const curvature = found.reduce((sum, each) => sum + each) / found.length;
    const length = Math.hypot(position[2 * to] - position[2 * from], position[2 * to + 1] - position[2 * from + 1]);
    return Math.asin(Math.max(-1, Math.min(1, (curvature * length) / 2)));
  });
}

function areAlike(a: number, b: number): boolean {
  return a / b > 1 / ALIKE && a / b < ALIKE;
}

/** From the point at a share of the chord (x, y) to the point at that share of its arc. */
export function arcOffset(x: number, y: number, angle: number, share: number): [number, number] {
  if (angle === 0) return [0, 0];
  const along = (1 + Math.sin((2 * share - 1) * angle) / Math.sin(angle)) / 2 - share;
  const right = (Math.sin(share * angle) * Math.sin((1 - share) * angle)) / Math.sin(angle);
  return [along * x + right * y, along * y - right * x];
}

/** A turn below this, in radians, may come from rounded coordinates. */
const SLIGHT = 0.02;

/** The nodes at which a chain turns a little, yet is not taken for a curve. */
export function kinksOf(position: ArrayLike<number>, sides: readonly Chord[], angles: readonly number[]): number[] {
  const kinks = continuationsOf(position, sides).flatMap((next, at) => {
    const isKink = next && Math.abs(next.turn) > SLIGHT && angles[at >> 1] === 0 && angles[next.side] === 0;
    return isKink ? [at & 1 ? sides[at >> 1].to : sides[at >> 1].from] : [];
  });
  return [...new Set(kinks)].sort((a, b) => a - b);
}
