import { inBrief } from '../../../diagnostics/numbers.js';
import { type Curve, distance, FIT_TOLERANCE, type Misfit, onlyPossibleHalf, type Position } from './curve.js';

/** The shorter arc between two points. The centre is moved by the little that puts both exactly on the circle. */
export function arc(from: Position, to: Position, given: Position): Curve | Misfit {
  const [first, second, chord] = [distance(given, from), distance(given, to), distance(from, to)];
  if (Math.abs(first - second) > FIT_TOLERANCE * Math.min(first, chord)) {
    return {
      cause: `the ends are not on one circle: they are ${inBrief(first)} and ${inBrief(second)} from the centre`,
      hint: 'check the centre, and give the points to five digits or more',
    };
  }
  const centre = equidistant(from, to, given);
  const start = Math.atan2(from.z - centre.z, from.r - centre.r);
  const turn = Math.atan2(to.z - centre.z, to.r - centre.r) - start;
  const sweep = turn - 2 * Math.PI * Math.round(turn / (2 * Math.PI));
  const around = (angle: number): Curve => circular(centre, distance(centre, from), start, angle);
  if (Math.PI - Math.abs(sweep) > FIT_TOLERANCE) return around(sweep);
  return onlyPossibleHalf([around(sweep), around(sweep - 2 * Math.PI * Math.sign(sweep))]);
}

/** A centre on the axis stays there if it can, so that a sphere remains a sphere. */
function equidistant(from: Position, to: Position, centre: Position): Position {
  const [dr, dz] = [to.r - from.r, to.z - from.z];
  const excess = ((from.r + to.r) / 2 - centre.r) * dr + ((from.z + to.z) / 2 - centre.z) * dz;
  if (centre.r === 0 && Math.abs(excess) < FIT_TOLERANCE * distance(centre, from) * Math.abs(dz)) {
    return { r: 0, z: centre.z + excess / dz };
  }
  const share = excess / (dr * dr + dz * dz);
  return { r: centre.r + share * dr, z: centre.z + share * dz };
}

function circular(centre: Position, radius: number, start: number, sweep: number): Curve {
  const sense = Math.sign(sweep);
  return {
    length: radius * Math.abs(sweep),
    knots: [],
    at(s) {
      const [cos, sin] = [Math.cos(start + (sense * s) / radius), Math.sin(start + (sense * s) / radius)];
      const [r, z] = [centre.r + radius * cos, centre.z + radius * sin];
      return { r, z, tr: -sense * sin, tz: sense * cos, k: sense / radius };
    },
  };
}
