/**
 * Axisymmetric elasticity of a graded orthotropic tube, as posed by Grigorenko, Müller, Wille and Yaremchenko, by
 * virtual work on products of piecewise polynomials in r and z. With u along r and w along z, the strains are u,r,
 * u/r and w,z, and the shear strain is u,z + w,r. Tension is positive.
 */

import { type Cell, type Shapes, shapesAt } from '../../fem/bases/hierarchical.js';
import { type GaussPoint, gaussPointsOn } from '../../numerics/gauss.js';
import { lawAt, type PointLaw } from './law.js';
import { pressureAt, radiiOf, type Tube } from './model.js';

type ShapesAtPoint = GaussPoint & Shapes;

function integrationPointsOf(cell: Cell): ShapesAtPoint[] {
  return gaussPointsOn(cell.from, cell.to, cell.degree + 2).map((point) => ({ ...point, ...shapesAt(cell, point.x) }));
}

/**
 * Stiffness and loads of one cell, for displacements f(r) g(z). The unknowns run through u and w, then the shapes f,
 * then the shapes g. At each height the integrals across the wall are taken first, and then multiplied by g and g′.
 */
export function fillRing(tube: Tube, across: Cell, along: Cell, K: Float64Array, load: Float64Array): void {
  const layer = tube.layers.find(({ outer }) => across.to <= outer) ?? tube.layers[0];
  const radii = integrationPointsOf(across);
  const slice = new Slice(across.degree + 1);
  for (const height of integrationPointsOf(along)) {
    slice.clear();
    for (const radius of radii) slice.add(tube, lawAt(tube, layer, radius.x, height.x), radius, height.weight);
    slice.addStiffness(height, K);
    slice.addLoads(height, load);
    addSidePressures(tube, across, height, load);
  }
  addEndPressures(tube, along, radii, load);
  const size = load.length;
  for (let a = 0; a < size; a++) for (let b = 0; b < a; b++) K[a * size + b] = K[b * size + a];
}

const U = 0;
const W = 1;

/** Where the shape fᵢ gⱼ of a displacement stands, among n shapes f. */
function unknown(displacement: number, i: number, j: number, n: number): number {
  return 2 * (j * n + i) + displacement;
}

/** Integrals across the wall. Each is named by the terms that it joins, with z for a slope along z: `uWz` is δu by w,z. */
class Slice {
  private readonly stiffness: Record<'uU' | 'uzUz' | 'uWz' | 'wUz' | 'wW' | 'wzWz', Float64Array>;
  private readonly force: Record<'u' | 'w' | 'wz', Float64Array>;
  private readonly integrals: Float64Array[];

  constructor(private readonly n: number) {
    const matrix = (): Float64Array => new Float64Array(n * n);
    this.stiffness = { uU: matrix(), uzUz: matrix(), uWz: matrix(), wUz: matrix(), wW: matrix(), wzWz: matrix() };
    this.force = { u: new Float64Array(n), w: new Float64Array(n), wz: new Float64Array(n) };
    this.integrals = Object.values({ ...this.stiffness, ...this.force });
  }

  clear(): void {
    for (const integral of this.integrals) integral.fill(0);
  }

  add({ spin, gravity }: Tube, { moduli, density, rise }: PointLaw, radius: ShapesAtPoint, dz: number): void {
    const { c11, c12, c13, c22, c23, c33, g13, beta1, beta2, beta3 } = moduli;
    const { x: r, weight: dr, values: f, slopes: df } = radius;
    const { uU, uzUz, uWz, wUz, wW, wzWz } = this.stiffness;
    const { n, force } = this;
    const volume = r * dr * dz;
    for (let i = 0; i < n; i++) {
      const hoop = f[i] / r;
      const sigmaR = volume * (c11 * df[i] + c12 * hoop);
      const sigmaT = volume * (c12 * df[i] + c22 * hoop);
      const sigmaZ = volume * (c13 * df[i] + c23 * hoop);
      for (let k = 0; k < n; k++) {
        const ik = i * n + k;
        uU[ik] += sigmaR * df[k] + (sigmaT * f[k]) / r;
        uWz[ik] += sigmaZ * f[k];
        wzWz[ik] += volume * c33 * f[i] * f[k];
        uzUz[ik] += volume * g13 * f[i] * f[k];
        wUz[ik] += volume * g13 * df[i] * f[k];
        wW[ik] += volume * g13 * df[i] * df[k];
      }
      force.u[i] += volume * (density * spin ** 2 * r * f[i] + rise * beta1 * df[i] + rise * beta2 * hoop);
      force.w[i] += volume * (density * gravity) * f[i];
      force.wz[i] += volume * (rise * beta3) * f[i];
    }
  }

  /** The blocks on and above the diagonal. */
  addStiffness({ values: g, slopes: dg }: Shapes, K: Float64Array): void {
    const { uU, uzUz, uWz, wUz, wW, wzWz } = this.stiffness;
    const { n } = this;
    const size = 2 * n * g.length;
    for (let j = 0; j < g.length; j++) {
      for (let l = j; l < g.length; l++) {
        const values = g[j] * g[l];
        const valueSlope = g[j] * dg[l];
        const slopeValue = dg[j] * g[l];
        const slopes = dg[j] * dg[l];
        for (let i = 0; i < n; i++) {
          const rowU = size * unknown(U, i, j, n);
          const rowW = size * unknown(W, i, j, n);
          for (let k = 0; k < n; k++) {
            const u = unknown(U, k, l, n);
            const w = unknown(W, k, l, n);
            const ik = i * n + k;
            const ki = k * n + i;
            K[rowU + u] += values * uU[ik] + slopes * uzUz[ik];
            K[rowU + w] += valueSlope * uWz[ik] + slopeValue * wUz[ki];
            K[rowW + u] += valueSlope * wUz[ik] + slopeValue * uWz[ki];
            K[rowW + w] += values * wW[ik] + slopes * wzWz[ik];
          }
        }
      }
    }
  }

  addLoads({ values: g, slopes: dg }: Shapes, load: Float64Array): void {
    const { n, force } = this;
    for (let j = 0; j < g.length; j++) {
      for (let i = 0; i < n; i++) {
        load[unknown(U, i, j, n)] += force.u[i] * g[j];
        load[unknown(W, i, j, n)] += force.w[i] * g[j] + force.wz[i] * dg[j];
      }
    }
  }
}

function addSidePressures(tube: Tube, across: Cell, height: ShapesAtPoint, load: Float64Array): void {
  const { x: z, weight: dz, values: g } = height;
  const [inner, outer] = radiiOf(tube);
  const n = across.degree + 1;
  const onBore = across.from === inner ? inner * dz * pressureAt(tube, 'INNER', inner, z) : 0;
  const onSkin = across.to === outer ? outer * dz * pressureAt(tube, 'OUTER', outer, z) : 0;
  for (let j = 0; j < g.length; j++) {
    load[unknown(U, 0, j, n)] += onBore * g[j];
    load[unknown(U, across.degree, j, n)] -= onSkin * g[j];
  }
}

function addEndPressures(tube: Tube, along: Cell, radii: readonly ShapesAtPoint[], load: Float64Array): void {
  for (const { x: r, weight: dr, values: f } of radii) {
    const onBottom = along.from === 0 ? r * dr * pressureAt(tube, 'BOTTOM', r, 0) : 0;
    const onTop = along.to === tube.length ? r * dr * pressureAt(tube, 'TOP', r, tube.length) : 0;
    for (let i = 0; i < f.length; i++) {
      load[unknown(W, i, 0, f.length)] += onBottom * f[i];
      load[unknown(W, i, along.degree, f.length)] -= onTop * f[i];
    }
  }
}
