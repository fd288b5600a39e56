import { ConeElement } from './element.js';
import type { ConeModel } from './model.js';

/** What a few dozen floating-point operations can lose, as a share of the magnitudes that went into them. */
const ROUNDING = 64 * Number.EPSILON;

/** A worst value, and the cone that has it. */
export interface Worst {
  value: number;
  cone: number;
}

/** The resultants halfway along each cone, per unit of unstrained length: a row a cone, for each state in turn. */
export interface Resultants {
  readonly ns: Float64Array;
  readonly nt: Float64Array;
  readonly ms: Float64Array;
  readonly mt: Float64Array;
  /** What is lost in forming each row's forces, and its moments, from differences of displacements. */
  readonly forceRoundOff: Float64Array;
  readonly momentRoundOff: Float64Array;
  /** The largest strain of the middle surface, and the largest angle between a cone's end and its chord. */
  readonly strain: Worst;
  readonly bend: Worst;
}

export function resultantsOf(model: ConeModel, motions: readonly Float64Array[]): Resultants {
  const { nodes, cones } = model;
  const byRow = (): Float64Array => new Float64Array(motions.length * cones.length);
  const [ns, nt, ms, mt, forceRoundOff, momentRoundOff] = Array.from({ length: 6 }, byRow);
  const strain = { value: 0, cone: 0 };
  const bend = { value: 0, cone: 0 };
  const element = new ConeElement(model);
  const { chord, u } = element;
  for (let row = 0; row < ns.length; row++) {
    const e = row % cones.length;
    const { i, j, wall } = cones[e];
    const middle = element.middle(cones[e], motions[(row - e) / cones.length]);
    ns[row] = middle.ns;
    nt[row] = middle.nt;
    ms[row] = middle.ms;
    mt[row] = middle.mt;
    const L = Math.min(chord.length0, nodes[i].r + nodes[j].r);
    const lost = ROUNDING * (Math.hypot(u[0], u[1], u[3], u[4]) / L + Math.hypot(u[2], u[5]));
    forceRoundOff[row] = lost * wall.stretching.ss;
    momentRoundOff[row] = (lost * wall.bending.ss) / L;
    keepWorst(strain, Math.max(Math.abs(middle.es), Math.abs(middle.et)), e);
    keepWorst(bend, Math.max(Math.abs(chord.a), Math.abs(chord.b)), e);
  }
  return { ns, nt, ms, mt, forceRoundOff, momentRoundOff, strain, bend };
}

function keepWorst(worst: Worst, value: number, cone: number): void {
  if (value <= worst.value) return;
  worst.value = value;
  worst.cone = cone;
}
