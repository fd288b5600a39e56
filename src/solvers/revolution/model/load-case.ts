import { coefficient, type Family } from '../../../fem/fourier/family.js';
import type { Pattern } from '../../../fem/fourier/pattern.js';
import type { History } from './history.js';
import type { Profile } from './profile.js';
import type { Direction, Liquid, Point, Segment } from './structure.js';

/** Components along r, z, θ, the meridian and the normal. */
export type Components = Partial<Readonly<Record<'r' | 'z' | 't' | 's' | 'n', number>>>;

/** A `profile` multiplies its load, place by place along the segment. */
export type Action =
  /** From `start` to `end`, linearly between two arc lengths. */
  | { kind: 'pressure'; segment: Segment; from: number; to: number; start: number; end: number; profile?: Profile }
  | { kind: 'fluid'; segment: Segment; level: number; weight: number; liquid?: Liquid }
  | { kind: 'traction'; segment: Segment; force: Components; profile?: Profile }
  | { kind: 'temperature'; segment: Segment; rise: number; difference: number; profile?: Profile }
  /**
   * Per unit mass, on one segment or on everything. Unless it is weight, it acts on whatever has inertia, and if it is
   * uniform, on liquids too.
   */
  | { kind: 'body'; segment?: Segment; force: Components; isWeight?: boolean; isUniform?: boolean }
  | { kind: 'spin'; speed: number }
  /** Per unit length of circumference, or for `point` per radian. */
  | { kind: 'ring' | 'point'; point: Point; force: Components; moment: number }
  | { kind: 'settlement'; point: Point; direction: Direction; value: number };

/** The pattern multiplies every component. */
export type Load = Readonly<Action> & {
  readonly pattern: Pattern;
  readonly history: History;
  /** Buckling and paths apply it first and in full. Their factor multiplies the other loads. */
  readonly isHeld?: boolean;
};

/** Loads that act together. */
export interface LoadCase {
  readonly loads: readonly Load[];
  /** Whether pressures turn with the wall. */
  readonly pressureFollows: boolean;
}

export const NO_LOADS: LoadCase = { loads: [], pressureFollows: false };

export function hasHeld({ loads }: LoadCase): boolean {
  return loads.some(({ isHeld }) => isHeld);
}

/** The loads that no factor multiplies. */
export function heldPart(loadCase: LoadCase): LoadCase {
  return { ...loadCase, loads: loadCase.loads.filter(({ isHeld }) => isHeld) };
}

/** The loads that a factor multiplies. */
export function risingPart(loadCase: LoadCase): LoadCase {
  return { ...loadCase, loads: loadCase.loads.filter(({ isHeld }) => !isHeld) };
}

/** The same loads, with none of them held. */
export function released(loadCase: LoadCase): LoadCase {
  return { ...loadCase, loads: loadCase.loads.map((load) => (load.isHeld ? { ...load, isHeld: false } : load)) };
}

/** What multiplies each load when the rising ones stand at this factor. */
export function factorsAt({ loads }: LoadCase, factor: number): Float64Array {
  return Float64Array.from(loads, ({ isHeld }) => (isHeld ? 1 : factor));
}

export function profileIn(load: Load): Profile | undefined {
  return 'profile' in load ? load.profile : undefined;
}

/** A factor of 1 for each load. */
export function inFull({ loads }: LoadCase): Float64Array {
  return new Float64Array(loads.length).fill(1);
}

/** Anything that brings harmonics into a series, as a load or an initial velocity does. */
export interface Cause {
  readonly pattern: Pattern;
  /** Whether it acts in the meridian's plane, and whether around the ring. */
  readonly even: boolean;
  readonly odd: boolean;
}

export function excites({ pattern, even, odd }: Cause, family: Family): boolean {
  return (even && coefficient(pattern, family, false) !== 0) || (odd && coefficient(pattern, family, true) !== 0);
}
