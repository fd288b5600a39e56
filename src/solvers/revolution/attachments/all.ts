import { pointsAt } from '../element/make-points.js';
import { headCount, wideColumns } from '../model/discrete-supports.js';
import {
  allSegments,
  type Footing,
  isOnWall,
  type Point,
  placeOf,
  type Segment,
  type Structure,
} from '../model/structure.js';
import { type Attachment, attachmentPlace } from './attachment.js';
import { columnAttachments } from './columns.js';
import { footingAttachment } from './footing.js';

/** The rings of columns, the footing, the points that only columns reach, and the columns' own modes. */
export function attachmentsOf(structure: Structure, degree: number): Attachment[] {
  const { columns, footing, points } = structure;
  const segmentAt = (point: Point): Segment => placeOf(allSegments(structure), point).segment;
  const offWall = (point: Point): Attachment => {
    const segment = segmentAt(point);
    const ips = pointsAt(structure, attachmentPlace(segment, point, degree), point);
    return { owner: point, segment, points: [point], ips };
  };
  const byRing = columns.map((ring) => columnAttachments(ring, degree, (point) => isOnWall(structure, point)));
  return [
    ...byRing.map(({ members }) => members),
    ...(footing ? [footingAttachment(underColumns(structure, footing), segmentAt(footing.point), degree)] : []),
    ...points.filter((point) => columns.length > 0 && !isOnWall(structure, point)).map(offWall),
    ...byRing.flatMap(({ modes }) => modes),
  ];
}

/** Columns that have a width move their footing only in the harmonics that they can tell apart, and soil is costly. */
function underColumns(structure: Structure, footing: Footing): Footing {
  const wide = wideColumns(structure);
  if (wide.length === 0) return footing;
  const last = Math.floor(Math.max(...wide.map(headCount)) / 2);
  return { point: footing.point, width: footing.width, soil: (n) => footing.soil(Math.min(n, last)) };
}
