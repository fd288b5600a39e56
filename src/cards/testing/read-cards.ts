import { CardReader } from '../fixed/reader.js';
import { KeyedDeck } from '../keyed/keyed-deck.js';

export function readerOf(lines, blanks = 'ignore') {
  return new CardReader(lines, 0, { blanks, closesProblem: (word) => word === 'END' });
}

function outcome(reader, card) {
  const { diagnostics } = reader;
  const said = diagnostics.map(({ message, hint }) => `${message}; ${hint}`).join('\n');
  return {
    card,
    values: Object.values(card?.values ?? {}),
    diagnostics,
    codes: diagnostics.map(({ code }) => code),
    said,
  };
}

/** One line under a layout: its values in order, and what was said of it. */
export function readCard(layout, text, blanks = 'ignore') {
  const reader = readerOf([text], blanks);
  return outcome(reader, reader.read(layout));
}

/** The same for a keyed card, with any + cards on further lines. */
export function readKeyed(layout, text, blanks = 'ignore') {
  const reader = readerOf(['TITLE', ...text.split('\n')], blanks);
  return outcome(reader, new KeyedDeck(reader, [layout]).all(layout)[0]);
}
