/** The least and greatest values in each part of a structure, over its combinations. */

import { groupBy } from '../../../collections/collections.js';
import { type ColumnSpec, columnsFromRows, QUANTITY_COLUMN, textKey, textSpec } from '../../../results/from-rows.js';
import type { Cell, Column, LazyTable } from '../../../results/table.js';

/** One extreme of one quantity, in one part and one case. */
export interface Bound {
  readonly part: string;
  readonly quantity: string;
  readonly sense: 'min' | 'max';
  /** Below this size the value is round-off. */
  readonly noise: number;
  /** The true extreme lies in this range. One that another case's range rules out need never be found. */
  readonly range: readonly [number, number];
  find(): { readonly value: number; readonly place: readonly Cell[] };
}

/** What one case offers to the envelope. */
export interface Bounds {
  /** The name of the column of parts, such as 'segment'. */
  readonly part: string;
  readonly place: readonly ColumnSpec[];
  list(): readonly Bound[];
}

interface Offer {
  readonly case: string;
  /** Absent if its analysis failed. */
  readonly bounds?: Bounds;
}

/** Values this close, relative to an extreme, tie with it, and the first case is named. */
const TIE = 1e-9;

/** @param offers those of one analysis that govern */
export function envelopeTables(offers: readonly Offer[]): LazyTable[] {
  const first = offers.find(({ bounds }) => bounds)?.bounds;
  if (!first) return [];
  const ids = (isSolved: boolean): string[] =>
    offers.flatMap((offer) => ((offer.bounds !== undefined) === isSolved ? offer.case : []));
  const failed = ids(false);
  const lack = failed.length > 0 ? `. It is incomplete: ${[...new Set(failed)].join(', ')} could not be solved` : '';
  const heading = `The least and greatest values in each ${first.part}, and the case or combination that gives them${lack}`;
  const columns = (): Column[] => {
    const all = offers.flatMap(({ bounds, case: id }) => (bounds?.list() ?? []).map((bound) => ({ id, bound })));
    const byPart = [...groupBy(all, ({ bound }) => bound.part).values()];
    const groups = byPart.flatMap((own) => [
      ...groupBy(own, ({ bound }) => `${bound.quantity} ${bound.sense}`).values(),
    ]);
    const found = groups.map(governingOf);
    const value: ColumnSpec = { name: 'value', quantity: 'mixed', noise: Float64Array.from(found, (own) => own.noise) };
    const specs = [textKey(first.part), QUANTITY_COLUMN, textKey('extreme'), value, textSpec('case'), ...first.place];
    return columnsFromRows(
      specs,
      found.map(({ cells }) => cells),
    );
  };
  return [{ name: 'envelope', heading, columns }];
}

function governingOf(rivals: readonly { id: string; bound: Bound }[]): { cells: Cell[]; noise: number } {
  const { part, quantity, sense } = rivals[0].bound;
  const sign = sense === 'max' ? 1 : -1;
  const heightsOf = ({ range }: Bound): number[] => range.map((end) => sign * end);
  const noise = Math.max(...rivals.map(({ bound }) => bound.noise));
  const certain = Math.max(...rivals.map(({ bound }) => Math.min(...heightsOf(bound))));
  const { id, value, place } = rivals
    .filter(({ bound }) => Math.max(...heightsOf(bound)) >= certain - noise - TIE * Math.abs(certain))
    .map(({ id, bound }) => ({ id, ...bound.find() }))
    .reduce((best, next) => (sign * (next.value - best.value) > noise + TIE * Math.abs(best.value) ? next : best));
  return { cells: [part, quantity, sense, value, id, ...place], noise };
}
