/** Arithmetic as a tree. It has numbers, names and calls from a closed list, so there is nothing else it can do. */
import type { BrokenLine } from './broken-line.js';

export type Expression = number | Call;

/** An operator or function with its arguments, or a bare name with none. */
export interface Call {
  readonly name: string;
  readonly args: readonly Expression[];
  /** Set on the call of a table. */
  readonly table?: Table;
}

export type Table = Pick<BrokenLine, 'places' | 'at' | 'pieceAt' | 'rangeOver'>;

export class FormulaError extends Error {
  constructor(
    message: string,
    readonly hint?: string,
  ) {
    super(message);
  }
}

type Operation = (a: number, b: number, c: number) => number;

const UNARY = 'sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh exp log log10 sqrt abs sign floor' as const;
type Words<S> = S extends `${infer First} ${infer Rest}` ? First | Words<Rest> : S;

/** Each takes as many arguments as its `length`. */
export const OPERATIONS: ReadonlyMap<string, Operation> = new Map<string, Operation>([
  ...(UNARY.split(' ') as Words<typeof UNARY>[]).map((name): [string, Operation] => [name, Math[name]]),
  ['ln', Math.log],
  ['sech', (a) => 1 / Math.cosh(a)],
  ['step', (a) => (Math.sign(a) + 1) / 2],
  ['atan2', Math.atan2],
  ['min', (a, b) => Math.min(a, b)],
  ['max', (a, b) => Math.max(a, b)],
  ['if', (a, b, c) => (Number.isNaN(a) ? a : a !== 0 ? b : c)],
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['/', (a, b) => a / b],
  ['^', (a, b) => a ** b],
  ['<', (a, b) => Number(a < b)],
  ['>', (a, b) => Number(a > b)],
  ['<=', (a, b) => Number(a <= b)],
  ['>=', (a, b) => Number(a >= b)],
]);

/** A call, worked out at once if its arguments are numbers. */
export function call(name: string, ...args: Expression[]): Expression {
  const operation = OPERATIONS.get(name);
  if (!operation || args.length === 0 || !args.every((arg) => typeof arg === 'number')) return { name, args };
  return operation(args[0], args[1], args[2]);
}

/** A function of up to three variables. */
export type Evaluator = (first: number, second?: number, third?: number) => number;

export function compile(expression: Expression, variables: readonly string[]): Evaluator {
  if (typeof expression === 'number') return () => expression;
  const { name, args, table } = expression;
  if (args.length === 0) {
    const picks: Evaluator[] = [(x) => x, (_x, y = 0) => y, (_x, _y, z = 0) => z];
    return picks[variables.indexOf(name)];
  }
  const [a, b, c] = args.map((arg) => compile(arg, variables));
  const operation = table?.at ?? OPERATIONS.get(name);
  if (!operation) throw new FormulaError(`${name} is not a function`);
  if (c) return (x, y, z) => operation(a(x, y, z), b(x, y, z), c(x, y, z));
  if (b) return (x, y, z) => operation(a(x, y, z), b(x, y, z), 0);
  return (x, y, z) => operation(a(x, y, z), 0, 0);
}

/** Every call and name in an expression, outermost first. */
export function* callsIn(expression: Expression): Generator<Call> {
  if (typeof expression === 'number') return;
  yield expression;
  for (const arg of expression.args) yield* callsIn(arg);
}
