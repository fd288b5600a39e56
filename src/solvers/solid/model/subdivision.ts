/** A mesh with every side cut into equal parts. The given nodes keep their numbers. */
import { arcOffset } from '../../../fem/refinement/arcs.js';
import { cornerCount } from './geometry.js';
import { Role, Shape, type SolidModel } from './model.js';
import { sideKey } from './outline.js';

/** How a new node lies among the given ones. */
export interface Blend {
  readonly nodes: readonly number[];
  readonly weights: readonly number[];
}

/** From the chord between two given nodes to its arc. */
export type AngleOf = (from: number, to: number) => number;

export class Subdivision {
  readonly position: number[];
  readonly role: number[];
  /** By new node, the first of which follows the given ones. */
  readonly blends: Blend[] = [];
  /** By new element: its shape, its four nodes, and the given element that it lies in. */
  readonly shape: number[] = [];
  readonly corners: number[] = [];
  readonly parent: number[] = [];
  /** By given solid element: the new nodes nearest to its centre. */
  readonly centres: number[][] = [];
  /** The nodes along each given side, from the lower-numbered end. */
  readonly lines = new Map<number, number[]>();

  /** @param parts a power of two */
  constructor(
    private readonly model: SolidModel,
    readonly parts: number,
    private readonly angleOf: AngleOf,
  ) {
    this.position = Array.from(model.nodes.position);
    this.role = Array.from(model.nodes.role);
    const { count, shape, nodes } = model.elements;
    for (let e = 0; e < count; e++) {
      const corners = Array.from(nodes.subarray(4 * e, 4 * e + cornerCount(shape[e])));
      if (shape[e] === Shape.shell) this.cutShell(e, corners);
      else if (shape[e] === Shape.triangle) this.cutTriangle(e, corners);
      else if (this.isConvex(corners)) this.cutQuadrilateral(e, corners);
      else this.cutDart(e, corners);
    }
  }

  /** The nodes along a given side, its ends included. */
  line(from: number, to: number): number[] {
    if (from > to) return [...this.line(to, from)].reverse();
    const key = sideKey(this.model, from, to);
    const known = this.lines.get(key);
    if (known) return known;
    const line = [from];
    for (let k = 1; k < this.parts; k++) {
      const share = k / this.parts;
      line.push(this.addNode({ nodes: [from, to], weights: [1 - share, share] }, [this.offset(from, to, share, 1)]));
    }
    line.push(to);
    this.lines.set(key, line);
    return line;
  }

  private offset(from: number, to: number, share: number, scale: number): number[] {
    const { position: at } = this;
    const angle = this.angleOf(from, to);
    return arcOffset(scale * (at[2 * to] - at[2 * from]), scale * (at[2 * to + 1] - at[2 * from + 1]), angle, share);
  }

  private addNode(blend: Blend, offsets: readonly number[][] = [], role: number = Role.point): number {
    for (let i = 0; i < 2; i++) {
      const straight = blend.nodes.reduce((sum, node, k) => sum + blend.weights[k] * this.position[2 * node + i], 0);
      this.position.push(offsets.reduce((sum, offset) => sum + offset[i], straight));
    }
    this.blends.push(blend);
    return this.role.push(role) - 1;
  }

  private addElement(parent: number, shape: number, ...corners: number[]): void {
    this.shape.push(shape);
    this.corners.push(...corners);
    this.parent.push(parent);
  }

  private cutShell(e: number, [I, J, K, L]: number[]): void {
    const line = this.line(I, L);
    let moment = J;
    for (let k = 1; k <= this.parts; k++) {
      const share = k / this.parts;
      const next = k < this.parts ? this.addNode({ nodes: [J, K], weights: [1 - share, share] }, [], Role.moment) : K;
      this.addElement(e, Shape.shell, line[k - 1], moment, next, line[k]);
      moment = next;
    }
  }

  private cutQuadrilateral(e: number, nodes: number[]): void {
    const { parts } = this;
    const [a, b, c, d] = nodes;
    const [left, right] = [this.line(a, d), this.line(b, c)];
    const rows = [this.line(a, b)];
    for (let j = 1; j < parts; j++) {
      const row = [left[j]];
      for (let i = 1; i < parts; i++) {
        const [u, v] = [i / parts, j / parts];
        const weights = [(1 - u) * (1 - v), u * (1 - v), u * v, (1 - u) * v];
        const across = [this.offset(a, b, u, 1 - v), this.offset(d, c, u, v)];
        row.push(this.addNode({ nodes, weights }, [...across, this.offset(a, d, v, 1 - u), this.offset(b, c, v, u)]));
      }
      rows.push([...row, right[j]]);
    }
    rows.push(this.line(d, c));
    for (let j = 0; j < parts; j++) {
      const [low, high] = [rows[j], rows[j + 1]];
      for (let i = 0; i < parts; i++) this.addElement(e, Shape.quadrilateral, low[i], low[i + 1], high[i + 1], high[i]);
    }
    this.centres[e] = [rows[parts / 2][parts / 2]];
  }

  private cutTriangle(
    e: number,
    nodes: number[],
    lines = [0, 1, 2].map((c) => this.line(nodes[c], nodes[(c + 1) % 3])),
  ): void {
    const { parts } = this;
    const rows = [lines[0]];
    for (let j = 1; j < parts; j++) {
      const row = [lines[2][parts - j]];
      for (let i = 1; i < parts - j; i++) {
        const weights = [1 - (i + j) / parts, i / parts, j / parts];
        const offsets = nodes.map((node, c) => {
          const next = (c + 1) % 3;
          const nearness = weights[c] + weights[next];
          return this.offset(node, nodes[next], weights[next] / nearness, nearness ** 2);
        });
        row.push(this.addNode({ nodes, weights }, offsets));
      }
      rows.push([...row, lines[1][j]]);
    }
    rows.push([nodes[2]]);
    for (let j = 0; j < parts; j++) {
      const [low, high] = [rows[j], rows[j + 1]];
      for (let i = 0; i < parts - j; i++) {
        this.addElement(e, Shape.triangle, low[i], low[i + 1], high[i], high[i]);
        if (i > 0) this.addElement(e, Shape.triangle, low[i], high[i], high[i - 1], high[i - 1]);
      }
    }
    const k = Math.floor(parts / 3);
    this.centres[e] = [rows[k][k + 1], rows[k + 1][k], parts % 3 === 1 ? rows[k][k] : rows[k + 1][k + 1]];
  }

  /** The parts of a quadrilateral that is not convex would fold, so its four triangles are cut instead. */
  private cutDart(e: number, nodes: number[]): void {
    const centre = this.addNode({ nodes, weights: nodes.map(() => 1 / 4) });
    const spokes = nodes.map((node) => {
      const inner = Array.from({ length: this.parts - 1 }, (_, k) => (k + 1) / this.parts);
      return [
        node,
        ...inner.map((share) => this.addNode({ nodes: [node, centre], weights: [1 - share, share] })),
        centre,
      ];
    });
    for (let c = 0; c < 4; c++) {
      const next = (c + 1) % 4;
      const lines = [this.line(nodes[c], nodes[next]), spokes[next], [...spokes[c]].reverse()];
      this.cutTriangle(e, [nodes[c], nodes[next], centre], lines);
    }
    this.centres[e] = [centre];
  }

  private isConvex(nodes: readonly number[]): boolean {
    return nodes.every((node, c) => {
      const [next, last] = [nodes[(c + 1) % 4], nodes[(c + 3) % 4]];
      const span = (to: number, i: number): number => this.position[2 * to + i] - this.position[2 * node + i];
      return span(next, 0) * span(last, 1) > span(next, 1) * span(last, 0);
    });
  }

  /** Values at the given nodes, carried to all. */
  interpolate(given: ArrayLike<number>): Float64Array {
    const values = new Float64Array(this.role.length);
    values.set(given);
    // Summing differences keeps a uniform value exact.
    this.blends.forEach(({ nodes, weights }, k) => {
      const first = values[nodes[0]];
      values[given.length + k] = nodes.reduce((sum, node, c) => sum + weights[c] * (values[node] - first), first);
    });
    return values;
  }
}
