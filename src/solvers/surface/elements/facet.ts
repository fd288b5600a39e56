import { interpolate, type ShapeValues } from '../../../fem/cells/cell.js';
import { add, cross, dot, minus, unit, type Vec, vecAt, ZERO } from '../../../numerics/space-vectors.js';
import { addTensor, addVector, invert } from '../geometry/frame.js';
import type { Shape } from './shape.js';

/** A four-node element flattened on its mean plane, with axes x and y that halve the angles between its diagonals. */
export class Facet {
  ex: Vec = ZERO;
  ey: Vec = ZERO;
  normal: Vec = ZERO;
  /** The nodes, from the centroid. */
  readonly x = new Float64Array(4);
  readonly y = new Float64Array(4);
  readonly heights = new Float64Array(4);
  private readonly toWall = new Float64Array(4);
  private readonly turned = new Float64Array(9);
  private readonly jacobian = new Float64Array(4);
  private readonly inverse = new Float64Array(4);

  /** Also gives the shape the weights of the flat element. */
  moveTo(shape: Shape): void {
    const nodes = [0, 2, 4, 6].map((at) => vecAt(shape.rest, at));
    const [rising, falling] = [unit(minus(nodes[3], nodes[0])), unit(minus(nodes[1], nodes[2]))];
    this.ex = unit(add(rising, falling));
    this.ey = unit(minus(rising, falling));
    this.normal = cross(this.ex, this.ey);
    for (let a = 0; a < 4; a++) {
      this.x[a] = dot(nodes[a], this.ex);
      this.y[a] = dot(nodes[a], this.ey);
      this.heights[a] = dot(nodes[a], this.normal) - dot(nodes[1], this.normal) / 2;
    }
    let [area, x, y] = [0, 0, 0];
    shape.rule.forEach((shapes, p) => {
      shape.weights[p] = shapes.weight * this.slopesAt(shapes, this.jacobian, this.inverse);
      area += shape.weights[p];
      x += shape.weights[p] * interpolate(shapes.N, this.x);
      y += shape.weights[p] * interpolate(shapes.N, this.y);
    });
    shape.area = area;
    for (let a = 0; a < 4; a++) {
      this.x[a] -= x / area;
      this.y[a] -= y / area;
      this.toWall[a] = dot(vecAt(shape.centre.axes, a >> 1), a & 1 ? this.ey : this.ex);
    }
  }

  /** Fills the Jacobian and its inverse, laid out as in `Frame`, and gives the determinant. */
  slopesAt({ dXi, dEta }: ShapeValues, jacobian: Float64Array, inverse: Float64Array): number {
    jacobian[0] = interpolate(dXi, this.x);
    jacobian[1] = interpolate(dXi, this.y);
    jacobian[2] = interpolate(dEta, this.x);
    jacobian[3] = interpolate(dEta, this.y);
    return invert(jacobian, inverse);
  }

  /** Enters the strains, in the axes x and y, that a unit motion of one nodal vector along a direction causes. */
  enter(shape: Shape, point: number, strains: Float64Array, vector: number, direction: Vec): void {
    const { turned, toWall } = this;
    for (let i = 0; i < turned.length; i++) turned[i] = 0;
    addTensor(toWall, strains[0], strains[1], strains[2], turned, 0, 1);
    addTensor(toWall, strains[3], strains[4], strains[5], turned, 3, 1);
    addVector(toWall, strains[6], strains[7], turned, 6, 1);
    if (strains.length > 8) turned[8] = strains[8];
    const { map, measures } = shape;
    for (let i = 0, at = shape.row(point, 0) + 3 * vector; i < strains.length; i++, at += measures) {
      map[at] += turned[i] * direction[0];
      map[at + 1] += turned[i] * direction[1];
      map[at + 2] += turned[i] * direction[2];
    }
  }
}
