import type { Card } from '../../../../cards/fixed/card.js';
import { groupedBy } from '../../../../cards/keyed/catalogue.js';
import type { KeyedDeck } from '../../../../cards/keyed/keyed-deck.js';
import type { Fields, Layout } from '../../../../cards/layout.js';
import type { Location } from '../../../../diagnostics/diagnostic.js';
import { inBrief } from '../../../../diagnostics/numbers.js';
import { suggest } from '../../../../diagnostics/suggest.js';
import { BrokenLine } from '../../../../formulas/broken-line.js';
import { checkArguments } from '../../../../formulas/constant.js';
import {
  call,
  callsIn,
  compile,
  type Evaluator,
  type Expression,
  FormulaError,
  OPERATIONS,
} from '../../../../formulas/expression.js';
import { type Features, featuresOf } from '../../../../formulas/features.js';
import { parse } from '../../../../formulas/parse.js';
import { type Path, traceOf } from '../../../../formulas/path.js';
import { LAW, TABLE } from './layouts.js';

/** A quantity given as a number, a formula or a table. */
export interface Law {
  /** Takes the dialect's variables in order. It may return NaN or an infinity: the caller checks. */
  readonly at: Evaluator;
  /** Its value, if it does not vary. */
  readonly constant?: number;
  /** The values of a variable at which the law's tables have their points, perhaps only those in a range. */
  breaks(variable: string, from?: number, to?: number): number[];
  /** Its jumps, kinks and narrow features along a path, which is given without the names of the variables. */
  featuresAlong(path: Omit<Path, 'variables'>): Features;
  /** True if it provably changes by less than `change` along a path. */
  isLevelAlong(path: Omit<Path, 'variables'>, change: number): boolean;
  readonly expression: Expression;
}

/** The fault lies on another card, and has been reported there. */
class Reported extends Error {}

const MOST_OPERATIONS = 2000;
const DEEPEST_LAWS = 50;
/** Each suggestion reads every name. */
const MOST_SUGGESTIONS = 50;

/** A deck's LAW and TABLE cards, and the reader of the formulas that may use them. */
export class Laws {
  private readonly cards = new Map<string, Card<typeof LAW.fields>>();
  private readonly expanded = new Map<string, Expression | undefined>();
  private readonly tables = new Map<string, BrokenLine>();
  /** The names that some formula has called. */
  private readonly called = new Set<string>();
  private unknownNames = 0;
  private readonly open: string[] = [];

  /**
   * @param variables up to three names in lower case
   * @param options a table's bare name means its value at the first variable, unless `tablesNeedPlace`
   */
  constructor(
    protected readonly deck: KeyedDeck,
    private readonly variables: readonly string[],
    private readonly options: { readonly tablesNeedPlace?: boolean } = {},
  ) {
    for (const points of groupedBy(deck.all(TABLE), 'name')) this.addTable(points);
    for (const card of deck.all(LAW)) if (this.claim(card)) this.cards.set(card.values.name.toLowerCase(), card);
    for (const name of this.cards.keys()) this.expand(name);
  }

  /** The law in a card's field, or undefined if it is blank or has a fault, which is reported. */
  read<F extends Fields>(card: Card<F>, field: keyof F & string): Law | undefined {
    if (card.values[field] === '') return undefined;
    const law = this.reporting(card, field, () => this.lawOf(this.resolve(parse(String(card.values[field])))));
    if (law?.constant !== undefined) this.deck.took(card, { [field]: law.constant });
    return law;
  }

  /** Runs some work on a card's formula, and reports a `FormulaError` at its field. */
  reporting<F extends Fields, T>(card: Card<F>, field: keyof F & string, work: () => T): T | undefined {
    const { parameters } = this.deck;
    if (
      typeof card.values[field] === 'string' &&
      !parameters.checkAgainst(this.variablesIn(card.layout, field), card.typed(field), card.at(field))
    )
      return undefined;
    try {
      return work();
    } catch (fault) {
      if (fault instanceof FormulaError)
        this.deck.reader.error('bad-formula', fault.message, card.at(field), fault.hint);
      else if (!(fault instanceof Reported)) throw fault;
      return undefined;
    }
  }

  /** The variables that a field's formula may depend on. */
  protected variablesIn(_layout: Layout, _field: string): readonly string[] {
    return this.variables;
  }

  isTaken(name: string): boolean {
    if (this.cards.has(name) || this.tables.has(name) || this.variables.includes(name)) return true;
    return name === 'pi' || this.deck.parameters.has(name) || (OPERATIONS.has(name) && /^\w/.test(name));
  }

  /** Warns of the first law or table that no formula calls. For a sound deck, once all its formulas are read. */
  warnUncalled(): void {
    const cards = [...this.deck.all(LAW), ...this.deck.all(TABLE)];
    const idle = cards.find(({ values }) => !this.called.has(values.name.toLowerCase()));
    if (!idle || this.deck.reader.failed) return;
    const subject = `${idle.layout.name} ${idle.values.name}`;
    const hint = 'write its name in a formula, or remove it';
    this.deck.reader.warnUnused(idle.at(), subject, 'since no formula calls it', hint);
  }

  /** @param place the variables, by name, where a formula cannot be followed */
  warnUnresolved(card: Location, place: Readonly<Record<string, number>>): void {
    const where = Object.entries(place).map(([name, value]) => `${name} = ${inBrief(value)}`);
    const message = `the formula varies too finely to follow near ${where.join(', ')}, so the estimates may be too low`;
    const hint = 'widen the feature and keep its total, or give its mean value';
    this.deck.reader.warn('doubtful-input', message, card, hint);
  }

  lawOf(expression: Expression): Law {
    finite(expression);
    const isOf = (arg: Expression, variable: string): boolean => typeof arg !== 'number' && arg.name === variable;
    return {
      at: compile(expression, this.variables),
      constant: typeof expression === 'number' ? expression : undefined,
      breaks: (variable, from = -Infinity, to = Infinity) =>
        [...callsIn(expression)].flatMap(({ args, table }) =>
          table && isOf(args[0], variable)
            ? table.places.slice(Math.max(0, table.pieceAt(from) - 1), table.pieceAt(to))
            : [],
        ),
      featuresAlong: (path) => featuresOf(expression, { ...path, variables: this.variables }),
      isLevelAlong: (path, change) => {
        const [low, high] = traceOf(expression, { ...path, variables: this.variables }).over(path.from, path.to);
        return high - low <= change;
      },
      expression,
    };
  }

  /** Looks up every name but those that `isKept` claims, and works out what is constant. */
  resolve(tree: Expression, isKept = (_name: string): boolean => false): Expression {
    const resolved = this.lookUp(tree, isKept);
    let count = 0;
    for (const _ of callsIn(resolved)) {
      if (++count > MOST_OPERATIONS) throw new FormulaError(`the formula takes over ${MOST_OPERATIONS} operations`);
    }
    return resolved;
  }

  private lookUp(tree: Expression, isKept: (name: string) => boolean): Expression {
    if (typeof tree === 'number') return tree;
    const { name } = tree;
    const args = tree.args.map((arg) => this.lookUp(arg, isKept));
    if (isKept(name)) return { name, args };
    this.called.add(name);
    const table = this.tables.get(name);
    const wanted = table ? Math.min(1, args.length) : (OPERATIONS.get(name)?.length ?? 0);
    if (!OPERATIONS.has(name) && !this.isTaken(name)) {
      if (this.deck.incomplete || this.cards.has('')) throw new Reported();
      const hint = `formulas here know ${this.variables.join(', ')}, pi and the names on PARAM, LAW and TABLE cards`;
      const isGuessed = name.length > 2 && ++this.unknownNames <= MOST_SUGGESTIONS;
      throw new FormulaError(`"${name}" is not known`, (isGuessed && suggest(name, this.names())) || hint);
    }
    checkArguments(name, args.length, wanted);
    if (this.deck.parameters.has(name)) return this.parameter(name);
    if (table && args.length === 0 && this.options.tablesNeedPlace) {
      const calls = this.variables.map((variable) => `${name}(${variable})`);
      throw new FormulaError(`the table ${name} needs a place to be read at`, `write one of ${calls.join(', ')}`);
    }
    if (table) {
      const place = args[0] ?? { name: this.variables[0], args: [] };
      return typeof place === 'number' ? table.at(place) : { name, args: [place], table };
    }
    if (!this.cards.has(name)) return name === 'pi' ? Math.PI : call(name, ...args);
    if (this.open.includes(name)) throw new FormulaError(`${name} is defined in terms of itself`);
    if (this.open.length > DEEPEST_LAWS) throw new FormulaError(`laws are nested more than ${DEEPEST_LAWS} deep`);
    const law = this.expand(name);
    if (law === undefined) throw new Reported();
    return law;
  }

  private parameter(name: string): number {
    const value = this.deck.parameters.get(name);
    if (value === undefined) throw new Reported();
    return value;
  }

  private expand(name: string): Expression | undefined {
    const card = this.cards.get(name);
    if (card && !card.faulty && !this.expanded.has(name)) {
      this.open.push(name);
      const law = this.reporting(card, 'formula', () => finite(this.resolve(parse(card.values.formula))));
      this.expanded.set(name, law);
      this.open.pop();
    }
    return this.expanded.get(name);
  }

  private names(): string[] {
    const functions = [...OPERATIONS.keys()].filter((name) => /^\w/.test(name));
    return [
      ...this.variables,
      'pi',
      ...this.cards.keys(),
      ...this.tables.keys(),
      ...this.deck.parameters.names,
      ...functions,
    ];
  }

  private claim(card: Card<typeof LAW.fields> | Card<typeof TABLE.fields>): boolean {
    const name = card.values.name.toLowerCase();
    if (name === '') return true;
    const isTaken = this.isTaken(name);
    const line = this.deck.reader.parameterPlaces.get(name)?.line;
    const message = `the name ${name} is in use already${line ? `, by the PARAM on line ${line}` : ''}`;
    if (isTaken) this.deck.reader.error('duplicate-id', message, card.at('name'));
    else if (!/^[a-z]\w*$/.test(name)) {
      const message = 'a name is a letter, then letters, digits or underscores';
      this.deck.reader.error('bad-word', message, card.at('name'));
    }
    return !isTaken;
  }

  private addTable(cards: readonly Card<typeof TABLE.fields>[]): void {
    if (!this.claim(cards[0])) return;
    const points = cards.filter(({ faulty }) => !faulty);
    const places = points.map(({ values }) => values.at);
    const back = places.findIndex((place, k) => place < places[k - 1] || place === places[k - 2]);
    if (back >= 0) {
      const message = `the places of a table must rise, but ${places[back]} follows ${places[back - 1]}`;
      this.deck.reader.error('out-of-order', message, points[back].at('at'));
    }
    const name = cards[0].values.name.toLowerCase();
    const values = points.map((point) => point.values.value);
    this.tables.set(name, points.length > 0 ? new BrokenLine(places, values) : new BrokenLine([0], [1]));
  }
}

function finite(expression: Expression): Expression {
  const parts = [expression, ...[...callsIn(expression)].flatMap(({ args }) => args)];
  if (parts.some(Number.isNaN) || (typeof expression === 'number' && !Number.isFinite(expression))) {
    throw new FormulaError('the formula has no finite value');
  }
  return expression;
}
