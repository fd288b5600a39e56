import type { Blanks } from '../cards/numbers/fortran-number.js';
import { cleanLines } from '../cards/text/clean-lines.js';
import { decodeText, firstWord } from '../cards/text/source.js';
import { type Diagnostic, isError, warning } from '../diagnostics/diagnostic.js';
import type { Model, SolveContext } from '../dialects/shared/dialect.js';
import { type ReadStack, readStack } from './read-stack.js';
import { DIALECTS, findDialect } from './registry.js';
import type { Varied } from './varied.js';
import { oversized, type Wanted } from './wanted-tables.js';

export interface ReadOptions {
  /** The deck's name in results. */
  readonly name?: string;
  /** Skips detection. */
  readonly dialect?: string;
  readonly blanks?: Blanks;
  /** Makes warnings errors. */
  readonly strict?: boolean;
  /** Gives a file that the deck names, or throws an Error whose message is fit for the user. */
  readonly readFile?: (name: string) => Uint8Array;
  /** Solves only this load case or combination. */
  readonly case?: string;
  /** @internal Numbers or formulas that replace the values of PARAM cards, by name in lower case. */
  readonly settings?: Readonly<Record<string, number | string>>;
  /** @internal Only the problem that an earlier reading found at this index. */
  readonly alone?: { readonly start: number; readonly dialect: string };
}

export interface Problem {
  readonly deck: string;
  /** Its place in the deck, counting from 1, bad problems included. */
  readonly number: number;
  readonly dialect: string;
  readonly model: Model;
  readonly readFile?: ReadOptions['readFile'];
  /** @internal The whole of its file, and the warnings of its reading, for the report. */
  readonly origin?: { readonly source: string | Uint8Array; readonly warnings: readonly Diagnostic[] };
  /** In a study: the values that were varied, by name in lower case. */
  readonly parameters?: Readonly<Record<string, number>>;
  /** @internal */
  readonly varied?: Varied;
  /** @internal Where a parameter is sought: gives the problem that meets the goal, which is solved in this one's place. */
  readonly find?: (context: SolveContext) => Promise<Found>;
}

/** Without a problem, the search has failed. */
export interface Found {
  readonly problem?: Problem;
  readonly diagnostics: readonly Diagnostic[];
}

export interface Deck {
  /** The problems that were read without error. */
  readonly problems: readonly Problem[];
  readonly diagnostics: readonly Diagnostic[];
  /** Whether the option `blanks` had anything to apply to. */
  readonly hasNumbersInColumns?: boolean;
  /** @internal Faulty problems whose sketch shows the fault. */
  readonly faulty?: readonly Pick<Problem, 'dialect' | 'model'>[];
}

/** @param wanted the tables that will be computed, none of which may be too long */
export async function readDeck(
  source: string | Uint8Array,
  options: ReadOptions = {},
  wanted: Wanted = 'all',
): Promise<Deck> {
  const { name: deck = 'deck', readFile } = options;
  const stack = await readProblems(source, options);
  const readings = stack.readings.map((reading) => {
    const { model, diagnostics } = reading;
    return { ...reading, diagnostics: [...diagnostics, ...oversized(model?.tableSizes ?? [], wanted)] };
  });
  const problems = readings.flatMap(({ dialect, model, diagnostics }, index) => {
    const origin = { source, warnings: [...stack.diagnostics, ...diagnostics] };
    return model && !diagnostics.some(isError) ? [{ deck, number: index + 1, dialect, model, readFile, origin }] : [];
  });
  const hasNumbersInColumns = stack.readings.some(({ reader }) => reader.hasNumbersInColumns);
  const faulty = readings.flatMap(({ dialect, model }) => (model?.isOnlyDrawn ? [{ dialect, model }] : []));
  const found = { problems, diagnostics: diagnosticsIn({ ...stack, readings }), hasNumbersInColumns };
  return faulty.length > 0 ? { ...found, faulty } : found;
}

/** Every problem, sound or not, under the user's options. */
export async function readProblems(
  source: string | Uint8Array,
  options: ReadOptions,
  keepsCards = false,
): Promise<ReadStack> {
  const { dialect, blanks = 'ignore', strict, readFile, alone } = options;
  const only = dialect === undefined ? undefined : findDialect(dialect);
  if (dialect !== undefined && !only) throw new RangeError(`unknown dialect ${dialect}`);
  const settings = new Map(Object.entries(options.settings ?? {}));
  const start = alone && { index: alone.start, candidates: DIALECTS.filter(({ name }) => name === alone.dialect) };
  const read = await readStack(source, { only, blanks, readFile, keepsCards, settings, case: options.case }, start);
  const stack = options.case === undefined ? read : withUnusedCase(read);
  if (!strict) return stack;
  // What is said of the file as a whole counts against its first problem.
  const readings = stack.readings.map((reading, index) => {
    const diagnostics = [...(index === 0 ? stack.diagnostics : []), ...reading.diagnostics];
    return { ...reading, diagnostics: diagnostics.map(asError) };
  });
  return readings.length > 0 ? { ...stack, readings, diagnostics: [] } : stack;
}

function withUnusedCase(stack: ReadStack): ReadStack {
  const readings = stack.readings.map((reading, index) => {
    if (reading.reader.hasCases || !reading.model) return reading;
    const message = `--case does nothing for problem ${index + 1}, which has no CASE card`;
    return { ...reading, diagnostics: [...reading.diagnostics, warning('unused-option', message)] };
  });
  return { ...stack, readings };
}

export function diagnosticsIn({ diagnostics, readings }: ReadStack): Diagnostic[] {
  return [...diagnostics, ...readings.flatMap((reading) => reading.diagnostics)];
}

export function asError(diagnostic: Diagnostic): Diagnostic {
  return { ...diagnostic, severity: 'error' };
}

/** The cards that have a field `file`. A deck with none of them need not be read. */
export const CARDS_WITH_FILES: readonly string[] = ['RECORD', 'MESH', 'INCLUDE', 'READFILE'];

/** The files that a deck names, even on a card or in a problem that is faulty. None of them is read. */
export async function filesNamedIn(source: Uint8Array, { dialect, blanks }: ReadOptions): Promise<string[]> {
  if (!new RegExp(CARDS_WITH_FILES.join('|'), 'i').test(decodeText(source))) return [];
  if (!cleanLines(source).lines.some((line) => CARDS_WITH_FILES.includes(firstWord(line)))) return [];
  const { readings } = await readProblems(source, { dialect, blanks }, true);
  const names = readings.flatMap(({ reader }) => [
    ...reader.kept.map(({ values }) => values.file),
    ...reader.namedFiles,
  ]);
  return names.filter((name): name is string => typeof name === 'string' && name !== '');
}
