import { firstCards, firstWord, nextCard } from '../cards/text/source.js';
import { type Diagnostic, error, isError, typedAt, wholeCard } from '../diagnostics/diagnostic.js';
import { type Attempt, resembledDialect } from './attempt.js';
import { isControlCard } from './find-problem.js';
import { DIALECTS, findDialect } from './registry.js';

/** More lines than this before the first problem are no heading, but a text. */
const LONGEST_HEADING = 12;

/** A report or a printout has lines that look like the start of a problem, but what follows them is no card. */
export function isProse(lines: readonly string[], attempts: readonly Attempt[]): boolean {
  const isBuried = firstCards(lines.slice(0, attempts[0].start), LONGEST_HEADING + 1).length > LONGEST_HEADING;
  return attempts.every((attempt) => holdsWords(lines, attempt) || (isBuried && failsAtOnce(attempt)));
}

function failsAtOnce({ reader: { failed, fit, diagnostics } }: Attempt): boolean {
  return failed && fit < 3 && diagnostics[0].code !== 'columns-lost';
}

function holdsWords(lines: readonly string[], { reader: { diagnostics, position }, start }: Attempt): boolean {
  const forNumbers = diagnostics.some(
    (fault) => isError(fault) && fault.location?.card === 'control' && /[A-Z]{2}/i.test(typedAt(fault)),
  );
  if (forNumbers) return !lines.slice(start, position + LONGEST_HEADING).some(isControlCard);
  const forKeywords = diagnostics.filter(({ code }) => code === 'unknown-keyword').length;
  return forKeywords > Math.max(2, 0.75 * Math.min(50, position - start - 1));
}

export function notADeck(lines: readonly string[]): Diagnostic {
  const first = nextCard(lines, 0);
  if (first === lines.length) {
    return error('not-a-deck', lines.some(Boolean) ? 'the file holds comments, but no cards' : 'the file is empty');
  }
  const named = findDialect(firstWord(lines[first]));
  const second = nextCard(lines, first + 1);
  if (named?.knownBy === 'name' && second < lines.length && !isControlCard(lines[second])) {
    const due = named.name === 'PALOS' ? 'its control card, which holds the counts' : 'a card with one of its keywords';
    const message = `the first card names ${named.name}, but this is not ${due}`;
    const hint = `"shellfem cards ${named.name}" gives the layouts; if another dialect is meant, start with its name`;
    return error('not-a-deck', message, wholeCard({ line: second + 1, text: lines[second] }), hint);
  }
  const place = wholeCard({ line: first + 1, text: lines[first] });
  return error('not-a-deck', 'this is not a deck in any known dialect', place, expectedOf(lines[first]));
}

function expectedOf(text: string): string {
  if (isControlCard(text)) return 'this may be a control card; a title card must come before it';
  const resembled = resembledDialect(text)?.name;
  if (resembled && resembled !== firstWord(text)) return `did you mean ${resembled}?`;
  const names = DIALECTS.filter(({ knownBy }) => knownBy === 'name').map(({ name }) => name);
  return `expected a title and then a control card, or a first card that starts with one of ${names.join(', ')}`;
}
