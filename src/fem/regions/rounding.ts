/**
 * Smooth curves through the nodes of a given mesh. A high degree would find the infinite stress at every kink of a polygon, and
 * of a chain of parabolas, so edges that stand for one curve are given one tangent where they meet.
 */

import { groupBy } from '../../collections/collections.js';
import { type Bulge, type Edge, undirectedKey } from './curved-mesh.js';
import { wrapped } from './curves.js';
import { gap, type PlanePoint } from './outline.js';

/** Parabolas that meet at less than this angle are one curve, and a curve this near to square with a line is square. */
const SLIGHT = 0.03;
/** A turn below this is the round-off of typed numbers. */
const LEAST_TURN = 1e-3;
/** The most that the curvature of one curve changes from node to node: anywhere, and beside a corner. */
const UNEVEN = 4;
const UNEVEN_AT_END = 1.5;

/** An edge as it leaves a vertex. `lean` is the angle from its chord to its tangent there. */
interface Leg {
  readonly from: number;
  readonly to: number;
  readonly length: number;
  readonly heading: number;
  lean: number;
}

/** The bulge of an edge with this middle node, unless it is straight. */
export function parabolaThrough(start: PlanePoint, middle: PlanePoint, end: PlanePoint): Bulge | undefined {
  const x = 4 * middle.x - 2 * (start.x + end.x);
  const y = 4 * middle.y - 2 * (start.y + end.y);
  return Math.abs(x * (end.y - start.y) - y * (end.x - start.x)) > 1e-5 * gap(start, end) ** 2 ? [{ x, y }] : undefined;
}

/**
 * @param lines the outline and the borders between regions
 * @param parabolas of a mesh with middle nodes. Without any, a run of like turns below `fold` is taken for a curve
 */
export function roundedLines(
  vertices: readonly PlanePoint[],
  lines: readonly Edge[],
  parabolas: ReadonlyMap<number, Bulge>,
  fold: number,
): Map<number, Bulge> {
  const chains = new Chains(vertices, lines, fold);
  for (const leg of chains.legs) {
    const [q] = parabolas.get(undirectedKey(leg.from, leg.to)) ?? [];
    const chord = chordOf(vertices, leg);
    if (q) leg.lean = wrapped(Math.atan2(chord.y + q.y, chord.x + q.x) - leg.heading);
  }
  if (parabolas.size === 0) chains.guessCurves();
  const curved = chains.legs.filter(({ lean }) => lean !== 0);
  const leans = new Map(
    curved.map((leg) => [leg, chains.smoothLean(leg, parabolas.size > 0 ? Math.min(fold, SLIGHT) : fold)]),
  );
  const bulges = new Map(parabolas);
  for (const leg of curved.filter(({ from, to }) => from < to)) {
    const key = undirectedKey(leg.from, leg.to);
    const [given] = parabolas.get(key) ?? [];
    // q at an end is the slope that leaves it, less the chord.
    const [start, end] = [leg, chains.reverseOf(leg)].map((own) => {
      const chord = chordOf(vertices, own);
      const lean = leans.get(own) ?? 0;
      const speed = given ? Math.hypot(chord.x + given.x, chord.y + given.y) : own.length / Math.cos(lean);
      return { x: speed * Math.cos(own.heading + lean) - chord.x, y: speed * Math.sin(own.heading + lean) - chord.y };
    });
    const mean = { x: (start.x + end.x) / 2, y: (start.y + end.y) / 2 };
    const middle = given ?? mean;
    bulges.set(key, [
      middle,
      { x: (end.x - start.x) / 2, y: (end.y - start.y) / 2 },
      { x: mean.x - middle.x, y: mean.y - middle.y },
    ]);
  }
  return bulges;
}

function chordOf(vertices: readonly PlanePoint[], { from, to }: Pick<Leg, 'from' | 'to'>): PlanePoint {
  return { x: vertices[to].x - vertices[from].x, y: vertices[to].y - vertices[from].y };
}

class Chains {
  readonly legs: readonly Leg[];
  private readonly leaving: ReadonlyMap<number, Leg[]>;

  constructor(
    vertices: readonly PlanePoint[],
    lines: readonly Edge[],
    private readonly fold: number,
  ) {
    this.legs = lines.flatMap(([a, b]) =>
      [
        { from: a, to: b },
        { from: b, to: a },
      ].map((ends) => {
        const { x, y } = chordOf(vertices, ends);
        return { ...ends, length: Math.hypot(x, y), heading: Math.atan2(y, x), lean: 0 };
      }),
    );
    this.leaving = groupBy(this.legs, ({ from }) => from);
  }

  reverseOf({ from, to }: Leg): Leg {
    return this.leaving.get(to)?.find((leg) => leg.to === from) as Leg;
  }

  /** Each edge of a run becomes an arc with the curvature of the nodes within the run. */
  guessCurves(): void {
    const curved = new Set(this.legs.filter((leg) => this.isCurved(leg) || this.isCurved(this.reverseOf(leg))));
    for (const leg of curved) {
      const within = [leg, this.reverseOf(leg)].flatMap((own, k) => {
        const other = this.behind(own);
        return other && curved.has(other) ? (k === 0 ? 1 : -1) * this.curvatureAt(own) : [];
      });
      leg.lean = within.reduce((sum, curvature) => sum - (curvature * leg.length) / (2 * within.length), 0);
    }
  }

  /** A straight neighbour keeps its direction. */
  smoothLean(leg: Leg, kink: number): number {
    const others = (this.leaving.get(leg.from) ?? []).filter((other) => other !== leg);
    const missOf = (other: Leg, angle: number): number =>
      wrapped(other.heading + other.lean + angle - leg.heading - leg.lean);
    const onward = others.find((other) => Math.abs(missOf(other, Math.PI)) < kink);
    if (onward) return leg.lean + missOf(onward, Math.PI) * (onward.lean === 0 ? 1 : 0.5);
    const square = others.flatMap((other) =>
      other.lean === 0 ? [missOf(other, Math.PI / 2), missOf(other, -Math.PI / 2)] : [],
    );
    return (
      leg.lean + (square.find((miss) => Math.abs(miss) < Math.min(kink, Math.max(SLIGHT, Math.abs(leg.lean) / 2))) ?? 0)
    );
  }

  private turnInto(leg: Leg, other: Leg): number {
    return wrapped(leg.heading - other.heading - Math.PI);
  }

  /** The leg that leaves its start the other way, unless that is a corner. */
  private behind(leg: Leg): Leg | undefined {
    return this.leaving
      .get(leg.from)
      ?.find((other) => other !== leg && Math.abs(this.turnInto(leg, other)) < this.fold);
  }

  /** At its start, positive to the left of its travel. */
  private curvatureAt(leg: Leg): number {
    const other = this.behind(leg);
    const turn = other ? this.turnInto(leg, other) : 0;
    return other && Math.abs(turn) > LEAST_TURN ? (2 * turn) / (leg.length + other.length) : 0;
  }

  /** Whether the turns at its two ends are alike. */
  private isEven(leg: Leg, most = UNEVEN): boolean {
    const ratio = -this.curvatureAt(leg) / this.curvatureAt(this.reverseOf(leg));
    return ratio > 1 / most && ratio < most;
  }

  /** Judged from its start. A run has three like turns at least, so that a chamfer stays as it is. */
  private isCurved(leg: Leg): boolean {
    const before = this.behind(leg);
    if (!before || !this.isEven(before)) return false;
    if (this.isEven(leg)) return true;
    const earlier = this.behind(this.reverseOf(before));
    if (!earlier || !this.isEven(earlier)) return false;
    const reverse = this.reverseOf(leg);
    return this.behind(reverse)
      ? this.curvatureAt(leg) * this.curvatureAt(reverse) < 0
      : this.isEven(before, UNEVEN_AT_END);
  }
}
