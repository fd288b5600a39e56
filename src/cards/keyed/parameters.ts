import type { Location } from '../../diagnostics/diagnostic.js';
import { suggest } from '../../diagnostics/suggest.js';
import { constantOf, freeNamesOf, isReserved, wordsIn } from '../../formulas/constant.js';
import { type Expression, FormulaError } from '../../formulas/expression.js';
import { parse } from '../../formulas/parse.js';
import type { Card } from '../fixed/card.js';
import type { CardReader } from '../fixed/reader.js';
import { readReal } from '../numbers/fortran-number.js';
import type { PARAM } from './common-cards.js';

type ParamCard = Card<typeof PARAM.fields>;

export interface Parameter {
  /** In upper case. */
  readonly name: string;
  readonly value: number;
  /** The formula that gave the value, if it was no plain number. */
  readonly formula?: string;
  /** True where the run's own value has replaced the card's. */
  readonly isSet: boolean;
  readonly at: Location;
}

/** The fault lies on a PARAM card, and has been reported there. */
export class FaultyParameter extends Error {}

export const MOST_PARAMETERS = 1000;
const DEEPEST = 100;

/** The number in a value that has no blanks, as a numeric field reads it, or NaN. */
export function numberIn(typed: string): number {
  return /^\S+$/.test(typed) ? readReal(typed, 0, typed.length, 'ignore', 0) : Number.NaN;
}

/** The PARAM cards of one problem, worked out under the run's settings. Names are asked for in lower case. */
export class Parameters {
  private readonly cards = new Map<string, ParamCard>();
  private readonly values = new Map<string, number | undefined>();
  private readonly open: string[] = [];
  private readonly used = new Set<string>();
  /** The fields that have been warned of, since a dialect may go over a formula twice. */
  private readonly doubted = new Set<string>();
  /** True if a card has lost its name, which may be the one that a formula asks for. */
  private hasNameless = false;

  constructor(
    cards: readonly ParamCard[],
    private readonly reader: CardReader,
  ) {
    for (const card of cards) this.claim(card);
    for (const [name, card] of this.cards) {
      reader.parameterPlaces.set(name, card.at('name'));
      // Setting this one must not make those that its card names seem idle.
      this.noteUseIn(card.values.value);
      this.workOut(name);
    }
  }

  get names(): string[] {
    return [...this.cards.keys()];
  }

  /** Those that have a value, in deck order. */
  get all(): Parameter[] {
    return [...this.cards].flatMap(([name, card]) => {
      const value = this.values.get(name);
      if (value === undefined) return [];
      const given = this.givenFor(name, card);
      const formula = typeof given === 'string' && Number.isNaN(numberIn(given)) ? given : undefined;
      return [{ name: card.values.name, value, formula, isSet: this.reader.settings.has(name), at: card.at('name') }];
    });
  }

  has(name: string): boolean {
    return this.cards.has(name);
  }

  /** Undefined if there is no such parameter, or if its card is at fault. */
  get(name: string): number | undefined {
    return this.values.get(name);
  }

  /** The parameters that a formula names. */
  namedIn(formula: string): string[] {
    return wordsIn(formula.toLowerCase()).filter((name) => this.cards.has(name));
  }

  /** The value of a formula of parameters. It throws a `FormulaError`, or a `FaultyParameter`. */
  evaluate(tree: Expression): number {
    const names = freeNamesOf(tree);
    const unknown = names.find((name) => !this.cards.has(name));
    if (unknown !== undefined) throw this.hasNameless ? new FaultyParameter() : this.notKnown(unknown);
    const value = constantOf(tree, new Map(names.map((name) => [name, this.soundValue(name)])));
    if (Number.isFinite(value)) return value;
    const values = names.map((name) => `${name.toUpperCase()} = ${this.values.get(name)}`);
    throw new FormulaError(`the formula has no finite value${names.length > 0 ? ` for ${values.join(', ')}` : ''}`);
  }

  /**
   * R is the natural name of a radius, and r is a variable of some formulas, so both may be in one deck. Where a
   * formula could mean either, capitals are taken for the parameter, with a warning. False if it is refused.
   */
  checkAgainst(variables: readonly string[], formula: string, at: Location): boolean {
    const clashing = wordsIn(formula).filter((word) => {
      return variables.includes(word.toLowerCase()) && this.cards.has(word.toLowerCase());
    });
    if (clashing.length === 0) return true;
    const refused = clashing.find((word) => word !== word.toUpperCase());
    const name = (refused ?? clashing[0]).toLowerCase();
    const parameter = `the parameter on line ${this.cards.get(name)?.line}`;
    const hint = `give the parameter another name, such as ${name.toUpperCase()}0`;
    if (refused) {
      this.reader.error('bad-formula', `${name} is both a variable of this formula and ${parameter}`, at, hint);
    } else if (!this.doubted.has(`${at.line}:${at.first}`)) {
      this.doubted.add(`${at.line}:${at.first}`);
      const message = `${name.toUpperCase()} is taken as ${parameter}, not as this formula's variable ${name}`;
      this.reader.warn('doubtful-input', message, at, hint);
    }
    return !refused;
  }

  noteUseIn(formula: string): void {
    for (const name of this.namedIn(formula)) this.used.add(name);
  }

  /** For a sound deck, once the use in all its cards is noted. */
  warnUnused(): void {
    for (const [name, card] of this.cards) {
      if (this.used.has(name)) continue;
      const hint = 'write its name in a field, or remove it';
      this.reader.warnUnused(card.at('name'), `PARAM ${card.values.name}`, 'since no field or formula names it', hint);
    }
  }

  private claim(card: ParamCard): void {
    const name = card.values.name.toLowerCase();
    const at = card.at('name');
    const earlier = this.cards.get(name);
    if (earlier) {
      this.reader.error('duplicate-id', `parameter ${card.values.name} is also defined on line ${earlier.line}`, at);
    } else if (!/^[a-z]\w*$/.test(name)) {
      this.hasNameless = true;
      const hint = name.includes('=')
        ? `leave out the =, as in PARAM ${card.values.name.replace('=', ' ')}`
        : undefined;
      if (name) this.reader.error('bad-word', 'a name is a letter, then letters, digits or underscores', at, hint);
    } else if (isReserved(name)) {
      const message = `the name ${name} is in use already, as a ${name === 'pi' ? 'constant' : 'function'} of formulas`;
      this.reader.error('duplicate-id', message, at, `give the parameter another name, such as ${card.values.name}0`);
      this.cards.set(name, card);
      this.values.set(name, undefined);
    } else this.cards.set(name, card);
  }

  private givenFor(name: string, card: ParamCard): number | string {
    return this.reader.settings.get(name) ?? card.values.value;
  }

  private soundValue(name: string): number {
    if (this.open.includes(name)) {
      const cycle = [...this.open.slice(this.open.indexOf(name)), name].join(' → ').toUpperCase();
      throw new FormulaError(`${name.toUpperCase()} is defined in terms of itself: ${cycle}`, 'give one a number');
    }
    if (this.open.length > DEEPEST) throw new FormulaError(`parameters are nested more than ${DEEPEST} deep`);
    this.workOut(name);
    const value = this.values.get(name);
    if (value === undefined) throw new FaultyParameter();
    return value;
  }

  private workOut(name: string): void {
    const card = this.cards.get(name);
    if (!card || card.faulty || this.values.has(name)) return;
    const given = this.givenFor(name, card);
    const isSet = this.reader.settings.has(name);
    this.open.push(name);
    try {
      this.values.set(name, typeof given === 'number' ? given : this.valueIn(given));
      if (!isSet) this.doubtExponent(card);
    } catch (fault) {
      this.values.set(name, undefined);
      if (fault instanceof FormulaError) {
        const message = isSet ? `${card.values.name} is set to ${given}: ${fault.message}` : fault.message;
        this.reader.error('bad-formula', message, card.at(isSet ? 'name' : 'value'), fault.hint);
      } else if (!(fault instanceof FaultyParameter)) throw fault;
    }
    this.open.pop();
  }

  private valueIn(typed: string): number {
    if (typed.startsWith('=')) throw new FormulaError('a PARAM card has no =', 'give the name, and then the value');
    this.noteUseIn(typed);
    const number = numberIn(typed);
    return this.evaluate(Number.isNaN(number) ? parse(typed) : number);
  }

  /** Where formulas are at home, few would expect Fortran's reading of 10-2. */
  private doubtExponent(card: ParamCard): void {
    const typed = card.values.value;
    if (!/^[-+]?\d+[-+]\d+$/.test(typed)) return;
    const message = `"${typed}" is read as a number with an exponent, ${numberIn(typed)}`;
    this.reader.warn('doubtful-input', message, card.at('value'), `for arithmetic, write (${typed})`);
  }

  private notKnown(name: string): FormulaError {
    const known = this.reader.shows('bad-formula') ? this.names.map((other) => other.toUpperCase()) : [];
    const hint = suggest(name.toUpperCase(), known) ?? 'a PARAM card defines one';
    return new FormulaError(`there is no parameter ${name.toUpperCase()}`, hint);
  }
}
