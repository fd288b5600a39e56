/** Jumps and kinks: the places where a comparison, a table or the like passes from one branch to another. */
import { type Call, call, type Expression } from './expression.js';
import { MOST_CELLS, NEGLIGIBLE, type Path, traceOf } from './path.js';

const MOST_BREAKS = 20_000;
/** Stands for the branch where the formula has no value. */
const NOWHERE = 0.25;

/** A formula whose value is the number of the branch that a call takes. Undefined if the call is smooth. */
export function branchOf(node: Call): Expression | undefined {
  const { name, args, table } = node;
  if (table) {
    const at = (x: number): number => table.pieceAt(x);
    const rangeOver = (from: number, to: number): [number, number] => [at(from), at(to)];
    return { name, args, table: { places: table.places, at, pieceAt: at, rangeOver } };
  }
  if (['<', '>', '<=', '>=', 'floor', 'sign', 'step'].includes(name)) return node;
  if (name === 'min' || name === 'max') return call('<', args[0], args[1]);
  if (name === 'abs') return call('<', args[0], 0);
  if (name === 'atan2') return call('*', call('<', args[0], 0), call('<=', args[1], 0));
  return name === 'if' ? call('sign', args[0]) : undefined;
}

/**
 * Halves every cell on which the bounds allow two branches, so that no band is too narrow to be found.
 * Near `doubt` there may be more places.
 */
export function breaksOf(branch: Expression, path: Path): { places: number[]; doubt?: number } {
  const trace = traceOf(branch, path);
  const length = path.to - path.from;
  const most = MOST_BREAKS + (typeof branch === 'number' ? 0 : (branch.table?.places.length ?? 0));
  const branchAt = (place: number): number => {
    const value = trace.at(place);
    return Number.isNaN(value) ? NOWHERE : value;
  };
  const places: number[] = [];
  let doubt: number | undefined;
  let suspects = 0;
  let cells = [{ from: path.from, to: path.to, before: branchAt(path.from), after: branchAt(path.to) }];
  while (cells.length > 0) {
    if (cells.length > most + MOST_CELLS || places.length > most) return { places: [], doubt: cells[0].from };
    const halves: typeof cells = [];
    for (const { from, to, before, after } of cells) {
      const middle = (from + to) / 2;
      if (middle === from || middle === to || to - from < 2 ** -60 * length) {
        if (before !== after) places.push(tidy(from, to));
        continue;
      }
      if (before === after) {
        const [low, high] = trace.over(from, to);
        if (low === high) continue;
        if (++suspects > MOST_CELLS) {
          if (to - from > NEGLIGIBLE * length) doubt = middle;
          continue;
        }
      }
      const between = branchAt(middle);
      halves.push({ from, to: middle, before, after: between }, { from: middle, to, before: between, after });
    }
    cells = halves;
  }
  return { places, doubt };
}

/** The number that the user is likely to have written. */
function tidy(from: number, to: number): number {
  return from <= 0 && to >= 0 ? 0 : Number(to.toPrecision(15));
}

/** Two places, with a function's values at them. */
interface Gap {
  readonly from: number;
  readonly to: number;
  readonly before: number;
  readonly after: number;
}

/** Closes in on a jump that only samples show, by keeping the half with the larger change for as long as asked. */
export function closeIn(f: (x: number) => number, first: Gap, goesOn: (gap: Gap, halvings: number) => boolean): Gap {
  let gap = first;
  for (let halvings = 0; goesOn(gap, halvings); halvings++) {
    const { from, to, before, after } = gap;
    const middle = (from + to) / 2;
    const value = f(middle);
    const isInFirstHalf = Math.abs(value - before) > Math.abs(after - value);
    gap = isInFirstHalf ? { from, to: middle, before, after: value } : { from: middle, to, before: value, after };
  }
  return gap;
}
