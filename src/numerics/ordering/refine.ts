// Straightens a separator by moves in the manner of Fiduccia and Mattheyses (1982): one of its vertices joins a side,
// and that vertex's neighbours on the other side take its place. Bad moves are made too, in the hope of better ones.
import { DegreeQueue } from './degree-queue.js';
import type { Graph } from './graph.js';

/** The sides are 0 and 1. */
export const SEPARATOR = 2;
export const OUTSIDE = 3;
/** Neither side may have less than this share of the weight. */
export const LEAST_SHARE = 0.2;

const MOST_PASSES = 10;
const MOST_BAD_MOVES = 150;

/** Lower is better: a small separator between sides of like weight. */
export function cutCost(near: number, far: number, separator: number): number {
  return Math.min(near, far) < LEAST_SHARE * (near + far + separator) ? Infinity : separator / near / far;
}

export class Refiner {
  private readonly queue: DegreeQueue;
  /** What moving a vertex would add to the separator, plus `heaviest` to keep it positive. */
  private readonly losses: Int32Array;
  private readonly heaviest: number;
  /** The weights of the two sides and of the separator. */
  private readonly totals = new Int32Array(3);

  constructor(
    private readonly graph: Graph,
    private readonly sides: Uint8Array,
  ) {
    const { weights } = graph;
    let total = 0;
    this.heaviest = 0;
    for (let v = 0; v < weights.length; v++) {
      total += weights[v];
      this.heaviest = Math.max(this.heaviest, weights[v]);
    }
    this.queue = new DegreeQueue(weights.length, total + this.heaviest);
    this.losses = new Int32Array(weights.length);
  }

  /** Improves the sides that the vertices of a part have been given, and returns their cost. */
  refine(part: Int32Array): number {
    let separator = this.weigh(part);
    for (let pass = 0, failures = 0; pass < MOST_PASSES && failures < 2; pass++) {
      const before = this.cost();
      separator = this.pushInto(1 - (pass % 2), separator);
      failures = this.cost() < before ? 0 : failures + 1;
    }
    return this.cost();
  }

  /** Fills the totals, and lists the separator. Within `refine`, this long loop makes V8 compile and discard it at every call. */
  private weigh(part: Int32Array): number[] {
    const { sides, totals } = this;
    const separator: number[] = [];
    totals.fill(0);
    for (let i = 0; i < part.length; i++) {
      totals[sides[part[i]]] += this.graph.weights[part[i]];
      if (sides[part[i]] === SEPARATOR) separator.push(part[i]);
    }
    return separator;
  }

  private cost(): number {
    return cutCost(this.totals[0], this.totals[1], this.totals[SEPARATOR]);
  }

  /** Moves vertices to one side only, keeps the best state on the way, and returns its separator. */
  private pushInto(side: number, separator: number[]): number[] {
    const { sides, queue } = this;
    const patience = Math.min(separator.length, MOST_BAD_MOVES);
    const moved: number[] = [];
    const best = { cost: this.cost(), moves: 0, listed: separator.length };
    for (const v of separator) this.enqueue(v, 1 - side);
    while (moved.length < separator.length && moved.length - best.moves < patience) {
      const v = queue.take();
      moved.push(v);
      this.assign(v, side);
      this.pullNeighbours(v, 1 - side, separator);
      if (this.cost() >= best.cost) continue;
      best.cost = this.cost();
      best.moves = moved.length;
      best.listed = separator.length;
    }
    for (const v of separator) if (sides[v] === SEPARATOR) queue.remove(v, this.losses[v]);
    for (let k = best.moves; k < moved.length; k++) this.assign(moved[k], SEPARATOR);
    for (let k = best.listed; k < separator.length; k++) this.assign(separator[k], 1 - side);
    return separator.filter((v) => sides[v] === SEPARATOR);
  }

  private pullNeighbours(v: number, from: number, separator: number[]): void {
    const { starts, items, weights } = this.graph;
    const { sides, queue, losses } = this;
    for (let p = starts[v]; p < starts[v + 1]; p++) {
      const u = items[p];
      if (sides[u] !== from) continue;
      for (let q = starts[u]; q < starts[u + 1]; q++) {
        const relieved = items[q];
        if (sides[relieved] !== SEPARATOR) continue;
        queue.remove(relieved, losses[relieved]);
        losses[relieved] -= weights[u];
        queue.insert(relieved, losses[relieved]);
      }
      this.assign(u, SEPARATOR);
      this.enqueue(u, from);
      separator.push(u);
    }
  }

  private enqueue(v: number, from: number): void {
    const { starts, items, weights } = this.graph;
    let loss = this.heaviest - weights[v];
    for (let p = starts[v]; p < starts[v + 1]; p++) if (this.sides[items[p]] === from) loss += weights[items[p]];
    this.losses[v] = loss;
    this.queue.insert(v, loss);
  }

  private assign(v: number, side: number): void {
    this.totals[this.sides[v]] -= this.graph.weights[v];
    this.totals[side] += this.graph.weights[v];
    this.sides[v] = side;
  }
}
