import type { Location } from '../../diagnostics/diagnostic.js';
import type { Varying } from '../../solvers/girder/beam.js';

/** Bending and torsion do not interact. Pairs below are indexed by this, and fours by DIRECTIONS. */
export type Action = 0 | 1;
export const ACTIONS: readonly Action[] = [0, 1];
export const DIRECTIONS = ['W', 'ROT', 'TWIST', 'WARP'];

export interface Point {
  readonly id: string;
  readonly x: number;
  /** Infinite where it is held. */
  readonly stiffness: number[];
  readonly settlement: number[];
  readonly load: number[];
  readonly hinge: (number | undefined)[];
}

export interface Line {
  readonly id: string;
  readonly from: number;
  readonly to: number;
  readonly rigidity: readonly Varying[];
  readonly tension: readonly Varying[];
  readonly stations: readonly number[];
  /** Its SECTION card. */
  readonly section: Location;
}

export interface Spread {
  readonly from: number;
  readonly to: number;
  readonly value: Varying;
  readonly card: Location;
}

export interface Influence {
  readonly id: string;
  readonly point: Point;
  readonly action: Action;
  /** The name of a column of the action's table, or 'reaction'. */
  readonly quantity: string;
  readonly isLeft: boolean;
}

export interface Girder {
  /** In rising x, as are the lines. */
  readonly points: readonly Point[];
  readonly lines: readonly Line[];
  readonly loads: readonly (readonly Spread[])[];
  readonly beds: readonly (readonly Spread[])[];
  readonly influences: readonly Influence[];
  readonly tolerance: number;
  readonly heading: Location;
}

export function isLoaded({ points, loads }: Pick<Girder, 'points' | 'loads'>, action: Action): boolean {
  const acts = ({ load, settlement }: Point): boolean =>
    [load, settlement].some((values) => values[2 * action] !== 0 || values[2 * action + 1] !== 0);
  return loads[action].length > 0 || points.some(acts);
}

export function vanishes(property: Varying): boolean {
  return property.isConstant && property.at(0) === 0;
}
