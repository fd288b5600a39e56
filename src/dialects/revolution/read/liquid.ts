/** The LIQUID and SLOSHING cards, and what cannot go with them. */

import type { Card } from '../../../cards/fixed/card.js';
import { Checks } from '../../../cards/fixed/checks.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import type { Location } from '../../../diagnostics/diagnostic.js';
import { inBrief } from '../../../diagnostics/numbers.js';
import {
  floorIsAloft,
  isSealed,
  type Liquid,
  type Load,
  liquidSection,
  liquidsOf,
  overlap,
  restingPressures,
  STANDING,
  tiltingPressures,
  unfeltSegment,
  wettedWalls,
} from '../../../solvers/revolution/index.js';
import { SNAP } from '../layouts/control.js';
import { LIQUID, SLOSHING } from '../layouts/liquid.js';
import { GRAVITY, SETTLE, SPIN } from '../layouts/loads.js';
import type { Names } from './names.js';
import type { Problem } from './problem.js';

const MOST_LIQUIDS = 10;
const DAMPING = 0.005;
/** GRAVITY and a liquid's g may differ by this share, as 9.8 and 9.81 do. */
const SAME_GRAVITY = 0.03;

export function readLiquids(names: Names): { liquids: Liquid[]; freeboard?: number } {
  const { deck } = names;
  const sloshing = deck.one(SLOSHING);
  const { damping = DAMPING, freeboard } = sloshing?.values ?? {};
  if (sloshing) {
    new Checks(deck, sloshing)
      .that(
        damping >= 0 && damping < 0.7,
        'damping',
        `the damping ratio is ${damping}; it must lie from 0 to 0.7`,
        'for 0.5%, write 0.005',
      )
      .notNegative('freeboard');
  }
  const liquids: Liquid[] = [];
  for (const card of deck.hasAtMost(deck.all(LIQUID), MOST_LIQUIDS, 'liquids') ? deck.sound(LIQUID) : []) {
    const liquid = readLiquid(names, card, damping);
    if (liquid && isAlone(names, card, liquid, liquids)) liquids.push(names.from(card, liquid));
  }
  return { liquids, freeboard };
}

function readLiquid(names: Names, card: Card, damping: number): Liquid | undefined {
  const { deck } = names;
  const [level, density, gravity] = ['level', 'density', 'g'].map((field) => Number(card.values[field]));
  const fields = Object.keys(card.values).filter((field) => field.startsWith('segment') && !card.isBlank(field));
  const named = fields.map((field) => names.groups.walls(card, field));
  const { ok } = new Checks(deck, card)
    .that(
      density > 0,
      'density',
      `the density is ${density}; it must be positive`,
      'the wetted face is found from the shape',
    )
    .that(gravity > 0, 'g', `g is ${gravity}; it must be positive`, 'the liquid always weighs along -z')
    .that(fields.length > 0, undefined, 'LIQUID names no segment that it wets', undefined, 'missing-field');
  const isWhole = names.meridian.segments.items.length === names.meridian.cards.length && !deck.incomplete;
  if (!ok || !isWhole || named.some((segments) => segments.length === 0)) return undefined;
  const section = liquidSection([...new Set(named.flat())], level);
  if ('sides' in section) return { level, density, gravity, damping, ...section };
  deck.reader.error('bad-geometry', section.cause, card.at(), section.hint);
  return undefined;
}

function isAlone({ deck, cardOf }: Names, card: Card, liquid: Liquid, earlier: readonly Liquid[]): boolean {
  for (const other of earlier) {
    const shared = wettedWalls(liquid).find(({ segment, sense, from, to }) =>
      wettedWalls(other).some(
        (wall) => wall.segment === segment && wall.sense === sense && wall.from < to && from < wall.to,
      ),
    );
    if (!shared) continue;
    const message = `the LIQUID on line ${cardOf.get(other)?.line} wets this face of segment ${shared.segment.id} already`;
    const hint =
      "a liquid's mass is in every case; give another filling as FLUID in its own CASE, or in a problem of its own";
    deck.reader.error('conflicting-cards', message, card.at(), hint);
    return false;
  }
  const overlapped = earlier.find((other) => overlap(liquid, other));
  if (!overlapped) return true;
  const message = `this liquid and the LIQUID on line ${cardOf.get(overlapped)?.line} fill the same space`;
  deck.reader.error('conflicting-cards', message, card.at(), 'name the wall between them on both cards');
  return false;
}

/** The pressure at rest belongs to the LIQUID card, and so to its case. That of a sideways GRAVITY belongs to GRAVITY. */
export function liquidLoads(names: Names, liquids: readonly Liquid[]): Load[] {
  const { deck, cardOf } = names;
  return liquids.flatMap((liquid) => {
    const resting = restingPressures(liquid);
    const at = cardOf.get(liquid);
    if (at) for (const load of resting) cardOf.set(load, at);
    const tilting = deck.sound(GRAVITY).flatMap((card) => {
      const history = names.histories.items.find(({ id }) => id === card.values.history);
      const loads = card.values.x === 0 ? [] : tiltingPressures(liquid, card.values.x, history);
      return loads.map((load) => names.from(card, load));
    });
    return [...resting, ...tilting];
  });
}

export function isOfLiquid(load: Load): boolean {
  return load.kind === 'fluid' && load.liquid !== undefined;
}

/** Whether its loads may hold a footing down. A liquid's pressure comes with its mass, and is no sign that the weight is given. */
export function isWeighed({ loadCase }: Problem): boolean {
  return !loadCase.loads.every(isOfLiquid);
}

/** A history starts at rest under its liquids. */
export function withStandingLiquids(problem: Problem): Problem {
  const loads = problem.loadCase.loads.map((load) => (isOfLiquid(load) ? { ...load, history: STANDING } : load));
  return { ...problem, loadCase: { ...problem.loadCase, loads } };
}

export function checkLiquids(deck: KeyedDeck, problem: Problem): void {
  const liquids = liquidsOf(problem.shell);
  if (!problem.transient && !problem.seismic.spectrum) deck.warnUnused([SLOSHING], 'without SPECTRUM or TRANSIENT');
  else if (liquids.every(isSealed)) deck.warnUnused([SLOSHING], 'without a LIQUID that has a free surface');
  if (liquids.length === 0) return;
  refuseMotions(deck, problem);
  for (const liquid of liquids) {
    refuseSecondFluid(deck, problem, liquid);
    warnOfPlace(deck, problem, liquid);
    warnOfCases(deck, problem, liquid);
  }
  warnOfAccelerations(deck, problem, liquids);
}

function refuseMotions(deck: KeyedDeck, { transient }: Problem): void {
  const refuse = (message: string, hint: string, at: Location | undefined): void =>
    deck.reader.error('conflicting-cards', message, at, hint);
  if (deck.has(SNAP)) {
    const hint = 'run TRANSIENT at several scales of the loads, by PARAM and --vary';
    refuse("SNAP raises all loads together, and a LIQUID's weight cannot rise with them", hint, deck.placeOf(SNAP));
  } else if (transient && deck.has(SETTLE)) {
    refuse('in TRANSIENT, SETTLE cannot go with a LIQUID', 'shake the supports by GROUND', deck.placeOf(SETTLE));
  }
}

function refuseSecondFluid(deck: KeyedDeck, { loadCase, cases, cardOf }: Problem, liquid: Liquid): void {
  const caseOf = (part: object): string | undefined => cases?.caseAt(cardOf.get(part)?.line ?? 0);
  const second = loadCase.loads.find(
    (load) =>
      load.kind === 'fluid' &&
      !load.liquid &&
      caseOf(load) === caseOf(liquid) &&
      wettedWalls(liquid).some(({ segment, sense }) => segment === load.segment && sense * load.weight > 0),
  );
  if (!second) return;
  const message = `the LIQUID on line ${cardOf.get(liquid)?.line} presses on this face already, so its weight would count twice`;
  deck.reader.error('conflicting-cards', message, cardOf.get(second), 'leave out this FLUID');
}

function warnOfPlace(deck: KeyedDeck, { shell, cardOf }: Problem, liquid: Liquid): void {
  const at = cardOf.get(liquid);
  const unfelt = unfeltSegment(shell, liquid);
  if (unfelt) {
    const message = `segment ${unfelt.id} lies in this liquid or under it, but is not named, so neither feels the other`;
    const hint = 'name it if it bounds the liquid; a baffle, with the same liquid on both faces, cannot be wetted';
    deck.reader.warn('simplification', message, at, hint);
  } else if (floorIsAloft(shell, liquid)) {
    const floor = `the open bottom at z = ${inBrief(liquid.bottom)} gets a rigid floor that stands on the ground`;
    const message = `${floor}, so the structure carries neither the weight on it nor its moment`;
    deck.reader.warn('simplification', message, at, 'give the floor as a segment, and name it here');
  }
}

function warnOfCases(deck: KeyedDeck, { cases, cardOf, seismic, transient }: Problem, liquid: Liquid): void {
  if (!cases) return;
  const own = cases.caseAt(cardOf.get(liquid)?.line ?? 0);
  const shaking = transient ? seismic.motions.map((motion) => cases.caseAt(cardOf.get(motion)?.line ?? 0)) : [];
  const shaken = new Set([...(seismic.spectra?.keys() ?? []), ...shaking]);
  const empty = cases.governing.find(
    ({ isCombination, factors }) =>
      isCombination && !factors.has(own) && [...factors.keys()].some((id) => shaken.has(id)),
  );
  if (!empty) return;
  const message = `${empty.id} shakes the liquid, whose mass is in every case, but lacks its pressure, which is in case ${own}`;
  deck.reader.warn('doubtful-input', message, empty.at, `add ${own} to it; an empty tank needs a problem of its own`);
}

function warnOfAccelerations(deck: KeyedDeck, { transient, cardOf }: Problem, liquids: readonly Liquid[]): void {
  const cards = deck.all(GRAVITY);
  const sideways = cards.find(({ values }) => values.x !== 0);
  if (sideways && transient) {
    const message = "this acceleration tilts the liquid's surface at once, and raises no waves";
    deck.reader.warn('simplification', message, sideways.at('x'), 'shake the tank by GROUND');
  }
  if (deck.has(SPIN)) {
    const hint = "add the liquid's share as a PRESSURE of half its density times (speed r)^2";
    deck.reader.warn('simplification', 'the LIQUID does not spin with the shell', deck.placeOf(SPIN), hint);
  }
  const vertical = cards.filter(({ values }) => values.z !== 0);
  for (const liquid of liquids) {
    const odd = vertical.find(({ values }) => Math.abs(values.z / liquid.gravity + 1) > SAME_GRAVITY);
    if (!odd) continue;
    const message = `GRAVITY acts along z on the shell alone; the LIQUID on line ${cardOf.get(liquid)?.line} weighs by its own g, ${liquid.gravity}`;
    deck.reader.warn(
      'doubtful-input',
      message,
      odd.at('z'),
      'for a vertical earthquake, use SPECTRUM or GROUND along Z',
    );
  }
}
