/**
 * The plastic limit in one space, with no path: the least of (dissipation - work of the held loads) over the mechanisms
 * on which the other loads do a given work. Each mechanism gives an upper bound, and each set of stresses in balance,
 * scaled back to yield, a lower one. The rounding of the yield cones shrinks until the two meet. Whatever cannot yield,
 * as a spring or a bed, stiffens in step with that, and so ends rigid.
 */

import { remembered } from '../../../collections/collections.js';
import { AnalysisFailure } from '../../../diagnostics/failure.js';
import { type Circle, circleOf } from '../../../fem/fourier/circle.js';
import { SECTION_STRAINS as SIX } from '../../../materials/section-response.js';
import { Ldlt, SymmetricMatrix } from '../../../numerics/sparse/index.js';
import { addMultiple, dot } from '../../../numerics/vectors.js';
import { StaticSolver } from '../analyses/static-solver.js';
import { addPieces, checkRange, uniform } from '../assembly/assemble.js';
import { addProduct } from '../assembly/forces.js';
import { freeMotions, pinnedStiffness } from '../assembly/rigid-motions.js';
import type { Space } from '../assembly/space.js';
import { coupledTangent } from '../deflection/coupled-tangent.js';
import { addRowForces, type IntegrationPoint, type ModuliOf, rowsAt } from '../element/integration-point.js';
import { KS, KT, type Moduli, ODD_ROWS, ROWS, STRAIN_ROWS, zeroModuli } from '../element/rows.js';
import { loadVector } from '../loads/load-vector.js';
import { heldPart, type LoadCase, risingPart } from '../model/load-case.js';
import type { Straining } from './hinges.js';
import { greatestShear, type Moments, type ShearUsage } from './limit-shear.js';
import { YieldCones } from './yield-cones.js';

export interface LimitState {
  readonly space: Space;
  readonly lower: number;
  readonly upper: number;
  readonly mechanism: Float64Array;
  readonly straining: Straining;
  readonly shear: ShearUsage;
}

interface Section {
  readonly cones: YieldCones;
  /** By component and then by angle: of the mechanism, and of a change in it. */
  readonly strains: Float64Array;
  readonly step: Float64Array;
}

const IS_ODD = STRAIN_ROWS.map((row) => ODD_ROWS[row]);
/** The first mechanism is the elastic deflection, at this multiple of first yield. */
const FIRST_STRAIN = 4;
/** The rounding shrinks by this ratio once the stresses pass yield by less than it costs the bounds. */
const SHRINK = 5;
const LEAST_ROUNDING = 1e-9;
const MOST_ITERATIONS = 120;
const MOST_ON_A_ROUNDING = 6;

/**
 * @param precision the gap between the bounds, as a share of them
 * @param heldLimit the limit factor of the held loads by themselves
 */
export function limitState(space: Space, loadCase: LoadCase, precision: number, heldLimit: number): LimitState {
  const body = new RigidPlasticShell(space);
  const [rising, held] = [risingPart, heldPart].map((part) => body.forcesOf(part(loadCase)));
  const u = space.vector();
  let rounding = 1;
  let lower = 0;
  let upper = Number.POSITIVE_INFINITY;
  let elasticShare = 0;
  for (let iteration = 0, onThis = 1; iteration < MOST_ITERATIONS && rounding > LEAST_ROUNDING; iteration++, onThis++) {
    const step = held.slice();
    const rate = rising.slice();
    body.linearize(u, rounding, step);
    for (const vector of [step, rate]) body.solve(vector);
    const factor = iteration === 0 ? FIRST_STRAIN / body.overYield(rate) : -dot(rising, step) / dot(rising, rate);
    if (!Number.isFinite(factor)) break;
    // The held loads' own deflection may do negative work, which the first mechanism must outweigh.
    const lead = iteration === 0 ? Math.max(0, (-2 * dot(rising, step)) / dot(rising, rate)) : 0;
    addMultiple(step, factor + lead, rate);
    addMultiple(u, 1, step);
    const { dissipation, overshoot } = body.advance(step, rounding);
    const work = dot(rising, u);
    const elastic = body.elasticWork(u, rounding);
    elasticShare = elastic / (elastic + dissipation);
    upper = (dissipation + elastic - dot(held, u)) / work;
    const safe = safeFactor(factor + lead, overshoot, heldLimit);
    lower = Math.max(lower, safe);
    if (upper - lower <= precision * upper) break;
    const isSettled = factor - safe <= upper - factor;
    if (!isSettled && onThis < MOST_ON_A_ROUNDING) continue;
    if (upper - factor > (precision * upper) / 2) rounding /= SHRINK;
    onThis = 0;
  }
  if (!(lower > 0 && upper < 2 * lower) || elasticShare > 0.1) throw noLimit(elasticShare, upper);
  return {
    space,
    lower,
    upper: Math.max(lower, upper),
    mechanism: u,
    straining: body.straining(),
    shear: greatestShear(body.moments),
  };
}

/** Stresses that pass yield are scaled back, and mixed with those of the held loads' own limit to keep these whole. */
function safeFactor(factor: number, overshoot: number, heldLimit: number): number {
  if (overshoot <= 1) return factor;
  return (factor * (1 - 1 / heldLimit)) / (overshoot - 1 / heldLimit);
}

/** What cannot yield carries any multiple of the loads. */
export class NoLimit extends AnalysisFailure {}

function noLimit(elasticShare: number, upper: number): AnalysisFailure {
  if (elasticShare <= 0.1 && Number.isFinite(upper)) {
    const hint = 'look for a wall far thinner, or a segment far shorter or stronger, than the rest';
    return new AnalysisFailure('no-convergence', 'the bounds on the plastic limit do not close', hint);
  }
  const message = 'there is no plastic limit: what cannot yield carries any multiple of these loads';
  const hint = 'supports, springs, beds and materials without YIELD never give way';
  return new NoLimit('no-convergence', message, hint);
}

class RigidPlasticShell {
  readonly circle: Circle;
  /** Of the latest iteration. */
  readonly moments = new Map<IntegrationPoint, Moments>();
  private readonly sections = new Map<IntegrationPoint, Section>();
  private readonly elastic: ModuliOf;
  private readonly matrix: SymmetricMatrix;
  private readonly ldlt: Ldlt;
  private readonly rows = new Float64Array(ROWS);
  /** By strain and then by family, and by strain and then by angle. */
  private readonly amplitudes: Float64Array;
  private readonly samples: Float64Array;

  constructor(readonly space: Space) {
    this.circle = circleOf(space.families);
    const count = this.circle.angles.length;
    this.amplitudes = new Float64Array(SIX * space.families.length);
    this.samples = new Float64Array(SIX * count);
    for (const ip of space.grid.elements.flatMap(({ ips }) => ips)) {
      if (!ip.response) continue;
      const cones = new YieldCones(ip.response, count);
      this.sections.set(ip, { cones, strains: this.samples.slice(), step: this.samples.slice() });
    }
    const whole = pinnedStiffness(space.grid);
    const rest = remembered((moduli: Moduli) => {
      const kept = moduli.slice();
      for (const row of STRAIN_ROWS) for (const column of STRAIN_ROWS) kept[ROWS * row + column] = 0;
      return kept;
    });
    this.elastic = (ip, family) => (ip.response ? rest(whole(ip, family)) : whole(ip, family));
    this.matrix = new SymmetricMatrix(space.pattern);
    this.ldlt = new Ldlt(space.pattern, { pivotTolerance: 0 });
  }

  /** What acts on the supports does no work. */
  forcesOf({ loads }: LoadCase): Float64Array {
    const { grid, families, starts, size } = this.space;
    const forces = loadVector(this.space, loads);
    for (const [f, { n }] of families.entries()) {
      if (freeMotions(grid, n).length > 0) new StaticSolver(grid, n).relieve(forces.subarray(starts[f], starts[f + 1]));
    }
    return forces.fill(0, size);
  }

  /** Takes the inner forces from `residual`, and factors the tangent. */
  linearize(u: Float64Array, rounding: number, residual: Float64Array): void {
    const { space, rows, amplitudes, samples, matrix } = this;
    const { families, grid } = space;
    rows.fill(0);
    for (const element of grid.elements) {
      for (const ip of element.ips) {
        const section = this.sections.get(ip);
        if (!section) continue;
        section.cones.linearize(section.strains, rounding, samples);
        this.moments.set(ip, { Ms: this.aroundOf(KS), Mt: this.aroundOf(KT) });
        this.circle.analyse(IS_ODD, samples, amplitudes);
        for (let f = 0; f < families.length; f++) {
          for (let a = 0; a < SIX; a++) rows[STRAIN_ROWS[a]] = -amplitudes[a * families.length + f];
          addRowForces(ip, families[f].n, rows, space.forces[f]);
        }
      }
      space.scatter(element, residual);
    }
    addProduct(space, this.elastic, -1 / rounding, u, residual);
    const stiffened = zeroModuli();
    const elastic = uniform(families, (ip, family) => {
      const moduli = this.elastic(ip, family);
      for (let at = 0; at < moduli.length; at++) stiffened[at] = moduli[at] / rounding;
      return stiffened;
    });
    matrix.clear();
    addPieces(space, matrix, coupledTangent(this, elastic), 'ips', grid.pieces);
    checkRange(matrix);
    this.ldlt.factor(matrix);
  }

  addStiffness(moduli: Moduli, ip: IntegrationPoint, k: number): void {
    const tangents = this.sections.get(ip)?.cones.tangents;
    if (!tangents) return;
    let at = k * SIX * SIX;
    for (const row of STRAIN_ROWS) for (const column of STRAIN_ROWS) moduli[ROWS * row + column] += tangents[at++];
  }

  solve(vector: Float64Array): void {
    this.ldlt.solve(vector.subarray(0, this.space.size));
    vector.fill(0, this.space.size);
  }

  /** The greatest strain of a motion, over that at yield. */
  overYield(motion: Float64Array): number {
    this.readStep(motion);
    let most = 0;
    for (const { cones, step } of this.sections.values()) {
      for (const k of this.circle.angles.keys()) most = Math.max(most, cones.peakStrain(step, k, true));
    }
    return most;
  }

  advance(change: Float64Array, rounding: number): { dissipation: number; overshoot: number } {
    this.readStep(change);
    let dissipation = 0;
    let overshoot = 0;
    for (const [ip, { cones, strains, step }] of this.sections) {
      cones.advance(strains, step, rounding);
      addMultiple(strains, 1, step);
      dissipation += ip.weight * cones.dissipation;
      overshoot = Math.max(overshoot, cones.overshoot);
    }
    return { dissipation, overshoot };
  }

  elasticWork(u: Float64Array, rounding: number): number {
    const forces = this.space.vector();
    addProduct(this.space, this.elastic, 1 / rounding, u, forces);
    return dot(u, forces);
  }

  straining(): Straining {
    const { angles } = this.circle;
    const points = [...this.sections].map(([ip, { cones, strains }]) => {
      const around = Float64Array.from(angles, (_, k) => cones.peakStrain(strains, k));
      return [ip, { around, usage: cones.usage() }] as const;
    });
    return { grid: this.space.grid, angles, points: new Map(points) };
  }

  private aroundOf(row: number): Float64Array {
    const count = this.circle.angles.length;
    const first = STRAIN_ROWS.indexOf(row) * count;
    return this.samples.slice(first, first + count);
  }

  private readStep(motion: Float64Array): void {
    const { space, rows, amplitudes } = this;
    const { families, fields, grid } = space;
    for (const element of grid.elements) {
      space.gather(element, motion);
      for (const ip of element.ips) {
        const section = this.sections.get(ip);
        if (!section) continue;
        for (let f = 0; f < families.length; f++) {
          rowsAt(ip, families[f].n, fields[f], rows);
          for (let a = 0; a < SIX; a++) amplitudes[a * families.length + f] = rows[STRAIN_ROWS[a]];
        }
        this.circle.synthesize(IS_ODD, amplitudes, section.step);
      }
    }
  }
}
