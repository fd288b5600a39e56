/** Regions from their edges: which side of each edge is material, and all that can be wrong with an outline. */

import type { Card } from '../../../cards/fixed/card.js';
import type { Catalogue } from '../../../cards/keyed/catalogue.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import { groupBy } from '../../../collections/collections.js';
import type { Location } from '../../../diagnostics/diagnostic.js';
import { angleSeenFrom, areaSeenFrom, meetingsOf } from '../../../fem/regions/curves.js';
import { gap, type PlanePoint } from '../../../fem/regions/outline.js';
import type { Material } from '../../../materials/material.js';
import { REGION } from '../layouts.js';
import { type Drawing, type NamedCurve, placeInWords } from './drawing.js';

/** An edge as a loop runs through it: `sense` is −1 against its own direction. */
interface Stretch {
  readonly edge: NamedCurve;
  readonly sense: number;
}

export interface OutlinedRegion {
  readonly id: string;
  readonly material: Material;
  readonly at: Location;
  /** The material lies to their left. */
  readonly stretches: readonly Stretch[];
}

/** Of the outline's size: edges that come nearer than this touch. */
const TOUCHING = 1e-6;

export function edgeFieldsOf(card: Card): string[] {
  return Object.keys(card.values).filter((field) => field.startsWith('edge') && !card.isBlank(field));
}

export function encloses(stretches: readonly Stretch[], point: PlanePoint): boolean {
  return (
    Math.abs(stretches.reduce((sum, { edge, sense }) => sum + sense * angleSeenFrom(edge.curve, point), 0)) > Math.PI
  );
}

export function sizeOf(edges: readonly NamedCurve[]): number {
  return Math.max(...edges.flatMap(({ from, to }) => [gap(edges[0].from, from), gap(edges[0].from, to)]));
}

/** Undefined if any is at fault. */
export function readOutline(
  deck: KeyedDeck,
  drawing: Drawing,
  materials: Catalogue<Material>,
): OutlinedRegion[] | undefined {
  const fault = (message: string, card: Location, at: PlanePoint, text: string, hint?: string): undefined => {
    deck.reader.error('bad-geometry', message, card, hint);
    drawing.faults.push({ at, text });
    return undefined;
  };
  const drawn = deck.all(REGION).map((card) => {
    const material = materials.find(card, 'material');
    const edges = edgeFieldsOf(card).map((field) => drawing.curves.find(card, field));
    if (edges.length === 0 && !card.faulty)
      deck.reader.error('missing-field', 'the region has no edges', card.at(), 'list them after the material');
    const loops =
      edges.length > 0 && edges.every((edge) => edge !== undefined) ? loopsOf(card, edges, fault) : undefined;
    return loops && material && { id: String(card.values.id), material, at: card.at(), loops };
  });
  if (drawn.length === 0 || !drawn.every((region) => region !== undefined)) return undefined;
  const used = [...new Set(drawn.flatMap(({ loops }) => loops.flat().map(({ edge }) => edge)))].sort(
    (a, b) => a.card.line - b.card.line,
  );
  if (drawing.faults.length > 0 || !areApart(used, fault)) return undefined;
  const regions = drawn.map(({ loops, ...region }) => ({
    ...region,
    stretches: loops.flatMap((loop) => oriented(loop, loops)),
  }));
  for (const region of regions) {
    for (const other of regions.filter((own) => own !== region)) {
      const shared = region.stretches.find(({ edge, sense }) => {
        const own = other.stretches.find((stretch) => stretch.edge === edge);
        return own ? own.sense === sense : encloses(other.stretches, middleOf(edge));
      });
      if (!shared) continue;
      const message = `region ${region.id} overlaps region ${other.id} along edge ${shared.edge.id}`;
      return fault(
        message,
        region.at,
        middleOf(shared.edge),
        'overlap',
        'a region within another is also a hole of that one: list its edges there too',
      );
    }
  }
  const idle = drawing.curves.items.find((edge) => !used.includes(edge));
  if (idle) deck.reader.warnUnused(idle.card.at(), `${idle.card.layout.name} ${idle.id}`, 'since no REGION lists it');
  return regions;
}

type Fault = (message: string, card: Location, at: PlanePoint, text: string, hint?: string) => undefined;

function middleOf({ curve }: NamedCurve): PlanePoint {
  return curve.at(0.4871 * curve.length);
}

function loopsOf(card: Card, edges: readonly NamedCurve[], fault: Fault): Stretch[][] | undefined {
  const twice = edges.findIndex((edge, k) => edges.indexOf(edge) < k);
  if (twice >= 0)
    return fault(
      `edge ${edges[twice].id} is listed twice`,
      card.at(edgeFieldsOf(card)[twice]),
      middleOf(edges[twice]),
      'twice',
    );
  const byPoint = groupBy(
    edges.flatMap((edge) => [edge.from, edge.to].map((point) => ({ point, edge }))),
    ({ point }) => point,
  );
  const odd = [...byPoint].filter(([, own]) => own.length !== 2);
  for (const [point, own] of odd.slice(0, 2)) {
    const names = own.map(({ edge }) => edge.id);
    if (own.length > 2)
      fault(
        `the outline branches at point ${point.id}, where edges ${names.join(', ')} meet`,
        card.at(),
        point,
        'branch',
      );
    else
      fault(
        `the outline is open at point ${point.id}, where only edge ${names[0]} ends`,
        card.at(),
        point,
        'open',
        'list every edge of the region, also one on the axis',
      );
  }
  if (odd.length > 0) return undefined;
  const left = new Set(edges);
  const loops: Stretch[][] = [];
  for (const first of left) {
    const loop: Stretch[] = [];
    let point = first.from;
    for (
      let edge: NamedCurve | undefined = first;
      edge;
      edge = byPoint.get(point)?.find((own) => left.has(own.edge))?.edge
    ) {
      left.delete(edge);
      loop.push({ edge, sense: edge.from === point ? 1 : -1 });
      point = edge.from === point ? edge.to : edge.from;
    }
    loops.push(loop);
  }
  return loops;
}

/** Edges may meet only at a point that ends both. */
function areApart(edges: readonly NamedCurve[], fault: Fault): boolean {
  const trifle = TOUCHING * sizeOf(edges);
  for (const [k, edge] of edges.entries()) {
    for (const other of edges.slice(0, k)) {
      if (gap(edge.from, other.from) > edge.curve.length + other.curve.length + trifle) continue;
      const shared = [edge.from, edge.to].filter((point) => point === other.from || point === other.to);
      const place = meetingsOf(edge.curve, other.curve, trifle).find((point) =>
        shared.every((end) => gap(end, point) > 10 * trifle),
      );
      if (!place) continue;
      const hint = 'edges may meet only at a POINT that ends both, and two regions that touch list the same edge';
      fault(
        `edge ${edge.id} crosses or touches edge ${other.id} at ${placeInWords(place)}`,
        edge.card.at(),
        place,
        'crossing',
        hint,
      );
      return false;
    }
  }
  return true;
}

/** Counter-clockwise, unless it is a hole. */
function oriented(loop: readonly Stretch[], loops: readonly (readonly Stretch[])[]): Stretch[] {
  const { from } = loop[0].edge;
  const area = loop.reduce((sum, { edge, sense }) => sum + sense * areaSeenFrom(edge.curve, from), 0);
  const depth = loops.filter((other) => other !== loop && encloses(other, middleOf(loop[0].edge))).length;
  const factor = Math.sign(area) * (depth % 2 === 0 ? 1 : -1);
  return loop.map(({ edge, sense }) => ({ edge, sense: factor * sense }));
}
