/** The units of acceleration that a record's heading may name. */
import type { Line } from '../../../../cards/text/source.js';
import { RecordFault } from './record-lines.js';

export const METRES: Readonly<Record<string, number>> = { M: 1, CM: 0.01, MM: 0.001, IN: 0.0254, FT: 0.3048 };
export const STANDARD_GRAVITY = 9.80665;

const LENGTH_A_SECOND_SQUARED = /(?<![a-z])(cm|mm|m|in|ft)(?:ch(?:es)?)? ?[/_] ?s(?:ec)?(?:\^?2|\*\*2|\/s(?:ec)?)/i;
const GAL = /(?<![a-z])gals?(?![a-z])/i;
const G = /(?:units?(?: of)?[\s:=,;]*\(?|\bin |[([_/])\s*g(?![a-z\d/])|^\W*g\W*$/i;

/** In metres a second squared. */
export function sizeOfUnit(unit: string): number {
  if (unit === 'G') return STANDARD_GRAVITY;
  return unit === 'GAL' ? METRES.CM : METRES[unit.replace('/S2', '')];
}

function unitIn(text: string): string | undefined {
  const length = LENGTH_A_SECOND_SQUARED.exec(text)?.[1];
  if (/UNITS OF G\b/i.test(text)) return 'G';
  if (length) return `${length.toUpperCase()}/S2`;
  if (GAL.test(text)) return 'CM/S2';
  return G.test(text) ? 'G' : undefined;
}

/** The unit above the column, or else the one that the heading declares, or else the only one that it names. */
export function statedUnit(heading: readonly Line[], column?: number): string | undefined {
  const texts = heading.map(({ text }) => text.slice(0, 400)).filter((text) => text.trim() !== '');
  const names = texts.at(-1)?.split(/[,;\t]/) ?? [];
  if (column && column > 1 && names.length >= column) {
    const own = unitIn(names[column - 1]);
    if (own) return own;
    if (names.length > 2) texts.pop();
  }
  const declared = texts.filter((text) => /\bUNITS?\b/i.test(text)).flatMap((text) => unitIn(text) ?? []);
  const named = new Set(declared.length > 0 ? declared : texts.flatMap((text) => unitIn(text) ?? []));
  return named.size === 1 ? [...named][0] : undefined;
}

/** PEER's files are in g unless they say otherwise, and have twins that hold velocity and displacement. */
export function peerUnit(heading: readonly Line[]): string | undefined {
  const declared = heading.find(({ text }) => /IN UNITS OF/i.test(text));
  if (!declared) return statedUnit(heading.filter(({ text }) => /\bUNITS?\b/i.test(text))) ?? 'G';
  const other = /^\s*(VELOCITY|DISPLACEMENT)/i.exec(declared.text)?.[1].toLowerCase();
  if (!other) return unitIn(declared.text.slice(0, 400));
  throw new RecordFault(`line ${declared.line} says that it holds ${other}, not acceleration`, 'use the .AT2 file');
}
