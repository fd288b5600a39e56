/** What a run does with a deck's parameters, as plain data that can cross threads. Names are in lower case. */

import { withCommas } from '../cards/limits.js';
import { cleanLines } from '../cards/text/clean-lines.js';
import { suggest } from '../diagnostics/suggest.js';

export type Point = Readonly<Record<string, number>>;

export interface Search {
  readonly name: string;
  readonly low: number;
  readonly high: number;
  /** A row of the summary. */
  readonly quantity: string;
  readonly goal: number;
}

export interface Study {
  readonly set: Readonly<Record<string, number | string>>;
  /** Each has the same names. Where nothing varies, there is one, with no names. */
  readonly points: readonly Point[];
  readonly search?: Search;
}

/** A study as it is asked for, with names in any case. */
export interface Request {
  readonly set?: Study['set'];
  readonly vary?: readonly (readonly [name: string, values: readonly number[]])[];
  readonly rows?: readonly Point[];
  readonly search?: Search;
}

/** A study cannot be run as it was asked for. */
export class StudyError extends Error {}

export const MOST_POINTS = 10_000;

/** @param known the names of the parameters of all the decks; without them, names are not checked */
export function studyOf({ set = {}, vary = [], rows = [{}], search }: Request, known?: readonly string[]): Study {
  const sheet = rows.map(inLowerCase);
  const columns = Object.keys(sheet[0] ?? {});
  const uses = [
    ...Object.keys(set).map((name) => ({ name, role: 'set' })),
    ...columns.map((name) => ({ name, role: 'a column of the study' })),
    ...vary.map(([name]) => ({ name, role: 'varied' })),
    ...(search ? [{ name: search.name, role: 'sought' }] : []),
  ];
  checkNames(uses, known);
  const odd = sheet.findIndex((row) => Object.keys(row).sort().join() !== columns.toSorted().join());
  if (odd >= 0) throw new StudyError(`row ${odd + 1} of the study has other names than the first`);
  if (search && search.low === search.high) {
    throw new StudyError(`the bracket of ${search.name.toUpperCase()} has the same value at both ends`);
  }
  checkCount(vary.reduce((product, [, values]) => product * values.length, sheet.length));

  let points: Point[] = sheet;
  for (const [name, values] of vary) {
    points = points.flatMap((point) => values.map((value) => ({ ...point, [name.toLowerCase()]: value })));
  }
  return { set: inLowerCase(set), points, search: search && { ...search, name: search.name.toLowerCase() } };
}

export function checkCount(points: number): void {
  if (points === 0) throw new StudyError('the study has no points');
  if (points <= MOST_POINTS) return;
  throw new StudyError(`the study has ${withCommas(points)} points; the limit is ${withCommas(MOST_POINTS)}`);
}

/** The names on a deck's PARAM cards, sound or not, without the cost of reading its models. */
export function parameterNamesIn(source: string | Uint8Array): string[] {
  return cleanLines(source).lines.flatMap((line) => /^ *PARAM[ ,]+([a-z]\w*)/i.exec(line)?.[1].toLowerCase() ?? []);
}

export function noSuchParameter(name: string, known: readonly string[]): string {
  const typed = name.toUpperCase();
  const names = [...new Set(known)].map((other) => other.toUpperCase());
  const hint = suggest(typed, names) ?? `add a card PARAM ${typed} VALUE, and write ${typed} in its fields`;
  return `no deck has a PARAM ${typed}; ${hint}`;
}

function checkNames(uses: readonly { name: string; role: string }[], known?: readonly string[]): void {
  const roles = new Map<string, string>();
  for (const { name, role } of uses) {
    const key = name.toLowerCase();
    if (known && !known.includes(key)) throw new StudyError(noSuchParameter(name, known));
    const earlier = roles.get(key);
    if (earlier === role) throw new StudyError(`${name.toUpperCase()} is ${role} twice`);
    if (earlier) throw new StudyError(`${name.toUpperCase()} cannot be both ${earlier} and ${role}`);
    roles.set(key, role);
  }
}

function inLowerCase<Value>(values: Readonly<Record<string, Value>>): Record<string, Value> {
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [name.toLowerCase(), value]));
}
