/**
 * Columns that have a width, one by one. A member's six deformations are conditions that give as the member does.
 * An end on the wall stands on its head, and one that is off the wall stays on its smooth ring.
 */

import { inverse } from 'ml-matrix';
import type { Family } from '../../../fem/fourier/family.js';
import { type Matrix, zeros } from '../../../numerics/dense/matrix.js';
import { DEFORMATIONS, Member } from '../attachments/member.js';
import { IS_MIRRORED, SECTION_FORCES, sectionForces } from '../attachments/section-forces.js';
import { POINT_ROWS } from '../element/rows.js';
import { headCount } from '../model/discrete-supports.js';
import { type Columns, isOnWall } from '../model/structure.js';
import { aliases, type Coupling } from './arc-coupling.js';
import type { Contacts } from './contacts.js';

export class ColumnCoupling implements Coupling {
  readonly size: number;
  private readonly member: Member;
  private readonly heads: number;
  /** Those that have stiffness. Each is a condition for the cosine from member to member, and one for the sine. */
  private readonly deformations: number[];
  private readonly parts: 1 | 2;
  private readonly flexibility: number[][];
  /** The freedoms of both ends, and the deformations that each causes. */
  private readonly ends: { readonly freedom: number; readonly complex: number[] }[];
  /** Freedoms of a bare foot that no member reads in this wave, as happens in harmonic N/2. Springs hold them. */
  private idle: number[] = [];

  constructor(
    contacts: Contacts,
    readonly columns: Columns,
    readonly wave: Family,
  ) {
    const { shell } = contacts;
    this.member = new Member(columns);
    this.heads = headCount(columns);
    this.parts = (2 * wave.n) % this.heads === 0 ? 1 : 2;
    const { stiffness } = this.member;
    this.deformations = [...Array(DEFORMATIONS).keys()].filter((k) => stiffness.get(k, k) > 0);
    this.flexibility = inverse(stiffness.selection(this.deformations, this.deformations)).to2DArray();
    const points = [columns.segment.from, columns.segment.to];
    this.ends = points.flatMap((point, side) => {
      const [freedoms, motions] = isOnWall(shell, point)
        ? [contacts.headFreedoms(columns, point), this.member.headMotions(wave.n, side)]
        : [POINT_ROWS.map((row) => contacts.indexOf(point, row)), this.member.motions(wave.n).slice(4 * side)];
      return freedoms.map((freedom, i) => ({ freedom, complex: this.member.deformations(motions[i]) }));
    });
    const own = this.parts * this.deformations.length;
    if (2 * wave.n === this.heads) this.idle = this.idleFreedoms(contacts, own);
    this.size = own + this.idle.length;
  }

  compliance(i: number, j: number): number {
    const { length } = this.deformations;
    if (Math.max(i, j) >= this.parts * length) return i === j ? this.flexibility[0][0] : 0;
    if (Math.floor(i / length) !== Math.floor(j / length)) return 0;
    return this.flexibility[i % length][j % length] / (this.parts * this.perRadian);
  }

  addFactors(family: Family, { data, columns }: Matrix, first: number): void {
    if (family.n !== this.wave.n || aliases(this.heads, this.wave, family).length === 0) return;
    for (const { freedom, complex } of this.ends) {
      this.addDeformations(family, complex, data.subarray(freedom * columns + first));
    }
    for (const [i, freedom] of this.idle.entries()) data[freedom * columns + first + this.size - 1 - i] += 1;
  }

  /** Adds to the conditions' values what a free stretch of the members, with this amplitude in a family, takes up. */
  addStretch(family: Family, stretch: number, values: Float64Array): void {
    this.addDeformations(family, [stretch, ...Array(2 * DEFORMATIONS - 1).fill(0)], values);
  }

  /** Adds the section forces of every member in turn. */
  addMemberForces(multipliers: Float64Array, forces: Float64Array): void {
    const { deformations, wave, heads } = this;
    const stresses = new Float64Array(DEFORMATIONS);
    const section = new Float64Array(SECTION_FORCES.length);
    for (let j = 0; j < this.columns.count; j++) {
      const isMirror = this.member.isPaired && j % 2 === 1;
      const head = this.member.isPaired ? Math.floor(j / 2) : j;
      const phase = ((isMirror ? -1 : 1) * 2 * Math.PI * wave.n * head) / heads;
      const sign = isMirror && wave.sine ? 1 : -1;
      for (const [i, k] of deformations.entries()) {
        const bySine = this.parts === 2 ? multipliers[deformations.length + i] * Math.sin(phase) : 0;
        stresses[k] = (sign * (multipliers[i] * Math.cos(phase) + bySine)) / this.perRadian;
      }
      sectionForces(stresses, this.member.length, section);
      for (const [k, force] of section.entries()) {
        forces[j * section.length + k] += isMirror && IS_MIRRORED[k] ? -force : force;
      }
    }
  }

  private get perRadian(): number {
    return this.columns.count / (2 * Math.PI);
  }

  /** @param complex the real parts of the deformations, and then the imaginary ones, at the member's middle */
  private addDeformations(family: Family, complex: readonly number[], values: Float64Array): void {
    const signs = aliases(this.heads, this.wave, family);
    const cosineShare = signs.length / 2;
    const sineShare = signs.reduce((sum, sign) => sum + sign / 2, 0);
    const phase = (family.n * this.columns.skew) / 2;
    const [cos, sin] = [Math.cos(phase), Math.sin(phase)];
    for (const [i, k] of this.deformations.entries()) {
      const even = complex[k];
      const odd = -complex[DEFORMATIONS + k];
      const inPhase = even * cos + odd * sin;
      const behind = odd * cos - even * sin;
      const antisymmetric = family.n === 0 ? odd : -behind;
      values[i] += cosineShare * (this.wave.sine ? antisymmetric : inPhase);
      if (this.parts === 2) values[this.deformations.length + i] += sineShare * (this.wave.sine ? inPhase : behind);
    }
  }

  private idleFreedoms({ freedoms, shell }: Contacts, conditions: number): number[] {
    const factors = zeros(freedoms.length, conditions);
    this.addFactors(this.wave, factors, 0);
    const carriers = [...shell.rings, ...shell.springs, ...(shell.footing ? [shell.footing] : [])];
    return this.ends
      .map(({ freedom }) => freedom)
      .filter((freedom) => !freedoms[freedom].headOf)
      .filter((freedom) => carriers.every(({ point }) => point !== freedoms[freedom].point))
      .filter((freedom) => {
        const row = factors.data.subarray(freedom * conditions, (freedom + 1) * conditions);
        return row.every((factor) => Math.abs(factor) < 1e-12);
      });
  }
}
