import { type Catalogue, groupedBy } from '../../../cards/keyed/catalogue.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import type { Layout } from '../../../cards/layout.js';
import { inWords, type Vec, vecAt } from '../../../numerics/space-vectors.js';
import { areaOf, EDGE_NAMES, groupOf, nodeAt, nodesAlong, type Place, union } from '../../../solvers/surface/index.js';
import { isDefined } from '../../shared/cards/materials/read-sections.js';
import { GROUP, HOLE, LINE, NODE, PATCH_LAYOUTS, POINT } from '../layouts/geometry.js';
import type { GivenElement, GivenMesh } from './given-mesh.js';
import type { Meshed } from './meshing.js';
import { type Kind, type Missing, Places } from './places.js';

type Define = (name: string, kind: Kind, find: (meshed: Meshed) => Place | Missing | undefined) => void;

export function namePlaces(
  deck: KeyedDeck,
  points: Catalogue<Vec>,
  given: GivenMesh | undefined,
  meshed: Meshed | undefined,
): Places {
  const places = new Places(deck, given?.refusals);
  const define: Define = (name, kind, find) => places.define(name, kind, () => meshed && find(meshed));
  nameGiven(given?.elements ?? [], define);
  for (const card of PATCH_LAYOUTS.flatMap((layout: Layout) => deck.all(layout))) {
    const name = String(card.values.id);
    const hasHole = deck.all(HOLE).some(({ values }) => values.patch === name);
    namePatch(name, hasHole, define);
  }
  define('ALL', 'area', (own) => areaOf(own.mesh, [...own.mesh.elementIds.keys()]));
  for (const { values } of [...deck.all(POINT), ...deck.all(NODE)]) {
    define(String(values.id), 'point', ({ mesh }) => {
      const { node, isThere } = nodeAt(mesh, [values.x, values.y, values.z]);
      if (isThere) return { nodes: [node], sides: [], elements: [] };
      const nearest = `${mesh.nodeIds[node]}, at ${inWords(vecAt(mesh.positions, node))}`;
      const hint = `the nearest node is ${nearest}; move the point, or change the mesh`;
      return { message: `point ${values.id} is not at a node of any element`, hint };
    });
  }
  for (const card of deck.all(LINE)) {
    const [from, to] = [points.find(card, 'from'), points.find(card, 'to')];
    define(card.values.id, 'edge', ({ mesh }) => {
      const line = from && to && nodesAlong(mesh, from, to);
      if (!line || line.isWhole) return line && { ...line, elements: [] };
      return { message: `line ${card.values.id} does not run along the sides of elements from end to end` };
    });
  }
  for (const cards of groupedBy(deck.all(GROUP), 'id')) {
    const members = cards.flatMap((card) =>
      Object.keys(card.values)
        .filter((field) => field !== 'id' && !card.isBlank(field))
        .map((field) => places.find(card, field, 'point', 'edge', 'area')),
    );
    define(cards[0].values.id, 'group', (own) =>
      members.every(isDefined) ? withHalves(own, groupOf(own.mesh, members)) : undefined,
    );
  }
  return places;
}

/** A side that joined two points of a group on the coarser mesh still does. */
function withHalves({ given, givenNodes, welded }: Meshed, group: Place): Place {
  if (!given.halved || !group.isPoints) return group;
  const among = new Set(group.nodes);
  const joining = given.halved
    .map((ids) => ids.map((id) => welded.renumbered[givenNodes.get(id) ?? 0]))
    .filter(([from, , to]) => among.has(from) && among.has(to));
  const sides = joining.flatMap(([from, middle, to]) => [
    [from, middle],
    [middle, to],
  ]);
  return { ...group, ...union([group, { nodes: joining.flat(), sides, elements: [] }]) };
}

/** @param runs of the draft's nodes: the sides of an edge, or single points */
function runsOf(
  { welded }: Meshed,
  name: string,
  runs: readonly (readonly number[])[],
  part?: number,
): Place | Missing {
  const joined = runs.map((run) => run.map((node) => welded.renumbered[node]));
  const nodes = [...new Set(joined.flat())];
  if (nodes.length === 0) return { message: `${name} lies in the hole` };
  if (nodes.includes(-1))
    return { message: `${name} has nodes that no element uses`, hint: 'in Gmsh, embed it in its surface' };
  return union([{ nodes, sides: joined.filter((run) => run[0] !== run.at(-1)), elements: [], part }]);
}

function namePatch(name: string, hasHole: boolean, define: Define): void {
  define(name, 'area', (meshed) => {
    const patch = meshed.patches.get(name);
    return patch && areaOf(meshed.mesh, patch.elements, patch.part);
  });
  for (const edge of [...EDGE_NAMES, 'EDGES', ...(hasHole ? ['HOLE' as const] : [])] as const) {
    define(`${name}.${edge}`, 'edge', (meshed) => {
      const patch = meshed.patches.get(name);
      const sides = (edge === 'EDGES' ? EDGE_NAMES : [edge]).flatMap((own) => patch?.edges[own] ?? []);
      return patch && runsOf(meshed, `${name}.${edge}`, sides, patch.part);
    });
  }
  for (const corner of ['S1T1', 'S2T1', 'S2T2', 'S1T2']) {
    define(`${name}.${corner}`, 'point', (meshed) => {
      const patch = meshed.patches.get(name);
      const node = patch?.corners.get(corner);
      return runsOf(meshed, `${name}.${corner}`, node === undefined ? [] : [[node]], patch?.part);
    });
  }
}

function nameGiven(elements: readonly GivenElement[], define: Define): void {
  (['point', 'edge', 'area'] as const).forEach((kind, dimension) => {
    const groups = new Map<string, GivenElement[]>();
    for (const element of elements.filter((own) => own.dimension === dimension)) {
      for (const name of new Set(kind === 'area' ? [element.part, ...element.groups] : element.groups)) {
        if (!groups.get(name)?.push(element)) groups.set(name, [element]);
      }
    }
    for (const [name, members] of groups) {
      define(name, kind, (meshed) => {
        if (kind === 'area') {
          const own = members.map((member) => meshed.givenElements.get(member) ?? 0);
          return areaOf(meshed.mesh, own);
        }
        const runs = members.map(({ nodes }) => nodes.map((id) => meshed.givenNodes.get(id) ?? 0));
        return runsOf(meshed, name, runs);
      });
    }
  });
}
