/** The stresses and plastic strains in the fibres of a yielding section, from one of its answers. */

import { WallStresses } from '../../../materials/equivalent-stress.js';
import { FIBRE_HISTORY, PLANE_HISTORY } from '../../../materials/plasticity/von-mises.js';
import {
  fibreStrain,
  greatestPlasticStrain,
  type YieldingLayer,
  type YieldingSection,
} from '../../../materials/plasticity/yielding-section.js';
import { anglesOfMembers } from '../../../materials/plasticity/yielding-wall.js';
import type { SectionTrial } from '../../../materials/section-response.js';
import type { Wall } from '../../../materials/wall.js';
import type { Place } from '../model/structure.js';
import { Q, QUANTITIES } from './quantities.js';
import { type Reading, readTerms } from './readings.js';
import { fibresAt } from './stresses.js';

/**
 * A record has slots: one for each of `fibresAt`, one for the membrane stress of each layer, and one for the whole
 * section. A slot has the three terms of a `Reading`, and then the equivalent plastic strain. The last has the greatest
 * plastic strain, and in its first term the share of the section that has yielded.
 */
export const SLOT = 4;
export const PLASTIC = 3;

export function slotCount({ segment: { section } }: Place): number {
  return 3 * (section.layers.length + section.members.length) + 1;
}

const causes = new Float64Array(QUANTITIES.length);

export class WallGauge {
  private readonly readings: readonly Reading[];

  constructor(
    private readonly place: Place,
    wall: Wall,
    private readonly section: YieldingSection,
  ) {
    const membrane = new WallStresses(wall.plies).unitStresses('membrane');
    this.readings = [
      ...fibresAt(place).map(({ reading }) => reading),
      ...membrane.map((terms): Reading => ({ first: Q.es, terms, norm: 'von_mises' })),
    ];
  }

  /** The elastic stresses, less what the plastic strains relieve. */
  read(trial: SectionTrial, record: Float64Array): void {
    const { readings, section } = this;
    causes.set(trial.strains, Q.es);
    causes[Q.rise] = trial.rise;
    causes[Q.difference] = trial.difference;
    for (const [slot, reading] of readings.entries()) readTerms(reading, causes, 1, record.subarray(SLOT * slot));
    this.relieveLayers(trial.history, record);
    this.relieveMembers(trial.history, record);
    record[SLOT * readings.length] = yieldedShare(section, trial.history);
    record[SLOT * readings.length + PLASTIC] = greatestPlasticStrain(trial.history);
  }

  private relieveLayers(history: Float64Array, record: Float64Array): void {
    const { layers, starts } = this.section;
    const firstMembrane = fibresAt(this.place).length;
    const relieve = ({ ply }: YieldingLayer, slot: number, at: number, share: number): void => {
      for (let a = 0; a < 3; a++) {
        for (let b = 0; b < 3; b++) record[SLOT * slot + a] -= share * ply.Q[3 * a + b] * history[at + b];
      }
      record[SLOT * slot + PLASTIC] += share * history[at + PLASTIC];
    };
    for (const [i, layer] of layers.entries()) {
      relieve(layer, 2 * layer.index, starts[i], 1);
      relieve(layer, 2 * layer.index + 1, starts[i + 1] - PLANE_HISTORY, 1);
      // Layers of one material have one membrane stress, however the wall is divided.
      const alike = layers.filter(({ law }) => law === layer.law);
      const share = depthOfLayers([layer]) / depthOfLayers(alike);
      for (const other of alike) {
        for (const [point, own] of layer.rule.shares.entries()) {
          relieve(other, firstMembrane + other.index, starts[i] + PLANE_HISTORY * point, share * own);
        }
      }
    }
  }

  private relieveMembers(history: Float64Array, record: Float64Array): void {
    const { layers, members } = this.place.segment.section;
    const rows = members.map((family) => (family.material.hardening ? anglesOfMembers(family).length : 0));
    const length = this.section.fibres.length / rows.reduce((sum, count) => sum + count, 0);
    let first = 0;
    for (const [family, count] of rows.entries()) {
      const E = members[family].material.E1;
      for (let sense = 0; sense < count; sense++, first += length) {
        for (const [i, fibre] of [length >> 1, 0, length - 1].entries()) {
          const slot = SLOT * (2 * layers.length + 3 * family + i);
          const at = this.section.fibreStart(first + fibre);
          record[slot] -= (E * history[at]) / count;
          if (count > 1) record[slot + 1] -= ((sense === 0 ? E : -E) * history[at]) / count;
          record[slot + PLASTIC] = Math.max(record[slot + PLASTIC], history[at + 1]);
        }
      }
    }
  }
}

function depthOfLayers(layers: readonly YieldingLayer[]): number {
  return layers.reduce((sum, { ply }) => sum + ply.top - ply.bottom, 0);
}

/** Of the area that can yield. */
function yieldedShare({ layers, fibres, starts }: YieldingSection, history: Float64Array): number {
  let whole = depthOfLayers(layers);
  let yielded = 0;
  for (const [i, layer] of layers.entries()) {
    for (const [point, share] of layer.rule.shares.entries()) {
      if (history[starts[i] + PLANE_HISTORY * point + PLASTIC] > 0) yielded += share * depthOfLayers([layer]);
    }
  }
  for (const [i, { area }] of fibres.entries()) {
    whole += area;
    if (history[starts[layers.length] + FIBRE_HISTORY * i + 1] > 0) yielded += area;
  }
  return yielded / whole;
}

/** A ring at one angle. */
export interface RingReading {
  /** The largest size of a fibre's stress, and the greatest compression, as a positive number. */
  readonly stress: number;
  readonly compression: number;
  /** The greatest and the least of the fibres'. */
  readonly plasticStrain: number;
  readonly leastPlasticStrain: number;
  readonly yieldedShare: number;
}

export function readRing(section: YieldingSection, trial: SectionTrial): RingReading {
  const { history } = trial;
  const stresses = section.fibres.map(
    (fibre, i) => fibre.law.E * (fibreStrain(fibre, trial) - history[section.fibreStart(i)]),
  );
  return {
    stress: Math.max(...stresses.map(Math.abs)),
    compression: Math.max(0, -Math.min(...stresses)),
    plasticStrain: greatestPlasticStrain(history),
    leastPlasticStrain: Math.min(...stresses.map((_, i) => history[section.fibreStart(i) + 1])),
    yieldedShare: yieldedShare(section, history),
  };
}
