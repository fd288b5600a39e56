import { warning } from '../../diagnostics/diagnostic.js';
import { type Point, parameterNamesIn, type Study, StudyError, studyOf } from '../../study/study.js';
import { isPlainFile } from '../files/deck-files.js';
import { readInput, STANDARD_INPUT } from '../files/files.js';
import { protectInputs } from '../files/guard-outputs.js';
import { EXIT, type Io, UsageError } from '../terminal/io.js';
import { warnOfCommand } from '../terminal/unused-options.js';
import type { StudyOptions } from './options.js';

/** What the options of a study come to. It is plain data, fit to cross threads. */
export interface Prepared {
  readonly settings?: Study['set'];
  /** Absent if parameters are only set. */
  readonly variation?: Study;
  /** The decks that have been read already, by path. A pipe can be read only once. */
  readonly sources?: ReadonlyMap<string, Uint8Array>;
}

type Options = StudyOptions & { readonly strict?: boolean };

/** Refuses, before anything is solved, a study that does not suit the decks. */
export async function prepareStudy(decks: readonly string[], options: Options, io: Io): Promise<Prepared> {
  const { set = [], vary, study: file, find, goal } = options;
  const varies = [vary, file, find, goal].some((option) => option !== undefined);
  if (set.length === 0 && !varies) return {};
  if (find && !goal) throw new UsageError('--find needs a goal, such as --goal "lowest buckling factor=3"');
  if (goal && !find) throw new UsageError('--goal needs a parameter to find, such as --find T=0.005:0.05');
  const { known, sources } = await scan(decks, io);
  const notes: string[] = [];
  const rows = file === undefined || !known ? undefined : await rowsIn(file, decks, known, notes, io);
  const search = find && goal && { ...find, ...goal };
  const study = asUsage('', () => studyOf({ set: lastOfEach(set, notes), vary, rows, search }, known));
  const warnings = notes.map((note) => warning('unused-option', note));
  if ((await warnOfCommand(warnings, options.strict, io)) !== EXIT.success) {
    throw new UsageError('--strict makes that an error, so nothing was done');
  }
  return { settings: study.set, variation: varies ? study : undefined, sources };
}

/** No names are known if no deck can be read, which is told in its turn. */
async function scan(decks: readonly string[], io: Io) {
  const sources = new Map<string, Uint8Array>();
  let known: string[] | undefined;
  for (const deck of decks) {
    const bytes = await readInput(deck, io).catch(() => undefined);
    if (!bytes) continue;
    if (deck === STANDARD_INPUT || !isPlainFile(deck)) sources.set(deck, bytes);
    known = [...new Set([...(known ?? []), ...parameterNamesIn(bytes)])];
  }
  return { known, sources };
}

async function rowsIn(
  file: string,
  decks: readonly string[],
  known: readonly string[],
  notes: string[],
  io: Io,
): Promise<readonly Point[]> {
  if (file === STANDARD_INPUT && decks.includes(file)) throw new UsageError('standard input can be read only once');
  protectInputs([file], io);
  const bytes = await readInput(file, io);
  const { readRows } = await import('../../study/read-rows.js');
  const { rows, unread } = asUsage(`${file} cannot be used as a study: `, () => readRows(bytes, known));
  for (const name of unread) notes.push(`the column "${name}" of ${file} does nothing, since it names no PARAM`);
  return rows;
}

function lastOfEach(settings: NonNullable<StudyOptions['set']>, notes: string[]): Study['set'] {
  const values = new Map<string, string>();
  for (const [typed, value] of settings) {
    const name = typed.toUpperCase();
    const earlier = values.get(name) ?? value;
    if (earlier !== value) notes.push(`--set ${name}=${earlier} does nothing: --set ${name}=${value} overrides it`);
    values.set(name, value);
  }
  return Object.fromEntries(values);
}

function asUsage<Value>(prefix: string, work: () => Value): Value {
  try {
    return work();
  } catch (cause) {
    throw cause instanceof StudyError ? new UsageError(prefix + cause.message) : cause;
  }
}
