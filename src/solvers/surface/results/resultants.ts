/**
 * Resultants at the stations. A four-node element is accurate only at its centre, so wherever the mesh allows, planes
 * are fitted to the centres' values (Zienkiewicz and Zhu 1992), and a station on an edge takes the planes of its inner
 * neighbours. Elsewhere each element's values are carried from its Gauss points to its nodes, and averaged.
 */

import { productShapes } from '../../../fem/cells/quadrilateral.js';
import { gaussLegendre } from '../../../numerics/gauss.js';
import { vecAt } from '../../../numerics/space-vectors.js';
import type { Configuration } from '../assembly/configuration.js';
import { ElementWork } from '../assembly/element-work.js';
import type { Shell } from '../model/shell.js';
import { type Centres, fitPlanes } from './fit-planes.js';
import { addTurned, RESULTANTS, stationAxes } from './station-axes.js';

/** Eight numbers for each station: ns, nt, nst, ms, mt, mst, qs, qt. */
export function resultantsOf(shell: Shell, configuration: Configuration): Float64Array {
  const { mesh } = shell;
  const { starts, stations, stationOf, elementIds } = mesh;
  const work = new ElementWork(shell);
  const { shape, stresses } = work;
  const { order, nodes } = shape.cell;
  const axes = stationAxes(mesh);
  const values = new Float64Array(RESULTANTS * stations.length);
  const isFitted = order === 1 ? fitPlanes(mesh, axes, centresOf(work, configuration, elementIds.length), values) : [];
  const toNodes = nodes.map(([xi, eta]) => productShapes(gaussLegendre(order + 1).points, xi, eta));
  const own = new Float64Array(RESULTANTS);
  for (let e = 0; e < elementIds.length; e++) {
    for (let a = 0, slot = starts[e], isFormed = false; a < nodes.length; a++, slot++) {
      const station = stationOf[slot];
      if (isFitted[station]) continue;
      if (!isFormed) work.strain(e, configuration);
      isFormed = true;
      own.fill(0);
      for (let p = 0; p < shape.weights.length; p++) {
        const share = toNodes[a].N[p] / shape.weights[p];
        for (let i = 0; i < RESULTANTS; i++) own[i] += share * stresses[p * shape.strains + i];
      }
      const direction = order > 1 ? vecAt(mesh.along, slot) : vecAt(shape.centre.axes, 0);
      addTurned(own, 0, direction, axes[station], 1 / stations[station].slots.length, values, RESULTANTS * station);
    }
  }
  return values;
}

function centresOf(work: ElementWork, configuration: Configuration, count: number): Centres {
  const { shape, stresses } = work;
  const [values, along] = [new Float64Array(RESULTANTS * count), new Float64Array(3 * count)];
  for (let e = 0; e < count; e++) {
    work.strain(e, configuration);
    for (let k = 0; k < 3; k++) along[3 * e + k] = shape.centre.axes[k];
    for (let p = 0; p < 4; p++) {
      for (let i = 0; i < RESULTANTS; i++) values[RESULTANTS * e + i] += stresses[p * shape.strains + i] / shape.area;
    }
  }
  return { values, along };
}
