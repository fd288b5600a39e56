import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import { id, keyed } from '../../../cards/keyed/keyed-layout.js';
import type { Location } from '../../../diagnostics/diagnostic.js';
import { suggest } from '../../../diagnostics/suggest.js';
import { CASE, type Cases, type Loading } from './cases.js';

export interface AskedPreload {
  readonly at: Location;
  /** In a deck with cases. */
  readonly loading?: Loading;
}

export function preloadCard(help: string) {
  const layout = keyed('PRELOAD', help, { case: id("a case or combination; blank: all of the deck's loads") });
  const read = (deck: KeyedDeck, cases: Cases | undefined): AskedPreload | undefined => {
    const card = deck.one(layout);
    if (!card || (!cases && deck.has(CASE))) return undefined;
    const at = card.at();
    const name = card.values.case;
    if (name === '') return { at, loading: cases && everyCase(deck, cases, at) };
    const loading = cases?.all.find((candidate) => candidate.id === name);
    if (loading) return { at, loading };
    const ids = cases?.all.map((known) => known.id);
    const hint = ids ? suggest(name, ids) : 'in a deck without CASE cards, leave the field blank';
    deck.reader.error('unknown-id', `there is no case or combination ${name}`, card.at('case'), hint);
    return undefined;
  };
  return Object.assign(layout, { read });
}

/** For a heading: "the preload", or "preload FULL". */
export function preloadName(id?: string): string {
  return id ? `preload ${id}` : 'the preload';
}

function everyCase(deck: KeyedDeck, { cases }: Cases, at: Location): Loading {
  if (cases.length > 1) {
    const message = `PRELOAD names no case, so all ${cases.length} act together, each in full`;
    deck.reader.warn('doubtful-input', message, at, 'name a case or a combination');
  }
  return { id: '', at, isCombination: true, factors: new Map(cases.map((own) => [own.id, 1])) };
}
