/** Decks with the slips of typing and copying: wrong characters, wild numbers, and lost or swapped cards. */
import fc from 'fast-check';

const PIECES = [
  ...'0123456789 .,;-+EOl*"\t\n\0\fØ',
  '',
  '   ',
  '\n\n',
  'END\n',
  '\n+',
  '99999',
  '1E308',
  '1E999',
  '1E-320',
  'NaN',
];
const place = fc.noBias(fc.nat(1_000_000));
const piece = fc.noBias(fc.constantFrom(...PIECES));

const inText = (change) =>
  fc.tuple(place, piece).map(
    ([at, put]) =>
      (text) =>
        change(text, at % (text.length + 1), put),
  );
const inLines = (change) =>
  fc.tuple(place, place).map(([a, b]) => (text) => {
    const lines = text.split('\n');
    return change(lines, a % lines.length, b % lines.length).join('\n');
  });
const inNumber = fc.tuple(place, piece).map(([at, put]) => (text) => {
  const numbers = [...text.matchAll(/-?[\d.]+(E-?\d+)?/g)];
  const { 0: number = '', index = 0 } = numbers[at % numbers.length] ?? {};
  return (
    text.slice(0, index) +
    (put === '-' ? `-${number.slice(1)}` : put.padStart(number.length)) +
    text.slice(index + number.length)
  );
});

const slip = fc.oneof(
  { weight: 4, arbitrary: inNumber },
  { weight: 3, arbitrary: inText((text, at, put) => text.slice(0, at) + put + text.slice(at + put.length)) },
  inText((text, at, put) => text.slice(0, at) + put + text.slice(at)),
  inText((text, at) => text.slice(0, at) + text.slice(at + 1)),
  inText((text, at) => text.slice(0, at)),
  inLines((lines, a) => lines.toSpliced(a, 1)),
  inLines((lines, a, b) => lines.toSpliced(a, 0, lines[b])),
  inLines((lines, a, b) => lines.with(a, lines[b]).with(b, lines[a])),
  inLines((lines, a, b) => lines.with(a, lines[a].replace(/ +/g, [' ', ',', '\t', ';'][b % 4]))),
);

export const damaged = (decks, forms) =>
  fc
    .tuple(
      fc.noBias(fc.constantFrom(...decks)),
      fc.array(slip, { minLength: 1, maxLength: 3 }),
      fc.option(fc.constantFrom(...forms), { freq: 2 }),
    )
    .map(([{ text, options }, slips, form]) => {
      const changed = slips.reduce((deck, change) => change(deck), text);
      return { source: form ? form(changed) : changed, options };
    });
