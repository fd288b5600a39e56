import type { Load } from './load-case.js';

/** A multiple of a load. Its pattern takes the factor, so it holds for every kind. A fluid keeps its level. */
export function scaledLoad(load: Load, factor: number): Load {
  if (factor === 1) return load;
  if (load.kind === 'fluid') return { ...load, weight: factor * load.weight };
  const { cos, sin, meanSquare } = load.pattern;
  const times = (terms: readonly number[]): number[] => terms.map((term) => term && factor * term);
  const pattern = {
    ...load.pattern,
    cos: times(cos),
    sin: times(sin),
    meanSquare: meanSquare && factor ** 2 * meanSquare,
  };
  return { ...load, pattern };
}
