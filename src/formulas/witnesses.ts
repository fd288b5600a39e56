/** Places in an area at which a call does what a grid of samples does not show: a spot that no fixed line need cross. */
import { enclose, hull } from './enclosure.js';
import { compile, type Expression } from './expression.js';
import { HIDDEN } from './narrows.js';

/** A place on the unit square. */
export type Spot = readonly [u: number, v: number];

export interface Area {
  readonly variables: readonly string[];
  /** The variables at a place. Each must be linear along every line of constant u or v. */
  at(u: number, v: number): readonly number[];
}

const CELLS = 8;
const SIDE = 1 / CELLS;
const MOST_VISITS = 600;
const FINEST = 2 ** -36;

export function onSquare(expression: Expression, area: Area): (spot: Spot) => number {
  const value = compile(expression, area.variables);
  return (spot) => {
    const point = area.at(...spot);
    return value(point[0], point[1], point[2]);
  };
}

/** At most one in each cell of a coarse grid, by following the bounds down to where they hold. */
export function witnessesOf(node: Expression, area: Area): Spot[] {
  const valueAt = onSquare(node, area);
  const bounds = enclose(node, area.variables);
  const cornersOf = ([u, v]: Spot, size: number): Spot[] =>
    [u, u + size].flatMap((a) => [v, v + size].map((b): Spot => [a, b]));
  const rangeOn = (origin: Spot, size: number) => {
    const corners = cornersOf(origin, size).map((spot) => area.at(...spot));
    return bounds(corners[0].map((_, k) => hull(...corners.map((corner) => corner[k]))));
  };
  const starts = Array.from({ length: CELLS }, (_, k) => k / CELLS);
  const origins = starts.flatMap((v) => starts.map((u): Spot => [u, v]));
  const seen = origins.map((origin) => cornersOf(origin, SIDE).map(valueAt).filter(Number.isFinite));
  const peak = Math.max(0, ...seen.flat().map(Math.abs));

  return origins.flatMap((first, k) => {
    if (seen[k].length === 0) return [];
    const [least, most] = hull(...seen[k]);
    const excess = (low: number, high: number): number => Math.max(high - most, least - low);
    const cellOf = (origin: Spot, size: number) => ({ origin, size, hidden: excess(...rangeOn(origin, size)) });
    const open = [cellOf(first, SIDE)];
    for (let visits = 0, cell = open.pop(); cell && visits < MOST_VISITS; visits++, cell = open.pop()) {
      const { origin, size, hidden } = cell;
      if (!(hidden > HIDDEN * peak)) continue;
      const centre: Spot = [origin[0] + size / 2, origin[1] + size / 2];
      const found = valueAt(centre);
      if (excess(found, found) > hidden / 2 || size < FINEST) return [centre];
      const quarters = cornersOf(origin, size / 2).map((corner) => cellOf(corner, size / 2));
      open.push(...quarters.sort((a, b) => a.hidden - b.hidden || 0));
    }
    return [];
  });
}
