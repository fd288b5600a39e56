/** One harmonic of the shell as a problem for the line solver, with a load case for each of its families. */

import { remembered } from '../../../collections/collections.js';
import type { Family } from '../../../fem/fourier/family.js';
import { membraneStiffness } from '../../../materials/wall.js';
import { at, type LineProblem, type Segment } from '../../../numerics/bvp/index.js';
import type { Grid } from '../assembly/grid.js';
import { freeMotions, type Motion } from '../assembly/rigid-motions.js';
import type { LoadCase } from '../model/load-case.js';
import { type Point, placeOf, type Segment as ShellSegment } from '../model/structure.js';
import {
  type Constraint,
  plugConstraints,
  pointForces,
  ringResistance,
  ringRise,
  ringStiffness,
  springStiffness,
  supportConstraints,
} from './attachments.js';
import { arcLengthAt, courseOf, plugSize, type Span, withinSpan } from './course.js';
import { endConditions, type Junction, jointOf, type Side } from './junction.js';
import { Loading } from './loading.js';
import { type Applied, appliedForces, rigidPart, wallForces } from './spread-load.js';
import { freedomCount, WallEquations } from './wall-equations.js';

/** Walls that meet at more than 10° hold each other's shear strain γθ at zero. */
const STRAIGHT = Math.cos(Math.PI / 18);
const NOTHING = [0, 0, 0, 0];

export class Harmonic {
  readonly n: number;
  readonly m: number;
  readonly spans: readonly Span[];
  readonly loadings: readonly Loading[];
  /** The rigid motions that nothing stops. */
  readonly motions: readonly Motion[];
  /** By family. Those of harmonics above 1 have no resultant, and are left out. */
  readonly applied: readonly (readonly Applied[])[];
  /** Where each span begins on the line, and where the last one ends. */
  private readonly bounds: number[];
  private readonly inertia: readonly Motion[];
  readonly equationsOf = remembered((segment: ShellSegment) => new WallEquations(this.grid.shell, segment, this.n));

  constructor(
    readonly grid: Grid,
    families: readonly Family[],
    loadCase: LoadCase,
  ) {
    const [{ shell }, [{ n }], spans] = [grid, families, courseOf(grid)];
    [this.n, this.m, this.spans] = [n, freedomCount(shell), spans];
    this.loadings = families.map((family) => new Loading(loadCase, family));
    this.motions = freeMotions(grid, n).map(({ motion }) => motion);
    this.applied = this.loadings.map((loading) => (n > 1 ? [] : appliedForces(grid, loading)));
    this.inertia = this.motions.length > 0 ? this.applied.map((forces) => rigidPart(grid, this.motions, forces)) : [];
    const [first, last] = [spans[0], spans[spans.length - 1]];
    const gap = (span: Span, end?: Point): number => (end?.r === 0 ? plugSize(span, end, n, last.to) : 0);
    const inner = spans.slice(1).map(({ from }) => from);
    this.bounds = [gap(first, first.ends[0]), ...inner, last.to - gap(last, last.ends[1])];
  }

  /** The point at the start of a span, or at the end of the line, and the walls on either side. */
  meetingAt(index: number): { point?: Point; before?: Side; after?: Side } {
    const [behind, ahead]: (Span | undefined)[] = [this.spans[index - 1], this.spans[index]];
    const [before, after] = [behind, ahead].map(
      (span) => span && { ...span.segment.curve.at(arcLengthAt(span, this.bounds[index])), sense: span.sense },
    );
    return { point: ahead ? ahead.ends[0] : behind?.ends[1], before, after };
  }

  /** Each segment's stations are its start, its span's nodes and its end. */
  problem(): LineProblem {
    const { n, m, spans } = this;
    const meetings = this.bounds.map((_, index) => this.meetingAt(index));
    // A free body is pinned where it is widest. The pin carries nothing, since inertia balances the loads.
    const widths = meetings.map(({ point, after }) => (point || !after ? 0 : after.r));
    const pinned = this.motions.length > 0 ? widths.indexOf(Math.max(...widths)) : -1;
    const junctions = meetings.map(({ point, before, after }, index): Junction => {
      const constraints = index === pinned && after ? this.pinsAt(after) : [];
      const bare = { before, after, constraints, rings: [], springs: [], forces: this.loadings.map(() => NOTHING) };
      return point ? this.junctionAt(point, index, bare) : bare;
    });
    const segments = spans.map((_, index): Segment => {
      const { point, before, after } = meetings[index];
      const isJoint = before && after && (point || index === pinned);
      return { ...this.segmentOf(index), joint: isJoint ? jointOf(junctions[index], before, after, n, m) : undefined };
    });
    const [start, end] = [junctions[0], junctions[spans.length]].flatMap((junction) => {
      const side = junction.before ?? junction.after;
      return side ? [endConditions(junction, side, n, m)] : [];
    });
    return { size: 2 * m, cases: this.loadings.length, segments, start, end };
  }

  private pinsAt(side: Side): Constraint[] {
    return this.motions.map((motion) => ({ row: motion(side).slice(0, 3) }));
  }

  private junctionAt(point: Point, index: number, { before, after, constraints }: Junction): Junction {
    const { n, m, loadings } = this;
    const { shell } = this.grid;
    const isKink =
      before && after && before.sense * after.sense * (before.tr * after.tr + before.tz * after.tz) <= STRAIGHT;
    const { segment } = placeOf(shell.segments, point);
    const { sense } = this.spans[this.spans[index]?.segment === segment ? index : index - 1];
    const supports = supportConstraints(shell, point, loadings, m === 5 && !isKink && point.r > 0 ? sense : 0);
    const own = point.r > 0 ? supports : plugConstraints(n, (before ?? after)?.r ?? 0, supports);
    return {
      before,
      after,
      constraints: [...own, ...constraints, ...(isKink ? [{ row: [0, 0, 0, 0, 1] }] : [])],
      rings: ringStiffness(shell, point, n),
      springs: springStiffness(shell, point),
      forces: loadings.map((loading) => {
        const thermal = ringResistance(shell, point, n, NOTHING, ringRise(shell, point, loading));
        return pointForces(shell, point, loading).map((force, i) => force - thermal[i]);
      }),
    };
  }

  private segmentOf(index: number): Segment {
    const { m, loadings, inertia, grid } = this;
    const span = this.spans[index];
    const { segment, sense } = span;
    const [from, to] = [this.bounds[index], this.bounds[index + 1]];
    const equations = this.equationsOf(segment);
    const inside = (x: number): number => withinSpan(span, arcLengthAt(span, x));

    const matrix = (x: number, A: Float64Array): void => {
      const { slopes } = equations.moveTo(inside(x));
      for (let i = 0; i < 2 * m; i++) for (let j = 0; j < 2 * m; j++) A[2 * m * i + j] = sense * at(slopes, i, j);
    };
    const load = (x: number, F: Float64Array): void => {
      const s = inside(x);
      const { slopes, point, wall } = equations.moveTo(s);
      for (const [j, loading] of loadings.entries()) {
        const [fr, fz, ft, moment, twist] = wallForces(grid, loading, { segment, s }, point, wall);
        const [rise, difference] = loading.temperatures({ segment, s });
        const relief = inertia[j]?.(point) ?? NOTHING;
        const [r, z] = [fr - relief[0], fz - relief[1]];
        const forces = [point.tr * r + point.tz * z, point.tz * r - point.tr * z, ft - relief[2], moment, twist];
        for (let i = 0; i < 2 * m; i++) {
          const thermal = at(slopes, i, 2 * m) * rise + at(slopes, i, 2 * m + 1) * difference;
          F[i * loadings.length + j] = sense * (thermal - (i < m ? 0 : point.r * forces[i - m]));
        }
      }
    };
    const isLoaded = inertia.length > 0 || loadings.some((loading) => loading.reaches(segment));
    const stations = [from, ...span.nodes.map(({ x }) => x), to];
    const scale = sizesAt(equations.moveTo(inside((from + to) / 2)), m);
    return { from, to, matrix, load: isLoaded ? load : undefined, constant: equations.isConstant, scale, stations };
  }
}

/** The proportions of an edge zone, in which each displacement and its force do like work. */
function sizesAt({ point: { r }, wall }: WallEquations, m: number): number[] {
  const width = Math.min(r, Math.sqrt(r * wall.thickness));
  const displacements = [width / r, 1, width / r, 1 / width, 1 / width].slice(0, m);
  return [...displacements, ...displacements.map((size) => (membraneStiffness(wall, 0) * width) / r / size)];
}
