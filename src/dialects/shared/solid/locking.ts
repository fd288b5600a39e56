import type { CardReader } from '../../../cards/fixed/reader.js';
import type { Location } from '../../../diagnostics/diagnostic.js';

export function warnOfLocking(reader: CardReader, at: Location): void {
  const message = 'the material is nearly incompressible (nu above 0.495), so the elements may be far too stiff';
  reader.warn('doubtful-input', message, at, 'halve the element size and compare, or try nu = 0.49');
}
