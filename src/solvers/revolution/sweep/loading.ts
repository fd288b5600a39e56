/** The amplitudes of a case's loads in one family. */

import { coefficient, type Family } from '../../../fem/fourier/family.js';
import type { CurvePoint, Position } from '../geometry/curve.js';
import { type Components, type Load, type LoadCase, profileIn } from '../model/load-case.js';
import type { Direction, Place, Point, Segment } from '../model/structure.js';

interface Term {
  readonly load: Load;
  readonly even: number;
  readonly odd: number;
}

/** Along r, z and θ. */
type Vector = [number, number, number];

export class Loading {
  private readonly terms: readonly Term[];

  constructor(
    { loads }: LoadCase,
    readonly family: Family,
  ) {
    this.terms = loads
      .map((load) => {
        const [even, odd] = [false, true].map((isOdd) => coefficient(load.pattern, family, isOdd));
        return { load, even, odd };
      })
      .filter(({ even, odd }) => even !== 0 || odd !== 0);
  }

  /** Whether anything is spread over the segment. */
  reaches(segment: Segment): boolean {
    return this.terms.some(({ load }) => !('point' in load) && isOn(load, segment));
  }

  /** Pressures and tractions, per unit area. */
  traction(segment: Segment, s: number, point: CurvePoint): Vector {
    const sum: Vector = [0, 0, 0];
    for (const term of this.terms) {
      const { load } = term;
      if (!isOn(load, segment)) continue;
      if (load.kind === 'traction') add(sum, load.force, termAt(term, s), point);
      if (load.kind === 'fluid') add(sum, { n: load.weight * Math.max(0, load.level - point.z) }, term, point);
      if (load.kind !== 'pressure' || s < load.from || s > load.to) continue;
      add(
        sum,
        { n: load.start + ((load.end - load.start) * (s - load.from)) / (load.to - load.from) },
        termAt(term, s),
        point,
      );
    }
    return sum;
  }

  /** The force on a unit of mass. */
  gravity(segment: Segment, { r }: Position): Vector {
    const sum: Vector = [0, 0, 0];
    for (const term of this.terms) {
      const { load } = term;
      if (load.kind === 'body' && isOn(load, segment)) add(sum, load.force, term);
      if (load.kind === 'spin') add(sum, { r: load.speed ** 2 * r }, term);
    }
    return sum;
  }

  /** The rise, and the difference between the faces. */
  temperatures({ segment, s }: Place): [number, number] {
    const sum: [number, number] = [0, 0];
    for (const term of this.terms) {
      const { load } = term;
      if (load.kind !== 'temperature' || load.segment !== segment) continue;
      const { even } = termAt(term, s);
      sum[0] += even * load.rise;
      sum[1] += even * load.difference;
    }
    return sum;
  }

  /** The forces and the moment on a point's circle, per radian. */
  onCircle(point: Point): number[] {
    const sum = [0, 0, 0, 0];
    for (const { load, even, odd } of this.terms) {
      if ((load.kind !== 'ring' && load.kind !== 'point') || load.point !== point) continue;
      const length = load.kind === 'ring' ? point.r : 1;
      add(sum, load.force, { even: length * even, odd: length * odd });
      sum[3] += length * even * load.moment;
    }
    return sum;
  }

  settlement(point: Point, direction: Direction): number {
    return this.terms.reduce((sum, { load, even, odd }) => {
      const isIts = load.kind === 'settlement' && load.point === point && load.direction === direction;
      return isIts ? sum + load.value * (direction === 'UT' ? odd : even) : sum;
    }, 0);
  }
}

/** With the load's profile taken in. */
function termAt(term: Term, s: number): Term {
  const value = profileIn(term.load)?.at(s);
  return value === undefined ? term : { load: term.load, even: value * term.even, odd: value * term.odd };
}

function isOn(load: Load, segment: Segment): boolean {
  return !('segment' in load && load.segment) || load.segment === segment;
}

function add(sum: number[], force: Components, { even, odd }: Omit<Term, 'load'>, { tr, tz } = { tr: 0, tz: 0 }): void {
  const { r = 0, z = 0, t = 0, s = 0, n = 0 } = force;
  sum[0] += even * (r + s * tr + n * tz);
  sum[1] += even * (z + s * tz - n * tr);
  sum[2] += odd * t;
}
