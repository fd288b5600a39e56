import { type Deck, type Problem, type ReadOptions, readDeck } from '../deck/read-deck.js';
import type { Wanted } from '../deck/wanted-tables.js';
import { isError } from '../diagnostics/diagnostic.js';
import { mergeDiagnostics } from './merge-diagnostics.js';
import { type Entry, planOf } from './plan.js';
import type { Search, Study } from './study.js';
import type { ReadAt } from './trial.js';

type Source = string | Uint8Array;

/** One problem at one point, as a deck of its own. */
export async function readEntry(
  source: Source,
  options: ReadOptions,
  { set, search }: Study,
  { number, alone, varied }: Entry,
  wanted?: Wanted,
): Promise<Deck> {
  const readAt: ReadAt = async (sought) => {
    const values = search && sought !== undefined ? { ...varied.values, [search.name]: sought } : varied.values;
    const deck = await readDeck(source, { ...options, alone, settings: { ...set, ...values } }, wanted);
    const point = { ...varied, values, found: sought === undefined ? undefined : search?.name };
    return { ...deck, problems: deck.problems.map((one) => ({ ...one, number, parameters: values, varied: point })) };
  };
  const isSought = search && varied.columns.some(({ name, at }) => at && name === search.name);
  return isSought ? searching(search, readAt, varied.values) : readAt();
}

export interface StudyDeck extends Deck {
  /** For each point that could not be read, a problem whose analysis fails with its errors. */
  readonly faulty: readonly Problem[];
}

/** Every problem at every point. */
export async function readStudy(
  source: Source,
  options: ReadOptions,
  study: Study,
  wanted?: Wanted,
): Promise<StudyDeck> {
  const plan = await planOf(source, options, study);
  if (plan.length === 0) return { ...(await readDeck(source, options, wanted)), faulty: [] };
  const points: (Deck & { entry: Entry })[] = [];
  for (const entry of plan) points.push({ ...(await readEntry(source, options, study, entry, wanted)), entry });
  return {
    problems: points.flatMap(({ problems }) => problems),
    diagnostics: mergeDiagnostics(points),
    hasNumbersInColumns: points.some(({ hasNumbersInColumns }) => hasNumbersInColumns),
    faulty: points.flatMap((point) => (point.problems.length > 0 ? [] : failing(point, point.entry, options))),
  };
}

function failing({ diagnostics }: Deck, { number, alone, varied }: Entry, { name = 'deck' }: ReadOptions): Problem {
  const model = { title: '', solve: () => ({ main: '', tables: [], diagnostics: diagnostics.filter(isError) }) };
  return { deck: name, number, dialect: alone.dialect, model, parameters: varied.values, varied };
}

/**
 * The cards are at fault only if no value suits them. Their warnings wait for the value that is found.
 * @param parameters the values of the point, without the one that is sought
 */
async function searching(search: Search, readAt: ReadAt, parameters: Problem['parameters']): Promise<Deck> {
  const own = await readAt();
  let sound = own;
  for (const value of [search.low, search.high, (search.low + search.high) / 2]) {
    if (sound.problems.length === 0) sound = await readAt(value);
  }
  if (sound.problems.length === 0) return own;
  const { deck, number, dialect, model } = sound.problems[0];
  const find: Problem['find'] = async (context) =>
    (await import('./find.js')).find(search, parameters ?? {}, readAt, context);
  return { ...sound, problems: [{ deck, number, dialect, model, parameters, find }], diagnostics: [] };
}
