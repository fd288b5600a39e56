/** A ring's stresses from its forces: the hoop force, the moments weighted by Δr and by Δz, and the torque. */

import type { Fibres } from '../../../materials/fibres.js';
import { vonMises } from '../../../materials/stress-measures.js';
import { ringFibres } from '../element/ring-section.js';
import type { Ring, Shell } from '../model/structure.js';

export interface RingStress {
  /** Von Mises' stress at the worst corner of the box that holds the section, without guessed fibres. */
  readonly mises: number;
  /** The same with the given fibres alone, and with all. */
  readonly certain: number;
  readonly likely: number;
  /** The greatest compression, as a positive number. */
  readonly compression: number;
}

const ANGLES_A_WAVE = 24;
const MOST_ANGLES = 2048;
const CLOSER_LOOK = 32;

export class RingSection {
  private readonly fibres: readonly [Fibres, Fibres];
  /** The shear stress of a unit torque. */
  private readonly shear: number;

  constructor(
    shell: Shell,
    private readonly ring: Ring,
  ) {
    const { area, torsion } = ring;
    this.fibres = ringFibres(shell, ring);
    // An open section's is that of its mean thickness, and a closed one's that of its farthest fibre.
    const farthest = Math.max(...this.fibres.flatMap(({ heights }) => heights.map(Math.abs)));
    this.shear = torsion && Math.min(Math.sqrt((3 * torsion) / area), farthest) / torsion;
  }

  stress([force, inPlane, outOfPlane, torque]: readonly number[]): RingStress {
    const [Ir, Iz, product] = this.ring.inertia;
    const determinant = Ir * Iz - product ** 2;
    const slopes =
      determinant > 1e-12 * Ir * Iz
        ? [(Iz * inPlane - product * outOfPlane) / determinant, (Ir * outOfPlane - product * inPlane) / determinant]
        : [inPlane, outOfPlane].map((moment) => moment && moment / (Ir + Iz));
    const bending = this.fibres.map(({ heights }, axis) => heights.map((height) => height * slopes[axis]));
    const range = (...sources: Fibres['source'][]): number[] => {
      const parts = bending.filter((_, axis) => sources.includes(this.fibres[axis].source));
      return [Math.min, Math.max].map((pick) =>
        parts.reduce((sum, both) => sum + pick(...both), force / this.ring.area),
      );
    };
    const mises = (direct: readonly number[]): number =>
      vonMises(Math.max(...direct.map(Math.abs)), 0, this.shear * torque);
    const whole = range('given', 'implied', 'guessed');
    return {
      mises: mises(range('given', 'implied')),
      certain: mises(range('given')),
      likely: mises(whole),
      compression: Math.max(0, -whole[0]),
    };
  }

  /** For forces that each lie within their swings of these values. Each measure is greatest at a corner of that box. */
  private worst(forces: readonly number[], swings: ArrayLike<number>): RingStress {
    const corners = Array.from({ length: 2 ** forces.length }, (_, signs) =>
      this.stress(forces.map((force, i) => force + (signs & (1 << i) ? -swings[i] : swings[i]))),
    );
    const most = (measure: keyof RingStress): number => Math.max(...corners.map((corner) => corner[measure]));
    return { mises: most('mises'), certain: most('certain'), likely: most('likely'), compression: most('compression') };
  }

  /**
   * The greatest of each measure around the ring, and the angle of the greatest von Mises' stress.
   * @param swingsAt gives forces without sign, by angle and then by force
   */
  peak(
    forcesAt: (angles: readonly number[]) => number[][],
    harmonic: number,
    swingsAt?: (angles: readonly number[]) => Float64Array,
  ): RingStress & { theta: number } {
    const count = Math.max(1, Math.min(ANGLES_A_WAVE * harmonic, MOST_ANGLES));
    const step = (2 * Math.PI) / count;
    const at = (angles: number[]) => {
      const swings = swingsAt?.(angles);
      return forcesAt(angles).map((forces, k) => ({
        ...(swings ? this.worst(forces, swings.subarray(k * forces.length)) : this.stress(forces)),
        theta: angles[k],
      }));
    };
    const highest = (stresses: ReturnType<typeof at>) =>
      stresses.reduce((best, next) => (next.mises > best.mises * (1 + 1e-9) ? next : best));
    const all = at(Array.from({ length: count }, (_, k) => k * step));
    const rough = highest(all);
    const near = Array.from({ length: 2 * CLOSER_LOOK }, (_, k) => rough.theta + step * (k / CLOSER_LOOK - 1));
    const { mises, theta } = harmonic > 0 ? highest([rough, ...at(near)]) : rough;
    return {
      mises,
      theta: (theta + 2 * Math.PI) % (2 * Math.PI),
      certain: Math.max(...all.map(({ certain }) => certain)),
      likely: Math.max(...all.map(({ likely }) => likely)),
      compression: Math.max(...all.map(({ compression }) => compression)),
    };
  }
}
