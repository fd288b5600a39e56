/**
 * Signs of what kind a card is. They show a wrong count for what it is, and tell AXISHL's decks from AXCST's.
 * A sound deck must never depend on them: its counts alone say which card is which.
 */

import type { CardReader } from '../../cards/fixed/reader.js';
import { cardsAhead } from '../shared/legacy/card-shapes.js';

/** The whole number in a card's first field, or NaN. */
export function leadingNumber(text: string): number {
  return Number((/^ *(\d+)\.?0* *,/.exec(text) ?? /^ *(\d+) *$/.exec(text.slice(0, 5)))?.[1]);
}

/** A number, a modulus and a ratio. Where three factors are due, only the columns can tell. */
export function looksLikeMaterial(text: string, factorsDue = 0): boolean {
  if (text.includes(',')) return factorsDue !== 3 && /^ *\d+ *,[ 0.]*[1-9][^,]*, *-?(0|0?\.\d*)[ ,]*$/.test(text);
  if (factorsDue === 3 && /^[ \d]{5} {5}/.test(text)) return false;
  return /^ [ \d]{3}\d[ 0.]*[1-9]/.test(text.slice(0, 15)) && /^ *-?0?\.\d* *$/.test(text.slice(15, 70));
}

/** Three whole numbers, then a thickness and a material. In comma form, a node card can look like this too. */
export function looksLikeElement(text: string): boolean {
  return (
    /^(\s*[1-9]\d*\s*,){3}[^,]+,\s*[1-9]\d*\s*(,|$)/.test(text) || /^[ \d]{4}\d( [ \d]{3}\d){2}.{10} *\d/.test(text)
  );
}

/** Whether the element cards begin here, after a card for node `lastNode`. */
export function beginsElements(text: string, lastNode: number): boolean {
  if (leadingNumber(text) === 1 && lastNode > 1) return /^(\s*\d+\s*,){3}|^[ \d]{9}\d[ \d]{4}\d/.test(text);
  return looksLikeElement(text) && (!text.includes(',') || leadingNumber(text) <= lastNode);
}

export function looksLikeTitle(text: string): boolean {
  return /^\D*[A-Za-z]{2}|[A-Za-z]{4}/.test(text.slice(0, 70));
}

/** Whether two of the four cards after the title have the four-column fields of AXCST, or their comma form. */
export function looksLikeAxcst(reader: CardReader): boolean {
  const [control, ...others] = cardsAhead(reader, 4, ({ text }) => looksLikeMaterial(text)).map(({ text }) => text);
  const isControl = /^([ \d]{3}\d){3}|^([^,]*,){5,}\s*[^,\s]|^([^,]*,){2}[^,]*$/.test(control ?? '');
  const triangle = /^([ \d]{3}\d){3} {8} *[\d.]|^(\s*[1-9]\d*\s*,){3}[^,]+,\s*-?(0|0?\.\d*)\s*(,[^,]*){0,2}$/;
  return Number(isControl) + others.filter((text) => triangle.test(text)).length >= (others.length > 0 ? 2 : 1);
}
