import { groupBy } from '../../../collections/collections.js';
import { pulse } from '../../../diagnostics/activity.js';
import { basisAt } from '../../../fem/bases/hermite.js';
import type { Yielding } from '../../../materials/plasticity/yielding-wall.js';
import { gaussLegendre, gaussLobatto, type QuadratureRule } from '../../../numerics/gauss.js';
import { attachmentsOf } from '../attachments/all.js';
import type { Attachment } from '../attachments/attachment.js';
import type { IntegrationPoint, Quadrature } from '../element/integration-point.js';
import { fieldCount, lumpPoint, type PointOnMeridian, pointsAt, wallPoint } from '../element/make-points.js';
import type { CurvePoint } from '../geometry/curve.js';
import { isOnWall, type Place, type Point, placeOf, type Segment, type Shell } from '../model/structure.js';
import { divide, type MeshDemand } from './mesh.js';
import { type Tie, tiesOf } from './short-segments.js';

/** What matrices and load vectors are summed over: an element or an attachment. */
export interface Piece {
  readonly index: number;
  readonly segment: Segment;
  /** Stiffness and loads are summed over the first, and inertia over the second. */
  readonly ips: readonly IntegrationPoint[];
  readonly massPoints: readonly IntegrationPoint[];
}

export interface Element extends Piece {
  readonly start: number;
  readonly length: number;
  /** Of a very short segment: the end to which the other is tied. */
  readonly base?: 0 | 1;
  /** The wall's quadrature points in order, then the integration points of points and rings. */
  readonly ips: IntegrationPoint[];
  readonly massPoints: IntegrationPoint[];
}

export interface ElementEnd extends CurvePoint {
  readonly element: Element;
  readonly side: 0 | 1;
}

export interface Node {
  /** The first gives the local directions. */
  readonly ends: ElementEnd[];
  readonly point?: Point;
}

export interface Resolution {
  readonly degree: number;
  /** Into how many parts each element of a graded mesh is cut. */
  readonly split: number;
  /**
   * How closely yielding is followed, from 0 up: each step of it halves the load steps, and about halves the error of
   * the points through the wall. By default it rises with the degree and the split.
   */
  readonly fineness?: number;
}

/** At fineness 0: the intervals through a wall, and the most that a step which yields may add to the state's size. */
const COARSEST = { intervals: 8, step: 0.25 };
const FINEST = 6;

/** The element boundaries of each segment. */
export type Mesh = ReadonlyMap<Segment, readonly number[]>;

export function meshOf(shell: Shell, demand: MeshDemand): Mesh {
  return new Map(shell.segments.map((segment) => [segment, divide(shell, segment, demand)]));
}

function yieldingAt({ plasticity }: Shell, fineness: number): Grid['yielding'] {
  const intervals = 4 * Math.round((COARSEST.intervals * Math.SQRT2 ** fineness) / 4);
  return plasticity && { plasticity, intervals, step: COARSEST.step / 2 ** fineness };
}

/** A mesh with a degree: everything about the elements that all harmonics share. */
export class Grid {
  readonly elements: Element[] = [];
  readonly attachments: readonly (Attachment & Piece)[];
  /** The elements, and then the attachments. */
  readonly pieces: readonly Piece[];
  readonly nodes: Node[];
  readonly ties: readonly Tie[];
  readonly degree: number;
  readonly rule: QuadratureRule;
  /** The coefficients of an element: degree + 1 for each field in turn. */
  readonly coefficients: number;
  /** If the shell yields. */
  readonly yielding: (Yielding & { readonly step: number }) | undefined;

  private readonly bySegment: ReadonlyMap<Segment, readonly Element[]>;

  constructor(
    readonly shell: Shell,
    mesh: Mesh,
    { degree, split, fineness = Math.max(0, degree / 2 - 2) + Math.log2(split) }: Resolution,
    readonly nonlinear = false,
  ) {
    this.degree = degree;
    this.yielding = nonlinear ? yieldingAt(shell, Math.min(fineness, FINEST)) : undefined;
    this.rule = gaussLegendre(nonlinear ? Math.ceil(1.5 * degree) : degree + 2);
    this.coefficients = fieldCount(shell) * (degree + 1);
    this.nodes = shell.points.map((point) => ({ point, ends: [] }));
    this.ties = tiesOf(shell);
    for (const [segment, bounds] of mesh) {
      if (this.tieOf(segment)) this.addSegment(segment, [0, segment.curve.length], 1);
      else this.addSegment(segment, bounds, segment.elements > 0 ? 1 : split);
    }
    this.bySegment = groupBy(this.elements, ({ segment }) => segment);
    for (const point of shell.points) if (isOnWall(shell, point)) this.addPoint(point);
    this.attachments = attachmentsOf(shell, degree).map((attachment, i) => ({
      ...attachment,
      index: this.elements.length + i,
      massPoints: attachment.ips,
    }));
    this.pieces = [...this.elements, ...this.attachments];
  }

  /** The attachments that stand for a part of the structure. */
  attachedFor(part: object): (Attachment & Piece)[] {
    return this.attachments.filter(({ owner }) => owner === part);
  }

  /** The element that holds a place, and the place's coordinate in it from -1 to 1. */
  locate({ segment, s }: Place): { element: Element; x: number } {
    const own = this.bySegment.get(segment) ?? [];
    let after = 0;
    for (let high = own.length; after < high; ) {
      const middle = (after + high) >> 1;
      if (own[middle].start <= s) after = middle + 1;
      else high = middle;
    }
    const element = after > 0 ? own[after - 1] : this.elements[0];
    const isEnd = s >= segment.curve.length;
    return { element, x: isEnd ? 1 : (2 * (s - element.start)) / element.length - 1 };
  }

  private tieOf(segment: Segment): Tie | undefined {
    return this.ties.find((tie) => tie.segment === segment);
  }

  private addSegment(segment: Segment, bounds: readonly number[], split: number): void {
    const { nodes, shell } = this;
    let node = nodes[shell.points.indexOf(segment.from)];
    for (let i = 1; i < bounds.length; i++) {
      for (let part = 0; part < split; part++) {
        const length = (bounds[i] - bounds[i - 1]) / split;
        const element = this.addElement(segment, bounds[i - 1] + part * length, length);
        node.ends.push({ ...segment.curve.at(element.start), element, side: 0 });
        const isLast = i === bounds.length - 1 && part === split - 1;
        node = nodes[isLast ? shell.points.indexOf(segment.to) : nodes.push({ ends: [] }) - 1];
        node.ends.push({ ...segment.curve.at(element.start + length), element, side: 1 });
      }
    }
  }

  private addElement(segment: Segment, start: number, length: number): Element {
    pulse('meshing');
    const tie = this.tieOf(segment);
    const element: Element = {
      base: tie && (tie.base === segment.from ? 0 : 1),
      index: this.elements.length,
      segment,
      start,
      length,
      ips: [],
      massPoints: [],
    };
    const pointsOn = (rule: QuadratureRule, make: typeof wallPoint): IntegrationPoint[] =>
      Array.from(rule.points, (x, index) => {
        const place = this.place(element, x, { start, length, rule, index });
        return make(this.shell, place, (rule.weights[index] * length) / 2, this.yielding);
      });
    element.ips.push(...pointsOn(this.rule, wallPoint));
    element.massPoints.push(
      ...(this.shell.lumpedMass ? pointsOn(gaussLobatto(this.degree + 1), lumpPoint) : element.ips),
    );
    this.elements.push(element);
    return element;
  }

  private addPoint(point: Point): void {
    const { shell } = this;
    const { element, x } = this.locate(placeOf(shell.segments, point));
    const place = { ...this.place(element, x), r: point.r, z: point.z };
    const ips = pointsAt(shell, place, point, this.yielding);
    element.ips.push(...ips);
    element.massPoints.push(...ips);
  }

  private place({ segment, start, length, base }: Element, x: number, quadrature?: Quadrature): PointOnMeridian {
    const s = start + (length * (1 + x)) / 2;
    const { r, z, tr, tz, k } = segment.curve.at(s);
    return { r, z, tr, tz, k, segment, s, basis: basisAt(this.degree, x, length, base), quadrature };
  }
}
