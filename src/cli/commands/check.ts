import { hostname } from 'node:os';
import type { Paint } from '../../diagnostics/format-diagnostic.js';
import { junit, type Verdict } from '../../golden/describe/junit.js';
import { DEFAULT_TOLERANCE, type Tolerance } from '../../golden/tolerance.js';
import { type BatchOptions, runBatch } from '../batch/batch.js';
import type { CheckDeckOptions, Checked } from '../check/check-deck.js';
import { idleRules, uncheckedDecks, uncompared } from '../check/check-leftovers.js';
import { type GoldenPair, isValuesFile, orphans, pairWithGolden } from '../check/golden-paths.js';
import { loadSuite } from '../check/suite-file.js';
import { guardOutputs, protectInputs } from '../files/guard-outputs.js';
import { writeTogether } from '../files/write-files.js';
import { painterFor } from '../terminal/colour.js';
import { EXIT, type Io, print, UsageError } from '../terminal/io.js';

interface CheckOptions extends Omit<CheckDeckOptions, 'limit' | 'tables' | 'suite'>, Partial<Tolerance>, BatchOptions {
  /** Each as often as it was given. */
  readonly golden?: readonly string[];
  readonly table?: string | readonly string[];
  readonly suite?: readonly string[];
  readonly junit?: string;
}

const LABELS = { ok: 'ok', updated: 'updated', failure: 'FAILED', error: 'ERROR', skipped: 'skipped' } as const;

export async function checkCommand(paths: readonly string[], options: CheckOptions, io: Io): Promise<number> {
  const started = new Date();
  const { pairs, bystanders } = pairWithGolden(paths, options.golden?.at(-1));
  const [decks, goldens] = [pairs.map(({ deck }) => deck), pairs.map(({ golden }) => golden)];
  const deckOptions = await optionsForDecks(options, isValuesFile(goldens[0]));
  protectInputs(options.suite ?? [], io);
  if (options.update) guardOutputs(goldens, decks, io);
  if (options.junit !== undefined) guardOutputs([options.junit], [...decks, ...goldens, ...(options.golden ?? [])], io);
  // Shards share these, so only the first reports them.
  const unclaimed =
    (options.shard?.index ?? 1) === 1
      ? [...bystanders.map(unstored), ...(await unclaimedBy(pairs, paths, options))]
      : [];

  const paint = await painterFor(io.stdout, io);
  const verdicts: Checked[] = [];
  await runBatch('check', pairs, deckOptions, io, async (verdict, io) => {
    verdicts.push(verdict);
    await print(io.stdout, verdictLines(verdict, paint));
    // Even if nobody reads on: the exit status must speak for every deck.
    return true;
  });
  const leftovers = [...unclaimed, ...(deckOptions.suite ? idleRules(deckOptions.suite, decks, verdicts) : [])];
  const all = [...verdicts, ...leftovers];
  await print(io.stdout, [...leftovers.flatMap((verdict) => verdictLines(verdict, paint)), totalLine(all)]);
  if (options.junit !== undefined) {
    await writeTogether([{ path: options.junit, content: [junit(all, started, hostname() || 'localhost')] }], io);
  }
  return all.reduce((worst: number, { status }) => Math.max(worst, status), EXIT.success);
}

async function optionsForDecks(options: CheckOptions, hasValues: boolean): Promise<CheckDeckOptions & BatchOptions> {
  const { digits, table, suite = [] } = options;
  if (options.update && hasValues) throw new UsageError('--update writes listings, and would destroy your own values');
  if (digits && !hasValues) throw new UsageError('--digits is for your own values: give them as --golden FILE.csv');
  if (suite.length > 1) throw new UsageError('--suite takes one file: put all the rules in it');
  const { rtol = digits ? 0 : DEFAULT_TOLERANCE.rtol, atol = DEFAULT_TOLERANCE.atol } = options;
  return {
    ...options,
    limit: { rtol, atol, digits },
    tables: table === undefined ? undefined : [...new Set([table].flat())],
    suite: suite.length > 0 ? await loadSuite(suite[0]) : undefined,
  };
}

function unstored(deck: string): Checked {
  return uncompared(deck, 'this NASTRAN file has no golden file of its own: name it, with --update, to store one');
}

/** Stored results that belong to none of the decks. */
async function unclaimedBy(
  pairs: readonly GoldenPair[],
  paths: readonly string[],
  options: CheckOptions,
): Promise<Checked[]> {
  const { golden: given = [] } = options;
  const complete = options.complete && !options.update;
  const golden = given.at(-1);
  const decks = pairs.map(({ deck }) => deck);
  const overridden = given.filter((path) => path !== golden);
  const orphaned = 'this golden file has no deck: restore the deck, or remove the file';
  return [
    ...overridden.map((path) => uncompared(path, 'only the last --golden is compared', complete)),
    ...orphans(paths, pairs, golden).map((path) => uncompared(path, orphaned, complete)),
    ...(golden !== undefined && isValuesFile(golden) ? await uncheckedDecks(golden, decks, complete) : []),
  ];
}

function verdictLines({ deck, outcome, details }: Verdict, paint: Paint): string[] {
  const tone = outcome === 'ok' || outcome === 'updated' ? 'success' : outcome === 'skipped' ? 'warning' : 'error';
  return [`${paint(tone, LABELS[outcome].padEnd(8))} ${deck}\n`, ...details.map((line) => `         ${line}\n`)];
}

function totalLine(verdicts: readonly Checked[]): string {
  const judged = verdicts.filter(({ outcome }) => outcome !== 'skipped');
  const failed = judged.filter(({ status }) => status !== EXIT.success).length;
  return `\n${judged.length - failed} passed, ${failed} failed\n`;
}
