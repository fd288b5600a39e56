import { roughNumbers } from '../shared/legacy/card-shapes.js';

/** Six whole numbers, then nothing or an angle. */
export function looksLikeElement(text: string): boolean {
  if (text.includes(',')) return /^(\s*[1-9]\d*(\.0*)?\s*,){5}\s*[1-9]\d*(\.0*)?\s*(,[^,]*)?(,\s*)*$/.test(text);
  return /^([ \d]{4}\d){2}( [ \d]{3}\d){4}/.test(text);
}

/** A node or pressure card: a real number where an element card has its nodes. */
export function looksLikeNodeOrPressure(text: string): boolean {
  if (text.includes(',')) return /^\s*0?\s*,|^([^,]*,){2,4}[^,]*\./.test(text) && !looksLikeElement(text);
  return /^[ \d]{10}( *[-+]?\d*\.\S* *| {10})$/.test(text.slice(0, 20).padEnd(20));
}

/** With commas, a pressure card of whole numbers shows itself by being too short for an element. */
export function looksLikePressure(text: string): boolean {
  // One pass settles an element's card, and there may be a million.
  if (/^ *[1-9]\d*(?:, *\d+){5}$/.test(text)) return false;
  return looksLikeNodeOrPressure(text) || /^[^,]*(,[^,]*){2,3}(,\s*)*$/.test(text);
}

/** Numbers from the fourth field on, where a material card has words and a thermal card nothing. */
export function looksLikeModuli(text: string): boolean {
  const later = roughNumbers(text).slice(3);
  return !later.includes(Number.NaN) && later.filter(Boolean).length > 1;
}

/** Three fields at most, where a solid's moduli need eight. */
export function looksLikeThermal(text: string): boolean {
  const numbers = roughNumbers(text);
  return numbers.length <= 3 && !numbers.includes(Number.NaN);
}

export function looksLikeMaterial(text: string): boolean {
  return /^[ \d,]{4}.*\b(SOLID|SHELL)\b/i.test(text.slice(0, 30));
}
