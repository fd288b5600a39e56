import type { Card } from '../../cards/fixed/card.js';
import type { CardReader } from '../../cards/fixed/reader.js';
import type { Fields, Layout } from '../../cards/layout.js';
import { hasFraction, opensWithReal, roughNumbers } from '../shared/legacy/card-shapes.js';
import { type Count, reportTooFew, reportTooMany } from '../shared/legacy/counts.js';
import type { Isotropic } from './mesh-builder.js';

type Kind = 'element' | 'node' | 'boundary';

/** AXCST's cards carry no numbers, so a wrong count would shift every later card. Their shapes give that away. */
function evidentKind(text: string): Kind | undefined {
  if (/^([ \d]{3}\d){3} {8} {0,9}\S/.test(text)) return 'element';
  if (/^[ \d]{3}\d {3}\d( .{0,11})? *$/.test(text.slice(0, 70))) return 'boundary';
  return opensWithReal(text) ? 'node' : undefined;
}

/** With commas the kinds look more alike, and a card can only be told from the kind that is `due`. */
function evidentFreeKind(text: string, due: string, material?: Isotropic): Kind | undefined {
  const [first, second, third = 0, fourth = 0, fifth = 0] = roughNumbers(text);
  const hasCoordinate = hasFraction(first) || hasFraction(second);
  const hasCorners = [first, second, third].every((node) => Number.isInteger(node) && node > 0);
  if (due === 'element') return hasCoordinate || (!hasCorners && fourth === 0 && fifth === 0) ? 'node' : undefined;
  if (due === 'boundary') return hasCoordinate ? 'node' : undefined;
  return hasCorners && fifth > 0 && fourth === material?.E && fifth === material.nu ? 'element' : undefined;
}

/**
 * Reads a run of cards of one kind, after those counted by `before`. False if the deck has lost its place.
 * @param material the latest, which a stray element card among the nodes is likely to repeat
 */
export function readRun<F extends Fields>(
  reader: CardReader,
  layout: Layout<F>,
  count: Count,
  take: (card: Card<F>, index: number) => void,
  before?: Count,
  material?: Isotropic,
): boolean {
  const kind = layout.name;
  for (let index = 0; index < count.value; index++) {
    const next = reader.peek(layout.mayBeBlank);
    const found = next?.text.includes(',') ? evidentFreeKind(next.text, kind, material) : evidentKind(next?.text ?? '');
    if (next && found && found !== kind) {
      if (index === 0 && before?.noun === found) reportTooMany(reader, before, next.line);
      else reportTooFew(reader, count, index, next.line);
      return false;
    }
    const card = reader.read(layout, () => `${kind} card ${index + 1} of ${count.value}`);
    if (!card) return false;
    take(card, index);
  }
  return true;
}
