/** A part of a formula as it is met along a path through its variables. */
import { enclose, hull, type Range } from './enclosure.js';
import { compile, type Expression } from './expression.js';

export interface Path {
  readonly variables: readonly string[];
  readonly from: number;
  readonly to: number;
  /** The variables at a place. Each must be monotonic: survey a path on which one turns back in parts. */
  at(place: number): readonly number[];
}

export interface Trace {
  at(place: number): number;
  over(from: number, to: number): Range;
}

export function traceOf(expression: Expression, path: Path): Trace {
  const value = compile(expression, path.variables);
  const bounds = enclose(expression, path.variables);
  return {
    at(place) {
      const point = path.at(place);
      return value(point[0], point[1], point[2]);
    },
    over(from, to) {
      const end = path.at(to);
      return bounds(path.at(from).map((start, k) => hull(start, end[k])));
    },
  };
}

/** A search that has to give up is taken as complete if what it leaves is shorter than this part of the path. */
export const NEGLIGIBLE = 1e-4;
/** The cells that one search may halve on suspicion alone. */
export const MOST_CELLS = 40_000;
