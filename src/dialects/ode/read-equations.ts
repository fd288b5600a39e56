import type { KeyedDeck } from '../../cards/keyed/keyed-deck.js';
import { call, callsIn, type Expression, FormulaError } from '../../formulas/expression.js';
import type { Condition, Equation, Unknown } from '../../solvers/ode/index.js';
import type { Law, Laws } from '../shared/cards/laws/laws.js';
import { EQUATION } from './layouts.js';
import { derivativeOf, type LinearForm, linearForm, parseEquation } from './linear-form.js';

const MOST_STATES = 200;

export interface System {
  readonly unknowns: readonly Unknown[];
  readonly equations: readonly Equation<Law>[];
}

/** Undefined if any equation has a fault. */
export function readEquations(deck: KeyedDeck, laws: Laws): System | undefined {
  const cards = deck.all(EQUATION);
  deck.require([EQUATION], 'EQUATION card');
  const trees = cards.map((card) =>
    card.faulty ? undefined : laws.reporting(card, 'equation', () => parseEquation(card.values.equation)),
  );
  if (cards.length === 0 || !trees.every((tree) => tree !== undefined)) return undefined;

  const orders = new Map<string, number>();
  for (const { base, order } of trees.flatMap((tree) => [...callsIn(tree)].map(({ name }) => derivativeOf(name)))) {
    if (order > 0 && !laws.isTaken(base)) orders.set(base, Math.max(order, orders.get(base) ?? 0));
  }
  const unknowns = [...orders].map(([name, order]) => ({ name, order }));
  const equations = cards.map((card, k) =>
    laws.reporting(card, 'equation', () => equationOf(trees[k], unknowns, laws)),
  );
  if (!equations.every((equation) => equation !== undefined)) return undefined;

  if (unknowns.length !== equations.length) {
    const message = `the equations number ${equations.length}, and the unknowns ${unknowns.length}`;
    const hint = `the unknowns are the names that bear primes: ${[...orders.keys()].join(', ')}`;
    if (!deck.incomplete) deck.reader.error('bad-count', message, cards[0].at(), hint);
    return undefined;
  }
  if (unknowns.reduce((sum, { order }) => sum + order, 0) <= MOST_STATES) return { unknowns, equations };
  deck.reader.error('limit-exceeded', `the orders add up to more than ${MOST_STATES}`, cards[0].at());
  return undefined;
}

function equationOf(tree: Expression, unknowns: readonly Unknown[], laws: Laws): Equation<Law> {
  const { terms, right } = split(tree, unknowns, laws);
  for (const { name, args } of terms) {
    if (args.length === 0 || (args.length === 1 && typeof args[0] !== 'number' && args[0].name === 'x')) continue;
    throw new FormulaError(`in an equation, ${name} can only be taken at x`, 'values at places go on CONDITION cards');
  }
  return { terms: terms.map((term) => ({ ...term, factor: laws.lawOf(term.factor) })), load: laws.lawOf(right) };
}

/** @throws FormulaError */
export function conditionOf(text: string, unknowns: readonly Unknown[], laws: Laws): Condition {
  const { terms, right } = split(withInfinity(parseEquation(text)), unknowns, laws);
  const numberOf = (expression: Expression): number => {
    const { constant } = laws.lawOf(expression);
    if (constant === undefined) throw new FormulaError('a condition cannot depend on x', 'put in the value of x');
    return constant;
  };
  const placed = terms.map(({ name, args: [x, extra], unknown, order, factor }) => {
    if (typeof x !== 'number' || Number.isNaN(x) || extra !== undefined) {
      throw new FormulaError(`${name} needs a place, as in ${name}(0)`);
    }
    if (order >= unknowns[unknown].order) {
      throw new FormulaError(`the equations give ${name}`, 'conditions are on derivatives below the highest');
    }
    return { unknown, order, x, factor: numberOf(factor) };
  });
  return { terms: placed, value: numberOf(right) };
}

function withInfinity(tree: Expression): Expression {
  if (typeof tree === 'number') return tree;
  return tree.name === 'inf' ? Number.POSITIVE_INFINITY : { ...tree, args: tree.args.map(withInfinity) };
}

function split(tree: Expression, unknowns: readonly Unknown[], laws: Laws) {
  const indexOf = (name: string): number => unknowns.findIndex((known) => known.name === derivativeOf(name).base);
  const isUnknown = (name: string): boolean => indexOf(name) >= 0;
  const primed = [...callsIn(tree)].find(({ name }) => name.endsWith("'") && laws.isTaken(derivativeOf(name).base));
  if (primed) throw new FormulaError(`${derivativeOf(primed.name).base} is not an unknown, so it cannot bear a prime`);
  const form: LinearForm = linearForm(laws.resolve(tree, isUnknown), isUnknown);
  const terms = form.flatMap(({ unknown, factor }) =>
    unknown && factor !== 0
      ? [{ ...unknown, unknown: indexOf(unknown.name), order: derivativeOf(unknown.name).order, factor }]
      : [],
  );
  if (terms.length === 0) throw new FormulaError('no unknown appears here');
  const right = form.reduce<Expression>((sum, { unknown, factor }) => (unknown ? sum : call('-', sum, factor)), 0);
  return { terms, right };
}
