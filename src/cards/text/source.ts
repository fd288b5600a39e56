import { decode } from './decode.js';

export interface Line {
  /** Counting from 1, comments included. */
  readonly line: number;
  readonly text: string;
}

export function decodeText(source: string | Uint8Array): string {
  return decode(source).text;
}

/** Job control of IBM (`//`, `/*`), of Univac (`@`), and the record marks of CDC. That with a `$` is a comment. */
const JOB_CONTROL = /^(\/[/*&]|@|(6[/-])?7[/-]8[/-]9\b)/;

export function isComment(text: string): boolean {
  const first = text[0];
  return first === '*' || first === '$' || first === '#' || (first >= '/' && first <= '@' && JOB_CONTROL.test(text));
}

/** The index of the next line that is neither empty nor a comment, or the number of lines. */
export function nextCard(lines: readonly string[], from: number): number {
  let index = from;
  while (index < lines.length && (lines[index] === '' || isComment(lines[index]))) index++;
  return index;
}

/** The first of a file's cards, as a sample from which to tell its form. */
export function firstCards(lines: readonly string[], most: number): string[] {
  const cards: string[] = [];
  for (let at = nextCard(lines, 0); at < lines.length && cards.length < most; at = nextCard(lines, at + 1)) {
    cards.push(lines[at]);
  }
  return cards;
}

/** A word as it is compared: in upper case, and without the stroke that coding forms put through the letter O. */
export function asWord(text: string): string {
  const upper = text.toUpperCase();
  return upper.includes('Ø') ? upper.replaceAll('Ø', 'O') : upper;
}

/** 7, 07 and 7.0 are one id. */
export function asId(word: string): string {
  return /^0|\./.test(word) ? word.replace(/^0*(\d+)(\.0*)?$/, '$1') : word;
}

export function firstWord(text: string): string {
  return asWord(/^\s*([^\s,]*)/.exec(text)?.[1] ?? '');
}
