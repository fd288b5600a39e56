/**
 * Interval arithmetic (Moore 1966): bounds on a formula over a box of its variables. They may be too wide where a
 * variable stands twice, but are never too narrow, rounding apart. Places where the formula has no value do not count.
 */
import { type Expression, OPERATIONS } from './expression.js';

export type Range = readonly [low: number, high: number];
/** Takes a range for each variable. */
export type Enclosure = (box: readonly Range[]) => Range;
type Rule = (a: Range, b: Range, c: Range) => Range;

const ANY: Range = [-Infinity, Infinity];

export function hull(...values: number[]): Range {
  return values.some(Number.isNaN) ? ANY : [Math.min(...values), Math.max(...values)];
}

const holdsZero = ([low, high]: Range): boolean => low <= 0 && high >= 0;
const sizeOf = (a: Range): Range => hull(holdsZero(a) ? 0 : Math.abs(a[0]), Math.abs(a[0]), Math.abs(a[1]));
/** Zero times infinity is zero here, since the infinity is only a bound. */
const times = (a: Range, b: Range): Range =>
  hull(a[0] * b[0] || 0, a[0] * b[1] || 0, a[1] * b[0] || 0, a[1] * b[1] || 0);
const holdsMultiple = ([low, high]: Range, offset: number, period: number): boolean =>
  Math.ceil((low - offset) / period) <= (high - offset) / period;

function inverse([low, high]: Range): Range {
  if (low < 0 && high > 0) return ANY;
  return low >= 0 ? [1 / Math.abs(high), 1 / Math.abs(low)] : [-1 / Math.abs(high), 1 / low];
}

function power(a: Range, b: Range): Range {
  const [n] = b;
  if (n === b[1] && Number.isInteger(n)) {
    if (n < 0) return inverse(power(a, [-n, -n]));
    const [low, high] = n % 2 === 0 ? sizeOf(a) : a;
    return [low ** n, high ** n];
  }
  const [low, high] = [Math.max(0, a[0]), Math.max(0, a[1])];
  return hull(low ** b[0], low ** b[1], high ** b[0], high ** b[1]);
}

function wave(f: (angle: number) => number, crest: number): Rule {
  return (a) => [
    holdsMultiple(a, crest + Math.PI, 2 * Math.PI) ? -1 : Math.min(f(a[0]), f(a[1])),
    holdsMultiple(a, crest, 2 * Math.PI) ? 1 : Math.max(f(a[0]), f(a[1])),
  ];
}

/** For an operation that is monotonic in each argument, with the first cut down to its domain. */
function atCorners(name: string, least = -Infinity, most = Infinity): Rule {
  const f = OPERATIONS.get(name) ?? (() => Number.NaN);
  return (a, b) => {
    const low = Math.min(most, Math.max(least, a[0]));
    const high = Math.min(most, Math.max(least, a[1]));
    return hull(f(low, b[0], 0), f(low, b[1], 0), f(high, b[0], 0), f(high, b[1], 0));
  };
}

const ofSize =
  (rule: Rule): Rule =>
  (a, b, c) =>
    rule(sizeOf(a), b, c);
const MONOTONIC = 'atan sinh tanh asinh exp sign floor step min max + - < > <= >='.split(' ');
const angleAtCorners = atCorners('atan2');

const RULES = new Map<string, Rule>([
  ...MONOTONIC.map((name): [string, Rule] => [name, atCorners(name)]),
  ...['log', 'ln', 'log10', 'sqrt'].map((name): [string, Rule] => [name, atCorners(name, 0)]),
  ...['asin', 'acos', 'atanh'].map((name): [string, Rule] => [name, atCorners(name, -1, 1)]),
  ...['cosh', 'sech'].map((name): [string, Rule] => [name, ofSize(atCorners(name))]),
  ['acosh', atCorners('acosh', 1)],
  ['abs', sizeOf],
  ['sin', wave(Math.sin, Math.PI / 2)],
  ['cos', wave(Math.cos, 0)],
  ['tan', (a) => (holdsMultiple(a, Math.PI / 2, Math.PI) ? ANY : hull(Math.tan(a[0]), Math.tan(a[1])))],
  ['atan2', (a, b, c) => (a[0] < 0 && a[1] >= 0 && b[0] <= 0 ? [-Math.PI, Math.PI] : angleAtCorners(a, b, c))],
  ['if', (a, b, c) => (!holdsZero(a) ? b : a[0] === a[1] ? c : hull(...b, ...c))],
  ['*', times],
  ['/', (a, b) => times(a, inverse(b))],
  ['^', power],
]);

export function enclose(expression: Expression, variables: readonly string[]): Enclosure {
  if (typeof expression === 'number') {
    const range: Range = [expression, expression];
    return () => range;
  }
  const { name, args, table } = expression;
  if (args.length === 0) {
    const index = variables.indexOf(name);
    return (box) => box[index];
  }
  const [a, b, c] = [0, 1, 2].map((k) => enclose(args[k] ?? 0, variables));
  if (table) return (box) => table.rangeOver(...a(box));
  const rule = RULES.get(name) ?? (() => ANY);
  return (box) => rule(a(box), b(box), c(box));
}
