import type { Card } from '../../cards/fixed/card.js';
import { Checks } from '../../cards/fixed/checks.js';
import { Catalogue } from '../../cards/keyed/catalogue.js';
import type { KeyedDeck } from '../../cards/keyed/keyed-deck.js';
import { DIRECTIONS } from '../../solvers/girder/index.js';
import { FIX, HINGE, POINT, POINTLOAD, SETTLE, SPRING } from './layouts.js';
import type { Point } from './model.js';

const HELD: Readonly<Record<string, readonly string[]>> = { PINNED: ['W', 'TWIST'], CLAMPED: DIRECTIONS, '': [] };

/** The points, with their supports, hinges and loads. */
export function readPoints(deck: KeyedDeck): Catalogue<Point> {
  const points = new Catalogue<Point>('point', deck);
  const byPlace = new Map<number, Point>();
  for (const card of deck.all(POINT)) {
    const { id, x } = card.values;
    const twin = card.faulty ? undefined : byPlace.get(x);
    if (twin && twin.id !== id) {
      deck.reader.error('bad-geometry', `point ${twin.id} is at x = ${x} already`, card.at('x'), 'use one point');
    }
    const point = { id, x, stiffness: [0, 0, 0, 0], settlement: [0, 0, 0, 0], load: [0, 0, 0, 0], hinge: [] };
    const isSound = !twin && new Checks(deck, card).within('x', -1e30, 1e30).ok;
    points.define(card, 'id', isSound ? point : undefined);
    if (isSound) byPlace.set(x, point);
  }

  let areSupportsKnown = ![...deck.all(FIX), ...deck.all(SPRING)].some(({ faulty }) => faulty) && !deck.incomplete;
  for (const card of deck.sound(FIX)) {
    const point = points.find(card, 'point');
    const { first, second, third, fourth } = card.values;
    const held = [first, second, third, fourth].flatMap((word) => HELD[word] ?? [word]);
    if (point) for (const word of held) point.stiffness[DIRECTIONS.indexOf(word)] = Number.POSITIVE_INFINITY;
    else areSupportsKnown = false;
  }
  for (const card of deck.sound(SPRING)) {
    const [point, direction] = [points.find(card, 'point'), DIRECTIONS.indexOf(card.values.direction)];
    if (point?.stiffness[direction] === Number.POSITIVE_INFINITY) {
      deck.reader.warn('doubtful-input', `point ${point.id} is held in this direction: the spring is idle`, card.at());
    }
    if (new Checks(deck, card).notNegative('stiffness').ok && point)
      point.stiffness[direction] += card.values.stiffness;
    else areSupportsKnown = false;
  }
  const conflict = (card: Card, message: string, hint: string): void =>
    deck.reader.error('conflicting-cards', message, card.at(), hint);
  for (const card of deck.sound(SETTLE)) {
    const [point, direction] = [points.find(card, 'point'), DIRECTIONS.indexOf(card.values.direction)];
    if (!point) continue;
    point.settlement[direction] += card.values.movement;
    if (point.stiffness[direction] > 0 || !areSupportsKnown) continue;
    conflict(card, `point ${point.id} has no support in ${card.values.direction} to move`, 'add a FIX or SPRING card');
  }
  for (const card of deck.sound(POINTLOAD)) {
    const point = points.find(card, 'point');
    const { force, moment, torque, bimoment } = card.values;
    if (point)
      for (const [direction, load] of [force, moment, torque, bimoment].entries()) point.load[direction] += load;
  }
  for (const card of deck.sound(HINGE)) {
    const [point, direction] = [points.find(card, 'point'), DIRECTIONS.indexOf(card.values.direction)];
    if (!new Checks(deck, card).notNegative('stiffness').ok || !point) continue;
    point.hinge[direction] = (point.hinge[direction] ?? 0) + card.values.stiffness;
    if (point.stiffness[direction] === 0 && point.load[direction] === 0) continue;
    const message = `point ${point.id} has a support or load in ${card.values.direction}, on neither side of the hinge`;
    conflict(card, message, 'move it to a point just beside the hinge');
  }
  return points;
}
