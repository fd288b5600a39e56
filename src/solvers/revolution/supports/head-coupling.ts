/**
 * Ties the heads of columns to the wall. Each of a head's six freedoms equals the wall's weighted mean over its arc, in
 * which the harmonics beyond the series take part. So the members' mass and axial force act on the true head.
 */

import type { Family } from '../../../fem/fourier/family.js';
import { besselJ } from '../../../numerics/bessel/first-kind.js';
import type { Matrix } from '../../../numerics/dense/matrix.js';
import { BS, UR, UT, UZ } from '../element/rows.js';
import type { Arcs } from '../model/discrete-supports.js';
import type { Columns } from '../model/structure.js';
import { type ArcCondition, aliases, aliasShare, type Coupling } from './arc-coupling.js';
import type { Contacts } from './contacts.js';

type Reading = Omit<ArcCondition, 'order'>;

function reading(
  contacts: Contacts,
  { point }: Arcs,
  rows: number[],
  of: (n: number) => number[],
  isOdd = false,
): Reading {
  const freedoms = rows.map((row) => contacts.indexOf(point, row));
  return { isOdd, factors: (n) => of(n).map((factor, i) => [freedoms[i], factor]) };
}

/** The stretch, the two changes of curvature and the twist of a ring through the heads. */
export function rigidHead(contacts: Contacts, heads: Arcs): ArcCondition[] {
  const { r } = heads.point;
  return [
    { order: 1, ...reading(contacts, heads, [UR, UT], (n) => [1, n]) },
    { order: 2, ...reading(contacts, heads, [UR, UT], (n) => [n * n, n]) },
    { order: 2, ...reading(contacts, heads, [UZ, BS], (n) => [n * n, -r]) },
    { order: 1, ...reading(contacts, heads, [UZ, BS], (n) => [n, -n * r], true) },
  ];
}

/** The transform of a weight on the arc that reads a rigid motion, which has harmonics 0 and 1, as at its centre. */
function headWeight(n: number, halfAngle: number): number {
  if (n <= 1) return 1;
  const [J, atOne] = [n * halfAngle, halfAngle].map((k) => besselJ(4, k).map((value) => value / k));
  return 2 * J[1] + ((1 - 2 * atOne[1]) / atOne[3]) * J[3];
}

export class HeadCoupling implements Coupling {
  readonly size: number;
  /** An idle freedom moves no head, as happens in harmonic N/2, and a spring holds it. */
  private readonly ties: readonly (Reading & { readonly freedom: number; readonly isIdle: boolean })[];
  private readonly give: number;

  constructor(
    contacts: Contacts,
    columns: Columns,
    private readonly heads: Arcs,
    private readonly wave: Family,
  ) {
    const { r } = heads.point;
    const readings = [
      ...[UR, UZ, UT, BS].map((row) => reading(contacts, heads, [row], () => [1], row === UT)),
      reading(contacts, heads, [UZ], (n) => [n / r], true),
      reading(contacts, heads, [UR, UT], (n) => [n / r, 1 / r], true),
    ];
    const freedoms = contacts.headFreedoms(columns, heads.point);
    const lowest = { n: wave.n, sine: wave.sine && wave.n > 0 };
    const ties = readings.map((own, k) => ({ ...own, freedom: freedoms[k], isIdle: this.share(own, lowest) === 0 }));
    // The two waves of harmonic 0 share one family.
    this.ties = ties.filter(({ isIdle }) => !isIdle || wave.n > 0);
    this.size = this.ties.length;
    this.give = columns.segment.curve.length / (columns.material.E1 * columns.area);
  }

  compliance(i: number, j: number): number {
    return i === j && this.ties[i].isIdle ? this.give : 0;
  }

  addFactors(family: Family, { data, columns }: Matrix, first: number): void {
    const { heads, wave } = this;
    if (aliases(heads.count, wave, family).length === 0) return;
    const weight = headWeight(family.n, heads.span / 2);
    for (const [i, tie] of this.ties.entries()) {
      const share = this.share(tie, family);
      for (const [freedom, factor] of tie.factors(family.n))
        data[freedom * columns + first + i] += share * weight * factor;
      if (family.n === wave.n) data[tie.freedom * columns + first + i] -= tie.isIdle ? 1 : share;
    }
  }

  private share({ isOdd }: Reading, family: Family): number {
    const { heads, wave } = this;
    const sign = isOdd && family.sine ? -1 : 1;
    return sign * aliasShare(heads, wave, isOdd !== wave.sine, family.n, aliases(heads.count, wave, family));
  }
}
