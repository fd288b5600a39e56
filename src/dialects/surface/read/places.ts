import type { Card } from '../../../cards/fixed/card.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import type { Fields } from '../../../cards/layout.js';
import type { Code } from '../../../diagnostics/codes.js';
import { suggest } from '../../../diagnostics/suggest.js';
import type { Place } from '../../../solvers/surface/index.js';
import type { Refusal } from '../../shared/gmsh/groups.js';

export type Kind = 'point' | 'edge' | 'area' | 'group';

/** A place that cannot be had, and why. */
export interface Missing {
  readonly message: string;
  readonly hint?: string;
}

type Finder = () => Place | Missing | undefined;

const WANTED = { point: 'a point', edge: 'an edge', area: 'an area' };

/**
 * The names that supports, loads and WATCH cards may use. A place is worked out when it is first used. Where a fault
 * has left the model without a mesh, its names are still checked.
 */
export class Places {
  private readonly entries = new Map<string, { kind: Kind; find: Finder }[]>();

  /** @param refusals undefined when the names of a mesh file are not known */
  constructor(
    private readonly deck: KeyedDeck,
    private readonly refusals: ReadonlyMap<string, Refusal> | undefined,
  ) {}

  define(name: string, kind: Kind, finder: Finder): void {
    let found: ReturnType<Finder>;
    const entry = { kind, find: () => (found ??= finder()) };
    const others = this.entries.get(name) ?? [];
    if (!others.some((other) => other.kind === kind)) this.entries.set(name, [...others, entry]);
  }

  /** Undefined means that a fault has been reported. */
  find<F extends Fields>(card: Card<F>, field: keyof F & string, ...kinds: Kind[]): Place | undefined {
    const { deck } = this;
    const name = String(card.values[field]);
    const refuse = (code: Code, message: string, hint?: string) =>
      void deck.reader.error(code, message, card.at(field), hint);
    if (name === '' || card.faulty) return undefined;
    const named = this.entries.get(name);
    const refusal = this.refusals?.get(name);
    if (refusal && (!named || refusal.code === 'conflicting-cards'))
      return refuse(refusal.code, refusal.message, refusal.hint);
    if (!named) {
      if (!this.refusals || deck.incomplete || this.entries.has('')) return undefined;
      const hint = deck.reader.shows('unknown-id') ? this.hintFor(name) : undefined;
      return refuse('unknown-id', `there is no place ${name}`, hint);
    }
    const [entry, other] = named.filter(({ kind }) => kinds.length === 0 || kinds.includes(kind));
    if (!entry) {
      const wanted = kinds.flatMap((kind) => (kind === 'group' ? [] : [WANTED[kind]])).join(' or ');
      const is = named[0].kind === 'group' ? 'a GROUP' : WANTED[named[0].kind];
      const message = `${name} is ${is}, and ${card.layout.name} needs ${wanted}`;
      return refuse('conflicting-cards', message, `expected ${card.layout.fields[field].help}`);
    }
    if (other) return refuse('conflicting-cards', `${name} names two places`, 'give one of them another name');
    const place = entry.find();
    return place && 'message' in place ? refuse('bad-geometry', place.message, place.hint) : place;
  }

  private hintFor(name: string): string | undefined {
    const names = [...this.entries.keys()];
    const [patch] = name.split('.');
    const own = names.filter((known) => known.startsWith(`${patch}.`));
    if (own.length > 0)
      return `the places of ${patch} are ${own.slice(0, 40).join(', ')}${own.length > 40 ? ' and more' : ''}`;
    const alike = names.filter((known) => known.includes('.') === name.includes('.'));
    return suggest(name, alike);
  }
}
