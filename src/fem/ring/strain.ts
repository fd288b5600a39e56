/**
 * The small strain of a solid of revolution in one harmonic (after Wilson 1965). The displacements ur and uz go as
 * cos nθ, and ut as sin nθ. Each strain is a sum of nine measures: the slope of a displacement by r, its slope by z, and
 * its value over r. A plane section is harmonic 0 without the last. Tension is positive, and shears are engineering ones.
 */

export const UR = 0;
export const UZ = 1;
export const UT = 2;

/** Measure 3 c + g is this gradient g of displacement c. */
export const BY_R = 0;
export const BY_Z = 1;
export const OVER_R = 2;
export const MEASURES = 9;

/** Strains and stresses run r, z, θ, rz, rθ, zθ. The last two go as sin nθ. */
export const STRAINS = 6;

/** Orthotropic on the axes 1, 2 and 3, which are r, θ and z. */
export type RingModuli = Readonly<
  Record<'c11' | 'c12' | 'c13' | 'c22' | 'c23' | 'c33' | 'g12' | 'g13' | 'g23', number>
> & {
  /** Of axes that are turned about θ: the stresses r, z and θ for a unit of the shear rz, and that in rθ for one of zθ. */
  readonly skew?: readonly number[];
};

export function ringStrain(n: number, measures: ArrayLike<number>, strain: Float64Array): void {
  const ur = 3 * UR;
  const uz = 3 * UZ;
  const ut = 3 * UT;
  strain[0] = measures[ur + BY_R];
  strain[1] = measures[uz + BY_Z];
  strain[2] = measures[ur + OVER_R] + n * measures[ut + OVER_R];
  strain[3] = measures[ur + BY_Z] + measures[uz + BY_R];
  strain[4] = measures[ut + BY_R] - measures[ut + OVER_R] - n * measures[ur + OVER_R];
  strain[5] = measures[ut + BY_Z] - n * measures[uz + OVER_R];
}

export function ringStress(moduli: RingModuli, strain: ArrayLike<number>, stress: Float64Array): void {
  const { c11, c12, c13, c22, c23, c33, g12, g13, g23, skew } = moduli;
  const radial = strain[0];
  const axial = strain[1];
  const hoop = strain[2];
  stress[0] = c11 * radial + c12 * hoop + c13 * axial;
  stress[1] = c13 * radial + c23 * hoop + c33 * axial;
  stress[2] = c12 * radial + c22 * hoop + c23 * axial;
  stress[3] = g13 * strain[3];
  stress[4] = g12 * strain[4];
  stress[5] = g23 * strain[5];
  if (!skew) return;
  for (let k = 0; k < 3; k++) {
    stress[k] += skew[k] * strain[3];
    stress[3] += skew[k] * strain[k];
  }
  stress[4] += skew[3] * strain[5];
  stress[5] += skew[3] * strain[4];
}

/** The strains that each measure gives alone, and what follows from them by virtual work. */
export class RingKinematics {
  private readonly units: readonly Float64Array[];
  private readonly stress = new Float64Array(STRAINS);

  constructor(n: number) {
    this.units = Array.from({ length: MEASURES }, (_, measure) => {
      const strain = new Float64Array(STRAINS);
      ringStrain(n, new Float64Array(MEASURES).fill(1, measure, measure + 1), strain);
      return strain;
    });
  }

  /** The work of a stress on a unit of each measure, written from `first` on. */
  work(stress: ArrayLike<number>, work: Float64Array, first = 0): void {
    for (let measure = 0; measure < MEASURES; measure++) {
      const strain = this.units[measure];
      let sum = 0;
      for (let k = 0; k < STRAINS; k++) sum += strain[k] * stress[k];
      work[first + measure] = sum;
    }
  }

  /** The moduli between the measures, by rows. */
  coupling(moduli: RingModuli, coupling: Float64Array = new Float64Array(MEASURES ** 2)): Float64Array {
    for (let measure = 0; measure < MEASURES; measure++) {
      ringStress(moduli, this.units[measure], this.stress);
      this.work(this.stress, coupling, MEASURES * measure);
    }
    return coupling;
  }
}
