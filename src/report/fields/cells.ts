import { groupBy, memoised } from '../../collections/collections.js';
import type { Field } from '../../results/figure.js';
import type { Mesh } from '../../results/geometry.js';

/** 2 for a line, 3 for a triangle and 4 for a quadrilateral. */
export function cornersOf(cells: Int32Array, cell: number): number {
  return cells[4 * cell + 2] < 0 ? 2 : cells[4 * cell + 3] < 0 ? 3 : 4;
}

/** The sides of the faces, each once, as pairs of points. The outline is where faces end, or their group changes. */
export const edgesOf = memoised(({ points, cells, groups }: Mesh): Record<'outline' | 'inner', readonly number[]> => {
  const count = points.length / 3;
  const unpaired = new Map<number, number>();
  const [outline, inner]: number[][] = [[], []];
  for (let cell = 0; cell < cells.length / 4; cell++) {
    const corners = cornersOf(cells, cell);
    for (let c = 0; c < corners && corners > 2; c++) {
      const [a, b] = [cells[4 * cell + c], cells[4 * cell + ((c + 1) % corners)]];
      const key = Math.min(a, b) * count + Math.max(a, b);
      const other = unpaired.get(key);
      if (other === undefined) unpaired.set(key, cell);
      else {
        unpaired.delete(key);
        (groups?.[other] === groups?.[cell] ? inner : outline).push(a, b);
      }
    }
  }
  for (const key of unpaired.keys()) outline.push(Math.floor(key / count), key % count);
  return { outline, inner };
});

/** Four values for each cell. Those of a cell field are the means over the cells of one group round each corner. */
export function atCorners({ points, cells, groups }: Mesh, { at, values }: Pick<Field, 'at' | 'values'>): Float64Array {
  if (at === 'points') return new Float64Array(cells).map((point) => values[point] ?? 0);
  const corners = new Float64Array(cells.length).fill(Number.NaN);
  const filled = [...cells.keys()].filter((slot) => cells[slot] >= 0 && !Number.isNaN(values[slot >> 2]));
  const [sums, counts] = [new Float64Array(points.length / 3), new Int32Array(points.length / 3)];
  for (const slots of groupBy(filled, (slot) => groups?.[slot >> 2]).values()) {
    for (const slot of slots) sums[cells[slot]] = counts[cells[slot]] = 0;
    for (const slot of slots) {
      sums[cells[slot]] += values[slot >> 2];
      counts[cells[slot]]++;
    }
    for (const slot of slots) corners[slot] = sums[cells[slot]] / counts[cells[slot]];
  }
  return corners;
}

/** The range of each coordinate, over the points that cells use, in each of several positions of a mesh. */
export function boundsOf(cells: Int32Array, positions: readonly Float64Array[]): [number, number][] {
  return [0, 1, 2].map((axis) => {
    let [low, high] = [Infinity, -Infinity];
    for (const points of positions) {
      for (let slot = 0; slot < cells.length; slot++) {
        if (cells[slot] < 0) continue;
        low = Math.min(low, points[3 * cells[slot] + axis]);
        high = Math.max(high, points[3 * cells[slot] + axis]);
      }
    }
    return [low, high];
  });
}

const COMPONENTS = { plane: ['ux', 'uy', 'uz'], axisymmetric: ['ur', 'uz'], space: ['ux', 'uy', 'uz'] } as const;

/** Three components for each point, or nothing if the fields hold no displacement. */
export function displacementOf({ space, points }: Mesh, fields: readonly Field[]): Float64Array | undefined {
  const components = COMPONENTS[space].map((axis) => fields.find(({ name, at }) => name === axis && at === 'points'));
  if (!components.some(Boolean)) return undefined;
  return points.map((_, slot) => components[slot % 3]?.values[Math.floor(slot / 3)] || 0);
}

export function magnitudes(vectors: Float64Array): Float64Array {
  return new Float64Array(vectors.length / 3).map((_, i) =>
    Math.hypot(vectors[3 * i], vectors[3 * i + 1], vectors[3 * i + 2]),
  );
}
