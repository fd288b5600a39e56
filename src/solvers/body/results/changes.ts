/** How much a field has changed since the level before, at a lattice of points in every element, corners included. */

import { fromCell, type NestedElement, toCell } from '../../../fem/regions/nested-mesh.js';
import type { Corner, Corners } from '../model/corners.js';
import { FIRST_STRESS, type Field, latticeOf, TEMPERATURE, WIDTH } from './field.js';
import { cornersNear, zoneAt } from './zones.js';

export interface Kinds {
  displacement: number;
  stress: number;
  temperature: number;
}

export interface Changes {
  /** The peaks outside the zones of all suspect corners. */
  readonly scales: Kinds;
  /** The rest are shares of those. These are the greatest outside the zones, but for displacements, which are so anywhere. */
  readonly greatest: Kinds;
  /** For each element, in the stress outside the zones. */
  readonly ofElements: Float64Array;
  /** In the stress within each zone. */
  readonly ofZones: ReadonlyMap<Corner, number>;
  /** The stress that the upper half of the harmonics adds. */
  readonly lastOctave: number;
}

const DIVISIONS = 4;
/** A stress below this share of the one that heat would give a held body, or a motion below this share of the stress's, is measured against that. */
const FLOOR = 1e-3;

/** The terms' sizes are added, which bounds their sum at any angle. */
export function greatestSum(
  amplitudes: Float64Array,
  others: Float64Array | undefined,
  from: number,
  to: number,
  first = 0,
): number {
  let most = 0;
  for (let k = from; k < to; k++) {
    let sum = 0;
    for (let at = WIDTH * first + k; at < amplitudes.length; at += WIDTH)
      sum += Math.abs(amplitudes[at] - (others ? others[at] : 0));
    if (sum > most) most = sum;
  }
  return most;
}

/** The root of the sum of the terms' squares, which is the peak around the ring of one harmonic, and near it for several. */
export function greatestSize(amplitudes: Float64Array, from: number, to: number): number {
  let most = 0;
  for (let k = from; k < to; k++) {
    let sum = 0;
    for (let at = k; at < amplitudes.length; at += WIDTH) sum += amplitudes[at] * amplitudes[at];
    if (sum > most) most = sum;
  }
  return Math.sqrt(most);
}

/** @param coarse without it, only the scales and the last octave mean anything */
export function changesOf(
  fine: Field,
  coarse: Field | undefined,
  { suspects, kinks }: Corners,
  highest: number,
): Changes {
  const { space, laws, body } = fine.model;
  const near = cornersNear(space, suspects);
  const scales = { displacement: 0, stress: 0, temperature: 0 };
  const greatest = { ...scales };
  const ofElements = new Float64Array(space.elements.length);
  const ofZones = new Map(suspects.map((corner) => [corner, 0]));
  const upper = fine.terms.filter(({ family }) => 2 * family.n <= highest).length;
  let lastOctave = 0;
  for (const [index, element] of space.elements.entries()) {
    // At a slight kink the stress creeps up for ever, by about its angle for each level. That is no part of the design.
    const allowance = Math.max(...body.mesh.cells[element.cell].corners.map((vertex) => kinks.get(vertex) ?? 0));
    const earlier = coarse && samplerOf(coarse, element);
    for (const [k, shapes] of latticeOf(space.degree)(DIVISIONS).entries()) {
      const now = fine.sample(index, shapes);
      const before = earlier?.(k);
      const stress = greatestSize(now, FIRST_STRESS, TEMPERATURE);
      const change = greatestSum(now, before, FIRST_STRESS, TEMPERATURE) - allowance * stress;
      const zone = zoneAt(near[index], fine.place);
      if (zone) ofZones.set(zone, Math.max(ofZones.get(zone) ?? 0, change));
      scales.displacement = Math.max(scales.displacement, greatestSize(now, 0, FIRST_STRESS));
      greatest.displacement = Math.max(greatest.displacement, greatestSum(now, before, 0, FIRST_STRESS));
      if (zone) continue;
      ofElements[index] = Math.max(ofElements[index], change);
      scales.stress = Math.max(scales.stress, stress);
      scales.temperature = Math.max(scales.temperature, greatestSize(now, TEMPERATURE, WIDTH));
      greatest.temperature = Math.max(greatest.temperature, greatestSum(now, before, TEMPERATURE, WIDTH));
      lastOctave = Math.max(lastOctave, greatestSum(now, undefined, FIRST_STRESS, TEMPERATURE, upper));
    }
    greatest.stress = Math.max(greatest.stress, ofElements[index]);
  }
  const relief = Math.max(...laws.flatMap((law) => [...law.relief].map(Math.abs)));
  const stiffest = Math.max(...laws.map(({ moduli }) => moduli.c11));
  scales.stress = Math.max(scales.stress, FLOOR * relief * scales.temperature);
  scales.displacement = Math.max(scales.displacement, (FLOOR ** 2 * scales.stress * body.mesh.size) / stiffest);
  const share = (kind: keyof Kinds, change: number): number => (scales[kind] > 0 ? change / scales[kind] : 0);
  return {
    scales,
    greatest: {
      displacement: share('displacement', greatest.displacement),
      stress: share('stress', greatest.stress),
      temperature: share('temperature', greatest.temperature),
    },
    ofElements: ofElements.map((change) => share('stress', change)),
    ofZones: new Map([...ofZones].map(([corner, change]) => [corner, share('stress', change)])),
    lastOctave: share('stress', lastOctave),
  };
}

/** A coarser field at the points of a finer element's lattice. */
function samplerOf(coarse: Field, element: NestedElement): (point: number) => Float64Array {
  const { space } = coarse.model;
  const holder = space.holderOf(element);
  const lattice = latticeOf(space.degree)(DIVISIONS);
  if (space.elements[holder] === element) return (point) => coarse.sample(holder, lattice[point]);
  return (point) => {
    const inCell = toCell(element, lattice[point].xi, lattice[point].eta);
    const { xi, eta } = fromCell(space.elements[holder], inCell.xi, inCell.eta);
    return coarse.at({ element: holder, xi, eta });
  };
}
