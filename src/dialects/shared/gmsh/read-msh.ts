import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import type { Location } from '../../../diagnostics/diagnostic.js';
import { type Msh, parseMsh } from './parse.js';
import { MshError } from './sections.js';

/** The mesh that a card names. If it cannot be read or used, the card gets the error. */
export function readMsh(deck: KeyedDeck, file: string, at: Location, mayHoldSolids = false): Msh | undefined {
  let bytes: Uint8Array;
  try {
    bytes = deck.reader.readFile(file);
  } catch (fault) {
    deck.reader.error('unreadable-file', (fault as Error).message, at);
    return undefined;
  }
  try {
    return parseMsh(bytes, mayHoldSolids);
  } catch (fault) {
    if (!(fault instanceof MshError)) throw fault;
    deck.reader.error('bad-mesh-file', `cannot use ${file}: ${fault.message}`, at, fault.hint);
    return undefined;
  }
}
