import type { Result } from '../results/table.js';
import type { Tolerance } from './tolerance.js';

/** One line of a suite. Names are patterns, and a missing one stands for all. Of two lines, the later holds. */
export interface Rule {
  readonly line: number;
  readonly deck?: string;
  readonly table?: string;
  readonly column?: string;
  readonly rtol?: number;
  readonly atol?: number;
  readonly ignore?: boolean;
  /** The exit status with which the deck should end. */
  readonly status?: number;
}

const WILDCARDS: Readonly<Record<string, string>> = { '**/': '(?:.*/)?', '**': '.*', '*': '[^/]*', '?': '[^/]' };

/**
 * As in .gitignore: a pattern with no slash is a name at any depth, and a folder stands for all below it.
 * @param path from the suite's folder, with forward slashes
 */
export function matchesDeck({ deck = '*' }: Rule, path: string): boolean {
  const pattern = deck.replaceAll('\\', '/').replace(/\/+$/, '');
  const start = pattern.includes('/') ? '^' : '(?:^|/)';
  return new RegExp(`${start}${expression(pattern.replace(/^\.?\//, ''))}(?:$|/)`).test(path);
}

export function expectedStatus(rules: readonly Rule[]): number {
  return rules.findLast(({ status }) => status !== undefined)?.status ?? 0;
}

export function toleranceOf(rules: readonly Rule[], table: string, column: string, base: Tolerance): Tolerance {
  const own = rules.filter((rule) => covers(rule, table, column));
  const last = (name: 'rtol' | 'atol'): number =>
    own.findLast((rule) => rule[name] !== undefined)?.[name] ?? base[name];
  return { ...base, rtol: last('rtol'), atol: last('atol') };
}

export function ignoresColumn(rules: readonly Rule[], table: string, column: string): boolean {
  return rules.findLast((rule) => rule.ignore !== undefined && covers(rule, table, column))?.ignore ?? false;
}

/** A table is not ignored as a whole if a later line takes a column of it back. */
export function ignoresTable(rules: readonly Rule[], table: string): boolean {
  const deciding = rules.filter(({ ignore, column }) => ignore === false || (ignore && column === undefined));
  return deciding.findLast((rule) => matchesName(rule.table, table))?.ignore ?? false;
}

/** Whether the results have a column on which the rule can act. Keys are only matched, so it cannot act on them. */
export function actsOn(rule: Rule, results: readonly Result[]): boolean {
  const tables = results.flatMap((result) => result.tables);
  return tables.some((table) => table.columns.some(({ name, key }) => !key && covers(rule, table.name, name)));
}

function covers(rule: Rule, table: string, column: string): boolean {
  return matchesName(rule.table, table) && matchesName(rule.column, column);
}

function matchesName(pattern: string | undefined, name: string): boolean {
  return pattern === undefined || new RegExp(`^${expression(pattern)}$`, 'i').test(name);
}

function expression(pattern: string): string {
  return pattern
    .replace(/\*{3,}/g, '**')
    .replace(/\*\*\/|\*\*|[*?.+^${}()|[\]\\]/g, (mark) => WILDCARDS[mark] ?? `\\${mark}`);
}
