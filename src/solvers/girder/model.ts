import type { Varying } from '../../formulas/varying.js';

/** Bending and torsion do not interact. Pairs below are indexed by this, and fours by DIRECTIONS. */
export type Action = 0 | 1;
export const ACTIONS: readonly Action[] = [0, 1];
export const DIRECTIONS = ['W', 'ROT', 'TWIST', 'WARP'];
export const QUANTITIES = [
  ['w', 'rotation', 'moment', 'shear'],
  ['twist', 'rate', 'bimoment', 'ts', 'tw', 'torque'],
];

export interface Point {
  readonly x: number;
  /** Infinite where it is held. */
  readonly stiffness: number[];
  readonly settlement: number[];
  readonly load: number[];
  readonly hinge: (number | undefined)[];
}

export interface Line {
  readonly from: number;
  readonly to: number;
  readonly rigidity: readonly Varying[];
  readonly tension: readonly Varying[];
  readonly stations: readonly number[];
}

export interface Spread {
  readonly from: number;
  readonly to: number;
  readonly value: Varying;
}

export interface Influence {
  readonly point: Point;
  readonly action: Action;
  /** One of the action's QUANTITIES, or 'reaction'. */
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
}

export function isLoaded({ points, loads }: Pick<Girder, 'points' | 'loads'>, action: Action): boolean {
  const acts = ({ load, settlement }: Point): boolean =>
    [load, settlement].some((values) => values[2 * action] !== 0 || values[2 * action + 1] !== 0);
  return loads[action].length > 0 || points.some(acts);
}
