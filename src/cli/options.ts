import { type Command, InvalidArgumentError, Option } from 'commander';
import { DIALECTS, findDialect } from '../deck/registry.js';
import type { Shard } from './batch/batch.js';
import { withFindingOptions, withVaryingOptions } from './study/options.js';

/** The options of every command that reads a deck. */
export function withReadingOptions(command: Command): Command {
  return command
    .option('--dialect <name>', 'skip detection', dialectName)
    .addOption(
      new Option('--blanks <rule>', 'blanks inside a numeric field').choices(['ignore', 'zero']).default('ignore'),
    )
    .option('--strict', 'make warnings errors');
}

function dialectName(text: string): string {
  const dialect = findDialect(text);
  if (!dialect) throw new InvalidArgumentError(`The dialects are ${DIALECTS.map(({ name }) => name).join(', ')}.`);
  return dialect.name;
}

export function notNegative(text: string): number {
  const value = text.trim() === '' ? Number.NaN : Number(text);
  if (!(Number.isFinite(value) && value >= 0)) throw new InvalidArgumentError('Expected a number, zero or above.');
  return value;
}

/** The options of every command that solves decks. */
export function withSolvingOptions(command: Command): Command {
  return withFindingOptions(withVaryingOptions(withReadingOptions(command)))
    .option('--converge', 'estimate the error of a mesh or a transient, by solving it again more finely')
    .option('--cross-check', 'solve by a second method too, and report the difference')
    .option('--jobs <n>', 'solve up to n decks, or points of a study, at a time', wholeNumber)
    .option('--shard <i/n>', 'take only share i of n of the decks, or of the points', shard);
}

export function tableName(text: string): string {
  return text.toLowerCase();
}

/** For an option that keeps every value that it is given. */
export function gathered(text: string, earlier: string | string[] = []): string[] {
  return [earlier, text].flat();
}

export function wholeNumber(text: string): number {
  if (!/^0*[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Expected a whole number, 1 or above.');
  return Number(text);
}

function shard(text: string): Shard {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [0, 0];
  if (index < 1 || index > count) throw new InvalidArgumentError('Expected I/N with I from 1 to N, such as 2/8.');
  return { index, count };
}
