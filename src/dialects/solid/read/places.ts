/** What the cards mean by the names of edges, points and regions. */

import type { Card } from '../../../cards/fixed/card.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import { suggest } from '../../../diagnostics/suggest.js';
import type { Edge } from '../../../fem/regions/curved-mesh.js';
import type { PlanePoint } from '../../../fem/regions/outline.js';
import type { Drawing, NamedPoint, Section } from './drawing.js';

/** The points of the cards, and then those of the mesh. The points of a group of several are numbered. */
export function allPoints({ points }: Drawing, groups: Section['groupPoints']): NamedPoint[] {
  const own = points.items;
  const ofMesh = [...groups].flatMap(([name, places]) =>
    places.map((place, k) => ({ ...place, id: places.length > 1 ? `${name}.${k + 1}` : name })),
  );
  return [...own, ...ofMesh.filter(({ id }) => own.every((point) => point.id !== id))];
}

export function pointFinder(
  drawing: Drawing,
  groups: Section['groupPoints'],
): (card: Card, field: string) => NamedPoint | undefined {
  const known = new Map(allPoints(drawing, groups).map((point) => [point.id, point]));
  return (card, field) => known.get(String(card.values[field])) ?? drawing.points.find(card, field);
}

export class Places {
  constructor(
    private readonly deck: KeyedDeck,
    private readonly drawing: Drawing,
    readonly section: Section,
  ) {}

  /** Each with a cell to its left. */
  edges(card: Card, field: string, kind = 'edge', others: readonly string[] = []): Edge[] | undefined {
    const { mesh, edges } = this.section;
    const name = String(card.values[field]);
    const found = edges.get(name)?.map(([a, b]): Edge => (mesh.cellLeftOf(a, b) === undefined ? [b, a] : [a, b]));
    if (found) return found;
    const isDrawn = this.drawing.curves.items.some(({ id }) => id === name);
    if (isDrawn) this.deck.reader.error('no-such-edge', `no REGION lists edge ${name}`, card.at(field));
    else this.reportUnknown(card, field, kind, [...edges.keys(), ...others]);
    return undefined;
  }

  points(name: string): readonly PlanePoint[] | undefined {
    const point = this.drawing.points.items.find(({ id }) => id === name);
    return point ? [point] : this.section.groupPoints.get(name);
  }

  regions(card: Card, field: string): readonly number[] | undefined {
    const { regionsByName } = this.section;
    const found = regionsByName.get(String(card.values[field]));
    if (!found) this.reportUnknown(card, field, 'region', [...regionsByName.keys()]);
    return found;
  }

  /** The sides of all the cells of some regions. */
  edgesIn(regions: readonly number[]): Edge[] {
    const { mesh } = this.section;
    const isIn = (a: number, b: number): boolean => regions.includes(mesh.cells[mesh.cellLeftOf(a, b) ?? -1]?.region);
    return [...mesh.edges()].filter(([a, b]) => isIn(a, b) || isIn(b, a));
  }

  private reportUnknown(card: Card, field: string, kind: string, known: readonly string[]): void {
    const name = String(card.values[field]);
    if (!this.deck.incomplete)
      this.deck.reader.error('unknown-id', `there is no ${kind} ${name}`, card.at(field), suggest(name, known));
  }
}
