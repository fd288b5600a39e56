import { AnalysisFailure } from '../../../diagnostics/failure.js';
import type { Family } from '../../../fem/fourier/family.js';
import { Ldlt } from '../../../numerics/sparse/index.js';
import { addMultiple, type Direction, dot, removeParts, scale } from '../../../numerics/vectors.js';
import { matrixOf } from '../assembly/assemble.js';
import { addProduct } from '../assembly/forces.js';
import type { Grid } from '../assembly/grid.js';
import { type FreeMotion, freeMotions, pinnedMatrixOf, pinnedStiffness } from '../assembly/rigid-motions.js';
import { Space } from '../assembly/space.js';
import { addRowForces, type ModuliOf, moduliPlus, type PointModuli } from '../element/integration-point.js';
import { addTranslation } from '../element/make-points.js';
import { ROWS, zeroModuli } from '../element/rows.js';
import { loadVector, meanForces, rigidForces, settlementVector } from '../loads/load-vector.js';
import { inFull, type Load, type LoadCase } from '../model/load-case.js';
import type { Equilibrium } from '../results/recovery.js';

/** Loads on a free body may miss balance by this share, as rounded input does. */
const MOST_IMBALANCE = 1e-3;
const AREA = zeroModuli();
addTranslation(AREA, 1);
const NONE = zeroModuli();

export function mechanismAt(space: Space, unknown: number): AnalysisFailure {
  const { segment } = space.grid.pieces.findLast(({ index }) => space.links[index].free.includes(unknown)) ?? {};
  const { n } = space.families[space.starts.findLastIndex((start) => start <= unknown)];
  const hint = 'a bare frame needs members that resist shear; otherwise look for extreme ratios of stiffness or size';
  return new AnalysisFailure('mechanism', `segment ${segment?.id} can deform without strain in harmonic ${n}`, hint);
}

/** The share of the loads that pushes along a free motion. Fails if that is more than rounded input explains. */
export function imbalanceOf(grid: Grid, families: readonly Family[], loads: readonly Load[]): number {
  const motions = families.flatMap((family) => freeMotions(grid, family.n).map((free) => ({ ...free, family })));
  const shares = motions.map(({ name, body, motion, family }) => {
    let [work, gross] = [0, 0];
    for (const ip of grid.pieces.flatMap(({ segment, ips }) => (body.has(segment) ? ips : []))) {
      const u = motion(ip);
      for (const load of loads) {
        const forces = meanForces(load, ip, family);
        if (!forces) continue;
        const f = rigidForces(forces, ip, family.n).map((force) => ip.weight * force);
        work += f.reduce((sum, force, i) => sum + force * u[i], 0);
        gross += Math.hypot(f[0], f[1], f[2]) * Math.hypot(u[0], u[1], u[2]) + Math.abs(f[3] * u[3]);
      }
    }
    if (Math.abs(work) <= MOST_IMBALANCE * gross) return gross && Math.abs(work) / gross;
    const [{ id }] = body;
    const message = `nothing stops segment ${id}, and what is joined to it, when the loads make it ${name}`;
    throw new AnalysisFailure('mechanism', message, 'FIX a point in that direction, or balance the loads');
  });
  return Math.max(0, ...shares);
}

/**
 * The linear statics of one harmonic, factored once for any number of load cases. A motion that is free is left with a
 * mean of zero over the surface.
 */
export class StaticSolver {
  private readonly space: Space;
  private readonly moduli: ModuliOf;
  private readonly ldlt: Ldlt;
  private readonly free: (Direction & { readonly turns: boolean })[] = [];

  /** @param stiffening what a preload adds to the stiffness */
  constructor(grid: Grid, n: number, stiffening?: PointModuli) {
    this.space = new Space(grid, [{ n, sine: false }]);
    this.moduli = stiffening ? moduliPlus(pinnedStiffness(grid), stiffening) : pinnedStiffness(grid);
    this.ldlt = new Ldlt(this.space.pattern);
    this.ldlt.factor(stiffening ? matrixOf(this.space, this.moduli) : pinnedMatrixOf(this.space));
    if (this.ldlt.freeUnknowns.length > 0) throw mechanismAt(this.space, this.ldlt.freeUnknowns[0]);
    for (const motion of freeMotions(grid, n)) this.addFreeMotion(motion);
  }

  solve(family: Family, loadCase: LoadCase): Equilibrium {
    const { loads } = loadCase;
    const { grid } = this.space;
    const space = family.sine ? new Space(grid, [family]) : this.space;
    const [u, forces] = [settlementVector(space, loads), loadVector(space, loads)];
    this.relieve(forces);
    const residual = this.balance(u, forces);
    this.centre(u, true);
    return { space, u, residual, loadCase, factors: inFull(loadCase) };
  }

  /** Spreads what little the loads are out of balance over the surface. */
  relieve(forces: Float64Array): void {
    for (const { vector, image } of this.free) addMultiple(forces, -dot(forces, vector), image);
  }

  centre(u: Float64Array, turnsToo: boolean): void {
    const motions = this.free.filter(({ turns }) => turnsToo || !turns);
    removeParts(u, motions);
  }

  /** Solves for the free part of u, refining it against a residual that is taken through the strains. */
  private balance(u: Float64Array, forces: Float64Array): Float64Array {
    const { space, ldlt } = this;
    const sizeOf = (x: Float64Array): number => space.reach.reduce((sum, reach, i) => sum + Math.abs(reach * x[i]), 0);
    const residual = forces.slice();
    if (u.some((value) => value !== 0)) addProduct(space, this.moduli, -1, u, residual);
    let first = 0;
    for (let pass = 0, previous = Number.POSITIVE_INFINITY; ; pass++) {
      const correction = residual.slice(0, space.size);
      ldlt.solve(correction);
      first ||= dot(correction, residual);
      const size = sizeOf(correction);
      if (size <= 1e-11 * sizeOf(u) && pass > 0) return residual;
      if (!(size < previous / 2) || pass === 20) {
        if (size <= 1e-6 * sizeOf(u) || Math.abs(dot(correction, residual)) <= 1e-12 * first) return residual;
        const hint = 'look for a wall far thinner, or a segment far shorter or stiffer, than the rest';
        throw new AnalysisFailure('ill-conditioned', `round-off swamps harmonic ${space.families[0].n}`, hint);
      }
      addMultiple(u.subarray(0, space.size), 1, correction);
      residual.set(forces);
      addProduct(space, this.moduli, -1, u, residual);
      previous = size;
    }
  }

  /** A push on the pin alone moves the body rigidly. */
  private addFreeMotion({ pin, turns }: FreeMotion): void {
    const { space } = this;
    const [vector, image, forces] = [space.vector(), space.vector(), space.vector()];
    const push = new Float64Array(ROWS).fill(pin.stiffness, pin.row, pin.row + 1);
    addRowForces(pin.ip, space.families[0].n, push, space.forces[0]);
    space.scatter(space.grid.locate(pin.ip).element, forces);
    this.balance(vector, forces);
    removeParts(vector, this.free);
    addProduct(space, ({ wall }) => (wall ? AREA : NONE), 1, vector, image);
    const length = Math.sqrt(dot(vector, image));
    scale(vector, 1 / length);
    scale(image, 1 / length);
    this.free.push({ vector, image, turns });
  }
}
