import { CardReader, type ReaderOptions } from '../cards/fixed/reader.js';
import { firstWord, nextCard } from '../cards/text/source.js';
import { type Diagnostic, warning, wholeCard } from '../diagnostics/diagnostic.js';
import { nearest } from '../diagnostics/suggest.js';
import type { Dialect, Model } from '../dialects/shared/dialect.js';
import { isEnd, problemAt, type Start, searchProblem } from './find-problem.js';
import { DIALECTS, findDialect, type Registration } from './registry.js';

/** A file's lines, and how they are to be read. */
export interface Stack extends Pick<ReaderOptions, 'blanks' | 'readFile' | 'end' | 'keepsCards' | 'case' | 'settings'> {
  readonly lines: readonly string[];
  /** The dialect that the user named. */
  readonly only?: Registration;
}

/** One reading of one problem. */
export interface Attempt {
  readonly dialect: string;
  /** The index of the title card. */
  readonly start: number;
  readonly reader: CardReader;
  readonly model?: Model;
  /** True when the cards and the counts parted company. */
  readonly lost: boolean;
}

/** What comes after a problem. */
export interface Sequel {
  readonly next?: Start;
  /** The warning for the cards between this problem and the next. */
  readonly leftOver?: Diagnostic;
}

const SIGNS_OF_A_LOST_PLACE: readonly string[] = ['bad-count', 'deck-cut-short', 'out-of-order'];

/** Job control of CDC's systems, which has no mark in column 1: a job card, or a command that ends in . or ). */
const CDC_COMMANDS = 'JOB|USER|ACCOUNT|CHARGE|ATTACH|GET|REQUEST|REWIND|RFL|MAP|COPY\\w*|RUN|FTN\\d?|LGO|EXECUTE|EXIT';
const CDC_CONTROL = new RegExp(`^(\\w+[,(]\\S*\\b(T|CM)\\d+|(${CDC_COMMANDS})([,(]\\S*)?[.)]|(EO[RFI]|JOB)\\b)`, 'i');

export function attempt(
  stack: Stack,
  start: number,
  name: string,
  dialect: Dialect,
  mayBeCard?: ReaderOptions['mayBeCard'],
): Attempt {
  const { lines, only, ...options } = stack;
  const reader = new CardReader(lines, start, { ...options, closesProblem, mayBeCard });
  const model = dialect.read(reader);

  const miscounted = reader.diagnostics.some(({ code }) => SIGNS_OF_A_LOST_PLACE.includes(code));
  const card = nextCard(lines, reader.position);
  // A reading that failed may have stopped anywhere. A comment there is taken for a title only in a stack of such.
  const trustsComments = !reader.failed || (reader.fit > 2 && nextCard(lines, start) > start);
  const endsWell = card === lines.length || isIdle(lines[card]) || firstWord(lines[card]) === 'END';
  const follows = trustsComments ? problemAt(lines, reader.position, only) : searchProblem(lines, card, only, card + 1);
  const lost = miscounted || !(endsWell || follows);
  return { dialect: name, start, reader, model, lost };
}

export function sequelOf({ lines, only }: Stack, { dialect, reader, lost }: Attempt): Sequel {
  const card = nextCard(lines, reader.position);
  const ended = firstWord(lines[card] ?? '') === 'END' && (isEnd(lines[card]) || !problemAt(lines, card, only));
  const from = ended ? card + 1 : reader.position;
  const adjacent = lost && reader.failed && !ended ? undefined : problemAt(lines, from, only);
  let next = adjacent ?? searchProblem(lines, from, only);
  // END stops a PALOS run, and users park spare problems behind it.
  if (ended && dialect === 'PALOS' && next?.candidates[0].name === 'PALOS') next = undefined;
  const to = next?.index ?? lines.length;
  return { next, leftOver: passedOver(lines, from, to, ended ? 'after END' : 'after the problem') };
}

function isIdle(text: string): boolean {
  return /^\s*[A-Za-z]/.test(text) && (CDC_CONTROL.test(text.slice(0, 80)) || isEnd(text));
}

/** The warning for the cards in lines[from, to), if there are any but job control and END. */
export function passedOver(
  lines: readonly string[],
  from: number,
  to: number,
  where: 'before the problem' | 'after the problem' | 'after END',
): Diagnostic | undefined {
  let [first, count] = [0, 0];
  for (let index = nextCard(lines, from); index < to; index = nextCard(lines, index + 1)) {
    if (!isIdle(lines[index]) && count++ === 0) first = index;
  }
  if (count === 0) return undefined;
  const message =
    count === 1 ? `this card, ${where}, was not read` : `${count} cards ${where} were not read, from this one on`;
  const place = wholeCard({ line: first + 1, text: lines[first] });
  return warning('cards-left-over', message, place, hintFor(lines[first], where));
}

/** The dialect whose name a card's first word resembles. */
export function resembledDialect(text: string): Registration | undefined {
  const names = DIALECTS.filter(({ knownBy }) => knownBy === 'name').map(({ name }) => name);
  return findDialect(nearest(firstWord(text).slice(0, 20), names) ?? '');
}

function hintFor(text: string, where: string): string {
  const resembled = resembledDialect(text)?.name;
  if (resembled === 'PALOS' && where === 'after END')
    return 'END stops a PALOS run; remove it to solve this problem too';
  if (resembled && resembled !== firstWord(text)) return `if a problem begins here, did you mean ${resembled}?`;
  return where === 'after the problem' ? 'check the counts on the control card' : 'put * in column 1 of a comment';
}

function closesProblem(word: string): boolean {
  return word === 'END' || findDialect(word)?.knownBy === 'name';
}
