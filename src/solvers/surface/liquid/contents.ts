/**
 * The liquid in a vessel, whose amount is fixed and whose surface stays level. By the divergence theorem its volume is
 * the sum, over the walls, of depth times area in plan, counted positive where the wall lies under the liquid. With the
 * Gauss points that the pressure has, the weight that the walls carry is therefore the same in every position.
 */

import { byCell, nodesOf } from '../../../fem/cells/connectivity.js';
import { type LinePoint, lineRule } from '../../../fem/cells/line.js';
import {
  AXES,
  add,
  addAt,
  cross,
  dot,
  minus,
  scaled,
  type Vec,
  weighted,
  ZERO,
} from '../../../numerics/space-vectors.js';
import { Frame } from '../geometry/frame.js';
import type { Mesh } from '../mesh/mesh.js';
import type { Liquid, WetFace } from '../model/shell.js';
import { Immersion } from './immersion.js';

export interface FreeSurface {
  /** Not a number if the vessel has become too small. */
  readonly level: number;
  readonly area: number;
  /** Six numbers a node: the forces of a unit pressure on the wetted walls, and the derivatives of the volume. */
  readonly push: Float64Array;
  readonly swell: Float64Array;
}

type Rates = Omit<FreeSurface, 'area'>;

type Filling = Required<Pick<Liquid, 'level' | 'faces' | 'vessel'>>;

const MOST_ITERATIONS = 200;

export class Contents {
  private readonly cells: Immersion;
  private readonly framesOf: (element: number) => readonly Frame[];
  private readonly sidePoints: readonly LinePoint[];
  private readonly nodal: Float64Array;
  /** For each Gauss point of the faces and then of the openings' edges: its z, and the area in plan that it stands for. */
  private readonly heights: Float64Array;
  private readonly plans: Float64Array;
  /** What makes each cell's head at rest that of its point. */
  private readonly offsets: Float64Array;
  private readonly amount: number;
  private motion: Float64Array = new Float64Array(0);

  constructor(
    private readonly mesh: Mesh,
    private readonly filling: Filling,
  ) {
    const { order } = mesh.cells[0];
    this.sidePoints = lineRule(order);
    this.cells = new Immersion(mesh, filling.faces, filling.vessel.openings.length * this.sidePoints.length);
    this.framesOf = byCell(mesh, ({ rule }) => rule.map((shapes) => new Frame(shapes)));
    this.nodal = new Float64Array(6 * (order + 1) ** 2);
    const count = this.cells.heights.length;
    this.heights = new Float64Array(count);
    this.plans = new Float64Array(count);
    this.survey();
    this.offsets = this.heights.map(
      (height, cell) => Math.max(0, filling.level - height) - this.cells.head(cell, filling.level - height),
    );
    this.amount = this.surfaceAt(filling.level).volume;
  }

  /** @param motion six numbers for each node */
  freeSurface(motion: Float64Array): FreeSurface {
    this.motion = motion;
    this.survey();
    const level = this.findLevel();
    const rates = { level, push: new Float64Array(motion.length), swell: new Float64Array(motion.length) };
    this.survey(rates);
    return { ...rates, area: this.surfaceAt(level).area };
  }

  /** The plan of the points below a level: as it counts towards the free surface, and without regard to sign. */
  planBelow(level: number): { area: number; whole: number } {
    const plans = this.plans.filter((_, i) => this.heights[i] < level);
    return {
      area: plans.reduce((sum, plan) => sum + plan, 0),
      whole: plans.reduce((sum, plan) => sum + Math.abs(plan), 0),
    };
  }

  private surfaceAt(level: number): { volume: number; area: number } {
    const { heights, plans, offsets, cells } = this;
    let volume = 0;
    let area = 0;
    for (let i = 0; i < heights.length; i++) {
      volume += plans[i] * (offsets[i] + cells.head(i, level - heights[i]));
      area += plans[i] * cells.wetShare(i, level - heights[i]);
    }
    return { volume, area };
  }

  /** Newton's method within a bracket. */
  private findLevel(): number {
    const tolerance = 1e-13 * (this.mesh.size + Math.abs(this.filling.level));
    let low = this.heights.reduce((least, height) => Math.min(least, height)) - this.mesh.size;
    let high = Infinity;
    let level = this.filling.level;
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      const { volume, area } = this.surfaceAt(level);
      const step = (this.amount - volume) / area;
      if (area > 0 && Math.abs(step) <= tolerance) return level + step;
      if (volume < this.amount) low = Math.max(low, level);
      else high = level;
      if (level + step > low && level + step < high) level += step;
      else level = high < Infinity ? (low + high) / 2 : low + this.mesh.size;
    }
    return Number.NaN;
  }

  /** Fills the heights and the plans, and adds to the rates if they are given. */
  private survey(rates?: Rates): void {
    const { faces, vessel } = this.filling;
    let point = 0;
    for (const face of faces) {
      this.surveyFace(face, point, rates);
      point += this.framesOf(face.element).length;
    }
    for (const { side, sense } of vessel.openings) {
      const nodes = side.map((slot) => this.mesh.nodeOf[slot]);
      this.surveyOpening(nodes, sense, point, rates);
      point += this.sidePoints.length;
    }
  }

  private coordinate(node: number, k: number): number {
    return this.mesh.positions[3 * node + k] + (this.motion.length > 0 ? this.motion[6 * node + k] : 0);
  }

  private surveyFace({ element, sense }: WetFace, first: number, rates?: Rates): void {
    const { nodeOf, starts } = this.mesh;
    const count = starts[element + 1] - starts[element];
    const { nodal, cells } = this;
    const frames = this.framesOf(element);
    const { rule } = this.mesh.cells[element];
    for (let a = 0; a < count; a++) {
      for (let k = 0; k < 3; k++) nodal[6 * a + k] = this.coordinate(nodeOf[starts[element] + a], k);
    }
    for (let p = 0; p < rule.length; p++) {
      const { N, dXi, dEta } = rule[p];
      const { normal, tangents: g } = frames[p];
      const weight = sense * rule[p].weight;
      frames[p].span(nodal);
      let height = 0;
      for (let a = 0; a < count; a++) height += N[a] * nodal[6 * a + 2];
      this.heights[first + p] = height;
      this.plans[first + p] = -weight * normal[2];
      if (!rates) continue;
      const depth = this.offsets[first + p] + cells.head(first + p, rates.level - height);
      const wet = weight * cells.wetShare(first + p, rates.level - height);
      for (let a = 0; a < count; a++) {
        const at = 6 * nodeOf[starts[element] + a];
        for (let k = 0; k < 3; k++) rates.push[at + k] += wet * N[a] * normal[k];
        rates.swell[at] -= weight * depth * (dXi[a] * g[4] - dEta[a] * g[1]);
        rates.swell[at + 1] -= weight * depth * (dEta[a] * g[0] - dXi[a] * g[3]);
        rates.swell[at + 2] += wet * N[a] * normal[2];
      }
    }
  }

  /** The lid's plan is the flux, through the opening's edge, of a level field of unit divergence. */
  private surveyOpening(nodes: readonly number[], sense: number, first: number, rates?: Rates): void {
    const { origin, directions } = this.filling.vessel;
    const up = AXES[2];
    const field = (arm: Vec): Vec =>
      directions.reduce((sum, direction) => add(sum, direction, dot(direction, arm) / directions.length), ZERO);
    const places = nodes.map((at): Vec => [this.coordinate(at, 0), this.coordinate(at, 1), this.coordinate(at, 2)]);
    this.sidePoints.forEach(({ weight, N, dXi }, p) => {
      const place = weighted(places, N);
      const tangent = weighted(places, dXi);
      const outward = scaled(cross(tangent, up), sense * weight);
      const flow = field(minus(place, origin));
      const plan = dot(flow, outward);
      this.heights[first + p] = place[2];
      this.plans[first + p] = plan;
      if (!rates || place[2] >= rates.level) return;
      const depth = rates.level - place[2];
      nodes.forEach((node, k) => {
        addAt(rates.swell, 2 * node, add(scaled(field(outward), depth), up, -plan), N[k]);
        addAt(rates.swell, 2 * node, cross(up, flow), depth * sense * weight * dXi[k]);
      });
    });
  }
}

/**
 * As shares of a liquid's greatest depth at rest: the most that a motion changes the depth at a wetted node, and how far
 * it leaves the level above a vessel's rim.
 */
export function depthChanges(mesh: Mesh, liquid: Liquid, motion: Float64Array): { change: number; overflow: number } {
  const { positions } = mesh;
  const { level, faces, vessel } = liquid;
  const moved = vessel ? new Contents(mesh, { level, faces, vessel }).freeSurface(motion).level : level;
  const depthAt = (node: number): number => moved - positions[3 * node + 2] - motion[6 * node + 2];
  let deepest = 0;
  let change = 0;
  for (const { element } of faces) {
    for (const node of nodesOf(mesh, element)) {
      const depth = Math.max(0, level - positions[3 * node + 2]);
      deepest = Math.max(deepest, depth);
      change = Math.max(change, Math.abs(Math.max(0, depthAt(node)) - depth));
    }
  }
  const overflow = (vessel?.rim ?? []).reduce((most, node) => Math.max(most, depthAt(node)), 0);
  return deepest > 0 ? { change: change / deepest, overflow: overflow / deepest } : { change: 0, overflow: 0 };
}
