/**
 * Herrmann's mixed thin-shell element, a conical frustum or a flat strip (Goudreau, Nickell and Dunham 1967).
 * s runs from I to L, w is to the left of it, and a positive moment M stretches the +w face. With u, w and M linear,
 * χ = (dr/ds) w′ / r the hoop curvature and ν = D₁₂ / D₁₁, the element makes stationary
 *
 *   ∫ [ ½ εᵀ A ε − εᵀ N_T + ½ (D₂₂ − ν D₁₂) χ² + M′ w′ + (1 − ν) M χ − M² / 2D₁₁ ] r ds − [ r M w′ ].
 *
 * A constant w′ cannot represent the even curvature at a pole, and leaves an error in the moments there that no
 * refinement removes. So in a shell that reaches the axis, w′ is the chord's slope times r / r_mean.
 */

import { plateRigidity } from '../../../materials/elasticity.js';
import { gaussLegendre } from '../../../numerics/gauss.js';
import { distance } from '../model/geometry.js';
import type { SolidModel } from '../model/model.js';
import { shellsReachingAxis } from '../model/topology.js';
import { inverseRadiusMoments } from './hoop-integrals.js';
import type { ElementLaw } from './law.js';
import { ElementMatrices } from './matrices.js';

/** Rows: ur and uz at I, ur and uz at L, then M at I and at L. */
const SIZE = 6;
const MOMENT = 4;
const GAUSS = gaussLegendre(2);

/** The resultants at one end, in this order. `slope` is dw/ds, a counter-clockwise rotation. */
export const Resultant = { ns: 0, nt: 1, qs: 2, ms: 3, mt: 4, slope: 5 } as const;
export const RESULTANTS_AT_AN_END = 6;

export class Shell {
  private readonly matrices = new ElementMatrices(SIZE, MOMENT);
  private readonly axisymmetric: boolean;
  private readonly reachesAxis: Uint8Array;
  /** Radii of the ends; 1 in a plane problem. */
  private readonly r = new Float64Array(2);
  /** The meridional strain and the chord's slope for a unit value of each displacement. */
  private readonly stretch = new Float64Array(MOMENT);
  private readonly chord = new Float64Array(MOMENT);
  private readonly inverseMoments = new Float64Array(4);
  private readonly u = new Float64Array(SIZE);
  private length = 0;
  /** dr/ds; 0 in a plane problem. */
  private flare = 0;
  private thickness = 0;
  private closed = false;

  constructor(private readonly model: SolidModel) {
    this.axisymmetric = model.analysis === 'axisymmetric';
    this.reachesAxis = shellsReachingAxis(model);
  }

  form(element: number, law: ElementLaw): ElementMatrices {
    this.place(element);
    this.matrices.clear();
    this.addMembrane(law);
    if (this.axisymmetric) this.addHoopStiffness(law);
    for (let g = 0; g < 2; g++) {
      const xi = (1 + GAUSS.points[g]) / 2;
      const ds = (this.model.extent * this.length * GAUSS.weights[g]) / 2;
      this.addBending(law, xi, ds);
      this.addBodyForce(law.density, xi, ds);
    }
    return this.matrices;
  }

  /** Writes the resultants at I and then at L into `out`, from `offset`. */
  resultants(element: number, law: ElementLaw, solution: Float64Array, out: Float64Array, offset: number): void {
    this.form(element, law).gather(solution, this.axisymmetric, this.u);
    const { u, r, flare, thickness: t } = this;
    const { c11, c12, c22, beta1, beta2 } = law.moduli;
    const nu = c12 / c11;
    let strain = 0;
    for (let i = 0; i < MOMENT; i++) strain += this.stretch[i] * u[i];
    // The stretch is known only at mid-length, so ns is taken there; an end's hoop strain would add a false ripple.
    const meanHoopStrain = this.axisymmetric ? (u[0] + u[2]) / (r[0] + r[1]) : 0;
    const ns = t * (c11 * strain + c12 * meanHoopStrain - beta1 * law.rise);
    for (let end = 0; end < 2; end++) {
      const at = offset + end * RESULTANTS_AT_AN_END;
      const onAxis = r[end] === 0;
      const ms = u[MOMENT + end];
      const hoopStrain = this.axisymmetric && !onAxis ? u[2 * end] / r[end] : meanHoopStrain;
      const slope = onAxis ? 0 : this.endSlope(end);
      // At a pole the two curvatures are equal and symmetry leaves no shear.
      const mt = onAxis
        ? (ms * (c12 + c22)) / (c11 + c12)
        : nu * ms - (this.hoopRigidity(law) * flare * slope) / r[end];
      out[at + Resultant.ns] = ns;
      out[at + Resultant.nt] = nu * ns + t * ((c22 - nu * c12) * hoopStrain - (beta2 - nu * beta1) * law.rise);
      out[at + Resultant.qs] = onAxis ? 0 : (u[MOMENT + 1] - u[MOMENT]) / this.length + ((ms - mt) * flare) / r[end];
      out[at + Resultant.ms] = ms;
      out[at + Resultant.mt] = mt;
      out[at + Resultant.slope] = slope;
    }
  }

  /** The element's equation for an end moment reads ∓ r w′ at that end, an order more accurate than the chord. */
  private endSlope(end: number): number {
    let conjugate = 0;
    for (let j = 0; j < SIZE; j++) conjugate += this.matrices.stiffness[(MOMENT + end) * SIZE + j] * this.u[j];
    return (end === 0 ? -conjugate : conjugate) / (this.model.extent * this.r[end]);
  }

  private place(element: number): void {
    const { nodes, thickness } = this.model.elements;
    const { position } = this.model.nodes;
    const I = nodes[4 * element];
    const L = nodes[4 * element + 3];
    this.length = distance(position, I, L);
    const cos = (position[2 * L] - position[2 * I]) / this.length;
    const sin = (position[2 * L + 1] - position[2 * I + 1]) / this.length;
    for (let end = 0; end < 2; end++) {
      const node = end === 0 ? I : L;
      const dNds = (end === 0 ? -1 : 1) / this.length;
      this.matrices.attach(end, node);
      this.matrices.slots[MOMENT + end] = 2 * nodes[4 * element + 1 + end];
      this.r[end] = this.axisymmetric ? position[2 * node] : 1;
      this.stretch[2 * end] = dNds * cos;
      this.stretch[2 * end + 1] = dNds * sin;
      this.chord[2 * end] = -dNds * sin;
      this.chord[2 * end + 1] = dNds * cos;
    }
    this.flare = this.axisymmetric ? cos : 0;
    this.thickness = thickness[element];
    this.closed = this.reachesAxis[element] === 1;
  }

  private addMembrane({ moduli, rise }: ElementLaw): void {
    const { stiffness, thermal } = this.matrices;
    const { stretch } = this;
    const section = this.model.extent * this.thickness * this.length;
    const radius = (this.r[0] + this.r[1]) / 2;
    const hoopShare = this.axisymmetric ? 1 / 2 : 0;
    for (let i = 0; i < MOMENT; i++) {
      const hoopI = i & 1 ? 0 : hoopShare;
      thermal[i] = section * rise * (moduli.beta1 * radius * stretch[i] + moduli.beta2 * hoopI);
      for (let j = 0; j < MOMENT; j++) {
        const coupling = stretch[i] * (j & 1 ? 0 : hoopShare) + stretch[j] * hoopI;
        stiffness[i * SIZE + j] = section * (moduli.c11 * radius * stretch[i] * stretch[j] + moduli.c12 * coupling);
      }
    }
  }

  private addHoopStiffness(law: ElementLaw): void {
    const { stiffness } = this.matrices;
    const { r, chord, inverseMoments: m } = this;
    inverseRadiusMoments(r[0], r[1], m);
    const span = this.model.extent * this.length;
    const membrane = span * this.thickness * law.moduli.c22;
    stiffness[0] += membrane * (m[0] - 2 * m[1] + m[2]);
    stiffness[2] += membrane * (m[1] - m[2]);
    stiffness[2 * SIZE] += membrane * (m[1] - m[2]);
    stiffness[2 * SIZE + 2] += membrane * m[2];
    const bending = span * this.hoopRigidity(law) * this.flare ** 2 * (this.closed ? 2 / (r[0] + r[1]) : m[0]);
    for (let i = 0; i < MOMENT; i++) {
      for (let j = 0; j < MOMENT; j++) stiffness[i * SIZE + j] += bending * chord[i] * chord[j];
    }
  }

  private hoopRigidity({ moduli: { c11, c12, c22 } }: ElementLaw): number {
    return plateRigidity(c22 - (c12 * c12) / c11, this.thickness);
  }

  /** The terms in M, at one Gauss point. */
  private addBending({ moduli }: ElementLaw, xi: number, ds: number): void {
    const { stiffness } = this.matrices;
    const { r, chord } = this;
    const radius = r[0] + xi * (r[1] - r[0]);
    const slopeShape = this.closed ? (2 * radius) / (r[0] + r[1]) : 1;
    const D11 = plateRigidity(moduli.c11, this.thickness);
    const nu = moduli.c12 / moduli.c11;
    for (let a = 0; a < 2; a++) {
      const row = MOMENT + a;
      const N = a === 0 ? 1 - xi : xi;
      const dNds = (a === 0 ? -1 : 1) / this.length;
      const coupling = ds * slopeShape * (dNds * radius + (1 - nu) * N * this.flare);
      for (let j = 0; j < MOMENT; j++) {
        stiffness[row * SIZE + j] += coupling * chord[j];
        stiffness[j * SIZE + row] += coupling * chord[j];
      }
      stiffness[row * SIZE + MOMENT] -= (ds * radius * N * (1 - xi)) / D11;
      stiffness[row * SIZE + MOMENT + 1] -= (ds * radius * N * xi) / D11;
    }
  }

  private addBodyForce(density: number, xi: number, ds: number): void {
    const { body, slots } = this.matrices;
    const { acceleration, spin, nodes } = this.model;
    const mass = density * this.thickness * ds * (this.r[0] + xi * (this.r[1] - this.r[0]));
    for (let i = 0; i < 2; i++) {
      const coordinate = (1 - xi) * nodes.position[slots[i]] + xi * nodes.position[slots[2 + i]];
      const force = mass * (acceleration[i] + (i === 1 && this.axisymmetric ? 0 : spin * spin * coordinate));
      body[i] += (1 - xi) * force;
      body[2 + i] += xi * force;
    }
  }
}
