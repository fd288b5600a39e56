import type { Card } from '../../cards/fixed/card.js';
import { Checks } from '../../cards/fixed/checks.js';
import type { KeyedDeck } from '../../cards/keyed/keyed-deck.js';
import { FormulaError } from '../../formulas/expression.js';
import { spaced } from '../../numerics/spacing.js';
import { type Condition, componentsOf, HIGHEST_DEGREE, type LinearOde } from '../../solvers/ode/index.js';
import { LINE_INTERVALS, readStations } from '../shared/cards/accuracy.js';
import { Laws } from '../shared/cards/laws/laws.js';
import { CONDITION, INTERVAL, JUMP, ORDER, POINT, STATIONS, TOLERANCE, WHOLELINE } from './layouts.js';
import { readCuts } from './read-cuts.js';
import { conditionOf, readEquations, type System } from './read-equations.js';

const MOST_POINTS = 20_000;

export function readModel(deck: KeyedDeck): LinearOde | undefined {
  const laws = new Laws(deck, ['x']);
  const system = readEquations(deck, laws);
  const range = readInterval(deck, laws);
  const wholeLine = readWholeLine(deck, system);
  const isWhole = deck.has(WHOLELINE);
  const [intervals, tolerance] = [readStations(deck, STATIONS, LINE_INTERVALS), TOLERANCE.read(deck)];
  if (!system || !range) return undefined;
  const [from, to] = range;

  // A place that differs from a known one by rounding alone is that one.
  const known = [from, to];
  const snap = (x: number): number => known.find((place) => Math.abs(place - x) < 1e-12 * (to - from)) ?? x;
  const read = (text: string): Condition => {
    const { terms, value } = conditionOf(text, system.unknowns, laws);
    const placed = terms.map((term) => {
      const x = snap(term.x);
      if (!known.includes(x)) known.push(x);
      if (isWhole || deck.incomplete || (x >= from && x <= to)) return { ...term, x };
      const hint = Number.isFinite(x) ? undefined : 'add a WHOLELINE card';
      throw new FormulaError(`the place ${x} lies outside the interval from ${from} to ${to}`, hint);
    });
    if (placed.every(({ x, order }) => !Number.isFinite(x) && order > 0)) {
      throw new FormulaError('every derivative vanishes at infinity by itself', 'leave this condition out');
    }
    return { terms: placed, value };
  };
  const jumps = deck.sound(JUMP).flatMap(
    (card) =>
      laws.reporting(card, 'jump', () => {
        const jump = read(card.values.jump);
        if (jump.terms.length === 1 && jump.terms[0].x > from && jump.terms[0].x < to) return [jump];
        throw new FormulaError('a jump is of one unknown or derivative, at a place between the ends');
      }) ?? [],
  );
  const conditions = deck.sound(CONDITION).flatMap(
    (card) =>
      laws.reporting(card, 'condition', () => {
        const condition = read(card.values.condition);
        const isAtJump = ({ terms: [jump] }: Condition): boolean =>
          condition.terms.some(
            ({ x, unknown, order }) => x === jump.x && unknown === jump.unknown && order === jump.order,
          );
        if (jumps.some(isAtJump)) throw new FormulaError('this value jumps at the place of the condition');
        return [condition];
      }) ?? [],
  );

  const points = deck.sound(POINT).filter((card) => isWhole || new Checks(deck, card).within('x', from, to).ok);
  if (!deck.hasAtMost(points, MOST_POINTS, 'points')) return undefined;
  const asked = points.map(({ values }) => snap(values.x));
  known.push(...asked);
  const places = [...spaced(from, to, intervals).map(snap), ...asked.map(snap)];
  const stations = [...new Set([...places, ...jumps.map(({ terms }) => terms[0].x)])].sort((a, b) => a - b);
  const cuts = readCuts(deck, laws, system, { from, to, wholeLine });
  laws.warnUncalled();
  return { ...system, conditions, jumps, from, to, stations, cuts, tolerance, wholeLine };
}

function readInterval(deck: KeyedDeck, laws: Laws): [number, number] | undefined {
  deck.require([INTERVAL], 'INTERVAL card');
  const card = deck.one(INTERVAL);
  if (!card) return undefined;
  if ([card.values.from, card.values.to].some((end) => /^[-+]?INF(INITY|TY)?$/.test(end))) {
    const hint = 'give the range to report, and add a WHOLELINE card';
    deck.reader.error('bad-value', 'the ends of the interval must be finite', card.at(), hint);
    return undefined;
  }
  const [from, to] = [laws.read(card, 'from'), laws.read(card, 'to')];
  if (!from || !to) return undefined;
  const [start, end] = [from.constant ?? Number.NaN, to.constant ?? Number.NaN];
  const length = end - start;
  if (length > 1e-9 * Math.abs(start) && length > 1e-100 && length < 1e100) return [start, end];
  deck.reader.error('bad-value', 'the interval must run from a number to a distinctly larger one', card.at());
  return undefined;
}

function readWholeLine(deck: KeyedDeck, system: System | undefined): LinearOde['wholeLine'] {
  const card = deck.one(WHOLELINE);
  const conflict = (other: Card, message: string): void => deck.reader.error('conflicting-cards', message, other.at());
  if (!card) {
    const order = deck.one(ORDER);
    if (order && !deck.has(WHOLELINE) && !deck.incomplete) conflict(order, 'ORDER is only for WHOLELINE');
    return undefined;
  }
  new Checks(deck, card).positive('length');
  const lowest = Math.max(2, componentsOf(system?.unknowns ?? []).length);
  const degree = ORDER.read(deck, lowest, { most: HIGHEST_DEGREE, code: 'bad-value' });
  if (system && system.equations.length > 1) conflict(card, 'WHOLELINE solves one equation, not a system');
  for (const jump of deck.all(JUMP)) conflict(jump, 'a solution on the whole line cannot jump');
  return { ...card.values, degree };
}
