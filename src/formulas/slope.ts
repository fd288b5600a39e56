/** The derivative of a formula, by the chain rule. At a jump or a kink it is that of one side. */
import { call, type Expression, type Table } from './expression.js';

const plus = (a: Expression, b: Expression): Expression => (a === 0 ? b : b === 0 ? a : call('+', a, b));
const minus = (a: Expression, b: Expression): Expression => (b === 0 ? a : call('-', a, b));
const times = (a: Expression, b: Expression): Expression => (a === 0 || b === 0 ? 0 : call('*', a, b));
const over = (a: Expression, b: Expression): Expression => (a === 0 ? 0 : call('/', a, b));
const square = (a: Expression): Expression => call('^', a, 2);

/** The derivatives of the functions of one argument. Those that are not here are level between their jumps. */
const OUTER: Readonly<Record<string, (a: Expression) => Expression>> = {
  sin: (a) => call('cos', a),
  cos: (a) => minus(0, call('sin', a)),
  tan: (a) => over(1, square(call('cos', a))),
  asin: (a) => over(1, call('sqrt', minus(1, square(a)))),
  acos: (a) => over(-1, call('sqrt', minus(1, square(a)))),
  atan: (a) => over(1, plus(1, square(a))),
  sinh: (a) => call('cosh', a),
  cosh: (a) => call('sinh', a),
  tanh: (a) => square(call('sech', a)),
  sech: (a) => minus(0, times(call('sech', a), call('tanh', a))),
  asinh: (a) => over(1, call('sqrt', plus(square(a), 1))),
  acosh: (a) => over(1, call('sqrt', minus(square(a), 1))),
  atanh: (a) => over(1, minus(1, square(a))),
  exp: (a) => call('exp', a),
  log: (a) => over(1, a),
  ln: (a) => over(1, a),
  log10: (a) => over(Math.LOG10E, a),
  sqrt: (a) => over(0.5, call('sqrt', a)),
  abs: (a) => call('sign', a),
};

/** @param slopeOfName the derivative of each variable, which may be a formula itself */
export function slopeOf(formula: Expression, slopeOfName: (name: string) => Expression): Expression {
  if (typeof formula === 'number') return 0;
  const { name, args, table } = formula;
  if (args.length === 0) return slopeOfName(name);
  const [a, b] = args;
  const [da, db, dc] = args.map((arg) => slopeOf(arg, slopeOfName));
  if (table) return times({ name, args, table: slopesOf(table) }, da);
  switch (name) {
    case '+':
      return plus(da, db);
    case '-':
      return minus(da, db);
    case '*':
      return plus(times(da, b), times(a, db));
    case '/':
      return minus(over(da, b), over(times(a, db), square(b)));
    case '^':
      return plus(times(times(b, call('^', a, minus(b, 1))), da), times(times(formula, call('ln', a)), db));
    case 'atan2':
      return over(minus(times(b, da), times(a, db)), plus(square(a), square(b)));
    case 'min':
      return call('if', call('<', a, b), da, db);
    case 'max':
      return call('if', call('>', a, b), da, db);
    case 'if':
      return call('if', a, db, dc);
    default:
      return Object.hasOwn(OUTER, name) ? times(OUTER[name](a), da) : 0;
  }
}

function slopesOf(table: Table): Table {
  const { places } = table;
  const at = (x: number): number => {
    const next = table.pieceAt(x);
    if (next === 0 || next === places.length) return 0;
    // The value at the piece's end may be that beyond a jump.
    const half = (places[next] - places[next - 1]) / 2;
    return (table.at(places[next - 1] + half) - table.at(places[next - 1])) / half;
  };
  return { places, at, pieceAt: (x) => table.pieceAt(x), rangeOver: () => [-Infinity, Infinity] };
}
