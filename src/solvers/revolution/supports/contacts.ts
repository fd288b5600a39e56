/** The freedoms of the rings that discrete supports and columns meet, and how the shell answers forces on them. */

import { memoised } from '../../../collections/collections.js';
import { greatestCommonDivisor } from '../../../fem/fourier/circle.js';
import { type Matrix, tabulate } from '../../../numerics/dense/matrix.js';
import { Ldlt } from '../../../numerics/sparse/index.js';
import { mechanismAt } from '../analyses/static-solver.js';
import { Grid, meshOf } from '../assembly/grid.js';
import { freedomsOf } from '../assembly/node-freedoms.js';
import { Space } from '../assembly/space.js';
import { stiffnessOf } from '../assembly/steady-matrix.js';
import { coefficientOf, OWN_FREEDOM } from '../attachments/attachment.js';
import { HEAD_FREEDOMS, isHeadFreedom } from '../attachments/heads.js';
import { addRowForces } from '../element/integration-point.js';
import { wallKinematics } from '../element/kinematics.js';
import { emptyPoint, fieldCount } from '../element/make-points.js';
import { BT, POINT_ROWS, ROWS } from '../element/rows.js';
import { alongOf, arcsOf, headsOf, wideColumns } from '../model/discrete-supports.js';
import {
  type ArcSupports,
  type Columns,
  type Direction,
  type Point,
  placeOf,
  type Ring,
  type Shell,
} from '../model/structure.js';
import { ringTerms } from '../results/reactions.js';
import { unloaded } from '../results/recovery.js';

/** One of ur, uz, ut, the rotation and the normal's tilt around the ring, at a point. */
export interface Freedom {
  readonly point: Point;
  readonly row: number;
  /** If given, it is not the ring's, and `row` counts the freedoms of these columns' heads there. */
  readonly headOf?: Columns;
}

/** A direction that supports hold, as factors on the rows of their point. */
export interface HeldDirection {
  readonly direction: Direction;
  readonly along: readonly (readonly [row: number, factor: number])[];
}

/** The few entries of a vector that are not zero. */
export interface SparseVector {
  readonly unknowns: readonly number[];
  readonly values: readonly number[];
}

/** The shell without its discrete supports, in one harmonic. Both families have these matrices. */
export interface HarmonicResponse {
  /** By freedom: the displacements under a unit force on it. */
  readonly displacements: readonly Float64Array[];
  readonly flexibility: Matrix;
}

/** A harmonic beyond the series. */
export interface FarHarmonic {
  readonly flexibility: Matrix;
  /** By ring and by freedom: the ring's forces under a unit force. */
  readonly ringForces: readonly (readonly (readonly number[])[])[];
}

/** The mesh for the far harmonics is graded for this one, or as far as round-off allows. */
const FINEST_HARMONIC = 20_000;

export class Contacts {
  readonly freedoms: Freedom[] = [];
  /** The structure repeats so many times around the ring. */
  readonly period: number;
  /** On it the flexibility of the harmonics beyond a series is found. */
  readonly fineGrid: Grid;
  readonly held = new Map<ArcSupports, HeldDirection[]>();
  /** The rings that lie on supports or columns. */
  readonly rings: readonly Ring[];
  private readonly farHarmonics = new Map<number, FarHarmonic>();

  constructor(readonly shell: Shell) {
    this.period = greatestCommonDivisor(arcsOf(shell).map(({ count }) => count));
    this.rings = shell.rings.filter((ring) => arcsOf(shell).some(({ point }) => point === ring.point));
    const mesh = meshOf(shell, { harmonic: 2 * this.period, atSupports: FINEST_HARMONIC, isGraded: true });
    this.fineGrid = new Grid(shell, mesh, { degree: 6, split: 1 });
    for (const supports of shell.arcSupports) {
      const held = this.heldBy(supports);
      this.held.set(supports, held);
      for (const [row] of held.flatMap(({ along }) => along)) this.add(supports.point, row);
    }
    for (const columns of wideColumns(shell)) {
      const { from, to } = columns.segment;
      for (const point of [from, to]) for (const row of POINT_ROWS) this.add(point, row);
      for (const { point } of headsOf(shell, columns)) {
        for (let row = 0; row < HEAD_FREEDOMS; row++) this.freedoms.push({ point, row, headOf: columns });
      }
    }
  }

  indexOf(point: Point, row: number, headOf?: Columns): number {
    return this.freedoms.findIndex((own) => own.point === point && own.row === row && own.headOf === headOf);
  }

  headFreedoms(columns: Columns, point: Point): number[] {
    return Array.from({ length: HEAD_FREEDOMS }, (_, row) => this.indexOf(point, row, columns));
  }

  /** For each freedom, the vector whose product with a motion of one family is that freedom's amplitude. */
  readings(space: Space): SparseVector[] {
    const vector = space.vector();
    return this.freedoms.map((freedom) => {
      this.addReading(space, freedom, vector);
      const unknowns: number[] = [];
      // Shape functions that vanish at the node leave round-off.
      for (let i = 0; i < vector.length; i++) if (Math.abs(vector[i]) > 1e-9) unknowns.push(i);
      const values = unknowns.map((i) => vector[i]);
      vector.fill(0);
      return { unknowns, values };
    });
  }

  /** Only for a harmonic in which the shell stands without its supports. */
  response(space: Space, readings = this.readings(space)): HarmonicResponse {
    const ldlt = new Ldlt(space.pattern);
    ldlt.factor(stiffnessOf(space));
    if (ldlt.freeUnknowns.length > 0) throw mechanismAt(space, ldlt.freeUnknowns[0]);
    const displacements = readings.map((reading) => {
      const u = space.vector();
      addSparse(u, 1, reading);
      ldlt.solve(u);
      return u.fill(0, space.size);
    });
    const flexibility = tabulate(readings.length, readings.length, (i, j) => read(readings[i], displacements[j]));
    return { displacements, flexibility };
  }

  far(n: number): FarHarmonic {
    const known = this.farHarmonics.get(n);
    if (known) return known;
    const space = new Space(this.fineGrid, [{ n, sine: false }]);
    const { flexibility, displacements } = this.response(space);
    const ringForces = this.rings.map((ring) =>
      displacements.map((u) => ringTerms([unloaded(space, u)], ring)[0].values),
    );
    this.farHarmonics.set(n, { flexibility, ringForces });
    return { flexibility, ringForces };
  }

  private addReading(space: Space, { point, row, headOf }: Freedom, vector: Float64Array): void {
    const { grid } = space;
    if (headOf) {
      for (const piece of grid.attachedFor(headOf).filter(isHeadFreedom)) {
        if (piece.component !== row || piece.points[piece.side] !== point) continue;
        space.forces[0][coefficientOf(OWN_FREEDOM, grid.degree)] = 1;
        space.scatter(piece, vector);
      }
      return;
    }
    for (const piece of grid.pieces) {
      const ip = piece.ips.find((candidate) => candidate.point === point);
      if (!ip) continue;
      const reader = row === BT ? emptyPoint(ip, 1, wallKinematics(ip, fieldCount(this.shell))) : ip;
      addRowForces(reader, space.families[0].n, new Float64Array(ROWS).fill(1, row, row + 1), space.forces[0]);
      space.scatter(piece, vector);
    }
  }

  private add(point: Point, row: number): void {
    if (this.indexOf(point, row) < 0) this.freedoms.push({ point, row });
  }

  /** Leaves out what a FIX holds already, what other directions imply, and a TWIST that FIX would not hold either. */
  private heldBy({ point, directions }: ArcSupports): HeldDirection[] {
    const { shell } = this;
    const { segment, s } = placeOf(shell.segments, point);
    const end = segment.curve.at(s);
    const node = this.fineGrid.nodes[shell.points.indexOf(point)];
    const hasTilt = freedomsOf(node, shell.shearFactor !== undefined).ends[0].gt.length > 0;
    const fixed = [...shell.supports, ...shell.loadDemand.settled].filter((support) => support.point === point);
    const taken = fixed.map(({ direction }) => direction);
    const isParallel = (a: number[], b: number[]): boolean => Math.abs(a[0] * b[1] - a[1] * b[0]) < 1e-6;
    const isInPlane = ([r, z]: number[]): boolean => r !== 0 || z !== 0;
    const held: HeldDirection[] = [];
    for (const direction of directions) {
      const axis = alongOf(direction, end);
      const planar = isInPlane(axis) ? taken.map((other) => alongOf(other, end)).filter(isInPlane) : [];
      const isImplied = planar.some((other) => isParallel(other, axis) || !isParallel(other, planar[0]));
      if (isImplied || taken.includes(direction) || (direction === 'TWIST' && !hasTilt)) continue;
      taken.push(direction);
      const along = POINT_ROWS.map((row, i) => [row, axis[i]] as const).filter(
        ([, factor]) => Math.abs(factor) > 1e-12,
      );
      held.push({ direction, along: direction === 'TWIST' ? [[BT, 1]] : along });
    }
    return held;
  }
}

export const contactsOf = memoised((shell: Shell) => new Contacts(shell));

export function read({ unknowns, values }: SparseVector, u: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < unknowns.length; k++) sum += values[k] * u[unknowns[k]];
  return sum;
}

export function addSparse(vector: Float64Array, factor: number, { unknowns, values }: SparseVector): void {
  for (let k = 0; k < unknowns.length; k++) vector[unknowns[k]] += factor * values[k];
}
