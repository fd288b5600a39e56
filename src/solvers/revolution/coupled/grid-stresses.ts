import type { Crimping } from '../analyses/crimping.js';
import { imbalanceOf } from '../analyses/static-solver.js';
import type { Grid } from '../assembly/grid.js';
import { hasHeld, heldPart, risingPart } from '../model/load-case.js';
import type { PointStates } from '../stability/sampled-state.js';
import { Sampling } from '../stability/uneven-moduli.js';
import { sumOfModuli } from './block-stiffness.js';
import { LinearStress, linearParts, loadedFamilies } from './linear-stress.js';
import { crimpingOf, WorstMeridian } from './risk.js';
import type { Aligned } from './symmetry.js';

/** The worst meridian is sought among this many angles for each wave, up to the most. */
const ANGLES = { aWave: 8, most: 256 };
const BISECTIONS = 30;

/** The held and the rising stress on one grid, with the loads' harmonics up to some last one. */
export class Stresses {
  readonly rising: LinearStress;
  readonly held: LinearStress | undefined;

  constructor(
    readonly grid: Grid,
    { loadCase, period }: Aligned,
    last: number,
    sense: 1 | -1,
  ) {
    const families = loadedFamilies(grid.shell, loadCase, last);
    const cases = [risingPart(loadCase), ...(hasHeld(loadCase) ? [heldPart(loadCase)] : [])];
    for (const { loads } of cases) imbalanceOf(grid, families, loads);
    const harmonic = families[families.length - 1].n;
    const sampling = new Sampling(period, harmonic, Math.min(ANGLES.most, (ANGLES.aWave * harmonic) / period));
    const [rising, held] = linearParts(grid, families, cases);
    this.rising = new LinearStress(sampling, rising, sense);
    this.held = held && new LinearStress(sampling, held);
  }

  statesAt(factor: number): PointStates {
    return this.rising.statesAt(factor, this.held);
  }

  worstAt(factor: number): WorstMeridian {
    const gradients = sumOfModuli(this.held?.gradients, factor, this.rising.gradients);
    return new WorstMeridian(this.grid, this.statesAt(factor), gradients);
  }

  /** Where the wall first crimps, if it does below this factor. */
  crimpingBelow(most: number): Crimping | undefined {
    const crimpedAt = (factor: number) => {
      const crimping = crimpingOf(this.statesAt(factor));
      return crimping && crimping.factor <= 1 ? crimping.segment : undefined;
    };
    let segment = crimpedAt(most);
    let sound = 0;
    let factor = most;
    for (let i = 0; segment && i < BISECTIONS; i++) {
      const middle = (sound + factor) / 2;
      const crimped = crimpedAt(middle);
      if (crimped) factor = middle;
      else sound = middle;
      segment = crimped ?? segment;
    }
    return segment && { factor, segment };
  }
}
