/**
 * A shell's initial shape as large deflection meets it: its rotations φ₀, its dilation and the strains e(φ₀), at the
 * angles of a space. Whatever of the shape lies outside the space's families is left out.
 */

import { memoised } from '../../../collections/collections.js';
import { type Circle, circleOf } from '../../../fem/fourier/circle.js';
import { addMultiple } from '../../../numerics/vectors.js';
import { DeflectedState, NonlinearTerms } from '../element/deflected-state.js';
import { type IntegrationPoint, rowsAt } from '../element/integration-point.js';
import { type InitialSlope, strainAround } from '../element/nonlinear-strain.js';
import { ES, ET, ROWS } from '../element/rows.js';
import type { Space } from './space.js';

const ofShape = new Float64Array(ROWS);
const states = new WeakMap<Space, InitialState>();

export class InitialState {
  /** By family. */
  readonly rowsAt = memoised((ip: IntegrationPoint) =>
    this.space.families.map((family) => {
      const sum = new Float64Array(ROWS);
      for (const shape of this.space.grid.shell.initialShapes ?? []) {
        const local = shape.fieldsAt(family, ip);
        if (!local) continue;
        rowsAt({ ...ip, basis: local.basis }, family.n, local.fields, ofShape);
        addMultiple(sum, 1, ofShape);
      }
      return sum;
    }),
  );
  /** Of a wall or a ring. */
  readonly slopeAt = memoised((ip: IntegrationPoint) => this.sampled(ip));
  private readonly circle: Circle;

  private constructor(private readonly space: Space) {
    this.circle = circleOf(space.families);
  }

  /** None if the shell has no initial shape. */
  static of(space: Space): InitialState | undefined {
    if (!space.grid.shell.initialShapes?.length) return undefined;
    const state = states.get(space) ?? new InitialState(space);
    states.set(space, state);
    return state;
  }

  private sampled(ip: IntegrationPoint): InitialSlope {
    const { circle } = this;
    const byFamily = this.rowsAt(ip);
    const amplitudes = new DeflectedState(1, byFamily.length);
    for (const [f, rows] of byFamily.entries()) {
      for (const [a, row] of ip.nonlinearStrain.rotations.entries()) amplitudes.rotations[a][f] = rows[row];
      if (ip.wall) amplitudes.dilation[f] = rows[ES] + rows[ET];
    }
    const state = new DeflectedState(1, circle.angles.length);
    const terms = new NonlinearTerms(1, circle.angles.length);
    circle.synthesize(DeflectedState.parities(ip), amplitudes.values, state.values);
    strainAround(ip.nonlinearStrain, state, terms, 0);
    return { state, terms };
  }
}
