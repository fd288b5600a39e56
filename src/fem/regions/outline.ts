/** A region of the plane, given by its sides. It lies to the left of each, so a hole's run clockwise. */

export interface PlanePoint {
  readonly x: number;
  readonly y: number;
}

export interface SidePoint extends PlanePoint {
  /** The unit tangent. */
  readonly tx: number;
  readonly ty: number;
}

export interface Side {
  /** The corner at which it starts, which its curve may miss by a trifle. */
  readonly start: PlanePoint;
  readonly length: number;
  /** By arc length. */
  at(s: number): SidePoint;
}

/** Each side ends where the next starts, and the last where the first does. */
export type Loop = readonly Side[];
export type Chord = readonly [PlanePoint, PlanePoint];

export function gap(a: PlanePoint, b: PlanePoint): number {
  return Math.hypot(b.x - a.x, b.y - a.y);
}

/** Positive if they run counter-clockwise. */
export function twiceArea(a: PlanePoint, b: PlanePoint, c: PlanePoint): number {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/** The angle from one tangent to another, to the left. */
export function turn(a: SidePoint, b: SidePoint): number {
  return Math.atan2(a.tx * b.ty - a.ty * b.tx, a.tx * b.tx + a.ty * b.ty);
}

/** A loop as a broken line, with so many chords for each side. */
export function chordsOf(loop: Loop, count: number): Chord[] {
  const points = loop.flatMap((side) =>
    Array.from({ length: count }, (_, i) => (i === 0 ? side.start : side.at((i * side.length) / count))),
  );
  return points.map((point, i) => [point, points[(i + 1) % points.length]]);
}

export function areaWithin(chords: readonly Chord[]): number {
  return chords.reduce((sum, [a, b]) => sum + twiceArea(chords[0][0], a, b), 0) / 2;
}

export function isWithin(chords: readonly Chord[], { x, y }: PlanePoint): boolean {
  let isInside = false;
  for (const [a, b] of chords) {
    if (a.y > y !== b.y > y && x < a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y)) isInside = !isInside;
  }
  return isInside;
}

export function distanceTo([a, b]: Chord, point: PlanePoint): number {
  const along = ((point.x - a.x) * (b.x - a.x) + (point.y - a.y) * (b.y - a.y)) / gap(a, b) ** 2;
  const share = Math.min(1, Math.max(0, along));
  return gap(point, { x: a.x + share * (b.x - a.x), y: a.y + share * (b.y - a.y) });
}

/** A place where two of the chords cross, or where one runs along another. */
export function crossingOf(chords: readonly Chord[]): PlanePoint | undefined {
  const straddles = ([a, b]: Chord, [c, d]: Chord): boolean =>
    twiceArea(a, b, c) * twiceArea(a, b, d) < -((1e-9 * gap(a, b) * gap(c, d)) ** 2);
  for (const [i, chord] of chords.entries()) {
    const [a, b] = chord;
    const middle = { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 };
    const meets = (other: Chord, j: number): boolean =>
      j !== i && ((straddles(chord, other) && straddles(other, chord)) || distanceTo(other, middle) < 1e-9 * gap(a, b));
    if (chords.some(meets)) return middle;
  }
  return undefined;
}
