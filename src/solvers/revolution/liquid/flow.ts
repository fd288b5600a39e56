/**
 * The flow of one harmonic, split as by Morand and Ohayon (1995): φ = G b + Σ ξ ψ. The impulsive part G b answers the
 * flux b of the walls, and vanishes on the surface. Each ψ is a sloshing mode of the rigid tank, with ψᵀHψ = 1. The parts
 * are orthogonal in H, and the surface's energy is Σ ω² (ξ - ψᵀb)² / 2, so each mode is a mass on a spring to the wall.
 */

import { remembered } from '../../../collections/collections.js';
import { lowestModes } from '../../../numerics/eigen/index.js';
import { Ldlt, SymmetricMatrix } from '../../../numerics/sparse/index.js';
import { addMultiple, dot, scale } from '../../../numerics/vectors.js';
import type { CurvePoint } from '../geometry/curve.js';
import { isSealed } from '../model/liquid.js';
import type { Liquid, LiquidSide } from '../model/structure.js';
import { liquidMesh } from './mesh.js';
import { Potential, type Unknowns } from './potential.js';

/** Of each harmonic. In harmonic 1 one more stands for all the rest. */
export const SLOSHING_MODES = 10;
/** The waves that it stands for fall out of step, which damps their sum. This ratio fits 2,500 modes of a cylinder. */
const REST_DAMPING = 0.25;

export interface SloshingMode {
  readonly omega: number;
  readonly damping: number;
  /** Its potential. */
  readonly trace: Float64Array;
}

export function isWetted({ kind }: LiquidSide): boolean {
  return kind === 'wall' || kind === 'floor';
}

/** The outward motion of a side in a unit translation: along z in harmonic 0, and towards θ = 0 in harmonic 1. */
export function translation(n: number): (point: CurvePoint) => number {
  return ({ tr, tz }) => (n === 0 ? -tr : tz);
}

/** The same in a unit tilt about the axis at this height, which carries what lies above it towards θ = 0. */
export function tilt(height: number): (point: CurvePoint) => number {
  return ({ r, z, tr, tz }) => (z - height) * tz + r * tr;
}

export class Flow {
  /** G, by rows. */
  readonly impulsive: readonly Float64Array[];
  readonly modes: readonly SloshingMode[];
  /** The flux of a unit translation of the walls and the floor, in harmonics 0 and 1. */
  readonly carried: Float64Array;

  /** @param hasWaves false for motions so quick that the surface has no pressure */
  constructor(
    readonly potential: Potential,
    readonly n: number,
    hasWaves: boolean,
  ) {
    const { liquid, traceSize } = potential;
    const axis = n > 0 ? (['axis'] as const) : [];
    const held = potential.unknowns([...axis, 'surface'], n === 0 && isSealed(liquid));
    const solve = solverOf(inertiaOf(held, n), held);
    this.impulsive = Array.from({ length: traceSize }, (_, i) => {
      const unit = new Float64Array(traceSize).fill(1, i, i + 1);
      return held.ofTrace[i] < 0 ? unit.fill(0) : traceOf(solve(unit), held);
    });
    this.carried = potential.fluxOf(translation(n), (side) => n <= 1 && isWetted(side));
    this.modes = isSealed(liquid) || !hasWaves ? [] : this.sloshing(potential.unknowns(axis), held, solve);
  }

  /** G b. */
  impulsiveOf(flux: Float64Array, trace: Float64Array = new Float64Array(flux.length)): Float64Array {
    for (let i = 0; i < trace.length; i++) trace[i] = dot(this.impulsive[i], flux);
    return trace;
  }

  private sloshing(free: Unknowns, held: Unknowns, solveHeld: (flux: Float64Array) => Float64Array): SloshingMode[] {
    const { n, carried } = this;
    const { gravity, damping } = this.potential.liquid;
    const H = inertiaOf(free, n);
    // The constant of harmonic 0 is the level itself, and no wave.
    const first = n === 0 ? 1 : 0;
    const { values, vectors } = lowestModes(H, free.surface, first + SLOSHING_MODES);
    const modes = vectors.slice(first).map((vector, k) => {
      scale(vector, 1 / Math.sqrt(values[first + k]));
      return { omega: Math.sqrt(gravity * values[first + k]), damping, trace: traceOf(vector, free) };
    });
    if (n !== 1) return modes;

    // What these modes lack of a tilted surface, as one more, makes slow shaking and the sum of the masses exact.
    const whole = solverOf(H, free)(carried);
    const rest = traceOf(whole, free);
    addMultiple(rest, -1, traceOf(solveHeld(carried), held));
    for (const { trace } of modes) addMultiple(rest, -dot(trace, carried), trace);
    const inertia = dot(rest, carried);
    if (!(inertia > 1e-12 * dot(traceOf(whole, free), carried))) return modes;
    scale(rest, 1 / Math.sqrt(inertia));
    const onSurface = spreadOn(rest, free);
    const weighted = new Float64Array(onSurface.length);
    free.surface.multiply(onSurface, weighted);
    const omega = Math.sqrt(gravity / dot(onSurface, weighted));
    return [...modes, { omega, damping: Math.max(damping, REST_DAMPING), trace: rest }];
  }
}

/** The shape of a sloshing mode's wave, at this arc length of the surface. */
export function waveAt({ potential, modes }: Flow, mode: number, side: LiquidSide, s: number): number {
  const { places, values } = potential.readingAt(side, s);
  return values.reduce((sum, value, k) => sum + value * modes[mode].trace[places[k]], 0);
}

const flows = new WeakMap<
  Liquid,
  (alongWalls: number) => (degree: number) => (n: number) => (hasWaves: boolean) => Flow
>();

/** Flows know nothing of the shell, so all of a liquid's analyses and cases share them. */
export function flowOf(liquid: Liquid, alongWalls: number, degree: number, n: number, hasWaves: boolean): Flow {
  const known =
    flows.get(liquid) ??
    remembered((edges: number) => {
      const mesh = liquidMesh(liquid, edges);
      return remembered((order: number) => {
        const potential = new Potential(liquid, mesh, order);
        return remembered((harmonic: number) => remembered((waves: boolean) => new Flow(potential, harmonic, waves)));
      });
    });
  flows.set(liquid, known);
  return known(alongWalls)(degree)(n)(hasWaves);
}

function inertiaOf({ pattern, inPlane, around }: Unknowns, n: number): SymmetricMatrix {
  const H = new SymmetricMatrix(pattern);
  H.setSum(1, inPlane, n * n, around);
  return H;
}

/** From a flux to the whole potential. */
function solverOf(H: SymmetricMatrix, unknowns: Unknowns): (flux: Float64Array) => Float64Array {
  const ldlt = new Ldlt(H.pattern);
  ldlt.factor(H);
  return (flux) => {
    const potential = spreadOn(flux, unknowns);
    ldlt.solve(potential);
    return potential;
  };
}

function spreadOn(trace: Float64Array, { pattern, ofTrace }: Unknowns): Float64Array {
  const vector = new Float64Array(pattern.size);
  for (let i = 0; i < trace.length; i++) if (ofTrace[i] >= 0) vector[ofTrace[i]] = trace[i];
  return vector;
}

function traceOf(vector: Float64Array, { ofTrace }: Unknowns): Float64Array {
  const trace = new Float64Array(ofTrace.length);
  for (let i = 0; i < trace.length; i++) if (ofTrace[i] >= 0) trace[i] = vector[ofTrace[i]];
  return trace;
}
