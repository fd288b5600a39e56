import { FIRST_FREE_BYTE, NOISE_RECORD, STRIP_BYTES } from '../kernels/workspace.js';
import { type Supernodes, trapezoid } from './supernodes.js';

/**
 * Byte addresses in a workspace. A solve reads only what lies from `columnStarts` to `factorEnd`.
 * Each front is formed where its columns of the factor will stay, and spills into the room of later ones.
 * Updates wait for their parents on a stack that grows down from `end`.
 */
export interface Layout {
  readonly vector: number;
  readonly frontVector: number;
  readonly strips: number;
  readonly noise: number;
  readonly columnStarts: number;
  readonly rowStarts: number;
  readonly rows: number;
  readonly factor: number;
  readonly factorEnd: number;
  readonly end: number;
}

export function planLayout(supernodes: Supernodes): Layout {
  const { count, columnStarts, sizes } = supernodes;
  const unknowns = columnStarts[count];
  const largestFront = sizes.reduce((largest, size) => Math.max(largest, size), 0);
  const { entries, peak } = measureStorage(supernodes);
  let free = FIRST_FREE_BYTE;
  const reserve = (bytes: number): number => {
    const address = free;
    free += 64 * Math.ceil(bytes / 64);
    return address;
  };
  return {
    vector: reserve(8 * unknowns),
    frontVector: reserve(8 * largestFront),
    strips: reserve(STRIP_BYTES * Math.ceil(largestFront / 4)),
    noise: reserve(8 * NOISE_RECORD * unknowns),
    columnStarts: reserve(4 * (count + 1)),
    rowStarts: reserve(4 * (count + 1)),
    rows: reserve(4 * sizes.reduce((sum, size) => sum + size, 0)),
    factor: free,
    factorEnd: free + 8 * entries,
    end: free + 8 * peak,
  };
}

/** The doubles in the factor, and the most that factor, front and stack ever hold together. */
function measureStorage({ count, columnStarts, sizes, parents }: Supernodes): { entries: number; peak: number } {
  const waiting = new Float64Array(count);
  let entries = 0;
  let stack = 0;
  let peak = 0;
  for (let s = 0; s < count; s++) {
    const front = trapezoid(sizes[s], sizes[s]);
    const kept = trapezoid(sizes[s], columnStarts[s + 1] - columnStarts[s]);
    peak = Math.max(peak, entries + front + stack);
    entries += kept;
    stack += front - kept - waiting[s];
    if (parents[s] >= 0) waiting[parents[s]] += front - kept;
  }
  return { entries, peak };
}
