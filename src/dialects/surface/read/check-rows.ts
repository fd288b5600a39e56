/** The rows of the static tables, counted before anything is solved. */

import type { KeyedDeck } from '../../../cards/keyed-deck.js';
import { LIMITS, withCommas } from '../../../cards/limits.js';
import { stationsAt } from '../../../solvers/surface/results/station-axes.js';
import type { Problem } from './model.js';

/** A table that the listing leaves out is made only if it is asked for, and is never laid out as text. */
const MOST_UNLISTED_ROWS = 4 * LIMITS.rows;

/** The stresses have the most: a row for each face of each layer, at each station, in each step. */
export function checkRows({ reader }: KeyedDeck, { shell: { mesh }, watches, statics }: Problem): void {
  if (!statics) return;
  const steps = statics.large ? statics.steps : 1;
  const facesAt = (station: number): number => 2 * mesh.parts[mesh.stations[station].part].section.layers.length;
  const whole = mesh.stations.reduce((sum, _, station) => sum + facesAt(station), 0);
  let watched = 0;
  for (const { nodes } of watches) {
    for (const node of nodes) for (const station of stationsAt(mesh, node)) watched += facesAt(station);
  }
  const fewer = `use fewer ${steps > 1 ? 'steps, ' : ''}layers or elements`;
  const tables = [
    watches.length > 0
      ? { name: 'stresses', rows: steps * whole, most: MOST_UNLISTED_ROWS, hint: fewer }
      : { name: 'stresses', rows: steps * whole, most: LIMITS.rows, hint: `WATCH a few places, or ${fewer}` },
    { name: 'watched-stresses', rows: steps * watched, most: LIMITS.rows, hint: `WATCH fewer nodes, or ${fewer}` },
  ];
  const table = tables.find(({ rows, most }) => rows > most);
  if (!table) return;
  const message = `the table ${table.name} would have ${withCommas(table.rows)} rows; the limit is ${withCommas(table.most)}`;
  reader.error('limit-exceeded', message, statics.at, table.hint);
}
