import { spaced } from '../../../numerics/spacing.js';
import {
  type CurvePoint,
  divide,
  geometryAt,
  type Load,
  meridianLength,
  type Point,
  type Segment,
  type Shell,
  segmentsAt,
} from '../../../solvers/revolution/index.js';

/** A circle of nodes, evenly spaced from θ = 0. A pole has one. */
export interface Circle extends CurvePoint {
  /** The number of the node at θ = 0. */
  readonly first: number;
  readonly count: number;
}

/** A ring of elements between two arc lengths. */
export interface Belt {
  readonly segment: Segment;
  readonly from: number;
  readonly to: number;
  /** At its start, its middle and its end. */
  readonly circles: readonly [Circle, Circle, Circle];
  /** The number of the element that starts at θ = 0. */
  readonly first: number;
}

/** Each of our elements, of high degree, makes at least this many quadratic ones, and the meridian at least so many. */
const BELTS = { anElement: 2, inAll: 24 };

/** The shell as quadratic elements: eight nodes each, or six at a pole. Their normals are the segments'. */
export class Surface {
  readonly circles: Circle[] = [];
  readonly belts: Belt[] = [];
  readonly atPoints = new Map<Point, Circle>();

  /** @param around the elements in a belt */
  constructor(
    readonly shell: Shell,
    readonly loads: readonly Load[],
    harmonic: number,
    readonly around: number,
  ) {
    const longest = meridianLength(shell) / BELTS.inAll;
    for (const segment of shell.segments) {
      // Our own graded mesh, whatever the deck asks for, without the slivers in which twisting moments die out.
      const ends = divide({ ...shell, shearFactor: undefined }, segment, { harmonic, isGraded: true });
      const even = ends.slice(1).flatMap((end, i) => {
        const count = Math.max(BELTS.anElement, Math.ceil((end - ends[i]) / longest));
        return spaced(ends[i], end, count).slice(0, -1);
      });
      const places = withShortEnds(this, segment, even);
      let start = this.circleAt(segment, segment.from);
      for (const [i, from] of places.entries()) {
        const to = places[i + 1] ?? segment.curve.length;
        const middle = this.add(segment, (from + to) / 2, around);
        const end = i + 1 < places.length ? this.add(segment, to, 2 * around) : this.circleAt(segment, segment.to);
        this.belts.push({ segment, from, to, circles: [start, middle, end], first: 1 + this.belts.length * around });
        start = end;
      }
    }
  }

  /** Corners and then mid-sides, from the corner at the belt's start and the lower angle. A pole's node repeats. */
  nodesOf({ circles: [start, middle, end] }: Belt, j: number): number[] {
    const on = ({ first, count }: Circle, k: number): number => first + (k % count);
    const corners = [on(start, 2 * j), on(start, 2 * j + 2), on(end, 2 * j + 2), on(end, 2 * j)];
    return [...corners, on(start, 2 * j + 1), on(middle, j + 1), on(end, 2 * j + 1), on(middle, j)];
  }

  /** Sets are named by number, since an id may be any text. */
  setOf(segment: Segment): string {
    return `SEGMENT${this.shell.segments.indexOf(segment) + 1}`;
  }

  private circleAt(segment: Segment, point: Point): Circle {
    const s = point === segment.from ? 0 : segment.curve.length;
    const circle = this.atPoints.get(point) ?? this.add(segment, s, point.r === 0 ? 1 : 2 * this.around);
    this.atPoints.set(point, circle);
    return circle;
  }

  private add(segment: Segment, s: number, count: number): Circle {
    const last = this.circles.at(-1);
    const circle = { ...geometryAt({ segment, s }), first: last ? last.first + last.count : 1, count };
    this.circles.push(circle);
    return circle;
  }
}

/**
 * CalculiX stiffens the elements that touch a fold, and a ring moment is spread over one belt. So the belts there are
 * halved until they are about as short as the wall is thick. `starts` are the arc lengths at which the belts begin.
 */
function withShortEnds({ shell, loads }: Surface, { from, to, curve, section }: Segment, starts: number[]): number[] {
  const isDelicate = (point: Point): boolean =>
    point.r > 0 &&
    (segmentsAt(shell, point).length > 1 ||
      loads.some((load) => load.kind === 'ring' && load.point === point && load.moment !== 0));
  const halvings = (length: number, end: number): number[] =>
    [2, 4, 8, 16].map((parts) => length / parts).filter((part) => part > section.layers[0].thickness[end] / 2);
  const first = isDelicate(from) ? halvings(starts[1], 0) : [];
  const last = isDelicate(to) ? halvings(curve.length - starts[starts.length - 1], 1) : [];
  return [...starts, ...first, ...last.map((part) => curve.length - part)].sort((a, b) => a - b);
}

export function anglesOf({ count }: Circle): number[] {
  return Array.from({ length: count }, (_, k) => (2 * Math.PI * k) / count);
}

/** From components along r, θ and z at an angle to those along x, y and z, with round-off cleared. */
export function cartesian([r, t, z]: readonly number[], theta: number): number[] {
  const [c, s] = [Math.cos(theta), Math.sin(theta)].map((value) => (Math.abs(value) < 1e-14 ? 0 : value));
  return [r * c - t * s, r * s + t * c, z];
}

export function dot(a: readonly number[], b: readonly number[]): number {
  return a.reduce((sum, value, i) => sum + value * b[i], 0);
}
