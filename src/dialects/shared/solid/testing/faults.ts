import { faultsOf } from '../../../../testing/run-deck.js';

/** Faults as "line code: message; hint", once each line that `edits` names is replaced (null: removed). */
export async function faultsAfter(cards, edits) {
  const edited = cards.map((card, index) => (index + 1 in edits ? edits[index + 1] : card));
  const faults = await faultsOf(edited.filter((card) => card !== null).join('\n'));
  return faults.map(({ line, code, message, hint }) => `${line} ${code}: ${message}; ${hint}`);
}
