/** Warnings for a girder that leans on what beam theory leaves out. */

import type { KeyedDeck } from '../../cards/keyed/keyed-deck.js';
import { type Diagnostic, warning } from '../../diagnostics/diagnostic.js';
import { rounded } from '../../diagnostics/numbers.js';
import { isLoaded, leastDepth, longestSpan, upliftOf } from '../../solvers/girder/index.js';
import type { Girder, Line, Point } from './model.js';

/** In a span of fewer depths than this, shear adds a quarter or more to the deflection of a thin-walled section. */
const DEEP = 4;
/** The pull of the beds as a part of their push. The far waves of a long beam under one load give 0.07. */
const MUCH_TENSION = 0.1;

export function warnIfDeep(deck: KeyedDeck, points: readonly Point[], lines: readonly Line[]): void {
  const span = longestSpan(points, lines);
  const line = lines.reduce((a, b) => (leastDepth(b) < leastDepth(a) ? b : a));
  if (!(span < DEEP * leastDepth(line)) || !Number.isFinite(leastDepth(line))) return;
  const [depth, longest] = [leastDepth(line), span].map((length) => rounded(length, 3));
  const message = `EIw and EI imply a section at least ${depth} deep, on a span of ${longest}, but shear deformation is left out`;
  const hint = 'the deflections are too low: model the walls with SURFACE';
  deck.reader.warn('simplification', message, line.section, hint);
}

/** One warning, at the FOUNDATION that pulls most, if the beds hold the girder down by much. */
export function bedsInTension(girder: Girder): Diagnostic[] {
  const [beds] = girder.beds;
  if (beds.length === 0 || !isLoaded(girder, 0)) return [];
  const { pull, carried, hardestAt } = upliftOf(girder);
  if (!(pull > MUCH_TENSION * carried)) return [];
  const { card } = beds.find(({ from, to }) => from <= hardestAt && hardestAt <= to) ?? beds[0];
  const [force, x] = [pull, hardestAt].map((value) => rounded(value, 3));
  const hint = 'if the girder can lift off, add its weight, or end the FOUNDATION where w is negative and solve again';
  const message = `the bed holds the girder down with a force of ${force}, most at x = ${x}`;
  return [warning('simplification', message, card, hint)];
}
