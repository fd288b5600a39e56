import { memoised } from '../../../collections/collections.js';
import { slotsOf } from '../../../fem/cells/connectivity.js';
import { add, inWords, norm, scaled, unit, type Vec, vecAt, ZERO } from '../../../numerics/space-vectors.js';
import type { Figure, MeshView } from '../../../results/figure.js';
import type { Mesh as Drawn, LoadMark, Sketch, SupportMark } from '../../../results/geometry.js';
import type { LoadCase, Mesh, Shell } from '../../../solvers/surface/index.js';
import type { Problem } from '../read/model.js';

/** Its points are the stations. */
function drawnMesh({ cells, starts, stations, stationOf, positions, partOf, nodeIds, elementIds }: Mesh): Drawn {
  const perTile = (values: Int32Array): Int32Array =>
    Int32Array.from(cells.flatMap(({ tiles }, e) => tiles.map(() => values[e])));
  return {
    space: 'space',
    points: new Float64Array(3 * stations.length).map(
      (_, i) => positions[3 * stations[Math.floor(i / 3)].node + (i % 3)],
    ),
    cells: Int32Array.from(
      cells.flatMap(({ tiles }, e) =>
        tiles.flatMap((tile) => [0, 1, 2, 3].map((k) => (k < tile.length ? stationOf[starts[e] + tile[k]] : -1))),
      ),
    ),
    groups: perTile(partOf),
    pointIds: Int32Array.from(stations, ({ node }) => nodeIds[node]),
    cellIds: perTile(elementIds),
  };
}

/** The analyses' views share one mesh, so its edges are found once. */
const sharedMesh = memoised(drawnMesh);

/** None for a view without frames. */
export function viewsOf(mesh: Mesh, view: Omit<MeshView, 'kind' | 'mesh'>): MeshView[] {
  return view.frames.length > 0 ? [{ kind: 'mesh', mesh: sharedMesh(mesh), ...view }] : [];
}

export function chartsOf({ shell, holes, watches, statics }: Problem): Figure[] {
  const figures: Figure[] = [];
  if (holes.length > 0) {
    figures.push({
      kind: 'chart',
      title: 'Stress along the edge of the hole',
      table: 'holes',
      x: 'angle',
      y: ['sigma_minus', 'sigma_plus'],
      by: ['part'],
    });
  }
  for (const { name, nodes } of statics?.large ? watches.slice(0, 4) : []) {
    const where = { place: name, node: shell.mesh.nodeIds[nodes[0]] };
    figures.push({
      kind: 'chart',
      title: `The path of ${name}`,
      table: 'load-deflection',
      x: 'factor',
      y: ['ux', 'uy', 'uz'],
      where,
      dots: true,
    });
  }
  return figures;
}

export function sketchOf({ shell, loadCase, loadsOf, cases, points }: Problem): Sketch {
  const { mesh } = shell;
  const normals = [...mesh.partOf.keys()].map((e) => ({
    at: meanOver(mesh, e, (slot) => vecAt(mesh.positions, mesh.nodeOf[slot])),
    vector: unit(meanOver(mesh, e, (slot) => vecAt(mesh.directors, slot))),
  }));
  const centres = normals.map(({ at }) => at);
  return {
    mesh: drawnMesh(mesh),
    supports: supportMarks(shell),
    ...(cases ? { loads: [] } : sketchedLoads(mesh, centres, loadCase)),
    cases: cases?.cases.map(({ id, factors }) => ({ name: id, ...sketchedLoads(mesh, centres, loadsOf(factors)) })),
    normals,
    labels: points.map(({ name, at }) => ({ at, text: name })),
  };
}

function meanOver(mesh: Mesh, element: number, value: (slot: number) => Vec): Vec {
  return slotsOf(mesh, element).reduce((sum, slot, _, { length }) => add(sum, value(slot), 1 / length), ZERO);
}

function sketchedLoads(mesh: Mesh, centres: readonly Vec[], loadCase: LoadCase): Pick<Sketch, 'loads' | 'notes'> {
  const spread = centres.map((at, e): LoadMark => {
    const pressure = meanOver(mesh, e, (slot) => scaled(vecAt(mesh.directors, slot), loadCase.pressures[slot]));
    return { kind: 'pressure', at, vector: add(pressure, vecAt(loadCase.tractions, e)) };
  });
  const nodal = Array.from({ length: loadCase.nodal.length / 3 }, (_, block): LoadMark => {
    const kind = block % 2 ? 'moment' : 'force';
    return { kind, at: vecAt(mesh.positions, block >> 1), vector: vecAt(loadCase.nodal, block) };
  });
  return {
    loads: [...spread, ...nodal].filter(({ vector }) => norm(vector) > 0),
    notes: norm(loadCase.gravity) > 0 ? [`Gravity ${inWords(loadCase.gravity)}`] : [],
  };
}

function supportMarks({ mesh, constraints }: Shell): SupportMark[] {
  const marks = new Map<number, SupportMark>();
  for (const { node, turns, direction } of constraints) {
    const mark = marks.get(node) ?? { at: vecAt(mesh.positions, node), held: [] };
    marks.set(node, turns ? { ...mark, clamped: true } : { ...mark, held: [...mark.held, direction] });
  }
  return [...marks.values()];
}
