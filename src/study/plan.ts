/** Which problems a study makes of a deck. */

import { type ReadOptions, readProblems } from '../deck/read-deck.js';
import type { Varied } from '../deck/varied.js';
import type { Point, Study } from './study.js';

/** One problem of a deck at one point, as plain data. */
export interface Entry {
  /** Its number in the results. */
  readonly number: number;
  readonly alone: NonNullable<ReadOptions['alone']>;
  readonly varied: Varied;
}

/**
 * The deck's first problem at each point, then its second, and so on. A problem that lacks a parameter is not solved
 * again for each of its values.
 */
export async function planOf(source: string | Uint8Array, options: ReadOptions, study: Study): Promise<Entry[]> {
  const { readings } = await readProblems(source, { ...options, settings: study.set });
  const names = [...Object.keys(study.points[0]), ...(study.search ? [study.search.name] : [])];
  const entries = readings.flatMap(({ start, dialect, reader }, index) => {
    const columns = names.map((name) => ({ name, at: reader.parameterPlaces.get(name) }));
    const points = restricted(study.points, (name) => reader.parameterPlaces.has(name));
    return points.map((values) => ({ alone: { start, dialect }, varied: { origin: index + 1, columns, values } }));
  });
  return entries.map((entry, index) => ({ ...entry, number: index + 1 }));
}

function restricted(points: readonly Point[], has: (name: string) => boolean): readonly Point[] {
  if (Object.keys(points[0]).every(has)) return points;
  const own = points.map((point) => Object.fromEntries(Object.entries(point).filter(([name]) => has(name))));
  return [...new Map(own.map((point) => [JSON.stringify(point), point])).values()];
}
