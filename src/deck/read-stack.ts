/** A file to its problems, sound or not: where each begins, which dialect it is in, and what is wrong with it. */

import { hasBulkData, hasSections } from '../cards/bulk/detect.js';
import { cleanLines } from '../cards/text/clean-lines.js';
import { firstWord, nextCard } from '../cards/text/source.js';
import { type Diagnostic, error, isError, lineOf } from '../diagnostics/diagnostic.js';
import { type Attempt, attempt, passedOver, resembledDialect, type Sequel, type Stack, sequelOf } from './attempt.js';
import { withBestEmptyLines } from './empty-lines.js';
import { problemAt, type Start, searchProblem } from './find-problem.js';
import { commonIndent, removeMargin } from './margin.js';
import { isProse, notADeck } from './not-a-deck.js';
import { NASTRAN, type Registration } from './registry.js';
import { diagnosticsOf } from './root-causes.js';

export interface Reading extends Attempt, Sequel {
  readonly diagnostics: readonly Diagnostic[];
}

export interface ReadStack {
  readonly lines: readonly string[];
  readonly readings: readonly Reading[];
  /** Those that belong to no problem. */
  readonly diagnostics: readonly Diagnostic[];
}

/** @param alone where the one problem that is wanted begins */
export async function readStack(
  source: string | Uint8Array,
  options: Omit<Stack, 'lines'>,
  alone?: Start,
): Promise<ReadStack> {
  const isNastran = (text: string): boolean => (options.only ? options.only === NASTRAN : hasSections(text));
  const { lines, faults, diagnostics, verbatim } = cleanLines(source, isNastran);
  if (diagnostics.some(isError)) return { lines, readings: [], diagnostics };
  if (verbatim) return { lines, readings: [await readNastran({ ...options, lines })], diagnostics };
  const indent = commonIndent(lines);
  const first = firstProblem(lines, options.only);
  if (!first && !options.only && hasBulkData(lines.join('\n'))) return readStack(source, { ...options, only: NASTRAN });
  if (!first) return { lines, readings: [], diagnostics: [notADeck(lines)] };
  if (indent > 0) await removeMargin(lines, indent, first);

  const stack = { ...options, lines };
  const readings: Reading[] = [];
  let fault = 0;
  for (let start: Start | undefined = alone ?? first; start; start = readings.at(-1)?.next) {
    const chosen = await readProblem(stack, start);
    const best = { ...chosen, ...sequelOf(stack, chosen) };
    const end = best.lost ? (best.next?.index ?? lines.length) : best.reader.position;
    const own: Diagnostic[] = [];
    for (; fault < faults.length && lineOf(faults[fault]) <= end; fault++) {
      if (lineOf(faults[fault]) > start.index + 1) own.push(faults[fault]);
    }
    readings.push({ ...best, diagnostics: diagnosticsOf(lines, best, own) });
    if (alone) break;
  }
  if (!options.only && isProse(lines, readings)) return { lines, readings: [], diagnostics: [notADeck(lines)] };
  const before = passedOver(lines, 0, first.index, 'before the problem');
  return { lines, readings, diagnostics: before ? [...diagnostics, before] : diagnostics };
}

/** Such a file is one problem. */
async function readNastran(stack: Stack): Promise<Reading> {
  const read = attempt(stack, 0, NASTRAN.name, (await NASTRAN.load()).dialect);
  return { ...read, diagnostics: read.reader.diagnostics.toSorted((a, b) => lineOf(a) - lineOf(b)) };
}

function firstProblem(lines: readonly string[], only?: Registration): Start | undefined {
  const index = nextCard(lines, 0);
  const found = problemAt(lines, 0, only) ?? searchProblem(lines, 0, only);
  return found ?? (only && index < lines.length ? { index, candidates: [only] } : undefined);
}

/** A problem that lacks its last cards, or its END, must not swallow the title of the next. */
async function readProblem(stack: Stack, start: Start): Promise<Attempt> {
  const best = await readBest(stack, start);
  const inner = best.reader.failed
    ? searchProblem(stack.lines, start.index + 1, stack.only, best.reader.position)
    : undefined;
  if (inner?.candidates[0].knownBy !== 'shape') return best;
  const { lost, reader } = await readBest(stack, inner);
  return lost || reader.fit < 3 ? best : readBest({ ...stack, end: inner.index }, start);
}

/** Dialects known by shape are told apart by trial: the first that reads the problem wins, or else the nearest. */
async function readBest(stack: Stack, { index, candidates }: Start): Promise<Attempt> {
  const read = async ({ name, load }: Registration): Promise<Attempt> => {
    const { dialect } = await load();
    return withBestEmptyLines(stack.lines, index, (mayBeCard) => attempt(stack, index, name, dialect, mayBeCard));
  };
  const attempts: Attempt[] = [];
  for (const candidate of candidates) {
    attempts.push(await read(candidate));
    if (!attempts.at(-1)?.reader.failed) return attempts[attempts.length - 1];
  }
  const misspelt = candidates[0].knownBy === 'shape' && !stack.only && resembledDialect(stack.lines[index]);
  if (misspelt && misspelt.name !== firstWord(stack.lines[index])) {
    const guess = await read(misspelt);
    guess.reader.report(misspeltName(stack.lines, index, misspelt));
    if (!guess.lost && guess.reader.fit > 0) attempts.push(guess);
  }
  return attempts.sort((a, b) => Number(a.lost) - Number(b.lost) || b.reader.fit - a.reader.fit)[0];
}

function misspeltName(lines: readonly string[], index: number, { name }: Registration): Diagnostic {
  const [text, word] = [lines[index], firstWord(lines[index])];
  const first = text.search(/\S/) + 1;
  const place = { line: index + 1, text, first, last: first + word.length - 1 };
  return error('unknown-keyword', `"${word}" is not the name of a dialect`, place, `did you mean ${name}?`);
}
