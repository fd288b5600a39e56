import { Catalogue } from '../../cards/keyed/catalogue.js';
import type { KeyedDeck } from '../../cards/keyed/keyed-deck.js';
import { LIMITS } from '../../cards/limits.js';
import type { Source, Stack } from '../../solvers/slab/layers.js';
import type { SlabLoad, Truncation } from '../../solvers/slab/slab-series.js';
import { isPositive, isWithin, readTolerance, reportMissing } from '../shared/line/controls.js';
import { BASE, GRAVITY, HARMONICS, PATCH, PLAN, POINT, PRESSURE, TOLERANCE } from './layouts.js';
import { warnIfNarrow } from './limits.js';
import type { Place, SlabModel } from './model.js';
import { readLayers } from './read-layers.js';

const MOST_POINTS = 500;

export function readSlab(deck: KeyedDeck): SlabModel | undefined {
  const gravity = deck.one(GRAVITY);
  const layers = readLayers(deck, gravity?.values.z ?? 0);
  const [plan, support, truncation] = [readPlan(deck), readBase(deck), readHarmonics(deck)];
  const tolerance = readTolerance(deck, TOLERANCE, 1e-3);
  if (deck.all(PRESSURE).length + deck.all(PATCH).length + deck.all(GRAVITY).length === 0) {
    reportMissing(deck, 'load', 'add a PRESSURE, PATCH or GRAVITY card');
  }
  if (gravity?.values.z && layers?.every(({ weight }) => weight === 0)) {
    deck.reader.error('bad-material', 'GRAVITY has nothing to act on: no layer has a density', gravity.at());
  }
  if (!plan) return undefined;
  const [a, b] = plan;
  const loads = readPressures(deck, a, b, support.base);
  if (gravity) loads.push({ source: 'WEIGHT', value: 1, x: [0, a], y: [0, b] });
  const points = readPoints(deck, a, b);
  const baseCard = deck.all(BASE)[0]?.at() ?? deck.heading;
  const model = layers && {
    a,
    b,
    layers,
    ...support,
    loads,
    points,
    truncation,
    tolerance,
    heading: deck.heading,
    baseCard,
  };
  if (model) warnIfNarrow(deck, model);
  return model;
}

function readPlan(deck: KeyedDeck): [number, number] | undefined {
  if (deck.all(PLAN).length === 0) reportMissing(deck, 'PLAN card');
  const card = deck.one(PLAN);
  if (!card) return undefined;
  const { a, b } = card.values;
  const checks = [isPositive(deck, card, 'a'), b === undefined || isPositive(deck, card, 'b')];
  return checks.every(Boolean) ? [a, b ?? a] : undefined;
}

function readBase(deck: KeyedDeck): Pick<Stack, 'base' | 'bed'> {
  const card = deck.one(BASE);
  if (!card) return { base: 'FREE', bed: 0 };
  const { kind, stiffness } = card.values;
  if (kind === 'SPRING') isPositive(deck, card, 'stiffness');
  else if (stiffness !== 0) deck.reader.error('conflicting-cards', 'only SPRING has a stiffness', card.at('stiffness'));
  return { base: kind as Stack['base'], bed: stiffness };
}

function readHarmonics(deck: KeyedDeck): Truncation | undefined {
  const card = deck.one(HARMONICS);
  if (!card || !isWithin(deck, card, 'first', 1, LIMITS.harmonic)) return undefined;
  const { first, last } = card.values;
  if (last !== undefined) isWithin(deck, card, 'last', first, LIMITS.harmonic);
  return { first, last: last ?? first, isTapered: false };
}

function readPressures(deck: KeyedDeck, a: number, b: number, base: Stack['base']): SlabLoad[] {
  for (const card of [...deck.sound(PRESSURE), ...deck.sound(PATCH)]) {
    if (card.values.face === 'TOP' || base === 'FREE' || base === 'SPRING') continue;
    deck.reader.error('conflicting-cards', `the bottom face lies on a ${base} base, and takes no load`, card.at());
  }
  const uniform = deck.sound(PRESSURE).map(({ values: { value, face } }): SlabLoad => {
    return { source: face as Source, value, x: [0, a], y: [0, b] };
  });
  const patches = deck.sound(PATCH).map((card): SlabLoad => {
    const { value, face, x, y, width, length = width } = card.values;
    const hasSize = isPositive(deck, card, 'width') && (length === width || isPositive(deck, card, 'length'));
    const overhangs = (centre: number, size: number, side: number): boolean =>
      Math.abs(centre - side / 2) + size / 2 > (side / 2) * (1 + 1e-9);
    if (hasSize && (overhangs(x, width, a) || overhangs(y, length, b))) {
      const hint = 'x and y are those of its centre';
      deck.reader.error('bad-geometry', `the patch reaches beyond the plan of ${a} by ${b}`, card.at(), hint);
    }
    return { source: face as Source, value, x: [x - width / 2, x + width / 2], y: [y - length / 2, y + length / 2] };
  });
  return [...uniform, ...patches];
}

function readPoints(deck: KeyedDeck, a: number, b: number): Place[] {
  const points = new Catalogue<Place>('point', deck);
  for (const card of deck.sound(POINT)) {
    isWithin(deck, card, 'x', 0, a);
    isWithin(deck, card, 'y', 0, b);
    points.define(card, 'id', card.values);
  }
  const extra = deck.all(POINT)[MOST_POINTS];
  if (extra) deck.reader.error('limit-exceeded', `there are more than ${MOST_POINTS} points`, extra.at());
  return points.items.length > 0 ? points.items : [{ id: 'CENTRE', x: a / 2, y: b / 2 }];
}
