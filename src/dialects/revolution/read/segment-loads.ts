/** The loads that are spread over segments. A card gives an action for each segment that it names, and for each formula. */

import type { Card } from '../../../cards/fixed/card.js';
import { Checks } from '../../../cards/fixed/checks.js';
import { inBrief } from '../../../diagnostics/numbers.js';
import type { Stretch } from '../../../formulas/smooth-pieces.js';
import { type Action, FIT_TOLERANCE, type Profile, type Segment } from '../../../solvers/revolution/index.js';
import type { BAND, FLUID, PRESSURE, TEMP, TRACTION } from '../layouts/loads.js';
import type { Names } from './names.js';
import type { SegmentValue } from './segment-values.js';

type PressureCard = Card<typeof PRESSURE.fields>;

export function readPressure(names: Names, card: PressureCard): Action[] {
  const segments = names.groups.walls(card);
  const actions = pressures(names, card, segments, ({ curve }) => ({ from: 0, to: curve.length }));
  if (segments.length > 1 && actions.some((action) => action.kind === 'pressure' && action.start !== action.end)) {
    const message = `the pressure runs from start to end anew on each of the ${segments.length} segments`;
    names.deck.reader.warn('doubtful-input', message, card.at('end'), 'for one slope over all, write a formula of z');
  }
  return actions;
}

export function readBand(names: Names, card: Card<typeof BAND.fields>): Action[] {
  const { from, to } = card.values;
  const segments = names.groups.walls(card);
  const checks = new Checks(names.deck, card);
  if (segments.length > 0) checks.notNegative('from').that(to > from, 'to', 'the band ends before it begins');
  const short = segments.find(({ curve }) => to > curve.length * (1 + FIT_TOLERANCE) || from >= curve.length);
  if (short) checks.that(false, 'to', `segment ${short.id} is only ${inBrief(short.curve.length)} long`);
  return pressures(names, card, checks.ok ? segments : [], ({ curve }) => ({ from, to: Math.min(to, curve.length) }));
}

function pressures(
  names: Names,
  card: PressureCard,
  segments: readonly Segment[],
  stretchOf: (segment: Segment) => Stretch,
): Action[] {
  const { start, end = start } = card.values;
  const isSame = String(start).toLowerCase() === String(end).toLowerCase();
  const starts = names.values.along(card, 'start', segments, stretchOf);
  const ends = isSame ? starts : names.values.along(card, 'end', segments, stretchOf);
  if (!starts || !ends) return [];
  if (!isSame && [...starts, ...ends].some((value) => typeof value !== 'number')) {
    const message = 'a formula of r, z or s gives the pressure all along, so start and end cannot differ';
    names.deck.reader.error(
      'bad-value',
      message,
      card.at('end'),
      'write it as start, and leave end blank or repeat it',
    );
    return [];
  }
  names.groups.warnIfOpposed(card, segments);
  return segments.map((segment, i): Action => {
    const [first, last] = [starts[i], ends[i]];
    // A profile is zero beyond its own stretch.
    if (typeof first !== 'number')
      return { kind: 'pressure', segment, from: 0, to: segment.curve.length, start: 1, end: 1, profile: first };
    return {
      kind: 'pressure',
      segment,
      ...stretchOf(segment),
      start: first,
      end: typeof last === 'number' ? last : first,
    };
  });
}

export function readFluid(names: Names, card: Card<typeof FLUID.fields>): Action[] {
  const { level, weight } = card.values;
  const segments = names.groups.walls(card);
  names.groups.warnIfOpposed(card, segments);
  return segments.map((segment) => ({ kind: 'fluid', segment, level, weight }));
}

export function readTraction(names: Names, card: Card<typeof TRACTION.fields>): Action[] {
  const segments = names.groups.walls(card);
  const fields = (['fr', 'fz', 'ft', 'fs'] as const).map((field) => names.values.along(card, field, segments));
  if (card.values.fs !== 0) names.groups.warnIfOpposed(card, segments);
  return segments.flatMap((segment, i) =>
    termsOf(fields.map((values) => values?.[i] ?? 0)).map(({ factors: [r, z, t, s], profile }): Action => {
      return { kind: 'traction', segment, force: { r, z, t, s }, profile };
    }),
  );
}

export function readTemperature(names: Names, card: Card<typeof TEMP.fields>): Action[] {
  const segments = names.groups.wallsAndColumns(card);
  const fields = (['rise', 'difference'] as const).map((field) => names.values.along(card, field, segments));
  if (card.values.difference !== 0) names.groups.warnIfOpposed(card, segments);
  return segments.flatMap((segment, i) =>
    termsOf(fields.map((values) => values?.[i] ?? 0)).map(({ factors: [rise, difference], profile }): Action => {
      return { kind: 'temperature', segment, rise, difference, profile };
    }),
  );
}

/** Some components as a sum: the numbers together, and each formula by itself. */
function termsOf(components: readonly SegmentValue[]): { factors: number[]; profile?: Profile }[] {
  const numbers = components.map((value) => (typeof value === 'number' ? value : 0));
  const formulas = components.flatMap((profile, k) =>
    typeof profile === 'number' ? [] : [{ factors: components.map((_, i) => (i === k ? 1 : 0)), profile }],
  );
  return formulas.length === 0 || numbers.some((value) => value !== 0) ? [{ factors: numbers }, ...formulas] : formulas;
}
