import type { Card } from '../../../cards/fixed/card.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import { AXES, inWords, vecAt } from '../../../numerics/space-vectors.js';
import {
  type Axis,
  constrain,
  constrainPlane,
  contradict,
  isIdle,
  type Mesh,
  type Mirror,
  mirrorAt,
  type Place,
  type Prescription,
  type Support,
  skipsMidsides,
} from '../../../solvers/surface/index.js';
import type { Cases } from '../../shared/cards/cases.js';
import { DEGREE } from '../../shared/cards/materials/read-sections.js';
import { DIRECTIONS, FIX, SETTLE, SYMMETRY } from '../layouts/conditions.js';
import type { Places } from './places.js';

const WORDS: Readonly<Record<string, string[]>> = { CLAMPED: DIRECTIONS.slice(0, 6), PINNED: DIRECTIONS.slice(0, 3) };

export function mirrorOf({ values: { plane, at } }: Card<typeof SYMMETRY.fields>): Mirror {
  if (plane === 'THETA') return mirrorAt([-Math.sin(at * DEGREE), Math.cos(at * DEGREE), 0], 0);
  return mirrorAt(AXES['XYZ'.indexOf(plane)], at);
}

/** The source of its constraints. */
export function planeName({ values: { plane, at } }: Card<typeof SYMMETRY.fields>): string {
  return `${plane} = ${at}`;
}

/** A constraint, with its card if that is a SETTLE. */
export interface Held extends Prescription {
  readonly settle?: Card;
}

/** Settlements come first, so that they win over a FIX of the same direction. */
export function readConstraints(
  deck: KeyedDeck,
  places: Places,
  mesh: Mesh | undefined,
  drills: boolean,
  cases?: Cases,
): Held[] {
  const settled = new Map<number, { constraint: Prescription; line: number }[]>();
  const settlements = deck.all(SETTLE).flatMap((card) => {
    const { place: source, direction: word, value } = card.values;
    const place = places.find(card, 'place');
    if (!mesh || !place) return [];
    const constraints = constraintsOf(deck, card, mesh, place, { words: [word], value, source });
    const rivals = constraints.flatMap((constraint) => {
      const earlier = settled.get(constraint.node) ?? [];
      settled.set(constraint.node, [...earlier, { constraint, line: card.line }]);
      return earlier.filter(
        (other) => cases?.caseAt(other.line) === cases?.caseAt(card.line) && contradict(constraint, other.constraint),
      );
    });
    if (rivals.length > 0) {
      const message = `line ${rivals[0].line} moves a node of this place by another amount`;
      deck.reader.error('conflicting-cards', message, card.at('value'));
    }
    if (!drills && value !== 0 && constraints.some((constraint) => isIdle(mesh, constraint, 0.98))) {
      const message = 'a smooth shell has no rotation about its normal';
      const hint = 'move the nodes instead, or use ELEMENT QCS1';
      deck.reader.error('conflicting-cards', message, card.at('direction'), hint);
    }
    return constraints.map((constraint) => ({ ...constraint, settle: card }));
  });
  const fixed = deck.all(FIX).flatMap((card) => {
    const { place: source, ...fields } = card.values;
    const place = places.find(card, 'place');
    if (!mesh || !place) return [];
    const words = Object.values(fields).flatMap((word) => (word ? (WORDS[word] ?? [word]) : []));
    const constraints = constraintsOf(deck, card, mesh, place, { words, value: 0, source });
    if (!drills && constraints.every((constraint) => isIdle(mesh, constraint))) {
      const hint = 'to stop the wall from spinning, hold a second node in its plane';
      deck.reader.warnUnused(card.at(), 'this FIX', 'since a smooth shell has no rotation about its normal', hint);
    }
    return constraints;
  });
  const onPlanes = mesh ? deck.sound(SYMMETRY).flatMap((card) => mirrored(deck, card, mesh)) : [];
  return [...settlements, ...fixed, ...onPlanes];
}

/** @param words such as UX or RN */
function constraintsOf(
  deck: KeyedDeck,
  card: Card,
  mesh: Mesh,
  place: Place,
  { words, ...support }: Omit<Support, 'components'> & { words: readonly string[] },
): Prescription[] {
  const components = words.map(([kind, axis]) => ({ turns: kind === 'R', axis: axis.toLowerCase() as Axis }));
  const { constraints, doubtfulStation } = constrain(mesh, place, { ...support, components });
  if (doubtfulStation !== undefined) warnOfWalls(deck, card, mesh, doubtfulStation);
  if (place.isPoints && skipsMidsides(mesh, place.nodes)) {
    const message = `${support.source} has the ends of an element's side and not the nodes between, so it is held at points`;
    deck.reader.warn('doubtful-input', message, card.at(), 'to hold an edge, name a LINE or a physical curve');
  }
  return constraints;
}

function mirrored(deck: KeyedDeck, card: Card<typeof SYMMETRY.fields>, mesh: Mesh): Prescription[] {
  const source = planeName(card);
  const constraints = constrainPlane(mesh, mirrorOf(card), card.values.kind === 'ANTI', source);
  if (constraints.length === 0) deck.reader.error('bad-geometry', `no node lies on the plane ${source}`, card.at('at'));
  return constraints;
}

/** For a card that uses the wall's axes where the walls disagree, and its place does not say which is meant. */
export function warnOfWalls(deck: KeyedDeck, card: Card, mesh: Mesh, station: number): void {
  const { node, part } = mesh.stations[station];
  const where = inWords(vecAt(mesh.positions, node));
  const message = `walls with different axes s, t, n meet at ${where}; this card takes those of the first, in ${mesh.parts[part].name}`;
  const hint = "use the axes x, y, z, or name one patch's own edge or corner, such as ROOF.S1";
  deck.reader.warn('doubtful-input', message, card.at(), hint);
}
