/** NASTRAN's numbers. An exponent needs no letter if it has a sign: 1.5+3 is 1500. */

const REAL = /^([-+]?(?:\d+\.?\d*|\.\d+))(?: *[ED] *([-+]?\d+)|([-+]\d+))?$/;
const INTEGER = /^[-+]?\d{1,9}$/;

export function isInteger(text: string): boolean {
  return INTEGER.test(text);
}

/** Undefined unless the text is a finite number. */
export function realOf(text: string): number | undefined {
  const [, digits, exponent, bare] = REAL.exec(text) ?? [];
  const value = Number(`${digits}e${exponent ?? bare ?? 0}`);
  return Number.isFinite(value) ? value : undefined;
}
