/** Studies as the library asks for them. */

import { asError, type Problem, type ReadOptions, readDeck } from '../deck/read-deck.js';
import { type Diagnostic, error, isError, warning } from '../diagnostics/diagnostic.js';
import { readRows } from './read-rows.js';
import { readStudy } from './read-study.js';
import { parameterNamesIn, type Study, StudyError, studyOf } from './study.js';

/** The options of `read` that give parameters their values. */
export interface ParameterOptions {
  /** Numbers or formulas that replace the values of PARAM cards. */
  readonly set?: Readonly<Record<string, number | string>>;
  /** One problem for each combination of these values. */
  readonly vary?: Readonly<Record<string, readonly number[]>>;
  /** One problem for each row: objects, or the text or bytes of a CSV file. */
  readonly study?: readonly Readonly<Record<string, number>>[] | string | Uint8Array;
  /** With `goal`: the parameter that `solve` is to find, and its bracket. */
  readonly find?: { readonly name: string; readonly low: number; readonly high: number };
  /** A row of the summary, and the value that it should have. */
  readonly goal?: { readonly quantity: string; readonly value: number };
}

type Options = ReadOptions & ParameterOptions;

/** A point that cannot be read is a problem that fails, unless no point can. */
export async function readWithParameters(
  source: string | Uint8Array,
  options: Options,
): Promise<{ problems: readonly Problem[]; diagnostics: readonly Diagnostic[] }> {
  const notes: Diagnostic[] = [];
  let study: Study;
  try {
    study = studyFor(parameterNamesIn(source), options, notes);
  } catch (cause) {
    if (!(cause instanceof StudyError)) throw cause;
    return { problems: [], diagnostics: [error('bad-study', cause.message)] };
  }
  if (!options.vary && !options.study && !options.find) return readDeck(source, { ...options, settings: study.set });
  const { problems, faulty, diagnostics } = await readStudy(source, options, study);
  const sound = new Set(problems.map(({ varied }) => varied?.origin));
  const isLost = problems.length === 0 || faulty.some(({ varied }) => !sound.has(varied?.origin));
  return {
    problems: [...problems, ...faulty].sort((a, b) => a.number - b.number),
    diagnostics: [
      ...(options.strict ? notes.map(asError) : notes),
      ...diagnostics.filter((diagnostic) => isLost || !isError(diagnostic)),
    ],
  };
}

function studyFor(known: readonly string[], { set, vary, study, find, goal }: Options, notes: Diagnostic[]): Study {
  if (!find !== !goal) throw new StudyError('the options find and goal must be given together');
  const isSheet = typeof study === 'string' || study instanceof Uint8Array;
  const { rows, unread } = isSheet ? readRows(study, known) : { rows: study ?? undefined, unread: [] };
  for (const name of unread) {
    notes.push(warning('unused-option', `the study's column "${name}" does nothing, since it names no PARAM`));
  }
  const search = find && goal ? { ...find, quantity: goal.quantity, goal: goal.value } : undefined;
  return studyOf({ set: set ?? undefined, vary: Object.entries(vary ?? {}), rows, search }, known);
}
