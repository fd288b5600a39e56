import type { Card } from '../../cards/fixed/card.js';
import { type CardReader, wholeCard } from '../../cards/fixed/reader.js';
import { type Count, counted } from '../shared/legacy/counts.js';
import { looksLikeMaterial } from './card-shapes.js';
import { FACTORS } from './layouts.js';

type FactorCard = Card<typeof FACTORS.fields>;

const NAMES = Object.keys(FACTORS.fields) as (keyof typeof FACTORS.fields)[];

/** The load level of each increment. Undefined if the deck ends first. */
export function readFactors(reader: CardReader, increments: Count): number[] | undefined {
  const count = increments.value;
  const factors: number[] = [];
  while (factors.length < count) {
    const due = Math.min(count - factors.length, NAMES.length);
    const next = reader.peek();
    if (next && !looksLikeMaterial(next.text, due)) reader.position = next.line - 1;
    else if (next && reader.peek(true)?.text !== '') {
      const message = `${counted(increments)}, but the materials begin after ${factors.length} factors`;
      const hint = 'a factor card holds eight; correct the count, or add a card';
      reader.error('bad-count', message, wholeCard(next), hint);
      return factors;
    }
    const card = reader.read(FACTORS, `the factor of increment ${factors.length + 1}`);
    if (!card) return undefined;
    if (!card.faulty) checkFactors(reader, card, factors.length, increments);
    factors.push(...NAMES.slice(0, due).map((name) => card.values[name]));
  }
  // The level of a lone increment scales nothing, so its card may be blank.
  return count === 1 && factors[0] === 0 ? [1] : factors;
}

function checkFactors(reader: CardReader, card: FactorCard, before: number, increments: Count): void {
  const count = increments.value;
  if (count > 1 && before === 0 && card.values.factor1 === 0) {
    const hint = 'the loads on the cards are those of the first increment, and the others are scaled from them';
    reader.error('bad-value', 'the first factor is 0', card.at('factor1'), hint);
    return;
  }
  const blank = NAMES.slice(0, count - before).findIndex((name) => card.isBlank(name));
  if (count > 1 && blank >= 0) {
    const message = `${counted(increments)}, but the factor of increment ${before + blank + 1} is blank`;
    reader.warn('doubtful-input', message, card.at(NAMES[blank]), 'it is taken as 0, which removes the load');
  }
  const extra = NAMES.slice(count - before).find((name) => !card.isBlank(name) && card.values[name] !== 0);
  // Columns 71-80 may hold a sequence label.
  if (extra && (extra !== 'factor8' || count - before === 7)) {
    const message = `${counted(increments)}, so this factor is not used`;
    reader.warn('doubtful-input', message, card.at(extra), 'correct the count');
  }
}
