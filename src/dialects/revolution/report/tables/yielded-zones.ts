/** Where a shell has yielded at collapse, as stretches of its segments. */

import { groupBy } from '../../../../collections/collections.js';
import { rounded } from '../../../../diagnostics/numbers.js';
import { type ColumnSpec, tableOf } from '../../../../results/from-rows.js';
import type { Cell, LazyTable } from '../../../../results/table.js';
import { type Place, peakOf, type Straining } from '../../../../solvers/revolution/index.js';

export interface Strained extends Place {
  readonly strain: number;
  readonly degrees: number;
  readonly isRing: boolean;
}

const SPECS: readonly ColumnSpec[] = [
  { name: 'zone', quantity: 'id', key: true },
  { name: 'part', quantity: 'text' },
  { name: 'segment', quantity: 'text' },
  { name: 's_from', quantity: 'position' },
  { name: 's_to', quantity: 'position' },
  { name: 'plastic_strain', quantity: 'strain' },
  { name: 's', quantity: 'position' },
  { name: 'theta', quantity: 'angle' },
];
/** Of angles that tie, the first is named. */
const TIE = 1e-6;

/** Each place has its greatest strain around the ring, to the few digits that a peak beside a hinge has. */
export function strainedPlaces({ points, angles }: Straining, scale = 1): Strained[] {
  return [...points].map(([{ segment, s, ring }, point]) => {
    const strain = peakOf(point);
    const theta = angles[point.around.findIndex((value) => value >= (1 - TIE) * strain)];
    const degrees = (Math.round((1800 * theta) / Math.PI + 3600) % 3600) / 10;
    return { segment, s: rounded(s, 4), strain: rounded(scale * strain, 3), degrees, isRing: ring !== undefined };
  });
}

function mostStrained(places: readonly Strained[]): Strained {
  return places.reduce((most, place) => (place.strain > most.strain ? place : most));
}

/** @param least the strain above which a place counts as yielded */
export function zonesTable(heading: string, places: readonly Strained[], least: number): LazyTable {
  const walls = groupBy(
    places.filter(({ isRing }) => !isRing),
    ({ segment }) => segment,
  );
  const zones: Strained[][] = [];
  for (const along of walls.values()) {
    for (const [i, place] of along.entries()) {
      if (!(place.strain > least)) continue;
      if (along[i - 1]?.strain > least) zones[zones.length - 1].push(place);
      else zones.push([place]);
    }
  }
  zones.push(...places.filter(({ isRing, strain }) => isRing && strain > least).map((ring) => [ring]));
  const rows = zones.map((zone, i): Cell[] => {
    const { isRing, segment, strain, s, degrees } = mostStrained(zone);
    return [i + 1, isRing ? 'ring' : 'wall', segment.id, zone[0].s, zone[zone.length - 1].s, strain, s, degrees];
  });
  return tableOf('collapse-zones', heading, SPECS, rows);
}
