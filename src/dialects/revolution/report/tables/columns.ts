import { rounded } from '../../../../diagnostics/numbers.js';
import type { ColumnSpec } from '../../../../results/from-rows.js';
import type { Cell, Quantity } from '../../../../results/table.js';
import { type Extreme, geometryAt, type Place, Q, type QuantityName } from '../../../../solvers/revolution/index.js';
import { DEGREE } from '../../../shared/cards/materials/read-sections.js';

/** The share of its kind's peak below which a result is round-off. */
export const ROUND_OFF = 1e-9;

export const STEP_COLUMNS: readonly ColumnSpec[] = [
  { name: 'step', quantity: 'id', key: true },
  { name: 'factor', quantity: 'factor' },
];

export const MODE_COLUMNS: readonly ColumnSpec[] = [
  { name: 'harmonic', quantity: 'id', key: true },
  { name: 'mode', quantity: 'id', key: true },
];

export const TIME_COLUMN: ColumnSpec = { name: 'time', quantity: 'time', key: true };
export const POINT_COLUMN: ColumnSpec = { name: 'point', quantity: 'text', key: true };
export const THETA_COLUMN: ColumnSpec = { name: 'theta', quantity: 'angle', key: true };

export function columnsOfKind(names: readonly string[], quantity: Quantity, noise?: number): ColumnSpec[] {
  return names.map((name) => ({ name, quantity, noise }));
}

export function placeColumns(size: number, key = true): ColumnSpec[] {
  const noise = 1e-12 * size;
  return [
    { name: 'segment', quantity: 'text', key },
    { name: 's', quantity: 'position', key, noise },
    { name: 'r', quantity: 'position', noise },
    { name: 'z', quantity: 'position', noise },
  ];
}

export function placeCells(place: Place): Cell[] {
  const { r, z } = geometryAt(place);
  return [place.segment.id, tidy(place.s), r, z];
}

/** Where an extreme lies. */
export function peakColumns(size: number): ColumnSpec[] {
  return [...placeColumns(size, false), { name: 'theta', quantity: 'angle', period: 360, noise: 1e-6 }];
}

export function peakCells({ place, theta }: Extreme): Cell[] {
  return [...placeCells(place), theta / DEGREE];
}

export function placeInWords({ place, theta }: Pick<Extreme, 'place' | 'theta'>): string {
  const s = place.s < 1e-9 * place.segment.curve.length ? 0 : rounded(place.s, 3);
  return `segment ${place.segment.id}, s ${s}, theta ${(Math.round((10 * theta) / DEGREE) % 3600) / 10}`;
}

/** Without the last digits that arithmetic adds to a round number. */
export function tidy(value: number): number {
  return rounded(value, 13);
}

export function resultColumns(names: readonly QuantityName[], scales: readonly number[]) {
  return names.map((name) => ({ name, quantity: quantityOf(name), noise: ROUND_OFF * scales[Q[name]] }));
}

function quantityOf(name: QuantityName): Quantity {
  if (name === 'rotation') return 'rotation';
  return name.startsWith('u') ? 'displacement' : name.startsWith('m') ? 'moment' : 'force';
}
