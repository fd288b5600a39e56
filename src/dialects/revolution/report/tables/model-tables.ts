/** What the program made of the deck. */

import { isEndless, shareLeftOut } from '../../../../fem/fourier/pattern.js';
import { wallAt } from '../../../../materials/wall.js';
import { type ColumnSpec, tableOf, unlisted } from '../../../../results/from-rows.js';
import type { LazyTable } from '../../../../results/table.js';
import { type Grid, highest, type LoadCase, type Series, type Shell } from '../../../../solvers/revolution/index.js';
import { columnsOfKind } from './columns.js';

const SEGMENT: ColumnSpec = { name: 'segment', quantity: 'text', key: true };

export function segmentsTable({ segments, shearFactor }: Shell): LazyTable {
  const specs: ColumnSpec[] = [
    SEGMENT,
    ...['from', 'to', 'section'].map((name): ColumnSpec => ({ name, quantity: 'text' })),
    ...columnsOfKind(['r_start', 'z_start', 'r_end', 'z_end', 'length', 't_start', 't_end'], 'datum'),
  ];
  const theory = shearFactor === undefined ? 'thin-shell theory' : 'with transverse shear';
  return tableOf('segments', `The meridian, ${theory}; the normal n lies to the right of travel`, specs, () =>
    segments.map(({ id, from, to, section, curve }) => {
      const thicknesses = [0, 1].map((fraction) => wallAt(section, fraction, curve.length).thickness);
      return [id, from.id, to.id, section.id, from.r, from.z, to.r, to.z, curve.length, ...thicknesses];
    }),
  );
}

export function meshTable(name: string, { elements, degree }: Grid, series: Series): LazyTable {
  const specs: ColumnSpec[] = [
    { name: 'element', quantity: 'id', key: true },
    { ...SEGMENT, key: false },
    ...columnsOfKind(['s', 'length'], 'position'),
    ...columnsOfKind(['degree', 'highest_harmonic'], 'id'),
  ];
  const harmonic = highest(series);
  const rows = () =>
    elements.map(({ index, segment, start, length }) => [index + 1, segment.id, start, length, degree, harmonic]);
  return unlisted(tableOf(name, 'The elements that gave the results', specs, rows));
}

export function truncationTables(name: string, { loads }: LoadCase, series: Series): LazyTable[] {
  const patterns = new Map(
    loads.flatMap(({ pattern }) => (isEndless(pattern) ? [[pattern.id, pattern] as const] : [])),
  );
  if (patterns.size === 0) return [];
  const kept = new Set(series.families.map(({ n }) => n));
  const specs: ColumnSpec[] = [
    { name: 'pattern', quantity: 'text', key: true },
    ...columnsOfKind(['highest_harmonic', 'left_out'], 'estimate'),
  ];
  const heading =
    "The share of each pattern's root mean square that its series leaves out; a point load has no such share";
  const rows = [...patterns].map(([id, pattern]) => {
    const leftOut = Number.isFinite(pattern.meanSquare) ? shareLeftOut(pattern, (n) => kept.has(n)) : null;
    return [id, highest(series), leftOut];
  });
  return [tableOf(name, heading, specs, rows)];
}
