/**
 * Four triangles about the mean of the corners, that centre node condensed out (Goudreau, Nickell and Dunham 1967).
 * The element's strain is the mean over its volume with the centre node in equilibrium. That is the strain whose
 * stress balances the nodal forces, and it stays sound as the material nears incompressibility.
 */

import type { SolidModel } from '../model/model.js';
import type { ElementLaw } from './law.js';
import { ElementMatrices } from './matrices.js';
import { Triangle } from './triangle.js';

const CENTRE = 4;
const CORNER_ROWS = 8;
const ROWS = 10;

export class Quadrilateral {
  private readonly whole = new ElementMatrices(ROWS);
  private readonly condensed = new ElementMatrices(CORNER_ROWS);
  private readonly corners = new Float64Array(ROWS);
  private readonly u = new Float64Array(ROWS);
  private readonly triangle: Triangle;

  constructor(private readonly model: SolidModel) {
    this.triangle = new Triangle(model);
  }

  form(element: number, law: ElementLaw): ElementMatrices {
    const { whole, condensed, triangle } = this;
    this.place(element);
    whole.clear();
    for (let side = 0; side < 4; side++) {
      triangle.place(this.corners, side, (side + 1) % 4, CENTRE);
      triangle.addTo(whole, law);
    }
    for (let row = ROWS - 1; row >= CORNER_ROWS; row--) this.eliminate(row);
    for (let i = 0; i < CORNER_ROWS; i++) {
      condensed.thermal[i] = whole.thermal[i];
      condensed.body[i] = whole.body[i];
      for (let j = 0; j <= i; j++) {
        condensed.stiffness[i * CORNER_ROWS + j] = whole.stiffness[i * ROWS + j];
        condensed.stiffness[j * CORNER_ROWS + i] = whole.stiffness[i * ROWS + j];
      }
    }
    return condensed;
  }

  meanStrain(element: number, law: ElementLaw, u: Float64Array, strain: Float64Array): void {
    this.form(element, law).gather(u, this.model.analysis === 'axisymmetric', this.u);
    for (let row = CORNER_ROWS; row < ROWS; row++) this.backSubstitute(row);
    let volume = 0;
    strain.fill(0);
    for (let side = 0; side < 4; side++) {
      this.triangle.place(this.corners, side, (side + 1) % 4, CENTRE);
      this.triangle.addStrainIntegral(this.u, strain);
      volume += this.triangle.volume;
    }
    for (let i = 0; i < 4; i++) strain[i] /= volume;
  }

  private place(element: number): void {
    const { corners } = this;
    this.condensed.attachCorners(this.model, element, corners);
    for (let i = 0; i < 2; i++) {
      corners[2 * CENTRE + i] = (corners[i] + corners[2 + i] + corners[4 + i] + corners[6 + i]) / 4;
    }
  }

  /** Eliminates an unknown from the lower triangle of the rows above it. */
  private eliminate(row: number): void {
    const { stiffness: K, thermal, body } = this.whole;
    for (let i = 0; i < row; i++) {
      const factor = K[row * ROWS + i] / K[row * ROWS + row];
      thermal[i] -= factor * thermal[row];
      body[i] -= factor * body[row];
      for (let j = 0; j <= i; j++) K[i * ROWS + j] -= factor * K[row * ROWS + j];
    }
  }

  private backSubstitute(row: number): void {
    const { stiffness: K, thermal, body } = this.whole;
    let force = thermal[row] + body[row];
    for (let j = 0; j < row; j++) force -= K[row * ROWS + j] * this.u[j];
    this.u[row] = force / K[row * ROWS + row];
  }
}
