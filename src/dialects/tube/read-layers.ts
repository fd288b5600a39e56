import type { Card } from '../../cards/fixed/card.js';
import { Checks } from '../../cards/fixed/checks.js';
import { Catalogue } from '../../cards/keyed/catalogue.js';
import type { KeyedDeck } from '../../cards/keyed/keyed-deck.js';
import { spaced } from '../../numerics/spacing.js';
import { isotropicSolid, normalStiffness } from '../../solvers/block/moduli.js';
import type { Layer, Substance, Varying } from '../../solvers/tube/model.js';
import { readSolids, type Solid } from '../shared/cards/solids.js';
import type { Laws } from '../shared/laws/laws.js';
import { GRADING, LAYER, ORTHO3D } from './layouts.js';
import { readFormula } from './read-varying.js';

export interface NamedLayer extends Layer {
  readonly id: string;
}

interface Grading extends Varying {
  readonly card: Card<typeof GRADING.fields>;
}

const MOST_LAYERS = 30;

/** Words for a place in a rectangle at which something is amiss. */
export function placeWhere(
  radii: readonly number[],
  heights: readonly number[],
  isAmiss: (r: number, z: number) => boolean,
  landmarks: Varying['landmarks'] = [[], []],
): string | undefined {
  const [across, along] = [radii, heights].map(([from, to], direction) => [
    ...spaced(from, to, 32),
    ...landmarks[direction].filter((x) => x > from && x < to),
  ]);
  for (const r of across) {
    const z = along.find((height) => isAmiss(r, height));
    if (z !== undefined) return `at r = ${Number(r.toPrecision(6))}, z = ${Number(z.toPrecision(6))}`;
  }
  return undefined;
}

/** From the inside out. Undefined if any is at fault. */
export function readLayers(deck: KeyedDeck, laws: Laws, length: number | undefined): NamedLayer[] | undefined {
  const solids = readSolids(deck, ORTHO3D);
  const gradings = deck.sound(GRADING).flatMap((card) => {
    const [solid, factor] = [solids.find(card, 'material'), readFormula(deck.reader, laws, card, 'factor')];
    return solid && factor ? [{ factor, card, solid }] : [];
  });
  const cards = deck.all(LAYER).toSorted((a, b) => a.values.inner - b.values.inner);
  deck.require([LAYER], 'LAYER card', 'it gives the radii and the material of the wall');
  if (!deck.hasAtMost(cards, MOST_LAYERS, 'layers')) return undefined;
  const layers = new Catalogue<NamedLayer>('layer', deck);
  const used = new Set<Solid>();
  const isShaped = cards.map((card) => hasShape(deck, card));
  for (const [k, card] of cards.entries()) {
    const { id, inner, outer } = card.values;
    const solid = card.faulty ? undefined : solids.find(card, 'material');
    const below = k > 0 && isShaped.every(Boolean) ? cards[k - 1].values : undefined;
    if (below && below.outer !== inner) {
      const message = `the layer starts at ${inner}, but layer ${below.id} ends at ${below.outer}`;
      deck.reader.error('bad-geometry', message, card.at('inner'));
    }
    const own = gradings
      .filter((grading) => grading.solid === solid && isShaped[k])
      .map(({ factor, card }): Grading => ({ ...factor.over([inner, outer], [0, length ?? 0]), card }));
    if (solid) used.add(solid);
    const layer = solid && isShaped[k] ? { id, inner, outer, gradings: own, at: graded(solid, own) } : undefined;
    if (layer && length) checkGradings(deck, layer, own, length);
    layers.define(card, 'id', layer);
  }
  if (cards.length === 0 || layers.items.length < cards.length) return undefined;
  for (const { card } of gradings.filter(({ solid }) => !used.has(solid))) {
    deck.reader.warnUnused(card.at(), 'GRADING', `since no layer is of ${card.values.material}`);
  }
  return layers.items;
}

function hasShape(deck: KeyedDeck, card: Card<typeof LAYER.fields>): boolean {
  const { inner, outer } = card.values;
  const checks = new Checks(deck, card).positive('inner');
  const message = `the outer radius ${outer} is not beyond the inner one, ${inner}`;
  const hint = 'give a radius here, not a thickness';
  return checks.ok && checks.that(outer > inner * (1 + 1e-6), 'outer', message, hint, 'bad-geometry').ok;
}

function graded(solid: Solid, gradings: readonly Grading[]): Layer['at'] {
  if (gradings.length === 0) return () => solid;
  const isIsotropic = solid.G[1] === isotropicSolid(solid.E[0], solid.nu[0]).G[1];
  return (r, z): Substance => {
    const factors: Record<string, number> = {};
    for (const { card, at } of gradings)
      factors[card.values.property] = (factors[card.values.property] ?? 1) * at(r, z);
    const {
      E = 1,
      NU = 1,
      DENSITY = 1,
      ALPHA = 1,
      E1 = 1,
      E2 = 1,
      E3 = 1,
      NU12 = 1,
      NU13 = 1,
      NU23 = 1,
      G13 = 1,
    } = factors;
    // An isotropic material stays so when its Poisson's ratio varies.
    const shear = isIsotropic ? (1 + solid.nu[0]) / (1 + NU * solid.nu[0]) : 1;
    return {
      E: [E1, E2, E3].map((factor, k) => E * factor * solid.E[k]),
      nu: [NU12, NU13, NU23].map((factor, k) => NU * factor * solid.nu[k]),
      G: solid.G.map((G) => E * G13 * shear * G),
      density: DENSITY * solid.density,
      alpha: solid.alpha.map((alpha) => ALPHA * alpha),
    };
  };
}

function checkGradings(deck: KeyedDeck, layer: NamedLayer, gradings: readonly Grading[], length: number): void {
  const radii = [layer.inner, layer.outer];
  for (const { card, at, landmarks } of gradings) {
    const { property } = card.values;
    const least = /^[EG]/.test(property) ? Number.MIN_VALUE : property === 'DENSITY' ? 0 : -Infinity;
    const place = placeWhere(
      radii,
      [0, length],
      (r, z) => !(Number.isFinite(at(r, z)) && at(r, z) >= least),
      landmarks,
    );
    if (!place) continue;
    const wanted = least > 0 ? 'a number above 0' : least === 0 ? 'a number of 0 or more' : 'a finite number';
    deck.reader.error('bad-material', `the factor is not ${wanted} ${place}`, card.at('factor'));
    return;
  }
  const place = gradings.length > 0 && placeWhere(radii, [0, length], (r, z) => !normalStiffness(layer.at(r, z)));
  if (place) {
    deck.reader.error('bad-material', `the graded material is not positive definite ${place}`, gradings[0].card.at());
  }
}
