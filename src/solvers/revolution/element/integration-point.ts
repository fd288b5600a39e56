import type { Family } from '../../../fem/fourier/family.js';
import type { YieldingSection } from '../../../materials/plasticity/yielding-section.js';
import type { Wall } from '../../../materials/wall.js';
import type { QuadratureRule } from '../../../numerics/gauss.js';
import type { CurvePoint } from '../geometry/curve.js';
import type { Place, Point, Ring } from '../model/structure.js';
import { JETS, type Kinematics } from './form.js';
import type { NonlinearStrain } from './nonlinear-strain.js';
import { KS, type Moduli, ROWS, zeroModuli } from './rows.js';

/** Which point of which rule a wall's integration point is, and the arc lengths that the rule spans. */
export interface Quadrature {
  readonly start: number;
  readonly length: number;
  readonly rule: QuadratureRule;
  readonly index: number;
}

/** A circle on which energy is summed: a quadrature point of the wall, a ring stiffener or a point. */
export interface IntegrationPoint extends CurvePoint, Place {
  /** What multiplies the moduli and loads: for a wall r ds, for a ring its radius, for a point 1. */
  readonly weight: number;
  readonly basis: Float64Array;
  readonly kinematics: Kinematics;
  /** Takes the place of `kinematics` where the rows are no polynomial in n. */
  readonly byHarmonic?: (n: number) => Kinematics;
  /** What large deflection adds to its strains. */
  readonly nonlinearStrain: NonlinearStrain;
  readonly stiffness: Moduli;
  /** Takes the place of the section's part of `stiffness`, `rise` and `difference` in a nonlinear analysis. */
  readonly response?: YieldingSection;
  /** Its inertia, and what gravity and spin pull on. They are one array unless something has inertia but no weight. */
  readonly mass: Moduli;
  readonly gravityMass: Moduli;
  /** By row, the stresses relieved by a unit rise of temperature and by a unit difference between the faces. */
  readonly rise: Float64Array;
  readonly difference: Float64Array;
  readonly wall?: Wall;
  readonly quadrature?: Quadrature;
  readonly ring?: Ring;
  readonly point?: Point;
}

export type PointModuli = ReadonlyMap<IntegrationPoint, Moduli>;
export type ModuliOf = (ip: IntegrationPoint, family: Family) => Moduli;

/** Moduli plus a multiple of others. Each sum serves until the next is asked for. */
export function moduliPlus(base: ModuliOf, extras: Pick<PointModuli, 'get'>, share = 1): ModuliOf {
  if (share === 0) return base;
  const sum = zeroModuli();
  return (ip, family) => {
    const moduli = base(ip, family);
    const extra = extras.get(ip);
    if (!extra) return moduli;
    for (let at = 0; at < sum.length; at++) sum[at] = moduli[at] + share * extra[at];
    return sum;
  };
}

const jets = new Float64Array(JETS);
const stiffRows = new Int32Array(ROWS);
const nTo = new Float64Array([1, 0, 0]);

/** The first `count` rows of harmonic n, from the coefficients of an element's fields. */
export function rowsAt(ip: IntegrationPoint, n: number, fields: Float64Array, rows: Float64Array, count = ROWS): void {
  const { basis } = ip;
  const kinematics = ip.byHarmonic?.(n) ?? ip.kinematics;
  const used = count <= KS ? basis.length : fields.length;
  for (let at = 0, jet = 0; at < used; jet += 3) {
    let value = 0;
    let slope = 0;
    let bend = 0;
    for (let k = 0; k < basis.length; k += 3, at++) {
      value += basis[k] * fields[at];
      slope += basis[k + 1] * fields[at];
      bend += basis[k + 2] * fields[at];
    }
    jets[jet] = value;
    jets[jet + 1] = slope;
    jets[jet + 2] = bend;
  }
  nTo[1] = n;
  nTo[2] = n * n;
  const { starts, coefficients, powers, jets: jetOf } = kinematics;
  for (let row = 0, term = 0; row < count; row++) {
    let value = 0;
    for (const end = starts[row + 1]; term < end; term++) {
      value += coefficients[term] * nTo[powers[term]] * jets[jetOf[term]];
    }
    rows[row] = value;
  }
}

/**
 * The transpose of `rowsAt`: adds the integration point's weight times the forces on the rows to those on the fields.
 */
export function addRowForces(
  ip: IntegrationPoint,
  n: number,
  forces: Float64Array,
  fields: Float64Array,
  count = ROWS,
): void {
  const { basis, weight } = ip;
  const kinematics = ip.byHarmonic?.(n) ?? ip.kinematics;
  for (let jet = 0; jet < JETS; jet++) jets[jet] = 0;
  nTo[1] = n;
  nTo[2] = n * n;
  const { starts, coefficients, powers, jets: jetOf } = kinematics;
  for (let row = 0, term = 0; row < count; row++) {
    const force = weight * forces[row];
    for (const end = starts[row + 1]; term < end; term++) {
      jets[jetOf[term]] += coefficients[term] * nTo[powers[term]] * force;
    }
  }
  const used = count <= KS ? basis.length : fields.length;
  for (let at = 0, jet = 0; at < used; jet += 3) {
    const value = jets[jet];
    const slope = jets[jet + 1];
    const bend = jets[jet + 2];
    for (let k = 0; k < basis.length; k += 3, at++) {
      fields[at] += basis[k] * value + basis[k + 1] * slope + basis[k + 2] * bend;
    }
  }
}

/** For moduli of an energy that is never negative, whose rows are empty where their diagonal is. */
export function applyStiffness(moduli: Moduli, rows: Float64Array, stresses: Float64Array): void {
  let count = 0;
  for (let row = 0; row < ROWS; row++) {
    stresses[row] = 0;
    if (moduli[(ROWS + 1) * row] !== 0) stiffRows[count++] = row;
  }
  for (let a = 0; a < count; a++) {
    const at = ROWS * stiffRows[a];
    let stress = 0;
    for (let b = 0; b < count; b++) stress += moduli[at + stiffRows[b]] * rows[stiffRows[b]];
    stresses[stiffRows[a]] = stress;
  }
}

export function applyModuli(moduli: Moduli, rows: Float64Array, stresses: Float64Array): void {
  for (let i = 0, at = 0; i < ROWS; i++) {
    let stress = 0;
    for (let j = 0; j < ROWS; j++, at++) stress += moduli[at] * rows[j];
    stresses[i] = stress;
  }
}
