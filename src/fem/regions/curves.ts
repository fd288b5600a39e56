/** Straight lines and circular arcs, and where they meet. */

import { gap, type PlanePoint, type Side, twiceArea } from './outline.js';

export interface Curve extends Side {
  readonly end: PlanePoint;
  /** Of an arc. `sweep` is positive counter-clockwise. */
  readonly circle?: {
    readonly centre: PlanePoint;
    readonly radius: number;
    readonly from: number;
    readonly sweep: number;
  };
  /** The arc length of its nearest place to a point. */
  footOf(point: PlanePoint): number;
}

export function lineBetween(start: PlanePoint, end: PlanePoint): Curve {
  const length = gap(start, end);
  const tx = (end.x - start.x) / length;
  const ty = (end.y - start.y) / length;
  return {
    start,
    end,
    length,
    at: (s) => ({ x: start.x + s * tx, y: start.y + s * ty, tx, ty }),
    footOf: ({ x, y }) => Math.min(length, Math.max(0, (x - start.x) * tx + (y - start.y) * ty)),
  };
}

/** It passes through both ends: its centre is the nearest to `near` that allows this. */
export function arcBetween(start: PlanePoint, end: PlanePoint, near: PlanePoint, isClockwise: boolean): Curve {
  const chord = gap(start, end);
  const offset = twiceArea(start, end, near) / chord ** 2;
  const centre = {
    x: (start.x + end.x) / 2 - offset * (end.y - start.y),
    y: (start.y + end.y) / 2 + offset * (end.x - start.x),
  };
  const radius = gap(centre, start);
  const sense = isClockwise ? -1 : 1;
  const sweep = 2 * sense * Math.atan2(0.5, sense * offset);
  const from = Math.atan2(start.y - centre.y, start.x - centre.x);
  const length = radius * Math.abs(sweep);
  const at = (s: number) => {
    const cos = Math.cos(from + (sense * s) / radius);
    const sin = Math.sin(from + (sense * s) / radius);
    return { x: centre.x + radius * cos, y: centre.y + radius * sin, tx: -sense * sin, ty: sense * cos };
  };
  const footOf = ({ x, y }: PlanePoint): number => {
    const fromMiddle = wrapped(Math.atan2(y - centre.y, x - centre.x) - from - sweep / 2);
    return Math.min(length, Math.max(0, length / 2 + sense * radius * fromMiddle));
  };
  return { start, end, length, at, footOf, circle: { centre, radius, from, sweep } };
}

/** The same angle, between −π and π. */
export function wrapped(angle: number): number {
  return angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI));
}

export function distanceFrom(curve: Curve, point: PlanePoint): number {
  return gap(curve.at(curve.footOf(point)), point);
}

/** The arc lengths, rising and with both ends, between which x and y are monotonic. */
export function turningPlaces({ circle, length }: Curve): number[] {
  if (!circle) return [0, length];
  const { from, sweep, radius } = circle;
  const places = [0, 1, 2, 3].map(
    (k) => length / 2 + Math.sign(sweep) * radius * wrapped((k * Math.PI) / 2 - from - sweep / 2),
  );
  return [0, ...places.filter((s) => s > 1e-9 * length && s < (1 - 1e-9) * length).sort((a, b) => a - b), length];
}

/** The places that lie within `trifle` of both. Where they run together, their ends and middles stand for the rest. */
export function meetingsOf(first: Curve, second: Curve, trifle: number): PlanePoint[] {
  const landmarks = [first, second].flatMap((curve) => [curve.start, curve.at(curve.length / 2), curve.end]);
  const candidates = [...crossingsOf(first, second), ...landmarks];
  return candidates.filter((point) => distanceFrom(first, point) <= trifle && distanceFrom(second, point) <= trifle);
}

/** Of the whole lines and circles. For those that miss each other, a place where they come closest. */
function crossingsOf(first: Curve, second: Curve): PlanePoint[] {
  if (first.circle && second.circle) {
    const { centre, radius } = first.circle;
    const other = second.circle;
    const apart = gap(centre, other.centre);
    if (apart === 0) return [];
    const foot = lineBetween(centre, other.centre).at((apart ** 2 + radius ** 2 - other.radius ** 2) / (2 * apart));
    return onCircle(foot, -foot.ty, foot.tx, centre, radius);
  }
  const circle = first.circle ?? second.circle;
  const line = first.circle ? second : first;
  const { tx, ty } = line.at(0);
  if (circle) return onCircle(line.start, tx, ty, circle.centre, circle.radius);
  const atStart = twiceArea(second.start, second.end, first.start);
  const atEnd = twiceArea(second.start, second.end, first.end);
  return atStart === atEnd ? [] : [first.at((first.length * atStart) / (atStart - atEnd))];
}

function onCircle(through: PlanePoint, tx: number, ty: number, centre: PlanePoint, radius: number): PlanePoint[] {
  const along = (centre.x - through.x) * tx + (centre.y - through.y) * ty;
  const across = (centre.x - through.x) * ty - (centre.y - through.y) * tx;
  const half = Math.sqrt(Math.max(0, radius ** 2 - across ** 2));
  return [along - half, along + half].map((s) => ({ x: through.x + s * tx, y: through.y + s * ty }));
}

/** The angle that it subtends at a point off it, counter-clockwise. Around a loop these add up to 2π inside, and 0 outside. */
export function angleSeenFrom({ start, end, circle }: Curve, point: PlanePoint): number {
  const dot = (start.x - point.x) * (end.x - point.x) + (start.y - point.y) * (end.y - point.y);
  const angle = Math.atan2(twiceArea(point, start, end), dot);
  const isTurnedBack = circle && gap(circle.centre, point) < circle.radius && angle * circle.sweep < 0;
  return isTurnedBack ? angle + 2 * Math.PI * Math.sign(circle.sweep) : angle;
}

/** Between it and a point, counter-clockwise. Around a loop these add up to its area. */
export function areaSeenFrom({ start, end, circle }: Curve, point: PlanePoint): number {
  const segment = circle ? (circle.radius ** 2 * (circle.sweep - Math.sin(circle.sweep))) / 2 : 0;
  return twiceArea(point, start, end) / 2 + segment;
}
