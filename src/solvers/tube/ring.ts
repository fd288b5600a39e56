/**
 * Axisymmetric elasticity of a graded orthotropic tube, as posed by Grigorenko, Müller, Wille and Yaremchenko, by
 * virtual work on products of piecewise polynomials in r and z. The displacements u along r and w along z strain
 * it as any ring in harmonic 0. Tension is positive.
 */

import { type Cell, type Shapes, shapesAt } from '../../fem/bases/hierarchical.js';
import { RingSlice } from '../../fem/ring/integrals.js';
import { MEASURES, RingKinematics, UR as U, UZ as W } from '../../fem/ring/strain.js';
import { type GaussPoint, gaussPointsOn } from '../../numerics/gauss.js';
import { lawAt, type PointLaw } from './law.js';
import { pressureAt, radiiOf, type Tube } from './model.js';

type ShapesAtPoint = GaussPoint & Shapes;

const KINEMATICS = new RingKinematics(0);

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
  const slice = new RingSlice(across.degree + 1, [U, W]);
  const forces = new Float64Array(2 * slice.size);
  const coupling = new Float64Array(MEASURES ** 2);
  for (const height of integrationPointsOf(along)) {
    slice.clear();
    forces.fill(0);
    for (const radius of radii) {
      const law = lawAt(tube, layer, radius.x, height.x);
      const volume = radius.x * radius.weight * height.weight;
      slice.add(KINEMATICS.coupling(law.moduli, coupling), volume, radius.x, radius.values, radius.slopes);
      addForces(tube, law, radius, volume, forces);
    }
    addStiffness(slice, height, K);
    for (let j = 0; j <= along.degree; j++) {
      for (let a = 0; a < slice.size; a++)
        load[j * slice.size + a] += forces[a] * height.values[j] + forces[slice.size + a] * height.slopes[j];
    }
    addSidePressures(tube, across, height, load);
  }
  addEndPressures(tube, along, radii, load);
  const size = load.length;
  for (let a = 0; a < size; a++) for (let b = 0; b < a; b++) K[a * size + b] = K[b * size + a];
}

/** Where the shape fᵢ gⱼ of a displacement stands, among n shapes f. */
function unknown(displacement: number, i: number, j: number, n: number): number {
  return 2 * (j * n + i) + displacement;
}

/** The blocks on and above the diagonal. */
function addStiffness(
  { size: width, plain, mixed, byZ }: RingSlice,
  { values: g, slopes: dg }: Shapes,
  K: Float64Array,
): void {
  const size = width * g.length;
  for (let j = 0; j < g.length; j++) {
    for (let l = j; l < g.length; l++) {
      const values = g[j] * g[l];
      const valueSlope = g[j] * dg[l];
      const slopeValue = dg[j] * g[l];
      const slopes = dg[j] * dg[l];
      for (let a = 0; a < width; a++) {
        const row = (width * j + a) * size + width * l;
        for (let b = 0, at = a * width; b < width; b++, at++) {
          K[row + b] +=
            values * plain[at] + valueSlope * mixed[at] + slopeValue * mixed[b * width + a] + slopes * byZ[at];
        }
      }
    }
  }
}

/** Across the wall: the forces that go with g, and then those that go with g′. */
function addForces(
  { spin, gravity }: Tube,
  { moduli, density, rise }: PointLaw,
  radius: ShapesAtPoint,
  volume: number,
  forces: Float64Array,
): void {
  const { x: r, values: f, slopes: df } = radius;
  const n = f.length;
  for (let i = 0; i < n; i++) {
    forces[unknown(U, i, 0, n)] +=
      volume * (density * spin ** 2 * r * f[i] + rise * (moduli.beta1 * df[i] + (moduli.beta2 * f[i]) / r));
    forces[unknown(W, i, 0, n)] += volume * density * gravity * f[i];
    forces[unknown(W, i, 1, n)] += volume * rise * moduli.beta3 * f[i];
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
