/**
 * The triangle with linear displacements, plane or as a ring (Schultchen and Kostem 1970; Goudreau, Nickell and
 * Dunham 1967). Only the hoop strain ur/r varies inside it, so with B at the centroid and V the volume,
 *
 *   K = V Bᵀ C B + C_θθ (∫ Nₐ N_b / r dA − A / 9r_c),
 *
 * the second term acting on the radial displacements. The corners may run either way round.
 */

import { interpolate } from '../../../fem/cells/cell.js';
import { TRIANGLE } from '../../../fem/cells/triangle.js';
import { R, RZ, T, Z } from '../model/material.js';
import type { SolidModel } from '../model/model.js';
import { exactHoop, type HoopRule, midsideHoop } from './hoop-integrals.js';
import type { ElementLaw } from './law.js';
import { ElementMatrices } from './matrices.js';

export class Triangle {
  volume = 0;
  private area = 0;
  /** The hoop strain at the centroid for a unit ur at one corner. */
  private hoop = 0;
  /** Each corner's first row in the element that this triangle is part of. */
  private readonly rows = new Int32Array(3);
  private readonly r = new Float64Array(3);
  private readonly z = new Float64Array(3);
  private readonly dNdr = new Float64Array(3);
  private readonly dNdz = new Float64Array(3);
  private readonly H = new Float64Array(9);
  private readonly axisymmetric: boolean;
  private readonly hoopRule: HoopRule;

  constructor(private readonly model: SolidModel) {
    this.axisymmetric = model.analysis === 'axisymmetric';
    this.hoopRule = model.hoopRule === 'exact' ? exactHoop : midsideHoop;
  }

  /** Spans corners i, j and k of an element whose corner coordinates are the pairs in `corners`. */
  place(corners: Float64Array, i: number, j: number, k: number): void {
    const { rows, r, z } = this;
    rows[0] = 2 * i;
    rows[1] = 2 * j;
    rows[2] = 2 * k;
    for (let a = 0; a < 3; a++) {
      r[a] = corners[rows[a]];
      z[a] = corners[rows[a] + 1];
    }
    const twiceArea = (r[1] - r[0]) * (z[2] - z[0]) - (r[2] - r[0]) * (z[1] - z[0]);
    for (let a = 0, b = 1, c = 2; a < 3; b = c, c = a, a++) {
      this.dNdr[a] = (z[b] - z[c]) / twiceArea;
      this.dNdz[a] = (r[c] - r[b]) / twiceArea;
    }
    const radius = (r[0] + r[1] + r[2]) / 3;
    this.area = Math.abs(twiceArea) / 2;
    this.hoop = this.axisymmetric ? 1 / (3 * radius) : 0;
    this.volume = this.model.extent * this.area * (this.axisymmetric ? radius : 1);
  }

  addTo(element: ElementMatrices, law: ElementLaw): void {
    this.addStiffness(element, law.C);
    if (law.rise !== 0) this.addThermalForces(element.thermal, law);
    if (law.density !== 0) this.addBodyForce(element.body, law.density);
  }

  /** Adds the integral of the strain over the volume, which is V times its value at the centroid. */
  addStrainIntegral(u: Float64Array, strain: Float64Array): void {
    const { rows, dNdr, dNdz, hoop, volume } = this;
    for (let a = 0; a < 3; a++) {
      const ur = u[rows[a]];
      const uz = u[rows[a] + 1];
      strain[R] += volume * dNdr[a] * ur;
      strain[Z] += volume * dNdz[a] * uz;
      strain[RZ] += volume * (dNdz[a] * ur + dNdr[a] * uz);
      strain[T] += volume * hoop * ur;
    }
  }

  /** V Bᵀ β ΔT. */
  private addThermalForces(target: Float64Array, { beta, rise }: ElementLaw): void {
    const { rows, dNdr, dNdz, hoop, volume } = this;
    for (let a = 0; a < 3; a++) {
      target[rows[a]] += volume * (dNdr[a] * (beta[R] * rise) + dNdz[a] * (beta[RZ] * rise) + hoop * (beta[T] * rise));
      target[rows[a] + 1] += volume * (dNdz[a] * (beta[Z] * rise) + dNdr[a] * (beta[RZ] * rise));
    }
  }

  private addStiffness({ stiffness, size }: ElementMatrices, C: Float64Array): void {
    const { rows, dNdr, dNdz, hoop, volume, H } = this;
    const hoopScale = this.axisymmetric ? C[4 * T + T] * this.model.extent * this.area : 0;
    if (this.axisymmetric) this.hoopRule(this.r, H);
    for (let a = 0; a < 3; a++) {
      // V C B for a unit ur (u) and a unit uz (w) at corner a.
      const dr = volume * dNdr[a];
      const dz = volume * dNdz[a];
      const dt = volume * hoop;
      const uR = C[4 * R + R] * dr + C[4 * R + RZ] * dz + C[4 * R + T] * dt;
      const uZ = C[4 * Z + R] * dr + C[4 * Z + RZ] * dz + C[4 * Z + T] * dt;
      const uRZ = C[4 * RZ + R] * dr + C[4 * RZ + RZ] * dz + C[4 * RZ + T] * dt;
      const uT = C[4 * T + R] * dr + C[4 * T + RZ] * dz + C[4 * T + T] * dt;
      const wR = C[4 * R + Z] * dz + C[4 * R + RZ] * dr;
      const wZ = C[4 * Z + Z] * dz + C[4 * Z + RZ] * dr;
      const wRZ = C[4 * RZ + Z] * dz + C[4 * RZ + RZ] * dr;
      const wT = C[4 * T + Z] * dz + C[4 * T + RZ] * dr;
      for (let b = 0; b < 3; b++) {
        const at = rows[a] * size + rows[b];
        stiffness[at] += dNdr[b] * uR + dNdz[b] * uRZ + hoop * uT + hoopScale * (H[3 * a + b] - hoop / 3);
        stiffness[at + 1] += dNdz[b] * uZ + dNdr[b] * uRZ;
        stiffness[at + size] += dNdr[b] * wR + dNdz[b] * wRZ + hoop * wT;
        stiffness[at + size + 1] += dNdz[b] * wZ + dNdr[b] * wRZ;
      }
    }
  }

  private addBodyForce(body: Float64Array, density: number): void {
    const { rows, axisymmetric } = this;
    const { acceleration, spin, extent } = this.model;
    for (const { N, weight } of TRIANGLE.rule) {
      const r = interpolate(N, this.r);
      const z = interpolate(N, this.z);
      const mass = density * extent * this.area * (axisymmetric ? r : 1) * 2 * weight;
      const fr = mass * (acceleration[0] + spin * spin * r);
      const fz = mass * (acceleration[1] + (axisymmetric ? 0 : spin * spin * z));
      for (let a = 0; a < 3; a++) {
        body[rows[a]] += N[a] * fr;
        body[rows[a] + 1] += N[a] * fz;
      }
    }
  }
}

/** A triangle that is an element by itself. */
export class TriangleElement {
  private readonly matrices = new ElementMatrices(6);
  private readonly corners = new Float64Array(6);
  private readonly u = new Float64Array(6);
  private readonly triangle: Triangle;

  constructor(private readonly model: SolidModel) {
    this.triangle = new Triangle(model);
  }

  form(element: number, law: ElementLaw): ElementMatrices {
    this.place(element);
    this.matrices.clear();
    this.triangle.addTo(this.matrices, law);
    return this.matrices;
  }

  /** The strain at the centroid, which is also its mean over the volume. */
  meanStrain(element: number, _law: ElementLaw, u: Float64Array, strain: Float64Array): void {
    this.place(element);
    this.matrices.gather(u, this.model.analysis === 'axisymmetric', this.u);
    strain.fill(0);
    this.triangle.addStrainIntegral(this.u, strain);
    for (let i = 0; i < 4; i++) strain[i] /= this.triangle.volume;
  }

  private place(element: number): void {
    this.matrices.attachCorners(this.model, element, this.corners);
    this.triangle.place(this.corners, 0, 1, 2);
  }
}
