/**
 * Beams as rows of twenty-node solids, one row a blade. Equations keep each cross-section rigid, but free to warp and to
 * grow with heat, and tie it to translations of the wall alone, since CalculiX stiffens a shell whose rotations are tied.
 */

import { AXES, add, cross, minus, scaled, unit, type Vec, ZERO } from '../../../numerics/space-vectors.js';
import type { Segment } from '../../../solvers/revolution/index.js';
import { block, comment, data } from '../../shared/inp/lines.js';
import { type BeamSection, type Blade, bladesOf } from './blades.js';
import { atArm, following, type Motion } from './motion.js';

/** A cross-section. It turns by `turn` about a point that moves by `shift`, from which `arm` leads to the centroid. */
export interface Station {
  readonly centroid: Vec;
  /** The section's principal axes. Their cross product points along the bar. */
  readonly axes: readonly [Vec, Vec];
  readonly shift: Motion;
  readonly turn: Motion;
  readonly arm: Vec;
  /** It has the temperature of this place. */
  readonly heatedAs: { readonly segment: Segment; readonly s: number };
}

export interface Bar {
  /** Bars of one section share a set of elements. */
  readonly section: BeamSection;
  readonly title: string;
  /** Each element has three, and shares its ends. A ring's last element ends at the first. */
  readonly stations: readonly Station[];
  readonly kind: 'ring' | 'column' | 'rib';
}

/** A station with its blades' nodes, and the mass that Simpson's rule gives it. */
export interface PlacedStation extends Station {
  readonly kind: Bar['kind'];
  readonly nodes: readonly number[];
  readonly mass: number;
}

/** The corners of a blade, and then its mid-sides, which only an element's ends have. */
const OUTLINE = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
  [0, -1],
  [1, 0],
  [0, 1],
  [-1, 0],
];
const CORNERS = 4;
/** An element's number and this many of its nodes fill a line. */
const FIRST_LINE = 15;

export class Bars {
  readonly stations: PlacedStation[] = [];
  readonly equations: string[] = [];
  private readonly nodes: string[] = [];
  private readonly parts: string[] = [];
  private readonly materials = new Map<BeamSection, string[]>();
  private readonly elements: string[] = [];
  private orientations = 0;

  /** @param size a length typical of the shell */
  constructor(
    private lastNode: number,
    private lastElement: number,
    private readonly size: number,
  ) {}

  /** New unknowns, up to three, each of which moves or turns something by one of these vectors. */
  freedoms(vectors: readonly Vec[]): Motion {
    const node = this.nodeAt(ZERO);
    return vectors.map((vector, freedom) => ({ node, freedom, vector }));
  }

  add({ section, title, stations, kind }: Bar): void {
    const blades = bladesOf(section, this.size);
    const names = this.materials.get(section) ?? this.addMaterials(section, blades, title);
    const nodes = stations.map((station, i) => this.place(station, blades, i % 2 === 0 ? OUTLINE.length : CORNERS));
    const masses = stations.map(() => 0);
    let sets: string[] = [];
    for (let i = 0; i + 1 < stations.length; i += 2) {
      const trio = [i, i + 1, (i + 2) % stations.length];
      if (i === 0 || kind === 'rib') sets = this.addSets(names, kind === 'ring' ? undefined : stations[i + 1]);
      for (const [k, set] of sets.entries()) {
        const [start, middle, end] = trio.map((at) => nodes[at][k]);
        const corners = [...start.slice(0, CORNERS), ...end.slice(0, CORNERS)];
        const all = [...corners, ...start.slice(CORNERS), ...end.slice(CORNERS), ...middle];
        this.elements.push(`*ELEMENT, TYPE=C3D20R, ELSET=${set}`);
        this.elements.push(`${data(++this.lastElement, ...all.slice(0, FIRST_LINE))},`, data(...all.slice(FIRST_LINE)));
      }
      const halves = [0, 2].map((end) => Math.hypot(...minus(stations[trio[end]].centroid, stations[i + 1].centroid)));
      for (const [j, at] of trio.entries())
        masses[at] += (section.mass * (halves[0] + halves[1]) * (j === 1 ? 4 : 1)) / 6;
    }
    for (const [i, station] of stations.entries())
      this.stations.push({ ...station, kind, nodes: nodes[i].flat(), mass: masses[i] });
  }

  /** @param firstElement the number of the first of the bars' elements */
  lines(firstElement: number): string[] {
    if (this.stations.length === 0) return [];
    const all = ['*ELSET, ELSET=EALL, GENERATE', data(firstElement, this.lastElement)];
    return [...block('*NODE, NSET=NBARS', this.nodes), ...this.elements, ...all, ...this.parts];
  }

  private nodeAt(position: Vec): number {
    this.nodes.push(data(++this.lastNode, ...position));
    return this.lastNode;
  }

  /** By blade: its nodes. */
  private place({ centroid, axes, shift, turn, arm }: Station, blades: readonly Blade[], count: number): number[][] {
    const along = cross(axes[0], axes[1]);
    const [growth, ...warps] = this.freedoms(AXES);
    return blades.map(({ sides }, k) =>
      OUTLINE.slice(0, count).map(([x, y]) => {
        const offset = add(scaled(axes[0], (x * sides[0]) / 2), axes[1], (y * sides[1]) / 2);
        const reach = add(arm, offset);
        const node = this.nodeAt(add(centroid, offset));
        const own = [
          { ...growth, vector: reach },
          { ...warps[k], vector: scaled(along, x * y) },
        ];
        this.equations.push(...following(node, [...atArm(shift, turn, reach), ...own]));
        return node;
      }),
    );
  }

  private addMaterials(section: BeamSection, blades: readonly Blade[], title: string): string[] {
    const names = blades.map((_, k) => `BAR${this.materials.size + 1}BLADE${k + 1}`);
    this.materials.set(section, names);
    this.parts.push(comment(title));
    for (const [k, { E, G, density }] of blades.entries()) {
      // Direction 2 lies along the bar.
      this.parts.push(`*MATERIAL, NAME=${names[k]}`, '*ELASTIC, TYPE=ENGINEERING CONSTANTS');
      this.parts.push(data(E, E, E, 0, 0, 0, G, E / 2), data(G));
      this.parts.push('*DENSITY', data(density), '*EXPANSION', data(section.expansion));
    }
    return names;
  }

  /** @param station gives the axes; without it they are cylindrical */
  private addSets(materials: readonly string[], station?: Station): string[] {
    const name = `AXES${++this.orientations}`;
    if (station) {
      const along = unit(cross(station.axes[0], station.axes[1]));
      this.parts.push(`*ORIENTATION, NAME=${name}`, data(...station.axes[0], ...along));
    } else this.parts.push(`*ORIENTATION, NAME=${name}, SYSTEM=CYLINDRICAL`, data(0, 0, 0, 0, 0, 1));
    return materials.map((material) => {
      const set = `${material}${name}`;
      this.parts.push(`*SOLID SECTION, ELSET=${set}, MATERIAL=${material}, ORIENTATION=${name}`);
      return set;
    });
  }
}
