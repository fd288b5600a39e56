import type { Card } from '../../../cards/fixed/card.js';
import { Checks } from '../../../cards/fixed/checks.js';
import { type Catalogue, groupedBy } from '../../../cards/keyed/catalogue.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import { inBrief } from '../../../diagnostics/numbers.js';
import { isIsotropicLamina, type Material } from '../../../materials/material.js';
import type { Hardening } from '../../../materials/plasticity/hardening.js';
import { isDefined } from '../../shared/cards/materials/read-sections.js';
import { FACTORS, YIELD } from '../layouts/yielding.js';
import type { Problem } from './problem.js';

type YieldCard = Card<typeof YIELD.fields>;

const MOST_POINTS = 200;
const MOST_FACTORS = 200;
/** No metal is elastic up to this strain. */
const DOUBTFUL_STRAIN = 0.05;

/** Gives each material that has YIELD cards its hardening curve. */
export function readYielding(deck: KeyedDeck, materials: Catalogue<Material>): void {
  for (const cards of groupedBy(deck.all(YIELD), 'material')) {
    const material = materials.find(cards[0], 'material');
    const hardening = curveOf(deck, cards);
    if (!material) continue;
    const message = `material ${material.id} is orthotropic, and von Mises' criterion is for isotropic ones`;
    const hint = 'leave YIELD out, and judge its plies by the stresses table';
    new Checks(deck, cards[0], 'bad-material').that(isIsotropicLamina(material), 'material', message, hint);
    if (!hardening) continue;
    materials.replace(material.id, { ...material, hardening });
    const strain = hardening.stresses[0] / material.E1;
    if (strain < DOUBTFUL_STRAIN) continue;
    const doubt = `material ${material.id} would stay elastic up to a strain of ${inBrief(strain)}`;
    deck.reader.warn('doubtful-input', doubt, cards[0].at('stress'), 'give the stress in the units of the modulus');
  }
}

function curveOf(deck: KeyedDeck, cards: readonly YieldCard[]): Hardening | undefined {
  const areSound = cards.slice(0, MOST_POINTS + 1).map((card, i) => {
    const { stress, strain } = card.values;
    const checks = new Checks(deck, card, 'bad-material').positive('stress').notNegative('strain');
    checks.that(i < MOST_POINTS, undefined, `the limit is ${MOST_POINTS} points a curve`, undefined, 'limit-exceeded');
    if (!checks.ok) return false;
    if (i === 0) {
      const hint = 'the field is the plastic strain, which is the total strain less stress / E';
      return checks.that(strain === 0, 'strain', `the curve starts at a plastic strain of ${strain}, not 0`, hint).ok;
    }
    if (cards[i - 1].faulty) return false;
    const before = cards[i - 1].values;
    const order = "give a material's points in rising order, each with its plastic strain";
    const falling = 'a softening wall has no one answer; give true stresses, or end the curve at its highest point';
    return checks
      .that(strain > before.strain, 'strain', `the plastic strain ${strain} is not above ${before.strain}`, order)
      .that(stress >= before.stress, 'stress', `the curve falls from ${before.stress} to ${stress}`, falling).ok;
  });
  if (!areSound.every(Boolean)) return undefined;
  return { strains: cards.map(({ values }) => values.strain), stresses: cards.map(({ values }) => values.stress) };
}

/** STATIC, with the factors that it visits in turn. */
export function withFactors(
  deck: KeyedDeck,
  statics: Problem['statics'],
  nonlinear: boolean,
  mostSteps: number,
): Problem['statics'] {
  const [card] = deck.all(FACTORS);
  if (!card) return statics;
  if (!statics || !nonlinear) {
    deck.warnUnused([FACTORS], 'without STATIC in DYNASOR', 'a linear shell keeps no trace of its earlier loads');
    return statics;
  }
  const targets = deck.sound(FACTORS).flatMap(({ values }) => Object.values(values).filter(isDefined));
  const most = Math.min(MOST_FACTORS, Math.floor(mostSteps / Math.max(1, statics.steps)));
  new Checks(deck, card)
    .that(targets.some(Boolean), undefined, 'FACTORS needs a factor other than 0', 'to load and unload, give 1, 0')
    .that(
      targets.length <= most,
      undefined,
      `the limit is ${most} factors, with these steps`,
      undefined,
      'limit-exceeded',
    );
  return { ...statics, targets };
}

export function warnOfUnusedYield(deck: KeyedDeck, problem: Problem): void {
  const { shell, statics, buckling, collapse, capacity, transient, preload, seismic } = problem;
  if (!(statics || buckling || collapse || capacity || transient || preload || seismic.spectrum)) {
    deck.warnUnused([YIELD], 'here, since no analysis finds stresses', 'modes are those of the elastic shell');
    return;
  }
  const walls = shell.segments.flatMap(({ section }) => [...section.layers, ...section.members]);
  const used = new Set([...walls, ...shell.rings, ...shell.columns].map(({ material }) => material.id));
  const idle = deck.all(YIELD).find(({ values }) => !used.has(values.material));
  if (idle)
    deck.reader.warnUnused(idle.at('material'), 'YIELD', `since nothing is made of material ${idle.values.material}`);
}
