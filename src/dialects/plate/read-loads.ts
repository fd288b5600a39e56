import type { Card } from '../../cards/fixed/card.js';
import { Checks } from '../../cards/fixed/checks.js';
import type { KeyedDeck } from '../../cards/keyed/keyed-deck.js';
import type { Fields } from '../../cards/layout.js';
import { rounded } from '../../diagnostics/numbers.js';
import { type Expression, FormulaError } from '../../formulas/expression.js';
import { MOST_HISTORIES, separate, uses } from '../../formulas/separate.js';
import { spaced } from '../../numerics/spacing.js';
import {
  type Duration,
  type Load,
  linesAround,
  type PlanFunction,
  type Quadrilateral,
} from '../../solvers/plate/index.js';
import { readGravity } from '../shared/cards/loads.js';
import { GRAVITY, PATCH, PRESSURE, TRANSIENT, VISCOUS } from './layouts.js';
import type { PlateLaws } from './read-laws.js';

export const MOST_INTERVALS = 2000;
const MOST_LOADS = 100;
/** The least side of a patch, as a part of the plate's. */
const SMALLEST_PATCH = 1e-3;

export function readLoads(
  deck: KeyedDeck,
  laws: PlateLaws,
  shape: Quadrilateral | undefined,
  mass: PlanFunction,
): Load[] {
  const cards = [...deck.all(PRESSURE), ...deck.all(PATCH), ...deck.all(GRAVITY)];
  deck.require([PRESSURE, PATCH, GRAVITY], 'load', 'add a PRESSURE, PATCH or GRAVITY card');
  if (!deck.hasAtMost(cards, MOST_LOADS, 'loads')) return [];
  const end = deck.sound(TRANSIENT)[0]?.values.end ?? 0;
  const historyOf = <F extends Fields>(card: Card<F>, formula: Expression): Pick<Load, 'history' | 'moments'> => {
    if (uses(formula, 't') && !deck.has(TRANSIENT) && !deck.incomplete) {
      throw new FormulaError('the load depends on t, but there is no TRANSIENT card');
    }
    return { history: laws.inTime('history', formula), moments: end > 0 ? laws.momentsOf(card, formula, end) : [] };
  };
  const loads: Load[] = deck.sound(PRESSURE).flatMap((card) => {
    const read = (formula: Expression): Load[] =>
      separate(formula).map(([pressure, history]) => ({
        pressure: laws.inPlan(card, 'pressure', pressure),
        ...historyOf(card, history),
      }));
    return laws.with(card, 'formula', read) ?? [];
  });
  for (const card of deck.sound(PATCH)) {
    const { value, x, y, width, length = width } = card.values;
    if (card.values.history && !deck.has(TRANSIENT) && !deck.incomplete) {
      deck.reader.error('conflicting-cards', 'a history needs a TRANSIENT card', card.at('history'));
      continue;
    }
    const history = card.values.history
      ? laws.with(card, 'history', (formula) => historyOf(card, formula))
      : historyOf(card, 1);
    const least = shape ? rounded(SMALLEST_PATCH * Math.max(...shape.lengths), 2) : Number.MIN_VALUE;
    const checks = new Checks(deck, card).within('width', least);
    const hasSize = checks.ok && checks.within('length', least).ok;
    if (!hasSize || !shape || !history) continue;
    const patch = { x: [x - width / 2, x + width / 2], y: [y - length / 2, y + length / 2] } as const;
    if (patch.x.every((u) => patch.y.every((v) => shape.locate(u, v)))) laws.lines.push(linesAround(shape, patch));
    else deck.reader.error('bad-geometry', 'the patch reaches beyond the plate', card.at(), 'x and y are its centre');
    loads.push({ pressure: () => value, patch, ...history });
  }
  const gravity = readGravity(deck, GRAVITY);
  if (gravity) loads.push({ pressure: (x, y) => gravity.values.z * mass(x, y), ...historyOf(gravity, 1) });
  if (new Set(loads.map(({ history }) => history)).size > MOST_HISTORIES) {
    deck.reader.error('limit-exceeded', `the loads have more than ${MOST_HISTORIES} different histories`, deck.heading);
  }
  return loads;
}

export function readDuration(deck: KeyedDeck, laws: PlateLaws): Duration | undefined {
  const [card, viscous] = [deck.one(TRANSIENT), deck.one(VISCOUS)];
  if (viscous) deck.require([TRANSIENT], 'TRANSIENT card, which VISCOUS needs');
  if (!card) return undefined;
  const { end, intervals } = card.values;
  new Checks(deck, card).positive('end').within('intervals', 1, MOST_INTERVALS);
  const times = end > 0 ? spaced(0, end, 256) : [];
  if (!viscous) return { end, intervals };
  new Checks(deck, viscous).positive('theta');
  const order = laws.with(viscous, 'order', (formula) => {
    const at = laws.inTime('order', formula);
    const moments = end > 0 ? laws.momentsOf(viscous, formula, end) : [];
    const between = moments.slice(1).map((next, k) => (moments[k] + next) / 2);
    const bad = [...times, ...between].find((t) => !(at(t) > -1e-9 && at(t) < 1 + 1e-9));
    if (bad === undefined) return at;
    const [value, time] = [at(bad), bad].map((number) => rounded(number, 6));
    if (!Number.isFinite(value)) throw new FormulaError(`the order has no finite value at t = ${time}`);
    throw new FormulaError(`the order is ${value} at t = ${time}, but must be from 0 to 1`);
  });
  return order && { end, intervals, viscosity: { time: viscous.values.theta, order } };
}
