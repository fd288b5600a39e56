import type { Card } from '../../../cards/fixed/card.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import type { Field } from '../../../cards/layout.js';
import { expands } from '../../../materials/material.js';
import { add, scaled, type Vec, ZERO } from '../../../numerics/space-vectors.js';
import {
  LoadBuilder,
  type LoadDoubts,
  type Loads,
  type Mesh,
  type Place,
  union,
  type Wrench,
} from '../../../solvers/surface/index.js';
import {
  DEAD,
  EDGELOAD,
  FLUID,
  GRAVITY,
  POINTLOAD,
  PRESSURE,
  SYMMETRY,
  TEMP,
  TRACTION,
} from '../layouts/conditions.js';
import { BUCKLE, LARGE, PRELOAD } from '../layouts/control.js';
import { type Formulas, valuesAtNodes } from './formulas.js';
import type { Places } from './places.js';
import { mirrorOf, warnOfWalls } from './supports.js';

type LoadCard = Card<{ readonly place: Field<string> }>;

type FactorOf = (card: Card) => number;

interface ReadLoads {
  /** Every card in full. */
  readonly all: Loads;
  times(factorOf: FactorOf): Loads;
}

const HEAT = ['rise', 'difference'] as const;

/** Each vessel costs a solution of the equations in every iteration. */
const MOST_VESSELS = 200;

/** Without a mesh, only the names on the cards are checked. */
export function readLoads(
  deck: KeyedDeck,
  places: Places,
  mesh: Mesh | undefined,
  drills: boolean,
  formulas: Formulas,
): ReadLoads | undefined {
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
  const heated = found(deck.all(TEMP), 'area');
  const pressures = new Map(deck.sound(PRESSURE).map((card) => [card, formulas.evaluator(card, 'start')]));
  const heats = new Map(deck.sound(TEMP).map((card) => [card, HEAT.map((field) => formulas.evaluator(card, field))]));
  if (!mesh) return undefined;

  const pressureAt = new Map(
    pressed.map(([card, place]) => [card, valuesAtNodes(deck, card, 'start', pressures.get(card), mesh, place)]),
  );
  const heatAt = new Map(
    heated.map(([card, place]) => [
      card,
      HEAT.map((field, k) => valuesAtNodes(deck, card, field, heats.get(card)?.[k], mesh, place)),
    ]),
  );
  for (const [card, { elements }] of heated) {
    if (elements.some((e) => mesh.parts[mesh.partOf[e]].section.layers.some(({ material }) => expands(material))))
      continue;
    deck.reader.warn('doubtful-input', "TEMP does nothing to the wall: its material's expansion is 0", card.at());
  }
  for (const [card, place] of pressed) {
    const { start, end = start } = card.values;
    if (typeof start === 'string' && end !== start) {
      deck.reader.error(
        'conflicting-cards',
        'a formula gives the pressure everywhere, and takes no second value',
        card.at('end'),
      );
      continue;
    }
    if (end === start || place.elements.every((e) => mesh.parts[mesh.partOf[e]].exact)) continue;
    deck.reader.error('conflicting-cards', 'only a patch has an edge S2 for the pressure to rise to', card.at('end'));
  }
  const warnOf = (card: LoadCard, { isDrilling, doubtfulStation }: LoadDoubts): void => {
    const message = 'a smooth shell cannot take a moment about its normal, so that part of this one is lost';
    if (isDrilling && !drills) deck.reader.warn('doubtful-input', message, card.at(), 'apply it as a pair of forces');
    if (doubtfulStation !== undefined) warnOfWalls(deck, card, mesh, doubtfulStation);
  };
  const mirrors = deck.sound(SYMMETRY).filter(({ values }) => values.kind !== 'ANTI');

  const build = (factorOf: FactorOf, doubt?: typeof warnOf): Loads => {
    const builder = new LoadBuilder(mesh);
    const acting = <C extends LoadCard>(cards: readonly [C, Place][]) => cards.filter(([card]) => factorOf(card) !== 0);
    const times = (card: Card, ...vector: Vec): Vec => scaled(vector, factorOf(card));
    for (const [card, place] of acting(pressed)) {
      const { start, end = start } = card.values;
      const at = pressureAt.get(card);
      if (typeof start === 'number' && typeof end === 'number')
        builder.addPressure(place, factorOf(card) * start, factorOf(card) * end);
      else if (at) builder.addVaryingPressure(place, (node) => factorOf(card) * at(node));
    }
    for (const [card, place] of acting(heated)) {
      const [rise, difference] = heatAt.get(card) ?? [];
      builder.addTemperature(place, (node) => [factorOf(card) * rise(node), factorOf(card) * difference(node)]);
    }
    // Idle cards are added too, since a liquid knows its card by its place among them.
    for (const [card, place] of wetted)
      builder.addLiquid(place, card.values.level, factorOf(card) * card.values.weight);
    for (const [card, place] of acting(dragged)) {
      const { fx, fy, fz } = card.values;
      builder.addTraction(place, times(card, fx, fy, fz));
    }
    for (const [card, place] of acting(points)) {
      const { fx, fy, fz, mx, my, mz } = card.values;
      // On a finer mesh a group of points has nodes between its members.
      const doubts = builder.addPointLoad(union(place.members ?? [place]), {
        force: times(card, fx, fy, fz),
        moment: times(card, mx, my, mz),
      });
      doubt?.(card, doubts);
    }
    for (const [card, place] of acting(edges)) {
      const { fx, fy, fz, mx, my, mz, fs, ft, fn, ms, mt } = card.values;
      const inSpace: Wrench = { force: times(card, fx, fy, fz), moment: times(card, mx, my, mz) };
      const doubts = builder.addEdgeLoad(place, inSpace, {
        force: times(card, fs, ft, fn),
        moment: times(card, ms, mt, 0),
      });
      doubt?.(card, doubts);
    }
    const gravity = deck
      .sound(GRAVITY)
      .reduce((sum, card) => add(sum, times(card, card.values.x, card.values.y, card.values.z)), ZERO);
    return builder.finish(gravity, pressureFollows, mirrors.map(mirrorOf));
  };
  const all = build(() => 1, warnOf);
  const surplus = all.liquids.filter(({ vessel }) => vessel).at(MOST_VESSELS);
  if (surplus && !deck.has(DEAD) && deck.has(LARGE, BUCKLE, PRELOAD)) {
    const message = `BUCKLE and LARGE can follow the liquid in at most ${MOST_VESSELS} vessels`;
    deck.reader.error('limit-exceeded', message, wetted[surplus.source][0].at());
  }
  return { all, times: (factorOf) => build(factorOf) };
}

/** A group of points that sides join may stand for an edge. */
function kindOf({ elements, sides, isPoints }: Place, wanted: string): string {
  if (elements.length > 0) return 'area';
  return sides.length === 0 || (isPoints && wanted === 'point') ? 'point' : 'edge';
}
