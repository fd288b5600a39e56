/**
 * Resultants at the stations. An element of first order is accurate only at its centre, so wherever the mesh allows, planes
 * are fitted to the centres' values (Zienkiewicz and Zhu 1992), and a station on an edge takes the planes of its inner
 * neighbours. Elsewhere each element's values are carried from its Gauss points to its nodes, and averaged.
 */

import type { ReferenceCell } from '../../../fem/cells/cell.js';
import { byCell } from '../../../fem/cells/connectivity.js';
import { productShapes } from '../../../fem/cells/quadrilateral.js';
import { isTriangle } from '../../../fem/cells/triangle.js';
import { gaussLegendre } from '../../../numerics/gauss.js';
import { vecAt } from '../../../numerics/space-vectors.js';
import type { Configuration } from '../assembly/configuration.js';
import { type WorkOf, worksOf } from '../assembly/element-work.js';
import type { Shell } from '../model/shell.js';
import { type Centres, fitPlanes } from './fit-planes.js';
import { mendHollowEdges } from './hollow-edges.js';
import { addTurned, RESULTANTS, stationAxes } from './station-axes.js';

/** Eight numbers for each station: ns, nt, nst, ms, mt, mst, qs, qt. */
export function resultantsOf(shell: Shell, configuration: Configuration): Float64Array {
  const { mesh } = shell;
  const { starts, stations, stationOf, elementOf, elementIds } = mesh;
  const workOf = worksOf(shell);
  const { order } = shell.element.cell;
  const axes = stationAxes(mesh);
  const values = new Float64Array(RESULTANTS * stations.length);
  const isFitted =
    order === 1 ? fitPlanes(mesh, axes, centresOf(workOf, configuration, elementIds.length), values) : [];
  const sharesOf = byCell(mesh, sharesAtNodes);
  const own = new Float64Array(RESULTANTS);
  let strained = -1;
  const addOwn = (slot: number, out: Float64Array, at = 0, times = 1): void => {
    const e = elementOf[slot];
    const work = workOf(e);
    const { shape, stresses } = work;
    if (strained !== e) work.strain(e, configuration);
    strained = e;
    own.fill(0);
    for (let p = 0; p < shape.weights.length; p++) {
      const share = sharesOf(e)[slot - starts[e]][p] / shape.weights[p];
      for (let i = 0; i < RESULTANTS; i++) own[i] += share * stresses[p * shape.strains + i];
    }
    const direction = order > 1 ? vecAt(mesh.along, slot) : vecAt(shape.centre.axes, 0);
    addTurned(own, 0, direction, axes[stationOf[slot]], times, out, at);
  };
  for (let slot = 0; slot < stationOf.length; slot++) {
    const station = stationOf[slot];
    if (!isFitted[station]) addOwn(slot, values, RESULTANTS * station, 1 / stations[station].slots.length);
  }
  if (order === 1) mendHollowEdges(mesh, values, addOwn);
  return values;
}

/** For each node, the share that each Gauss point has there. A triangle's points give their plane of least squares. */
function sharesAtNodes(cell: ReferenceCell): Float64Array[] {
  const { nodes, rule, order } = cell;
  if (!isTriangle(cell)) return nodes.map(([xi, eta]) => productShapes(gaussLegendre(order + 1).points, xi, eta).N);
  return nodes.map(([x, y]) =>
    Float64Array.from(
      rule,
      ({ xi, eta, weight }) => weight * (24 * (x * xi + y * eta + (1 - x - y) * (1 - xi - eta)) - 6),
    ),
  );
}

function centresOf(workOf: WorkOf, configuration: Configuration, count: number): Centres {
  const [values, along] = [new Float64Array(RESULTANTS * count), new Float64Array(3 * count)];
  for (let e = 0; e < count; e++) {
    const work = workOf(e);
    const { shape, stresses } = work;
    work.strain(e, configuration);
    for (let k = 0; k < 3; k++) along[3 * e + k] = shape.centre.axes[k];
    for (let p = 0; p < shape.rule.length; p++) {
      for (let i = 0; i < RESULTANTS; i++) values[RESULTANTS * e + i] += stresses[p * shape.strains + i] / shape.area;
    }
  }
  return { values, along };
}
