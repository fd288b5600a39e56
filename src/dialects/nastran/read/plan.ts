/** What is to be solved: the subcases by their analysis, and the roots that each asks for. */

import type { Location } from '../../../diagnostics/diagnostic.js';
import { EIGB, EIGR, EIGRL } from '../layouts/control.js';
import { type BulkDeck, Numbered } from './bulk-deck.js';
import type { CaseControl, Subcase } from './case-control.js';
import type { Executive } from './executive.js';

export const MOST_ROOTS = 400;

/** Frequencies in cycles, or buckling factors. */
export interface Roots {
  readonly lowest: number;
  readonly highest: number;
  readonly count?: number;
  /** If given, the roots nearest to this are wanted, on either side. */
  readonly middle?: number;
  /** Whether the first root beyond the range is given too, as NASTRAN's tracking methods give it. */
  readonly overshoots: boolean;
  readonly at: Location;
}

export interface Eigenproblem {
  readonly subcase: Subcase;
  readonly roots: Roots;
  /** Of buckling: the subcase whose loads are multiplied. */
  readonly loaded?: Subcase;
}

export interface Combination {
  readonly subcase: Subcase;
  readonly terms: readonly { readonly subcase: Subcase; readonly factor: number }[];
}

export interface Plan {
  readonly statics: readonly Subcase[];
  readonly combinations: readonly Combination[];
  readonly eigenproblems: readonly Eigenproblem[];
  /** The subcase that the option `case` names. The others are solved only if it needs them, and are not shown. */
  readonly chosen?: number;
}

export function readPlan(deck: BulkDeck, control: CaseControl, executive: Executive): Plan {
  const { reader } = deck;
  const methods = readMethods(deck);
  const statics: Subcase[] = [];
  const combinations: Combination[] = [];
  const eigenproblems: Eigenproblem[] = [];
  for (const subcase of control.subcases) {
    const { kind, method, at } = subcase;
    const isOwn = (selection: 'method' | 'load'): boolean => subcase[selection] !== control.above[selection];
    const buckles = method && statics.length > 0 && (isOwn('method') || !isOwn('load') || subcase.statsub);
    if (kind === 'REPCASE') deck.passed.add(kind, 'printing');
    else if (kind === 'SUBCOM' || kind === 'SYMCOM') combinations.push(combinationOf(subcase, statics, deck));
    else if (executive.analysis === 'statics' || (executive.analysis === 'buckling' && !buckles)) statics.push(subcase);
    else if (!method) reader.error('missing-card', `subcase ${subcase.id} has no METHOD`, at);
    else {
      const roots = methods.get(method.id);
      const loaded = executive.analysis === 'buckling' ? loadedFor(subcase, statics, deck) : undefined;
      if (!roots) reader.error('unknown-id', `there is no EIGRL, EIGR or EIGB ${method.id}`, method.at);
      if (!loaded && subcase.statsub)
        reader.error('unsupported', 'vibration about a loaded state is not supported', subcase.statsub.at);
      warnOfIdleLoads(subcase, loaded, deck);
      // Old decks add subcases only to print some of the modes otherwise.
      const isSame = ({ subcase: other }: Eigenproblem): boolean =>
        other.method?.id === method.id && other.spc?.id === subcase.spc?.id && other.isSine === subcase.isSine;
      if (roots && (loaded || executive.isModern || !eigenproblems.some(isSame)))
        eigenproblems.push({ subcase, roots, loaded });
    }
  }
  if (executive.analysis === 'buckling' && eigenproblems.length === 0 && !reader.failed) {
    reader.error(
      'missing-card',
      'buckling needs a subcase with the loads, and after it one with a METHOD',
      executive.at,
    );
  }
  return onlyChosen({ statics, combinations, eigenproblems }, deck, executive.at);
}

function warnOfIdleLoads(subcase: Subcase, loaded: Subcase | undefined, { reader }: BulkDeck): void {
  const why = loaded
    ? `since the loads that buckle are those of subcase ${loaded.id}`
    : 'since modes are those of the unloaded model';
  for (const selection of ['load', 'temperature'] as const) {
    const own = subcase[selection];
    if (own && own.id !== loaded?.[selection]?.id) reader.warnUnused(own.at, selection.toUpperCase(), why);
  }
}

function loadedFor({ statsub }: Subcase, statics: readonly Subcase[], { reader }: BulkDeck): Subcase {
  const named = statics.find(({ id }) => id === statsub?.id);
  if (statsub && !named)
    reader.error('unknown-id', `no static subcase ${statsub.id} comes before this one`, statsub.at);
  return named ?? statics[0];
}

function combinationOf(subcase: Subcase, statics: readonly Subcase[], { reader }: BulkDeck): Combination {
  const symmetric = statics.length - 1 - statics.findLastIndex(({ kind }) => kind !== 'SYM');
  const { factors = new Array<number>(subcase.kind === 'SYMCOM' ? symmetric : 0).fill(1) } = subcase;
  if (factors.length === 0 || factors.length > statics.length) {
    const message = `${subcase.kind} ${subcase.id} has ${factors.length} factors for the ${statics.length} static subcases before it`;
    reader.error('bad-count', message, subcase.at);
  }
  return { subcase, terms: statics.slice(-factors.length).map((own, at) => ({ subcase: own, factor: factors[at] })) };
}

function onlyChosen(plan: Plan, { reader }: BulkDeck, at: Location): Plan {
  const name = reader.takeChosenCase();
  if (name === undefined) return plan;
  const isChosen = ({ subcase }: { subcase: Subcase }): boolean => `${subcase.id}` === name;
  const combinations = plan.combinations.filter(isChosen);
  const eigenproblems = plan.eigenproblems.filter(isChosen);
  const needed = [
    ...combinations.flatMap(({ terms }) => terms.map(({ subcase }) => subcase)),
    ...eigenproblems.map(({ loaded }) => loaded),
  ];
  const statics = plan.statics.filter((subcase) => isChosen({ subcase }) || needed.includes(subcase));
  if (statics.length + eigenproblems.length === 0)
    reader.error('unknown-id', `--case names ${name}, which is no subcase`, at);
  return { statics, combinations, eigenproblems, chosen: Number(name) };
}

function readMethods(deck: BulkDeck): Numbered<Roots> {
  const methods = new Numbered<Roots>('method');
  for (const card of [...deck.all(EIGRL), ...deck.all(EIGR), ...deck.all(EIGB)]) {
    const { sid, v1 = Number.NEGATIVE_INFINITY, v2, nd } = card.values;
    const method = 'method' in card.values ? card.values.method : 'LAN';
    const isCentred = method.startsWith('FEER');
    // The methods that transform the whole matrix give the lowest roots, if they are given a number.
    const hasRange = !isCentred && !(/GIV|HOU/.test(method) && nd);
    const highest = (hasRange && v2) || Number.POSITIVE_INFINITY;
    const count = nd || (Number.isFinite(highest) ? undefined : 1);
    if (hasRange && highest <= Math.max(0, v1))
      card.error('bad-value', 'the range holds no positive root', 'v2', 'for negative factors, reverse the loads');
    if (count !== undefined && (count < 0 || count > MOST_ROOTS))
      card.error('limit-exceeded', `from 1 to ${MOST_ROOTS} roots may be asked for`, 'nd');
    const overshoots = /^U?(INV|DET)$/.test(method);
    const roots = {
      lowest: hasRange ? v1 : 0,
      highest,
      count,
      middle: isCentred ? Math.max(0, v1) : undefined,
      overshoots,
      at: card.at(),
    };
    methods.define(sid, roots, card, 'sid');
  }
  return methods;
}
