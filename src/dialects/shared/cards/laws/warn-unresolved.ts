import type { CardReader } from '../../../../cards/fixed/reader.js';
import type { Location } from '../../../../diagnostics/diagnostic.js';
import { inBrief } from '../../../../diagnostics/numbers.js';

/** @param place the variables there, by name */
export function warnUnresolved(reader: CardReader, card: Location, place: Readonly<Record<string, number>>): void {
  const where = Object.entries(place).map(([name, value]) => `${name} = ${inBrief(value)}`);
  const message = `the formula varies too finely to follow near ${where.join(', ')}, so the estimates may be too low`;
  reader.warn('doubtful-input', message, card, 'widen the feature and keep its total, or give its mean value');
}
