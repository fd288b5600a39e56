import { addAt, distance, norm, unit, type Vec, weighted } from '../../../numerics/space-vectors.js';
import { edgeShares } from '../assembly/loading.js';
import { liquidsOf, type Wetting } from '../liquid/bodies.js';
import type { Mirror } from '../mesh/finish.js';
import type { Mesh } from '../mesh/mesh.js';
import type { Loads } from '../model/shell.js';
import { axesOfStation } from '../results/station-axes.js';
import { isDrilling } from './constraints.js';
import type { Place } from './places.js';
import { wallsAlongSides } from './wall-axes.js';

export interface Wrench {
  readonly force: Vec;
  readonly moment: Vec;
}

export interface LoadDoubts {
  /** True if a moment has a part about the normal of a smooth shell, which most elements cannot take. */
  readonly isDrilling: boolean;
  /** Where the choice among the walls that meet changes the load by more than a tenth. */
  readonly doubtfulStation?: number;
}

/** Gathers the loads on the places of a mesh. */
export class LoadBuilder {
  private readonly nodal: Float64Array;
  private readonly pressures: Float64Array;
  private readonly tractions: Float64Array;
  private temperatures: Float64Array | undefined;
  private readonly wettings: Wetting[] = [];

  constructor(private readonly mesh: Mesh) {
    this.nodal = new Float64Array(6 * mesh.nodeIds.length);
    this.pressures = new Float64Array(mesh.nodeOf.length);
    this.tractions = new Float64Array(3 * mesh.partOf.length);
  }

  /** It rises along a patch from `start` to `end`. */
  addPressure(area: Place, start: number, end = start): void {
    this.press(area, (slot) => start + (end - start) * this.mesh.fractions[slot]);
  }

  /** @param at the pressure at a node of an element */
  addVaryingPressure(area: Place, at: (node: number, element: number) => number): void {
    this.press(area, (slot) => at(this.mesh.nodeOf[slot], this.mesh.elementOf[slot]));
  }

  /** @param at the rise at the mid-surface, and the +n face's less the -n face's, at a node of an element */
  addTemperature({ elements }: Place, at: (node: number, element: number) => readonly [number, number]): void {
    const { starts, nodeOf } = this.mesh;
    this.temperatures ??= new Float64Array(2 * nodeOf.length);
    for (const e of elements) {
      for (let slot = starts[e]; slot < starts[e + 1]; slot++) {
        const [rise, difference] = at(nodeOf[slot], e);
        this.temperatures[2 * slot] += rise;
        this.temperatures[2 * slot + 1] += difference;
      }
    }
  }

  addLiquid(area: Place, level: number, weight: number): void {
    const { positions, nodeOf } = this.mesh;
    this.press(area, (slot) => weight * Math.max(0, level - positions[3 * nodeOf[slot] + 2]));
    this.wettings.push({ level, weight, elements: area.elements });
  }

  addTraction({ elements }: Place, traction: Vec): void {
    for (const e of elements) addAt(this.tractions, e, traction);
  }

  addPointLoad({ nodes }: Place, load: Wrench): LoadDoubts {
    return { isDrilling: nodes.map((node) => this.apply(node, load, 1)).includes(true) };
  }

  /** Per unit length: a part on the axes x, y, z, and a part on the wall's s, t, n. */
  addEdgeLoad(edge: Place, inSpace: Wrench, onWall: Wrench): LoadDoubts {
    const { mesh } = this;
    const loadAt = (station: number): Wrench => {
      const { s, t, n } = axesOfStation(mesh, station);
      const sum = (part: keyof Wrench): Vec => weighted([s, t, n], onWall[part], inSpace[part]);
      return { force: sum('force'), moment: sum('moment') };
    };
    const walls = wallsAlongSides(mesh, edge);
    const drilling = edge.sides.flatMap((side, i) =>
      Array.from(edgeShares(mesh, side), (share, k) => this.apply(side[k], loadAt(walls[i][k][0]), share)),
    );
    const doubtful = walls.flat().find((candidates) => differ(candidates.map(loadAt)));
    return { isDrilling: drilling.includes(true), doubtfulStation: doubtful?.[0] };
  }

  /** @param mirrors the planes of symmetry, which may close a vessel */
  finish(gravity: Vec, pressureFollows: boolean, mirrors: readonly Mirror[]): Loads {
    const { mesh, nodal, pressures, tractions, temperatures, wettings } = this;
    return {
      nodal,
      pressures,
      liquids: liquidsOf(mesh, wettings, mirrors),
      tractions,
      temperatures,
      gravity,
      pressureFollows,
    };
  }

  private press({ elements }: Place, at: (slot: number) => number): void {
    const { starts } = this.mesh;
    for (const e of elements) for (let slot = starts[e]; slot < starts[e + 1]; slot++) this.pressures[slot] += at(slot);
  }

  /** @returns whether the moment drills */
  private apply(node: number, { force, moment }: Wrench, share: number): boolean {
    addAt(this.nodal, 2 * node, force, share);
    addAt(this.nodal, 2 * node + 1, moment, share);
    return isDrilling(this.mesh, node, unit(moment), 0.05);
  }
}

function differ([first, ...others]: readonly Wrench[]): boolean {
  const isOff = (a: Vec, b: Vec): boolean => distance(a, b) > 0.1 * norm(a);
  return others.some(({ force, moment }) => isOff(first.force, force) || isOff(first.moment, moment));
}
