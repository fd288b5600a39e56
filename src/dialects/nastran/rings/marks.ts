import { AXES, mean, type Vec } from '../../../numerics/space-vectors.js';
import type { LoadMark } from '../../../results/geometry.js';
import type { Structure } from '../model.js';
import { type RingModel, ringShare, shareAt } from './model.js';

/** From r, φ, z to the r, z, θ of a drawing. */
export function inSection([r, around, z]: Iterable<number>): Vec {
  return [r, z, around];
}

/** The supports of harmonic 0, and the loads in the plane φ = 0. */
export function ringMarks({ points, harmonics }: RingModel): ReturnType<Structure['marks']> {
  const [own = []] = harmonics.values();
  const places = points.map(({ position }) => inSection(position));
  const supports = places.flatMap((at, node) => {
    const held = [0, 2].filter((k) => own[0].held[6 * node + k]).map((k) => inSection(AXES[k]));
    return held.length > 0 ? { at, held } : [];
  });
  const total = (slot: number): number =>
    own.reduce(
      (sum, { family, forces }) => sum + (2 * Math.PI * forces[slot] * shareAt(family, false, 0)) / ringShare(family),
      0,
    );
  const forces = places.map(
    (at, node): LoadMark => ({ kind: 'force', at, vector: [total(6 * node), total(6 * node + 2), 0] }),
  );
  const sides = new Map<string, LoadMark>();
  for (const { family, pressures } of own) {
    for (const { from, to, value } of pressures) {
      const [dr, dz] = [0, 1].map((k) => places[to][k] - places[from][k]);
      const size = (value * shareAt(family, false, 0)) / Math.hypot(dr, dz);
      const [r, z] = sides.get(`${from} ${to}`)?.vector ?? [0, 0];
      sides.set(`${from} ${to}`, {
        kind: 'pressure',
        at: mean([places[from], places[to]]),
        vector: [r + size * dz, z - size * dr, 0],
      });
    }
  }
  const notes = ['Forces and pressures of the first subcase, at φ = 0. A force is the total for its ring'];
  return { supports, loads: [...forces, ...sides.values()].filter(({ vector }) => vector.some(Boolean)), notes };
}
