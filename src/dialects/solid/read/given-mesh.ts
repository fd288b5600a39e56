/** From given elements to curved triangles. The elements only say where the body is: they are refined as an outline's are. */

import { Checks } from '../../../cards/fixed/checks.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import { withCommas } from '../../../cards/limits.js';
import { groupBy, remembered } from '../../../collections/collections.js';
import { percent } from '../../../diagnostics/numbers.js';
import {
  type Bulge,
  bulgeOf,
  CurvedMesh,
  type Edge,
  type MeshCell,
  NEARBY,
  undirectedKey,
} from '../../../fem/regions/curved-mesh.js';
import { distanceFrom } from '../../../fem/regions/curves.js';
import { areaWithin, type PlanePoint, twiceArea } from '../../../fem/regions/outline.js';
import { parabolaThrough, roundedLines } from '../../../fem/regions/rounding.js';
import { edgeKey, type Triangle } from '../../../fem/regions/triangulate.js';
import { DEGREE } from '../../shared/cards/materials/read-sections.js';
import { FOLD } from '../layouts.js';
import { type Drawing, type NamedCurve, placeInWords, type Section } from './drawing.js';
import type { GivenElement, GivenElements } from './given-elements.js';

const MOST_TRIANGLES = 100_000;
/** Where a cell's mapping is tested, in its own coordinates. */
const TESTED = [
  [0.02, 0.02],
  [0.96, 0.02],
  [0.02, 0.96],
  [0.5, 0],
  [0.5, 0.5],
  [0, 0.5],
];

interface GivenCell extends MeshCell {
  readonly element: GivenElement;
}

export function sectionOf(
  deck: KeyedDeck,
  drawing: Drawing,
  { elements, lines, points }: GivenElements,
): Section | undefined {
  const refuse = ({ id, at, corners }: GivenElement, words: string, hint?: string): undefined => {
    deck.reader.error('bad-element', `element ${id}, at ${placeInWords(corners[0])}, ${words}`, at, hint);
    return undefined;
  };
  if (elements.reduce((sum, { corners }) => sum + corners.length - 2, 0) > MOST_TRIANGLES) {
    const message = `the mesh has more than ${withCommas(MOST_TRIANGLES)} triangles, a quadrilateral counting as two`;
    deck.reader.error('limit-exceeded', message, elements[0].at, 'a coarse mesh will do: the program refines it');
    return undefined;
  }
  const beyond = drawing.isPlane ? undefined : elements.find(({ corners }) => corners.some(({ x }) => x < 0));
  if (beyond) {
    if (drawing.faults.length === 0)
      deck.reader.error(
        'bad-geometry',
        `element ${beyond.id} has a node with r < 0`,
        beyond.at,
        'for a plane section, add PLANE',
      );
    return undefined;
  }
  const vertices: PlanePoint[] = [];
  const numbers = new Map<PlanePoint, number>();
  const numberOf = remembered((point: PlanePoint) => vertices.push({ x: point.x, y: point.y }) - 1, numbers);
  const kinds = [...groupBy(elements, ({ names, material }) => `${material.id} ${names.join(' ')}`).values()];
  const parabolas = new Map<number, Bulge>();
  const cells = kinds.flatMap((own, region) =>
    own.flatMap((element) =>
      trianglesOf(element, numberOf, parabolas).map((corners): GivenCell => ({ corners, region, element })),
    ),
  );
  const sides = new Set<number>();
  for (const { corners, element } of cells) {
    const [a, b, c] = corners.map((corner) => vertices[corner]);
    if (!(twiceArea(a, b, c) > 0)) return refuse(element, 'is flat or twisted');
    const keys = corners.map((corner, k) => edgeKey(corner, corners[(k + 1) % 3]));
    if (keys.some((key) => sides.has(key))) return refuse(element, 'overlaps its neighbour');
    for (const key of keys) sides.add(key);
  }
  const straight = new CurvedMesh(vertices, cells, new Map());
  const regionLeftOf = (a: number, b: number): number | undefined => cells[straight.cellLeftOf(a, b) ?? -1]?.region;
  const borders = [...straight.edges()].filter(([a, b]) => regionLeftOf(a, b) !== regionLeftOf(b, a));
  const bulges = roundedLines(vertices, borders, parabolas, readFold(deck));
  const edges = new Map<string, Edge[]>();
  for (const [name, own] of lines) {
    const pairs = own.map(([a, b]): Edge => [numbers.get(a) ?? -1, numbers.get(b) ?? -1]);
    if (pairs.every(([a, b]) => isSide(straight, a, b))) edges.set(name, pairs);
  }
  for (const edge of drawing.curves.items) {
    new Checks(deck, edge.card, 'duplicate-id').that(
      !lines.has(edge.id),
      'id',
      `the mesh has a physical curve ${edge.id} too`,
    );
    edges.set(edge.id, sidesAlong(deck, straight, edge, bulges));
  }
  const mesh = new CurvedMesh(vertices, cells, bulges);
  const folded = cells.find((_, cell) => TESTED.some(([xi, eta]) => !(mesh.map(cell, xi, eta).jacobian > 0)));
  if (folded) return refuse(folded.element, 'is folded over by its curved side', 'mesh the curve more finely');
  warnOfSeams(
    deck,
    mesh,
    borders.filter(([a, b]) => mesh.cellLeftOf(b, a) === undefined),
    elements[0],
  );
  const named = kinds.flatMap(([{ names }], region) => names.map((name) => ({ name, region })));
  return {
    mesh,
    edges,
    regions: kinds.map(([{ names, material, at }]) => ({ id: names[0], material, at })),
    regionsByName: new Map(
      [...groupBy(named, ({ name }) => name)].map(([name, own]) => [name, own.map(({ region }) => region)]),
    ),
    groupPoints: points,
  };
}

function readFold(deck: KeyedDeck): number {
  const card = deck.one(FOLD);
  const isSound = card && new Checks(deck, card).within('angle', 0, 60).ok;
  return DEGREE * (isSound ? card.values.angle : FOLD.fields.angle.blank);
}

function isSide(mesh: CurvedMesh, a: number, b: number): boolean {
  return (mesh.cellLeftOf(a, b) ?? mesh.cellLeftOf(b, a)) !== undefined;
}

/** Counter-clockwise. A quadrilateral's diagonal bulges as the middle of its own mapping does. */
function trianglesOf(
  { corners, middles }: GivenElement,
  numberOf: (point: PlanePoint) => number,
  parabolas: Map<number, Bulge>,
): Triangle[] {
  const sides = corners.map((corner, k) => [corner, corners[(k + 1) % corners.length]] as const);
  const bulges = sides.flatMap(([start, end], k) => {
    const middle = middles[k];
    const bulge = middle && parabolaThrough(start, middle, end);
    if (bulge) parabolas.set(undirectedKey(numberOf(start), numberOf(end)), bulge);
    return bulge ?? [];
  });
  const around = areaWithin(sides) < 0 ? corners.toReversed() : corners;
  if (around.length === 3) return [[numberOf(around[0]), numberOf(around[1]), numberOf(around[2])]];
  const leastArea = ([a, b, c, d]: readonly PlanePoint[]): number => Math.min(twiceArea(a, b, c), twiceArea(a, c, d));
  const turned = [...around.slice(1), around[0]];
  const [a, b, c, d] = (
    leastArea(turned) > 1.01 * Math.abs(leastArea(around)) || leastArea(around) <= 0 ? turned : around
  ).map(numberOf);
  if (bulges.length > 0)
    parabolas.set(undirectedKey(a, c), [
      bulges.reduce((sum, { x, y }) => ({ x: sum.x + x / 2, y: sum.y + y / 2 }), { x: 0, y: 0 }),
    ]);
  return [
    [a, b, c],
    [a, c, d],
  ];
}

/** They take the curve's shape. */
function sidesAlong(
  deck: KeyedDeck,
  mesh: CurvedMesh,
  { curve, card }: NamedCurve,
  bulges: Map<number, Bulge>,
): Edge[] {
  const on = [...mesh.vertices.entries()]
    .filter(([, vertex]) => distanceFrom(curve, vertex) <= NEARBY * mesh.size)
    .map(([vertex, place]) => ({ vertex, s: curve.footOf(place) }))
    .sort((a, b) => a.s - b.s);
  const pairs = on
    .slice(1)
    .map((end, k) => [on[k], end])
    .filter(([a, b]) => isSide(mesh, a.vertex, b.vertex));
  const covered = pairs.reduce((sum, [a, b]) => sum + b.s - a.s, 0);
  if (pairs.length === 0) deck.reader.error('no-such-edge', 'no side of an element lies along this edge', card.at());
  else if (covered < 0.999 * curve.length) {
    deck.reader.warn(
      'doubtful-input',
      `sides of elements cover only ${percent(covered / curve.length)} of this edge, and it stands for those`,
      card.at(),
    );
  }
  return pairs.map(([a, b]): Edge => {
    const key = undirectedKey(a.vertex, b.vertex);
    if (curve.circle) bulges.set(key, a.vertex < b.vertex ? bulgeOf(curve, a.s, b.s) : bulgeOf(curve, b.s, a.s));
    else bulges.delete(key);
    return [a.vertex, b.vertex];
  });
}

/** Where free sides leave one place in one direction, elements touch and are not joined. */
function warnOfSeams(
  deck: KeyedDeck,
  { vertices, size }: CurvedMesh,
  outline: readonly Edge[],
  { at }: GivenElement,
): void {
  const keyOf = (a: number, b: number): string => {
    const { x, y } = vertices[a];
    const heading = Math.atan2(vertices[b].y - y, vertices[b].x - x);
    return [x / size, y / size, Math.cos(heading) / 100, Math.sin(heading) / 100]
      .map((part) => Math.round(1e7 * part + 0.37))
      .join();
  };
  const leaving = new Set(outline.map(([a, b]) => keyOf(a, b)));
  const seam = outline.find(([a, b]) => leaving.has(keyOf(b, a)));
  if (!seam) return;
  const message = `elements touch at ${placeInWords(vertices[seam[1]])} without sharing their nodes, so the body is cut there`;
  deck.reader.warn('doubtful-input', message, at, 'unless it is a crack, merge the nodes; in Gmsh, use Coherence');
}
