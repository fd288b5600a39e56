/** The elements that are given one by one: in a Gmsh file, or on TRIA and QUAD cards. */

import type { Card } from '../../../cards/fixed/card.js';
import { Catalogue } from '../../../cards/keyed/catalogue.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import { groupBy } from '../../../collections/collections.js';
import type { Location } from '../../../diagnostics/diagnostic.js';
import { suggest } from '../../../diagnostics/suggest.js';
import type { PlanePoint } from '../../../fem/regions/outline.js';
import type { Material } from '../../../materials/material.js';
import { readMsh } from '../../shared/gmsh/read-msh.js';
import { MESH, QUAD, REGION, TRIA } from '../layouts.js';
import { type Drawing, onAxis } from './drawing.js';

/** Elements that share a node share its object. */
export interface GivenElement {
  readonly id: number;
  readonly at: Location;
  readonly corners: readonly PlanePoint[];
  /** Of the side that leaves each corner. */
  readonly middles: readonly (PlanePoint | undefined)[];
  /** What loads may call its region. The first is the one that tables give. */
  readonly names: readonly string[];
  readonly material: Material;
}

export interface GivenElements {
  readonly elements: readonly GivenElement[];
  readonly lines: ReadonlyMap<string, readonly (readonly PlanePoint[])[]>;
  readonly points: ReadonlyMap<string, readonly PlanePoint[]>;
}

/** By the number of an element's nodes: where the file has its corners, and the middles of its sides. */
const PLACES: Readonly<Record<number, readonly (readonly number[])[]>> = {
  3: [[0, 1, 2], []],
  6: [
    [0, 1, 2],
    [3, 4, 5],
  ],
  4: [[0, 1, 3, 2], []],
  8: [
    [0, 2, 7, 5],
    [1, 4, 6, 3],
  ],
  9: [
    [0, 2, 8, 6],
    [1, 5, 7, 3],
  ],
};

export function readElementCards(
  deck: KeyedDeck,
  { points }: Drawing,
  materials: Catalogue<Material>,
): GivenElements | undefined {
  const ids = new Catalogue<true>('element', deck);
  const cards: Card[] = [...deck.all(TRIA), ...deck.all(QUAD)].sort((a, b) => a.line - b.line);
  const elements = cards.map((card) => {
    ids.define(card, 'id', true);
    const sides = card.layout === TRIA ? [1, 2, 3] : [1, 2, 3, 4];
    const corners = sides.map((k) => points.find(card, `n${k}`));
    const middles = sides.map((k) => points.find(card, `m${k}`));
    const material = materials.find(card, 'material');
    if (card.faulty || !material || !corners.every((corner) => corner !== undefined)) return undefined;
    return {
      id: Number(card.values.id),
      at: card.at(),
      corners,
      middles,
      material,
      names: [String(card.values.region) || material.id],
    };
  });
  return elements.every((element) => element !== undefined)
    ? { elements, lines: new Map(), points: new Map() }
    : undefined;
}

export function readMeshFile(
  deck: KeyedDeck,
  { isPlane }: Drawing,
  materials: Catalogue<Material>,
): GivenElements | undefined {
  const card = deck.one(MESH);
  const usual = card && materials.find(card, 'material');
  const msh = card && readMsh(deck, card.values.file, card.at('file'));
  if (!card || !usual || !msh) return undefined;
  const at = card.at('file');
  const refuse = (message: string, hint: string): undefined => {
    deck.reader.error('bad-mesh-file', `cannot use ${card.values.file}: ${message}`, at, hint);
    return undefined;
  };
  const faces = msh.elements.filter(({ dimension }) => dimension === 2);
  if (faces.some(({ nodes }) => !PLACES[nodes.length]))
    return refuse('its elements are of order 3', 'mesh it at order 1 or 2');
  const places = faces.flatMap(({ nodes }) => nodes.map((node) => msh.nodes.get(node) ?? [0, 0, 0]));
  const size = places.reduce((most, [x, y]) => Math.max(most, Math.abs(x), Math.abs(y)), 0);
  if (places.some(([, , z]) => Math.abs(z - places[0][2]) > 1e-9 * size))
    return refuse('it does not lie in a plane of x and y', 'draw r along x, and z along y');
  // Gmsh's own geometry leaves a node of the axis up to 1e-7 off it.
  const nodes = new Map([...msh.nodes].map(([id, [x, y]]) => [id, { x: isPlane ? x : onAxis(x, 1e4 * size), y }]));
  const nodeOf = (id: number) => nodes.get(id) as PlanePoint;
  const names = [...new Set(faces.flatMap(({ groups }) => groups))];
  const own = new Map<string, Material | undefined>();
  for (const region of deck.sound(REGION)) {
    const name = String(region.values.id);
    own.set(name, materials.find(region, 'material'));
    const refusal = msh.refusals.get(name);
    if (names.includes(name)) continue;
    deck.reader.error(
      refusal?.code ?? 'unknown-id',
      refusal?.message ?? `the mesh has no physical surface ${name}`,
      region.at('id'),
      refusal?.hint ?? suggest(name, names),
    );
  }
  const elements = faces.map(({ id, nodes: numbers, groups }): GivenElement => {
    const [corners, middles] = PLACES[numbers.length].map((list) => list.map((place) => nodeOf(numbers[place])));
    const named = [...own.keys()].find((name) => groups.includes(name));
    const all = [...new Set([named ?? groups[0] ?? 'MESH', ...groups, 'MESH'])];
    return { id, at, corners, middles, names: all, material: own.get(named ?? '') ?? usual };
  });
  const grouped = (dimension: number) =>
    groupBy(
      msh.elements.flatMap((element) =>
        element.dimension === dimension ? element.groups.map((name) => ({ name, nodes: element.nodes })) : [],
      ),
      ({ name }) => name,
    );
  return {
    elements,
    lines: new Map(
      [...grouped(1)].map(([name, lines]) => [
        name,
        lines.map(({ nodes }) => [nodeOf(nodes[0]), nodeOf(nodes[nodes.length - 1])]),
      ]),
    ),
    points: new Map([...grouped(0)].map(([name, points]) => [name, points.map(({ nodes }) => nodeOf(nodes[0]))])),
  };
}
