import type { Card } from '../../../cards/fixed/card.js';
import { Checks } from '../../../cards/fixed/checks.js';
import type { Fields, Layout } from '../../../cards/layout.js';
import { groupBy } from '../../../collections/collections.js';
import { impulses, onlyHarmonic } from '../../../fem/fourier/pattern.js';
import {
  type Action,
  type Direction,
  type Load,
  type Point,
  uniformAcceleration,
} from '../../../solvers/revolution/index.js';
import type { Cases } from '../../shared/cards/cases.js';
import { DEGREE } from '../../shared/cards/materials/read-sections.js';
import { BAND, FLUID, GRAVITY, POINTLOAD, PRESSURE, RINGLOAD, SETTLE, SPIN, TEMP, TRACTION } from '../layouts/loads.js';
import type { Names } from './names.js';
import { readBand, readFluid, readPressure, readTemperature, readTraction } from './segment-loads.js';

export function readLoads(names: Names, cases?: Cases): Load[] {
  const { deck } = names;
  const read = <F extends Fields>(
    layout: Layout<F>,
    actionsOf: (card: Card<F>) => Action | Action[] | undefined,
  ): Load[] =>
    deck.all(layout).flatMap((card) => {
      const [actions, pattern, history] = [[actionsOf(card) ?? []].flat(), names.pattern(card), names.history(card)];
      if (!pattern || !history || card.faulty) return [];
      return actions.map((action) => names.from(card, { ...action, pattern, history }));
    });
  const settledLocally = new Map<Point, boolean>();
  return [
    ...read(PRESSURE, (card) => readPressure(names, card)),
    ...read(BAND, (card) => readBand(names, card)),
    ...read(FLUID, (card) => readFluid(names, card)),
    ...read(TRACTION, (card) => readTraction(names, card)),
    ...read(RINGLOAD, (card) => {
      const [point, { fr, fz, ft, moment }] = [names.pointOffAxis(card, 'use a POINTLOAD'), card.values];
      return point && { kind: 'ring', point, force: { r: fr, z: fz, t: ft }, moment };
    }),
    ...read(TEMP, (card) => readTemperature(names, card)),
    ...read(SPIN, ({ values }) => ({ kind: 'spin', speed: values.speed })),
    ...read(SETTLE, (card) => readSettlement(names, card, settledLocally)),
    ...deck.all(GRAVITY).flatMap((card) => {
      const history = names.history(card);
      const loads = history ? uniformAcceleration(card.values.z, card.values.x, history) : [];
      return loads.map((load) => names.from(card, { ...load, isWeight: true }));
    }),
    ...readPointLoads(names, cases),
  ];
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

/** The forces on one ring share a pattern, so that the harmonics in which they cancel are never solved. */
function readPointLoads(names: Names, cases?: Cases): Load[] {
  const all = names.deck.all(POINTLOAD).flatMap((card) => {
    const [point, history] = [names.point(card), names.history(card)];
    return point && history && !card.faulty ? [{ ...card.values, point, history, card }] : [];
  });
  const groups = groupBy(all, ({ point, history, card }) => `${point.id} ${history.id} ${cases?.caseAt(card.line)}`);
  return [...groups.values()].flatMap((forces) =>
    (['r', 'z', 't'] as const).flatMap((axis): Load[] => {
      const [{ point, history, card }] = forces;
      const samples = forces.map((force) => ({ theta: force.theta * DEGREE, value: force[`f${axis}`] }));
      if (samples.every(({ value }) => value === 0)) return [];
      const series = impulses(`f${axis} at ${point.id}`, samples);
      // A pole moves along the axis in harmonic 0 alone, and across it in harmonic 1 alone.
      const pattern = point.r > 0 ? series : onlyHarmonic(series, axis === 'z' ? 0 : 1);
      return [names.from(card, { kind: 'point', point, force: { [axis]: 1 }, moment: 0, pattern, history })];
    }),
  );
}
