/**
 * An empty line is a blank card where the counts need one, and a stray elsewhere. Which it is shows only at the end of
 * the problem, so a reading that loses its place is tried again with other choices of the lines that count.
 */

import { nextCard } from '../cards/text/source.js';
import { error, isError, wholeCard } from '../diagnostics/diagnostic.js';
import type { Attempt } from './attempt.js';

/** How many lines of a run of empty ones are blank cards, given the index of its first and its length. */
type Choice = (start: number, length: number) => number;

/** Every choice among this many runs is tried. With more, only those that single out one run. */
const MOST_COMBINED = 4;
/** Trials stop when they have read this many lines, so that reading stays linear in the size of the deck. */
const MOST_LINES_TRIED = 200_000;
const MOST_TRIALS = 100;

export function withBestEmptyLines(
  lines: readonly string[],
  start: number,
  read: (mayBeCard: (index: number) => boolean) => Attempt,
): Attempt {
  const runs = new Set<number>();
  const trial = (choice: Choice): Attempt => read(asTest(lines, choice, runs));
  const [asPunched, asSpaced]: Choice[] = [(_, length) => length, (_, length) => Math.floor(length / 2)];
  const spaced = isDoubleSpaced(lines, start);
  const first = trial(spaced ? asSpaced : asPunched);
  if (isSound(first) || runs.size === 0) return first;

  const trials = [trial(() => 0), trial(spaced ? asPunched : asSpaced)];
  if (isSound(trials[0])) return trials[0];
  const size = Math.max(first.reader.position, trials[0].reader.position) - start;
  const budget = Math.min(MOST_TRIALS, Math.floor(MOST_LINES_TRIED / size));
  for (const choice of choicesAmong([...runs].slice(0, budget)).slice(0, budget)) trials.push(trial(choice));

  const [sound, ...others] = trials.filter(isSound);
  if (sound) return reportRival(lines, sound, others);
  const inStep = [first, ...trials].filter(({ lost }) => !lost);
  return first.reader.failed ? (inStep.sort((a, b) => errorCount(a) - errorCount(b))[0] ?? first) : first;
}

function isSound({ reader, lost }: Attempt): boolean {
  return !reader.failed && !lost;
}

function errorCount({ reader }: Attempt): number {
  return reader.diagnostics.filter(isError).length;
}

function isDoubleSpaced(lines: readonly string[], start: number): boolean {
  const second = nextCard(lines, start + 1);
  return [start, second, nextCard(lines, second + 1)].every((index) => lines[index + 1] === '');
}

/** The choice as a test of one line. It notes each run that it is asked about. */
function asTest(lines: readonly string[], choice: Choice, runs: Set<number>): (index: number) => boolean {
  let [start, end] = [0, 0];
  return (index) => {
    if (index < start || index >= end) {
      for (start = index; lines[start - 1] === ''; ) start--;
      for (end = index; lines[end] === ''; ) end++;
      runs.add(start);
    }
    return index - start < choice(start, end - start);
  };
}

function choicesAmong(runs: readonly number[]): Choice[] {
  if (runs.length > MOST_COMBINED) {
    return runs.flatMap((run): Choice[] => [
      (start) => Number(start === run),
      (start, length) => (start === run ? 0 : length),
    ]);
  }
  return Array.from({ length: 2 ** runs.length - 1 }, (_, subset) => {
    return (start) => Number(runs.includes(start) && ((subset + 1) >> runs.indexOf(start)) % 2 === 1);
  });
}

/** Two sound readings that put the blank card in different places are two different models. */
function reportRival(lines: readonly string[], sound: Attempt, others: readonly Attempt[]): Attempt {
  const own = sound.reader.blankCards;
  const rival = others.map(({ reader }) => reader.blankCards).find((cards) => String(cards) !== String(own));
  if (!rival) return sound;
  const [one, other] = [own.find((index) => !rival.includes(index)), rival.find((index) => !own.includes(index))];
  const [index, second] = [one ?? other ?? 0, other ?? one ?? 0].sort((a, b) => a - b);
  const message = `the counts need a blank card, which may be this empty line or line ${second + 1}`;
  const hint = 'remove the stray line, or put a 0 on the one that is a card';
  sound.reader.report(error('ambiguous-blank-card', message, wholeCard({ line: index + 1, text: lines[index] }), hint));
  return sound;
}
