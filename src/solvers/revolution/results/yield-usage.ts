/** How near an elastic state comes to first yield: its greatest ratio of von Mises' stress to the yield stress. */

import { memoised } from '../../../collections/collections.js';
import type { Material } from '../../../materials/material.js';
import { canYield } from '../../../materials/plasticity/yielding-wall.js';
import { type Place, placeOf, type Ring, type Shell } from '../model/structure.js';
import { columnStresses } from './column-stress.js';
import { Peaks } from './extremes.js';
import { REPORTED } from './quantities.js';
import type { Measure, Reading } from './readings.js';
import type { ResultField } from './recovery.js';
import { fibresAt } from './stresses.js';
import type { Swing } from './swing.js';

export interface YieldUsage {
  readonly value: number;
  readonly place: Place;
  readonly theta: number;
  readonly part: 'wall' | 'ring' | 'columns';
}

/** Whichever parts of an elastic state are known. */
export interface Stressed {
  readonly fields?: readonly ResultField[];
  readonly swing?: Swing;
  ringPeak?(ring: Ring): { readonly likely: number; readonly theta: number };
  /** The section forces of the columns' members. */
  readonly memberForces?: Float64Array;
}

/** Whether any part has a yield stress. */
export function hasStrength({ segments, rings, columns }: Shell): boolean {
  return (
    segments.some(({ section }) => canYield(section)) ||
    [...rings, ...columns].some(({ material }) => material.hardening)
  );
}

function strengthOf({ hardening }: Material): number {
  return hardening?.stresses[0] ?? Number.POSITIVE_INFINITY;
}

const USAGE: Measure = {
  quantity: 'usage',
  at: memoised((place: Place) => readingsOf(fibresAt(place))),
};

/** Members whose extreme fibres are not given are taken as solid bars. */
const readingsOf = memoised((fibres: ReturnType<typeof fibresAt>): Reading[] =>
  fibres.map(({ reading, material }) => ({
    ...reading,
    terms: reading.terms.map((term) => term / strengthOf(material)),
  })),
);

export function yieldUsage(shell: Shell, { fields, swing, ringPeak, memberForces }: Stressed): YieldUsage {
  const usages: YieldUsage[] = [{ value: 0, place: { segment: shell.segments[0], s: 0 }, theta: 0, part: 'wall' }];
  if (fields && shell.segments.some(({ section }) => canYield(section))) {
    const noise = [...REPORTED.map(() => Number.MAX_VALUE), 1e-12];
    usages.push({ ...new Peaks(fields, noise, [USAGE], swing).find(USAGE.quantity, 'max'), part: 'wall' });
  }
  for (const ring of shell.rings.filter(({ material }) => material.hardening)) {
    const { likely = 0, theta = 0 } = ringPeak?.(ring) ?? {};
    usages.push({
      value: likely / strengthOf(ring.material),
      place: placeOf(shell.segments, ring.point),
      theta,
      part: 'ring',
    });
  }
  for (const stress of memberForces ? columnStresses(shell, memberForces) : []) {
    const columns = shell.columns.find(({ segment }) => segment === stress.place.segment);
    if (columns) usages.push({ ...stress, value: stress.value / strengthOf(columns.material), part: 'columns' });
  }
  return usages.reduce((most, next) => (next.value > most.value * (1 + 1e-9) ? next : most));
}
