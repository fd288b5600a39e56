import type { Element } from '../assembly/grid.js';
import type { Space } from '../assembly/space.js';
import type { IntegrationPoint } from '../element/integration-point.js';
import { BS, KST, WS } from '../element/rows.js';
import { isPlain } from '../element/stretch-rows.js';

/** An integration point's state: three membrane forces and three rotations, numbered as their rows, and these two. */
export const DILATION = 6;
export const PRESSURE = 7;
export const SIGNALS = 8;
/** Its effects: three strains, the forces on the three rotations, and the pressure times the dilation, ws and wθ. */
export const EFFECTS = 9;

const STATE_IS_ODD = [false, false, true, false, true, true, false, false];
const EFFECT_IS_ODD = [false, false, true, false, true, true, false, false, true];

/**
 * Where a rotation's signal and its effect stand. A ring has no ws and no dilation: it keeps its twist and turn there.
 */
export function signalOf(row: number): number {
  if (row === KST) return WS;
  return row === BS ? DILATION : row;
}

function parities(isOdd: readonly boolean[], { ring }: IntegrationPoint): readonly boolean[] {
  return ring ? isOdd.with(signalOf(KST), true) : isOdd;
}

/**
 * The walls and rings of one element, which go round the ring together. Arrays run by integration point, then by
 * signal.
 */
export interface Batch {
  readonly element: Element;
  readonly ips: readonly IntegrationPoint[];
  readonly plain: readonly boolean[];
  readonly stateIsOdd: readonly boolean[];
  readonly effectIsOdd: readonly boolean[];
  /** By family: what the temperatures and the pressure add to the state. */
  readonly loaded: Float64Array;
  /** By angle: the state that the latest pass found. */
  readonly samples: Float64Array;
}

/** The batches of a space, whose `samples` are the parts of one array. */
export function batchesOf({ grid, families }: Space, angles: number): { batches: Batch[]; samples: Float64Array } {
  const lists = grid.elements.map(({ ips }) => ips.filter(({ point }) => !point));
  const samples = new Float64Array(SIGNALS * angles * lists.flat().length);
  let end = 0;
  const batches = lists.map((ips, e): Batch => {
    const start = end;
    end += SIGNALS * angles * ips.length;
    return {
      element: grid.elements[e],
      ips,
      plain: ips.map(isPlain),
      stateIsOdd: ips.flatMap((ip) => parities(STATE_IS_ODD, ip)),
      effectIsOdd: ips.flatMap((ip) => parities(EFFECT_IS_ODD, ip)),
      loaded: new Float64Array(SIGNALS * families.length * ips.length),
      samples: samples.subarray(start, end),
    };
  });
  return { batches, samples };
}
