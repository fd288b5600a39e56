import type { QuadraturePoint, ReferenceCell } from '../../../fem/cells/cell.js';
import { addTensor, addVector, Frame } from '../geometry/frame.js';
import type { ElementType, Mesh } from '../mesh/mesh.js';
import { type SurfaceWall, tapers, wallOf } from '../mesh/walls.js';
import type { Products } from './products.js';

/** The first row of each kind of strain at a point. */
export const MEMBRANE = 0;
export const BENDING = 3;
export const SHEAR = 6;
export const DRILL = 8;

/** One element at rest, as its formulation sees it. A single instance is moved from element to element. */
export class Shape {
  readonly cell: ReferenceCell;
  readonly rule: readonly QuadraturePoint[];
  readonly frames: readonly Frame[];
  readonly centre: Frame;
  /** For each node, its position from the first node, and its director. */
  readonly rest: Float64Array;
  /** For each Gauss point, the area that it stands for and the wall there. */
  readonly weights: Float64Array;
  readonly walls: SurfaceWall[] = [];
  area = 0;
  /** How many strains a point has, and how many measures the element. */
  readonly strains: number;
  readonly measures: number;
  /** A row for each strain of each point, and a column for each measure. */
  readonly map: Float64Array;
  /** The strains of each unknown that the element has to itself, in the rows of `map`. */
  readonly bubbles: readonly Float64Array[];
  /** What the formulation multiplies the transverse shear stiffness by. */
  shearScale = 1;
  /** True while `map` is that of the present element. */
  isFormed = false;
  private current = -1;
  private readonly along = new Float64Array(3);

  constructor(
    private readonly mesh: Mesh,
    element: ElementType & { readonly products?: Products; readonly hasBubble?: boolean },
    readonly shearFactor: number | undefined,
  ) {
    this.cell = element.cell;
    this.rule = this.cell.rule;
    this.frames = this.rule.map((shapes) => new Frame(shapes));
    this.centre = new Frame(this.cell.shapesAt(0, 0));
    this.rest = new Float64Array(6 * this.cell.nodes.length);
    this.weights = new Float64Array(this.rule.length);
    this.strains = element.drills ? 9 : 8;
    this.measures = element.products?.count ?? this.rest.length;
    this.map = new Float64Array(this.rule.length * this.strains * this.measures);
    this.bubbles = Array.from(
      { length: element.hasBubble ? 2 : 0 },
      () => new Float64Array(this.rule.length * this.strains),
    );
  }

  /** Along a row of a plane or a cylinder, equal elements follow one another, and all that is known of one is kept. */
  moveTo(element: number): void {
    if (this.current >= 0 && this.isCopy(element)) return;
    this.current = element;
    this.isFormed = false;
    const { mesh, rest, frames, rule } = this;
    const { nodeOf, positions, directors, fractions } = mesh;
    const { section, hand } = mesh.parts[mesh.partOf[element]];
    const first = mesh.starts[element];
    const count = this.cell.nodes.length;
    for (let a = 0; a < count; a++) {
      for (let k = 0; k < 3; k++) {
        rest[6 * a + k] = positions[3 * nodeOf[first + a] + k] - positions[3 * nodeOf[first] + k];
        rest[6 * a + 3 + k] = directors[3 * (first + a) + k];
      }
    }
    this.centre.place(rest, this.direction(first, this.centre.shapes.N), hand);
    this.area = 0;
    for (let p = 0; p < frames.length; p++) {
      const { N, weight } = rule[p];
      // An element of first order has one set of axes, in which its constant strains are constant.
      frames[p].place(rest, this.cell.order > 1 ? this.direction(first, N) : this.along, hand);
      this.weights[p] = weight * frames[p].area;
      this.area += this.weights[p];
      let fraction = 0;
      for (let a = 0; a < count; a++) fraction += N[a] * fractions[first + a];
      this.walls[p] = wallOf(section, fraction);
    }
  }

  /** Where in `map` a strain's row begins. */
  row(point: number, strain: number): number {
    return (point * this.strains + strain) * this.measures;
  }

  /** Adds a measure's share of the covariant strains ξξ, ηη and 2ξη, in the membrane or in bending. */
  addTensor(point: number, kind: number, measure: number, c11: number, c22: number, c12: number): void {
    addTensor(this.frames[point].inverse, c11, c22, c12, this.map, this.row(point, kind) + measure, this.measures);
  }

  addShear(point: number, measure: number, c1: number, c2: number): void {
    addVector(this.frames[point].inverse, c1, c2, this.map, this.row(point, SHEAR) + measure, this.measures);
  }

  /**
   * Turns the change of x,α·d,β into the bending strain of Koiter and Sanders, so that a shell which only swells has no
   * moment. The first `count` measures make up the membrane strain.
   */
  discountStretch(count: number): void {
    const { map, measures: m } = this;
    for (let p = 0; p < this.frames.length; p++) {
      const b = this.frames[p].curvature;
      for (let k = 0, e = this.row(p, MEMBRANE), to = this.row(p, BENDING); k < count; k++, e++, to++) {
        const shear = map[e + 2 * m] / 2;
        map[to] -= b[0] * map[e] + b[2] * shear;
        map[to + m] -= b[1] * map[e + m] + b[2] * shear;
        map[to + 2 * m] -= b[2] * (map[e] + map[e + m]) + (b[0] + b[1]) * shear;
      }
    }
  }

  /** Whether an element is the present one but for a shift, to within the round-off of its coordinates. */
  private isCopy(element: number): boolean {
    const { starts, partOf, parts, nodeOf, positions, directors, along } = this.mesh;
    if (partOf[element] !== partOf[this.current] || tapers(parts[partOf[element]].section)) return false;
    for (let a = 0, first = starts[element], old = starts[this.current]; a < this.cell.nodes.length; a++) {
      for (let k = 0; k < 3; k++) {
        const place = positions[3 * nodeOf[first + a] + k];
        const origin = positions[3 * nodeOf[first] + k];
        const slack = 4 * Number.EPSILON * (Math.abs(place) + Math.abs(origin));
        if (!(Math.abs(place - origin - this.rest[6 * a + k]) <= slack)) return false;
        const at = 3 * (first + a) + k;
        const was = 3 * (old + a) + k;
        if (directors[at] !== directors[was] || along[at] !== along[was]) return false;
      }
    }
    return true;
  }

  private direction(firstSlot: number, N: Float64Array): Float64Array {
    const { along } = this;
    for (let k = 0; k < 3; k++) {
      along[k] = 0;
      for (let a = 0; a < N.length; a++) along[k] += N[a] * this.mesh.along[3 * (firstSlot + a) + k];
    }
    return along;
  }
}
