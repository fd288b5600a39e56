import type { Card } from '../../../cards/fixed/card.js';
import { Checks } from '../../../cards/fixed/checks.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import { groupBy } from '../../../collections/collections.js';
import type { Location } from '../../../diagnostics/diagnostic.js';
import { NEARBY } from '../../../fem/regions/curved-mesh.js';
import { gap, type PlanePoint } from '../../../fem/regions/outline.js';
import { type Body, type Direction, isOnAxis, type Support } from '../../../solvers/body/index.js';
import { FIX } from '../layouts.js';
import type { Places } from './places.js';

export type PlacedSupport = Support & { readonly at: Location };

const FIELDS = ['held', 'held2', 'held3', 'held4'] as const;
const MEANINGS: Readonly<Record<string, readonly Direction[]>> = { CLAMPED: ['UR', 'UZ', 'UT'], SYMMETRY: ['UN'] };

type Shape = Pick<Body, 'plane' | 'mesh'>;
type FixCard = Card<typeof FIX.fields>;

/**
 * The cards of one place make one support.
 * @param sways whether harmonic 1 is solved, in which the axis moves sideways
 */
export function readSupports(deck: KeyedDeck, places: Places, shape: Shape, sways: boolean): PlacedSupport[] {
  return [...groupBy(deck.sound(FIX), ({ values }) => values.place)].flatMap(([name, cards]) => {
    const [card] = cards;
    const words = cards.flatMap(({ values }) => FIELDS.map((field) => values[field])).filter((word) => word !== '');
    const all = new Set(words.flatMap((word) => MEANINGS[word] ?? [word as Direction]));
    const directions = [...all].filter((direction) => !shape.plane || direction !== 'UT');
    if (directions.length === 0) deck.reader.warnUnused(card.at('held'), 'FIX', 'since a plane section has no UT');
    const points = places.points(name);
    if (points && !places.section.edges.has(name)) return pointSupports(deck, card, points, shape, directions);
    if (points) {
      deck.reader.warn(
        'doubtful-input',
        `${name} is both an edge and a point, and the edge is held`,
        card.at('place'),
        'to hold the point, rename it',
      );
    }
    const edges = places.edges(card, 'place', 'edge or point') ?? [];
    const offAxis = edges.filter((edge) => !isOnAxis(shape, edge));
    if (offAxis.length < edges.length) {
      const hint = 'hold an edge that has an area; symmetry about the axis needs no FIX';
      const { ok } = new Checks(deck, card, 'conflicting-cards').that(
        !all.has('UZ'),
        'place',
        'the axis has no area, and cannot be held along z',
        hint,
      );
      if (ok && sways)
        deck.reader.warnUnused(
          card.at('place'),
          'FIX',
          'on the axis, which has no area and moves sideways in harmonic 1',
          hint,
        );
    }
    return offAxis.length > 0 && directions.length > 0
      ? [{ name: `edge ${name}`, edges: offAxis, directions, at: card.at() }]
      : [];
  });
}

function pointSupports(
  deck: KeyedDeck,
  card: FixCard,
  points: readonly PlanePoint[],
  { mesh }: Shape,
  directions: readonly Direction[],
): PlacedSupport[] {
  const checks = new Checks(deck, card);
  checks.that(
    !directions.includes('UN'),
    'held',
    'a point has no normal, so it takes neither UN nor SYMMETRY',
    'name an edge, or hold UR or UZ',
  );
  return points.flatMap((point, k) => {
    const distances = mesh.vertices.map((vertex) => gap(vertex, point));
    const vertex = distances.reduce((best, distance, other) => (distance < distances[best] ? other : best), 0);
    const name = `point ${card.values.place}${points.length > 1 ? `.${k + 1}` : ''}`;
    const where = mesh.placesOf(point).length > 0 ? 'is not at a corner of an element' : 'lies outside the body';
    checks.that(distances[vertex] <= 2 * NEARBY * mesh.size, 'place', `${name} ${where}`, undefined, 'bad-geometry');
    return checks.ok && directions.length > 0 ? [{ name, edges: [], vertex, directions, at: card.at() }] : [];
  });
}
