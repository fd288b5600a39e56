import { canYield } from '../../../materials/plasticity/yielding-wall.js';
import { spaced } from '../../../numerics/spacing.js';
import {
  type CurvePoint,
  divide,
  geometryAt,
  type Load,
  meridianLength,
  type Point,
  type Position,
  type Segment,
  type Shell,
  segmentsAt,
} from '../../../solvers/revolution/index.js';
import { movesOf } from './imperfections.js';
import type { Waves } from './waves.js';

/** A circle of nodes, from θ = 0 on. A pole has one. */
export interface Circle extends CurvePoint {
  /** The number of the node at θ = 0. */
  readonly first: number;
  readonly count: number;
  readonly angles: readonly number[];
  /** By angle: how far an imperfection moves each node. */
  readonly moves: readonly Position[];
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

/** A wall that yields is costly to follow, and its hinges are no shorter than twice its thickness. */
function yieldingBelt({ section }: Segment): number {
  return canYield(section) ? 2 * section.layers.reduce((sum, { thickness }) => sum + Math.min(...thickness), 0) : 0;
}

/** The shell as quadratic elements: eight nodes each, or six at a pole. Their normals are the segments'. */
export class Surface {
  readonly circles: Circle[] = [];
  readonly belts: Belt[] = [];
  readonly atPoints = new Map<Point, Circle>();

  /** The elements in a belt. */
  readonly around: number;
  readonly isEven: boolean;

  /**
   * @param loads those of every step
   * @param edges the angles at which the elements end, from 0 to 2π
   */
  constructor(
    readonly shell: Shell,
    readonly loads: readonly Load[],
    { harmonic, longest: forBuckle }: Pick<Waves, 'harmonic' | 'longest'>,
    readonly edges: readonly number[],
  ) {
    const around = edges.length - 1;
    this.around = around;
    this.isEven = edges.every((edge, j) => Math.abs(edge - j * edges[1]) < 1e-9);
    const usual = meridianLength(shell) / BELTS.inAll;
    for (const segment of shell.segments) {
      const longest = Math.min(
        Math.max(usual, yieldingBelt(segment)),
        forBuckle.get(segment) ?? Number.POSITIVE_INFINITY,
      );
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

  /** The angle at x, from -1 to 1, in element j of a belt, and half of the angle that the element spans. */
  angleAt(j: number, x: number): { theta: number; half: number } {
    const half = (this.edges[j + 1] - this.edges[j]) / 2;
    return { theta: this.edges[j] + (1 + x) * half, half };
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
    const hasMiddles = count > this.around;
    const angles = Array.from({ length: count }, (_, k) =>
      hasMiddles ? this.angleAt(k >> 1, (k % 2) - 1).theta : this.edges[k],
    );
    const moves = movesOf(this.shell, { segment, s }, angles);
    const circle = { ...geometryAt({ segment, s }), first: last ? last.first + last.count : 1, count, angles, moves };
    this.circles.push(circle);
    return circle;
  }
}

/**
 * CalculiX stiffens the elements that touch a fold, and the moment of a load, a ring or a column is spread over one belt. So the belts there are
 * halved until they are about as short as the wall is thick. `starts` are the arc lengths at which the belts begin.
 */
function withShortEnds({ shell, loads }: Surface, { from, to, curve, section }: Segment, starts: number[]): number[] {
  const isDelicate = (point: Point): boolean =>
    point.r > 0 &&
    (segmentsAt(shell, point).length > 1 ||
      [...shell.rings, ...shell.arcSupports].some((own) => own.point === point) ||
      shell.columns.some(({ segment }) => segment.from === point || segment.to === point) ||
      loads.some((load) => load.kind === 'ring' && load.point === point && load.moment !== 0));
  const halvings = (length: number, end: number): number[] =>
    [2, 4, 8, 16].map((parts) => length / parts).filter((part) => part > section.layers[0].thickness[end] / 2);
  const first = isDelicate(from) ? halvings(starts[1], 0) : [];
  const last = isDelicate(to) ? halvings(curve.length - starts[starts.length - 1], 1) : [];
  return [...starts, ...first, ...last.map((part) => curve.length - part)].sort((a, b) => a - b);
}

/** From components along r, θ and z at an angle to those along x, y and z, with round-off cleared. */
export function cartesian([r, t, z]: readonly number[], theta: number): number[] {
  const [c, s] = [Math.cos(theta), Math.sin(theta)].map((value) => (Math.abs(value) < 1e-14 ? 0 : value));
  return [r * c - t * s, r * s + t * c, z];
}

export function dot(a: readonly number[], b: readonly number[]): number {
  return a.reduce((sum, value, i) => sum + value * b[i], 0);
}

/** The nodes of an element: round the ring, and along the meridian. */
export const NODES = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
  [0, -1],
  [1, 0],
  [0, 1],
  [-1, 0],
];

export function shape([a, b]: readonly number[], x: number, y: number): number {
  if (a === 0) return ((1 - x * x) * (1 + b * y)) / 2;
  if (b === 0) return ((1 - y * y) * (1 + a * x)) / 2;
  return ((1 + a * x) * (1 + b * y) * (a * x + b * y - 1)) / 4;
}
