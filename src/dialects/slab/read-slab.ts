import { Checks } from '../../cards/fixed/checks.js';
import { Catalogue } from '../../cards/keyed/catalogue.js';
import type { KeyedDeck } from '../../cards/keyed/keyed-deck.js';
import type { Slab, SlabLoad, SlabRequest, Source, Stack } from '../../solvers/slab/index.js';
import { readGravity } from '../shared/cards/loads.js';
import { POINT } from '../shared/cards/plan.js';
import { BASE, GRAVITY, HARMONICS, PATCH, PLAN, PRESSURE, TOLERANCE } from './layouts.js';
import { warnIfNarrow } from './limits.js';
import { type NamedLayer, readLayers } from './read-layers.js';

type Place = SlabRequest['points'][number] & { readonly id: string };

export interface SlabModel extends Slab, SlabRequest {
  readonly layers: readonly NamedLayer[];
  readonly points: readonly Place[];
}

const MOST_POINTS = 500;

export function readSlab(deck: KeyedDeck): SlabModel | undefined {
  const gravity = readGravity(deck, GRAVITY);
  const layers = readLayers(deck, gravity?.values.z ?? 0);
  deck.require([PLAN], 'PLAN card');
  const plan = PLAN.read(deck);
  const support = readBase(deck);
  const harmonics = HARMONICS.read(deck, 'bad-value');
  const truncation = harmonics && { ...harmonics, isTapered: false };
  const tolerance = TOLERANCE.read(deck);
  deck.require([PRESSURE, PATCH, GRAVITY], 'load', 'add a PRESSURE, PATCH or GRAVITY card');
  if (gravity?.values.z && layers?.every(({ weight }) => weight === 0)) {
    deck.reader.error('bad-material', 'GRAVITY has nothing to act on: no layer has a density', gravity.at());
  }
  if (!plan) return undefined;
  const { a, b } = plan;
  const loads = readPressures(deck, a, b, support.base);
  if (gravity) loads.push({ source: 'WEIGHT', value: 1, x: [0, a], y: [0, b] });
  const points = readPoints(deck, a, b);
  if (!layers) return undefined;
  const model = { a, b, layers, ...support, loads, points, truncation, tolerance };
  warnIfNarrow(deck, model);
  return model;
}

function readBase(deck: KeyedDeck): Pick<Stack, 'base' | 'bed'> {
  const card = deck.one(BASE);
  if (!card) return { base: 'FREE', bed: 0 };
  const { kind, stiffness } = card.values;
  if (kind === 'SPRING') new Checks(deck, card).positive('stiffness');
  else if (stiffness !== 0) deck.reader.error('conflicting-cards', 'only SPRING has a stiffness', card.at('stiffness'));
  return { base: kind as Stack['base'], bed: stiffness };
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
    const checks = new Checks(deck, card).positive('width');
    const hasSize = checks.ok && checks.positive('length').ok;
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
    new Checks(deck, card).within('x', 0, a).within('y', 0, b);
    points.define(card, 'id', card.values);
  }
  deck.hasAtMost(deck.all(POINT), MOST_POINTS, 'points');
  return points.items.length > 0 ? points.items : [{ id: 'CENTRE', x: a / 2, y: b / 2 }];
}
