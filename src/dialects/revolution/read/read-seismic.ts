import type { Card } from '../../../cards/fixed/card.js';
import { Checks } from '../../../cards/fixed/checks.js';
import { groupedBy } from '../../../cards/keyed/catalogue.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import type { Layout } from '../../../cards/layout.js';
import { groupBy } from '../../../collections/collections.js';
import type { Location } from '../../../diagnostics/diagnostic.js';
import type { Axis, GroundMotion, History, Shaking } from '../../../solvers/revolution/index.js';
import type { Cases } from '../../shared/cards/cases.js';
import { DAMPING, TRANSIENT } from '../layouts/control.js';
import { COLUMNS, FOOTING, GROUND, RAYLEIGH, SPECTRAL, SPECTRUM } from '../layouts/seismic.js';
import type { Names } from './names.js';
import type { AskedSpectrum, Seismic } from './problem.js';
import { readSoil } from './read-soil.js';
import { warnWithoutTransient } from './unused.js';

const MOST_MODES = 200;
const RATIO_HINT = 'for 5%, write 0.05';

export function readSeismic(names: Names, nonlinear: boolean, cases?: Cases): Seismic {
  const { deck } = names;
  const first = (layout: Layout): Location | undefined => deck.all(layout)[0]?.at();
  for (const at of nonlinear ? [first(COLUMNS), first(FOOTING)] : []) {
    if (at) deck.reader.error('conflicting-cards', `${at.card} is linear, and DYNASOR cannot take it`, at, 'use SHORE');
  }
  if (!deck.has(TRANSIENT) && !deck.incomplete) warnWithoutTransient(deck, [GROUND, RAYLEIGH]);
  const motions = readGroundMotions(names);
  const rayleigh = readRayleigh(deck);
  const tables = readTables(deck);
  const byCase = [...groupBy(deck.sound(SPECTRUM), ({ line }) => cases?.caseAt(line) ?? '')];
  const spectra = new Map(byCase.map(([id, cards]) => [id, readSpectrum(names, cards, tables)]));
  return {
    motions,
    rayleigh,
    spectrum: [...spectra.values()][0],
    spectra: cases && spectra,
    soil: readSoil(names),
  };
}

function readGroundMotions(names: Names): GroundMotion[] {
  return names.deck.all(GROUND).flatMap((card) => {
    const history = names.histories.find(card, 'history');
    const { axis, scale } = card.values;
    return history && !card.faulty ? [names.from(card, { axis: axis as Axis, history, scale })] : [];
  });
}

function readRayleigh(deck: KeyedDeck): Seismic['rayleigh'] {
  const card = deck.one(RAYLEIGH);
  if (!card) return undefined;
  const { ratio, secondRatio = ratio, frequency, secondFrequency } = card.values;
  const isRatio = (value: number): boolean => value >= 0 && value < 1;
  const doubted = isRatio(ratio) ? 'secondRatio' : 'ratio';
  const isPair = (frequency === undefined) === (secondFrequency === undefined);
  const { ok } = new Checks(deck, card)
    .positive('frequency', 'secondFrequency')
    .that(isRatio(ratio) && isRatio(secondRatio), doubted, 'a damping ratio lies from 0 to 1', RATIO_HINT)
    .that(isPair, 'secondFrequency', 'give both frequencies, or neither')
    .that(!frequency || frequency !== secondFrequency, 'secondFrequency', 'the two frequencies must differ')
    .that(!deck.has(DAMPING), undefined, 'DAMPING and RAYLEIGH both give the damping', undefined, 'conflicting-cards');
  const omegas = frequency && secondFrequency ? [frequency, secondFrequency].map((f) => 2 * Math.PI * f) : undefined;
  return ok ? { at: card.at(), ratios: [ratio, secondRatio], omegas } : undefined;
}

/** The directions of one case share one set of options, which any of their cards may give. */
function readSpectrum(
  names: Names,
  cards: readonly Card<typeof SPECTRUM.fields>[],
  tables: ReadonlyMap<string, History | undefined>,
): AskedSpectrum {
  const { deck } = names;
  const given = <Field extends 'damping' | 'rule' | 'modes'>(field: Field) =>
    cards.find((card) => !card.isBlank(field))?.values[field];
  const shakings = cards.flatMap((card): Shaking[] => {
    const { axis, source: id, scale, damping = 0 } = card.values;
    const earlier = cards.find(({ values }) => values.axis === axis);
    const outOfRange = `the damping ratio is ${damping}; it must lie from 0 to 0.7`;
    const repeated = `axis ${axis} has a spectrum already on line ${earlier?.line}`;
    const checks = new Checks(deck, card)
      .upTo('modes', 1, MOST_MODES)
      .that(damping >= 0 && damping < 0.7, 'damping', outOfRange, RATIO_HINT)
      .that(earlier === card, 'axis', repeated, undefined, 'duplicate-id');
    for (const field of ['damping', 'rule', 'modes'] as const) {
      const agrees = card.isBlank(field) || card.values[field] === given(field);
      checks.that(agrees, field, `${field} differs from that of another SPECTRUM card`, undefined, 'conflicting-cards');
    }
    const isTable = tables.has(id);
    const isBoth = isTable && names.histories.items.some((history) => history.id === id);
    checks.that(!isBoth, 'source', `${id} is both a table and a history`, undefined, 'duplicate-id');
    const source = isTable ? tables.get(id) : names.histories.find(card, 'source');
    return source && checks.ok ? [{ axis: axis as Axis, source, isTable, scale }] : [];
  });
  const rule = given('rule') === 'SRSS' ? 'SRSS' : 'CQC';
  return { at: cards[0].at(), shakings, damping: given('damping') ?? 0.05, rule, count: given('modes') ?? 0 };
}

function readTables(deck: KeyedDeck): Map<string, History | undefined> {
  return new Map(
    groupedBy(deck.all(SPECTRAL), 'id').map((cards) => {
      const areSound = cards.map((card) => new Checks(deck, card).notNegative('period', 'acceleration').ok);
      const points = cards.map(({ values }) => values).sort((a, b) => a.period - b.period);
      const table = {
        id: points[0].id,
        times: points.map(({ period }) => period),
        values: points.map(({ acceleration }) => acceleration),
      };
      return [table.id, areSound.every(Boolean) ? table : undefined];
    }),
  );
}
