/**
 * Numbers as Fortran's formatted READ takes them. Both functions read text[start, end), which must hold something
 * other than blanks, and give NaN for what is not a number. They allocate nothing on the common path.
 */

/** Whether blanks after a field's first character are passed over or, as old compilers did, read as zeros. */
export type Blanks = 'ignore' | 'zero';

const BLANK = 32;
const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const LARGEST_EXPONENT = 9999;
const EXACT_POWERS = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

export function readInteger(text: string, start: number, end: number, blanks: Blanks): number {
  let at = skipBlanks(text, start, end);
  const sign = codeAt(text, at);
  if (sign === PLUS || sign === MINUS) at++;
  let value = 0;
  let digits = 0;
  for (; at < end; at++) {
    const code = codeAt(text, at);
    if (code === BLANK && blanks === 'ignore') continue;
    const digit = code === BLANK ? 0 : code - ZERO;
    if (digit < 0 || digit > 9) return Number.NaN;
    value = 10 * value + digit;
    digits++;
  }
  if (digits === 0) return Number.NaN;
  return sign === MINUS ? 0 - value : value;
}

export function readReal(text: string, start: number, end: number, blanks: Blanks, impliedDecimals: number): number {
  let at = skipBlanks(text, start, end);
  const sign = codeAt(text, at);
  if (sign === PLUS || sign === MINUS) at++;
  const digitsStart = at;
  let mantissa = 0;
  let digits = 0;
  let digitsBeforePoint = -1;
  for (; at < end; at++) {
    const code = codeAt(text, at);
    if (code === BLANK && blanks === 'ignore') continue;
    const digit = code === BLANK ? 0 : code - ZERO;
    if (digit >= 0 && digit <= 9) {
      mantissa = 10 * mantissa + digit;
      digits++;
    } else if (code === POINT && digitsBeforePoint < 0) digitsBeforePoint = digits;
    else break;
  }
  // A lone point is a zero to Fortran; an exponent with no digits before it is a slip.
  if (digits === 0 && (at < end || digitsBeforePoint < 0)) return Number.NaN;
  const exponent = at < end ? readExponent(text, at, end, blanks) : 0;
  if (Math.abs(exponent) > LARGEST_EXPONENT) return Number.NaN;
  const power = exponent - (digitsBeforePoint < 0 ? impliedDecimals : digits - digitsBeforePoint);

  let value: number;
  if (mantissa <= Number.MAX_SAFE_INTEGER && Math.abs(power) < EXACT_POWERS.length) {
    value = power < 0 ? mantissa / EXACT_POWERS[-power] : mantissa * EXACT_POWERS[power];
  } else {
    const typed = text.slice(digitsStart, at).padEnd(at - digitsStart);
    value = Number(`${typed.replace('.', '').replaceAll(' ', blanks === 'zero' ? '0' : '')}e${power}`);
  }
  return sign === MINUS ? 0 - value : value;
}

/** `E7`, `D-3`, or a bare `+7`. */
function readExponent(text: string, start: number, end: number, blanks: Blanks): number {
  const mark = text[start];
  if (mark === '+' || mark === '-') return readInteger(text, start, end, blanks);
  return 'EeDdQq'.includes(mark) ? readInteger(text, start + 1, end, blanks) : Number.NaN;
}

/** The first place in [start, end) that is not blank, or `end`. A short card is blank beyond its last character. */
export function skipBlanks(text: string, start: number, end: number): number {
  let at = start;
  while (at < end && codeAt(text, at) === BLANK) at++;
  return at;
}

function codeAt(text: string, at: number): number {
  return at < text.length ? text.charCodeAt(at) : BLANK;
}
