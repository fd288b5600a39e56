import { asError, type Deck, type Problem, type ReadOptions, readDeck } from '../../deck/read-deck.js';
import { type Outcome, solveProblem, type Wanted } from '../../deck/solve-problem.js';
import { Interruption, isStopped } from '../../diagnostics/activity.js';
import { type Diagnostic, error, isError } from '../../diagnostics/diagnostic.js';
import type { SolveContext } from '../../dialects/shared/dialect.js';
import type { Illustrated } from '../../results/figure.js';
import type { Result } from '../../results/table.js';
import type { Entry } from '../../study/plan.js';
import { CheckpointFiles, type CheckpointOptions } from '../files/checkpoint-files.js';
import { filesBeside } from '../files/deck-files.js';
import { readInput, readPlainFile, STANDARD_INPUT, TooLarge } from '../files/files.js';
import { protectInputs } from '../files/guard-outputs.js';
import type { Prepared } from '../study/prepare.js';
import { printDiagnostics } from '../terminal/colour.js';
import { EXIT, type Io, UsageError } from '../terminal/io.js';
import { noteUse } from '../terminal/unused-options.js';

export type RunOptions = Prepared &
  Pick<ReadOptions, 'case' | 'dialect' | 'blanks' | 'strict'> &
  Pick<SolveContext, 'converge' | 'crossCheck' | 'takesNoShortCuts' | 'progress'> &
  CheckpointOptions & { readonly withPictures?: boolean; readonly jobs?: number; readonly entry?: Entry };

/** All that came of one deck. Its diagnostics have been printed. */
export interface DeckRun {
  readonly results: Result[];
  /** One for each result, if pictures were asked for. */
  readonly illustrated: Illustrated[];
  /** The names of all its tables, wanted or not. */
  readonly available: string[];
  readonly diagnostics: Diagnostic[];
  status: number;
  /** As in the solution of any of its problems. */
  tookShortCut?: boolean;
}

/** An error in an analysis means that it failed, except for these. */
const STATUS_BY_CODE: Partial<Record<Diagnostic['code'], number>> = {
  'unreadable-file': EXIT.badInput,
  'bad-checkpoint': EXIT.badInput,
  'bad-study': EXIT.badInput,
  interrupted: EXIT.interrupted,
};

export function deckName(path: string): string {
  return path === STANDARD_INPUT ? 'stdin' : path;
}

/** Reads a deck and prints what is wrong with it. A file that cannot be read is one more bad deck. */
export async function loadDeck(path: string, options: RunOptions, io: Io, wanted: Wanted = 'all'): Promise<Deck> {
  protectInputs([path], io);
  const readFile = filesBeside(path, io);
  const deck = await Promise.resolve(options.sources?.get(path) ?? readInput(path, io))
    .then((bytes) => readAsAsked(bytes, { ...options, name: deckName(path), readFile }, wanted))
    .catch((cause): Deck => ({ problems: [], diagnostics: [asDiagnostic(cause, io)] }));
  if (options.blanks === 'zero' && deck.problems.length > 0)
    noteUse('blanks', deck.hasNumbersInColumns === true, io.ledger);
  await printDiagnostics(deckName(path), deck.diagnostics, io);
  return deck;
}

async function readAsAsked(source: Uint8Array, options: RunOptions & ReadOptions, wanted: Wanted): Promise<Deck> {
  const { variation, entry } = options;
  if (!variation) return readDeck(source, options, wanted);
  const { readEntry, readStudy } = await import('../../study/read-study.js');
  return entry ? readEntry(source, options, variation, entry, wanted) : readStudy(source, options, variation, wanted);
}

/** Solves each sound problem of a deck; a bad one does not stop the others. */
export async function runDeck(path: string, wanted: Wanted, options: RunOptions, io: Io): Promise<DeckRun> {
  const { problems, diagnostics: faults } = await loadDeck(path, options, io, options.withPictures ? 'all' : wanted);
  const status = faults.some(isError) ? EXIT.badInput : EXIT.success;
  const run: DeckRun = { results: [], illustrated: [], available: [], diagnostics: [...faults], status };
  if (problems.length > 1 && usesCheckpoints(options)) {
    throw new UsageError(`a checkpoint holds one problem, and ${deckName(path)} has ${problems.length}`);
  }
  if (problems.length > 1 && (options.jobs ?? 1) > 1) noteUse('jobs', false, io.ledger);
  for (const [index, problem] of problems.entries()) {
    const progress = (fraction: number): void => options.progress?.((index + fraction) / problems.length);
    const outcome = await analyse(problem, wanted, { ...options, progress }, io);
    const diagnostics = options.strict ? outcome.diagnostics.map(asError) : outcome.diagnostics;
    await printDiagnostics(problem.deck, diagnostics, io);
    for (const { code } of diagnostics.filter(isError)) {
      run.status = Math.max(run.status, STATUS_BY_CODE[code] ?? EXIT.analysisFailed);
    }
    if (options.converge && outcome.result) noteUse('converge', outcome.takesConverge === true, io.ledger);
    run.tookShortCut ||= outcome.tookShortCut;
    if (outcome.result) run.results.push(outcome.result);
    if (outcome.illustrated) {
      const remarks = [...(outcome.warnings ?? []), ...diagnostics];
      run.illustrated.push({ ...outcome.illustrated, remarks });
    }
    run.available.push(...outcome.available);
    run.diagnostics.push(...diagnostics);
    if (index + 1 === problems.length) break;
    progress(1);
    if (await isStopped()) break;
  }
  const shown = new Set<unknown>(run.illustrated.flatMap(({ remarks }) => remarks));
  const lost = run.diagnostics.filter((one) => isError(one) && !shown.has(one));
  if (run.illustrated.length > 0) run.illustrated[0] = { ...run.illustrated[0], lost };
  return run;
}

export function usesCheckpoints({ checkpoint, resume }: CheckpointOptions): boolean {
  return checkpoint !== undefined || resume !== undefined;
}

async function analyse(problem: Problem, wanted: Wanted, options: RunOptions, io: Io): Promise<Outcome> {
  const { converge, crossCheck, takesNoShortCuts, progress, resume, withPictures } = options;
  const resumed = resume === undefined ? undefined : readPlainFile(resume);
  const checkpoints = usesCheckpoints(options) ? new CheckpointFiles(options, resumed, io) : undefined;
  const context = { converge, crossCheck, takesNoShortCuts, progress, checkpoints };
  const outcome = await solveProblem(problem, wanted, context, withPictures).catch(
    (cause): Outcome => ({ available: [], diagnostics: [asDiagnostic(cause, io)] }),
  );
  const unused = (await checkpoints?.close()) ?? [];
  return outcome.result ? { ...outcome, diagnostics: [...outcome.diagnostics, ...unused] } : outcome;
}

/** Whatever goes wrong with one deck, the rest of a batch still runs. */
function asDiagnostic(cause: unknown, { env }: Io): Diagnostic {
  if (cause instanceof Interruption) return error('interrupted', cause.message);
  if (cause instanceof TooLarge) return error('limit-exceeded', cause.message);
  if (cause instanceof UsageError) return error('unreadable-file', cause.message);
  if (env.SHELLFEM_DEBUG) throw cause;
  const hint = 'this is a fault in shellfem: please report it with the deck';
  return error('internal-error', String(cause), undefined, hint);
}
