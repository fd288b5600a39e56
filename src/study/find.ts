/** The value of a parameter at which a row of the summary meets a goal. */

import type { Found, Problem } from '../deck/read-deck.js';
import { atPoint } from '../deck/varied.js';
import { awaiting, Interruption, isStopped } from '../diagnostics/activity.js';
import { type Diagnostic, error, type Location, warning } from '../diagnostics/diagnostic.js';
import { inBrief, percent } from '../diagnostics/numbers.js';
import { nearest } from '../diagnostics/suggest.js';
import type { SolveContext } from '../dialects/shared/dialect.js';
import { type ColumnSpec, datumSpec, idKey, tableOf, unlisted } from '../results/from-rows.js';
import type { LazyTable } from '../results/table.js';
import { AIM, between, findCrossing, type Side } from './crossing.js';
import type { Point, Search } from './study.js';
import { type ReadAt, type Trial, trialAt, withSolution } from './trial.js';

/** A trial with the goal's quantity, which is NaN if it has none. */
type Valued = Trial & { readonly y: number };
type Tried = Pick<Valued, 'x' | 'y' | 'fault'>;

/** The halvings by which an end that cannot be solved is given up. */
const MOST_RETREATS = 8;
const USUAL_SOLVES = 8;
const COLUMNS: readonly ColumnSpec[] = [idKey('trial'), datumSpec('tried'), { name: 'reached', quantity: 'mixed' }];

/** @param point the values of the study's other parameters, for messages */
export async function find(search: Search, point: Point, readAt: ReadAt, context: SolveContext): Promise<Found> {
  const finder = new Finder(search, readAt, context);
  const outcome = await finder.run().catch((fault) => {
    if (fault instanceof Interruption) return finder.soFar();
    throw fault;
  });
  return 'code' in outcome ? { diagnostics: [atPoint(outcome, point)] } : outcome;
}

class Finder {
  /** The value tried and the value reached. Solutions are large, so only those at the ends of the bracket are kept. */
  private readonly history: [number, number | null][] = [];
  private readonly name: string;
  private quantity: string;
  private card?: Location;
  private latest?: Valued;
  private problem?: Problem;

  constructor(
    private readonly search: Search,
    private readonly readAt: ReadAt,
    private readonly context: SolveContext,
  ) {
    this.name = search.name.toUpperCase();
    this.quantity = search.quantity;
  }

  async run(): Promise<Found | Diagnostic> {
    const { low, high, goal } = this.search;
    const given = [await this.solveAt(low), await this.solveAt(high)];
    const ends = await this.bracket(given);
    if (!Array.isArray(ends)) return ends;
    const sample = async (x: number): Promise<Valued | undefined> => {
      const trial = await this.solveAt(x);
      return hasValue(trial) ? trial : undefined;
    };
    const crossing = await findCrossing(ends, goal, sample, safeSide(this.quantity, goal));
    if (crossing.kind === 'met') return this.found(crossing.best, crossing.miss);
    if (crossing.kind === 'failed') return this.failedAt(this.latest ?? given[0]);
    const sides = crossing.ends.toSorted((a, b) => a.x - b.x);
    if (crossing.kind === 'unsettled') return this.unmet(`the search did not settle: ${this.valuesAt(sides)}`);
    const leap = `jumps from ${inBrief(sides[0].y)} to ${inBrief(sides[1].y)} at ${this.name} = ${inBrief(sides[0].x)}`;
    return this.unmet(`it ${leap}`, 'choose a value on the safe side of the jump; --vary shows the curve');
  }

  /** The trials alone: the results of any one of them would pass for the answer. */
  soFar(): Found | Diagnostic {
    const tried = this.history.map(([x, y]) => ({ x, y: y ?? Number.NaN }));
    const nearest = tried
      .filter(hasValue)
      .sort((a, b) => this.missOf(a) - this.missOf(b))
      .slice(0, 1);
    const state = nearest.length > 0 ? `at its nearest to the goal ${this.valuesAt(nearest)}` : 'no trial has ended';
    const stopped = error('interrupted', `the search for ${this.quantity} is incomplete: ${state}`, this.card);
    if (!this.problem) return stopped;
    const tables = [this.trialsTable('search-so-far', 'INCOMPLETE: the search was stopped. ')];
    const model = {
      title: this.problem.model.title,
      solve: () => ({ main: tables[0].name, tables, diagnostics: [stopped] }),
    };
    const { deck, number, dialect } = this.problem;
    return { problem: { deck, number, dialect, model }, diagnostics: [] };
  }

  private missOf({ y }: Tried): number {
    return Math.abs(y - this.search.goal);
  }

  private trialsTable(name: string, opening = ''): LazyTable {
    const heading = `${opening}The values of ${this.name} that were tried, and the ${this.quantity} that each gave`;
    const rows = this.history.map((cells, index) => [index + 1, ...cells]);
    return tableOf(name, heading, COLUMNS, rows);
  }

  private async solveAt(x: number): Promise<Valued> {
    const { length } = this.history;
    const share = (done: number): void => this.context.progress?.(1 - (1 - 2 / USUAL_SOLVES) ** (length + done));
    const task = `trial ${length + 1}`;
    const trial = await awaiting(task, () => trialAt(x, this.readAt, { ...this.context, progress: share }));
    if (await isStopped()) throw new Interruption();
    this.problem ??= trial.solved?.problem;
    share(1);
    this.card ??= trial.solved?.problem.varied?.columns.find(({ name }) => name === this.search.name)?.at;
    this.quantity = rowNamed(this.quantity, [...trial.summary.keys()]) ?? this.quantity;
    const y = trial.summary.get(this.quantity);
    this.history.push([x, y ?? null]);
    this.latest = { ...trial, y: y ?? Number.NaN };
    return this.latest;
  }

  /** Two trials on either side of the goal. A wide bracket may reach where there is no solution, as to no thickness. */
  private async bracket(given: readonly Valued[]): Promise<[Valued, Valued] | Diagnostic> {
    const [low, high] = given;
    if (this.holds(low, high)) return [low, high];
    if (given.every(hasValue)) return this.notHeld(given);
    const inner = given.find(hasValue) ?? (given.every(isSolved) ? low : await this.solveAt(between(low.x, high.x)));
    if (!hasValue(inner)) {
      const solved = [...given, inner].find(isSolved);
      return solved ? this.noSuchRow(solved) : this.failedAt(inner);
    }
    const reached: Valued[] = [];
    for (const end of given.filter((trial) => !hasValue(trial))) {
      let [good, bad] = [inner, end];
      for (let step = 0; step < MOST_RETREATS; step++) {
        const trial = await this.solveAt(between(good.x, bad.x));
        if (this.holds(good, trial)) return [good, trial];
        if (hasValue(trial)) good = trial;
        else bad = trial;
      }
      if (good !== inner) reached.push(good);
    }
    return this.notHeld([...new Set([...given, inner, ...reached])].sort((a, b) => a.x - b.x));
  }

  private holds(a: Valued, b: Valued): boolean {
    const { goal } = this.search;
    const isOnIt = ({ y }: Valued): boolean => Math.abs(y - goal) <= AIM * Math.abs(goal);
    return hasValue(a) && hasValue(b) && (a.y < goal !== b.y < goal || isOnIt(a) || isOnIt(b));
  }

  private found({ solved, warnings, y }: Valued, miss: number): Found {
    const table = unlisted(this.trialsTable('search'));
    const message = `the ${this.quantity} is ${inBrief(y)}, which misses the goal by ${percent(miss)}`;
    const hint = 'the result takes a small step there, as where the mesh changes; a lower TOLERANCE makes that smaller';
    const rough = miss > AIM ? [warning('goal-not-met', message, this.card, hint)] : [];
    if (!solved) return { diagnostics: warnings };
    const { problem, solution } = solved;
    const tables = [...solution.tables, table];
    const diagnostics = [...solution.diagnostics, ...rough];
    return { problem: withSolution(problem, { ...solution, tables, diagnostics }), diagnostics: warnings };
  }

  private notHeld(trials: readonly Valued[]): Diagnostic {
    const { goal } = this.search;
    const hasOtherSign = trials.filter(hasValue).every(({ y }) => y * goal < 0);
    const hint = hasOtherSign
      ? `the summary gives it with its sign: did you mean ${-goal}?`
      : 'widen the bracket; --vary shows whether it turns back within it';
    return this.unmet(`the bracket does not hold it, since ${this.valuesAt(trials)}`, hint);
  }

  private valuesAt(trials: readonly Tried[]): string {
    const values = trials.map(({ x, y, fault }) => {
      const place = `at ${this.name} = ${x}`;
      return Number.isNaN(y) ? `unknown ${place}${fault ? ` (${fault.message})` : ''}` : `${inBrief(y)} ${place}`;
    });
    return `it is ${values.join(' and ')}`;
  }

  private unmet(why: string, hint?: string): Diagnostic {
    return error('goal-not-met', `the goal ${this.quantity} = ${this.search.goal} is not met: ${why}`, this.card, hint);
  }

  private failedAt({ x, fault }: Valued): Diagnostic {
    if (!fault) return this.unmet(`the summary has no such row at ${this.name} = ${x}`);
    return { ...fault, message: `the search stopped at ${this.name} = ${x}: ${fault.message}` };
  }

  private noSuchRow({ summary }: Valued): Diagnostic {
    const rows = [...summary.keys()];
    const meant = nearest(this.quantity.toLowerCase(), rows);
    const list = rows.length > 0 ? `its rows are: ${rows.join(', ')}` : 'this problem has no summary';
    const message = `the summary has no row "${this.quantity}"`;
    return error('bad-study', message, undefined, meant ? `did you mean "${meant}"?` : list);
  }
}

/** A design must reach a factor or a lowest frequency, and stay within a greatest value or a peak. */
function safeSide(quantity: string, goal: number): Side {
  const awayFromZero = /^(greatest|peak) /.test(quantity) ? -1 : /^lowest |\bfactor\b/.test(quantity) ? 1 : 0;
  return (awayFromZero * Math.sign(goal)) as Side;
}

function hasValue({ y }: Tried): boolean {
  return !Number.isNaN(y);
}

function isSolved({ solved }: Valued): boolean {
  return solved !== undefined;
}

/** The row of that name, whatever its case and blanks. */
function rowNamed(typed: string, rows: readonly string[]): string | undefined {
  const plain = (text: string): string => text.toLowerCase().trim().split(/\s+/).join(' ');
  return rows.find((row) => plain(row) === plain(typed));
}
