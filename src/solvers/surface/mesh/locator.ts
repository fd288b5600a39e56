import { dot, unit, type Vec, vecAt } from '../../../numerics/space-vectors.js';

/** A direction to which no row of nodes is likely to be square. */
const SKEW = unit([1, Math.SQRT2, Math.PI / 4]);

/** Finds the nodes near a place, among some that it keeps sorted along one direction. */
export class Locator {
  private readonly nodes: Int32Array;
  private readonly keys: Float64Array;

  constructor(
    private readonly positions: ArrayLike<number>,
    nodes: Iterable<number>,
  ) {
    const keys = new Float64Array(positions.length / 3).map((_, node) => dot(vecAt(positions, node), SKEW));
    this.nodes = Int32Array.from(nodes).sort((a, b) => keys[a] - keys[b]);
    this.keys = Float64Array.from(this.nodes, (node) => keys[node]);
  }

  within(place: Vec, reach: number): number[] {
    const { nodes, keys, positions } = this;
    const key = dot(place, SKEW);
    let low = 0;
    for (let high = nodes.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (keys[middle] < key - reach) low = middle + 1;
      else high = middle;
    }
    const found: number[] = [];
    for (let i = low; i < nodes.length && keys[i] <= key + reach; i++) {
      let square = 0;
      for (let k = 0; k < 3; k++) square += (positions[3 * nodes[i] + k] - place[k]) ** 2;
      if (square <= reach * reach) found.push(nodes[i]);
    }
    return found;
  }
}
