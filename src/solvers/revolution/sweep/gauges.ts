import type { Gauges } from '../analyses/gauges.js';
import { added, resultantOf, ringAround } from '../results/reactions.js';
import type { SweptForces } from './results.js';
import type { Applied } from './spread-load.js';

export const SWEEP_GAUGES: Gauges<SweptForces> = {
  reactionAt: (parts, point) => parts.map(({ family, reactions }) => ({ family, values: reactions.get(point) ?? [] })),
  ringForces(parts, ring, angles) {
    const terms = parts.map(({ family, rings }) => ({ family, values: rings.get(ring) ?? [] }));
    return ringAround(terms, angles);
  },
  loadResultant: (parts) => totalOf(parts, ({ loads }) => loads),
  bedResultant: (parts) => totalOf(parts, ({ beds }) => beds),
};

function totalOf(parts: readonly SweptForces[], pick: (part: SweptForces) => readonly Applied[]): number[] {
  return added(
    parts.flatMap((part) =>
      pick(part).map(({ position, values }) => resultantOf([{ family: part.family, values }], position)),
    ),
  );
}
