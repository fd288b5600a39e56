/** Assembles and solves the tube on one basis. */

import { AnalysisFailure } from '../../diagnostics/failure.js';
import { rounded } from '../../diagnostics/numbers.js';
import { type Axis, type Cell, shapesAt } from '../../fem/bases/hierarchical.js';
import { Numbering } from '../../fem/numbering/numbering.js';
import { components, freedomsOn, indexAlong } from '../../fem/numbering/products.js';
import { Ldlt, SymmetricMatrix } from '../../numerics/sparse/index.js';
import { lawAt, stressesOf } from './law.js';
import { holds, type Station, type Tube } from './model.js';
import { fillRing } from './ring.js';

/** The FIELDS at a station. */
export type Deformation = (station: Station) => number[];

const BALANCE = 1e-6;
/** The freedom that is held in a tube which no end holds along z. */
const FIRST_AXIAL = 1;

export function deform(tube: Tube, [R, Z]: readonly Axis[]): Deformation {
  const isAfloat = !tube.ends.some((end) => holds(end, 1));
  const sizes = [Z.size, R.size, 2];
  const isHeld = (freedom: number): boolean =>
    tube.ends.some((end, far) => indexAlong(sizes, 0, freedom) === far * (Z.size - 1) && holds(end, freedom % 2));
  const numbering = new Numbering(
    2 * R.size * Z.size,
    (freedom) => !isHeld(freedom) && !(isAfloat && freedom === FIRST_AXIAL),
  );
  const { size } = numbering;
  const listOf = (r: Cell, z: Cell): Int32Array => freedomsOn(sizes, [z, r, components(2)]);
  const rings = Z.cells.flatMap((z) => R.cells.map((r) => ({ r, z, list: listOf(r, z) })));
  const K = new SymmetricMatrix(numbering.pattern(rings.map(({ list }) => list)));
  const room = new Float64Array(rings.reduce((most, { list }) => Math.max(most, list.length), 0) ** 2);
  const solution = new Float64Array(size);
  const axial = { net: 0, gross: 0 };
  for (const { r, z, list } of rings) {
    const stiffness = room.fill(0, 0, list.length ** 2);
    const load = new Float64Array(list.length);
    fillRing(tube, r, z, stiffness, load);
    numbering.addMatrix(K, list, stiffness);
    numbering.scatter(list, load, solution);
    for (const corner of [0, r.degree, z.degree * (r.degree + 1), list.length / 2 - 1]) {
      axial.net += load[2 * corner + 1];
      axial.gross += Math.abs(load[2 * corner + 1]);
    }
  }
  if (!solution.every(Number.isFinite)) throw new AnalysisFailure('bad-formula', 'a load has no finite value');
  if (isAfloat && Math.abs(axial.net) > BALANCE * axial.gross) {
    const force = rounded(2 * Math.PI * axial.net, 4);
    throw new AnalysisFailure('mechanism', `no end holds the tube along z, but its loads add up to ${force} along z`);
  }
  const ldlt = new Ldlt(K.pattern);
  ldlt.factor(K);
  if (ldlt.inertia.positive < size)
    throw new AnalysisFailure('limit-exceeded', 'round-off swamps the stiffness of the tube');
  ldlt.solve(solution);
  if (!solution.every(Number.isFinite)) throw new AnalysisFailure('overflow', 'the solution overflows');

  const fieldsAt: Deformation = ({ layer, r, z }) => {
    const [across, along] = [R.cellAt(r, r > layer.inner), Z.cellAt(z)];
    const [f, g] = [shapesAt(across, r), shapesAt(along, z)];
    const sums = [0, 0, 0, 0, 0, 0];
    const coefficients = numbering.gather(listOf(across, along), solution);
    for (let k = 0; k < coefficients.length; k++) {
      const i = (k >> 1) % f.values.length;
      const j = Math.floor((k >> 1) / f.values.length);
      const value = coefficients[k];
      sums[k % 2] += value * f.values[i] * g.values[j];
      sums[2 + (k % 2)] += value * f.slopes[i] * g.values[j];
      sums[4 + (k % 2)] += value * f.values[i] * g.slopes[j];
    }
    const [u, w, ur, wr, uz, wz] = sums;
    return [u, w, ...stressesOf(lawAt(tube, layer, inside(across, r), inside(along, z)), ur, u / r, wz, uz + wr)];
  };
  if (!isAfloat) return fieldsAt;
  const drift = fieldsAt({ layer: tube.layers[0], r: tube.layers[0].inner, z: tube.length / 2 })[1];
  return (station) => fieldsAt(station).map((value, field) => (field === 1 ? value - drift : value));
}

/** Just inside a cell, so that a law which jumps at its edge gives the cell's own value. */
function inside({ from, to }: Cell, x: number): number {
  const margin = Math.min(1e-10 * to, (to - from) / 2);
  return Math.min(to - margin, Math.max(from + margin, x));
}
