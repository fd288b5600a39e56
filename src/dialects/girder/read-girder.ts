import { Catalogue } from '../../cards/keyed/catalogue.js';
import type { KeyedDeck } from '../../cards/keyed/keyed-deck.js';
import { vanishes } from '../../formulas/varying.js';
import { ACTIONS, type Action, DIRECTIONS, isLoaded } from '../../solvers/girder/index.js';
import { Laws } from '../shared/cards/laws/laws.js';
import { along, faultIn } from '../shared/cards/laws/properties.js';
import * as cards from './layouts.js';
import { warnIfDeep } from './limits.js';
import type { Girder, Influence, Line, Point, Spread } from './model.js';
import { readLines } from './read-lines.js';
import { readPoints } from './read-points.js';

const BENDING_QUANTITIES = ['W', 'ROTATION', 'MOMENT', 'SHEAR', 'REACTION'];
const MOST_ORDINATES = 2_000_000;
const WITHOUT = ['since nothing bends the girder', 'since nothing twists the girder'];
const HINTS = ['bending and torsion are independent: add a LOAD', 'loads act through the shear centre: add a TORQUE'];

export function readGirder(deck: KeyedDeck): Girder | undefined {
  const laws = new Laws(deck, ['x', 's', 'l']);
  const catalogue = readPoints(deck);
  const points = catalogue.items.sort((a, b) => a.x - b.x);
  const loads = [cards.LOAD, cards.TORQUE].map((layout) => readSpreads(deck, laws, catalogue, layout, -1 / 0));
  const beds = [cards.FOUNDATION, cards.TWISTBED].map((layout) => readSpreads(deck, laws, catalogue, layout, 0));
  const influences = readInfluences(deck, catalogue);
  const needed = ACTIONS.filter(
    (action) => isLoaded({ points, loads }, action) || influences.some((influence) => influence.action === action),
  );
  const lines = readLines(deck, laws, catalogue, needed);
  const tolerance = cards.TOLERANCE.read(deck);
  deck.require(cards.LOADS, 'load', 'add a LOAD, TORQUE, POINTLOAD, SETTLE or INFLUENCE card');
  if (!lines) return undefined;
  checkPlaces(deck, catalogue, lines);
  const positions = lines.reduce((sum, { stations }) => sum + stations.length, 0);
  if (influences.length * positions > MOST_ORDINATES) {
    const message = `the influence lines would have more than ${MOST_ORDINATES} rows`;
    deck.reader.error('limit-exceeded', message, deck.all(cards.INFLUENCE)[0].at(), 'ask for fewer, or lower STATIONS');
  }
  laws.warnUncalled();
  warnOfIdleCards(deck, lines, needed);
  if (needed.includes(0)) warnIfDeep(deck, points, lines);
  return { points, lines, loads, beds, influences, tolerance };
}

function readSpreads(
  deck: KeyedDeck,
  laws: Laws,
  points: Catalogue<Point>,
  layout: typeof cards.LOAD,
  least: number,
): Spread[] {
  return deck.sound(layout).flatMap((card) => {
    const [start, end, law] = [points.find(card, 'from'), points.find(card, 'to'), laws.read(card, 'value')];
    if (!start || !end || !law) return [];
    const [from, to] = [start.x, end.x];
    const value = along(law, from, to);
    const fault = faultIn(value, from, to, least);
    if (to <= from) deck.reader.error('bad-geometry', `x must rise, but runs from ${from} to ${to}`, card.at('to'));
    else if (fault) deck.reader.error('bad-value', `the value ${fault}`, card.at('value'));
    if (value.doubt !== undefined) laws.warnUnresolved(card.at('value'), { x: value.doubt });
    return [{ from, to, value, card: card.at() }];
  });
}

function readInfluences(deck: KeyedDeck, points: Catalogue<Point>): Influence[] {
  const influences = new Catalogue<Influence>('influence line', deck);
  for (const card of deck.sound(cards.INFLUENCE)) {
    const { id, quantity: word, side } = card.values;
    const point = points.find(card, 'point');
    const action = BENDING_QUANTITIES.includes(word) ? 0 : 1;
    const quantity = word.endsWith('REACTION') ? 'reaction' : word.toLowerCase();
    if (quantity === 'reaction' && point?.stiffness[2 * action] === 0) {
      const message = `point ${point.id} has no such support, so the line is zero`;
      deck.reader.warn('doubtful-input', message, card.at('point'));
    }
    influences.define(card, 'id', point && { id, point, action, quantity, isLeft: side === 'LEFT' });
  }
  return influences.items;
}

function checkPlaces(deck: KeyedDeck, catalogue: Catalogue<Point>, lines: readonly Line[]): void {
  const [start, end] = [lines[0].from, lines[lines.length - 1].to];
  const points = new Map(catalogue.items.map((point) => [point.id, point]));
  for (const card of deck.sound(cards.POINT)) {
    const x = points.get(card.values.id)?.x ?? start;
    const message = `x = ${x} is off the girder, whose lines run from ${start} to ${end}`;
    if (x < start || x > end) deck.reader.error('bad-geometry', message, card.at('x'));
  }
  for (const card of deck.sound(cards.HINGE)) {
    const x = points.get(card.values.point)?.x;
    const hint = 'an end turns freely unless a FIX card holds it';
    if (x === start || x === end) deck.reader.error('bad-geometry', 'a hinge cannot be at an end', card.at(), hint);
  }
  for (const card of lines.every(({ rigidity }) => vanishes(rigidity[1])) ? deck.sound(cards.POINTLOAD) : []) {
    const message = 'a bimoment needs sections with a warping rigidity';
    if (card.values.bimoment !== 0) deck.reader.error('conflicting-cards', message, card.at('bimoment'));
  }
}

/** Warns of beds, springs, hinges and settlements that have no part in the actions that are solved. */
function warnOfIdleCards(deck: KeyedDeck, lines: readonly Line[], needed: readonly Action[]): void {
  if (needed.length === 0 || deck.reader.failed) return;
  const directed = [...deck.sound(cards.SPRING), ...deck.sound(cards.HINGE), ...deck.sound(cards.SETTLE)];
  const warnOfFirst = (directions: readonly string[], why: string, hint: string): void => {
    const card = directed.find(({ values }) => directions.includes(values.direction));
    if (card) deck.reader.warnUnused(card.at(), `${card.layout.name} in ${card.values.direction}`, why, hint);
  };
  for (const action of ACTIONS.filter((each) => !needed.includes(each))) {
    deck.warnUnused([[cards.FOUNDATION, cards.TWISTBED][action]], `here, ${WITHOUT[action]}`, HINTS[action]);
    warnOfFirst(DIRECTIONS.slice(2 * action, 2 * action + 2), WITHOUT[action], HINTS[action]);
  }
  if (needed.includes(1) && lines.every(({ rigidity }) => vanishes(rigidity[1]))) {
    warnOfFirst(['WARP'], 'since no section has a warping rigidity', 'give EIw on the SECTION cards');
  }
}
