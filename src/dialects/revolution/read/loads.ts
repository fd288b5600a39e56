import type { Card } from '../../../cards/fixed/card.js';
import { Checks } from '../../../cards/fixed/checks.js';
import type { Fields, Layout } from '../../../cards/layout.js';
import { inBrief } from '../../../diagnostics/numbers.js';
import { FIT_TOLERANCE } from '../../../solvers/revolution/geometry/curve.js';
import { uniformAcceleration } from '../../../solvers/revolution/model/acceleration.js';
import type { Action, Load } from '../../../solvers/revolution/model/load-case.js';
import type { Direction, Point } from '../../../solvers/revolution/model/structure.js';
import { BAND, FLUID, GRAVITY, PRESSURE, RINGLOAD, SETTLE, SPIN, TEMP, TRACTION } from '../layouts/loads.js';
import type { Names } from './names.js';
import { readPointLoads } from './point-loads.js';

export function readLoads(names: Names): Load[] {
  const { deck } = names;
  const read = <F extends Fields>(layout: Layout<F>, actionOf: (card: Card<F>) => Action | undefined): Load[] =>
    deck.all(layout).flatMap((card) => {
      const [action, pattern, history] = [actionOf(card), names.pattern(card), names.history(card)];
      return action && pattern && history && !card.faulty ? [names.from(card, { ...action, pattern, history })] : [];
    });
  const settledLocally = new Map<Point, boolean>();
  return [
    ...read(PRESSURE, (card) => {
      const [segment, { start, end = start }] = [names.segment(card), card.values];
      return segment && { kind: 'pressure', segment, from: 0, to: segment.curve.length, start, end };
    }),
    ...read(BAND, (card) => readBand(names, card)),
    ...read(FLUID, (card) => {
      const segment = names.segment(card);
      return segment && { kind: 'fluid', segment, level: card.values.level, weight: card.values.weight };
    }),
    ...read(TRACTION, (card) => {
      const [segment, { fr, fz, ft, fs }] = [names.segment(card), card.values];
      return segment && { kind: 'traction', segment, force: { r: fr, z: fz, t: ft, s: fs } };
    }),
    ...read(RINGLOAD, (card) => {
      const [point, { fr, fz, ft, moment }] = [names.pointOffAxis(card, 'use a POINTLOAD'), card.values];
      return point && { kind: 'ring', point, force: { r: fr, z: fz, t: ft }, moment };
    }),
    ...read(TEMP, (card) => {
      const [segment, { rise, difference }] = [names.segmentOrColumns(card), card.values];
      return segment && { kind: 'temperature', segment, rise, difference };
    }),
    ...read(SPIN, ({ values }) => ({ kind: 'spin', speed: values.speed })),
    ...read(SETTLE, (card) => readSettlement(names, card, settledLocally)),
    ...deck.all(GRAVITY).flatMap((card) => {
      const history = names.history(card);
      return history
        ? uniformAcceleration(card.values.z, card.values.x, history).map((load) =>
            names.from(card, { ...load, isWeight: true }),
          )
        : [];
    }),
    ...readPointLoads(names),
  ];
}

function readBand(names: Names, card: Card<typeof BAND.fields>): Action | undefined {
  const { from, to, start, end = start } = card.values;
  const segment = names.segment(card);
  if (!segment) return undefined;
  const { length } = segment.curve;
  const { ok } = new Checks(names.deck, card)
    .notNegative('from')
    .that(to > from, 'to', 'the band ends before it begins')
    .that(
      to <= length * (1 + FIT_TOLERANCE) && from < length,
      'to',
      `segment ${segment.id} is only ${inBrief(length)} long`,
    );
  return ok ? { kind: 'pressure', segment, from, to: Math.min(to, length), start, end } : undefined;
}

function readSettlement(
  names: Names,
  card: Card<typeof SETTLE.fields>,
  settledLocally: Map<Point, boolean>,
): Action | undefined {
  const point = names.point(card);
  if (!point || card.faulty) return undefined;
  const direction = card.values.direction as Direction;
  const checks = new Checks(names.deck, card, 'conflicting-cards');
  const isUniformHeave = direction === 'UZ' && card.isBlank('pattern');
  checks.that(point.r > 0 || isUniformHeave, 'direction', 'a pole can settle only along UZ, and without a pattern');
  if (direction !== 'UT' && direction !== 'ROT') {
    const isLocal = direction === 'US' || direction === 'UN';
    const message = `point ${point.id} settles both in UR or UZ and in US or UN`;
    checks.that((settledLocally.get(point) ?? isLocal) === isLocal, 'direction', message, 'use one pair of directions');
    settledLocally.set(point, isLocal);
  }
  return checks.ok ? { kind: 'settlement', point, direction, value: card.values.value } : undefined;
}
