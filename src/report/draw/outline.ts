import type { Mesh } from '../../results/geometry.js';
import { cornersOf } from '../fields/cells.js';
import { through } from './svg.js';
import { thinned } from './thinned.js';

/** Path data for pairs of points in pixels, joined into as few lines as their order allows. */
export function joined(pixels: Float64Array, pairs: readonly number[]): string {
  const onward = new Map<number, number[]>();
  for (let i = 0; i < pairs.length; i += 2) {
    if (!onward.get(pairs[i])?.push(pairs[i + 1])) onward.set(pairs[i], [pairs[i + 1]]);
  }
  let d = '';
  for (const [start, ends] of onward) {
    while (ends.length > 0) {
      const line = [];
      for (let at: number | undefined = start; at !== undefined; at = onward.get(at)?.pop()) {
        line.push({ x: pixels[3 * at], y: pixels[3 * at + 1] });
      }
      d += through(thinned(line));
    }
  }
  return d;
}

/** The rim of the region that these faces cover: their sides, all run the same way round, less those that cancel. */
export function rimOf({ points, cells }: Mesh, faces: readonly number[]): number[] {
  const count = points.length / 3;
  const sides = new Map<number, number>();
  for (const cell of faces) {
    const corners = cornersOf(cells, cell);
    const at = (c: number, axis: number): number => points[3 * cells[4 * cell + (c % corners)] + axis];
    const area = (at(2, 0) - at(0, 0)) * (at(3, 1) - at(1, 1)) - (at(2, 1) - at(0, 1)) * (at(3, 0) - at(1, 0));
    for (let c = 0; c < corners; c++) {
      const [a, b] = [cells[4 * cell + c], cells[4 * cell + ((c + 1) % corners)]];
      const key = Math.min(a, b) * count + Math.max(a, b);
      const net = (sides.get(key) ?? 0) + (a < b === area > 0 ? 1 : -1);
      if (net === 0) sides.delete(key);
      else sides.set(key, net);
    }
  }
  return [...sides].flatMap(([key, net]) => {
    const pair = [Math.floor(key / count), key % count];
    return Array.from({ length: Math.abs(net) }, () => (net > 0 ? pair : pair.toReversed())).flat();
  });
}
