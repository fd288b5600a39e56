/** The METHOD card, and what in a model the sweep cannot carry. */

import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import type { Layout } from '../../../cards/layout.js';
import type { Location } from '../../../diagnostics/diagnostic.js';
import { chainOf, type Shell, segmentEndsAt } from '../../../solvers/revolution/index.js';
import { FRAME } from '../../shared/cards/materials/layouts.js';
import { SUPPORTS } from '../layouts/attachments.js';
import { METHOD, STATIC } from '../layouts/control.js';
import { ARC, CONIC, LINE, POINT, SPLINE } from '../layouts/geometry.js';
import { COLUMNS, FOOTING } from '../layouts/seismic.js';

export interface Obstacle {
  /** As in "the sweep cannot carry …". */
  readonly what: string;
  readonly at: Location;
}

export interface Method {
  readonly isSweep: boolean;
  obstacles(): Obstacle[];
}

export function readMethod(deck: KeyedDeck, shell: Shell, nonlinear: boolean): Method {
  const card = deck.one(METHOD);
  const isSweep = card?.values.method === 'SWEEP';
  const obstacles = (): Obstacle[] =>
    nonlinear ? [{ what: "DYNASOR's large deflections", at: card?.at() ?? deck.heading }] : obstaclesIn(deck, shell);
  if (card && isSweep && !deck.has(STATIC)) {
    deck.reader.warn('doubtful-input', 'METHOD SWEEP does nothing without STATIC', card.at());
  } else if (isSweep) {
    for (const { what, at } of obstacles()) {
      deck.reader.error('cannot-sweep', `METHOD SWEEP cannot carry ${what}`, at, 'use METHOD ELEMENTS');
    }
  }
  return { isSweep, obstacles };
}

function obstaclesIn(deck: KeyedDeck, shell: Shell): Obstacle[] {
  const cardsOf = (...layouts: Layout[]) => layouts.flatMap((layout) => deck.all(layout));
  const naming = (id: string, ...layouts: Layout[]): Location =>
    cardsOf(...layouts)
      .find(({ values }) => Object.values(values)[0] === id)
      ?.at() ?? deck.heading;

  const discrete = shell.arcSupports.length > 0 ? [SUPPORTS] : [];
  const attached = cardsOf(COLUMNS, FOOTING, ...discrete).map((card) => ({
    what: `a ${card.layout.name} card`,
    at: card.at(),
  }));
  const frames = [...new Set(shell.segments.map(({ section }) => section))]
    .filter(({ layers }) => layers.length === 0)
    .map(({ id }) => ({ what: `section ${id}, which is a frame with no wall`, at: naming(id, FRAME) }));
  const forks = shell.points.flatMap((point) => {
    const { length } = segmentEndsAt(shell, point);
    if (length <= (point.r > 0 ? 2 : 1)) return [];
    const what = `the ${point.r > 0 ? 'branch at point' : 'joint at pole'} ${point.id}, where ${length} segments meet`;
    return [{ what, at: naming(point.id, POINT) }];
  });
  // Columns and branches break the chain too, and are reported by themselves.
  const chain = chainOf(shell);
  const stray = shell.segments.find((segment) => chain.every((leg) => leg.segment !== segment));
  if (!stray || forks.length + shell.columns.length > 0) return [...attached, ...frames, ...forks];
  const fault = chain.length > 0 ? `is not joined to segment ${chain[0].segment.id}` : 'is part of a closed loop';
  const at = naming(stray.id, LINE, ARC, CONIC, SPLINE);
  return [...attached, ...frames, { what: `segment ${stray.id}, which ${fault}`, at }];
}
