import { junit, type Verdict } from '../../golden/junit.js';
import { type BatchOptions, runBatch } from '../batch.js';
import type { CheckDeckOptions, Checked } from '../check-deck.js';
import { type Painter, painterFor } from '../colour.js';
import { isValuesFile, pairWithGolden } from '../golden-paths.js';
import { guardOutputs } from '../guard-outputs.js';
import { EXIT, type Io, print, UsageError } from '../io.js';
import { writeWhole } from '../write-files.js';

export interface CheckOptions extends CheckDeckOptions, BatchOptions {
  readonly golden?: string;
  readonly junit?: string;
}

const LABELS = { ok: 'ok', updated: 'updated', failure: 'FAILED', error: 'ERROR' } as const;

export async function checkCommand(paths: readonly string[], options: CheckOptions, io: Io): Promise<number> {
  const pairs = pairWithGolden(paths, options.golden);
  const [decks, goldens] = [pairs.map(({ deck }) => deck), pairs.map(({ golden }) => golden)];
  if (options.update && goldens.some(isValuesFile)) {
    throw new UsageError('--update writes listings, and would destroy your own values');
  }
  if (options.update) guardOutputs(goldens, decks, io);
  if (options.junit !== undefined) guardOutputs([options.junit], [...decks, ...goldens], io);

  const paint = await painterFor(io.stdout, io);
  const verdicts: Checked[] = [];
  await runBatch('check', pairs, options, io, async (verdict, io) => {
    verdicts.push(verdict);
    await print(io.stdout, verdictLines(verdict, paint));
    // Even if nobody reads on: the exit status must speak for every deck.
    return true;
  });
  const failed = verdicts.filter(({ status }) => status !== EXIT.success).length;
  await print(io.stdout, [`\n${verdicts.length - failed} passed, ${failed} failed\n`]);
  if (options.junit !== undefined) await writeWhole(options.junit, [junit(verdicts)], io);
  return verdicts.reduce((worst: number, { status }) => Math.max(worst, status), EXIT.success);
}

function verdictLines({ deck, outcome, details }: Verdict, paint: Painter): string[] {
  const label = paint(outcome === 'ok' || outcome === 'updated' ? 'success' : 'error', LABELS[outcome].padEnd(8));
  return [`${label} ${deck}\n`, ...details.map((line) => `         ${line}\n`)];
}
