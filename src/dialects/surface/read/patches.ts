import type { Card } from '../../../cards/fixed/card.js';
import { Checks } from '../../../cards/fixed/checks.js';
import { Catalogue } from '../../../cards/keyed/catalogue.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import type { Field } from '../../../cards/layout.js';
import type { Section } from '../../../materials/section.js';
import { AXES, across, cross, norm, unit, type Vec } from '../../../numerics/space-vectors.js';
import { type Division, type Hole, type Patch, type Placing, placed } from '../../../solvers/surface/index.js';
import { DIVIDE, HOLE, PLACE } from '../layouts/geometry.js';
import type { Formulas } from './formulas.js';
import { type PatchCard, readSurfaces } from './surfaces.js';

export interface PatchPlan extends Patch {
  readonly card: PatchCard;
  readonly holeCard?: Card<typeof HOLE.fields>;
}

type PatchOption = Card<{ readonly patch: Field<string> }>;

const MOST_DIVISIONS = 100_000;
const MOST_RATIO = 1e4;
const USUAL: Division = { count: 16, ratio: 1, bothEnds: false };

/** Those without a fault. */
export function readPatches(
  deck: KeyedDeck,
  points: Catalogue<Vec>,
  sections: Catalogue<Section>,
  formulas: Formulas,
): PatchPlan[] {
  const surfaces = readSurfaces(deck, points, formulas);
  const known = new Catalogue<PatchCard>('patch', deck);
  for (const [card] of surfaces) known.define(card, 'id', card);
  const byPatch = <C extends PatchOption, Item>(cards: readonly C[], read: (card: C) => Item): Map<string, Item> => {
    const lines = new Map<string, number>();
    for (const card of cards) {
      const { patch } = card.values;
      known.find(card, 'patch');
      const message = `${card.layout.name} ${patch}`.trim().concat(` stands already on line ${lines.get(patch)}`);
      const hint = card.layout.name === 'HOLE' ? 'a patch takes one hole; split it into several' : undefined;
      new Checks(deck, card, 'duplicate-id').that(!lines.has(patch), 'patch', message, hint);
      if (!card.faulty) lines.set(patch, card.line);
    }
    return new Map(cards.map((card) => [card.values.patch, read(card)]));
  };
  const divisions = byPatch(deck.all(DIVIDE), (card) => readDivisions(deck, card));
  const placings = byPatch(deck.all(PLACE), (card) => readPlacing(deck, card));
  const holes = byPatch(deck.all(HOLE), (card) => ({ holeCard: card, hole: readHole(deck, card, points) }));
  return surfaces.flatMap(([card, surface]) => {
    const { id: name } = card.values;
    const section = sections.find(card, 'section');
    const [s, t] = divisions.get(name) ?? divisions.get('') ?? [USUAL, USUAL];
    const placing = placings.get(name);
    if (!section || !surface) return [];
    return [{ card, name, section, s, t, surface: placing ? placed(surface, placing) : surface, ...holes.get(name) }];
  });
}

function readDivisions(deck: KeyedDeck, card: Card<typeof DIVIDE.fields>): Division[] {
  const { alongS, alongT = alongS, ratioS, ratioT, gradeS, gradeT } = card.values;
  const checks = new Checks(deck, card).upTo('alongS', 1, MOST_DIVISIONS).upTo('alongT', 1, MOST_DIVISIONS);
  for (const field of ['ratioS', 'ratioT'] as const) {
    const ratio = card.values[field];
    const message = `${field} is ${ratio}; it must lie between 1E-4 and 1E4`;
    checks.that(ratio >= 1 / MOST_RATIO && ratio <= MOST_RATIO, field, message);
  }
  return [
    { count: alongS, ratio: ratioS, bothEnds: gradeS === 'BOTH' },
    { count: alongT, ratio: ratioT, bothEnds: gradeT === 'BOTH' },
  ];
}

function readPlacing(deck: KeyedDeck, card: Card<typeof PLACE.fields>): Placing {
  const { x, y, z, ax, ay, az, bx, by, bz } = card.values;
  const axis = ax || ay || az ? unit([ax, ay, az]) : AXES[2];
  const zero = across(bx || by || bz ? unit([bx, by, bz]) : AXES[ax || ay ? 2 : 0], axis);
  const message = 'the direction of the angle 0 lies along the axis';
  new Checks(deck, card, 'bad-geometry').that(norm(zero) > 1e-6, 'bx', message);
  return { origin: [x, y, z], axes: [unit(zero), cross(axis, unit(zero)), axis] };
}

function readHole(deck: KeyedDeck, card: Card<typeof HOLE.fields>, points: Catalogue<Vec>): Hole | undefined {
  const { radius, radiusT = radius, rings, nominal } = card.values;
  const centre = points.find(card, 'centre');
  const { ok } = new Checks(deck, card)
    .positive('radius', 'radiusT')
    .upTo('rings', 1, MOST_DIVISIONS)
    .that(nominal !== 0, 'nominal', 'the nominal force cannot be 0', 'leave it blank');
  return ok && centre ? { centre, radii: [radius, radiusT], rings } : undefined;
}
