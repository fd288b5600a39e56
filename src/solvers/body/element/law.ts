/**
 * A region's law, σ = C (ε − α T). Of a nearly incompressible material, the stiffness against its one stiff strain is set
 * apart as m mᵀ. That strain is projected on polynomials two degrees below the displacements, which is the mixed method with
 * a discontinuous pressure (after Crouzeix and Raviart 1973): it does not lock, and its stresses do not oscillate.
 */

import { type RingModuli, ringStress, STRAINS } from '../../../fem/ring/strain.js';
import { type ElasticModuli, freeAxis, solidModuli } from '../../../materials/elasticity.js';
import type { Material } from '../../../materials/material.js';
import { AXIAL, turnModuli, turnTensor, X, XY, Y } from '../../../materials/rotation.js';
import { principalStresses } from '../../../materials/stress-measures.js';
import type { Body } from '../model/model.js';
import { inner } from '../model/motions.js';

export interface Law {
  /** Without the part that is set apart. */
  readonly moduli: RingModuli;
  /** The stress that these moduli lose for a unit rise. */
  readonly relief: Float64Array;
  readonly bulk?: Bulk;
  readonly density: number;
}

interface Bulk {
  /** m, in the order of the stresses. */
  readonly direction: Float64Array;
  readonly moduli: RingModuli;
  /** m · α. */
  readonly expansion: number;
}

/** The stiffest normal strain over the next, beyond which it is set apart (ν = 0.45), and what it then keeps. */
const LOCKING = 14;
const KEPT = 2;

export function lawOf(material: Material, plane: Body['plane']): Law {
  const solid = solidModuli(material) as ElasticModuli;
  const whole = plane === 'STRESS' ? freeAxis(solid, 2) : solid;
  const expansion = [material.alpha1, material.alpha3, material.alpha2, 0, 0, 0];
  const m = plane === 'STRESS' ? undefined : stiffStrain(whole);
  const moduli = m ? plusSquare(whole, m, -1) : whole;
  const relief = new Float64Array(STRAINS);
  ringStress(moduli, expansion, relief);
  const nothing = { c11: 0, c12: 0, c13: 0, c22: 0, c23: 0, c33: 0, g12: 0, g13: 0, g23: 0 };
  const bulk = m && {
    direction: Float64Array.of(...m, 0, 0, 0),
    moduli: plusSquare(nothing, m, 1),
    expansion: inner(m, expansion),
  };
  return { moduli, relief, bulk, density: material.density };
}

/** Of a solid of revolution whose axes 1 and 3 are turned in its section. */
export function turnedLawOf(material: Material, turn: number): Law {
  const solid = solidModuli(material) as ElasticModuli;
  const [C, beta, shears] = [new Float64Array(16), new Float64Array(4), new Float64Array(3)];
  turnModuli(solid, 2, Math.cos(turn), Math.sin(turn), C, beta);
  turnTensor(solid.g12, solid.g23, Math.cos(turn), Math.sin(turn), shears);
  const at = (i: number, j: number): number => C[4 * i + j];
  const moduli = {
    ...{ c11: at(X, X), c22: at(AXIAL, AXIAL), c33: at(Y, Y), c12: at(X, AXIAL), c13: at(X, Y), c23: at(Y, AXIAL) },
    ...{ g12: shears[X], g13: at(XY, XY), g23: shears[Y] },
    skew: [at(X, XY), at(Y, XY), at(AXIAL, XY), shears[XY]],
  };
  return { moduli, relief: Float64Array.of(beta[X], beta[Y], beta[AXIAL], beta[XY], 0, 0), density: material.density };
}

/** Along r, z and θ. */
function stiffStrain({ c11, c12, c13, c22, c23, c33 }: RingModuli): number[] | undefined {
  const [first, second] = principalStresses(1, c33 / c11, c13 / c11, c22 / c11, c12 / c11, c23 / c11).map(
    (value) => value * c11,
  );
  if (first < LOCKING * second) return undefined;
  const rows = [
    [c11, c13, c12],
    [c13, c33, c23],
    [c12, c23, c22],
  ].map((row) => row.map((value) => value / first));
  let vector = rows.reduce((longest, row) => (inner(row, row) > inner(longest, longest) ? row : longest));
  for (let step = 0; step < 15; step++) vector = rows.map((row) => inner(row, vector));
  const factor = Math.sqrt((first - KEPT * second) / inner(vector, vector));
  return vector.map((value) => factor * value);
}

function plusSquare(moduli: RingModuli, [r, z, t]: readonly number[], sign: number): RingModuli {
  const { c11, c12, c13, c22, c23, c33 } = moduli;
  const direct = { c11: c11 + sign * r * r, c22: c22 + sign * t * t, c33: c33 + sign * z * z };
  return { ...moduli, ...direct, c12: c12 + sign * r * t, c13: c13 + sign * r * z, c23: c23 + sign * t * z };
}
