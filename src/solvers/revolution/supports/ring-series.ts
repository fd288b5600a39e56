/**
 * The forces of a ring as one series. That of a ring on supports goes on far beyond the shell's: its further terms are
 * the supports' forces times the ring's response, which is smooth in n and is interpolated.
 */

import { memoised, remembered } from '../../../collections/collections.js';
import { greatestCommonDivisor } from '../../../fem/fourier/circle.js';
import type { Family } from '../../../fem/fourier/family.js';
import { lagrange } from '../../../numerics/lagrange.js';
import { dot } from '../../../numerics/vectors.js';
import type { Ring } from '../model/structure.js';
import { ringTerms } from '../results/reactions.js';
import { taper } from './class-statics.js';
import { type Contacts, contactsOf } from './contacts.js';
import type { SupportedState } from './state.js';
import { RATIO } from './tail.js';

/** The ring's series is so many times as long as the shell's, up to a limit. */
const LONGER = 32;
const LONGEST = 50_000;
/** The hoop force and the two moments are even, and the torque is odd. */
const FORCES = 4;
const TORQUE = 3;

class RingSeries {
  /** By harmonic and then by force. */
  private readonly cos: Float64Array;
  private readonly sin: Float64Array;
  private readonly known = new Map<number, number[]>();
  private period = 0;

  constructor(readonly last: number) {
    this.cos = new Float64Array(FORCES * (last + 1));
    this.sin = new Float64Array(FORCES * (last + 1));
  }

  add({ n, sine }: Family, values: ArrayLike<number>): void {
    if (this.period !== 1) this.period = greatestCommonDivisor([this.period, n]);
    for (let k = 0; k < FORCES; k++) {
      const isCosine = n === 0 || sine === (k === TORQUE);
      (isCosine ? this.cos : this.sin)[FORCES * n + k] += sine && k === TORQUE ? -values[k] : values[k];
    }
  }

  /** Angles that lie a period apart are summed once. */
  at(theta: number): number[] {
    const turns = (this.period * theta) / (2 * Math.PI);
    const key = Math.round((turns - Math.floor(turns)) * 1e12);
    return remembered(() => this.summed(theta), this.known)(key);
  }

  private summed(theta: number): number[] {
    const { cos: even, sin: odd, last } = this;
    const step = this.period || last + 1;
    const cosStep = Math.cos(step * theta);
    const sinStep = Math.sin(step * theta);
    let force = 0;
    let inPlane = 0;
    let outOfPlane = 0;
    let torque = 0;
    for (let at = 0, cos = 1, sin = 0; at <= FORCES * last; at += FORCES * step) {
      force += cos * even[at] + sin * odd[at];
      inPlane += cos * even[at + 1] + sin * odd[at + 1];
      outOfPlane += cos * even[at + 2] + sin * odd[at + 2];
      torque += cos * even[at + TORQUE] + sin * odd[at + TORQUE];
      const next = cos * cosStep - sin * sinStep;
      sin = sin * cosStep + cos * sinStep;
      cos = next;
    }
    return [force, inPlane, outOfPlane, torque];
  }
}

export const ringSeries = memoised(({ parts, classes, last }: SupportedState) =>
  remembered((ring: Ring) => {
    const contacts = contactsOf(parts[0].space.grid.shell);
    const index = contacts.rings.indexOf(ring);
    const series = new RingSeries(index < 0 ? last : Math.max(last, Math.min(LONGEST, LONGER * last)));
    for (const { family, values } of ringTerms(parts, ring)) series.add(family, values);
    if (index < 0) return series;
    for (const { waves, multipliers, hasSines } of classes) {
      for (const family of waves.families(2, series.last)) {
        const share = taper(family.n, series.last) - taper(family.n, last);
        if (share === 0 || (family.sine && !hasSines)) continue;
        const { data } = waves.factors(family);
        const forces = contacts.freedoms.map((_, i) => share * dot(multipliers, data.subarray(i * waves.size)));
        series.add(family, farRingForces(contacts, index, family.n, forces));
      }
    }
    return series;
  }),
);

/** By a cubic in log n through the nearest harmonics that were solved. */
function farRingForces(contacts: Contacts, ring: number, n: number, forces: readonly number[]): Float64Array {
  const step = Math.floor(Math.log(n) / Math.log(RATIO));
  const solved = [-1, 0, 1, 2].map((ahead) => Math.floor(RATIO ** (step + ahead)));
  const knots = solved.map(Math.log);
  const values = new Float64Array(FORCES);
  for (const [j, harmonic] of solved.entries()) {
    const weight = lagrange(knots, j, Math.log(n)).value;
    const byFreedom = contacts.far(harmonic).ringForces[ring];
    for (let i = 0; i < forces.length; i++) {
      for (let k = 0; k < FORCES; k++) values[k] += weight * forces[i] * byFreedom[i][k];
    }
  }
  return values;
}
