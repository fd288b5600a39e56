import type { Located } from '../../../cards/bulk/entry.js';
import type { Vec } from '../../../numerics/space-vectors.js';
import { GRDSET, GRID, RINGAX, SYSTEMS_BY_GRIDS, SYSTEMS_BY_PLACES } from '../layouts/geometry.js';
import { type BulkDeck, Numbered } from './bulk-deck.js';
import { BASIC, positionIn, type System, systemThrough } from './systems.js';

/** A GRID, or a RINGAX at φ = 0. */
export interface Point {
  readonly id: number;
  /** In the basic system. */
  readonly position: Vec;
  /** That of its supports and results. */
  readonly system: System;
  /** The components that are always held, from 0. */
  readonly held: readonly number[];
  /** The place in the list of a point whose motion it repeats. */
  readonly leader?: number;
  readonly card: Located;
}

export interface Points {
  /** By rising number. */
  readonly list: readonly Point[];
  /** Their places in the list. */
  readonly indexes: Numbered<number>;
  system(id: number | undefined, card: Located, field: string): System;
}

const DEEPEST_SYSTEM = 200;

/** From 0. */
export function componentsOf(digits: string, card: Located, field: string): number[] {
  if (/^[1-6]*$/.test(digits)) return [...new Set(digits)].map((digit) => Number(digit) - 1);
  if (digits !== '0')
    card.error('bad-value', `"${digits}" is not a list of components`, field, 'use the digits 1 to 6, without blanks');
  return [];
}

export function readGrids(deck: BulkDeck): Points {
  const defaults = deck.single(GRDSET);
  const grids = new Numbered<() => Vec>('GRID');
  const makers = new Numbered<() => System>('coordinate system');
  const system: Points['system'] = (id, card, field) => (id ? (makers.find(id, card, field)?.() ?? BASIC) : BASIC);
  let depth = 0;

  // Systems rest on each other and on points, in any order, so each is made when it is first needed.
  const define = (card: Located, id: number, places: () => Vec[]): void => {
    let made: System | undefined;
    const make = (): System => {
      if (made) return made;
      if (depth >= DEEPEST_SYSTEM) {
        card.error('bad-geometry', `system ${id} rests on itself, or on more than ${DEEPEST_SYSTEM} others`, 'cid');
        made = BASIC;
        return made;
      }
      depth++;
      const found = systemThrough(card.name[5], places());
      depth--;
      if (!found && !made) card.error('bad-geometry', `the three places of system ${id} lie in a line`, 'cid');
      made ??= found ?? BASIC;
      return made;
    };
    makers.define(id, make, card, 'cid');
  };
  for (const card of deck.all(...SYSTEMS_BY_PLACES)) {
    const { cid, rid, a1, a2, a3, b1, b2, b3, c1, c2, c3 } = card.values;
    const places: Vec[] = [
      [a1, a2, a3],
      [b1, b2, b3],
      [c1, c2, c3],
    ];
    define(card, cid, () => {
      const given = system(rid, card, 'rid');
      return places.map((place) => positionIn(given, place));
    });
  }
  for (const card of deck.all(...SYSTEMS_BY_GRIDS)) {
    const placeOf = (field: 'g1' | 'g2' | 'g3', k: number): Vec =>
      grids.find(card.values[field], card, field)?.() ?? BASIC.axes[k];
    define(card, card.values.cid, () => (['g1', 'g2', 'g3'] as const).map(placeOf));
  }

  const cards = deck.all(GRID);
  const systemOf = (card: (typeof cards)[number], field: 'cp' | 'cd'): System =>
    card.values[field] === undefined && defaults
      ? system(defaults.values[field], defaults, field)
      : system(card.values[field], card, field);
  const positionOf = (card: (typeof cards)[number]): Vec =>
    positionIn(systemOf(card, 'cp'), [card.values.x1, card.values.x2, card.values.x3]);
  const distinct = cards.filter((card) => grids.define(card.values.id, () => positionOf(card), card, 'id'));
  const always = defaults ? componentsOf(defaults.values.ps, defaults, 'ps') : [];
  const list = distinct.map((card) => {
    const { id, ps } = card.values;
    return {
      id,
      position: positionOf(card),
      system: systemOf(card, 'cd'),
      held: ps ? componentsOf(ps, card, 'ps') : always,
      card,
    };
  });
  return { ...inOrder(list, 'GRID'), system };
}

export function readRings(deck: BulkDeck): Points {
  const list = deck.all(RINGAX).map((card): Point => {
    const { id, r, z, ps } = card.values;
    return { id, position: [r, 0, z], system: BASIC, held: componentsOf(ps, card, 'ps'), card };
  });
  const system: Points['system'] = (id, card, field) => {
    if (id) card.error('unsupported', 'a model with AXIC has only the basic system', field);
    return BASIC;
  };
  return { ...inOrder(list, 'RINGAX'), system };
}

function inOrder(points: readonly Point[], kind: string): Omit<Points, 'system'> {
  const list = points.toSorted((a, b) => a.id - b.id);
  const indexes = new Numbered<number>(kind);
  for (const [index, { id, card }] of list.entries()) indexes.define(id, index, card, 'id');
  return { list, indexes };
}

/** What all elements have. */
export interface Cell {
  readonly id: number;
  /** Places in the list of points, in order round it. */
  readonly nodes: readonly number[];
  readonly card: Located;
}

type Connection = Located & { readonly values: { eid: number; g1: number; g2: number; g3?: number; g4?: number } };

/** Undefined if a corner is unknown or repeated. */
export function cellOf(card: Connection, { indexes }: Points): Cell | undefined {
  const fields = (['g1', 'g2', 'g3', 'g4'] as const).filter((field) => field in card.values);
  const nodes = fields.flatMap((field) => indexes.find(card.values[field] ?? 0, card, field) ?? []);
  if (nodes.length < fields.length) return undefined;
  if (new Set(nodes).size === nodes.length) return { id: card.values.eid, nodes, card };
  card.error('bad-element', `element ${card.values.eid} names one point twice`);
  return undefined;
}

/** By rising number, with their places in that list. */
export function numberedCells<Item extends Cell>(cells: readonly Item[]): { list: Item[]; indexes: Numbered<number> } {
  const list = cells.toSorted((a, b) => a.id - b.id);
  const indexes = new Numbered<number>('element');
  for (const [index, { id, card }] of list.entries()) indexes.define(id, index, card, 'eid');
  return { list, indexes };
}
