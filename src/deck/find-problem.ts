import { firstWord, nextCard } from '../cards/text/source.js';
import { DIALECTS, findDialect, type Registration } from './registry.js';

/** Where a problem begins, and the dialects that it may be written in. */
export interface Start {
  readonly index: number;
  readonly candidates: readonly Registration[];
}

/**
 * The problem that begins at `lines[from]`, after any comments and empty lines, if one does.
 * @param only the dialect that the user named, which then is the one candidate
 */
export function problemAt(lines: readonly string[], from: number, only?: Registration): Start | undefined {
  const index = nextCard(lines, from);
  if (index === lines.length) return undefined;
  const controlFollows = isControlCard(lines[nextCard(lines, index + 1)] ?? '');
  const named = findDialect(firstWord(lines[index]));
  // A title may begin with any word. Only PALOS follows its name with a control card.
  if (named?.knownBy === 'name' && (named.name === 'PALOS' || !controlFollows) && only?.knownBy !== 'shape') {
    return { index, candidates: [only ?? named] };
  }
  if (only?.knownBy === 'name') return undefined;
  const candidates = only ? [only] : DIALECTS.filter((dialect) => dialect.knownBy === 'shape');
  // With no other title before the control card, the comment or empty line above it is the title.
  if (isControlCard(lines[index]))
    return index > from ? { index: titleAbove(lines, from, index), candidates } : undefined;
  const isData = /^[-+.,\dED\s]+$/i.test(lines[index].slice(0, 70)) && /[.,]/.test(lines[index]);
  return controlFollows && !isData && !isEnd(lines[index]) ? { index, candidates } : undefined;
}

/** The next problem at or after `lines[from]` that is sure to be one, among cards that may be anything. */
export function searchProblem(
  lines: readonly string[],
  from: number,
  only?: Registration,
  to = lines.length,
): Start | undefined {
  for (let index = nextCard(lines, from); index < to; index = nextCard(lines, index + 1)) {
    const start = mayBeTitle(lines[index]) ? problemAt(lines, index, only) : undefined;
    if (start) return start;
  }
  return undefined;
}

/** A title may begin with the word too. */
export function isEnd(text: string): boolean {
  return firstWord(text) === 'END' && !/^\s*END +(?!OF\b)[A-Z]{2}/i.test(text.slice(0, 70));
}

/** Counts come first on a control card, and little but numbers, give or take a slip, stands near them. */
export function isControlCard(text: string): boolean {
  const start = text.trimStart().slice(0, 20);
  const slips = start.replace(/[-+.,\d\sEeDdOoIl]/g, '').length;
  return (
    /^(?=.*\d)[\dOlI]+( *, *[\dOlI]| +[\dOlI]+\b(?!\.)|\d{4})/.test(start) && slips <= 1 && !/[A-Za-z]{3}/.test(start)
  );
}

/** It has a word, and no word that a data card has after its numbers. */
function mayBeTitle(text: string): boolean {
  return /^[^\d]*[A-Za-z]{2}/.test(text) || /^ {0,2}[\d.]+[ -]?[A-Za-z]{2}/.test(text);
}

function titleAbove(lines: readonly string[], from: number, control: number): number {
  let index = control - 1;
  while (index > from && lines[index] === '') index--;
  return index;
}
