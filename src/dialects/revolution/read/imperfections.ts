/** WELD and IMPERFECT. What is the same all around the ring moves the meridian; the rest is an initial shape. */

import type { Card } from '../../../cards/fixed/card.js';
import { Checks } from '../../../cards/fixed/checks.js';
import type { Location } from '../../../diagnostics/diagnostic.js';
import { HIGHEST_HARMONIC, harmonicsOf, type Pattern } from '../../../fem/fourier/pattern.js';
import {
  type Columns,
  type Curve,
  largestOffset,
  line,
  type MovedMeridian,
  movedMeridian,
  narrowest,
  offsetOf,
  type Segment,
  type Shift,
  scaledOffset,
  type UnevenOffset,
  weldDirection,
  weldShifts,
} from '../../../solvers/revolution/index.js';
import { GROUP } from '../layouts/geometry.js';
import { IMPERFECT, WELD } from '../layouts/imperfections.js';
import { checkOffsets, type GivenOffset } from './check-offsets.js';
import type { Names } from './names.js';

type ImperfectCard = Card<typeof IMPERFECT.fields>;

export interface AskedMode {
  readonly at: Location;
  readonly amplitude: number;
  /** Absent for the critical one. */
  readonly harmonic?: number;
}

export interface Imperfections {
  /** Of the first card. */
  readonly at: Location;
  /** How the meridian has moved, and the curves that it had. */
  readonly shifts: readonly Shift[];
  readonly perfect: ReadonlyMap<Segment, Curve>;
  readonly uneven: readonly (UnevenOffset & { readonly card: Location })[];
  readonly patterns: readonly Pattern[];
  readonly mode?: AskedMode;
}

const MOST_CARDS = 200;

/** Moves the points and the segments, so it comes before any card that looks at their geometry. */
export function readImperfections(names: Names, columns: readonly Columns[], nonlinear: boolean) {
  const { deck } = names;
  const cards = [...deck.all(WELD), ...deck.all(IMPERFECT)].sort((a, b) => a.line - b.line);
  if (cards.length === 0) return undefined;
  if (cards.length > MOST_CARDS) {
    deck.reader.error('limit-exceeded', `the limit is ${MOST_CARDS} WELD and IMPERFECT cards`, cards[MOST_CARDS].at());
    return undefined;
  }
  const segments = names.meridian.segments.items;
  const isMode = (card: ImperfectCard): boolean => namesMode(names, card);
  const modeCards = deck.sound(IMPERFECT).filter(isMode);
  const welds = deck.sound(WELD).flatMap((card) => readWeld(names, card));
  const given = deck.sound(IMPERFECT).flatMap((card) => (isMode(card) ? [] : readOffsets(names, card, nonlinear)));
  const mode = readMode(names, modeCards, nonlinear);
  if (deck.reader.failed || !checkOffsets(deck, segments, given)) return undefined;

  const even = given.flatMap(({ offset, pattern, size }) =>
    size * pattern.cos[0] === 0 ? [] : [scaledOffset(offset, pattern.cos[0])],
  );
  const uneven = given.flatMap(({ offset, pattern, size, card }) => {
    if (size === 0 || !varies(pattern)) return [];
    const waves = { ...pattern, cos: pattern.cos.with(0, 0) };
    return [{ ...offset, pattern: waves, length: offset.segment.curve.length, card: card.at() }];
  });
  const moved = movedMeridian(segments, even, welds);
  const crossing = [...moved.curves].find(([, curve]) => !(narrowest(curve) > 0));
  const [stray] = [...moved.points].find(([point, { r }]) => point.r > 0 && !(r > 0)) ?? [];
  if (crossing || stray) {
    const part = stray ? `point ${stray.id}` : `segment ${crossing?.[0].id}`;
    deck.reader.error(
      'bad-geometry',
      `the imperfections move ${part} on to the axis`,
      cards[0].at(),
      'check the units',
    );
    return undefined;
  }
  const perfect = new Map(segments.map((segment) => [segment, segment.curve]));
  move(moved, perfect, columns);
  const patterns = given.map(({ pattern }) => pattern);
  return { at: cards[0].at(), shifts: moved.shifts, perfect, uneven, patterns, mode } satisfies Imperfections;
}

/** In place, since the catalogues, the groups and the columns hold these points and segments already. */
function move({ points, curves }: MovedMeridian, perfect: ReadonlyMap<Segment, Curve>, columns: readonly Columns[]) {
  for (const [segment, curve] of [...perfect].toReversed()) {
    // The first segment at a point gives its local directions.
    Object.assign(segment.from, { axes: curve.at(0) });
    Object.assign(segment.to, { axes: curve.at(curve.length) });
  }
  for (const [point, position] of points) Object.assign(point, position);
  for (const [segment, curve] of curves) Object.assign(segment, { curve });
  for (const { segment } of columns) Object.assign(segment, { curve: line(segment.from, segment.to) });
}

/** A segment or a group that is itself called MODE keeps that name. */
function namesMode({ deck, meridian }: Names, { values }: ImperfectCard): boolean {
  return (
    values.segment === 'MODE' && ![...meridian.cards, ...deck.all(GROUP)].some((card) => card.values.id === 'MODE')
  );
}

function varies(pattern: Pattern): boolean {
  return harmonicsOf(pattern).some((n) => n > 0);
}

function readWeld(names: Names, card: Card<typeof WELD.fields>): Shift[] {
  const point = names.pointOffAxis(card);
  if (!point || names.deck.reader.failed) return [];
  const segments = names.meridian.segments.items;
  const { depth, type } = card.values;
  const { ok } = new Checks(names.deck, card, 'bad-geometry').that(
    weldDirection(segments, point) !== undefined,
    'point',
    `no wall at point ${point.id} faces the axis`,
    'give a level wall its offset with IMPERFECT',
  );
  return ok && depth !== 0 ? weldShifts(segments, { point, depth, type: type === 'B' ? 'B' : 'A' }) : [];
}

function readOffsets(names: Names, card: ImperfectCard, nonlinear: boolean): GivenOffset[] {
  const segments = names.groups.walls(card);
  const values = names.values.along(card, 'offset', segments);
  const pattern = names.pattern(card);
  if (!values || !pattern) return [];
  if (!nonlinear && varies(pattern)) {
    const message = 'SHORE is linear, and cannot see an imperfection that varies around the ring';
    names.deck.reader.error('conflicting-cards', message, card.at('pattern'), 'run the same cards as DYNASOR');
    return [];
  }
  names.groups.warnIfOpposed(card, segments);
  return segments.map((segment, i) => {
    const offset = offsetOf(segment, values[i]);
    return { card, pattern, offset, value: values[i], size: largestOffset(offset) };
  });
}

function readMode(names: Names, [card, second]: readonly ImperfectCard[], nonlinear: boolean): AskedMode | undefined {
  if (!card) return undefined;
  const { deck, values } = names;
  if (second) deck.reader.error('conflicting-cards', `line ${card.line} gives the mode already`, second.at('segment'));
  if (!nonlinear) {
    const message = 'SHORE is linear, and cannot see an imperfection in the shape of a buckle';
    deck.reader.error('conflicting-cards', message, card.at('segment'), 'run the same cards as DYNASOR');
  }
  const { offset, pattern } = card.values;
  const size = typeof offset === 'number' ? { constant: offset } : values.read(card, 'offset');
  const waves = values.read(card, 'pattern');
  if (!size || (pattern !== '' && !waves)) return undefined;
  const [amplitude, harmonic] = [size.constant, waves?.constant];
  const isWhole = harmonic !== undefined && Number.isInteger(harmonic) && harmonic >= 0 && harmonic <= HIGHEST_HARMONIC;
  const { ok } = new Checks(deck, card)
    .that(amplitude !== undefined, 'offset', "the mode's amplitude is one number, and cannot depend on r, z or s")
    .that(!waves || isWhole, 'pattern', `the mode's harmonic must be a whole number from 0 to ${HIGHEST_HARMONIC}`);
  return ok ? { at: card.at(), amplitude: amplitude ?? 0, harmonic } : undefined;
}
