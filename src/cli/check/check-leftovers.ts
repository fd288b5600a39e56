/** What a check was given and no deck took up: golden files, rows of a sheet of values, and lines of a suite. */

import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { nearest } from '../../diagnostics/suggest.js';
import { StoredFileError } from '../../golden/stored.js';
import type { Rule } from '../../golden/suite.js';
import { textOf } from '../files/files.js';
import { deckName } from '../solve/run-deck.js';
import { EXIT } from '../terminal/io.js';
import type { Checked } from './check-deck.js';
import { decksOfRules, isFor, type Suite } from './suite-file.js';

/** It fails only a complete check. */
export function uncompared(subject: string, reason: string, complete = false): Checked {
  const details = [reason];
  return complete
    ? { deck: subject, outcome: 'failure', details, status: EXIT.difference }
    : { deck: subject, outcome: 'skipped', details, status: EXIT.success };
}

/** The decks that the sheet has values for, and that are not among these. One that is nowhere to be found is a failure. */
export async function uncheckedDecks(sheet: string, decks: readonly string[], complete = false): Promise<Checked[]> {
  const { namedDecks, sameDeck } = await import('../../golden/read/read-values.js');
  const names = decks.map(deckName);
  const spellings = names.flatMap((deck) => [deck, deck.replace(/.*[/\\]/, '')]);
  const folders = new Set(['.', ...[sheet, ...decks].map((path) => dirname(path))]);
  const isOnDisk = (name: string): boolean => [...folders].some((folder) => existsSync(resolve(folder, name)));
  try {
    return namedDecks(textOf(sheet))
      .filter(({ name }) => !names.some((deck) => sameDeck(name, deck)))
      .map(({ name, line }) => {
        const meant = nearest(name, spellings);
        const reason = `line ${line} of ${sheet} has values for it, and it is not among the decks that are checked`;
        return uncompared(name, meant ? `${reason}; did you mean ${meant}?` : reason, complete || !isOnDisk(name));
      });
  } catch (cause) {
    // Each deck reports a sheet that cannot be read.
    if (cause instanceof StoredFileError) return [];
    throw cause;
  }
}

/**
 * The lines of a suite that act on nothing. One whose decks were not all solved, as in a shard, may act on the others.
 * @param decks those of the whole command, in every shard
 */
export function idleRules(suite: Suite, decks: readonly string[], verdicts: readonly Checked[]): Checked[] {
  const onDisk = decksOfRules(suite);
  const solved = verdicts.filter(({ rulesUsed }) => rulesUsed !== undefined);
  const solvedPaths = new Set(solved.map(({ deck }) => resolve(deck)));
  const used = new Set(solved.flatMap(({ rulesUsed = [] }) => rulesUsed));
  return suite.rules.flatMap((rule, index): Checked[] => {
    const subject = `${suite.path}:${rule.line}`;
    const error = (reason: string): Checked[] => [
      { deck: subject, outcome: 'error', details: [reason], status: EXIT.badInput },
    ];
    const own = [...onDisk[index], ...decks.filter((deck) => isFor(rule, deck, suite))];
    if (own.length === 0) return error(`no deck matches ${rule.deck}; paths start from the folder of ${suite.path}`);
    const isNarrow = rule.table !== undefined || rule.column !== undefined;
    if (!isNarrow || used.has(rule.line)) return [];
    const areSolved = own.map((deck) => solvedPaths.has(resolve(deck)));
    if (areSolved.every(Boolean)) return error(`none of its decks has ${target(rule)}`);
    return areSolved.includes(true) ? [uncompared(subject, `none of the decks solved here has ${target(rule)}`)] : [];
  });
}

function target({ table, column }: Rule): string {
  if (column === undefined) return `a table ${table}`;
  return `a column of results ${column}${table === undefined ? '' : ` in a table ${table}`}`;
}
