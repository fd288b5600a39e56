import { groupBy } from '../../collections/collections.js';
import { type Diagnostic, type Location, wholeCard } from '../../diagnostics/diagnostic.js';
import { nearest, suggest } from '../../diagnostics/suggest.js';
import type { Card, ReadingContext } from '../fixed/card.js';
import type { CardReader } from '../fixed/reader.js';
import { type Fields, type FieldValue, fieldsOf, type Layout } from '../layout.js';
import type { Line } from '../text/source.js';
import { COMMON_LAYOUTS, PARAM, UNITS, type Units } from './common-cards.js';
import { fieldFormulas } from './field-formulas.js';
import { type Keyword, keywordOf, readKeyedCard } from './keyed-card.js';
import { FIELDS_PER_CARD } from './keyed-layout.js';
import { MOST_PARAMETERS, Parameters } from './parameters.js';

/** A card's keyword and lines, before its fields are read. */
interface Unread {
  readonly keyword: Keyword;
  readonly lines: readonly Line[];
}

function mostFields(lines: readonly Line[]): number {
  return lines.reduce((sum, { text }) => sum + Math.max(FIELDS_PER_CARD, text.split(/ *, *| +/).length - 1), 0);
}

function readCard(lines: readonly Line[], layout: Layout, context: ReadingContext): Card {
  return readKeyedCard(lines, layout.withRoom?.(mostFields(lines)) ?? layout, context);
}

/** The formulas on a card that the dialect compiles, and in which parameters are therefore still names. */
export function textFormulasOn({ layout, values }: Card): string[] {
  return fieldsOf(layout).flatMap(([name, { kind, holdsFormula }]) => {
    const value = values[name];
    return typeof value === 'string' && (kind !== 'word' || holdsFormula) && name !== 'file' ? [value] : [];
  });
}

function formulasOn(card: Card): string[] {
  return [...textFormulasOn(card), ...(card.formulas?.values() ?? [])];
}

/** The keyword that a word is near, unless another is as near. */
function onlyNear(word: string, names: readonly string[]): string | undefined {
  const best = nearest(word, names);
  const rival = nearest(word, names.toReversed());
  return best === rival ? best : undefined;
}

/** The cards of one problem in a keyed dialect, read up to END and sorted by keyword. */
export class KeyedDeck {
  readonly title: string;
  /** The first card: the place for faults of the problem as a whole. */
  readonly heading: Location;
  readonly parameters: Parameters;
  readonly units?: Units;
  /** True when a card could not be read at all, so that what seems to be missing may stand on it. */
  incomplete = false;
  readonly layouts: ReadonlyMap<string, Layout>;
  private readonly cards = new Map<Layout, Card[]>();
  private readonly guessed = new Set<Card>();
  private readonly taken = new Map<Card | Layout, Readonly<Record<string, FieldValue>>>();

  constructor(
    readonly reader: CardReader,
    layouts: readonly Layout[],
  ) {
    this.heading = wholeCard(reader.peek() ?? { line: 1, text: '' });
    this.title = reader.titleAfterName();
    this.layouts = new Map([...layouts, ...COMMON_LAYOUTS].map((layout) => [layout.name, layout]));
    // A field may name a parameter that a later card defines.
    const others: Unread[] = [];
    for (const card of this.takeCards()) {
      if (this.meansParam(card.keyword.word)) this.read(card);
      else others.push(card);
    }
    this.hasAtMost(this.all(PARAM), MOST_PARAMETERS, 'parameters');
    this.parameters = new Parameters(this.all(PARAM), reader);
    reader.formulas = fieldFormulas(this.parameters);
    for (const card of others) this.read(card);
    this.dropRivalGuesses();
    const units = this.one(UNITS);
    this.units = units && { force: units.typed('force'), length: units.typed('length'), time: units.typed('time') };
    // The echo keeps their case, which tells mN from MN.
    if (units) this.took(units, { ...this.units });
    if (this.has(PARAM) && !reader.failed) this.warnUnusedParameters();
  }

  /** Every card of one keyword, in deck order. */
  all<F extends Fields>(layout: Layout<F>): readonly Card<F>[] {
    return (this.cards.get(layout) ?? []) as Card<F>[];
  }

  /** The cards of one keyword whose every field could be read. */
  sound<F extends Fields>(layout: Layout<F>): Card<F>[] {
    return this.all(layout).filter((card) => !card.faulty);
  }

  /** The card of a keyword that may stand only once, if it is there and could be read. */
  one<F extends Fields>(layout: Layout<F>): Card<F> | undefined {
    const [first, ...others] = this.all(layout);
    for (const card of others) {
      this.reader.error('duplicate-id', `${layout.name} stands already on line ${first.line}`, card.at());
    }
    return first?.faulty ? undefined : first;
  }

  /** Whether there is a card of any of these keywords, sound or not. */
  has(...layouts: readonly Layout[]): boolean {
    return layouts.some((layout) => this.all(layout).length > 0);
  }

  /** The first card of a keyword, or else the heading. */
  placeOf(layout: Layout): Location {
    return this.all(layout)[0]?.at() ?? this.heading;
  }

  /**
   * For the echo: values that the program takes in place of a card's own, or beside them. Given a layout, they are
   * the defaults of a setting whose card is left out.
   */
  took(source: Card | Layout, values: Readonly<Record<string, FieldValue>>): void {
    this.taken.set(source, { ...this.taken.get(source), ...values });
  }

  takenFor(source: Card | Layout): Readonly<Record<string, FieldValue>> {
    return this.taken.get(source) ?? {};
  }

  report(diagnostic: Diagnostic): void {
    this.reader.report(diagnostic);
  }

  /** Reports that the problem has no `what`, unless it has one of these cards or may have meant to. */
  require(layouts: readonly Layout[], what: string, hint?: string): void {
    if (this.has(...layouts) || this.incomplete) return;
    this.reader.error('missing-card', `the problem has no ${what}`, this.heading, hint);
  }

  /** Reports the first card beyond a limit. `what` is in the plural. */
  hasAtMost(cards: readonly Card[], limit: number, what: string): boolean {
    if (cards.length <= limit) return true;
    this.reader.error('limit-exceeded', `there are more than ${limit} ${what}`, cards[limit].at());
    return false;
  }

  /** One warning for all the cards of these keywords, at the first of them. `why` follows their names. */
  warnUnused(layouts: readonly Layout[], why: string, hint?: string): void {
    const firsts = layouts.flatMap((layout) => this.all(layout).slice(0, 1)).sort((a, b) => a.line - b.line);
    const names = firsts.map(({ layout }) => layout.name);
    if (firsts.length > 0) this.reader.warnUnused(firsts[0].at(), names, why, hint);
  }

  private *takeCards(): Generator<Unread> {
    const isKeyword = (word: string): boolean => this.layouts.has(word);
    for (let source = this.reader.peek(); source; source = this.reader.peek()) {
      const keyword = keywordOf(source.text, isKeyword);
      if (!isKeyword(keyword.word) && this.reader.closesProblem(keyword.word)) return;
      yield { keyword, lines: this.takeLines(source) };
    }
  }

  private meansParam(word: string): boolean {
    return (this.layouts.has(word) ? word : nearest(word, [PARAM.name])) === PARAM.name;
  }

  private read({ keyword, lines }: Unread): void {
    const layout = this.layouts.get(keyword.word);
    if (layout) this.add(layout, readCard(lines, layout, this.reader));
    else this.guess(lines, keyword);
  }

  private warnUnusedParameters(): void {
    for (const card of [...this.cards.values()].flat()) {
      for (const formula of formulasOn(card)) this.parameters.noteUseIn(formula);
    }
    this.parameters.warnUnused();
  }

  /** A card's line, and those of the + cards that follow it. */
  private takeLines(source: Line): Line[] {
    const lines: Line[] = [];
    let line: Line | undefined = source;
    do {
      lines.push(line);
      this.reader.position = line.line;
      line = this.reader.peek();
    } while (line && /^ *\+/.test(line.text));
    return lines;
  }

  private add(layout: Layout, card: Card): void {
    if (!this.cards.get(layout)?.push(card)) this.cards.set(layout, [card]);
    this.reader.fit += card.faulty ? -1 : 1;
    this.reader.keep(card);
  }

  /**
   * Reports an unknown keyword. A near miss whose fields suit what it resembles is read as that, so that the rest of
   * the deck can be checked. The guess may be wrong, so nothing more is said of the card.
   */
  private guess(lines: readonly Line[], { word, end }: Keyword): void {
    const names = [...this.layouts.keys()];
    const place = { ...lines[0], first: Math.max(1, end - word.length + 1), last: Math.max(1, end) };
    const message = word === '+' ? 'a + card has no card before it to continue' : `"${word}" is not a keyword`;
    this.reader.error('unknown-keyword', message, place, word === '+' ? undefined : suggest(word, names));
    const layout = this.layouts.get(onlyNear(word, names) ?? '');
    let remarks = 0;
    const { blanks, formulas } = this.reader;
    const card = layout && readCard(lines, layout, { blanks, formulas, report: () => remarks++ });
    if (!layout || !card || remarks > 0) {
      this.incomplete = true;
      return;
    }
    for (const { line } of lines) this.reader.sayNoMoreOf(line);
    this.guessed.add(card);
    this.add(layout, card);
  }

  /** A guess that would stand in the place of another card, by its keyword and its id, is no safe one. */
  private dropRivalGuesses(): void {
    if (this.guessed.size === 0) return;
    for (const [layout, cards] of this.cards) {
      const [name, field] = fieldsOf(layout)[0] ?? [];
      const idOf = (card: Card): unknown => (field?.kind === 'word' && !field.choices ? card.values[name] : '');
      const byId = groupBy(cards, idOf);
      const kept = cards.filter((card) => !this.guessed.has(card) || byId.get(idOf(card))?.length === 1);
      this.incomplete ||= kept.length < cards.length;
      this.cards.set(layout, kept);
    }
  }
}
