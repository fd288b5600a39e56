import { placeInRow } from '../../../fem/cells/line.js';
import { add, distance, scaled } from '../../../numerics/space-vectors.js';
import type { Draft } from './draft.js';
import { between, type Hole, holeRings, type SurfaceCoordinates } from './hole.js';
import type { Part } from './mesh.js';
import type { Surface, SurfacePoint } from './surfaces.js';

export interface Division {
  readonly count: number;
  /** The last element's width over the first's; with `bothEnds`, the middle one's over an end one's. */
  readonly ratio: number;
  readonly bothEnds: boolean;
}

export interface Patch extends Pick<Part, 'name' | 'section'> {
  readonly surface: Surface;
  readonly s: Division;
  readonly t: Division;
  readonly hole?: Hole;
}

export const EDGE_NAMES = ['S1', 'S2', 'T1', 'T2'] as const;

/** What a patch adds to the draft. A side is the nodes along one side of one element. */
export interface MeshedPatch {
  readonly part: number;
  readonly elements: readonly number[];
  readonly edges: Readonly<Record<(typeof EDGE_NAMES)[number] | 'HOLE', number[][]>>;
  /** By names such as S1T2. A corner that lies in a hole is missing. */
  readonly corners: ReadonlyMap<string, number>;
}

/** Where the elements begin and end, from 0 to 1. */
function gridLines({ count, ratio, bothEnds }: Division): number[] {
  const rank = (i: number): number => (bothEnds ? Math.min(i, count - 1 - i) : i);
  const highest = rank(bothEnds ? count >> 1 : count - 1) || 1;
  const lines = [0];
  for (let i = 0; i < count; i++) lines.push(lines[i] + ratio ** (rank(i) / highest));
  return lines.map((line) => line / lines[count]);
}

/** The lines of nodes, when each division is cut into `split` elements. */
function nodeLines(lines: readonly number[], split: number, order: number): number[] {
  return Array.from({ length: (lines.length - 1) * split * order + 1 }, (_, k) => {
    const place = placeInRow(order, k) / split;
    const i = Math.floor(place);
    return place === i ? lines[i] : lines[i] + (place - i) * (lines[i + 1] - lines[i]);
  });
}

/** @param split into how many parts each division is cut */
export function meshPatch(draft: Draft, patch: Patch, split: number): MeshedPatch {
  const mesher = new Mesher(draft, patch);
  const steps = split * draft.cell.order;
  draft.expect((steps * patch.s.count + 1) * (steps * patch.t.count + 1));
  const [linesS, linesT] = [gridLines(patch.s), gridLines(patch.t)];
  const rings = patch.hole && holeRings(patch.surface, patch.hole, linesS, linesT, split, draft.cell.order);
  const [a, b] = [linesS, linesT].map((lines) => nodeLines(lines, split, draft.cell.order));
  const isOpen = (i: number, j: number): boolean => rings?.covers(i / steps, j / steps) ?? false;
  mesher.addBlock(a.length, b.length, (i, j) => [a[i], b[j]], isOpen);
  if (rings) draft.expect(rings.outward * rings.around);
  if (rings) mesher.addBlock(rings.outward, rings.around, rings.at, () => false, true);
  return mesher;
}

interface GridNode extends SurfacePoint {
  readonly node: number;
  readonly coordinates: SurfaceCoordinates;
  readonly onHole: boolean;
}

class Mesher implements MeshedPatch {
  readonly part: number;
  readonly elements: number[] = [];
  readonly edges: MeshedPatch['edges'] = { S1: [], S2: [], T1: [], T2: [], HOLE: [] };
  readonly corners = new Map<string, number>();
  private readonly surface: Surface;

  constructor(
    private readonly draft: Draft,
    { name, section, surface, hole }: Patch,
  ) {
    this.part = draft.addPart({ name, section, hand: surface.hand, exact: true, hasRings: hole !== undefined });
    this.surface = surface;
  }

  /** A grid of rows × columns nodes, whose indices turn the way of (a, b). */
  addBlock(
    rows: number,
    columns: number,
    coordinatesOf: (i: number, j: number) => SurfaceCoordinates,
    isOpen: (i: number, j: number) => boolean,
    startsOnHole = false,
  ): void {
    const { order } = this.draft.cell;
    const grid = new Array<GridNode | undefined>(rows * columns);
    const nodeAt = (i: number, j: number): GridNode =>
      (grid[i * columns + j] ??= this.addNode(coordinatesOf(i, j), startsOnHole && i === 0));
    for (let j = 0; j < columns - 1; j += order) {
      for (let i = 0; i < rows - 1; i += order) {
        if (isOpen(i, j)) continue;
        const nodes: GridNode[] = [];
        for (let k = 0; k < (order + 1) ** 2; k++) {
          const [fast, slow] = [k % (order + 1), Math.floor(k / (order + 1))];
          nodes.push(this.surface.hand > 0 ? nodeAt(i + fast, j + slow) : nodeAt(i + slow, j + fast));
        }
        this.addElement(nodes);
      }
    }
  }

  private addNode(coordinates: SurfaceCoordinates, onHole: boolean): GridNode {
    const { position, normal, along } = this.surface.at(coordinates[0], coordinates[1]);
    const node = this.draft.addNode(position);
    if (Number.isInteger(coordinates[0]) && Number.isInteger(coordinates[1]))
      this.corners.set(`S${coordinates[0] + 1}T${coordinates[1] + 1}`, node);
    return { position, normal, along, node, coordinates, onHole };
  }

  private addElement(nodes: readonly GridNode[]): void {
    const { draft, edges } = this;
    let bulge = 0;
    for (const side of draft.cell.sides) {
      const [from, to] = [nodes[side[0]], nodes[side[draft.cell.order]]];
      const isOn = (axis: number): boolean =>
        from.coordinates[axis] === to.coordinates[axis] && Number.isInteger(to.coordinates[axis]);
      const axis = [0, 1].findIndex(isOn);
      const edge =
        from.onHole && to.onHole ? 'HOLE' : axis < 0 ? undefined : EDGE_NAMES[2 * axis + to.coordinates[axis]];
      if (edge) edges[edge].push(side.map((k) => nodes[k].node));
      const middle = this.surface.at(...between(from.coordinates, to.coordinates, 0.5)).position;
      bulge = Math.max(bulge, distance(middle, scaled(add(from.position, to.position), 0.5)));
    }
    const numbers = nodes.map(({ node }) => node);
    this.elements.push(draft.addElement(draft.cell, this.part, numbers, 0, bulge));
    for (const node of nodes) draft.addSlot(node, node.coordinates[0]);
  }
}
