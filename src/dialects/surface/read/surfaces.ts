/** From the cards of patches to their surfaces. Undefined means that a fault has been reported. */

import type { Card } from '../../../cards/fixed/card.js';
import { Checks } from '../../../cards/fixed/checks.js';
import type { Catalogue } from '../../../cards/keyed/catalogue.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import type { Field } from '../../../cards/layout.js';
import { AnalysisFailure } from '../../../diagnostics/failure.js';
import { inBrief } from '../../../diagnostics/numbers.js';
import { cross, distance, dot, minus, unit, type Vec } from '../../../numerics/space-vectors.js';
import {
  circular,
  type Meridian,
  mapped,
  revolved,
  ruled,
  type Surface,
  straight,
} from '../../../solvers/surface/index.js';
import { DEGREE, isDefined } from '../../shared/cards/materials/read-sections.js';
import { CONE, CYLINDER, FORMULA, HYPAR, PANEL, SHAPE, SPHERE, TORUS } from '../layouts/geometry.js';
import type { Formulas } from './formulas.js';

export type PatchCard = Card<{ readonly id: Field<string>; readonly section: Field<string> }>;
type RevolvedCard = Card<{ readonly theta1: Field<number>; readonly theta2: Field<number | undefined> }>;

/** The fourth corner of a PANEL may miss the plane of the others by this share of a diagonal. */
const FLAT = 2e-3;

/** In the order of their cards. */
export function readSurfaces(
  deck: KeyedDeck,
  points: Catalogue<Vec>,
  laws: Formulas,
): [PatchCard, Surface | undefined][] {
  const shapes = deck.all(SHAPE).map(({ values }) => values.id);
  for (const card of deck.incomplete || shapes.includes('') ? [] : deck.all(FORMULA)) {
    const { patch } = card.values;
    new Checks(deck, card, 'unknown-id').that(shapes.includes(patch), 'patch', `there is no SHAPE ${patch}`);
  }
  const each = <C extends PatchCard>(cards: readonly C[], read: (card: C) => Surface | undefined) =>
    cards.map((card): [PatchCard, Surface | undefined] => [card, read(card)]);
  return [
    ...each([...deck.all(PANEL), ...deck.all(HYPAR)], (card) => readRuled(deck, card, points)),
    ...each(deck.all(CYLINDER), (card) => revolve(deck, card, cylinder(deck, card))),
    ...each(deck.all(CONE), (card) => revolve(deck, card, cone(deck, card))),
    ...each(deck.all(SPHERE), (card) => revolve(deck, card, sphere(deck, card))),
    ...each(deck.all(TORUS), (card) => revolve(deck, card, torus(deck, card))),
    ...each(deck.all(SHAPE), (card) => readShape(deck, card, laws)),
  ].sort(([a], [b]) => a.line - b.line);
}

function readRuled(deck: KeyedDeck, card: Card<typeof PANEL.fields>, points: Catalogue<Vec>): Surface | undefined {
  const corners = (['p1', 'p2', 'p3', 'p4'] as const).map((field) => points.find(card, field));
  if (!corners.every(isDefined)) return undefined;
  const [a, b, c, d] = corners;
  const normal = unit(cross(minus(c, a), minus(d, b)));
  const turns = corners.map((at, k) => cross(minus(corners[(k + 1) % 4], at), minus(corners[(k + 3) % 4], at)));
  const least = 1e-9 * distance(a, c) * distance(b, d);
  const checks = new Checks(deck, card, 'bad-geometry');
  const isTriangle = distance(c, d) === 0;
  const isConvex = turns.every((turn, k) => dot(turn, normal) > least || (isTriangle && k >= 2));
  const hint = 'list them in order; for a triangle, give p3 twice';
  checks.that(isConvex, undefined, 'the corners do not go round a convex outline', hint);
  const twist = 2 * Math.abs(dot(minus(b, a), normal));
  const isFlat = card.layout === HYPAR || !isConvex || twist <= FLAT * distance(a, c);
  const message = `this corner is ${twist.toPrecision(3)} off the plane of the others`;
  checks.that(isFlat, 'p4', message, 'HYPAR takes a twisted outline');
  return checks.ok ? ruled(corners) : undefined;
}

function revolve(deck: KeyedDeck, card: RevolvedCard, meridian: Meridian | undefined): Surface | undefined {
  const { theta1, theta2 = theta1 + 360 } = card.values;
  const { ok } = new Checks(deck, card, 'bad-geometry').that(isSweep(theta1, theta2), 'theta2', sweepFault('theta'));
  return ok && meridian ? revolved(meridian, theta1 * DEGREE, theta2 * DEGREE) : undefined;
}

function isSweep(from: number, to: number): boolean {
  return to > from && to - from <= 360 + 1e-9;
}

function sweepFault(name: string): string {
  return `${name}2 must lie above ${name}1, by at most 360 degrees`;
}

function cylinder(deck: KeyedDeck, card: Card<typeof CYLINDER.fields>): Meridian | undefined {
  const { radius, z1, z2 } = card.values;
  const { ok } = new Checks(deck, card, 'bad-geometry').positive('radius').that(z2 > z1, 'z2', 'z2 must lie above z1');
  return ok ? straight(radius, z1, radius, z2) : undefined;
}

function cone(deck: KeyedDeck, card: Card<typeof CONE.fields>): Meridian | undefined {
  const { r1, z1, r2, z2 } = card.values;
  const checks = new Checks(deck, card, 'bad-geometry').notNegative('r1', 'r2');
  if (checks.ok) checks.that(r1 + r2 > 0 && (r1 !== r2 || z1 !== z2), 'r2', 'the cone has no area');
  return checks.ok ? straight(r1, z1, r2, z2) : undefined;
}

function sphere(deck: KeyedDeck, card: Card<typeof SPHERE.fields>): Meridian | undefined {
  const { radius, lat1, lat2 } = card.values;
  const { ok } = new Checks(deck, card, 'bad-geometry')
    .positive('radius')
    .that(lat1 >= -90 && lat1 < lat2 && lat2 <= 90, 'lat2', 'the latitudes must rise, between -90 and 90');
  return ok ? circular(0, radius, lat1 * DEGREE, lat2 * DEGREE) : undefined;
}

function torus(deck: KeyedDeck, card: Card<typeof TORUS.fields>): Meridian | undefined {
  const { ring, tube, phi1, phi2 = phi1 + 360 } = card.values;
  const checks = new Checks(deck, card, 'bad-geometry').positive('ring', 'tube');
  checks.that(isSweep(phi1, phi2), 'phi2', sweepFault('phi'));
  const nearest = Math.min(180 + 360 * Math.ceil((phi1 - 180) / 360), phi2);
  const least = ring + tube * Math.min(Math.cos(phi1 * DEGREE), Math.cos(nearest * DEGREE));
  if (checks.ok) checks.that(least > 0, 'tube', 'the tube reaches the axis');
  return checks.ok ? circular(ring, tube, phi1 * DEGREE, phi2 * DEGREE) : undefined;
}

function readShape(deck: KeyedDeck, card: Card<typeof SHAPE.fields>, laws: Formulas): Surface | undefined {
  const { id, s1, s2, t1, t2 } = card.values;
  const { ok } = new Checks(deck, card, 'bad-geometry')
    .that(s2 > s1, 's2', 's2 must lie above s1')
    .that(t2 > t1, 't2', 't2 must lie above t1');
  const plain = [(s: number) => s, (_: number, t: number) => t, () => 0];
  const [x, y, z] = ['X', 'Y', 'Z'].map((axis, k) => {
    const [first, ...others] = deck.all(FORMULA).filter(({ values }) => values.patch === id && values.axis === axis);
    for (const other of others)
      deck.reader.error('duplicate-id', `${axis} stands already on line ${first.line}`, other.at());
    return first ? laws.evaluator(first, 'formula') : plain[k];
  });
  if (!ok || !x || !y || !z || deck.all(FORMULA).some(({ faulty }) => faulty)) return undefined;
  return mapped((a, b) => {
    const [s, t] = [s1 + a * (s2 - s1), t1 + b * (t2 - t1)];
    const position: Vec = [x(s, t), y(s, t), z(s, t)];
    if (position.every(Number.isFinite)) return position;
    throw new AnalysisFailure('bad-geometry', `the formulas have no value at s = ${inBrief(s)}, t = ${inBrief(t)}`);
  });
}
