/**
 * The line as a row of spans. The state is kept at a few nodes of each span, and a polynomial through those gives the
 * results between them. The spans are the cells of a graded grid; they do not set the sweep's steps.
 */

import { wallAt } from '../../../materials/wall.js';
import { gaussLegendre, gaussLobatto, type QuadratureRule } from '../../../numerics/gauss.js';
import { type Element, type Grid, type Mesh, meshOf } from '../assembly/grid.js';
import type { MeshDemand } from '../assembly/mesh.js';
import type { LoadCase } from '../model/load-case.js';
import type { Point, Shell } from '../model/structure.js';
import { chainOf, type Leg } from './chain.js';

export interface Span extends Leg {
  readonly cell: Element;
  /** Along the line. */
  readonly from: number;
  readonly to: number;
  /** The model's points at its two ends, in the order of the line. */
  readonly ends: readonly (Point | undefined)[];
  /** Its nodes take in both ends, unless one is a pole. */
  readonly rule: QuadratureRule;
  /** By node, in the segment's own direction: the arc length, and the place on the line. */
  readonly nodes: readonly { readonly s: number; readonly x: number }[];
}

/** Round-off cannot tell apart places that are closer than this share of their segment. */
const SAME_PLACE = 1e-9;

/** The ends of the spans. Unlike an element, a span may be as short as the narrowest band, or piece of a formula. */
export function spanEnds(shell: Shell, { loads }: LoadCase, demand: MeshDemand): Mesh {
  const mesh = new Map(meshOf(shell, { ...demand, isGraded: true }));
  for (const load of loads) {
    if (load.kind !== 'pressure' && load.kind !== 'traction' && load.kind !== 'temperature') continue;
    const band = load.kind === 'pressure' ? [load.from, load.to] : [];
    const pieces = load.profile?.pieces.flatMap(({ from, to }) => [from, to]) ?? [];
    const ends = [...(mesh.get(load.segment) ?? [])];
    const isNew = (s: number): boolean =>
      ends.every((end) => Math.abs(end - s) > SAME_PLACE * load.segment.curve.length);
    for (const s of [...band, ...pieces]) if (isNew(s)) ends.push(s);
    mesh.set(
      load.segment,
      ends.sort((a, b) => a - b),
    );
  }
  return mesh;
}

export function courseOf({ shell, elements, degree }: Grid): Span[] {
  let reached = 0;
  return chainOf(shell).flatMap(({ segment, sense }) => {
    const inOrder = <Item>(items: Item[]): Item[] => (sense > 0 ? items : items.toReversed());
    const [first, last] = inOrder([segment.from, segment.to]);
    return inOrder(elements.filter((cell) => cell.segment === segment)).map((cell, i, { length: count }): Span => {
      const [from, to] = [reached, reached + cell.length];
      reached = to;
      const ends = [i === 0 ? first : undefined, i === count - 1 ? last : undefined];
      const rule = ends.some((end) => end?.r === 0) ? gaussLegendre(degree) : gaussLobatto(degree);
      const nodes = Array.from(rule.points, (xi) => {
        const along = (1 + sense * xi) / 2;
        return { s: cell.start + (cell.length * (1 + xi)) / 2, x: along === 1 ? to : from + along * cell.length };
      });
      return { segment, sense, cell, from, to, ends, rule, nodes };
    });
  });
}

export function arcLengthAt({ cell, sense, from, to }: Span, x: number): number {
  return cell.start + (sense > 0 ? x - from : to - x);
}

/** Round-off must not carry a place across the edge of a band, or a jump in a formula. */
export function withinSpan({ cell, segment }: Span, s: number): number {
  const inset = 1e-13 * segment.curve.length;
  return Math.min(Math.max(s, cell.start + inset), cell.start + cell.length - inset);
}

/**
 * How far short of a pole the line stops. The plug's effect falls as the square of its size, and faster in high
 * harmonics. It shrinks as the degree rises, so the difference between two degrees takes it in.
 */
export function plugSize({ cell, rule, segment }: Span, pole: Point, n: number, lineLength: number): number {
  const degree = rule.points.length;
  const firstNode = (cell.length * (1 + rule.points[0])) / 2;
  const fraction = Number(pole === segment.to);
  const { thickness } = wallAt(segment.section, fraction, cell.length);
  // Within a thickness of a cone's tip, the steps shrink as r².
  const atTip = thickness * Math.abs(segment.curve.at(fraction * segment.curve.length).tz) * 10 ** (-degree / 4);
  const wanted = firstNode * 10 ** (-(2 + degree / 2) / Math.max(2, n - 1));
  // Any nearer, and a place on the line would leave r too few digits.
  const nearest = 1e-8 * lineLength * 2 ** (8 - degree / 2);
  return Math.max(wanted, Math.min(firstNode / 4, Math.max(atTip, nearest)));
}
