/**
 * What the worst meridian says of an uneven state. Were its forces to go all the way round, the shell would be weaker
 * than it is in every shape. So harmonics that are stable under them cannot buckle by themselves, nor can waves along
 * the meridian that are shorter than those forces allow.
 */

import { remembered } from '../../../collections/collections.js';
import { HIGHEST_HARMONIC } from '../../../fem/fourier/pattern.js';
import { SymmetricMatrix } from '../../../numerics/sparse/index.js';
import { type Crimping, crimpingFactor } from '../analyses/crimping.js';
import { firstHarmonicBelow, type HarmonicRange, isSumPositive } from '../analyses/harmonic-sweep.js';
import type { Grid } from '../assembly/grid.js';
import { pinnedMatrixOf } from '../assembly/rigid-motions.js';
import { Space } from '../assembly/space.js';
import { FIRST_ALIKE, seriesMatrixOf, steady } from '../assembly/steady-matrix.js';
import type { IntegrationPoint, PointModuli } from '../element/integration-point.js';
import { type Moduli, zeroModuli } from '../element/rows.js';
import { addGeometricStiffness } from '../element/tangent-moduli.js';
import { addWorstStress, worstForces } from '../stability/envelope.js';
import type { PointStates } from '../stability/sampled-state.js';

/** The ratio of one harmonic that is tried to the next. */
const STRIDE = { rough: 1.4, atRisk: 1.1 };
/** A rough factor is lowered by each of these in turn, for as long as the shell still buckles. */
const RATIOS = [16, 4, 2, 1.4, 1.2, 1.1];
/** Only a mechanism buckles at less than this share of the greatest factor that is sought. */
const LEAST_SHARE = 1e-16;

export class WorstMeridian {
  private readonly moduli: Map<IntegrationPoint, Moduli>;
  private readonly stress;
  /** Its compression alone, which is what a sweep's margin may multiply. */
  private readonly softening;

  /**
   * @param withRotations as for `addWorstStress`
   * @param inertia the part of the gradients that a vibration adds, which softens as compression does
   */
  constructor(
    private readonly grid: Grid,
    states: PointStates,
    gradients: PointModuli,
    withRotations = false,
    inertia: PointModuli = new Map(),
  ) {
    this.moduli = new Map(Array.from(gradients, ([ip, moduli]) => [ip, moduli.slice()]));
    const compression = new Map<IntegrationPoint, Moduli>(Array.from(inertia, ([ip, moduli]) => [ip, moduli.slice()]));
    for (const [ip, state] of states) {
      const [whole, soft] = [this.moduli.get(ip) ?? zeroModuli(), compression.get(ip) ?? zeroModuli()];
      addWorstStress(whole, ip, state, withRotations);
      const forces = worstForces(ip, state, withRotations).map((force) => Math.min(0, force));
      addGeometricStiffness(soft, ip, forces, 0);
      this.moduli.set(ip, whole);
      compression.set(ip, soft);
    }
    this.stress = steady(this.moduli);
    this.softening = steady(compression);
  }

  /** The first harmonic of a range that these forces buckle. */
  firstAtRisk(range: HarmonicRange): number | undefined {
    return firstHarmonicBelow(range, (n, margin) => {
      const space = this.spaceOf(n);
      const K = stiffnessIn(space);
      if (margin > 1) K.setSum(1, K, margin - 1, seriesMatrixOf(space, this.softening));
      return isSumPositive(K, 1, seriesMatrixOf(space, this.stress));
    });
  }

  /** A harmonic above which none is at risk; no less than `from`. */
  lastAtRisk(from = 0, last = HIGHEST_HARMONIC): number {
    let highest = from;
    for (let n = this.firstAtRisk({ first: from + 1, last }); n !== undefined; ) {
      highest = Math.min(last, Math.floor(STRIDE.atRisk * n) + 1);
      n = this.firstAtRisk({ first: highest + 1, last });
    }
    return highest;
  }

  /** Roughly, the factor on these forces that buckles the shell, and the harmonic. None if it is above `most`. */
  roughBuckle(most: number, last: number, held?: WorstMeridian): { factor: number; harmonic: number } | undefined {
    let lowest: { factor: number; harmonic: number } | undefined;
    for (let n = 0; n <= last; n = Math.max(n + 1, Math.floor(STRIDE.rough * n))) {
      const space = this.spaceOf(n);
      const G = seriesMatrixOf(space, this.stress);
      const K = stiffnessIn(space);
      const sum = new SymmetricMatrix(K.pattern);
      const H = held && seriesMatrixOf(space, held.stress);
      const isClear = (factor: number, B = G): boolean => {
        sum.values.set(K.values);
        return isSumPositive(sum, factor, B);
      };
      // The worst of the held forces may buckle what the real ones do not.
      if (H && isClear(1, H)) K.setSum(1, K, 1, H);
      let factor = lowest?.factor ?? most;
      if (isClear(factor)) continue;
      for (const ratio of RATIOS) {
        while (factor > LEAST_SHARE * most && !isClear(factor / ratio)) factor /= ratio;
      }
      lowest = { factor: factor / RATIOS[RATIOS.length - 1], harmonic: n };
    }
    return lowest;
  }

  private readonly spaceOf = remembered((n: number) => new Space(this.grid, [{ n, sine: false }]));
}

function stiffnessIn(space: Space): SymmetricMatrix {
  return space.families[0].n < FIRST_ALIKE ? pinnedMatrixOf(space) : seriesMatrixOf(space);
}

/** The least factor on these states at which a wall crimps in shear. */
export function crimpingOf(states: PointStates): Crimping | undefined {
  let first: Crimping | undefined;
  for (const [ip, { Ns, Nt, Nst, count }] of states) {
    for (let k = 0; k < count; k++) {
      const factor = crimpingFactor(ip, Ns[k], Nt[k], Nst[k]);
      if (factor < (first?.factor ?? Number.POSITIVE_INFINITY)) first = { factor, segment: ip.segment };
    }
  }
  return first;
}

/** A harmonic at risk outside a series. */
export function leftOutBy(worst: WorstMeridian, { first, last }: HarmonicRange): number | undefined {
  return (
    worst.firstAtRisk({ first: last + 1, last: HIGHEST_HARMONIC }) ?? worst.firstAtRisk({ first: 0, last: first - 1 })
  );
}
