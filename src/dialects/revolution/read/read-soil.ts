import { Checks } from '../../../cards/fixed/checks.js';
import { inOrder } from '../../../cards/keyed/in-order.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import type { Location } from '../../../diagnostics/diagnostic.js';
import { spaced } from '../../../numerics/spacing.js';
import type { Foundation } from '../../../solvers/revolution/index.js';
import type { Ground } from '../../../solvers/soil/index.js';
import { FOOTING, IMPEDANCE, SOIL } from '../layouts/seismic.js';
import type { Names } from './names.js';

export interface Soil extends Foundation {
  readonly at: Location;
  /** The circular frequency of the springs, if the deck gives one. */
  readonly omega?: number;
  readonly impedance?: { readonly at: Location; readonly frequencies: readonly number[] };
}

const MOST_LAYERS = 40;
const MOST_INTERVALS = 1000;

export function readSoil(names: Names): Soil | undefined {
  const { deck } = names;
  const [card, ground, impedance] = [deck.one(FOOTING), readGround(deck), readImpedance(deck)];
  const [stray] = deck.has(FOOTING) || deck.incomplete ? [] : [...deck.all(SOIL), ...deck.all(IMPEDANCE)];
  if (stray) deck.reader.error('missing-card', `${stray.layout.name} needs a FOOTING`, stray.at());
  if (!card) return undefined;
  const { width, frequency } = card.values;
  const point = names.pointOffAxis(card, 'for a disc, take a point at half its radius and a width of its radius');
  const checks = new Checks(deck, card).positive('width').notNegative('frequency');
  const hasSoil = deck.has(SOIL) || deck.incomplete;
  checks.that(hasSoil, undefined, 'the footing has no SOIL to stand on', undefined, 'missing-card');
  if (point) checks.that(width <= 2 * point.r, 'width', 'the footing reaches past the axis');
  const omega = frequency && 2 * Math.PI * frequency;
  return checks.ok && point && ground ? { point, width, ground, omega, impedance, at: card.at() } : undefined;
}

function readGround(deck: KeyedDeck): Ground | undefined {
  const cards = inOrder(deck, deck.all(SOIL)) ?? [];
  const areSound = cards.map((card, i) => {
    const { thickness, nu, damping } = card.values;
    const outOfRange = `the damping ratio is ${damping}; it must lie from 0 to 0.5`;
    return new Checks(deck, card, 'bad-material')
      .positive('thickness', 'G', 'density')
      .that(nu >= 0 && nu <= 0.495, 'nu', `Poisson's ratio is ${nu}; for soil it must lie from 0 to 0.495`)
      .that(damping >= 0 && damping < 0.5, 'damping', outOfRange, 'for 5%, write 0.05')
      .that(thickness !== undefined || i === cards.length - 1, 'thickness', 'only the last layer may go on for ever')
      .that(i !== MOST_LAYERS, undefined, `the limit is ${MOST_LAYERS} layers`, undefined, 'limit-exceeded').ok;
  });
  if (cards.length === 0 || !areSound.every(Boolean)) return undefined;
  const layers = cards.map(({ values: { number: _, thickness = 0, ...soil } }) => ({ thickness, ...soil }));
  return { layers, halfSpace: cards[cards.length - 1].isBlank('thickness') };
}

function readImpedance(deck: KeyedDeck): Soil['impedance'] {
  const card = deck.one(IMPEDANCE);
  if (!card) return undefined;
  const { lowest, highest, intervals } = card.values;
  const { ok } = new Checks(deck, card)
    .notNegative('lowest')
    .upTo('intervals', 1, MOST_INTERVALS)
    .that(highest >= lowest, 'highest', 'the highest frequency is below the lowest');
  if (!ok) return undefined;
  return { at: card.at(), frequencies: highest > lowest ? spaced(lowest, highest, intervals) : [lowest] };
}
