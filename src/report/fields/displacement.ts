import type { Field } from '../../results/figure.js';
import type { Mesh } from '../../results/geometry.js';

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
