import type { Card } from '../../../cards/fixed/card.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import type { Field } from '../../../cards/layout.js';
import { add, ZERO } from '../../../numerics/space-vectors.js';
import {
  LoadBuilder,
  type LoadDoubts,
  type Loads,
  type Mesh,
  type Place,
  type Wrench,
} from '../../../solvers/surface/index.js';
import { DEAD, EDGELOAD, FLUID, GRAVITY, POINTLOAD, PRESSURE, SYMMETRY, TRACTION } from '../layouts/conditions.js';
import { BUCKLE, LARGE } from '../layouts/control.js';
import type { Places } from './places.js';
import { mirrorOf, warnOfWalls } from './supports.js';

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
  const pressed = found(deck.all(PRESSURE), 'area');
  const wetted = found(deck.all(FLUID), 'area');
  const dragged = found(deck.all(TRACTION), 'area');
  const edges = found(deck.all(EDGELOAD), 'edge');
  const points = found(deck.all(POINTLOAD), 'point');
  const pressureFollows = deck.one(DEAD) === undefined;
  if (!mesh) return undefined;

  const builder = new LoadBuilder(mesh);
  for (const [card, place] of pressed) {
    const { start, end = start } = card.values;
    builder.addPressure(place, start, end);
    if (end === start || place.elements.every((e) => mesh.parts[mesh.partOf[e]].exact)) continue;
    deck.reader.error('conflicting-cards', 'only a patch has an edge S2 for the pressure to rise to', card.at('end'));
  }
  for (const [{ values }, place] of wetted) builder.addLiquid(place, values.level, values.weight);
  for (const [{ values }, place] of dragged) builder.addTraction(place, [values.fx, values.fy, values.fz]);
  const warnOf = (card: LoadCard, { isDrilling, doubtfulStation }: LoadDoubts): void => {
    const message = 'a smooth shell cannot take a moment about its normal, so that part of this one is lost';
    if (isDrilling && !drills) deck.reader.warn('doubtful-input', message, card.at(), 'apply it as a pair of forces');
    if (doubtfulStation !== undefined) warnOfWalls(deck, card, mesh, doubtfulStation);
  };
  for (const [card, place] of points) {
    const { fx, fy, fz, mx, my, mz } = card.values;
    warnOf(card, builder.addPointLoad(place, { force: [fx, fy, fz], moment: [mx, my, mz] }));
  }
  for (const [card, place] of edges) {
    const { fx, fy, fz, mx, my, mz, fs, ft, fn, ms, mt } = card.values;
    const inSpace: Wrench = { force: [fx, fy, fz], moment: [mx, my, mz] };
    warnOf(card, builder.addEdgeLoad(place, inSpace, { force: [fs, ft, fn], moment: [ms, mt, 0] }));
  }
  const gravity = deck.sound(GRAVITY).reduce((sum, { values }) => add(sum, [values.x, values.y, values.z]), ZERO);
  const mirrors = deck.sound(SYMMETRY).filter(({ values }) => values.kind !== 'ANTI');
  const loads = builder.finish(gravity, pressureFollows, mirrors.map(mirrorOf));
  const surplus = loads.liquids.filter(({ vessel }) => vessel).at(MOST_VESSELS);
  if (surplus && !deck.has(DEAD) && deck.has(LARGE, BUCKLE)) {
    const message = `BUCKLE and LARGE can follow the liquid in at most ${MOST_VESSELS} vessels`;
    deck.reader.error('limit-exceeded', message, wetted[surplus.source][0].at());
  }
  return loads;
}

/** A group of points that sides join may stand for an edge. */
function kindOf({ elements, sides, isPoints }: Place, wanted: string): string {
  if (elements.length > 0) return 'area';
  return sides.length === 0 || (isPoints && wanted === 'point') ? 'point' : 'edge';
}
