/** Rough measures of what linear plate theory leaves out. */
import { spaced } from '../../../numerics/spacing.js';
import { SIDES } from '../model/nodes.js';
import { moduliOf, type Plate } from '../model/plate.js';

const GRID = [0.1, 0.3, 0.5, 0.7, 0.9];
/** With this factor, the estimate below is right to a tenth for hinged and for clamped squares. */
const BOTH_WAYS = 1.5;
const SHEAR_FACTOR = 5 / 6;

function thicknessesOn({ shape, thickness }: Plate, grid: readonly number[]): number[] {
  return grid.flatMap((xi) => grid.map((eta) => thickness(...shape.inPlan([xi, eta]))));
}

export function meanThickness(plate: Plate): number {
  const values = thicknessesOn(plate, GRID);
  return values.reduce((sum, value) => sum + value) / values.length;
}

/** The shorter distance between supports. That of a cantilever is twice its reach. */
export function spanOf({ shape, edges }: Plate): number {
  const spans = SIDES.map(
    (sides, axis) => (2 * shape.lengths[axis]) / sides.filter((side) => edges[side] !== 'FREE').length,
  );
  return Math.min(...spans);
}

/** Shear forces are the slopes of the moments, so shear adds about the moment over the shear stiffness to w. */
export function shearDeflection(plate: Plate, mx: number, my: number): number {
  const { transverse } = moduliOf(plate);
  const isOneWay = SIDES.some((sides) => sides.every((side) => plate.edges[side] === 'FREE'));
  const slip = Math.max(Math.abs(mx) / transverse[0], Math.abs(my) / transverse[3]);
  return ((isOneWay ? 1 : BOTH_WAYS) * slip) / (SHEAR_FACTOR * meanThickness(plate));
}

export function isCantilever({ edges }: Plate): boolean {
  return edges.filter((edge) => edge !== 'FREE').length === 1;
}

export function isMechanism({ edges }: Plate): boolean {
  return !edges.includes('CLAMPED') && edges.filter((edge) => edge !== 'FREE').length < 2;
}

export function isUniform(plate: Plate): boolean {
  return new Set(thicknessesOn(plate, spaced(0, 1, 37))).size === 1;
}
