import { rounded } from '../../../diagnostics/numbers.js';
import { lineBetween } from '../../../fem/regions/curves.js';
import { toCell } from '../../../fem/regions/nested-mesh.js';
import type { NestedSpace } from '../../../fem/regions/nested-space.js';
import { spaced } from '../../../numerics/spacing.js';
import type { Field as DrawnField, Figure, Frame } from '../../../results/figure.js';
import { type ColumnSpec, columnsFromRows } from '../../../results/from-rows.js';
import type { Mesh } from '../../../results/geometry.js';
import {
  FIRST_STRESS,
  gridOf,
  type StaticState,
  TEMPERATURE,
  trianglesOf,
  vonMisesOf,
  zoneAt,
} from '../../../solvers/body/index.js';
import { DEGREE } from '../../shared/cards/materials/read-sections.js';
import type { Problem } from '../read/problem.js';
import { DISPLACEMENTS, noiseOf, STRESSES, stressColumns } from './columns.js';
import { type NumberedMode, peakOf } from './mode-size.js';

/** About so many triangles are drawn. */
const MOST_CELLS = 8000;
const MOST_FRAMES = 36;
const MOST_CHARTS = 12;

function drawnMesh({ body }: Problem, space: NestedSpace) {
  const divisions = Math.max(1, Math.min(6, Math.floor(Math.sqrt(MOST_CELLS / space.elements.length))));
  const grid = gridOf(space, divisions, true);
  const triangles = trianglesOf(divisions);
  const places = grid.points.map(({ element, xi, eta }) => space.map(element, xi, eta));
  const elements = [...space.elements.keys()];
  const mesh: Mesh = {
    space: body.plane ? 'plane' : 'axisymmetric',
    points: Float64Array.from(places.flatMap(({ x, y }) => [x, y, 0])),
    cells: Int32Array.from(
      elements.flatMap((element) =>
        triangles.flatMap((corners) => [...corners.map(([i, j]) => grid.numberOf(element, i, j)), -1]),
      ),
    ),
    groups: Int32Array.from(elements.flatMap((element) => triangles.map(() => space.regionOf(element)))),
  };
  return { mesh, places, points: grid.points };
}

function displacementFields({ body }: Problem, values: readonly Float64Array[], scale = 1): DrawnField[] {
  return (body.plane ? ['ux', 'uy'] : DISPLACEMENTS).map((name, k) => ({
    name,
    quantity: 'displacement',
    at: 'points',
    values: Float64Array.from(values, (own) => own[k] / scale),
  }));
}

/** Within a singular corner's zone, a stress is kept to the range that it has outside. */
export function staticFigures(problem: Problem, state: StaticState): Figure[] {
  const { field, singular } = state;
  const { mesh, places, points } = drawnMesh(problem, field.model.space);
  const noise = noiseOf(state);
  const degrees = problem.degrees.slice(0, MOST_FRAMES);
  const byAngle = points.map((point) => {
    const amplitudes = field.at(point);
    return degrees.map((theta) => field.around(amplitudes, theta * DEGREE));
  });
  const isOutside = places.map((place) => !zoneAt(singular, place));
  const stress = (name: string, values: Float64Array): DrawnField => {
    const outside = values.filter((_, k) => isOutside[k]);
    const least = outside.reduce((a, b) => Math.min(a, b));
    const most = outside.reduce((a, b) => Math.max(a, b));
    return {
      name,
      quantity: 'stress',
      at: 'points',
      noise: 100 * noise.stress,
      values: values.map((value) => Math.min(most, Math.max(least, value))),
    };
  };
  const frames = degrees.map((theta, angle): Frame<DrawnField> => {
    const values = byAngle.map((own) => own[angle]);
    const column = (k: number): Float64Array => Float64Array.from(values, (own) => own[k]);
    const fields = [
      ...displacementFields(problem, values),
      stress(
        'von_mises',
        Float64Array.from(values, (own) => vonMisesOf(own)),
      ),
      ...STRESSES.map((name, k) => stress(name, column(FIRST_STRESS + k))),
    ];
    if (field.terms.some((term) => term.isHeated))
      fields.push({ name: 'temperature', quantity: 'temperature', at: 'points', values: column(TEMPERATURE) });
    return { title: degrees.length > 1 || theta !== 0 ? `theta ${theta}` : '', fields };
  });
  return [{ kind: 'mesh', name: 'static', series: 'steps', featured: 0, mesh, frames }, ...cutCharts(problem, state)];
}

function cutCharts({ request, degrees: [theta] }: Problem, state: StaticState): Figure[] {
  const { field, singular } = state;
  const names = STRESSES.slice(0, 4);
  const specs: ColumnSpec[] = [{ name: 's', quantity: 'position' }, ...stressColumns(noiseOf(state).stress, names)];
  return request.cuts.slice(0, MOST_CHARTS).map(({ id, from, to }): Figure => {
    const line = lineBetween(from, to);
    const rows = spaced(0, line.length, 60).flatMap((s) => {
      const places = field.model.space.placesOf(line.at(s)).slice(0, 1);
      return places.length === 0 || zoneAt(singular, line.at(s))
        ? []
        : [[s, ...field.around(field.meanAt(places), theta * DEGREE).subarray(FIRST_STRESS)]];
    });
    return {
      kind: 'chart',
      title: `Stresses along cut ${id}`,
      table: { name: 'cut', heading: '', columns: columnsFromRows(specs, rows) },
      x: 's',
      y: names,
    };
  });
}

/** All are drawn on the mesh of the first, as their amplitudes. */
export function modeFigures(problem: Problem, modes: readonly NumberedMode[]): Figure[] {
  const drawn = modes.slice(0, MOST_FRAMES).map((mode) => ({ mode, shape: mode.shape() }));
  if (drawn.length === 0) return [];
  const { space } = drawn[0].shape.model;
  const { mesh, points } = drawnMesh(problem, space);
  const inCells = points.map(({ element, xi, eta }) => ({
    cell: space.elements[element].cell,
    ...toCell(space.elements[element], xi, eta),
  }));
  const frames = drawn.map(({ mode: { harmonic, number, omega }, shape }) => {
    const values = inCells.map((place) => shape.at(shape.model.space.within(place)[0]).slice());
    const title = `${problem.body.plane ? '' : `harmonic ${harmonic}, `}mode ${number}: frequency ${rounded(omega / (2 * Math.PI), 4)}`;
    return { title, fields: displacementFields(problem, values, peakOf(shape)) };
  });
  return [{ kind: 'mesh', name: 'modes', series: 'shapes', mesh, frames }];
}
