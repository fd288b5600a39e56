import type { IntegrationPoint } from '../element/integration-point.js';
import { attachmentPoint, ringPoint } from '../element/make-points.js';
import { allSegments, type Point, placeOf, type Segment, type Shell } from '../model/structure.js';
import { frameSpot } from './attachment.js';
import { type ColumnPart, columnParts } from './columns.js';
import { footingPoint } from './footing.js';

export interface Frame extends ColumnPart {
  readonly segment: Segment;
  readonly points: readonly Point[];
  readonly dashpots?: IntegrationPoint[];
}

export function isOnWall({ segments }: Shell, point: Point): boolean {
  return segments.some(({ from, to }) => from === point || to === point);
}

/** The rings of columns in order, the footing, the points that only columns reach, and the columns' own modes. */
export function framesOf(shell: Shell, degree: number): Frame[] {
  const { columns, footing } = shell;
  const segmentAt = (point: Point): Segment => placeOf(allSegments(shell), point).segment;
  const byRing = columns.map((ring) => {
    const { segment } = ring;
    return columnParts(ring, degree).map((part): Frame => ({ ...part, segment, points: [segment.from, segment.to] }));
  });
  const frames = byRing.map(([first]) => first);
  if (footing) {
    const segment = segmentAt(footing.point);
    const [springs, dashpots] = (['springs', 'dashpots'] as const).map((kind) =>
      footingPoint(footing, kind, segment, degree),
    );
    frames.push({ segment, points: [footing.point], ips: [springs], dashpots: [dashpots] });
  }
  for (const point of columns.length > 0 ? shell.points.filter((point) => !isOnWall(shell, point)) : []) {
    const place = frameSpot(segmentAt(point), point, degree);
    const rings = shell.rings.filter((ring) => ring.point === point).map((ring) => ringPoint(shell, place, ring));
    frames.push({ segment: place.segment, points: [point], ips: [attachmentPoint(shell, place, point), ...rings] });
  }
  return [...frames, ...byRing.flatMap((parts) => parts.slice(1))];
}
