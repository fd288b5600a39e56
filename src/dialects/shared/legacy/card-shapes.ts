/** Signs that a card is not of the kind that is due, which is how a lost card or a wrong count shows itself. */

/** A card's fields as numbers, taken between commas or ten columns at a time. A blank is 0, and a word NaN. */
export function roughNumbers(text: string): number[] {
  return (text.includes(',') ? text.split(',') : (text.slice(0, 70).match(/.{1,10}/g) ?? [])).map(Number);
}

/** Whether a card opens with a real number, where others have a count or an id. */
export function opensWithReal(text: string): boolean {
  return text.includes(',') ? hasFraction(roughNumbers(text)[0]) : /^ *[-+]?\d*\.\S* *$/.test(text.slice(0, 10));
}

export function hasFraction(value: number): boolean {
  return Math.abs(value % 1) > 0;
}
