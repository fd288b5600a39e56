import { type ColumnSpec, columnsFromRows } from '../../../results/from-rows.js';
import type { Cell, LazyTable } from '../../../results/table.js';
import { add, cross, dot, minus, scaled, unit, vecAt } from '../../../solvers/surface/geometry/vector.js';
import { centreOf } from '../../../solvers/surface/mesh/hole.js';
import { RESULTANTS, stationAxes, stationsAt } from '../../../solvers/surface/results/station-axes.js';
import { faceStresses, wallAtStation } from '../../../solvers/surface/results/stresses.js';
import { DEGREE } from '../../shared/walls/read-sections.js';
import type { Model } from '../read/model.js';
import type { StaticStates } from './static-states.js';

export function holeTable({ holes }: Model, results: StaticStates): LazyTable {
  const heading =
    "Along each hole's edge, by angle from s to t. Factors: force, and 6 moment / thickness, over HOLE's nominal";
  const columns: LazyTable['columns'] = () => {
    const nominal = Math.min(...holes.map(({ patch }) => Math.abs(patch.holeCard?.values.nominal ?? Infinity)));
    const specs: ColumnSpec[] = [
      { name: 'part', quantity: 'text', key: true },
      { name: 'angle', quantity: 'angle', key: true, period: 360 },
      { name: 'node', quantity: 'id' },
      { ...results.spec('ns'), name: 'force' },
      { ...results.spec('ms'), name: 'moment' },
      ...['sigma_minus', 'sigma_plus'].map((name) => ({ ...results.spec('von_mises'), name })),
      ...['membrane_factor', 'bending_factor'].map(
        (name): ColumnSpec => ({ name, quantity: 'ratio', noise: (6 * results.noise('ns')) / nominal }),
      ),
    ];
    return columnsFromRows(
      specs,
      holes.flatMap((hole) => rowsOf(hole, results)),
    );
  };
  return { name: 'holes', heading, columns };
}

function rowsOf({ patch, part, nodes }: Model['holes'][number], results: StaticStates): Cell[][] {
  const { surface, hole, holeCard, name } = patch;
  if (!hole) return [];
  const { mesh } = results.shell;
  const resultants = results.resultants(results.last);
  const nominal = holeCard?.values.nominal && holeCard.values.nominal * results.factors[results.last];
  const centre = surface.at(...centreOf(surface, hole));
  const sideways = scaled(cross(centre.normal, centre.along), surface.hand);
  const rows = nodes.map((node): [string, number, ...Cell[]] => {
    const station = stationsAt(mesh, node).find((own) => mesh.stations[own].part === part) ?? 0;
    const offset = minus(vecAt(mesh.positions, node), centre.position);
    const [x, y] = [dot(offset, centre.along), dot(offset, sideways)];
    const outward = add(scaled(centre.along, x / hole.radii[0] ** 2), sideways, y / hole.radii[1] ** 2);
    const axes = stationAxes(mesh)[station];
    const tangent = unit(cross(axes.n, outward));
    const [c, s] = [dot(tangent, axes.s), dot(tangent, axes.t)];
    const along = (tensor: ArrayLike<number>, at = 0): number =>
      c * c * tensor[at] + s * s * tensor[at + 1] + 2 * c * s * tensor[at + 2];
    const [force, moment] = [0, 3].map((kind) => along(resultants, RESULTANTS * station + kind));
    const faces = faceStresses(mesh, resultants, station);
    const factors = [force, (6 * moment) / wallAtStation(mesh, station).thickness].map((value) =>
      nominal ? value / nominal : null,
    );
    const angle = (Math.round((1e6 * Math.atan2(y, x)) / DEGREE) + 360e6) % 360e6;
    return [
      name,
      angle / 1e6,
      mesh.nodeIds[node],
      force,
      moment,
      along(faces[0]),
      along(faces[faces.length - 1]),
      ...factors,
    ];
  });
  return rows.sort((a, b) => a[1] - b[1]);
}
