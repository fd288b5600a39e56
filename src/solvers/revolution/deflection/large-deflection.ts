/**
 * Moderate rotations, with the strains of element/second-order.ts; a wall's are written out, for speed. Nothing is
 * dropped from the energy, so it is quartic. A following pressure adds p [(εs + εθ) n - ws t - wθ eθ] for each unit of
 * first area. The terms are sampled around the ring, and what they add to the linear equations is treated as a load
 * (Stricklin, Martinez, Tillerson, Hong and Haisler 1970).
 */

import { type Circle, circleOf } from '../../../fem/fourier/circle.js';
import { meanSquare } from '../../../fem/fourier/family.js';
import type { Space } from '../assembly/space.js';
import { addRowForces, type IntegrationPoint, rowsAt } from '../element/integration-point.js';
import { DRILL, ES, EST, ET, KS, KST, KT, ODD_ROWS, ROWS, UR, UT, UZ, WS, WT } from '../element/rows.js';
import { addStretchForces, stretchRowsAt } from '../element/stretch-rows.js';
import { SurfaceLoading } from '../loads/surface-loading.js';
import type { LoadCase } from '../model/load-case.js';
import { type Batch, batchesOf, DILATION, EFFECTS, PRESSURE, SIGNALS } from './batch.js';
import { type ForceVisitor, MovingLoads } from './moving-loads.js';
import { findRingEffects, putRingForces, putRingState } from './ring-deflection.js';

const PAIR_IS_ODD = [false, false];
const STRAIN_IS_ODD = [false, false, true];

export class LargeDeflection {
  readonly circle: Circle;
  readonly batches: readonly Batch[];
  /** The state that the latest pass found, by integration point, signal and angle, and its largest rotation. */
  readonly samples: Float64Array;
  rotation = 0;
  readonly movingLoads: MovingLoads;
  private readonly loading: SurfaceLoading;
  /** Those that the batches are loaded with. */
  private readonly factors: Float64Array;
  private readonly amplitudes: Float64Array;
  private readonly effects: Float64Array;
  private readonly strains: Float64Array;
  private readonly rows = new Float64Array(ROWS);

  constructor(
    readonly space: Space,
    readonly loadCase: LoadCase,
  ) {
    this.circle = circleOf(space.families);
    ({ batches: this.batches, samples: this.samples } = batchesOf(space, this.circle.angles.length));
    this.loading = new SurfaceLoading(space, loadCase);
    this.factors = new Float64Array(loadCase.loads.length);
    this.movingLoads = new MovingLoads(space, loadCase, this.factors);
    this.strains = new Float64Array(STRAIN_IS_ODD.length * this.circle.angles.length);
    const most = EFFECTS * this.batches.reduce((count, { ips }) => Math.max(count, ips.length), 0);
    this.amplitudes = new Float64Array(most * space.families.length);
    this.effects = new Float64Array(most * this.circle.angles.length);
  }

  addPseudoLoads(u: Float64Array, factors: Float64Array, loads: Float64Array, visit?: ForceVisitor): void {
    const { space, circle, batches, amplitudes, effects } = this;
    this.load(factors);
    this.rotation = 0;
    for (let e = 0; e < batches.length; e++) {
      const batch = batches[e];
      space.gather(batch.element, u);
      this.findLinearState(batch);
      circle.synthesize(batch.stateIsOdd, amplitudes, batch.samples);
      this.findEffects(batch);
      circle.analyse(batch.effectIsOdd, effects, amplitudes);
      this.addForces(batch, visit);
      space.scatter(batch.element, loads);
    }
    this.movingLoads.addForces(u, loads, visit);
  }

  /** Adds the nonlinear strains to each family's rows at one integration point. */
  addStrains({ products }: IntegrationPoint, rows: readonly Float64Array[]): void {
    const { space, circle, amplitudes, effects, strains } = this;
    const width = space.families.length;
    const count = circle.angles.length;
    strains.fill(0);
    for (let i = 0; i < products.length; i++) {
      const { strain, left, right, factor } = products[i];
      for (let f = 0; f < width; f++) {
        amplitudes[f] = rows[f][left];
        amplitudes[width + f] = rows[f][right];
      }
      PAIR_IS_ODD[0] = ODD_ROWS[left];
      PAIR_IS_ODD[1] = ODD_ROWS[right];
      circle.synthesize(PAIR_IS_ODD, amplitudes, effects);
      for (let k = 0; k < count; k++) strains[strain * count + k] += factor * effects[k] * effects[count + k];
    }
    circle.analyse(STRAIN_IS_ODD, strains, amplitudes);
    for (let f = 0; f < width; f++) {
      for (let i = ES; i <= EST; i++) rows[f][i] += amplitudes[i * width + f] / meanSquare(space.families[f]);
    }
  }

  private load(factors: Float64Array): void {
    const { loading, batches } = this;
    const width = this.space.families.length;
    let same = 0;
    while (same < factors.length && factors[same] === this.factors[same]) same++;
    if (same === factors.length) return;
    this.factors.set(factors);
    for (let e = 0; e < batches.length; e++) {
      const { ips, loaded } = batches[e];
      for (let s = 0; s < ips.length; s++) {
        const { rise, difference } = ips[s];
        loading.read(ips[s], factors);
        for (let f = 0, at = SIGNALS * width * s; f < width; f++, at++) {
          for (let i = ES; i <= EST; i++) {
            loaded[at + i * width] = -loading.rise[f] * rise[i] - loading.difference[f] * difference[i];
          }
          loaded[at + PRESSURE * width] = loading.pressure[f];
        }
      }
    }
  }

  private findLinearState({ ips, plain, loaded }: Batch): void {
    const { amplitudes, rows } = this;
    const { families, fields } = this.space;
    const width = families.length;
    for (let s = 0; s < ips.length; s++) {
      const C = ips[s].stiffness;
      for (let f = 0, at = SIGNALS * width * s; f < width; f++, at++) {
        if (ips[s].ring) {
          rowsAt(ips[s], families[f].n, fields[f], rows);
          for (let i = 0; i < SIGNALS; i++) amplitudes[at + i * width] = loaded[at + i * width];
          putRingState(ips[s], rows, amplitudes, at, width);
          continue;
        }
        stretchRowsAt(ips[s], plain[s], families[f].n, fields[f], rows);
        amplitudes[at + ES * width] = loaded[at + ES * width] + C[ES] * rows[ES] + C[ET] * rows[ET];
        amplitudes[at + ET * width] = loaded[at + ET * width] + C[ET] * rows[ES] + C[ROWS * ET + ET] * rows[ET];
        amplitudes[at + EST * width] = loaded[at + EST * width] + C[ROWS * EST + EST] * rows[EST];
        amplitudes[at + WS * width] = rows[WS];
        amplitudes[at + WT * width] = rows[WT];
        amplitudes[at + DRILL * width] = rows[DRILL];
        amplitudes[at + DILATION * width] = rows[ES] + rows[ET];
        amplitudes[at + PRESSURE * width] = loaded[at + PRESSURE * width];
        if (plain[s]) continue;
        for (let i = ES, row = 0; i <= EST; i++, row += ROWS) {
          amplitudes[at + i * width] += C[row + KS] * rows[KS] + C[row + KT] * rows[KT] + C[row + KST] * rows[KST];
        }
      }
    }
  }

  /** Completes the membrane forces in `samples` as well. */
  private findEffects({ ips, samples }: Batch): void {
    const { effects } = this;
    const count = this.circle.angles.length;
    let steepest = 0;
    for (let s = 0; s < ips.length; s++) {
      if (ips[s].ring) {
        steepest = Math.max(steepest, findRingEffects(ips[s], s, samples, effects, count));
        continue;
      }
      const C = ips[s].stiffness;
      for (let k = 0, at = SIGNALS * count * s, to = EFFECTS * count * s; k < count; k++, at++, to++) {
        const ws = samples[at + WS * count];
        const wt = samples[at + WT * count];
        const drill = samples[at + DRILL * count];
        const p = samples[at + PRESSURE * count];
        const es = (ws * ws + drill * drill) / 2;
        const et = (wt * wt + drill * drill) / 2;
        const Ns = samples[at + ES * count] + C[ES] * es + C[ET] * et;
        const Nt = samples[at + ET * count] + C[ET] * es + C[ROWS * ET + ET] * et;
        const Nst = samples[at + EST * count] + C[ROWS * EST + EST] * ws * wt;
        samples[at + ES * count] = Ns;
        samples[at + ET * count] = Nt;
        samples[at + EST * count] = Nst;
        effects[to + ES * count] = es;
        effects[to + ET * count] = et;
        effects[to + EST * count] = ws * wt;
        effects[to + WS * count] = Ns * ws + Nst * wt;
        effects[to + WT * count] = Nt * wt + Nst * ws;
        effects[to + DRILL * count] = (Ns + Nt) * drill;
        effects[to + 6 * count] = p * samples[at + DILATION * count];
        effects[to + 7 * count] = p * ws;
        effects[to + 8 * count] = p * wt;
        if (es + et > steepest) steepest = es + et;
      }
    }
    this.rotation = Math.max(this.rotation, Math.sqrt(2 * steepest));
  }

  private addForces({ ips, plain }: Batch, visit?: ForceVisitor): void {
    const { space, amplitudes: means, rows: forces } = this;
    const width = space.families.length;
    for (let s = 0; s < ips.length; s++) {
      const { stiffness: C, tr, tz } = ips[s];
      for (let f = 0, at = EFFECTS * width * s; f < width; f++, at++) {
        if (ips[s].ring) {
          putRingForces(ips[s], means, at, width, forces);
          addRowForces(ips[s], space.families[f].n, forces, space.forces[f]);
          visit?.(ips[s], space.families[f], forces);
          continue;
        }
        const es = means[at + ES * width];
        const et = means[at + ET * width];
        const est = means[at + EST * width];
        forces[ES] = -C[ES] * es - C[ET] * et;
        forces[ET] = -C[ET] * es - C[ROWS * ET + ET] * et;
        forces[EST] = -C[ROWS * EST + EST] * est;
        forces[WS] = -means[at + WS * width];
        forces[WT] = -means[at + WT * width];
        forces[DRILL] = -means[at + DRILL * width];
        forces[UR] = tz * means[at + 6 * width] - tr * means[at + 7 * width];
        forces[UZ] = -tr * means[at + 6 * width] - tz * means[at + 7 * width];
        forces[UT] = -means[at + 8 * width];
        for (let i = KS; i <= KST && !plain[s]; i++) {
          forces[i] = -(C[i] * es + C[ROWS * ET + i] * et + C[ROWS * EST + i] * est);
        }
        addStretchForces(ips[s], plain[s], space.families[f].n, forces, space.forces[f]);
        visit?.(ips[s], space.families[f], forces);
      }
    }
  }
}
