import type { Card } from '../../../cards/fixed/card.js';
import { Checks } from '../../../cards/fixed/checks.js';
import { Catalogue, groupedBy } from '../../../cards/keyed/catalogue.js';
import { inOrder } from '../../../cards/keyed/in-order.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import type { Layout } from '../../../cards/layout.js';
import type { Section } from '../../../materials/section.js';
import {
  arc,
  type Curve,
  conic,
  distance,
  line,
  type Misfit,
  narrowest,
  type Point,
  type Segment,
  spline,
} from '../../../solvers/revolution/index.js';
import { DEGREE } from '../../shared/cards/materials/read-sections.js';
import { ARC, CONIC, LINE, POINT, SPLINE, THROUGH } from '../layouts/geometry.js';

type SegmentFields = typeof LINE.fields;

export interface Meridian {
  readonly points: Catalogue<Point>;
  readonly segments: Catalogue<Segment>;
  /** The cards that define segments, sound or not. */
  readonly cards: readonly Card<SegmentFields>[];
}

const MOST_ELEMENTS = 5000;
const MOST_SEGMENTS = 2000;
/** Lengths below this share of the largest coordinate are round-off. */
const NIL = 1e-9;

export function readMeridian(deck: KeyedDeck, sections: Catalogue<Section>): Meridian {
  const nil = NIL * deck.sound(POINT).reduce((most, { values }) => Math.max(most, values.r, Math.abs(values.z)), 0);
  const points = new Catalogue<Point>('point', deck);
  for (const card of deck.all(POINT)) {
    const { id, r, z } = card.values;
    const { ok } = new Checks(deck, card, 'bad-geometry').that(r >= -nil, 'r', `r is ${r}; it cannot be negative`);
    points.define(card, 'id', ok ? { id, r: r > nil ? r : 0, z } : undefined);
  }

  const segments = new Catalogue<Segment>('segment', deck);
  const cards: Card<SegmentFields>[] = [];
  let elementsSoFar = 0;
  const read = <F extends SegmentFields>(
    layout: Layout<F>,
    curveOf: (card: Card<F>, from: Point, to: Point) => Curve | Misfit | undefined,
  ): void => {
    for (const own of deck.all(layout)) {
      const card = own as Card<SegmentFields>;
      const [from, to, section] = [points.find(card, 'from'), points.find(card, 'to'), sections.find(card, 'section')];
      const { id, elements } = card.values;
      const checks = new Checks(deck, card, 'bad-geometry');
      const isWithin = cards.push(card) !== MOST_SEGMENTS + 1;
      checks.that(isWithin, undefined, `the limit is ${MOST_SEGMENTS} segments`, undefined, 'limit-exceeded');
      checks.that(elements >= 0, 'elements', 'the number of elements cannot be negative', undefined, 'bad-count');
      const fits = elementsSoFar + elements <= MOST_ELEMENTS;
      checks.that(fits, 'elements', `the limit is ${MOST_ELEMENTS} elements in all`, undefined, 'limit-exceeded');
      if (fits) elementsSoFar += elements;
      if (from && to) checks.that(distance(from, to) > nil, 'to', 'the segment ends where it starts');
      const curve = from && to && checks.ok && cards.length <= MOST_SEGMENTS ? curveOf(own, from, to) : undefined;
      if (curve && 'cause' in curve) checks.that(false, undefined, curve.cause, curve.hint);
      const segment =
        from && to && section && curve && 'at' in curve ? { id, from, to, section, curve, elements } : undefined;
      if (segment) checkCourse(checks, segment, nil);
      segments.define(card, 'id', checks.ok ? segment : undefined);
    }
  };
  const passes = splinePasses(deck);
  read(LINE, (_, from, to) => line(from, to));
  read(ARC, ({ values }, from, to) => arc(from, to, { r: values.centreR, z: values.centreZ }));
  read(CONIC, ({ values }, from, to) => conic(from, to, values));
  read(SPLINE, ({ values }, from, to) => {
    if (!passes.has(values.id)) return { cause: 'the spline has no THROUGH card' };
    const between = passes.get(values.id);
    return between && splineThrough([from, ...between, to], values, nil);
  });
  deck.require([LINE, ARC, CONIC, SPLINE], 'LINE, ARC, CONIC or SPLINE');
  return { points, segments, cards };
}

function checkCourse(checks: Checks<SegmentFields>, { curve, from, to, section }: Segment, nil: number): void {
  const leaves = (point: Point, s: number, sense: number): boolean => point.r > 0 || sense * curve.at(s).tr > 1e-6;
  const keepsOff = narrowest(curve) > nil && leaves(from, 0, 1) && leaves(to, curve.length, -1);
  checks.that(keepsOff, undefined, 'the segment runs along the axis, touches it or crosses it');
  const converges = (from.r === 0 || to.r === 0) && section.members.some(({ count }) => count > 0);
  checks.that(!converges, 'section', 'counted members cannot all meet at a pole', 'end the segment at a small RING');
}

function splinePasses(deck: KeyedDeck): Map<string, { r: number; z: number }[] | undefined> {
  const splines = new Catalogue<true>('spline', deck);
  for (const [card] of groupedBy(deck.all(SPLINE), 'id')) splines.define(card, 'id', true);
  return new Map(
    groupedBy(deck.all(THROUGH), 'spline').map((cards) => {
      splines.find(cards[0], 'spline');
      const areSound = cards.map((card) => new Checks(deck, card, 'bad-geometry').positive('r').ok);
      const places = inOrder(deck, cards)?.map(({ values }) => values);
      return [cards[0].values.spline, areSound.every(Boolean) ? places : undefined];
    }),
  );
}

function splineThrough(
  places: readonly { r: number; z: number }[],
  { startAngle, endAngle }: Card<typeof SPLINE.fields>['values'],
  nil: number,
): Curve | Misfit {
  const last = places.length - 1;
  if (last > MOST_ELEMENTS) return { cause: `the limit is ${MOST_ELEMENTS} THROUGH cards` };
  if (places.some((place, i) => i > 0 && distance(place, places[i - 1]) <= nil)) {
    return { cause: 'two neighbouring places of the spline are the same', hint: 'its ends need no THROUGH card' };
  }
  const angles = [
    startAngle ?? (places[0].r === 0 ? 0 : undefined),
    endAngle ?? (places[last].r === 0 ? 180 : undefined),
  ];
  const [start, end] = angles.map((angle) => angle && angle * DEGREE);
  const curve = spline(places, start, end);
  // A place out of order, or an end direction reversed, makes the curve double back.
  const bounds = [0, ...curve.knots, curve.length];
  const turnsBack = places.slice(1).some((place, i) =>
    [bounds[i], bounds[i + 1]].some((s) => {
      const { tr, tz } = curve.at(s);
      return !(tr * (place.r - places[i].r) + tz * (place.z - places[i].z) > 0);
    }),
  );
  return turnsBack
    ? { cause: 'the spline doubles back', hint: 'check the order of its places, and its angles' }
    : curve;
}
