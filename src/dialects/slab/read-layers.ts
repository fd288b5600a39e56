import { Checks } from '../../cards/fixed/checks.js';
import { Catalogue } from '../../cards/keyed/catalogue.js';
import type { KeyedDeck } from '../../cards/keyed/keyed-deck.js';
import { shearModulus } from '../../materials/material.js';
import { spaced } from '../../numerics/spacing.js';
import type { Layer } from '../../solvers/slab/index.js';
import { LINE_INTERVALS, readStations } from '../shared/cards/accuracy.js';
import { Laws } from '../shared/cards/laws/laws.js';
import { along, faultIn } from '../shared/cards/laws/properties.js';
import { readIsotropic, STABLE_RATIOS } from '../shared/cards/materials/isotropic.js';
import { LAYER, MATERIAL, STATIONS } from './layouts.js';

export type NamedLayer = Layer & { readonly id: string };

const MOST_STATIONS = 2000;

/** Undefined if any layer is at fault. */
export function readLayers(deck: KeyedDeck, gravity: number): NamedLayer[] | undefined {
  const laws = new Laws(deck, ['z', 's', 'l']);
  const materials = readIsotropic(deck, MATERIAL, STABLE_RATIOS, 'bad-value');
  const [cards, intervals] = [deck.all(LAYER), readStations(deck, STATIONS, LINE_INTERVALS)];
  deck.require([LAYER], 'LAYER card');
  if (cards.length * intervals > MOST_STATIONS) {
    deck.reader.error('limit-exceeded', `the layers have more than ${MOST_STATIONS} stations`, deck.heading);
    return undefined;
  }
  const layers = new Catalogue<NamedLayer>('layer', deck);
  let depth = 0;
  for (const card of cards) {
    const material = card.faulty ? undefined : materials.find(card, 'material');
    const grading = card.faulty ? undefined : card.values.grading ? laws.read(card, 'grading') : laws.lawOf(1);
    const checks = new Checks(deck, card).positive('thickness');
    const isThick = checks.ok && checks.within('thickness', 1e-9 * depth, 1e30).ok;
    if (!material || !grading || !isThick) {
      layers.define(card, 'id', undefined);
      continue;
    }
    const [from, to] = [depth, depth + card.values.thickness];
    const { E1: E, nu12: nu, density } = material;
    const fault = faultIn(along(grading, from, to), from, to, Number.MIN_VALUE);
    if (fault) deck.reader.error('bad-material', `the grading ${fault}`, card.at('grading'));
    const G = along(grading, from, to, shearModulus(E, nu));
    if (G.doubt !== undefined) laws.warnUnresolved(card.at('grading'), { z: G.doubt });
    const stations = spaced(from, to, intervals);
    const weight = density * gravity;
    layers.define(card, 'id', { id: card.values.id, from, to, shearModulus: G, nu, weight, stations });
    depth = to;
  }
  laws.warnUncalled();
  return cards.length > 0 && layers.items.length === cards.length ? layers.items : undefined;
}
