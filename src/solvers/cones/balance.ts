import type { ConeModel } from './model.js';
import { extentOf, ROTATION, UZ } from './model.js';
import type { Noise } from './noise.js';
import type { ConePath } from './solve.js';

/** For each increment: the root sum of squares of its loads and reactions, and the share of the largest so far that is left over. */
export function balanceOf(
  model: ConeModel,
  { increments }: ConePath,
  noise: Noise,
): { load: number; outOfBalance: number }[] {
  const extent = extentOf(model);
  let largest = 0;
  return increments.map(({ load, excess }) => {
    let external = 0;
    let left = 0;
    for (let slot = 0; slot < load.length; slot++) {
      const { r, held } = model.nodes[Math.floor(slot / 3)];
      if (r === 0 && slot % 3 !== UZ) continue;
      const arm = slot % 3 === ROTATION ? extent : 1;
      external = Math.hypot(external, (load[slot] + (held[slot % 3] ? excess[slot] : 0)) / arm);
      if (!held[slot % 3]) left = Math.hypot(left, excess[slot] / arm);
    }
    largest = Math.max(largest, external);
    return { load: external, outOfBalance: largest > noise.ringForce ? left / largest : 0 };
  });
}
