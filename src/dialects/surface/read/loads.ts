import type { Card } from '../../../cards/fixed/card.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import type { Field } from '../../../cards/layout.js';
import { edgeShares } from '../../../solvers/surface/assembly/loading.js';
import { add, addAt, distance, norm, unit, type Vec, ZERO } from '../../../solvers/surface/geometry/vector.js';
import { liquidsOf } from '../../../solvers/surface/liquid/bodies.js';
import type { Mesh } from '../../../solvers/surface/mesh/mesh.js';
import type { Liquid, Loads } from '../../../solvers/surface/model/shell.js';
import { axesOfStation } from '../../../solvers/surface/results/station-axes.js';
import { DEAD, EDGELOAD, FLUID, GRAVITY, POINTLOAD, PRESSURE, SYMMETRY, TRACTION } from '../layouts/conditions.js';
import { BUCKLE, LARGE } from '../layouts/control.js';
import type { Place, Places } from './places.js';
import { isDrilling, mirrorOf } from './supports.js';
import { type Candidates, wallsAlongSides, warnOfWalls } from './wall-axes.js';

type EdgeCard = Card<typeof EDGELOAD.fields>;
type LoadCard = Card<{ readonly place: Field<string> }>;

/** Each vessel costs a solution of the equations in every iteration. */
const MOST_VESSELS = 200;

/** Without a mesh, only the names on the cards are checked. */
export function readLoads(deck: KeyedDeck, places: Places, mesh: Mesh | undefined, drills: boolean): Loads | undefined {
  const found = <C extends LoadCard>(cards: readonly C[], kind: 'point' | 'edge' | 'area'): [C, Place][] =>
    cards.flatMap((card) => {
      const place = places.find(card, 'place', kind, 'group');
      if (!place) return [];
      if (kindOf(place, kind) === kind) return [[card, place]];
      const wanted = `${kind === 'point' ? 'a' : 'an'} ${kind}`;
      const message = `${card.layout.name} needs ${wanted}, and ${card.values.place} is not one`;
      deck.reader.error('conflicting-cards', message, card.at('place'));
      return [];
    });
  const [pressed, wetted, dragged] = [
    found(deck.all(PRESSURE), 'area'),
    found(deck.all(FLUID), 'area'),
    found(deck.all(TRACTION), 'area'),
  ];
  const [edges, points] = [found(deck.all(EDGELOAD), 'edge'), found(deck.all(POINTLOAD), 'point')];
  const pressureFollows = deck.one(DEAD) === undefined;
  if (!mesh) return undefined;

  const { perElement, nodeOf, positions, fractions, parts, partOf } = mesh;
  const pressures = new Float64Array(nodeOf.length);
  const press = ({ elements }: Place, at: (slot: number) => number): void => {
    for (const e of elements)
      for (let slot = e * perElement; slot < (e + 1) * perElement; slot++) pressures[slot] += at(slot);
  };
  for (const [card, place] of pressed) {
    const { start, end = start } = card.values;
    press(place, (slot) => start + (end - start) * fractions[slot]);
    if (end === start || place.elements.every((e) => parts[partOf[e]].exact)) continue;
    deck.reader.error('conflicting-cards', 'only a patch has an edge S2 for the pressure to rise to', card.at('end'));
  }
  for (const [{ values }, place] of wetted)
    press(place, (slot) => values.weight * Math.max(0, values.level - positions[3 * nodeOf[slot] + 2]));
  const tractions = new Float64Array(3 * partOf.length);
  for (const [{ values }, { elements }] of dragged)
    for (const e of elements) addAt(tractions, e, [values.fx, values.fy, values.fz]);

  const nodal = new Float64Array(6 * mesh.nodeIds.length);
  const warned = new Set<LoadCard>();
  const apply = (card: LoadCard, node: number, force: Vec, moment: Vec, share: number): void => {
    addAt(nodal, 2 * node, force, share);
    addAt(nodal, 2 * node + 1, moment, share);
    if (drills || warned.has(card) || !isDrilling(mesh, node, unit(moment), 0.05)) return;
    warned.add(card);
    const message = 'a smooth shell cannot take a moment about its normal, so that part of this one is lost';
    deck.reader.warn('doubtful-input', message, card.at(), 'apply it as a pair of forces');
  };
  for (const [card, { nodes }] of points) {
    const { fx, fy, fz, mx, my, mz } = card.values;
    for (const node of nodes) apply(card, node, [fx, fy, fz], [mx, my, mz], 1);
  }
  for (const [card, place] of edges) {
    const walls = wallsAlongSides(mesh, place);
    place.sides.forEach((side, i) => {
      edgeShares(mesh, side).forEach((share, k) => {
        const { force, moment } = edgeLoadAt(card, mesh, walls[i][k][0]);
        apply(card, side[k], force, moment, share);
      });
    });
    const doubtful = walls.flat().find((candidates) => differ(card, mesh, candidates));
    if (doubtful) warnOfWalls(deck, card, mesh, doubtful);
  }
  const gravity = deck.sound(GRAVITY).reduce((sum, { values }) => add(sum, [values.x, values.y, values.z]), ZERO);
  return { nodal, pressures, liquids: readLiquids(deck, mesh, wetted), tractions, gravity, pressureFollows };
}

function edgeLoadAt({ values }: EdgeCard, mesh: Mesh, station: number): { force: Vec; moment: Vec } {
  const { fx, fy, fz, mx, my, mz, fs, ft, fn, ms, mt } = values;
  const { s, t, n } = axesOfStation(mesh, station);
  return { force: add(add(add([fx, fy, fz], s, fs), t, ft), n, fn), moment: add(add([mx, my, mz], s, ms), t, mt) };
}

/** Whether the choice of wall changes an edge's load by more than a tenth. */
function differ(card: EdgeCard, mesh: Mesh, candidates: Candidates): boolean {
  const [first, ...others] = candidates.map((station) => edgeLoadAt(card, mesh, station));
  const isOff = (a: Vec, b: Vec): boolean => distance(a, b) > 0.1 * norm(a);
  return others.some(({ force, moment }) => isOff(first.force, force) || isOff(first.moment, moment));
}

function readLiquids(deck: KeyedDeck, mesh: Mesh, wetted: readonly [Card<typeof FLUID.fields>, Place][]): Liquid[] {
  const wettings = wetted.map(([{ values }, { elements }]) => ({ ...values, elements }));
  const mirrors = deck.sound(SYMMETRY).filter(({ values }) => values.kind !== 'ANTI');
  const liquids = liquidsOf(mesh, wettings, mirrors.map(mirrorOf));
  const surplus = liquids.filter(({ vessel }) => vessel).at(MOST_VESSELS);
  if (surplus && deck.all(DEAD).length === 0 && deck.all(LARGE).length + deck.all(BUCKLE).length > 0) {
    const message = `BUCKLE and LARGE can follow the liquid in at most ${MOST_VESSELS} vessels`;
    deck.reader.error('limit-exceeded', message, wetted[surplus.source][0].at());
  }
  return liquids;
}

/** A group of points that sides join may stand for an edge. */
function kindOf({ elements, sides, isPoints }: Place, wanted: string): string {
  if (elements.length > 0) return 'area';
  return sides.length === 0 || (isPoints && wanted === 'point') ? 'point' : 'edge';
}
