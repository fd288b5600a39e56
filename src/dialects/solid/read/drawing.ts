/** The points and the curves that the cards draw, and the section that is made of them. */

import type { Card } from '../../../cards/fixed/card.js';
import { Checks } from '../../../cards/fixed/checks.js';
import { Catalogue } from '../../../cards/keyed/catalogue.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import type { Location } from '../../../diagnostics/diagnostic.js';
import { inBrief } from '../../../diagnostics/numbers.js';
import type { CurvedMesh, Edge } from '../../../fem/regions/curved-mesh.js';
import { arcBetween, type Curve, lineBetween, turningPlaces } from '../../../fem/regions/curves.js';
import { gap, type PlanePoint, twiceArea } from '../../../fem/regions/outline.js';
import type { Material } from '../../../materials/material.js';
import { ARC, LINE, NODE, POINT } from '../layouts.js';

export interface NamedPoint extends PlanePoint {
  readonly id: string;
}

export interface NamedCurve {
  readonly id: string;
  readonly card: Card;
  readonly from: NamedPoint;
  readonly to: NamedPoint;
  readonly curve: Curve;
}

export interface Drawing {
  readonly isPlane: boolean;
  readonly points: Catalogue<NamedPoint>;
  readonly curves: Catalogue<NamedCurve>;
  /** The places of its faults, each with a word or two, for the sketch. */
  readonly faults: { readonly at: PlanePoint; readonly text: string }[];
}

/** The meshed body, and what the cards may call its parts. */
export interface Section {
  readonly mesh: CurvedMesh;
  readonly regions: readonly { readonly id: string; readonly material: Material; readonly at: Location }[];
  readonly regionsByName: ReadonlyMap<string, readonly number[]>;
  /** In the order and direction of their cards, so the cell may lie on either side. */
  readonly edges: ReadonlyMap<string, readonly Edge[]>;
  /** The physical points of a mesh. A group may have several. */
  readonly groupPoints: ReadonlyMap<string, readonly PlanePoint[]>;
}

export const MOST_CURVES = 1000;
/** Of an arc's radius: how far its two ends may differ in their distance from the centre. */
const MISFIT = 1e-3;

export function placeInWords({ x, y }: PlanePoint): string {
  const trifle = 1e-9 * Math.hypot(x, y);
  return `r = ${inBrief(Math.abs(x) < trifle ? 0 : x)}, z = ${inBrief(Math.abs(y) < trifle ? 0 : y)}`;
}

/** A radius that is the round-off of a formula becomes 0. */
export function onAxis(r: number, size: number): number {
  return Math.abs(r) < 1e-12 * size ? 0 : r;
}

export function readPoints(deck: KeyedDeck, isPlane: boolean): Drawing {
  const drawing: Drawing = {
    isPlane,
    points: new Catalogue('point', deck),
    curves: new Catalogue('edge', deck),
    faults: [],
  };
  const cards: Card[] = [...deck.all(POINT), ...deck.all(NODE)].sort((a, b) => a.line - b.line);
  const size = cards.reduce(
    (most, { values }) => Math.max(most, Math.abs(Number(values.r)), Math.abs(Number(values.z))),
    0,
  );
  for (const card of cards) {
    const point = { id: String(card.values.id), x: onAxis(Number(card.values.r), size), y: Number(card.values.z) };
    const hint = 'a body of revolution lies on one side of its axis; for a plane section, add PLANE';
    const { ok } = new Checks(deck, card, 'bad-geometry').that(
      isPlane || point.x >= 0,
      'r',
      `r is ${point.x}; it cannot be negative`,
      hint,
    );
    if (!ok && !card.faulty) drawing.faults.push({ at: point, text: 'r < 0' });
    drawing.points.define(card, 'id', card.faulty ? undefined : point);
  }
  return drawing;
}

export function readCurves(
  deck: KeyedDeck,
  drawing: Drawing,
  pointAt: (card: Card, field: string) => NamedPoint | undefined,
): void {
  const cards: Card[] = [...deck.all(LINE), ...deck.all(ARC)].sort((a, b) => a.line - b.line);
  if (!deck.hasAtMost(cards, MOST_CURVES, 'edges')) return;
  for (const card of cards) {
    const [from, to] = ['from', 'to'].map((field) => pointAt(card, field));
    const curve = from && to && !card.faulty ? curveOf(deck, card, from, to, drawing) : undefined;
    drawing.curves.define(card, 'id', from && to && curve && { id: String(card.values.id), card, from, to, curve });
  }
}

function curveOf(
  deck: KeyedDeck,
  card: Card,
  from: NamedPoint,
  to: NamedPoint,
  { isPlane, faults }: Drawing,
): Curve | undefined {
  const checks = new Checks(deck, card, 'bad-geometry');
  if (
    !checks.that(
      gap(from, to) > 0,
      'to',
      'the edge starts and ends at one place',
      'draw a circle as three or four arcs',
    ).ok
  )
    return undefined;
  if (card.layout === LINE) return lineBetween(from, to);
  const centre = { x: Number(card.values.centreR), y: Number(card.values.centreZ) };
  const [first, second] = [gap(centre, from), gap(centre, to)];
  const misfit = `the centre is ${inBrief(first)} from point ${from.id}, but ${inBrief(second)} from point ${to.id}`;
  if (!checks.that(Math.abs(first - second) <= MISFIT * first, 'centreR', misfit).ok) {
    faults.push({ at: centre, text: `centre of ${card.values.id}` });
    return lineBetween(from, to);
  }
  const leftmost = (arc: Curve): PlanePoint =>
    turningPlaces(arc)
      .map(arc.at)
      .reduce((a, b) => (b.x < a.x ? b : a));
  const isAllowed = (arc: Curve): boolean => isPlane || leftmost(arc).x >= Math.min(0, from.x, to.x) - 1e-9 * first;
  const side = twiceArea(from, to, centre) / first ** 2;
  const isHalf = Math.abs(side) < 1e-6;
  const ways = (isHalf ? [false, true] : [side < 0]).map((isClockwise) => arcBetween(from, to, centre, isClockwise));
  const isDrawable = Number.isFinite(leftmost(ways[0]).x);
  if (!checks.that(isDrawable, 'centreR', 'the radius is out of all proportion to the chord', 'check the exponents').ok)
    return lineBetween(from, to);
  const allowed = ways.filter(isAllowed);
  checks.that(allowed.length < 2, undefined, 'half a circle has no shorter way round', 'draw it as two arcs');
  checks.that(allowed.length > 0, undefined, `the arc passes the axis, and reaches ${placeInWords(leftmost(ways[0]))}`);
  if (allowed.length === 0) faults.push({ at: leftmost(ways[0]), text: 'r < 0' });
  return allowed[0] ?? ways[0];
}
