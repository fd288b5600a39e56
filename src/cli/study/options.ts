import { type Command, InvalidArgumentError } from 'commander';
import { MOST_POINTS } from '../../study/study.js';

/** As the command line gives them. */
export interface StudyOptions {
  readonly set?: readonly (readonly [string, string])[];
  readonly vary?: readonly (readonly [string, number[]])[];
  readonly study?: string;
  readonly find?: { readonly name: string; readonly low: number; readonly high: number };
  readonly goal?: { readonly quantity: string; readonly goal: number };
}

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)([ED][-+]?\d+)?$/i;
/** Evenly spaced values are rounded to this, so that 0.03 does not come out as 0.030000000000000002. */
const DIGITS = 14;

export function withVaryingOptions(command: Command): Command {
  return command
    .option('--set <name=value>', 'replace a PARAM; may be repeated', gathering(setting))
    .option(
      '--vary <name=from:to:count>',
      'one problem for each value, or name=a,b,c; may be repeated',
      gathering(range),
    )
    .option('--study <file>', 'one problem for each row of a CSV whose header names PARAMs');
}

export function withFindingOptions(command: Command): Command {
  return command
    .option('--find <name=low:high>', 'find the value of a PARAM that meets --goal', bracket)
    .option('--goal <quantity=value>', 'a row of the summary table, and the value that it should have', goalOf);
}

function gathering<Value>(parse: (text: string) => Value): (text: string, earlier?: Value[]) => Value[] {
  return (text, earlier = []) => [...earlier, parse(text)];
}

function named(text: string, form: string): [string, string] {
  const [, name, rest] = /^\s*([a-z]\w*)\s*=\s*(.*\S)\s*$/i.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError(`Expected ${form}.`);
  return [name, rest];
}

function numberOf(text: string): number {
  const value = NUMBER.test(text.trim()) ? Number(text.replace(/D/i, 'E')) : Number.NaN;
  if (!Number.isFinite(value)) throw new InvalidArgumentError(`"${text}" is not a number.`);
  return value;
}

function setting(text: string): [string, string] {
  const [name, value] = named(text, 'NAME=VALUE, such as T=0.012');
  if (/^[-+\d.E]+,/i.test(value)) {
    throw new InvalidArgumentError(
      'Expected one value, with a decimal point. Repeat --set for more names; --vary takes a list.',
    );
  }
  return [name, value];
}

function range(text: string): [string, number[]] {
  const form = 'NAME=FROM:TO:COUNT or NAME=A,B,C, such as T=0.008:0.012:5';
  const [name, rest] = named(text, form);
  if (!rest.includes(':')) {
    if (/,\s*0\d/.test(rest)) throw new InvalidArgumentError('Commas part the values, so write decimal points.');
    return [name, rest.split(',').map(numberOf)];
  }
  const parts = rest.split(':');
  if (parts.length !== 3) throw new InvalidArgumentError(`Expected ${form}.`);
  const [from, to, count] = parts.map(numberOf);
  if (count === 1 && from === to) return [name, [from]];
  if (!Number.isInteger(count) || count < 2 || count > MOST_POINTS) {
    throw new InvalidArgumentError(`The last part is the count of values, from 2 to ${MOST_POINTS}, and not a step.`);
  }
  const inner = Array.from({ length: count - 2 }, (_, index) => {
    const value = from + ((to - from) * (index + 1)) / (count - 1);
    return Math.abs(value) < 1e-14 * Math.abs(to - from) ? 0 : Number(value.toPrecision(DIGITS));
  });
  return [name, [from, ...inner, to]];
}

function bracket(text: string): StudyOptions['find'] {
  const form = 'NAME=LOW:HIGH, such as T=0.005:0.05';
  const [name, rest] = named(text, form);
  const parts = rest.split(':');
  if (parts.length !== 2) throw new InvalidArgumentError(`Expected ${form}.`);
  return { name, low: numberOf(parts[0]), high: numberOf(parts[1]) };
}

function goalOf(text: string): StudyOptions['goal'] {
  const [, quantity, value] = /^\s*(.*[^\s<>])\s*=([^=]+)$/.exec(text) ?? [];
  if (!quantity) throw new InvalidArgumentError('Expected "QUANTITY=VALUE", such as "lowest buckling factor=3".');
  return { quantity, goal: numberOf(value) };
}
