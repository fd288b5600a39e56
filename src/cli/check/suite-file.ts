import { existsSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { decodeText } from '../../cards/text/source.js';
import { remembered } from '../../collections/collections.js';
import { StoredFileError } from '../../golden/stored.js';
import { matchesDeck, type Rule } from '../../golden/suite.js';
import { decksIn, readPlainFile } from '../files/files.js';
import { UsageError } from '../terminal/io.js';

export interface Suite {
  readonly path: string;
  readonly rules: readonly Rule[];
}

export async function loadSuite(path: string): Promise<Suite> {
  const { readSuite } = await import('../../golden/read/read-suite.js');
  try {
    return { path, rules: readSuite(decodeText(readPlainFile(path))) };
  } catch (cause) {
    throw cause instanceof StoredFileError ? new UsageError(`${path} cannot be used: ${cause.message}`) : cause;
  }
}

export function rulesFor(deck: string, suite?: Suite): Rule[] {
  return suite?.rules.filter((rule) => isFor(rule, deck, suite)) ?? [];
}

export function isFor(rule: Rule, deck: string, { path }: Suite): boolean {
  return matchesDeck(rule, relative(dirname(path), deck).split(sep).join('/'));
}

/** The decks on the disk that each rule is for, whether they are checked or not. */
export function decksOfRules(suite: Suite): string[][] {
  const decksBelow = remembered((folder: string) => decksIn(folder).map((below) => join(folder, below)));
  return suite.rules.map((rule) => {
    const pattern = (rule.deck ?? '').replaceAll('\\', '/');
    const folder = join(dirname(suite.path), /^(\.\.\/)*/.exec(pattern)?.[0] ?? '');
    const own = decksBelow(folder).filter((deck) => isFor(rule, deck, suite));
    // A deck with another extension is known by its full name.
    const named = join(dirname(suite.path), pattern);
    return own.length === 0 && /\.\w+$/.test(pattern) && existsSync(named) ? [named] : own;
  });
}
