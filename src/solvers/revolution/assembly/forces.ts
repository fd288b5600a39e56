/**
 * Products with a matrix, taken through the strains. They reach the held unknowns too, and they keep the digits that
 * an assembled matrix loses when a stiff element moves almost rigidly.
 */

import { meanSquare } from '../../../fem/fourier/family.js';
import { dot } from '../../../numerics/vectors.js';
import { addRowForces, applyModuli, type ModuliOf, rowsAt } from '../element/integration-point.js';
import { ROWS } from '../element/rows.js';
import type { PointList } from './assemble.js';
import type { Space } from './space.js';

const rows = new Float64Array(ROWS);
const stresses = new Float64Array(ROWS);

/** Adds scale × A u to `forces`, where A's moduli are the same all around the ring and couple no two families. */
export function addProduct(
  space: Space,
  moduliOf: ModuliOf,
  scale: number,
  u: Float64Array,
  forces: Float64Array,
  list: PointList = 'ips',
  apply = applyModuli,
): void {
  const { families, grid } = space;
  for (const element of grid.pieces) {
    space.gather(element, u);
    for (const ip of element[list]) {
      for (let f = 0; f < families.length; f++) {
        rowsAt(ip, families[f].n, space.fields[f], rows);
        apply(moduliOf(ip, families[f]), rows, stresses);
        const share = scale * meanSquare(families[f]);
        for (let row = 0; row < ROWS; row++) stresses[row] *= share;
        addRowForces(ip, families[f].n, stresses, space.forces[f]);
      }
    }
    space.scatter(element, forces);
  }
}

/** uᵀ K u, of all the pieces or of some. */
export function twiceStrainEnergy(space: Space, u: Float64Array, pieces = space.grid.pieces): number {
  let energy = 0;
  for (const element of pieces) {
    space.gather(element, u);
    for (const ip of element.ips) {
      for (const [f, family] of space.families.entries()) {
        rowsAt(ip, family.n, space.fields[f], rows);
        applyModuli(ip.stiffness, rows, stresses);
        energy += ip.weight * meanSquare(family) * dot(rows, stresses);
      }
    }
  }
  return energy;
}
