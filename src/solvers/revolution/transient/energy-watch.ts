import { SIGNALS, signalOf } from '../deflection/batch.js';
import type { LargeDeflection } from '../deflection/large-deflection.js';

/**
 * The energy that a step from the samples `before` to the latest makes out of nothing. The trapezoidal rule on the
 * internal forces misses the change of a quartic strain energy by exactly -½ ΔN · e(Δφ), where e(φ) are the strains
 * that are quadratic in the rotations.
 */
export function createdEnergy({ batches, samples, circle }: LargeDeflection, before: Float64Array): number {
  const count = circle.angles.length;
  let total = 0;
  for (let e = 0, start = 0; e < batches.length; e++) {
    const { ips } = batches[e];
    for (let s = 0; s < ips.length; s++, start += SIGNALS * count) {
      let sum = 0;
      const { products } = ips[s];
      for (let i = 0; i < products.length; i++) {
        const force = start + products[i].strain * count;
        const left = start + signalOf(products[i].left) * count;
        const right = start + signalOf(products[i].right) * count;
        for (let k = 0; k < count; k++) {
          const turns = (samples[left + k] - before[left + k]) * (samples[right + k] - before[right + k]);
          sum += products[i].factor * (samples[force + k] - before[force + k]) * turns;
        }
      }
      total += ips[s].weight * sum;
    }
  }
  return -total / (2 * count);
}
