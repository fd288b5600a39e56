/** Callers in JavaScript have no compiler to tell them what a function of the library takes. */

type Wanted = readonly [description: string, accepts: (value: unknown) => boolean];

const TEXT: Wanted = ['a string', (value) => typeof value === 'string'];
const FUNCTION: Wanted = ['a function', (value) => typeof value === 'function'];

export const READ_OPTIONS: Record<string, Wanted> = {
  name: TEXT,
  dialect: TEXT,
  case: TEXT,
  blanks: ["'ignore' or 'zero'", (value) => value === 'ignore' || value === 'zero'],
  readFile: FUNCTION,
  set: ['an object of numbers or formulas', (value) => isRecordOf(value, (one) => isNumber(one) || TEXT[1](one))],
  vary: [
    'an object of arrays of numbers',
    (value) => isRecordOf(value, (list) => Array.isArray(list) && list.every(isNumber)),
  ],
  study: [
    'an array of objects of numbers, or the text or bytes of a CSV file',
    (value) =>
      Array.isArray(value)
        ? value.every((row) => isRecordOf(row, isNumber))
        : TEXT[1](value) || value instanceof Uint8Array,
  ],
  find: [
    '{ name, low, high }',
    (value) => TEXT[1](member(value, 'name')) && isNumber(member(value, 'low')) && isNumber(member(value, 'high')),
  ],
  goal: ['{ quantity, value }', (value) => TEXT[1](member(value, 'quantity')) && isNumber(member(value, 'value'))],
};

export const SOLVE_OPTIONS: Record<string, Wanted> = {
  progress: FUNCTION,
  readFile: FUNCTION,
  checkpoints: ['an object with a function pause', (value) => typeof member(value, 'pause') === 'function'],
};

export const RENDER_OPTIONS: Record<string, Wanted> = { format: TEXT, table: TEXT, locale: TEXT };

export function expectSource(source: unknown): void {
  if (typeof source === 'string' || (ArrayBuffer.isView(source) && member(source, 'BYTES_PER_ELEMENT') === 1)) return;
  throw new TypeError(
    `read takes a deck's text as a string, or its bytes as a Uint8Array, and was given ${described(source)}`,
  );
}

export function expectProblem(problem: unknown): void {
  if (typeof member(member(problem, 'model'), 'solve') === 'function') return;
  const wanted = 'solve takes one of the problems that read gives, as in solve((await read(deck)).problems[0])';
  throw new TypeError(`${wanted}, and was given ${described(problem)}`);
}

export function expectResults(results: readonly unknown[]): void {
  for (const result of results) {
    if (Array.isArray(member(result, 'tables'))) continue;
    throw new TypeError(`render takes a result of solve, or an array of them, and was given ${described(result)}`);
  }
}

export function expectTable(result: unknown, table: unknown): void {
  if (!Array.isArray(member(result, 'tables'))) {
    throw new TypeError(`rows takes one result of solve, and was given ${described(result)}`);
  }
  if (table === undefined || typeof table === 'string') return;
  throw new TypeError(`rows takes a table's name after the result, and was given ${described(table)}`);
}

export function expectOptions(caller: string, options: unknown, known: Record<string, Wanted>): void {
  // An index is let pass, so that problems.map(solve) works.
  if (typeof options === 'number') return;
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new TypeError(`${caller} takes its options as an object, and was given ${described(options)}`);
  }
  for (const [name, [description, accepts]] of Object.entries(known)) {
    const value = member(options, name);
    if (value === undefined || value === null || accepts(value)) continue;
    throw new TypeError(`${caller} takes ${description} as its option ${name}, and was given ${described(value)}`);
  }
}

function described(value: unknown): string {
  if (value === undefined || value === null) return String(value);
  if (typeof value === 'string') return value.length > 20 ? 'a string' : JSON.stringify(value);
  if (typeof value !== 'object') return `a ${typeof value}`;
  if (Array.isArray(value)) return 'an array';
  if (member(value, 'then')) return 'a promise: await it first';
  if (member(value, 'problems')) return 'the whole of what read gives';
  if (member(value, 'tables')) return 'a result';
  if (member(member(value, 'model'), 'solve')) return 'a problem that has not been solved';
  if (member(value, 'model')) return 'a copy of a problem, which has lost its functions';
  const kind = value.constructor?.name ?? 'Object';
  return kind === 'Object' ? 'another object' : `an instance of ${kind}`;
}

function isNumber(value: unknown): boolean {
  return Number.isFinite(value);
}

function isRecordOf(value: unknown, accepts: (member: unknown) => boolean): boolean {
  return Object.prototype.toString.call(value) === '[object Object]' && Object.values(value as object).every(accepts);
}

function member(value: unknown, key: string): unknown {
  return (value as Record<string, unknown> | null | undefined)?.[key];
}
