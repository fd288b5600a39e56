import { existsSync } from 'node:fs';
import { decodeText } from '../../cards/text/source.js';
import { isError } from '../../diagnostics/diagnostic.js';
import { compare, type Scope } from '../../golden/compare/compare.js';
import { describeComparison, describeCoverage } from '../../golden/describe/describe.js';
import { describeUpdate } from '../../golden/describe/describe-update.js';
import type { Verdict } from '../../golden/describe/junit.js';
import { isListing, readListing } from '../../golden/read/read-listing.js';
import { StoredFileError } from '../../golden/stored.js';
import { actsOn, expectedStatus } from '../../golden/suite.js';
import type { Tolerance } from '../../golden/tolerance.js';
import { renderPieces, unknownTable } from '../../report/render.js';
import { HARMONICS_LEFT_OUT } from '../../results/short-cuts.js';
import { readInput, textOf } from '../files/files.js';
import { writeTogether } from '../files/write-files.js';
import type { DeckRun } from '../solve/run-deck.js';
import { runStudy, type StudyRunOptions } from '../solve/run-study.js';
import { EXIT, type Io, silenced } from '../terminal/io.js';
import { type GoldenPair, isValuesFile } from './golden-paths.js';
import { rulesFor, type Suite } from './suite-file.js';

export interface CheckDeckOptions extends StudyRunOptions {
  readonly limit: Tolerance;
  readonly tables?: readonly string[];
  readonly suite?: Suite;
  readonly update?: boolean;
  readonly complete?: boolean;
}

export interface Checked extends Verdict {
  readonly status: number;
  /** The lines of the suite that act on its results, if it was solved. */
  readonly rulesUsed?: readonly number[];
}

type Settings = CheckDeckOptions & Scope;
type Judgement = Pick<Checked, 'outcome' | 'details' | 'status'>;

/** No suite can expect these: they say nothing of the deck's cards. */
const NEVER_EXPECTED: readonly string[] = ['unreadable-file', 'internal-error'];

export async function checkDeck({ deck, golden }: GoldenPair, options: CheckDeckOptions, io: Io): Promise<Checked> {
  const started = performance.now();
  const seconds = (): number => (performance.now() - started) / 1000;
  const rules = rulesFor(deck, options.suite);
  const run = await runStudy(deck, 'all', options, io);
  const wrongEnd = judgeEnd(run, expectedStatus(rules));
  if (wrongEnd) return { deck, ...wrongEnd, seconds: seconds() };

  const settings = { ...options, rules };
  const quick = await judgeResults(run, golden, settings, io);
  const mayPass = quick.outcome === 'failure' && run.tookShortCut && mayBeWithoutShortCuts(golden);
  const judgement = mayPass ? await judgeWithoutShortCuts({ deck, golden }, settings, io) : quick;
  const ending = run.status === EXIT.success ? [] : [`ends with status ${run.status}, as expected: ${firstError(run)}`];
  const rulesUsed = rules.filter((rule) => actsOn(rule, run.results)).map(({ line }) => line);
  return { deck, ...judgement, details: [...judgement.details, ...ending], rulesUsed, seconds: seconds() };
}

/** Version 0.1 took none. */
function mayBeWithoutShortCuts(golden: string): boolean {
  return existsSync(golden) && !textOf(golden).includes(HARMONICS_LEFT_OUT);
}

async function judgeWithoutShortCuts({ deck, golden }: GoldenPair, options: Settings, io: Io): Promise<Judgement> {
  const run = await runStudy(deck, 'all', { ...options, takesNoShortCuts: true }, silenced(io));
  const judgement =
    judgeEnd(run, expectedStatus(options.rules ?? [])) ?? (await judgeResults(run, golden, options, io));
  const note = 'solved again without the short cuts of a long analysis; --update stores the quicker results';
  return { ...judgement, details: [...judgement.details, note] };
}

/** Nothing, if the run ended as it should. */
function judgeEnd(run: DeckRun, expected: number): Judgement | undefined {
  const isExpectable = !run.diagnostics.some((fault) => isError(fault) && NEVER_EXPECTED.includes(fault.code));
  if (run.status === expected && isExpectable) return undefined;
  const surprise = `it ends with status ${run.status}, and the suite expects ${expected}`;
  if (run.status === EXIT.success) return failure([surprise]);
  const isSurprise = expected !== EXIT.success && expected !== run.status;
  return { outcome: 'error', details: [firstError(run), ...(isSurprise ? [surprise] : [])], status: run.status };
}

async function judgeResults(run: DeckRun, golden: string, options: Settings, io: Io): Promise<Judgement> {
  const isValues = isValuesFile(golden);
  if (run.results.length === 0) {
    if (run.status !== EXIT.success && (isValues || !existsSync(golden))) return judgeWithoutResults(isValues);
    return failure([`it gives no results to compare with ${golden}; remove that file if it should give none`]);
  }
  const unknown = options.tables?.find((table) => !run.available.includes(table));
  if (unknown !== undefined) return badInput(unknownTable(unknown, run.available).message);
  if (options.update) return update(run, golden, options, io);
  if (!existsSync(golden)) return failure([`${golden} is missing${isValues ? '' : '; --update writes it'}`]);
  try {
    const text = decodeText(await readInput(golden, io));
    const stored = isValues
      ? (await import('../../golden/read/read-values.js')).readValues(text, run.results, options.tables)
      : { problems: readListing(text), passedOver: [] };
    const comparison = compare(stored.problems, run.results, options.limit, options);
    for (const part of stored.passedOver) comparison.passedOver.add(part);
    const coverage = describeCoverage(comparison);
    if (!comparison.agrees) return failure([`differs from ${golden}`, ...describeComparison(comparison), ...coverage]);
    if (options.complete && comparison.passedOver.size > 0) {
      return failure([`the comparison with ${golden} is not complete`, ...coverage]);
    }
    return { outcome: 'ok', details: coverage, status: EXIT.success };
  } catch (cause) {
    if (!(cause instanceof StoredFileError)) throw cause;
    const message = `${golden} cannot be used: ${cause.message}`;
    return isValues ? badInput(message) : failure([message]);
  }
}

/** A deck that fails as expected before its first result has no golden file: its status is all that is checked. */
function judgeWithoutResults(isValues: boolean): Judgement {
  if (isValues) return failure(['it gives no results to compare with your values']);
  return { outcome: 'ok', details: ['compared only the exit status'], status: EXIT.success };
}

async function update({ results }: DeckRun, golden: string, options: Settings, io: Io): Promise<Judgement> {
  const listing = [...(await renderPieces(results, { full: true }, false))].join('');
  const old = existsSync(golden) ? decodeText(await readInput(golden, io)) : undefined;
  if (old === listing) return { outcome: 'ok', details: [], status: EXIT.success };
  // NASTRAN's own printout lies beside its deck under the same name.
  if (old?.trim() && results[0].dialect === 'NASTRAN' && !isListing(old)) {
    return badInput(`${golden} is no listing of shellfem's, and is left alone; give --golden another place`);
  }
  const changes = old === undefined ? [] : describeUpdate(old, results, options.limit, options);
  await writeTogether([{ path: golden, content: [listing] }], io);
  const done = `${old === undefined ? 'wrote' : 'rewrote'} ${golden}`;
  return { outcome: 'updated', details: [done, ...changes], status: EXIT.success };
}

function firstError({ diagnostics }: DeckRun): string {
  return diagnostics.find(isError)?.message ?? '';
}

function failure(details: string[]): Judgement {
  return { outcome: 'failure', details, status: EXIT.difference };
}

function badInput(message: string): Judgement {
  return { outcome: 'error', details: [message], status: EXIT.badInput };
}
