import { Catalogue } from '../../cards/keyed/catalogue.js';
import type { KeyedDeck } from '../../cards/keyed/keyed-deck.js';
import { type Edge, type Pair, Quadrilateral } from '../../solvers/plate/index.js';
import { POINT } from '../shared/cards/plan.js';
import { CORNER, EDGES, PLAN } from './layouts.js';

export interface Point {
  readonly id: string;
  readonly x: number;
  readonly y: number;
  readonly place: Pair;
}

const MOST_POINTS = 200;
const MOST_ASPECT = 1000;

export function readShape(deck: KeyedDeck): Quadrilateral | undefined {
  const [plans, corners] = [deck.all(PLAN), deck.all(CORNER)];
  deck.require([PLAN, CORNER], 'outline', 'add a PLAN card, or four CORNER cards');
  if (plans.length > 0 && corners.length > 0) {
    deck.reader.error('conflicting-cards', 'the outline is given by PLAN already', corners[0].at());
  } else if (deck.has(PLAN, CORNER)) {
    const shape = plans.length > 0 ? readPlan(deck) : readCorners(deck);
    if (!shape || Math.max(...shape.lengths) <= MOST_ASPECT * Math.min(...shape.lengths)) return shape;
    const message = `the plate is more than ${MOST_ASPECT} times as long as it is wide`;
    deck.reader.error('bad-geometry', message, (plans[0] ?? corners[0]).at());
  }
  return undefined;
}

function readPlan(deck: KeyedDeck): Quadrilateral | undefined {
  const sides = PLAN.read(deck);
  if (!sides) return undefined;
  const { a, b } = sides;
  return new Quadrilateral([
    [0, 0],
    [a, 0],
    [a, b],
    [0, b],
  ]);
}

function readCorners(deck: KeyedDeck): Quadrilateral | undefined {
  const cards = deck.all(CORNER);
  if (cards.length !== 4 && !deck.incomplete) {
    deck.reader.error('bad-count', `a plate has 4 corners, not ${cards.length}`, (cards[4] ?? cards[0]).at());
  }
  if (cards.length !== 4 || cards.some(({ faulty }) => faulty)) return undefined;
  const shape = new Quadrilateral(cards.map(({ values }) => [values.x, values.y]));
  const sines = cards.map((_, k) => shape.angleAt(k).sin || 0);
  const sense = Math.sign(sines.reduce((sum, sine) => sum + Math.sign(sine), 0)) || 1;
  const bad = sines.findIndex((sine) => sine * sense < 1e-3);
  if (bad < 0) return shape;
  const hint = 'give four distinct corners in order round the plate, with every angle below 180 degrees';
  deck.reader.error('bad-geometry', 'the outline is not convex at this corner', cards[bad].at(), hint);
  return undefined;
}

export function readEdges(deck: KeyedDeck): Edge[] | undefined {
  deck.require([EDGES], 'EDGES card');
  const card = deck.one(EDGES);
  if (!card) return undefined;
  const { first, second, third, fourth } = card.values;
  const words = [first, second, third, fourth].filter(Boolean) as Edge[];
  if (words.length === 4) return words;
  if (words.length === 1) return Array(4).fill(first);
  deck.reader.error('bad-count', `EDGES takes one word or four, not ${words.length}`, card.at());
  return undefined;
}

export function readPoints(deck: KeyedDeck, shape: Quadrilateral): Point[] {
  const points = new Catalogue<Point>('point', deck);
  for (const card of deck.sound(POINT)) {
    const { id, x, y } = card.values;
    const place = shape.locate(x, y);
    if (!place) deck.reader.error('bad-geometry', `the point (${x}, ${y}) lies outside the plate`, card.at());
    points.define(card, 'id', place && { id, x, y, place });
  }
  deck.hasAtMost(deck.all(POINT), MOST_POINTS, 'points');
  const { x, y } = shape.frameAt(0.5, 0.5);
  return points.items.length > 0 ? points.items : [{ id: 'CENTRE', x, y, place: [0.5, 0.5] }];
}
