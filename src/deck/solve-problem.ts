import { LIMITS } from '../cards/limits.js';
import { awaiting, doing } from '../diagnostics/activity.js';
import { type Diagnostic, error, warning } from '../diagnostics/diagnostic.js';
import type { Model, Solution, SolveContext } from '../dialects/shared/dialect.js';
import type { Illustrated } from '../results/figure.js';
import { leadOf } from '../results/lead.js';
import { willBeBulkOfCases } from '../results/short-listing.js';
import type { Column, LazyTable, Result, Table } from '../results/table.js';
import type { Problem } from './read-deck.js';
import { atPoint, clashWarnings, withVaried } from './varied.js';
import { isWanted, tooManyRows, type Wanted } from './wanted-tables.js';

export type { Wanted };

export interface Outcome {
  /** Absent when the analysis failed before it had anything to show. */
  readonly result?: Result;
  /** Present with the result, if pictures were asked for. */
  readonly illustrated?: Illustrated;
  /** Present with the result: makes the same later, of the tables that were wanted. */
  readonly illustrate?: () => Promise<Illustrated>;
  /** The names of all the problem's tables, wanted or not. */
  readonly available: readonly string[];
  /** Those of the reading of the problem that was solved, which after a search is not the one that was given. */
  readonly warnings?: readonly Diagnostic[];
  /** As in the solution. */
  readonly takesConverge?: boolean;
  readonly tookShortCut?: boolean;
  /** An error here means that the analysis failed. */
  readonly diagnostics: readonly Diagnostic[];
}

/** V8's words, for WebAssembly and for typed arrays. */
const NO_MEMORY = /could not allocate memory|Out of memory|allocation failed/i;

export async function solveProblem(
  problem: Problem,
  wanted: Wanted,
  context: SolveContext = {},
  withPictures = false,
): Promise<Outcome> {
  const { problem: found, diagnostics: said } = (await problem.find?.(context)) ?? { problem, diagnostics: [] };
  if (!found) return { available: [], diagnostics: said };
  const outcome = await outcomeOf(found, wanted, context, withPictures, said);
  const diagnostics = outcome.diagnostics.map((diagnostic) => atPoint(diagnostic, found.parameters));
  return { ...outcome, diagnostics: [...said, ...diagnostics] };
}

/** @param searchRemarks what was said while the problem's parameter was sought */
async function outcomeOf(
  problem: Problem,
  wanted: Wanted,
  context: SolveContext,
  withPictures: boolean,
  searchRemarks: readonly Diagnostic[],
): Promise<Outcome> {
  const { deck, number, dialect, model, readFile } = problem;
  const solution = await awaiting(dialect, () => solutionOf(model, { readFile, ...context }));
  const { main, takesConverge, tookShortCut } = solution;
  const echoes = solution.tables.length > 0 ? await echoesOf(model) : [];
  const lazyTables = [...solution.tables, ...echoes];
  const diagnostics = [...solution.diagnostics, ...(context.crossCheck ? uncheckedWarnings(solution, number) : [])];
  const available = lazyTables.map((table) => table.name);
  if (available.length === 0) return { available, diagnostics };

  const needed = lazyTables.filter((table) => withPictures || isWanted(table, wanted, table.name === main));
  const long = needed.find(({ rows = 0 }) => rows > LIMITS.rows);
  if (long?.rows) {
    return { available, diagnostics: [...diagnostics, tooManyRows(long.name, long.rows, 'ask for fewer stations')] };
  }
  const spared = wanted === 'short' && !withPictures ? needed.filter(willBeBulkOfCases) : [];
  const tables = needed.filter((table) => !spared.includes(table)).map(computed);
  const spoiled = tables.find(({ columns }) => !columns.every(isFiniteColumn));
  if (spoiled) {
    const message = `problem ${number}: the ${spoiled.name} are beyond the range of double precision`;
    return { available, diagnostics: [...diagnostics, error('overflow', message, undefined, 'check the exponents')] };
  }
  diagnostics.push(...clashWarnings(tables, problem.varied));
  const hasLead = withPictures || wanted === 'all' || wanted === 'listed' || wanted === 'short';
  const unlisted = echoes.filter((table) => table.unlisted).map(({ name }) => name);
  const said = [...(problem.origin?.warnings ?? []), ...searchRemarks, ...diagnostics];
  const lead = hasLead ? { ...leadOf(tables, said, unlisted), spared: spared.map(({ name }) => name) } : undefined;
  const whole = withVaried({ deck, problem: number, title: model.title, dialect, main, tables, lead }, problem.varied);
  const result = { ...whole, tables: whole.tables.filter((table) => isWanted(table, wanted, table.name === main)) };
  const outcome = { result, available, diagnostics, takesConverge, tookShortCut, warnings: problem.origin?.warnings };
  const illustrate = async () => (await import('./illustrate.js')).illustrate(problem, solution, whole, diagnostics);
  return withPictures ? { ...outcome, illustrated: await illustrate() } : { ...outcome, illustrate };
}

function computed({ rows: _rows, stack: _stack, ...table }: LazyTable): Table {
  return { ...table, columns: doing(`table ${table.name}`, () => table.columns()) };
}

/** @param subject the problem, or the problems, that had no use for it */
export function unusedConverge(subject: string): Diagnostic {
  const hint = "it applies to SURFACE, NASTRAN, AXCST, PALOS and AXISHL, and to SHORE's and DYNASOR's TRANSIENT";
  return warning('unused-option', `--converge does nothing for ${subject}`, undefined, hint);
}

async function echoesOf({ cards }: Model): Promise<LazyTable[]> {
  return cards ? (await import('../dialects/shared/echo/echo.js')).echoTables(cards) : [];
}

/** Memory that the system refuses is a limit, and no fault in shellfem. */
export async function solutionOf(model: Model, context: SolveContext): Promise<Solution> {
  try {
    return await model.solve(context);
  } catch (cause) {
    if (!(cause instanceof RangeError && NO_MEMORY.test(cause.message))) throw cause;
    const message = 'the system refused the memory that the analysis needs';
    const hint =
      'ask for more, or use fewer jobs. Under ulimit -v, a program that calls the library needs ' +
      'node --disable-wasm-trap-handler, and so Node 20.15 or later';
    return { main: '', tables: [], diagnostics: [error('limit-exceeded', message, undefined, hint)] };
  }
}

/** Silence must not pass for agreement. */
function uncheckedWarnings({ tables, diagnostics }: Solution, number: number): Diagnostic[] {
  const isTold = diagnostics.some(({ code, severity }) => code === 'no-cross-check' || severity === 'error');
  if (isTold || tables.some(({ name }) => name === 'cross-check')) return [];
  const hint = "only SHORE's STATIC has a second method";
  return [warning('no-cross-check', `problem ${number} has nothing to cross-check`, undefined, hint)];
}

function isFiniteColumn({ quantity, values }: Column): boolean {
  if (quantity === 'text') return true;
  for (let row = 0; row < values.length; row++) if (!Number.isFinite(values[row])) return false;
  return true;
}
