/**
 * A structure that repeats g times couples harmonic c only with the harmonics kg ± c, and its symmetry about θ = 0
 * keeps the cosines from the sines. Class 0 holds both, since the family of harmonic 0 has the torsion too.
 */

import { type Family, familiesOf } from '../../../fem/fourier/family.js';
import { type Matrix, product, zeros } from '../../../numerics/dense/matrix.js';
import { BT, UT } from '../element/rows.js';
import { type Arcs, headCount, headsOf, wideColumns } from '../model/discrete-supports.js';
import type { ArcSupports } from '../model/structure.js';
import { type ArcCondition, ArcCoupling, type Coupling } from './arc-coupling.js';
import { ColumnCoupling } from './column-coupling.js';
import type { Contacts } from './contacts.js';
import { HeadCoupling, rigidHead } from './head-coupling.js';

/** The lowest family of the class to which a family belongs. */
export function classOf(period: number, { n, sine }: Family): Family {
  const lowest = Math.min(n % period, period - (n % period));
  return { n: lowest, sine: sine && lowest > 0 };
}

/** The families of a class between two harmonics, both included. */
export function familiesIn(period: number, wave: Family, first: number, last: number): Family[] {
  const families: Family[] = [];
  for (let n = first; n <= last; n++) {
    if (n % period !== wave.n && (n + wave.n) % period !== 0) continue;
    families.push(...(wave.n === 0 ? familiesOf(n) : [{ n, sine: wave.sine }]));
  }
  return families;
}

/** All the conditions that supports and columns put on one class. */
export class WaveClass {
  readonly size: number;
  /** Each with the index of its first condition. */
  readonly couplings: { readonly coupling: Coupling; readonly first: number; readonly supports?: ArcSupports }[] = [];

  /** @param degrees the number of polynomials on an arc */
  constructor(
    readonly contacts: Contacts,
    readonly wave: Family,
    readonly degrees: number,
  ) {
    const { shell } = contacts;
    const hasRing = ({ point }: Arcs): boolean => shell.rings.some((ring) => ring.point === point);
    let size = 0;
    const add = (coupling: Coupling, supports?: ArcSupports): void => {
      this.couplings.push({ coupling, first: size, supports });
      size += coupling.size;
    };
    for (const supports of shell.arcSupports) {
      const conditions = this.conditionsOf(supports);
      for (const own of this.wavesOn(supports.count))
        add(new ArcCoupling(supports, own, conditions, degrees, hasRing(supports)), supports);
    }
    for (const columns of wideColumns(shell)) {
      for (const own of this.wavesOn(headCount(columns))) {
        add(new ColumnCoupling(contacts, columns, own));
        for (const heads of headsOf(shell, columns)) {
          add(new HeadCoupling(contacts, columns, heads, own));
          add(new ArcCoupling(heads, own, rigidHead(contacts, heads), degrees, hasRing(heads)));
        }
      }
    }
    this.size = size;
  }

  families(first: number, last: number): Family[] {
    return familiesIn(this.contacts.period, this.wave, first, last);
  }

  /** By freedom and then by condition. */
  factors(family: Family): Matrix {
    const factors = zeros(this.contacts.freedoms.length, this.size);
    for (const { coupling, first } of this.couplings) coupling.addFactors(family, factors, first);
    return factors;
  }

  /** That of the columns. */
  compliance(): Matrix {
    const { size } = this;
    const matrix = zeros(size, size);
    for (const { coupling, first } of this.couplings) {
      for (let i = 0; coupling.compliance && i < coupling.size; i++) {
        for (let j = 0; j <= i; j++) matrix.data[(first + i) * size + first + j] = coupling.compliance(i, j);
      }
    }
    return matrix;
  }

  /** Adds to a lower triangle how far a family gives under the multipliers, from its flexibility on the freedoms. */
  addCompliance({ data }: Matrix, factors: Matrix, flexibility: Matrix, share: number): void {
    const { size } = this;
    const moved = product(flexibility, factors).data;
    for (let at = 0; at < moved.length; at += size) {
      for (let i = 0; i < size; i++) {
        const factor = share * factors.data[at + i];
        if (factor === 0) continue;
        for (let j = 0, row = i * size; j <= i; j++) data[row + j] += factor * moved[at + j];
      }
    }
  }

  /** Supports that are more than the period tell apart several waves of the class. */
  private wavesOn(count: number): Family[] {
    const waves = this.families(0, count / 2);
    return this.wave.n === 0 ? [...waves, { n: 0, sine: true }] : waves;
  }

  private conditionsOf(supports: ArcSupports): ArcCondition[] {
    return (this.contacts.held.get(supports) ?? []).map(({ along }) => {
      const factors = along.map(([row, factor]) => [this.contacts.indexOf(supports.point, row), factor] as const);
      return { isOdd: along[0][0] === UT || along[0][0] === BT, order: 0, factors: () => factors };
    });
  }
}
