/**
 * Pressure on the deformed surface. That of a liquid is its weight times the present depth, so it changes as the wall
 * sinks and as the level moves. The level of a vessel depends on all of its nodes, which is a stiffness of rank one.
 */

import { interpolate } from '../../../fem/cells/cell.js';
import { byCell } from '../../../fem/cells/connectivity.js';
import type { RankOne } from '../../../numerics/sparse/index.js';
import { Frame } from '../geometry/frame.js';
import { Contents, type FreeSurface } from '../liquid/contents.js';
import { Immersion } from '../liquid/immersion.js';
import type { Loads, Shell } from '../model/shell.js';
import type { ElementWork, WorkOf } from './element-work.js';
import type { Pull } from './equations.js';
import type { Freedoms } from './freedoms.js';
import { pressuresOn } from './loading.js';

export class FollowingPressure {
  private readonly framesOf: (element: number) => readonly Frame[];
  /** Of the element in hand. */
  private work: ElementWork;
  private frames: readonly Frame[] = [];
  private readonly current: Float64Array;
  /** At each Gauss point of the element in hand: the pressure, and how fast it grows as the point sinks. */
  private readonly pressures: Float64Array;
  private readonly gradients: Float64Array;
  /** For each wetted element: its liquids, with their weights signed as pressures along n, and its first cell in each. */
  private readonly wetting = new Map<number, { liquid: number; weight: number; first: number }[]>();
  private readonly cells: readonly Immersion[];
  private readonly contents: readonly (Contents | undefined)[];
  private surfaces: readonly (FreeSurface | undefined)[] = [];

  constructor(
    private readonly shell: Shell,
    private readonly loads: Loads,
    private readonly workOf: WorkOf,
  ) {
    const liquids = loads.pressureFollows ? loads.liquids : [];
    const most = Math.max(6, shell.element.cell.nodes.length);
    this.work = workOf(0);
    this.framesOf = byCell(shell.mesh, ({ rule }) => rule.map((shapes) => new Frame(shapes)));
    this.current = new Float64Array(6 * most);
    this.pressures = new Float64Array(most);
    this.gradients = new Float64Array(most);
    this.contents = liquids.map(({ vessel, ...liquid }) => vessel && new Contents(shell.mesh, { ...liquid, vessel }));
    this.cells = liquids.map(({ faces }) => new Immersion(shell.mesh, faces));
    liquids.forEach(({ faces, weight }, liquid) => {
      for (const [i, { element, sense }] of faces.entries()) {
        const wetting = { liquid, weight: sense * weight, first: this.cells[liquid].firsts[i] };
        this.wetting.set(element, [...(this.wetting.get(element) ?? []), wetting]);
      }
    });
  }

  /** Finds the level in each vessel. False if one can no longer hold its liquid. */
  settle(motion: Float64Array): boolean {
    this.surfaces = this.contents.map((contents) => contents?.freeSurface(motion));
    return this.surfaces.every((surface) => !surface || Number.isFinite(surface.level));
  }

  actsOn(element: number): boolean {
    return (
      this.loads.pressureFollows &&
      (this.wetting.has(element) || pressuresOn(this.shell, this.loads, element) !== undefined)
    );
  }

  /**
   * Takes the element that its work has in hand.
   * @param moved 1 to take it as it has moved, 0 to take it at rest
   */
  place(element: number, moved: number): void {
    this.work = this.workOf(element);
    this.frames = this.framesOf(element);
    const { shape, configuration, size } = this.work;
    const atRest = pressuresOn(this.shell, this.loads, element);
    for (let k = 0; k < size; k++) this.current[k] = shape.rest[k] + moved * configuration.motion[k];
    for (let p = 0; p < this.frames.length; p++) {
      const { N } = shape.rule[p];
      this.frames[p].span(this.current);
      this.pressures[p] = atRest ? interpolate(N, atRest) : 0;
      this.gradients[p] = 0;
      const wetting = this.wetting.get(element);
      if (!wetting) continue;
      let rise = 0;
      for (let a = 0; a < N.length; a++) rise += N[a] * moved * configuration.motion[6 * a + 2];
      for (const { liquid, weight, first } of wetting) {
        const { level } = this.loads.liquids[liquid];
        const cells = this.cells[liquid];
        const cell = first + p;
        const depth = (this.surfaces[liquid]?.level ?? level) - cells.heights[cell] - rise;
        this.pressures[p] += weight * (cells.head(cell, depth) - cells.head(cell, level - cells.heights[cell]));
        this.gradients[p] += weight * cells.wetShare(cell, depth);
      }
    }
  }

  addForces(factor: number, nodal: Float64Array): void {
    const { shape, nodes } = this.work;
    for (let p = 0; p < this.frames.length; p++) {
      const { N, weight } = shape.rule[p];
      const pressure = factor * this.pressures[p];
      for (let k = 0; k < 3; k++) {
        for (let a = 0; a < N.length; a++)
          nodal[6 * nodes[a] + k] += pressure * weight * N[a] * this.frames[p].normal[k];
      }
    }
  }

  /** The symmetric part at fixed levels, which is the whole once the elements are summed, unless a loaded edge is free. */
  addStiffness(factor: number): void {
    const { shape, K, size } = this.work;
    for (let p = 0; p < this.frames.length; p++) {
      const { N, dXi, dEta, weight } = shape.rule[p];
      const pressure = factor * this.pressures[p];
      const gradient = factor * this.gradients[p];
      const { tangents: g, normal } = this.frames[p];
      for (let a = 0; a < N.length; a++) {
        for (let b = 0; b < N.length; b++) {
          const byEta = (pressure * weight * (N[a] * dEta[b] - N[b] * dEta[a])) / 2;
          const byXi = (pressure * weight * (N[a] * dXi[b] - N[b] * dXi[a])) / 2;
          const byDepth = (gradient * weight * N[a] * N[b]) / 2;
          for (let k = 0; k < 3; k++) {
            const i = (k + 1) % 3;
            const j = (k + 2) % 3;
            const entry = byEta * g[k] - byXi * g[3 + k];
            K[(6 * a + i) * size + 6 * b + j] += entry;
            K[(6 * a + j) * size + 6 * b + i] -= entry;
            K[(6 * a + k) * size + 6 * b + 2] += byDepth * normal[k];
            K[(6 * a + 2) * size + 6 * b + k] += byDepth * normal[k];
          }
        }
      }
    }
  }

  /**
   * The stiffness of the vessels' levels, which fall as the vessels swell.
   * @param pull loses the nodal forces that the prescribed motion causes in this way
   */
  levelStiffness(freedoms: Freedoms, factor: number, pull?: Pull): RankOne[] {
    return this.surfaces.flatMap((surface, liquid) => {
      if (!surface) return [];
      const { area, push, swell } = surface;
      const size = (factor * this.loads.liquids[liquid].weight) / area;
      if (pull) {
        const swelling = swell.reduce((sum, rate, i) => sum + rate * pull.prescribed[i], 0);
        for (let i = 0; i < push.length; i++) pull.forces[i] -= size * swelling * push[i];
      }
      return [{ size, column: freedoms.reduce(push), row: freedoms.reduce(swell) }];
    });
  }
}
