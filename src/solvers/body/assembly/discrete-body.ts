/** A body on one space of functions. Freedom 3 f + c is displacement c of function f. */

import { remembered } from '../../../collections/collections.js';
import { shapesAt } from '../../../fem/bases/hierarchical.js';
import type { Edge } from '../../../fem/regions/curved-mesh.js';
import type { NestedSpace, Trace, TracePoint } from '../../../fem/regions/nested-space.js';
import { addRingStiffness, type RingIntegrals } from '../../../fem/ring/integrals.js';
import { RingKinematics } from '../../../fem/ring/strain.js';
import { gaussPointsOn } from '../../../numerics/gauss.js';
import { type Law, lawOf, turnedLawOf } from '../element/law.js';
import { ElementRule } from '../element/rule.js';
import type { Body } from '../model/model.js';
import { type Parts, partsOf } from '../model/motions.js';

export interface EdgePoint extends TracePoint {
  readonly weight: number;
  /** Of the trace's functions. */
  readonly shapes: Float64Array;
}

/** The integrals of the elements are kept for the next harmonic, up to this many numbers. */
const MOST_KEPT = 3e7;

export class DiscreteBody {
  readonly laws: readonly Law[];
  readonly parts: Parts;
  readonly rule: ElementRule;
  private readonly kept = new Map<number, RingIntegrals>();
  private readonly edgeRule;

  constructor(
    readonly body: Body,
    readonly space: NestedSpace,
  ) {
    const { degree } = space;
    this.laws = body.regions.map(({ material, turn }) =>
      turn ? turnedLawOf(material, turn) : lawOf(material, body.plane),
    );
    this.parts = partsOf(body.mesh);
    this.rule = new ElementRule(space, body.plane !== undefined);
    this.edgeRule = gaussPointsOn(0, 1, degree + 3).map(({ x, weight }) => ({
      t: x,
      weight,
      shapes: shapesAt({ from: 0, to: 1, degree }, x).values,
    }));
  }

  lawIn(element: number): Law {
    return this.laws[this.space.regionOf(element)];
  }

  partOf(element: number): number {
    return this.parts.ofCell[this.space.elements[element].cell];
  }

  tracesOn(edges: readonly Edge[]): Trace[] {
    return edges.flatMap((edge) => this.space.tracesOn(edge));
  }

  pointsOn(trace: Trace): EdgePoint[] {
    return this.edgeRule.map(({ t, weight, shapes }) => {
      const { element, xi, eta, x, y, nx, ny, length } = trace.at(t);
      return { element, xi, eta, x, y, nx, ny, length, shapes, weight: weight * length * (this.body.plane ? 1 : x) };
    });
  }

  integralsOf(element: number, isProjected = false): RingIntegrals {
    const key = isProjected ? ~element : element;
    const known = this.kept.get(key);
    if (known) return known;
    const rule = this.rule.on(element);
    const integrals = isProjected ? rule.projectedIntegrals() : rule.integrals();
    if (this.kept.size * integrals.products.length < MOST_KEPT) this.kept.set(key, integrals);
    return integrals;
  }

  /** Once all harmonics are solved. */
  forgetIntegrals(): void {
    this.kept.clear();
  }

  /** Gives each element's stiffness, in one array that is reused. */
  stiffnessIn(n: number, components: readonly number[]): (element: number) => Float64Array {
    const kinematics = new RingKinematics(n);
    const couplingsOf = remembered((law: Law) => ({
      plain: kinematics.coupling(law.moduli),
      bulk: law.bulk && kinematics.coupling(law.bulk.moduli),
    }));
    const K = new Float64Array((components.length * this.rule.count) ** 2);
    return (element) => {
      const { plain, bulk } = couplingsOf(this.lawIn(element));
      addRingStiffness(K.fill(0), this.integralsOf(element), plain, components);
      if (bulk) addRingStiffness(K, this.integralsOf(element, true), bulk, components);
      return K;
    };
  }
}
