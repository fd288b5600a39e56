/**
 * A bilinear surface is x = c + ξ r + η s + ξη h, so its covariant strains are made of six measures: the changes of
 * ½ r·r, ½ s·s, r·s, r·h, s·h and ½ h·h. The last one locks a warped element. In a flat one it follows from the strains
 * along the four sides and the shear at the centre, and taking it so in every element is the tying of Ko, Lee and Bathe
 * (2016).
 */

import { quadrilateral } from '../../../fem/cells/quadrilateral.js';
import type { Shape } from './shape.js';

export const BILINEAR = quadrilateral(1);
export const TENSOR_MEASURES = 6;

/** At 1 a side has shrunk to a point, and the tying has no solution. */
const MOST_DISTORTION = 0.98;

/** Fills three rows of six: the shares of the measures in the strains ξξ, ηη and 2ξη. */
export function tensorRows(xi: number, eta: number, rows: Float64Array): void {
  rows.fill(0);
  rows[0] = rows[7] = rows[14] = 1;
  rows[3] = rows[16] = eta;
  rows[10] = rows[15] = xi;
  rows[5] = eta * eta;
  rows[11] = xi * xi;
  rows[17] = 2 * xi * eta;
}

/** Replaces ½ h·h in those rows by its tied value, keeping the strains at the middles of the sides. */
export function tie({ rest, centre }: Shape, rows: Float64Array): void {
  const { axes, inverse } = centre;
  let hs = 0;
  let ht = 0;
  for (let k = 0; k < 3; k++) {
    const h = (rest[k] - rest[6 + k] - rest[12 + k] + rest[18 + k]) / 4;
    hs += h * axes[k];
    ht += h * axes[3 + k];
  }
  const cXi = inverse[0] * hs + inverse[2] * ht;
  const cEta = inverse[1] * hs + inverse[3] * ht;
  const distortion = cXi * cXi + cEta * cEta;
  if (distortion > MOST_DISTORTION) return;
  for (let at = 0; at < rows.length; at += TENSOR_MEASURES) {
    const sides = rows[at] + rows[at + 1];
    const share = (rows[at + 5] - sides) / (distortion - 1);
    rows[at] += share * cXi * cXi;
    rows[at + 1] += share * cEta * cEta;
    rows[at + 2] += share * cXi * cEta;
    rows[at + 3] -= share * cXi;
    rows[at + 4] -= share * cEta;
    rows[at + 5] = sides + share * distortion;
  }
}
