/** Spread loads as nodal forces, and the stiffness of moments that keep their directions. */

import { interpolate } from '../../../fem/cells/cell.js';
import { byCell } from '../../../fem/cells/connectivity.js';
import { lineRule } from '../../../fem/cells/line.js';
import { AXES, add, cross, norm, scaled, type Vec, vecAt, ZERO } from '../../../numerics/space-vectors.js';
import { formulationOf } from '../elements/library.js';
import { Shape } from '../elements/shape.js';
import type { Mesh } from '../mesh/mesh.js';
import type { Loads, Shell } from '../model/shell.js';
import { type Configuration, earlierChange } from './configuration.js';
import { turn } from './dense.js';
import { NO_ROTATION } from './rotation.js';

/** At an element's nodes; undefined if it has none. */
export function pressuresOn({ mesh }: Shell, loads: Loads, element: number): Float64Array | undefined {
  const pressures = loads.pressures.subarray(mesh.starts[element], mesh.starts[element + 1]);
  return pressures.some(Boolean) ? pressures : undefined;
}

/** Six numbers for each node: the loads that keep their directions. */
export function deadLoads(shell: Shell, loads: Loads, withPressure: boolean): Float64Array {
  const { mesh } = shell;
  const { tractions, gravity } = loads;
  const forces = loads.nodal.slice();
  const shapeOf = byCell(mesh, (cell) => new Shape(mesh, formulationOf(shell, cell), undefined));
  const isHeavy = gravity.some(Boolean);
  for (let e = 0; e < mesh.elementIds.length; e++) {
    const pressures = withPressure ? pressuresOn(shell, loads, e) : undefined;
    if (!(isHeavy || pressures || tractions[3 * e] || tractions[3 * e + 1] || tractions[3 * e + 2])) continue;
    const shape = shapeOf(e);
    shape.moveTo(e);
    for (let p = 0; p < shape.rule.length; p++) {
      const { N, weight } = shape.rule[p];
      const pressure = pressures ? interpolate(N, pressures) : 0;
      const { mass } = shape.walls[p];
      const { normal } = shape.frames[p];
      for (let k = 0; k < 3; k++) {
        const force = shape.weights[p] * (tractions[3 * e + k] + mass[0] * gravity[k]) + weight * pressure * normal[k];
        for (let a = 0; force !== 0 && a < N.length; a++)
          forces[6 * mesh.nodeOf[mesh.starts[e] + a] + k] += N[a] * force;
      }
    }
  }
  return forces;
}

export function totalMass(shell: Shell): number {
  const { nodeIds, elementIds } = shell.mesh;
  const unitGravity: Loads = {
    nodal: new Float64Array(6 * nodeIds.length),
    pressures: new Float64Array(0),
    liquids: [],
    tractions: new Float64Array(3 * elementIds.length),
    gravity: [1, 0, 0],
    pressureFollows: false,
  };
  return deadLoads(shell, unitGravity, false).reduce((sum, force) => sum + force, 0);
}

/** The length that each node of one side of an element stands for. */
export function edgeShares({ positions }: Mesh, side: readonly number[]): number[] {
  const shares = side.map(() => 0);
  for (const { weight, N, dXi } of lineRule(side.length - 1)) {
    const tangent = side.reduce((sum, node, k) => add(sum, vecAt(positions, node), dXi[k]), ZERO);
    for (let k = 0; k < side.length; k++) shares[k] += weight * norm(tangent) * N[k];
  }
  return shares;
}

/**
 * A moment that keeps its direction in space acts on a director d as the force m × d. At a fold it is shared among
 * three directors, but for a shallow one in buckling, which counts as smooth. Gives its work on the node's rotation
 * vector, and writes the symmetric part of its stiffness to a 6 × 6.
 */
export function momentOn({ mesh }: Shell, node: number, moment: Vec, { large }: Configuration, K: Float64Array): Vec {
  const isFold = mesh.folded[node] && (large || !mesh.shallow[node]);
  const directors = isFold ? AXES : [vecAt(mesh.normals, node)];
  const rotation = large ? large.rotations[node] : NO_ROTATION;
  const [slope, work] = [new Float64Array(9), new Float64Array(3)];
  let total = ZERO;
  K.fill(0);
  for (const D of directors) {
    const before = large ? add(D, earlierChange(large.earlier, node, D)) : D;
    const force = scaled(cross(moment, add(before, rotation.change(before))), isFold ? 0.5 : 1);
    rotation.addCurvature(before, scaled(force, -1), K, 21, 6);
    rotation.slope(before, slope, 0);
    work.set(force);
    turn(slope, 0, work, 0, 1, 1, 0);
    total = add(total, vecAt(work, 0));
  }
  return total;
}
