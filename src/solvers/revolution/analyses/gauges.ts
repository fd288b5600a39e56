/** The forces in supports and rings, from either method of statics. */

import type { ArcSupports, Point, Ring, Shell } from '../model/structure.js';
import { memberForcesOf } from '../results/member-forces.js';
import {
  added,
  bedResultant,
  deflectionResultant,
  loadResultant,
  reactionAt,
  resultantOf,
  ringAround,
  ringForces,
  ringTerms,
  type Term,
} from '../results/reactions.js';
import type { Equilibrium, State } from '../results/recovery.js';
import { RingSection } from '../results/ring-stress.js';
import type { Swing } from '../results/swing.js';
import { highest } from './harmonics.js';
import type { Statics } from './statics.js';

/** Reads the forces from a method's solution. */
export interface Gauges<Part> {
  reactionAt(parts: readonly Part[], point: Point): Term[];
  ringForces(parts: readonly Part[], ring: Ring, angles: readonly number[]): number[][];
  loadResultant(parts: readonly Part[]): number[];
  bedResultant(parts: readonly Part[]): number[];
  deflectionResultant?(part: Part): number[];
  /** Of the discrete supports at a point: their total forces and moments, and at one angle the mean over a support. */
  supportResultant?(parts: readonly Part[], point: Point): number[];
  supportsAround?(parts: readonly Part[], point: Point, theta: number): number[];
  supportForces?(parts: readonly Part[]): ReadonlyMap<ArcSupports, Float64Array>;
  /** Those that read a spectrum's modes, if the elements' own do not serve. */
  ofModes?(): Gauges<Equilibrium>;
  memberForces?(parts: readonly Part[]): Float64Array;
}

export function elementGauges(nonlinear: boolean): Gauges<Equilibrium> {
  const linear = { reactionAt, ringForces, loadResultant, bedResultant, memberForces: memberForcesOf };
  return nonlinear ? { ...linear, deflectionResultant } : linear;
}

export function heldPoints(shell: Shell): Point[] {
  const { settled } = shell.loadDemand;
  const holders = [
    ...shell.supports,
    ...shell.arcSupports,
    ...shell.springs,
    ...settled,
    ...(shell.footing ? [shell.footing] : []),
  ];
  return shell.points.filter((point) => holders.some((holder) => holder.point === point));
}

/** Total forces and moments about the origin, by source, and their sum. */
export function balanceOf<Part>(shell: Shell, parts: readonly Part[], gauges: Gauges<Part>): Map<string, number[]> {
  const sources = new Map([['loads', gauges.loadResultant(parts)]]);
  if (gauges.deflectionResultant) sources.set('deflection', gauges.deflectionResultant(parts[0]));
  for (const point of heldPoints(shell)) {
    const smooth = resultantOf(gauges.reactionAt(parts, point), point);
    sources.set(
      `point ${point.id}`,
      gauges.supportResultant ? added([smooth, gauges.supportResultant(parts, point)]) : smooth,
    );
  }
  if (shell.beds.length > 0) sources.set('beds', gauges.bedResultant(parts));
  const sum = [...sources.values()].reduce((total, own) => total.map((value, i) => value + own[i]));
  return sources.set('sum', sum);
}

/** The greatest stresses around a ring of an elastic state. */
export function stateRingPeak(state: State, ring: Ring): ReturnType<RingSection['peak']> {
  const { grid, families } = state.space;
  const terms = ringTerms([state], ring);
  return new RingSection(grid.shell, ring).peak(
    (angles) => ringAround(terms, angles),
    Math.max(...families.map(({ n }) => n)),
  );
}

/** The greatest stresses around a ring, at the last step. */
export function ringPeak<Part>(
  shell: Shell,
  ring: Ring,
  { steps, series }: Pick<Statics<Part>, 'steps' | 'series'>,
  gauges: Gauges<Part>,
  swing?: Swing,
): ReturnType<RingSection['peak']> {
  const forcesAt = (angles: readonly number[]) => gauges.ringForces(steps[steps.length - 1].parts, ring, angles);
  const section = new RingSection(shell, ring);
  const yielded = steps[steps.length - 1].yielded?.();
  const readings = yielded?.rings.get(ring);
  if (yielded && readings?.some(({ plasticStrain }) => plasticStrain > 0)) {
    const torques = forcesAt(yielded.angles).map((forces) => section.stress([0, 0, 0, forces[3]]).mises);
    const stresses = readings.map(({ stress }, k) => Math.hypot(stress, torques[k]));
    const mises = Math.max(...stresses);
    const theta = yielded.angles[stresses.findIndex((stress) => stress >= mises * (1 - 1e-9))];
    return {
      mises,
      certain: mises,
      likely: mises,
      theta,
      compression: Math.max(...readings.map((at) => at.compression)),
    };
  }
  if (!swing) return section.peak(forcesAt, highest(series));
  const ofModes = gauges.ofModes?.() ?? elementGauges(false);
  return section.peak(forcesAt, Math.max(1, highest(series)), (angles) =>
    swing.peaks(({ parts }) => Float64Array.from(ofModes.ringForces(parts, ring, angles).flat())),
  );
}
