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
    return {
      name,
      args,
      table: { places: table.places, at, pieceAt: at, rangeOver: (from, to) => [at(from), at(to)] },
    };
  }
  if (['<', '>', '<=', '>=', 'floor', 'sign', 'step'].includes(name)) return node;
  if (name === 'min' || name === 'max') return call('<', args[0], args[1]);
  if (name === 'abs') return call('<', args[0], 0);
  if (name === 'atan2') return call('*', call('<', args[0], 0), call('<=', args[1], 0));
  return name === 'if' ? call('sign', args[0]) : undefined;
}

export interface Breaks {
  readonly places: number[];
  /** A place near which there may be more. */
  readonly doubt?: number;
}

/** Halves every cell on which the bounds allow two branches, so that no band is too narrow to be found. */
export function breaksOf(branch: Expression, path: Path): Breaks {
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
