/**
 * QCS1 (Hu, Xia and Tang 2011): a flat element with six unknowns a node. Each gradient is projected on 1, x, y by
 * Green's theorem, from functions along the sides: Allman's in the membrane, and Timoshenko's beam in bending.
 * (p, q) is the change of the normal, so that γ = (p, q) + ∇w.
 *
 * Three things are settled here that the paper leaves open. Each side has its own share λ of bending, so that
 * neighbours agree and a thick plate converges. Allman's bulge is kept out of the mean strain, so that plain nodal
 * forces pass the patch test. The nodes of a warped element are tied to its plane by rigid arms.
 */

import { interpolate } from '../../../fem/cells/cell.js';
import { bendingStiffness } from '../../../materials/wall.js';
import { scaled } from '../../../numerics/space-vectors.js';
import { addVector, invert } from '../geometry/frame.js';
import { BILINEAR } from './bilinear.js';
import type { Element } from './element.js';
import { Facet } from './facet.js';
import { BENDING, DRILL, MEMBRANE, SHEAR, type Shape } from './shape.js';

/**
 * The projection loses the curvature that varies as ξη, and a rotation about n is tied to the membrane's only in the
 * mean (Hughes and Brezzi 1989). This share of what each leaves out is kept, so that no mode is free of energy.
 */
const HOURGLASS = 0.05;

const facet = new Facet();
/** Side k runs from node FROM[k] to node TO[k]. */
const FROM = [0, 1, 3, 2];
const TO = [1, 3, 2, 0];
const four = (): Float64Array => new Float64Array(4);
const [dx, dy, lambda, px, py, inertia, spread, jacobian, atCentre] = Array.from({ length: 9 }, four);
const inverses = Array.from({ length: 4 }, four);
const strains = Array.from({ length: 4 }, () => new Float64Array(9));

/** A scalar that is linear along each side but for a parabolic bulge, and its projected slopes at the Gauss points. */
class BoundaryFunction {
  readonly nodal = four();
  readonly bulges = four();
  readonly x = four();
  readonly y = four();
  integral = 0;

  project(area: number, bulgeInMean: boolean): void {
    let [x0, xx, xy, y0, yx, yy] = [0, -this.integral, 0, 0, 0, -this.integral];
    for (let k = 0; k < 4; k++) {
      const [from, to] = [this.nodal[FROM[k]], this.nodal[TO[k]]];
      const mean = (from + to) / 2 + (2 * this.bulges[k]) / 3;
      const byX = mean * (facet.x[FROM[k]] + dx[k] / 2) + ((to - from) * dx[k]) / 12;
      const byY = mean * (facet.y[FROM[k]] + dy[k] / 2) + ((to - from) * dy[k]) / 12;
      const level = bulgeInMean ? mean : (from + to) / 2;
      [x0, xx, xy] = [x0 + dy[k] * level, xx + dy[k] * byX, xy + dy[k] * byY];
      [y0, yx, yy] = [y0 - dx[k] * level, yx - dx[k] * byX, yy - dx[k] * byY];
    }
    for (let i = 0; i < 4; i++) {
      const [a, b] = [spread[0] * px[i] + spread[1] * py[i], spread[2] * px[i] + spread[3] * py[i]];
      this.x[i] = x0 / area + a * xx + b * xy;
      this.y[i] = y0 / area + a * yx + b * yy;
    }
  }
}

const [u, v, p, q] = Array.from({ length: 4 }, () => new BoundaryFunction());
const [w, spin, sideShears] = [four(), four(), four()];
const unknowns = [u.nodal, v.nodal, w, p.nodal, q.nodal, spin];

function form(shape: Shape): void {
  prepare(shape);
  const { ex, ey, normal, heights } = facet;
  const directions = [ex, ey, normal, ey, scaled(ex, -1), normal];
  for (let node = 0; node < 4; node++) {
    for (let kind = 0; kind < 6; kind++) {
      for (const values of unknowns) values.fill(0);
      unknowns[kind][node] = 1;
      if (kind === 3 || kind === 4) unknowns[kind - 3][node] = -heights[node];
      stretch(shape);
      bend(shape);
      for (let i = 0; i < 4; i++) facet.enter(shape, i, strains[i], 2 * node + Number(kind > 2), directions[kind]);
    }
  }
}

function prepare(shape: Shape): void {
  facet.moveTo(shape);
  const { rule, weights, shearFactor = Number.POSITIVE_INFINITY } = shape;
  const [wall] = shape.walls;
  const ratio = (axis: 0 | 1): number => (12 * bendingStiffness(wall, axis)) / (shearFactor * wall.shear[axis]);
  const { axes } = shape.centre;
  const [sx, sy] = [facet.ex, facet.ey].map((e) => e[0] * axes[0] + e[1] * axes[1] + e[2] * axes[2]);
  inertia.fill(0);
  for (let k = 0; k < 4; k++) {
    dx[k] = facet.x[TO[k]] - facet.x[FROM[k]];
    dy[k] = facet.y[TO[k]] - facet.y[FROM[k]];
    const [alongS, alongT] = [(dx[k] * sx + dy[k] * sy) ** 2, (dy[k] * sx - dx[k] * sy) ** 2];
    const square = alongS + alongT;
    lambda[k] = square && 1 / (1 + (ratio(0) * alongS + ratio(1) * alongT) / square ** 2);
    px[k] = interpolate(rule[k].N, facet.x);
    py[k] = interpolate(rule[k].N, facet.y);
    for (let i = 0; i < 4; i++) inertia[i] += weights[k] * (i < 2 ? px : py)[k] * (i & 1 ? py : px)[k];
    facet.slopesAt(rule[k], jacobian, inverses[k]);
  }
  invert(inertia, spread);
  facet.slopesAt(shape.centre.shapes, jacobian, atCentre);
}

function stretch({ rule, weights, area }: Shape): void {
  for (let k = 0; k < 4; k++) {
    u.bulges[k] = (dy[k] * (spin[TO[k]] - spin[FROM[k]])) / 8;
    v.bulges[k] = (-dx[k] * (spin[TO[k]] - spin[FROM[k]])) / 8;
  }
  for (const field of [u, v]) {
    const b = field.bulges;
    field.integral = 0;
    for (let i = 0; i < 4; i++) {
      const { xi, eta, N } = rule[i];
      const bulge =
        (1 - xi * xi) * ((1 - eta) * b[0] + (1 + eta) * b[2]) + (1 - eta * eta) * ((1 + xi) * b[1] + (1 - xi) * b[3]);
      field.integral += weights[i] * (interpolate(N, field.nodal) + bulge / 2);
    }
    field.project(area, false);
  }
  setTensor(MEMBRANE, u, v);
  let mean = 0;
  for (let i = 0; i < 4; i++) {
    strains[i][DRILL] = interpolate(rule[i].N, spin) - (v.x[i] - u.y[i]) / 2;
    mean += (weights[i] * strains[i][DRILL]) / area;
  }
  for (let i = 0; i < 4; i++) strains[i][DRILL] = mean + HOURGLASS * (strains[i][DRILL] - mean);
}

function bend({ rule, weights, area }: Shape): void {
  p.integral = q.integral = 0;
  for (let k = 0; k < 4; k++) {
    const [i, j] = [FROM[k], TO[k]];
    const [from, to] = [p.nodal[i] * dx[k] + q.nodal[i] * dy[k], p.nodal[j] * dx[k] + q.nodal[j] * dy[k]];
    const gap = w[j] - w[i] + (from + to) / 2;
    const bulge = lambda[k] && (-1.5 * lambda[k] * gap) / (dx[k] ** 2 + dy[k] ** 2);
    p.bulges[k] = bulge * dx[k];
    q.bulges[k] = bulge * dy[k];
    sideShears[k] = (1 - lambda[k]) * gap;
    const meanW = (w[i] + w[j]) / 2 + (to - from) / 12;
    p.integral -= meanW * dy[k];
    q.integral += meanW * dx[k];
  }
  for (let i = 0; i < 4; i++) {
    const { xi, eta } = rule[i];
    const alongXi = ((1 - eta) * sideShears[0] - (1 + eta) * sideShears[2]) / 4;
    const alongEta = ((1 + xi) * sideShears[1] - (1 - xi) * sideShears[3]) / 4;
    addVector(inverses[i], alongXi, alongEta, strains[i].fill(0, SHEAR, DRILL), SHEAR, 1);
    p.integral += weights[i] * strains[i][SHEAR];
    q.integral += weights[i] * strains[i][SHEAR + 1];
  }
  p.project(area, true);
  q.project(area, true);
  for (const { bulges, x, y } of [p, q]) {
    for (let i = 0; i < 4; i++) {
      const share = (HOURGLASS * rule[i].xi * rule[i].eta * area) / (4 * weights[i]);
      const [byXi, byEta] = [share * (bulges[0] - bulges[2]), share * (bulges[3] - bulges[1])];
      x[i] += atCentre[0] * byXi + atCentre[1] * byEta;
      y[i] += atCentre[2] * byXi + atCentre[3] * byEta;
    }
  }
  setTensor(BENDING, p, q);
}

function setTensor(kind: number, first: BoundaryFunction, second: BoundaryFunction): void {
  for (let i = 0; i < 4; i++) {
    strains[i][kind] = first.x[i];
    strains[i][kind + 1] = second.y[i];
    strains[i][kind + 2] = first.y[i] + second.x[i];
  }
}

export const QCS1: Element = { name: 'QCS1', cell: BILINEAR, drills: true, form };
