import type { Graph } from './graph.js';
import { Levels, REMOVED } from './levels.js';
import { cutCost, LEAST_SHARE, OUTSIDE, Refiner, SEPARATOR } from './refine.js';

/** The separator is the vertices with a key up to `threshold` that have a neighbour with a key beyond it. */
interface Cut {
  readonly keys: Int32Array;
  readonly threshold: number;
  readonly cost: number;
  /** For a plane: each vertex's neighbour with the highest key. */
  readonly foremost?: Int32Array;
}

export interface Bisection {
  readonly sides: readonly Int32Array[];
  readonly separator: Int32Array;
  /** Whether a plane would have done as well. */
  readonly isPlane: boolean;
}

const AS_GOOD = 1.02;

/** Finds small separators among the levels of graph distance and the planes across each coordinate axis. */
export class Bisector {
  readonly levels: Levels;
  private readonly axisKeys: Int32Array[];
  /** By axis: each vertex's neighbour that lies farthest along it, or the vertex itself. */
  private readonly foremost: Int32Array[];
  /** By threshold: the weight that has that key, and the weight whose neighbours reach just that far. */
  private readonly entering: Int32Array;
  private readonly leaving: Int32Array;
  private readonly sides: Uint8Array;
  private readonly refiner: Refiner;
  private readonly sorted: Int32Array;

  constructor(
    private readonly graph: Graph,
    private readonly axes: readonly Float64Array[],
  ) {
    const count = graph.weights.length;
    this.levels = new Levels(graph);
    this.axisKeys = axes.map(() => new Int32Array(count));
    this.foremost = axes.map((coordinate) => foremostNeighbours(graph, coordinate));
    this.entering = new Int32Array(count + 1);
    this.leaving = new Int32Array(count + 1);
    this.sides = new Uint8Array(count);
    this.refiner = new Refiner(graph, this.sides);
    this.sorted = new Int32Array(count);
  }

  /** Sorts a connected part into two sides and their separator, unless no cut is balanced. */
  bisect(part: Int32Array): Bisection | undefined {
    this.levels.measureFromEnd(part);
    const level = this.cheapestThreshold(part, this.levels.keys);
    const plane = this.bestPlane(part);
    const cut = plane && plane.cost < level.cost ? plane : level;
    if (cut.cost === Infinity) return undefined;
    this.assignSides(part, cut);
    const cost = this.refiner.refine(part);
    return { ...this.sortBySide(part), isPlane: plane !== undefined && plane.cost <= AS_GOOD * cost };
  }

  /** The same by the best plane as it is, at a quarter of the cost. The part need not be connected. */
  slice(part: Int32Array): Bisection | undefined {
    const plane = this.bestPlane(part);
    if (!plane || plane.cost === Infinity) return undefined;
    this.assignSides(part, plane);
    return { ...this.sortBySide(part), isPlane: true };
  }

  remove(separator: Int32Array): void {
    for (let i = 0; i < separator.length; i++) {
      this.sides[separator[i]] = OUTSIDE;
      this.levels.keys[separator[i]] = REMOVED;
      for (const keys of this.axisKeys) keys[separator[i]] = REMOVED;
    }
  }

  private bestPlane(part: Int32Array): Cut | undefined {
    let best: Cut | undefined;
    for (let axis = 0; axis < this.axes.length; axis++) {
      if (!quantise(part, this.axes[axis], this.axisKeys[axis])) continue;
      const cut = this.cheapestThreshold(part, this.axisKeys[axis], this.foremost[axis]);
      if (!best || cut.cost < best.cost) best = cut;
    }
    return best;
  }

  private cheapestThreshold(part: Int32Array, keys: Int32Array, foremost?: Int32Array): Cut {
    const total = this.tally(part, keys, foremost);
    let threshold = 0;
    let cost = Infinity;
    for (let key = 0, near = 0, far = total; far >= LEAST_SHARE * total; key++) {
      near += this.leaving[key];
      far -= this.entering[key];
      const price = cutCost(near, far, total - near - far);
      if (price >= cost) continue;
      threshold = key;
      cost = price;
    }
    return { keys, threshold, cost, foremost };
  }

  /** Fills `entering` and `leaving`, and returns the weight of the part. Keys are below the length of the part. */
  private tally(part: Int32Array, keys: Int32Array, foremost?: Int32Array): number {
    const { weights } = this.graph;
    const entering = this.entering.fill(0, 0, part.length + 1);
    const leaving = this.leaving.fill(0, 0, part.length + 1);
    let total = 0;
    for (let i = 0; i < part.length; i++) {
      const v = part[i];
      entering[keys[v]] += weights[v];
      // Nearly every vertex of a level touches the next, so there is no need to look.
      const ahead = foremost ? keys[foremost[v]] : keys[v] + 1;
      leaving[ahead === REMOVED ? this.reach(v, keys) : ahead] += weights[v];
      total += weights[v];
    }
    return total;
  }

  private reach(v: number, keys: Int32Array): number {
    const { starts, items } = this.graph;
    let highest = keys[v];
    for (let p = starts[v], stop = starts[v + 1]; p < stop; p++) highest = Math.max(highest, keys[items[p]]);
    return highest;
  }

  private assignSides(part: Int32Array, { keys, threshold, foremost }: Cut): void {
    const { sides } = this;
    for (let i = 0; i < part.length; i++) {
      const v = part[i];
      if (keys[v] > threshold) {
        sides[v] = 1;
        continue;
      }
      const ahead = foremost ? keys[foremost[v]] : keys[v] + 1;
      const mayTouch = ahead > threshold || ahead === REMOVED;
      sides[v] = mayTouch && this.reach(v, keys) > threshold ? SEPARATOR : 0;
    }
  }

  private sortBySide(part: Int32Array): Omit<Bisection, 'isPlane'> {
    const { sorted, sides } = this;
    let near = 0;
    let far = 0;
    let separatorStart = part.length;
    for (let i = 0; i < part.length; i++) {
      const v = part[i];
      if (sides[v] === SEPARATOR) sorted[--separatorStart] = v;
      else if (sides[v] === 1) sorted[far++] = v;
      else part[near++] = v;
    }
    for (let i = near; i < part.length; i++) part[i] = sorted[i < separatorStart ? i - near : i];
    return {
      sides: [part.subarray(0, near), part.subarray(near, separatorStart)],
      separator: part.subarray(separatorStart),
    };
  }
}

function foremostNeighbours({ starts, items }: Graph, coordinate: Float64Array): Int32Array {
  const foremost = new Int32Array(coordinate.length);
  for (let v = 0; v < foremost.length; v++) {
    let best = v;
    for (let p = starts[v]; p < starts[v + 1]; p++) if (coordinate[items[p]] > coordinate[best]) best = items[p];
    foremost[v] = best;
  }
  return foremost;
}

/** Turns a coordinate into keys, unless the part has no extent along it. */
function quantise(part: Int32Array, coordinate: Float64Array, keys: Int32Array): boolean {
  let low = coordinate[part[0]];
  let high = low;
  for (let i = 0; i < part.length; i++) {
    const value = coordinate[part[i]];
    if (value < low) low = value;
    if (value > high) high = value;
  }
  const scale = (part.length - 1) / (high - low);
  if (!(scale > 0 && scale < Infinity)) return false;
  for (let i = 0; i < part.length; i++) keys[part[i]] = (coordinate[part[i]] - low) * scale + 0.25;
  return true;
}
