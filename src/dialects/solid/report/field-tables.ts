/** The results at the points, and along the edges. */

import { rounded } from '../../../diagnostics/numbers.js';
import type { CurvedMesh, Edge } from '../../../fem/regions/curved-mesh.js';
import type { PlanePoint } from '../../../fem/regions/outline.js';
import { gaussPointsOn } from '../../../numerics/gauss.js';
import { spaced } from '../../../numerics/spacing.js';
import { type ColumnSpec, positionKey, tableOf, textKey, textSpec } from '../../../results/from-rows.js';
import type { Cell, LazyTable } from '../../../results/table.js';
import { FIRST_STRESS, type StaticState, TEMPERATURE, turned, zoneAt } from '../../../solvers/body/index.js';
import { DEGREE } from '../../shared/cards/materials/read-sections.js';
import type { Problem } from '../read/problem.js';
import { DISPLACEMENTS, noiseOf, placeColumns, stressCells, stressColumns, THETA, tidy } from './columns.js';

function fieldColumns(state: StaticState): ColumnSpec[] {
  const noise = noiseOf(state);
  return [
    ...DISPLACEMENTS.map((name): ColumnSpec => ({ name, quantity: 'displacement', noise: noise.displacement })),
    ...stressColumns(noise.stress),
    { name: 'temperature', quantity: 'temperature', noise: noise.temperature },
  ];
}

function blankNote({ singular }: StaticState): string {
  return singular.length > 0 ? '; blank at and beside the singular corners' : '';
}

/** For each angle. Where regions meet and none is named, the first is taken. */
function valuesAt({ degrees }: Problem, { field, singular }: StaticState, point: PlanePoint, wanted?: number) {
  const { space } = field.model;
  const places = space.placesOf(point);
  const regions = places.map(({ element }) => space.regionOf(element));
  const region = wanted !== undefined && regions.includes(wanted) ? wanted : Math.min(...regions);
  const amplitudes = field.meanAt(places.filter((_, k) => regions[k] === region));
  const isSingular = zoneAt(singular, point) !== undefined;
  const shown = (stresses: number[]): Cell[] => stresses.map((stress) => (isSingular ? null : stress));
  return degrees.map((theta) => {
    const values = field.around(amplitudes, theta * DEGREE);
    const cells = [theta, ...values.subarray(0, FIRST_STRESS), ...shown(stressCells(values)), values[TEMPERATURE]];
    return { region, values, cells, shown };
  });
}

export function pointsTable(problem: Problem, state: StaticState): LazyTable {
  const specs = [textKey('point'), ...placeColumns(problem), THETA, ...fieldColumns(state), textSpec('region')];
  return tableOf('points', `At each point in or on the body; tension is positive${blankNote(state)}`, specs, () =>
    problem.request.points.flatMap((point) =>
      valuesAt(problem, state, point).map(({ region, cells }) => [
        point.id,
        point.x,
        point.y,
        ...cells,
        problem.body.regions[region].id,
      ]),
    ),
  );
}

export function edgesTable(problem: Problem, state: StaticState): LazyTable {
  const { mesh, regions } = problem.body;
  const own = stressColumns(noiseOf(state).stress, ['sigma_s', 'sigma_n']);
  const specs = [
    textKey('edge'),
    textKey('region'),
    positionKey('s'),
    ...placeColumns(problem),
    THETA,
    ...fieldColumns(state),
    ...own,
  ];
  const heading = `Along each edge, in each region beside it; sigma_s is along the edge and sigma_n across it${blankNote(state)}`;
  const rowsOf = (name: string, edges: readonly Edge[], isLeft: boolean): Cell[][] =>
    stationsAlong(mesh, edges, problem.intervals).flatMap(({ s, edge: [a, b], t }) => {
      const [here, beyond] = [mesh.cellLeftOf(a, b), mesh.cellLeftOf(b, a)].map(
        (cell) => regions[mesh.cells[cell ?? -1]?.region],
      );
      const region = isLeft ? (here ?? beyond) : here && beyond?.id !== here.id && beyond;
      if (!region) return [];
      const { x, y, dx, dy } = mesh.along(a, b, t);
      const speed = Math.hypot(dx, dy);
      return valuesAt(problem, state, { x, y }, regions.indexOf(region)).map(({ values, cells, shown }) => {
        const [along, across] = turned(values, dx / speed, dy / speed).subarray(FIRST_STRESS);
        return [name, region.id, rounded(s, 9), tidy(x), tidy(y), ...cells, ...shown([along, across])];
      });
    });
  return tableOf('edges', heading, specs, () =>
    [...problem.section.edges].flatMap(([name, edges]) => [
      ...rowsOf(name, edges, true),
      ...rowsOf(name, edges, false),
    ]),
  );
}

function stationsAlong(
  mesh: CurvedMesh,
  edges: readonly Edge[],
  intervals: number,
): { s: number; edge: Edge; t: number }[] {
  const ends = [0];
  for (const [a, b] of edges) {
    const parts = gaussPointsOn(0, 1, 5).map(
      ({ x, weight }) => weight * Math.hypot(mesh.along(a, b, x).dx, mesh.along(a, b, x).dy),
    );
    ends.push(parts.reduce((sum, part) => sum + part, ends[ends.length - 1]));
  }
  return spaced(0, ends[edges.length], intervals).map((s) => {
    const k = Math.min(
      edges.length - 1,
      ends.findLastIndex((end) => end <= s),
    );
    return { s, edge: edges[k], t: (s - ends[k]) / (ends[k + 1] - ends[k]) };
  });
}
