import { shapeTables } from '../../../fem/fourier/circle.js';
import { addMultiple } from '../../../numerics/vectors.js';
import type { Piece } from '../assembly/grid.js';
import type { Space } from '../assembly/space.js';
import { coefficientOf, OWN_FREEDOM } from '../attachments/attachment.js';
import { type ColumnMode, EVEN_ROWS, isColumnMode, ODD_PART_ROWS } from '../attachments/columns.js';
import { DEFORMATIONS, Member } from '../attachments/member.js';
import { IS_MIRRORED, isMoment, SECTION_FORCES, sectionForces } from '../attachments/section-forces.js';
import type { LoadCase } from '../model/load-case.js';
import type { Columns, Shell } from '../model/structure.js';
import { Recovery, type State } from './recovery.js';

/** The angle of each member's middle. The first one starts at θ = 0; in a crossing pair, the second leans back. */
export function memberAngles({ count, skew }: Columns): number[] {
  return Array.from({ length: count }, (_, j) =>
    skew === 0 ? (2 * Math.PI * j) / count : (2 * Math.PI * (j - (j % 2))) / count + (0.5 - (j % 2)) * skew,
  );
}

interface Ring {
  readonly columns: Columns;
  readonly piece: Piece;
  readonly modes: readonly (ColumnMode & Piece)[];
  readonly length: number;
  readonly shapes: readonly Float64Array[];
}

const COUNT = SECTION_FORCES.length;
const ARE_MOMENTS = SECTION_FORCES.map(isMoment);

/** Reads the section forces in every member of every ring of columns. */
export class MemberGauge {
  readonly size: number;
  private readonly recovery: Recovery;
  private readonly rings: Ring[];
  private readonly stresses = new Float64Array(DEFORMATIONS);
  /** By family: the amplitudes of the forces that go as its even shape, and as its odd one. */
  private readonly even: Float64Array[];
  private readonly odd: Float64Array[];

  /** @param withOwnLoad false for only the forces that the motion of the members' ends causes */
  constructor(
    private readonly space: Space,
    loadCase: LoadCase,
    withOwnLoad = true,
  ) {
    const { shell } = space.grid;
    this.recovery = new Recovery(space, loadCase);
    this.size = COUNT * shell.columns.reduce((sum, { count }) => sum + count, 0);
    this.rings = shell.columns.map((columns) => {
      const shapes = shapeTables(space.families, memberAngles(columns));
      const pieces = space.grid.attachedFor(columns);
      const modes = withOwnLoad ? pieces.filter(isColumnMode) : [];
      return { columns, piece: pieces[0], modes, length: new Member(columns).length, shapes };
    });
    this.even = space.families.map(() => new Float64Array(COUNT));
    this.odd = space.families.map(() => new Float64Array(COUNT));
  }

  add(u: Float64Array, factors: Float64Array, forces: Float64Array): void {
    for (let i = 0, at = 0; i < this.rings.length; i++) {
      const { columns, shapes } = this.rings[i];
      this.readEnds(this.rings[i], u, factors);
      this.addModes(this.rings[i], u);
      for (let j = 0; j < columns.count; j++, at += COUNT) {
        const mirror = columns.skew !== 0 && j % 2 === 1 ? -1 : 1;
        for (let f = 0; f < this.even.length; f++) {
          const even = shapes[0][f * columns.count + j];
          const odd = mirror * shapes[1][f * columns.count + j];
          for (let k = 0; k < COUNT; k++) {
            forces[at + k] += (IS_MIRRORED[k] ? mirror : 1) * (even * this.even[f][k] + odd * this.odd[f][k]);
          }
        }
      }
    }
  }

  private readEnds({ piece, length }: Ring, u: Float64Array, factors: Float64Array): void {
    const { space, recovery, stresses } = this;
    space.gather(piece, u);
    recovery.visit(piece.ips[0], factors);
    for (let f = 0; f < this.even.length; f++) {
      for (let k = 0; k < DEFORMATIONS; k++) stresses[k] = recovery.stresses[f][EVEN_ROWS[k]];
      sectionForces(stresses, length, this.even[f]);
      for (let k = 0; k < DEFORMATIONS; k++) stresses[k] = recovery.stresses[f][ODD_PART_ROWS[k]];
      sectionForces(stresses, length, this.odd[f]);
    }
  }

  private addModes({ modes }: Ring, u: Float64Array): void {
    const { space } = this;
    const own = coefficientOf(OWN_FREEDOM, space.grid.degree);
    for (const piece of modes) {
      space.gather(piece, u);
      for (let f = 0; f < this.even.length; f++) {
        const { forces } = piece.mode(space.families[f].n);
        for (let k = 0; k < COUNT; k++) {
          this.even[f][k] += space.fields[f][own] * forces[k];
          this.odd[f][k] -= space.fields[f][own] * forces[COUNT + k];
        }
      }
    }
  }
}

export function memberForcesOf(parts: readonly State[], withOwnLoad = true): Float64Array {
  const gauges = parts.map(({ space, loadCase }) => new MemberGauge(space, loadCase, withOwnLoad));
  const forces = new Float64Array(gauges[0].size);
  for (const [i, { u, factors }] of parts.entries()) gauges[i].add(u, factors, forces);
  for (const { wideMembers } of parts) if (wideMembers) addMultiple(forces, 1, wideMembers);
  return forces;
}

/** The largest of some members' forces, where a moment counts as a force on a lever as long as the longest member. */
export function largestForce({ columns }: Shell, forces: Float64Array): number {
  const length = Math.max(...columns.map(({ segment }) => segment.curve.length));
  const levers = SECTION_FORCES.map((name) => (isMoment(name) ? length : 1));
  return forces.reduce((most, force, i) => Math.max(most, Math.abs(force) / levers[i % COUNT]), 0);
}

/** The largest change of a force or a moment, as a share of the peak of its kind, or of 1% of the other kind's. */
export function memberForceChange(shell: Shell, rough: Float64Array, better: Float64Array): number {
  const least = 0.01 * largestForce(shell, better);
  const changes = [false, true].map((kind) => {
    const ofKind = (forces: Float64Array): Float64Array =>
      forces.map((force, i) => (ARE_MOMENTS[i % COUNT] === kind ? force : 0));
    const change = largestForce(shell, ofKind(better.map((force, i) => force - rough[i])));
    return change && change / Math.max(least, largestForce(shell, ofKind(better)));
  });
  return Math.max(...changes);
}
