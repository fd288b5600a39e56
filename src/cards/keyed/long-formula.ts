/** A word that covers several fields may be full fields that touch, or one formula that is wider than its field. */

import type { FieldFormulas } from '../fixed/card.js';
import type { Field } from '../layout.js';
import { readReal } from '../numbers/fortran-number.js';
import { type Slot, slotText } from '../numbers/slots.js';
import { FIELD_WIDTH } from './keyed-layout.js';

/** No id begins or ends so. */
const CUT_AT_OPERATOR = /^[*/^)]|[*/^(]$/;

/** @param fields those that the line may hold, by their place on it */
export function readingOf(
  word: Slot,
  fields: readonly (Field | undefined)[],
  formulas?: FieldFormulas,
): 'fields' | 'formula' | 'either' {
  const first = Math.floor(word.start / FIELD_WIDTH);
  const count = Math.ceil(word.end / FIELD_WIDTH) - first;
  if (!formulas || count < 2) return 'fields';
  const pieces = Array.from({ length: count }, (_, index) => {
    const edge = (first + index) * FIELD_WIDTH;
    const text = word.source.text.slice(Math.max(edge, word.start), Math.min(edge + FIELD_WIDTH, word.end));
    return { text, field: fields[first + index - 1] };
  });
  const typed = slotText(word);
  const isNumeric = (field?: Field): field is Field =>
    field?.kind === 'real' ||
    field?.kind === 'integer' ||
    (field?.holdsFormula === true && formulas.namesParameter(typed));
  const numeric = pieces.map(({ field }) => field).find(isNumeric);
  const doubtful = pieces.filter(({ text, field }) =>
    isNumeric(field) ? Number.isNaN(readReal(text, 0, text.length, 'ignore', 0)) : CUT_AT_OPERATOR.test(text),
  );
  if (!numeric || doubtful.length === 0) return 'fields';
  const isWhole = formulas.read(typed, numeric)?.value !== undefined;
  const areApart = doubtful.every(
    ({ text, field }) => isNumeric(field) && typeof formulas.read(text, field)?.value === 'number',
  );
  if (areApart) return isWhole ? 'either' : 'fields';
  return isWhole || /[*/^(]/.test(typed) ? 'formula' : 'fields';
}
