import { fieldCount } from '../element/make-points.js';
import type { Space } from './space.js';

/** The functions of an element that are not bubbles. */
const NODAL = 4;

/**
 * The same motion in a space of the same mesh and a degree no lower. Families that it lacks are dropped. A family's
 * unknowns are those of the nodes, then each field's bubbles element by element, then those of the attachments.
 */
export function embedded(from: Space, vector: Float64Array, to: Space): Float64Array {
  const { elements, attachments, shell } = from.grid;
  const runs = elements.length * fieldCount(shell);
  const last = attachments.filter(({ hasOwnFreedom }) => hasOwnFreedom).length;
  const [before, after] = [from, to].map(({ grid }) => grid.degree + 1 - NODAL);
  const result = to.vector();
  for (const [f, { n, sine }] of from.families.entries()) {
    const place = to.families.findIndex((family) => family.n === n && family.sine === sine);
    if (place < 0) continue;
    const source = vector.subarray(from.starts[f], from.starts[f + 1]);
    const target = result.subarray(to.starts[place], to.starts[place + 1]);
    const nodal = source.length - last - runs * before;
    target.set(source.subarray(0, nodal));
    for (let run = 0; run < runs; run++) {
      for (let k = 0; k < before; k++) target[nodal + run * after + k] = source[nodal + run * before + k];
    }
    target.set(source.subarray(source.length - last), target.length - last);
  }
  return result;
}
