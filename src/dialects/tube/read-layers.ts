import type { Card } from '../../cards/fixed/card.js';
import { Checks } from '../../cards/fixed/checks.js';
import { Catalogue } from '../../cards/keyed/catalogue.js';
import type { KeyedDeck } from '../../cards/keyed/keyed-deck.js';
import { inBrief } from '../../diagnostics/numbers.js';
import { solidModuli } from '../../materials/elasticity.js';
import { type Material, shearModulus } from '../../materials/material.js';
import { spaced } from '../../numerics/spacing.js';
import type { Layer, Varying } from '../../solvers/tube/index.js';
import type { Laws } from '../shared/cards/laws/laws.js';
import { readSolids } from '../shared/cards/materials/solids.js';
import { GRADING, LAYER, ORTHO3D } from './layouts.js';
import { readFormula } from './read-varying.js';

export type NamedLayer = Layer & { readonly id: string };
type Grading = Varying & { readonly card: Card<typeof GRADING.fields> };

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
    if (z !== undefined) return `at r = ${inBrief(r)}, z = ${inBrief(z)}`;
  }
  return undefined;
}

/** From the inside out. Undefined if any is at fault. */
export function readLayers(deck: KeyedDeck, laws: Laws, length: number | undefined): NamedLayer[] | undefined {
  const solids = readSolids(deck, ORTHO3D);
  const gradings = deck.sound(GRADING).flatMap((card) => {
    const [solid, factor] = [solids.find(card, 'material'), readFormula(laws, card, 'factor')];
    return solid && factor ? [{ factor, card, solid }] : [];
  });
  const cards = deck.all(LAYER).toSorted((a, b) => a.values.inner - b.values.inner);
  deck.require([LAYER], 'LAYER card', 'it gives the radii and the material of the wall');
  if (!deck.hasAtMost(cards, MOST_LAYERS, 'layers')) return undefined;
  const layers = new Catalogue<NamedLayer>('layer', deck);
  const used = new Set<Material>();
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

function graded(solid: Material, gradings: readonly Grading[]): Layer['at'] {
  if (gradings.length === 0) return () => solid;
  const isIsotropic = solid.G13 === shearModulus(solid.E1, solid.nu12);
  return (r, z): Material => {
    const factors: Record<string, number> = {};
    for (const { card, at } of gradings)
      factors[card.values.property] = (factors[card.values.property] ?? 1) * at(r, z);
    const { E = 1, NU = 1, DENSITY = 1, ALPHA = 1 } = factors;
    const { E1 = 1, E2 = 1, E3 = 1, NU12 = 1, NU13 = 1, NU23 = 1, G13 = 1 } = factors;
    // An isotropic material stays so when its Poisson's ratio varies.
    const shear = E * G13 * (isIsotropic ? (1 + solid.nu12) / (1 + NU * solid.nu12) : 1);
    return {
      id: solid.id,
      E1: E * E1 * solid.E1,
      E2: E * E2 * solid.E2,
      E3: E * E3 * solid.E3,
      nu12: NU * NU12 * solid.nu12,
      nu13: NU * NU13 * solid.nu13,
      nu23: NU * NU23 * solid.nu23,
      G12: shear * solid.G12,
      G13: shear * solid.G13,
      G23: shear * solid.G23,
      density: DENSITY * solid.density,
      alpha1: ALPHA * solid.alpha1,
      alpha2: ALPHA * solid.alpha2,
      alpha3: ALPHA * solid.alpha3,
    };
  };
}

function checkGradings(deck: KeyedDeck, layer: NamedLayer, gradings: readonly Grading[], length: number): void {
  const radii = [layer.inner, layer.outer];
  for (const { card, at, landmarks } of gradings) {
    const { property } = card.values;
    const least = /^[EG]/.test(property) ? Number.MIN_VALUE : property === 'DENSITY' ? 0 : -Infinity;
    const isAmiss = (r: number, z: number): boolean => !(Number.isFinite(at(r, z)) && at(r, z) >= least);
    const place = placeWhere(radii, [0, length], isAmiss, landmarks);
    if (!place) continue;
    const wanted = least > 0 ? 'a number above 0' : least === 0 ? 'a number of 0 or more' : 'a finite number';
    deck.reader.error('bad-material', `the factor is not ${wanted} ${place}`, card.at('factor'));
    return;
  }
  const place = gradings.length > 0 && placeWhere(radii, [0, length], (r, z) => !solidModuli(layer.at(r, z)));
  if (place) {
    deck.reader.error('bad-material', `the graded material is not positive definite ${place}`, gradings[0].card.at());
  }
}
