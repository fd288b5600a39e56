/** The SUPPORTS card, and what cannot be solved on discrete supports or on columns that have a width. */

import type { Card } from '../../../cards/fixed/card.js';
import { Checks } from '../../../cards/fixed/checks.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import { inBrief } from '../../../diagnostics/numbers.js';
import { harmonicsOf } from '../../../fem/fourier/pattern.js';
import {
  type ArcSupports,
  type Direction,
  headCount,
  isOnWall,
  type Load,
  liftingBeds,
  repeatsByBay,
  type Shell,
  type Support,
  wideColumns,
  yielding,
} from '../../../solvers/revolution/index.js';
import { DEGREE } from '../../shared/cards/materials/read-sections.js';
import { HOLDS, SUPPORTS } from '../layouts/attachments.js';
import { HARMONICS } from '../layouts/control.js';
import type { Names } from './names.js';
import type { Problem } from './problem.js';

export const MOST_SUPPORTS = 200;
/** In degrees. */
export const LEAST_SPAN = 0.05;
/** Supports that span all but this share of a bay, as a rounded 360/7 does, leave no gap. */
const NO_GAP = 1e-4;
const IN_PLANE: readonly Direction[] = ['UR', 'UZ', 'US', 'UN'];

export interface SupportCards {
  readonly arcSupports: ArcSupports[];
  /** Those that leave no gap, and the FIX that they are. */
  readonly closed: ArcSupports[];
  readonly fixed: Support[];
}

export function readSupports(names: Names): SupportCards {
  const all: ArcSupports[] = [];
  for (const card of names.deck.all(SUPPORTS)) {
    const supports = readCard(names, card, all);
    if (supports) all.push(names.from(card, supports));
  }
  const closed = all.filter(({ count, span }) => span === (2 * Math.PI) / count);
  return {
    arcSupports: all.filter((supports) => !closed.includes(supports)),
    closed,
    fixed: closed.flatMap(({ point, directions }) => directions.map((direction) => ({ point, direction }))),
  };
}

function readCard(
  names: Names,
  card: Card<typeof SUPPORTS.fields>,
  earlier: readonly ArcSupports[],
): ArcSupports | undefined {
  const { point: id, count, span, ...words } = card.values;
  const point = names.pointOffAxis(card, 'hold a pole with FIX');
  const bay = 360 / count;
  const checks = new Checks(names.deck, card).upTo('count', 1, MOST_SUPPORTS);
  checks.that(span >= LEAST_SPAN, 'span', `a support spans ${span} degrees, and must span at least ${LEAST_SPAN}`);
  if (checks.ok) {
    const message = `${count} supports of ${span} degrees overlap; each can span ${inBrief(bay)} at the most`;
    checks.that(span <= bay * (1 + NO_GAP), 'span', message, 'the span is an angle, not a length');
  }
  if (!point || !checks.ok) return undefined;
  const isOnWall = names.meridian.cards.some(({ values }) => values.from === id || values.to === id);
  const hint = 'hold the feet of columns with FIX, and give the columns a width';
  if (!new Checks(names.deck, card, 'bad-geometry').that(isOnWall, 'point', `no segment ends at point ${id}`, hint).ok)
    return undefined;
  const directions = [...new Set(Object.values(words).flatMap((word) => HOLDS[word] ?? []))];
  const taken = earlier.filter((other) => other.point === point).flatMap((other) => other.directions);
  const isLocal = (direction: Direction): boolean => direction === 'US' || direction === 'UN';
  const mixes = (a: Direction, b: Direction): boolean =>
    IN_PLANE.includes(a) && IN_PLANE.includes(b) && isLocal(a) !== isLocal(b);
  const twice = directions.find((direction) => taken.some((other) => other === direction || mixes(other, direction)));
  const message = `other SUPPORTS hold point ${id} in ${twice} too, and the first of each stands at the angle 0`;
  if (!new Checks(names.deck, card, 'conflicting-cards').that(!twice, 'point', message, 'hold each direction once').ok)
    return undefined;
  return { point, count, span: span >= bay * (1 - NO_GAP) ? (2 * Math.PI) / count : span * DEGREE, directions };
}

/** Refuses what would otherwise take the supports as a smooth ring. */
export function checkDiscreteSupports(deck: KeyedDeck, problem: Problem): void {
  const { shell, loadCase, cardOf, nonlinear, transient, seismic } = problem;
  const [first] = [...shell.arcSupports, ...wideColumns(shell)];
  if (!first) return;
  const [what, smooth] =
    shell.arcSupports.length > 0
      ? ['SUPPORTS', 'hold the whole ring with FIX']
      : ['COLUMNS that have a width', 'leave the width blank, to take them as a smooth ring'];
  const refuse = (who: string, at = cardOf.get(first), hint = smooth): void =>
    deck.reader.error('conflicting-cards', `${who} cannot go with ${what}`, at, hint);
  const path = nonlinear ? (problem.statics ?? problem.collapse) : undefined;
  if (path && yielding(shell).plasticity) {
    const hint = `leave out YIELD for an elastic path, or use SHORE's STATIC for the factor of first yield; or ${smooth}`;
    refuse('a path that yields', path.at, hint);
  }
  const [bed] = liftingBeds(shell);
  if (bed) refuse('a BED that LIFTS', cardOf.get(bed), `leave out LIFTS for a bonded bed, or ${smooth}`);
  const mode = problem.imperfections?.mode;
  if (mode?.harmonic !== undefined)
    refuse('a MODE of one harmonic', mode.at, 'the supports couple all harmonics, so leave the harmonic blank');
  if (transient)
    refuse('TRANSIENT', transient.at, `for an earthquake use SPECTRUM, which takes a RECORD; or ${smooth}`);
  if (problem.buckling && problem.request.harmonics) {
    const why = `in BUCKLE on ${what}, which couple all harmonics`;
    deck.reader.warnUnused(
      deck.placeOf(HARMONICS),
      'leaving harmonics out',
      why,
      'the range can only lengthen the series',
    );
  }
  const { soil } = seismic;
  if (soil && (shell.arcSupports.length > 0 || isOnWall(shell, soil.point)))
    refuse('a FOOTING', soil.at, `put the footing under the feet of COLUMNS, or ${smooth}`);
  const { preload } = problem;
  if (preload && !repeatsByBay(shell, preload.loadCase)) {
    const hint = `name on PRELOAD a CASE of the loads that are the same in every bay, such as weight and pressure; or ${smooth}`;
    refuse('a PRELOAD that twists the shell or differs from bay to bay', preload.at, hint);
  }
  for (const load of loadCase.loads) {
    const fault = loadFault(shell, load);
    if (fault) deck.reader.error('conflicting-cards', fault[0], cardOf.get(load), fault[1]);
  }
  for (const supports of shell.arcSupports) {
    const fixed = shell.supports.filter(({ point }) => point === supports.point).map(({ direction }) => direction);
    if (!supports.directions.every((direction) => fixed.includes(direction))) continue;
    const message = `FIX holds point ${supports.point.id} all around the ring in every direction of these supports`;
    deck.reader.error('conflicting-cards', message, cardOf.get(supports), 'leave out one of the two cards');
  }
}

function loadFault(shell: Shell, load: Load): [message: string, hint: string] | undefined {
  if (load.kind === 'settlement') {
    const held = shell.arcSupports.filter(({ point }) => point === load.point).flatMap(({ directions }) => directions);
    const planar = held.filter((direction) => IN_PLANE.includes(direction));
    const isMixed =
      IN_PLANE.includes(load.direction) && new Set(planar.map((way) => IN_PLANE.indexOf(way) >> 1)).size > 1;
    const isFixed = shell.supports.some(({ point, direction }) => point === load.point && direction === load.direction);
    if (held.length > 0 && (isMixed || isFixed || !held.includes(load.direction))) {
      const message = `point ${load.point.id} is on SUPPORTS, which can settle only in a direction that they alone hold`;
      return [message, 'name that direction on both cards, and use either UR and UZ, or US and UN'];
    }
  }
  const columns = wideColumns(shell).find(({ segment }) =>
    load.kind === 'settlement'
      ? load.point === segment.from || load.point === segment.to
      : load.kind === 'temperature' && load.segment === segment,
  );
  const beyond = columns && harmonicsOf(load.pattern).find((n) => 2 * n > headCount(columns));
  if (!columns || beyond === undefined) return undefined;
  const message = `this load holds harmonic ${beyond}, which the columns of ${columns.segment.id} cannot tell from a lower one`;
  return [message, `give it by FOURIER terms up to harmonic ${Math.floor(headCount(columns) / 2)}`];
}
