import type { Space } from '../assembly/space.js';
import { heldPart, type LoadCase, risingPart } from '../model/load-case.js';
import { liftingBeds } from '../model/structure.js';
import { added, resultantOfLoad } from '../results/reactions.js';

export interface Overturning {
  /** On the loads that are not held. 0 if no part of them can be carried. */
  readonly factor: number;
  /** Under the full load: the force on the ground, and its distance from the axis. */
  readonly force: number;
  readonly eccentricity: number;
  readonly radius: number;
}

const HALVINGS = 40;

/** A level floor that is held down by nothing is in equilibrium only while the resultant presses within its rim. */
export function overturningOf(space: Space, loadCase: LoadCase): Overturning | undefined {
  const { shell } = space.grid;
  const beds = liftingBeds(shell);
  const { from, to } = beds[0].segment;
  const isLevel = beds.every(({ segment, side }) =>
    [0, segment.curve.length]
      .map((s) => segment.curve.at(s))
      .every(({ z, tr }) => z === from.z && side * tr > 1 - 1e-12),
  );
  const isAnchored =
    [...shell.supports, ...shell.loadDemand.settled].some(
      ({ point, direction }) => point.z !== to.z || (direction !== 'UR' && direction !== 'UT'),
    ) ||
    shell.springs.length + shell.columns.length + shell.beds.length > beds.length ||
    shell.footing !== undefined;
  if (!isLevel || isAnchored) return undefined;
  const radius = Math.max(...beds.flatMap(({ segment }) => [segment.from.r, segment.to.r]));
  const [held, rising] = [heldPart, risingPart].map((part) =>
    added(part(loadCase).loads.map((load) => resultantOfLoad(space, load, from.z))),
  );
  const at = (factor: number): { force: number; moment: number } => {
    const [, , fz, mx, my] = held.map((total, i) => total + factor * rising[i]);
    return { force: -fz, moment: Math.hypot(mx, my) };
  };
  const stands = (factor: number): boolean => at(factor).moment <= at(factor).force * radius;
  if (stands(0) && stands(1)) return undefined;
  let factor = 0;
  for (let k = 1; k <= HALVINGS && stands(0); k++) if (stands(factor + 2 ** -k)) factor += 2 ** -k;
  const { force, moment } = at(stands(0) ? 1 : 0);
  return { factor, force, eccentricity: moment / force, radius };
}
