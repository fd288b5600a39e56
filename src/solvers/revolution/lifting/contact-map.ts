/** Where a wall bears on its lifting beds, and where it has left them. */

import { shapeTables } from '../../../fem/fourier/circle.js';
import { spaced } from '../../../numerics/spacing.js';
import type { Bed, Place } from '../model/structure.js';
import { Probe } from '../results/probe.js';
import { Q } from '../results/quantities.js';
import type { ResultField } from '../results/recovery.js';

/** One circle of a bed. Angles are in radians. */
export interface ContactCircle extends Place {
  readonly bed: Bed;
  readonly r: number;
  /** The angle over which it bears. */
  readonly arc: number;
  readonly uplift: number;
  readonly upliftAngle: number;
  readonly pressure: number;
  readonly pressureAngle: number;
}

export interface ContactSummary {
  readonly highest: ContactCircle;
  readonly hardest: ContactCircle;
  /** The greatest indentation. */
  readonly deepest: number;
  /** The share of the beds' area that has lifted. */
  readonly liftedShare: number;
  /** The most that has lifted of one meridian, and its angle. */
  readonly liftedLength: number;
  readonly liftedAngle: number;
  /** Where the contact's edge crosses the meridians, to the nearest sample. */
  readonly edges: readonly Place[];
}

const AROUND = 720;
const IN_ELEMENT = 24;
/** A peak is sought this many times between the best sample's neighbours, in so many intervals. */
const CLIMB = { times: 4, intervals: 8 };

export class ContactMap {
  /** An axisymmetric state has one. */
  readonly angles: readonly number[];
  private readonly shapes: Float64Array;

  constructor(private readonly fields: readonly ResultField[]) {
    const isUniform = fields.every(({ family }) => family.n === 0);
    this.angles = isUniform ? [0] : spaced(0, 2 * Math.PI, AROUND).slice(0, -1);
    [this.shapes] = shapeTables(
      fields.map(({ family }) => family),
      this.angles,
    );
  }

  /** How far the wall has sunk into a bed, by angle. Uplift is negative. */
  depths({ segment, side }: Bed, s: number): Float64Array {
    const { fields, shapes } = this;
    const probe = new Probe(fields[0].grid, { segment, s });
    const depths = new Float64Array(this.angles.length);
    for (let f = 0, at = 0; f < fields.length; f++) {
      const amplitude = side * probe.read(fields[f], 0, Q.ns)[Q.un];
      for (let k = 0; k < depths.length; k++) depths[k] += amplitude * shapes[at++];
    }
    return depths;
  }

  circle(bed: Bed, s: number, depths = this.depths(bed, s)): ContactCircle {
    const [least, most] = [Math.min(...depths), Math.max(...depths)];
    const lifted = depths.reduce((sum, depth, k) => sum + shareBelowZero(depth, depths[(k + 1) % depths.length]), 0);
    const angleOf = (peak: number): number =>
      this.angles[depths.findIndex((depth) => Math.abs(depth - peak) <= 1e-9 * Math.abs(peak))];
    return {
      bed,
      segment: bed.segment,
      s,
      r: bed.segment.curve.at(s).r,
      arc: 2 * Math.PI * (1 - lifted / depths.length),
      uplift: Math.max(0, -least),
      upliftAngle: angleOf(least),
      pressure: bed.normal * Math.max(0, most),
      pressureAngle: angleOf(most),
    };
  }

  summary(beds: readonly Bed[]): ContactSummary {
    const { angles } = this;
    const circles: ContactCircle[] = [];
    const edges: Place[] = [];
    const lengths = new Float64Array(angles.length);
    let deepest = 0;
    let area = 0;
    let lifted = 0;
    for (const bed of beds) {
      const elements = this.fields[0].grid.elements.filter(({ segment }) => segment === bed.segment);
      const places = elements.flatMap(({ start, length }) => spaced(start, start + length, IN_ELEMENT).slice(1));
      let before = this.depths(bed, 0);
      circles.push(this.circle(bed, 0, before));
      for (const s of places) {
        const depths = this.depths(bed, s);
        const [last, next] = [circles[circles.length - 1], this.circle(bed, s, depths)];
        const strip = ((s - last.s) * (last.r + next.r)) / 2;
        let crossing: number | undefined;
        for (let k = 0; k < angles.length; k++) {
          const share = shareBelowZero(before[k], depths[k]);
          lengths[k] += share * (s - last.s);
          lifted += (share * strip) / angles.length;
          if (share > 0 && share < 1) crossing = before[k] / (before[k] - depths[k]);
        }
        if (crossing !== undefined) edges.push({ segment: bed.segment, s: last.s + crossing * (s - last.s) });
        deepest = Math.max(deepest, last.pressure / bed.normal, next.pressure / bed.normal);
        area += strip;
        circles.push(next);
        before = depths;
      }
    }
    const liftedLength = Math.max(...lengths);
    return {
      highest: this.peak(circles, ({ uplift }) => uplift),
      hardest: this.peak(circles, ({ pressure }) => pressure),
      deepest,
      liftedShare: lifted / area,
      liftedLength,
      liftedAngle: angles[lengths.findIndex((length) => length >= (1 - 1e-9) * liftedLength)],
      edges,
    };
  }

  private peak(
    circles: readonly ContactCircle[],
    size: (circle: ContactCircle) => number,
    times = CLIMB.times,
  ): ContactCircle {
    const best = circles.reduce((a, b) => (size(b) > size(a) ? b : a));
    if (times === 0) return best;
    const at = circles.indexOf(best);
    const [from, to] = [circles[at - 1], circles[at + 1]].map((next) => (next?.bed === best.bed ? next.s : best.s));
    return this.peak(
      spaced(from, to, CLIMB.intervals).map((s) => this.circle(best.bed, s)),
      size,
      times - 1,
    );
  }
}

/** Of a straight line between two values. */
function shareBelowZero(a: number, b: number): number {
  if (a < 0 === b < 0) return a < 0 ? 1 : 0;
  return -Math.min(a, b) / Math.abs(a - b);
}
