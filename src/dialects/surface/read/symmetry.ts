/** The shapes that planes of symmetry hide: those that are antisymmetric about some of them. */

import type { Card } from '../../../cards/fixed/card.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import { antisymmetric } from '../../../solvers/surface/index.js';
import { SYMMETRY } from '../layouts/conditions.js';
import type { Model, Symmetry } from './model.js';
import { planeName } from './supports.js';

type Plane = Card<typeof SYMMETRY.fields>;

/** Of more planes than the first, only each alone is tried; of more than the second, none of the rest. */
const MOST_COMBINED = 3;
const MOST_TRIED = 6;

export function readSymmetry(deck: KeyedDeck, { shell }: Model): Symmetry {
  const all = deck.sound(SYMMETRY);
  // A deck with ANTI has chosen its shapes.
  const planes = all.some(({ values }) => values.kind === 'ANTI') ? [] : all.slice(0, MOST_TRIED);
  const choices =
    planes.length > MOST_COMBINED
      ? planes.map((plane) => [plane])
      : Array.from({ length: 2 ** planes.length - 1 }, (_, i) => planes.filter((_, k) => ((i + 1) >> k) & 1));
  return {
    sector: sectorOf(planes),
    others: (loadCase) =>
      choices.map((chosen) => {
        const names = chosen.map(planeName);
        return { planes: names, at: chosen[0].at(), ...antisymmetric(shell, loadCase, names) };
      }),
  };
}

/** Two planes through z that are less than a right angle apart. */
function sectorOf(planes: readonly Plane[]): Symmetry['sector'] {
  const axial = planes.filter(({ values: { plane, at } }) => plane === 'THETA' || (plane !== 'Z' && at === 0));
  const [first, second] = axial.map(({ values: { plane, at } }) => (plane === 'X' ? 90 : at));
  const apart = Math.abs(first - second) % 180;
  const angle = Math.min(apart, 180 - apart);
  return angle > 0 && angle < 89.9 ? { waves: 180 / angle, at: axial[1].at() } : undefined;
}
