/** Numbers as messages give them. */

/** To so many significant digits, as a number, so that it prints without trailing zeros. */
export function rounded(value: number, digits: number): number {
  return Number(value.toPrecision(digits));
}

/** To six digits: enough to find a place or a value again in the deck. */
export function inBrief(value: number): string {
  return String(rounded(value, 6));
}

/** To two digits, and from a million up with an exponent. */
export function roughly(value: number): string {
  const size = rounded(value, 2);
  return Math.abs(size) < 1e6 ? String(size) : size.toExponential(1);
}

export function percent(share: number, digits = 2): string {
  return `${rounded(100 * share, digits)}%`;
}
