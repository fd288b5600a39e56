/**
 * How far a deflected state is from buckling, in every class of harmonics. Its tangent is A + G, where G is the stiffness
 * of its stresses, and A, that of its deflected shape, is positive. So the state is stable exactly while the lowest
 * factor of (A + μ G) x = 0 is above 1, and μ also tells where along the path that will end.
 */

import type { Crimping } from '../analyses/crimping.js';
import type { Request } from '../analyses/refinement.js';
import type { LargeDeflection } from '../deflection/large-deflection.js';
import { addGeometricStiffness } from '../element/tangent-moduli.js';
import { addGradientStiffness } from '../loads/load-gradient.js';
import { shortestWavesOf } from '../stability/envelope.js';
import type { PointStates } from '../stability/sampled-state.js';
import { type AddModuli, UnevenModuli } from '../stability/uneven-moduli.js';
import { deflectedStress } from './deflected-stress.js';
import { addStressStiffness } from './linear-stress.js';
import {
  type CoupledBuckling,
  type CoupledMode,
  longerSeries,
  longestSeries,
  lowestCoupledModes,
  SHARES,
  seriesBeyond,
} from './lowest-modes.js';
import { crimpingOf, leftOutBy, WorstMeridian } from './risk.js';
import { isWavy, type Symmetry } from './symmetry.js';

export interface Margin {
  /** 1/μ: the share of what would buckle this shape that the stresses have reached. 0 if they are far from it. */
  readonly usage: number;
  readonly mode?: CoupledMode;
  readonly crimping?: Crimping;
  readonly states: PointStates;
  readonly rotation: number;
  /** A harmonic outside the series that may be unstable. */
  leftOut(): number | undefined;
}

/** Larger factors on the stresses are not sought. */
const MOST_FACTOR = 4;
/** A longer series can only lower a factor, so one below this needs none to show that the state is unstable. */
const PAST = 0.9;

export class MarginGauge {
  private atRisk = 0;

  /** @param last the harmonic at which the buckles' series ends. It grows as the states need. */
  constructor(
    private readonly symmetry: Symmetry,
    private readonly request: Request,
    public last: number,
    private readonly blocksOf?: CoupledBuckling['blocksOf'],
  ) {}

  /**
   * Of the latest pass.
   * @param guess of the usage
   * @param precision of the usage
   */
  read(large: LargeDeflection, guess: number, precision: number): Margin {
    const { symmetry, request } = this;
    const { grid } = large.space;
    const { states, gradients, sampling } = deflectedStress(large);
    const addShape: AddModuli = (moduli, ip, { Ns, Nt, Nst, pressure }, k) => {
      large.addStiffness(moduli, ip, k);
      addGeometricStiffness(moduli, ip, [-Ns[k], -Nt[k], -Nst[k]], -pressure[k]);
      if (gradients.size > 0) addGradientStiffness(moduli, ip, large.movingLoads.at(ip), -1);
    };
    const held = new UnevenModuli(sampling, states, addShape);
    const rising = new UnevenModuli(sampling, states, addStressStiffness, gradients);
    const crimping = crimpingOf(states);
    const worst = new WorstMeridian(grid, states, gradients);
    const longest = longestSeries(grid);
    const lengthen = (wanted: number): boolean => {
      const before = this.last;
      this.last = request.harmonics?.last ?? Math.max(before, Math.min(wanted, longest));
      return this.last > before;
    };
    if (!request.harmonics && !(crimping && crimping.factor <= 1)) {
      // Rotations can take no more than the curvature's help, so they put at risk only what a flat wall could buckle in.
      const flat = Math.min(longest, Math.ceil(shortestWavesOf(states).harmonic));
      this.atRisk = new WorstMeridian(grid, states, gradients, true).lastAtRisk(worst.lastAtRisk(this.atRisk), flat);
    }
    if (this.atRisk + symmetry.reach > this.last) lengthen(seriesBeyond(this.atRisk, symmetry));
    // The mean of deep waves stiffens each harmonic, and their coupling takes that back, so a buckle is slow to show.
    const floor = isWavy(grid.shell) ? 1 : undefined;
    for (;;) {
      const range = { first: request.harmonics?.first ?? 0, last: this.last };
      const most = Math.min(MOST_FACTOR, crimping?.factor ?? MOST_FACTOR);
      const search = { range, count: 1, tolerance: precision, guess: 1 / Math.max(guess, 1 / most), most, floor };
      const [mode] = lowestCoupledModes({ grid, symmetry, held, rising, blocksOf: this.blocksOf }, search);
      const isShort = mode && mode.tail > (SHARES.series / SHARES.iteration) * precision;
      const isPast = mode && mode.value < PAST && isWavy(grid.shell);
      if (isShort && !isPast && lengthen(longerSeries(this.last, symmetry))) continue;
      const isCut = request.harmonics !== undefined || this.last >= longest;
      return {
        usage: 1 / (mode?.value ?? crimping?.factor ?? Number.POSITIVE_INFINITY),
        mode,
        crimping: mode ? undefined : crimping,
        states,
        rotation: large.rotation,
        leftOut: () => (isCut ? leftOutBy(worst, range) : undefined),
      };
    }
  }
}
