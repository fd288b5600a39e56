/** The sets that a subcase selects: of supports, of loads and of temperatures. */

import type { Located } from '../../../cards/bulk/entry.js';
import { groupBy } from '../../../collections/collections.js';
import { LOAD, SPC, SPC1, SPCADD, SPCAX, SPCD, TEMP, TEMPD } from '../layouts/conditions.js';
import type { BulkDeck } from './bulk-deck.js';
import type { Choice } from './case-control.js';
import { componentsOf, type Points } from './points.js';

/** Six of each for every point, in its own system. */
export interface Supports {
  readonly held: Uint8Array;
  readonly values: Float64Array;
}

interface Holding {
  readonly sid: number;
  readonly nodes: readonly number[];
  readonly components: readonly number[];
  readonly value: number;
  /** If it holds one harmonic alone. */
  readonly harmonic?: number;
  readonly card: Located;
}

/** @param lastHarmonic of a model with AXIC */
export function readSupports(deck: BulkDeck, points: Points, lastHarmonic?: number) {
  const sets = groupBy(
    lastHarmonic === undefined ? gridHoldings(deck, points) : ringHoldings(deck, points, lastHarmonic),
    ({ sid }) => sid,
  );
  const unions = groupBy(deck.all(SPCADD), ({ values }) => values.sid);
  for (const card of deck.all(SPCADD)) {
    if (!sets.has(card.values.s)) card.error('unknown-id', `no support has the set ${card.values.s}`, 's');
  }
  return (choice: Choice | undefined, harmonic = 0): Supports => {
    const held = new Uint8Array(6 * points.list.length);
    const values = new Float64Array(held.length);
    const ids = choice ? [choice.id, ...(unions.get(choice.id) ?? []).map((card) => card.values.s)] : [];
    if (choice && harmonic === 0 && ids.length === 1 && !sets.has(choice.id)) {
      deck.reader.error('unknown-id', `no support has the set ${choice.id}`, choice.at);
    }
    const holdings = ids.flatMap((id) => sets.get(id) ?? []).filter((own) => (own.harmonic ?? harmonic) === harmonic);
    for (const { nodes, components, value, card } of holdings) {
      for (const slot of nodes.flatMap((node) => components.map((k) => 6 * node + k))) {
        if (value !== 0 && values[slot] !== 0 && values[slot] !== value) {
          card.error('conflicting-cards', `another card holds this component at ${values[slot]}`, 'd');
        }
        held[slot] = 1;
        values[slot] ||= value;
      }
    }
    for (const [node, point] of points.list.entries()) for (const k of point.held) held[6 * node + k] = 1;
    return { held, values };
  };
}

function requiredComponents(card: Located & { values: { c: string } }): number[] {
  if (card.values.c === '' || card.values.c === '0')
    card.error('missing-field', `${card.name} names no component`, 'c');
  return componentsOf(card.values.c, card, 'c');
}

function gridHoldings(deck: BulkDeck, { indexes }: Points): Holding[] {
  const valued = deck.all(SPC).map((card) => {
    const { sid, g, d } = card.values;
    return {
      sid,
      nodes: [indexes.find(g, card, 'g') ?? []].flat(),
      components: requiredComponents(card),
      value: d,
      card,
    };
  });
  const listed = deck.groups(SPC1).map((cards) => {
    const [card] = cards;
    return {
      sid: card.values.sid,
      nodes: indexes.listed(cards, 'g'),
      components: requiredComponents(card),
      value: 0,
      card,
    };
  });
  return [...valued, ...listed];
}

function ringHoldings(deck: BulkDeck, { indexes }: Points, lastHarmonic: number): Holding[] {
  return deck.all(SPCAX).map((card) => {
    const { sid, rid, hid = 0, d } = card.values;
    if (hid < 0 || hid > lastHarmonic)
      card.error('bad-value', `AXIC gives the harmonics from 0 to ${lastHarmonic}`, 'hid');
    return {
      sid,
      nodes: [indexes.find(rid, card, 'rid') ?? []].flat(),
      components: requiredComponents(card),
      value: d,
      harmonic: hid,
      card,
    };
  });
}

/** What one card adds, times a factor, to the loading of a subcase. */
export interface Contribution<Loading> {
  readonly sid: number;
  add(loading: Loading, factor: number): void;
}

/** Gives a function that adds a subcase's loads to a loading. */
export function readLoadSets<Loading>(deck: BulkDeck, contributions: readonly Contribution<Loading>[]) {
  const sets = groupBy(contributions, ({ sid }) => sid);
  const sums = new Map<number, { id: number; factor: number }[]>();
  for (const cards of deck.groups(LOAD)) {
    const { sid, s } = cards[0].values;
    if (sums.has(sid)) cards[0].error('duplicate-id', `LOAD ${sid} is defined twice`, 'sid');
    sums.set(
      sid,
      cards.map(({ values }) => ({ id: values.li, factor: s * values.si })),
    );
    for (const card of cards) {
      const { li } = card.values;
      if (li === sid) card.error('conflicting-cards', 'a LOAD cannot have the number of one of its own sets', 'li');
      else if (!sets.has(li))
        card.error('unknown-id', `no load has the set ${li}`, 'li', 'a LOAD cannot name another LOAD');
    }
  }
  const known = new Set<Choice>();
  return (choice: Choice | undefined, loading: Loading): void => {
    if (!choice) return;
    if (!sets.has(choice.id) && !sums.has(choice.id) && !known.has(choice)) {
      deck.reader.error('unknown-id', `no load has the set ${choice.id}`, choice.at);
    }
    known.add(choice);
    for (const { id, factor } of [{ id: choice.id, factor: 1 }, ...(sums.get(choice.id) ?? [])]) {
      for (const contribution of sets.get(id) ?? []) contribution.add(loading, factor);
    }
  };
}

/** An SPCD takes the place of the value on an SPC. */
export function readSettlements(
  deck: BulkDeck,
  { indexes }: Points,
): Contribution<Supports & { moved: Set<number> }>[] {
  return deck.all(SPCD).map((card) => {
    const { sid, g, d } = card.values;
    const node = indexes.find(g, card, 'g');
    const slots = node === undefined ? [] : requiredComponents(card).map((k) => 6 * node + k);
    return {
      sid,
      add({ held, values, moved }, factor) {
        if (slots.some((slot) => !held[slot]))
          card.error('conflicting-cards', 'SPCD moves only what an SPC or SPC1 of the subcase holds', 'c');
        for (const slot of slots) {
          values[slot] = (moved.has(slot) ? values[slot] : 0) + factor * d;
          moved.add(slot);
        }
      },
    };
  });
}

export function readDefaultTemperatures(deck: BulkDeck): Map<number, number> {
  const defaults = new Map<number, number>();
  for (const card of deck.all(TEMPD)) {
    const { sid, t } = card.values;
    if ((defaults.get(sid) ?? t) !== t) card.error('duplicate-id', `set ${sid} has two default temperatures`, 't');
    defaults.set(sid, t);
  }
  return defaults;
}

/** Gives each point's temperature in a set, with NaN where it has none, or undefined if no card has that set. */
export function readTemperatures(deck: BulkDeck, { list, indexes }: Points): (sid: number) => Float64Array | undefined {
  const defaults = readDefaultTemperatures(deck);
  const sets = new Map<number, Map<number, number>>();
  for (const card of deck.all(TEMP)) {
    const { sid, g, t } = card.values;
    const own = sets.get(sid) ?? new Map<number, number>();
    const node = indexes.find(g, card, 'g') ?? -1;
    if (node >= 0 && (own.get(node) ?? t) !== t)
      card.error('duplicate-id', `point ${g} has two temperatures in set ${sid}`, 'g');
    sets.set(sid, own.set(node, t));
  }
  return (sid) => {
    if (!sets.has(sid) && !defaults.has(sid)) return undefined;
    return Float64Array.from(list, (_, node) => sets.get(sid)?.get(node) ?? defaults.get(sid) ?? Number.NaN);
  };
}
