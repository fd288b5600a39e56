/** The first mesh of an outline. It has a vertex at each held point, and wherever a load's formula jumps, kinks or peaks. */

import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import { AnalysisFailure, failureDiagnostic, resultOrFailure } from '../../../diagnostics/failure.js';
import { NEARBY } from '../../../fem/regions/curved-mesh.js';
import { distanceFrom } from '../../../fem/regions/curves.js';
import { gap, type PlanePoint } from '../../../fem/regions/outline.js';
import { type Border, meshPartition } from '../../../fem/regions/partition.js';
import { FIX } from '../layouts.js';
import type { Drawing, Section } from './drawing.js';
import type { Formulas } from './formulas.js';
import { encloses, type OutlinedRegion, sizeOf } from './outline.js';

/** In thicknesses of a wall. */
const LONGEST_ALONG_WALL = 10;
/** In lengths over which bending dies away. */
const WAVE = 1.5;

export function meshOutline(
  deck: KeyedDeck,
  drawing: Drawing,
  regions: readonly OutlinedRegion[],
  formulas: Formulas,
): Section | undefined {
  const edges = drawing.curves.items.filter((edge) =>
    regions.some(({ stretches }) => stretches.some((own) => own.edge === edge)),
  );
  const reach = NEARBY * sizeOf(edges);
  const ends: PlanePoint[] = [...new Set(edges.flatMap(({ from, to }) => [from, to]))];
  const places = new Set(deck.sound(FIX).map(({ values }) => values.place));
  const held = drawing.points.items.filter(
    (point) => places.has(point.id) && ends.every((end) => gap(end, point) > reach),
  );
  const inner = held.filter(
    (point, k) =>
      held.slice(0, k).every((other) => gap(other, point) > reach) &&
      edges.every(({ curve }) => distanceFrom(curve, point) > reach) &&
      regions.some(({ stretches }) => encloses(stretches, point)),
  );
  const borders = edges.map((edge): Border => {
    const { curve } = edge;
    const [left, right] = [1, -1].map((sense) =>
      regions.findIndex(({ stretches }) => stretches.some((own) => own.edge === edge && own.sense === sense)),
    );
    const beside = [left, right].flatMap((region) => regions[region]?.id ?? []);
    const feet = held.filter((point) => distanceFrom(curve, point) <= reach).map(curve.footOf);
    const marks = [...feet, ...formulas.marksAlong(edge, beside)]
      .sort((a, b) => a - b)
      .filter((s, k, all) => Math.min(s - (all[k - 1] ?? 0), curve.length - s) > 1e-6 * curve.length);
    return {
      curve,
      marks,
      ends: [ends.indexOf(edge.from), ends.indexOf(edge.to)],
      left: left < 0 ? undefined : left,
      right: right < 0 ? undefined : right,
    };
  });
  // Bending dies away along a wall of revolution over the root of its radius times its thickness.
  const alongWall = ({ x }: PlanePoint, thickness: number): number =>
    Math.min(
      LONGEST_ALONG_WALL * thickness,
      drawing.isPlane ? Infinity : Math.max(2 * thickness, WAVE * Math.sqrt(Math.abs(x) * thickness) || 0),
    );
  const meshed = resultOrFailure(() =>
    meshPartition({ corners: [...ends, ...inner].map(({ x, y }) => ({ x, y })), borders, alongWall }),
  );
  if (meshed instanceof AnalysisFailure) {
    deck.report(failureDiagnostic(meshed, regions[0].at));
    return undefined;
  }
  return {
    mesh: meshed.mesh,
    regions,
    regionsByName: new Map(regions.map(({ id }, k) => [id, [k]])),
    edges: new Map(edges.map(({ id }, k) => [id, meshed.edges[k]])),
    groupPoints: new Map(),
  };
}
