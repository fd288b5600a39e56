/** Where a buckle is largest, for tables and in words. */

import type { ColumnSpec } from '../../../../results/from-rows.js';
import { crestOf, type Eigenmode, isCoupled, memberCrestOf } from '../../../../solvers/revolution/index.js';
import { tidy } from './columns.js';

export const CREST_COLUMNS: readonly ColumnSpec[] = [
  { name: 'segment', quantity: 'text' },
  { name: 's', quantity: 'position' },
  { name: 'theta', quantity: 'angle' },
];

type CrestCells = [segment: string, s: number, theta: number];

const known = new WeakMap<Eigenmode, CrestCells>();

/** A crest is flat, so its place has few digits: s has those of the segment's length to three, and theta one decimal. */
export function crestCells(mode: Eigenmode): CrestCells {
  const cells = known.get(mode) ?? roundedCrest(mode);
  known.set(mode, cells);
  return cells;
}

function roundedCrest({ space, vector }: Eigenmode): CrestCells {
  const [inWall, inColumn] = [crestOf(space, vector), memberCrestOf(space, vector)];
  const { segment, s, theta } = inColumn && inColumn.height > inWall.height ? inColumn : inWall;
  const { length } = segment.curve;
  const unit = 10 ** (Math.ceil(Math.log10(length) - 1e-9) - 3);
  const along = Math.min(length, unit * Math.round(s / unit));
  return [segment.id, tidy(along), (Math.round((1800 * theta) / Math.PI) % 3600) / 10];
}

/** Such as "segment WALL, s 5, theta 0". A buckle of one harmonic goes all the way round, and has no angle. */
export function crestInWords(mode: Eigenmode): string {
  const [segment, s, theta] = crestCells(mode);
  return `segment ${segment}, s ${s}${isCoupled(mode) ? `, theta ${theta}` : ''}`;
}
