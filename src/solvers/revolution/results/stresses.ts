import { memoised } from '../../../collections/collections.js';
import { extremeFibres, type Fibres } from '../../../materials/fibres.js';
import type { Material } from '../../../materials/material.js';
import { depthOf } from '../../../materials/plasticity/yielding-wall.js';
import type { Members, Section } from '../../../materials/section.js';
import { vonMises } from '../../../materials/stress-measures.js';
import { type Wall, wallAt } from '../../../materials/wall.js';
import type { Place } from '../model/structure.js';
import { geometryAt } from './probe.js';
import { Q, QUANTITIES } from './quantities.js';
import { type Measure, READ_QUANTITIES, type Reading } from './readings.js';

/** A face of a layer, or the centroid or an extreme fibre of a family of members. */
export interface Fibre {
  readonly layer: string;
  readonly face: 'minus' | 'plus' | 'centroid';
  readonly material: Material;
  readonly members?: Members;
  readonly source: Fibres['source'];
  /** Writes σs, σθ, τ and von Mises' stress, from the quantities that stand in `values` from `at` on. */
  stress(values: Float64Array, at: number, result: Float64Array): void;
  /** Turns the three terms of its `reading` into those four. */
  express(result: Float64Array): void;
  /** The last of those. */
  readonly reading: Reading;
}

const SIDES = ['minus', 'plus'] as const;

export function fibresAt(place: Place): readonly Fibre[] {
  return evenFibres.get(place.segment.section) ?? ownFibres(place);
}

/** Several measures of stress may ask for one place in turn. */
const ownFibres = memoised((place: Place): readonly Fibre[] => {
  const { section, curve } = place.segment;
  const wall = wallAt(section, place.s / curve.length, geometryAt(place).r || curve.length);
  const fibres = [
    ...layerFaces(wall, section),
    ...section.members.flatMap((members, index) => memberFibres(wall, members, index)),
  ];
  if (!wall.panel && section.layers.every(({ thickness }) => thickness[0] === thickness[1]))
    evenFibres.set(section, fibres);
  return fibres;
});

/** Of the sections whose fibres are the same everywhere. */
const evenFibres = new WeakMap<Section, readonly Fibre[]>();

/** For a measure: von Mises' stress in some of the fibres of a place. */
export function readingsIn(takes: (fibre: Fibre) => boolean): Measure['at'] {
  const readingsOf = memoised((fibres: readonly Fibre[]) => fibres.filter(takes).map(({ reading }) => reading));
  return (place) => readingsOf(fibresAt(place));
}

/** Where the fibres of `readingsIn` stand among all those of a place. */
export function slotsIn(takes: (fibre: Fibre) => boolean): (place: Place) => number[] {
  return (place) => fibresAt(place).flatMap((fibre, slot) => (takes(fibre) ? slot : []));
}

/** @param termsOf writes the three terms, as `Fibre.stress` does */
function readingOf(norm: Reading['norm'], termsOf: Fibre['stress']): Reading {
  const terms = new Float64Array(3 * READ_QUANTITIES);
  const unit = new Float64Array(QUANTITIES.length);
  const result = new Float64Array(4);
  for (let cause = 0; cause < READ_QUANTITIES; cause++) {
    unit.fill(0)[Q.es + cause] = 1;
    termsOf(unit, 0, result);
    for (let term = 0; term < 3; term++) terms[term * READ_QUANTITIES + cause] = result[term];
  }
  return { first: Q.es, terms, norm };
}

function strain(values: Float64Array, at: number, i: number, height: number): number {
  return values[at + Q.es + i] + height * values[at + Q.ks + i];
}

function temperature({ thickness }: Wall, values: Float64Array, at: number, height: number): number {
  return values[at + Q.rise] + (values[at + Q.difference] * height) / thickness;
}

function addVonMises(result: Float64Array): void {
  result[3] = vonMises(result[0], result[1], result[2]);
}

function layerFaces(wall: Wall, { layers }: Section): Fibre[] {
  return wall.plies.flatMap(({ Q: moduli, thermal, bottom, top }, index) =>
    [bottom, top].map((height, side): Fibre => {
      const stress: Fibre['stress'] = (values, at, result) => {
        for (let i = 0; i < 3; i++) {
          result[i] = -thermal[i] * temperature(wall, values, at, height);
          for (let j = 0; j < 3; j++) result[i] += moduli[3 * i + j] * strain(values, at, j, height);
        }
        addVonMises(result);
      };
      return {
        layer: String(index + 1),
        face: SIDES[side],
        material: layers[index].material,
        source: 'given',
        express: addVonMises,
        stress,
        reading: readingOf('von_mises', stress),
      };
    }),
  );
}

function memberFibres(wall: Wall, members: Members, index: number): Fibre[] {
  const { material, angle, offset, area, lateralInertia, side } = members;
  const [c, s] = [Math.cos(angle), Math.sin(angle)];
  const fibre = (face: Fibre['face'], height: number, source: Fibre['source'], byShear = 0): Fibre => {
    // The stress along a member, from stretching, from shear across it, and from bending in the wall.
    const terms: Fibre['stress'] = (values, at, result) => {
      const stretch = c * c * strain(values, at, 0, height) + s * s * strain(values, at, 1, height);
      result[0] = material.E1 * (stretch - material.alpha1 * temperature(wall, values, at, height));
      result[1] = material.E1 * c * s * strain(values, at, 2, height);
      result[2] = byShear * values[at + Q.est];
    };
    const express: Fibre['express'] = (result) => {
      const direct = result[0];
      const skew = result[1];
      result[3] = Math.abs(direct) + Math.abs(skew) + Math.abs(result[2]);
      result[0] = c * c * direct;
      result[1] = s * s * direct;
      result[2] = c * s * skew;
    };
    const stress: Fibre['stress'] = (values, at, result) => {
      terms(values, at, result);
      express(result);
    };
    return {
      layer: `frame ${index + 1}`,
      face,
      material,
      members,
      source,
      stress,
      express,
      reading: readingOf('sum', terms),
    };
  };
  const depth = depthOf(members, wall);
  const width = extremeFibres([side, side], area, lateralInertia);
  // The posts and hoops of a panel bend in the wall as it shears.
  const byShear = wall.panel?.members.includes(members) ? (wall.panel.moment * width.heights[1]) / lateralInertia : 0;
  const source = byShear > 0 && width.source === 'guessed' ? 'guessed' : depth.source;
  return [
    fibre('centroid', offset, 'given'),
    ...depth.heights.map((height, i) => fibre(SIDES[i], offset + height, source, byShear)),
  ];
}
