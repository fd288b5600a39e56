import { pulse } from '../../diagnostics/activity.js';
import type { Code } from '../../diagnostics/codes.js';
import { type Diagnostic, error, isError, type Location, warning, wholeCard } from '../../diagnostics/diagnostic.js';
import type { Fields, Layout } from '../layout.js';
import type { Blanks } from '../numbers/fortran-number.js';
import { cutCard, LABEL_START } from '../numbers/slots.js';
import { asId, asWord, firstWord, isComment, type Line } from '../text/source.js';
import { Card, type FieldFormulas, type ReadingContext } from './card.js';

export { wholeCard };

/** Past this many diagnostics of one kind in one problem, more would tell the user nothing new. */
const MOST_OF_A_KIND = 50;

export interface ReaderOptions {
  readonly blanks: Blanks;
  /** Whether a card with this first word ends the problem or begins the next. */
  readonly closesProblem: (word: string) => boolean;
  /** Gives a file beside the deck, or throws an Error whose message is fit for the user. */
  readonly readFile?: (name: string) => Uint8Array;
  /** Whether the empty line at this index may be a blank card. If this is absent, every one may. */
  readonly mayBeCard?: (index: number) => boolean;
  /** The index of the line at which the next problem is known to begin. */
  readonly end?: number;
  /** Keeps every card, in `kept`. */
  readonly keepsCards?: boolean;
  /** Numbers or formulas that replace those of PARAM cards, by name in lower case. */
  readonly settings?: ReadonlyMap<string, number | string>;
  /** The only load case or combination that is to be solved. */
  readonly case?: string;
}

/** A cursor over the cards of one problem. It gathers the diagnostics, so that one run reports them all. */
export class CardReader implements ReadingContext {
  readonly blanks: Blanks;
  readonly closesProblem: (word: string) => boolean;
  readonly readFile: (name: string) => Uint8Array;
  readonly settings: ReadonlyMap<string, number | string>;
  /** Of a keyed problem, once its PARAM cards are read. */
  formulas?: FieldFormulas;
  /** Its PARAM cards, sound or not, by name in lower case. */
  readonly parameterPlaces = new Map<string, Location>();
  readonly diagnostics: Diagnostic[] = [];
  /** True once an error has been reported. */
  failed = false;
  hasNumbersInColumns = false;
  /** True if the problem has load cases for the option `case` to choose from. */
  hasCases = false;
  /** The indexes of the empty lines that were read as blank cards. */
  readonly blankCards: number[] = [];
  readonly kept: Card[] = [];
  /** The files that the problem includes, whether or not they could be read. */
  readonly namedFiles: string[] = [];
  /** The cards read without remark, less the remarks on the others: how well the dialect suits the deck. */
  fit = 0;
  private isFirstCard = true;
  private reports = 0;
  private readonly settled = new Set<number>();
  private readonly counts = new Map<string, number>();

  /** @param position the index in `lines` of the problem's first card; afterwards, of the next line to read */
  constructor(
    private readonly lines: readonly string[],
    public position: number,
    private readonly options: ReaderOptions,
  ) {
    this.blanks = options.blanks;
    this.closesProblem = options.closesProblem;
    this.readFile = options.readFile ?? noFiles;
    this.settings = options.settings ?? new Map();
  }

  /** The id that the option `case` names, as a card would give it. Only a problem with cases asks for it. */
  takeChosenCase(): string | undefined {
    this.hasCases = true;
    return this.options.case === undefined ? undefined : asId(asWord(this.options.case));
  }

  /** The problem's first card, whatever it holds: its title, from column `first` to column `last`. */
  title(first: number, last: number): string {
    const typed = this.lines[this.position++].slice(first - 1, last);
    return typed.replace(/\p{Cc}/gu, ' ').trim();
  }

  /** The title that follows the dialect's name on the problem's first card, up to any sequence label. */
  titleAfterName(last = Number.POSITIVE_INFINITY): string {
    const label = /(?<= {2})\S+$/.exec(this.lines[this.position].slice(0, 100))?.index ?? 0;
    return this.title(1, label >= LABEL_START ? Math.min(last, label) : last).replace(/^[^\s,]*\s*,?\s*/, '');
  }

  /**
   * The next card. If the problem has no more, this reports what was `due` ("node card 7 of 22") and gives undefined.
   * Pass a function where building that text for each card would cost time.
   */
  read<F extends Fields>(layout: Layout<F>, due?: string | (() => string)): Card<F> | undefined {
    const source = this.peek(layout.mayBeBlank);
    if (source && !(/^\s*[A-Za-z]/.test(source.text) && this.closesProblem(firstWord(source.text)))) {
      return this.take(source, layout);
    }
    const wanted = typeof due === 'function' ? due() : (due ?? `a ${layout.name} card`);
    const place = wholeCard(source ?? { line: this.position, text: this.lines[this.position - 1] });
    const message = `the ${source || this.options.end ? 'problem' : 'deck'} ends where ${wanted} is due`;
    this.error('deck-cut-short', message, place, 'check the counts on the control card, and that no card is lost');
    return undefined;
  }

  /** A card that was read before, by its line, so that a later check can point at it without keeping every card. */
  reread<F extends Fields>(line: number, layout: Layout<F>): Card<F> {
    const source = { line, text: this.lines[line - 1] };
    return new Card(layout, source, cutCard(source, layout), { blanks: this.blanks, report: () => undefined });
  }

  /** The next line that is no comment, without moving on. */
  peek(blankIsData = false): Line | undefined {
    const end = this.options.end ?? this.lines.length;
    for (let index = this.position; index < end; index++) {
      const text = this.lines[index];
      const isCard = text === '' ? blankIsData && (this.options.mayBeCard?.(index) ?? true) : !isComment(text);
      if (isCard) return { line: index + 1, text };
    }
    return undefined;
  }

  /** All the lines that are left, for a dialect with a card format of its own. */
  takeRest(): readonly string[] {
    const rest = this.lines.slice(this.position);
    this.position = this.lines.length;
    return rest;
  }

  keep(card: Card): void {
    if (this.options.keepsCards) this.kept.push(card);
  }

  error(code: Code, message: string, location?: Location, hint?: string): void {
    this.report(error(code, message, location, hint));
  }

  warn(code: Code, message: string, location?: Location, hint?: string): void {
    this.report(warning(code, message, location, hint));
  }

  /** Says that a card or a field, or each of several, does nothing. `why` reads "since ..." or "without ...". */
  warnUnused(location: Location, subjects: string | readonly string[], why: string, hint?: string): void {
    const names = [subjects].flat();
    const subject = names.length === 1 ? `${names[0]} does` : `${names.slice(0, -1).join(', ')} and ${names.at(-1)} do`;
    const comma = why.startsWith('since') ? ',' : '';
    this.warn('unused-card', `${subject} nothing${comma} ${why}`, location, hint);
  }

  /** False once further errors of this kind are left out, so that no time need go into their hints. */
  shows(code: Code): boolean {
    return (this.counts.get(`error${code}`) ?? 0) < MOST_OF_A_KIND;
  }

  /** For a line that has had its error, and of which anything more would rest on a guess. */
  sayNoMoreOf(line: number): void {
    this.settled.add(line);
  }

  report(diagnostic: Diagnostic): void {
    if (diagnostic.location && this.settled.has(diagnostic.location.line)) return;
    this.failed ||= isError(diagnostic);
    this.reports++;
    const { severity, code } = diagnostic;
    const count = (this.counts.get(severity + code) ?? 0) + 1;
    this.counts.set(severity + code, count);
    if (count <= MOST_OF_A_KIND) this.diagnostics.push(diagnostic);
    if (count === MOST_OF_A_KIND + 1) {
      this.diagnostics.push({ severity, code, message: `more than ${MOST_OF_A_KIND} of these; the rest are left out` });
    }
  }

  private take<F extends Fields>(source: Line, layout: Layout<F>): Card<F> {
    pulse('reading the deck');
    const reportsBefore = this.reports;
    const card = new Card(layout, source, cutCard(source, layout), this);
    this.position = source.line;
    this.fit += reportsBefore - this.reports || 1;
    if (source.text === '') this.blankCards.push(source.line - 1);
    // Nothing can be read without the control card, so a slip on it that is plain to see must not hide the rest.
    if (this.isFirstCard && card.legible) card.faulty = false;
    this.isFirstCard = false;
    this.keep(card);
    return card;
  }
}

function noFiles(name: string): never {
  throw new Error(`cannot read ${name}: the deck was read without the option readFile`);
}
