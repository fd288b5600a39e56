/**
 * A section with parts that yield: layers in plane stress, and fibres that have one stress along themselves. Its
 * resultants are the elastic ones less what the plastic strains relieve, so only those are summed point by point, and
 * whatever cannot yield stays exact.
 */

import type { Ply } from '../plies.js';
import { SECTION_STRAINS, type SectionResponse, type SectionTrial } from '../section-response.js';
import type { Wall } from '../wall.js';
import type { DepthRule } from './depth-rules.js';
import { FIBRE_HISTORY, PLANE_HISTORY, type VonMises } from './von-mises.js';

export interface YieldingLayer {
  readonly law: VonMises;
  /** Its place among the section's layers. */
  readonly index: number;
  readonly ply: Ply;
  readonly rule: DepthRule;
  /** The thermal strain of a unit rise, and at unit height that of a unit difference between the faces. */
  readonly byRise: number;
  readonly byDifference: number;
}

export interface YieldingFibre {
  readonly law: VonMises;
  /** Its area; in a wall, for a unit of width. */
  readonly area: number;
  /** Its strain for a unit of each of the section's. */
  readonly stretch: readonly number[];
  /** Its thermal strain for a unit rise, and for a unit difference between the faces. */
  readonly byRise: number;
  readonly byDifference: number;
}

/** The history begins with the greatest equivalent plastic strain, which is 0 until something yields. */
const GREATEST = 0;

export class YieldingSection implements SectionResponse {
  readonly historySize: number;
  /** Where the history of each layer's first point begins, and then that of the first fibre. */
  readonly starts: readonly number[];

  constructor(
    readonly elastic: Pick<Wall, 'stiffness' | 'rise' | 'difference'>,
    readonly layers: readonly YieldingLayer[],
    readonly fibres: readonly YieldingFibre[],
  ) {
    let end = GREATEST + 1;
    this.starts = [end, ...layers.map(({ rule }) => (end += PLANE_HISTORY * rule.heights.length))];
    this.historySize = end + FIBRE_HISTORY * fibres.length;
  }

  staysElastic(trial: SectionTrial): boolean {
    const { layers, fibres } = this;
    for (let i = 0; i < layers.length; i++) if (!isLayerWithin(layers[i], trial)) return false;
    for (let i = 0; i < fibres.length; i++) {
      const { E, curve } = fibres[i].law;
      if (!(E * Math.abs(fibreStrain(fibres[i], trial)) <= curve.stresses[0])) return false;
    }
    return true;
  }

  respond(trial: SectionTrial): void {
    const { stiffness, rise, difference } = this.elastic;
    const { strains, resultants, tangent } = trial;
    for (let a = 0, at = 0; a < SECTION_STRAINS; a++) {
      let resultant = -trial.rise * rise[a] - trial.difference * difference[a];
      for (let b = 0; b < SECTION_STRAINS; b++, at++) {
        resultant += stiffness[at] * strains[b];
        tangent[at] = stiffness[at];
      }
      resultants[a] = resultant;
    }
    trial.flows = false;
    for (let i = 0; i < this.layers.length; i++) relieveLayer(this.layers[i], trial, this.starts[i]);
    for (let i = 0; i < this.fibres.length; i++) relieveFibre(this.fibres[i], trial, this.fibreStart(i));
  }

  fibreStart(fibre: number): number {
    return this.starts[this.layers.length] + FIBRE_HISTORY * fibre;
  }
}

/** The greatest equivalent plastic strain of the section whose history begins at `start`. */
export function greatestPlasticStrain(history: Float64Array, start = 0): number {
  return history[start + GREATEST];
}

/** Strain a of a layer at a height, less the thermal strain. */
export function layerStrain(layer: YieldingLayer, trial: SectionTrial, a: number, height: number): number {
  const thermal = a < 2 ? layer.byRise * trial.rise + layer.byDifference * trial.difference * height : 0;
  return trial.strains[a] + height * trial.strains[a + 3] - thermal;
}

/** Less the thermal strain. */
export function fibreStrain({ stretch, byRise, byDifference }: YieldingFibre, trial: SectionTrial): number {
  let strain = -byRise * trial.rise - byDifference * trial.difference;
  for (let a = 0; a < SECTION_STRAINS; a++) strain += stretch[a] * trial.strains[a];
  return strain;
}

function isWithin(layer: YieldingLayer, trial: SectionTrial, z: number): boolean {
  const es = layerStrain(layer, trial, 0, z);
  return layer.law.isWithin(es, layerStrain(layer, trial, 1, z), layerStrain(layer, trial, 2, z));
}

/** An elastic stress is greatest on a face. */
function isLayerWithin(layer: YieldingLayer, trial: SectionTrial): boolean {
  return isWithin(layer, trial, layer.ply.bottom) && isWithin(layer, trial, layer.ply.top);
}

function relieveLayer(layer: YieldingLayer, trial: SectionTrial, start: number): void {
  const { law, ply, rule } = layer;
  const { history, resultants } = trial;
  const { Q, bottom, top } = ply;
  if (history[GREATEST] === 0 && isLayerWithin(layer, trial)) return;
  for (let i = 0, at = start; i < rule.heights.length; i++, at += PLANE_HISTORY) {
    const z = rule.heights[i];
    const depth = rule.shares[i] * (top - bottom);
    const es = layerStrain(layer, trial, 0, z);
    if (law.flowInPlane(es, layerStrain(layer, trial, 1, z), layerStrain(layer, trial, 2, z), history, at)) {
      trial.flows = true;
      history[GREATEST] = Math.max(history[GREATEST], history[at + 3]);
      soften(trial.tangent, law.softening, depth, z);
    }
    if (history[at + 3] === 0) continue;
    for (let a = 0; a < 3; a++) {
      const relief = depth * (Q[3 * a] * history[at] + Q[3 * a + 1] * history[at + 1] + Q[3 * a + 2] * history[at + 2]);
      resultants[a] -= relief;
      resultants[a + 3] -= z * relief;
    }
  }
}

function soften(tangent: Float64Array, softening: Float64Array, depth: number, z: number): void {
  for (let a = 0; a < 3; a++) {
    for (let b = 0, at = SECTION_STRAINS * a; b < 3; b++, at++) {
      const lost = depth * softening[3 * a + b];
      tangent[at] -= lost;
      tangent[at + 3] -= z * lost;
      tangent[at + 3 * SECTION_STRAINS] -= z * lost;
      tangent[at + 3 * SECTION_STRAINS + 3] -= z * z * lost;
    }
  }
}

function relieveFibre(fibre: YieldingFibre, trial: SectionTrial, at: number): void {
  const { law, area, stretch } = fibre;
  const { history, resultants, tangent } = trial;
  const lost = area * law.flowAlong(fibreStrain(fibre, trial), history, at);
  if (history[at + 1] === 0) return;
  history[GREATEST] = Math.max(history[GREATEST], history[at + 1]);
  for (let a = 0; a < SECTION_STRAINS; a++) resultants[a] -= area * law.E * history[at] * stretch[a];
  if (lost === 0) return;
  trial.flows = true;
  for (let a = 0; a < SECTION_STRAINS; a++) {
    for (let b = 0; b < SECTION_STRAINS; b++) tangent[SECTION_STRAINS * a + b] -= lost * stretch[a] * stretch[b];
  }
}
