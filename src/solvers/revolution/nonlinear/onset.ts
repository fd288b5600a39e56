import { type NonlinearSystem, type PathPoint, pointBetween } from '../../../numerics/path/index.js';

export interface Onset {
  readonly factor: number;
  readonly lastStable: PathPoint;
  readonly firstUnstable: PathPoint;
}

/** Bisects a stretch of path that is stable at its first point and unstable at its last, to a share of the factor. */
export function onsetAlong(
  system: NonlinearSystem,
  points: readonly PathPoint[],
  precision: number,
  isUnstable: (point: PathPoint) => boolean,
): Onset {
  // A place on the path is the index of a point plus a fraction of the way to the next.
  let stable = 0;
  let unstable = points.length - 1;
  let lastStable = points[stable];
  let above = points[unstable];
  for (
    let trial = 0;
    trial < 60 && Math.abs(above.factor - lastStable.factor) > precision * Math.abs(above.factor);
    trial++
  ) {
    const middle = unstable - stable > 1 ? Math.floor((stable + unstable) / 2) : (stable + unstable) / 2;
    const index = Math.floor(middle);
    const point =
      middle === index ? points[index] : pointBetween(system, points[index], points[index + 1], middle - index);
    if (!point) break;
    if (isUnstable(point)) {
      unstable = middle;
      above = point;
    } else {
      stable = middle;
      lastStable = point;
    }
  }
  return { factor: (lastStable.factor + above.factor) / 2, lastStable, firstUnstable: above };
}
