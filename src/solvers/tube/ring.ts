/**
 * Axisymmetric elasticity of a graded orthotropic tube, as posed by Grigorenko, Müller, Wille and Yaremchenko, by
 * virtual work on products of piecewise polynomials in r and z. With u along r and w along z, the strains are u,r,
 * u/r and w,z, and the shear strain is u,z + w,r. Tension is positive.
 */

import { type Cell, type Shapes, shapesAt } from '../../fem/bases/hierarchical.js';
import { type GaussPoint, gaussPointsOn } from '../../numerics/gauss.js';
import { lawAt } from './law.js';
import { pressureAt, radiiOf, type Tube } from './model.js';

function integrationPointsOf(cell: Cell): (GaussPoint & Shapes)[] {
  return gaussPointsOn(cell.from, cell.to, cell.degree + 2).map((point) => ({ ...point, ...shapesAt(cell, point.x) }));
}

/** Integrates across the wall first, at each height, which leaves four matrices to multiply by the shapes along z. */
export function fillRing(tube: Tube, across: Cell, along: Cell, K: Float64Array, load: Float64Array): void {
  const layer = tube.layers.find(({ outer }) => across.to <= outer) ?? tube.layers[0];
  const [n, m, size] = [2 * (across.degree + 1), along.degree + 1, load.length];
  const radii = integrationPointsOf(across);
  const [plain, mixed, sloped, forces] = [0, 1, 2, 3].map(() => new Float64Array(n * n));
  const press = (i: number, j: number, component: number, force: number): void => {
    load[j * n + 2 * i + component] += force;
  };
  for (const { x: z, weight: height, values: g, slopes: dg } of integrationPointsOf(along)) {
    for (const part of [plain, mixed, sloped, forces]) part.fill(0);
    for (const { x: r, weight: width, values: f, slopes: df } of radii) {
      const { C, G, thermal, force } = lawAt(tube, layer, r, z);
      const volume = r * width * height;
      for (let i = 0; i < f.length; i++) {
        const hoop = f[i] / r;
        const sigmaR = volume * (C[0] * df[i] + C[1] * hoop);
        const sigmaT = volume * (C[3] * df[i] + C[4] * hoop);
        const sigmaZ = volume * (C[6] * df[i] + C[7] * hoop);
        for (let k = 0, at = 2 * i * n; k < f.length; k++, at += 2) {
          plain[at] += sigmaR * df[k] + (sigmaT * f[k]) / r;
          plain[at + n + 1] += volume * G * df[i] * df[k];
          mixed[at + 1] += sigmaZ * f[k];
          mixed[at + n] += volume * G * df[i] * f[k];
          sloped[at] += volume * G * f[i] * f[k];
          sloped[at + n + 1] += volume * C[8] * f[i] * f[k];
        }
        forces[3 * i] += volume * (force[0] * f[i] + thermal[0] * df[i] + thermal[1] * hoop);
        forces[3 * i + 1] += volume * force[1] * f[i];
        forces[3 * i + 2] += volume * thermal[2] * f[i];
      }
    }
    for (let j = 0; j < m; j++) {
      for (let i = 0; 2 * i < n; i++) {
        press(i, j, 0, forces[3 * i] * g[j]);
        press(i, j, 1, forces[3 * i + 1] * g[j] + forces[3 * i + 2] * dg[j]);
      }
    }
    addProducts(K, n, [plain, mixed, sloped], g, dg);
    const [inner, outer] = radiiOf(tube);
    const onBore = across.from === inner ? inner * height * pressureAt(tube, 'INNER', inner, z) : 0;
    const onSkin = across.to === outer ? outer * height * pressureAt(tube, 'OUTER', outer, z) : 0;
    for (let j = 0; j < m; j++) {
      press(0, j, 0, onBore * g[j]);
      press(across.degree, j, 0, -onSkin * g[j]);
    }
  }
  for (let a = 0; a < size; a++) for (let b = 0; b < a; b++) K[a * size + b] = K[b * size + a];
  for (const { x: r, weight, values: f } of radii) {
    const onBottom = along.from === 0 ? r * weight * pressureAt(tube, 'BOTTOM', r, 0) : 0;
    const onTop = along.to === tube.length ? r * weight * pressureAt(tube, 'TOP', r, tube.length) : 0;
    for (let i = 0; i < f.length; i++) {
      press(i, 0, 1, onBottom * f[i]);
      press(i, along.degree, 1, -onTop * f[i]);
    }
  }
}

/** The blocks on and above the diagonal. */
function addProducts(K: Float64Array, n: number, parts: Float64Array[], g: Float64Array, dg: Float64Array): void {
  const [plain, mixed, sloped] = parts;
  const m = g.length;
  for (let j = 0; j < m; j++) {
    for (let l = j; l < m; l++) {
      const a = g[j] * g[l];
      const b = g[j] * dg[l];
      const c = dg[j] * g[l];
      const d = dg[j] * dg[l];
      for (let i = 0; i < n; i++) {
        const row = ((j * n + i) * m + l) * n;
        for (let k = 0; k < n; k++) {
          K[row + k] += a * plain[i * n + k] + b * mixed[i * n + k] + c * mixed[k * n + i] + d * sloped[i * n + k];
        }
      }
    }
  }
}
