/**
 * A model of rings, harmonic by harmonic. In NASTRAN's cosine family the components 1, 3 and 5 go as cos nφ and the
 * others as sin nφ; in its sine family, as sin nφ and -cos nφ. Harmonic 0 has the first three in the one, and torsion in
 * the other. A force is the work of a load on a unit amplitude, round the whole ring.
 */

import { type Family, shapeAt } from '../../../fem/fourier/family.js';
import type { Errors } from '../../../fem/refinement/errors.js';
import type { Cell, Point } from '../read/points.js';
import type { Supports } from '../read/sets.js';

export interface RingCell extends Cell {
  /** Where the harmonics of its stresses are summed, in degrees. */
  readonly angles: readonly number[];
  /** The temperature at which it is free of stress. */
  readonly reference: number;
}

/** Six of each for every point. */
export interface Harmonic extends Supports {
  readonly family: Family;
  readonly forces: Float64Array;
  /** Amplitudes, each to the right of the way from one point to the other. */
  readonly pressures: { readonly from: number; readonly to: number; readonly value: number }[];
  /** The amplitudes of gravity along r, z and φ. */
  readonly acceleration: number[];
  /** True where it only probes what a subcase leaves out. A load that is given by its amplitudes loses nothing. */
  readonly isLeftOut?: boolean;
  /** The square of the speed, in radians. */
  spin: number;
  /** For each element, the amplitude of the rise of temperature at its corners. */
  rises?: readonly (readonly number[])[];
  /** True where each rise counts from its own element's reference. */
  readonly isFromReference?: boolean;
}

/** A POINTAX or a SECTAX. */
export interface Station {
  readonly id: number;
  readonly ring: number;
  /** What a unit amplitude comes to there. */
  share(family: Family, isOdd: boolean): number;
}

export interface Amplitudes {
  readonly displacements: Float64Array;
  readonly reactions: Float64Array;
  /** For each element at its middle: the eight resultants of a shell, or the six stresses of a solid. */
  readonly elements: readonly (readonly number[])[];
  /** As in the cosine family. */
  readonly totals: Readonly<Record<'loads' | 'supports', readonly number[]>>;
  readonly errors?: Errors;
}

export interface RingRoots {
  readonly modes: readonly { readonly value: number; readonly displacements: Float64Array }[];
  readonly errors?: Errors;
}

/** A solver, in the deck's terms. */
export interface Engine {
  /** Of the loaded harmonics of one subcase, each in its turn. */
  statics(harmonics: readonly Harmonic[]): Amplitudes[];
  modes(harmonic: Harmonic, count: number): RingRoots;
  /** @param loaded harmonic 0 of the loads */
  buckling?(harmonic: Harmonic, loaded: Harmonic, count: number): RingRoots;
}

export interface RingModel<Item extends RingCell = RingCell> {
  readonly points: readonly Point[];
  readonly cells: readonly Item[];
  /** Absent without AXIC. */
  readonly lastHarmonic?: number;
  readonly stations: readonly Station[];
  /** By the number of their subcase. */
  readonly harmonics: ReadonlyMap<number, readonly Harmonic[]>;
}

export function isOdd(component: number): boolean {
  return component % 2 === 1;
}

/** The factor on an amplitude at an angle. */
export function shareAt(family: Family, odd: boolean, angle: number): number {
  if (family.n === 0) return odd === family.sine ? 1 : 0;
  const share = shapeAt(family, odd, angle);
  return Math.abs(share) < 1e-13 ? 0 : share;
}

/** Its integral between two angles. */
export function shareBetween(family: Family, odd: boolean, from: number, to: number): number {
  const { n } = family;
  if (n === 0) return (to - from) * shareAt(family, odd, 0);
  const half = Math.sin((n * (to - from)) / 2);
  return Math.abs(half) < 1e-13 ? 0 : ((2 * half) / n) * shareAt(family, odd, (from + to) / 2);
}

export function ringShare({ n }: Family): number {
  return n === 0 ? 2 * Math.PI : Math.PI;
}

/** @param movable the components that the elements have */
export function refuseLostMotions({ points, harmonics }: RingModel, movable: readonly number[]): void {
  const isLost = (value: number, slot: number): boolean => value !== 0 && !movable.includes(slot % 6);
  const slot = [...harmonics.values()]
    .flat()
    .map(({ values }) => values.findIndex(isLost))
    .find((found) => found >= 0);
  if (slot === undefined) return;
  points[Math.floor(slot / 6)].card.error(
    'unsupported',
    `component ${(slot % 6) + 1} of this point cannot be given a motion`,
  );
}

export function isLoaded({ values, forces, pressures, acceleration, spin, rises }: Harmonic): boolean {
  return (
    [values, forces, acceleration, ...(rises ?? [])].some((own) => own.some(Boolean)) ||
    pressures.length > 0 ||
    spin !== 0
  );
}
