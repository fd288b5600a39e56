import { type Call, call, callsIn, type Expression, FormulaError } from '../../formulas/expression.js';
import { parse } from '../../formulas/parse.js';

/** Σ factor · unknown, where the term with no unknown is the rest. */
export type LinearForm = readonly { readonly unknown?: Call; readonly factor: Expression }[];

/** The left side of an equation less its right side. */
export function parseEquation(text: string): Expression {
  const sides = text.split(/(?<![<>])=/);
  if (sides.length !== 2 || sides.some((side) => side.trim() === '')) {
    throw new FormulaError('expected one = sign, with a formula on each side');
  }
  return { name: '-', args: sides.map(parse) };
}

/** y'' is y, to order 2. */
export function derivativeOf(name: string): { base: string; order: number } {
  const base = name.replace(/'+$/, '');
  return { base, order: name.length - base.length };
}

export function linearForm(expression: Expression, isUnknown: (name: string) => boolean): LinearForm {
  const unknownIn = (part: Expression): Call | undefined => [...callsIn(part)].find(({ name }) => isUnknown(name));
  const first = unknownIn(expression);
  if (typeof expression === 'number' || !first) return [{ factor: expression }];
  const { name, args } = expression;
  if (isUnknown(name)) return [{ unknown: expression, factor: 1 }];
  const scaled = (part: Expression, operator: string, by: Expression): LinearForm =>
    linearForm(part, isUnknown).map(({ unknown, factor }) => ({ unknown, factor: call(operator, factor, by) }));
  if (name === '+') return args.flatMap((arg) => linearForm(arg, isUnknown));
  if (name === '-') return [...linearForm(args[0], isUnknown), ...scaled(args[1], '*', -1)];
  if ((name === '*' || name === '/') && !unknownIn(args[1])) return scaled(args[0], name, args[1]);
  if (name === '*' && !unknownIn(args[0])) return scaled(args[1], name, args[0]);
  const hint = 'an unknown may only be multiplied or divided by a formula that holds no unknown';
  throw new FormulaError(`this is not linear in ${first.name}`, hint);
}
