import { call, callsIn, type Expression, FormulaError } from './expression.js';

/** A function of x and y times a function of t. */
export type Term = readonly [shape: Expression, history: Expression];

export const MOST_HISTORIES = 12;

export function uses(expression: Expression, ...names: string[]): boolean {
  return [...callsIn(expression)].some(({ name }) => names.includes(name));
}

/** A formula in x, y and t as a sum of terms, by multiplying out its brackets. */
export function separate(expression: Expression): Term[] {
  if (typeof expression === 'number' || !uses(expression, 't')) return [[expression, 1]];
  if (!uses(expression, 'x', 'y')) return [[1, expression]];
  const { name, args } = expression;
  if (!['+', '-', '*', '/'].includes(name)) throw inseparable();
  const [left, right] = args.map(separate);
  if (name === '/' && right.length > 1) throw inseparable();
  const terms: Term[] =
    name === '+' || name === '-'
      ? [...left, ...right.map(([shape, history]): Term => [call(name, 0, shape), history])]
      : left.flatMap((a) => right.map((b): Term => [call(name, a[0], b[0]), call(name, a[1], b[1])]));
  if (terms.length > MOST_HISTORIES) throw new FormulaError(`the pressure has more than ${MOST_HISTORIES} terms in t`);
  return terms;
}

function inseparable(): FormulaError {
  const hint = 'write it as a sum of products, each of a formula in x and y and a formula in t';
  return new FormulaError('the pressure mixes t with x or y inside one function', hint);
}
