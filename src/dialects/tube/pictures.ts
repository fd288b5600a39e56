import { spaced } from '../../numerics/spacing.js';
import type { Field, Figure } from '../../results/figure.js';
import { columnsFromRows } from '../../results/from-rows.js';
import type { LoadMark, Mesh, Sketch, Vector } from '../../results/geometry.js';
import type { Table } from '../../results/table.js';
import { FIELDS, FIRST_STRESS, holds, pressureAt, radiiOf, type TubeSolution } from '../../solvers/tube/index.js';
import { stationsOf, type TubeModel } from './read-tube.js';

function gridOf(model: TubeModel, intervals: number, across: number) {
  const stations = stationsOf(model, intervals, across);
  const row = model.layers.length * (across + 1);
  const firsts = stations.flatMap(({ layer, r, z }, k) => (r < layer.outer && z < model.length ? [k] : []));
  const mesh: Mesh = {
    space: 'axisymmetric',
    points: Float64Array.from(stations.flatMap(({ r, z }) => [r, z, 0])),
    cells: Int32Array.from(firsts.flatMap((k) => [k, k + 1, k + row + 1, k + row])),
    groups: Int32Array.from(firsts, (k) => model.layers.indexOf(stations[k].layer)),
  };
  const centres = firsts.map((k) => {
    const [first, last] = [stations[k], stations[k + row + 1]];
    return { layer: first.layer, r: (first.r + last.r) / 2, z: (first.z + last.z) / 2 };
  });
  return { stations, centres, mesh };
}

/** Stresses are drawn from the middles of the cells, which keeps clear of the singular corners. */
export function figuresOf(model: TubeModel, { at, scales }: TubeSolution): Figure[] {
  const { stations, centres, mesh } = gridOf(model, 60, Math.ceil(16 / model.layers.length));
  const [atPoints, atCells] = [stations.map(at), centres.map(at)];
  const fields = FIELDS.map((name, field): Field => {
    const values = Float64Array.from(field < FIRST_STRESS ? atPoints : atCells, (row) => row[field]);
    if (field < FIRST_STRESS) return { name, quantity: 'displacement', at: 'points', values };
    return { name, quantity: 'stress', at: 'cells', values, noise: 1e-6 * scales[1] };
  });
  const [inner, outer] = radiiOf(model);
  const positions = ['r', 'z'].map((name) => ({ name, quantity: 'position' }) as const);
  const specs = [...positions, ...fields.map(({ name, quantity }) => ({ name, quantity }))];
  const tableAt = (places: typeof stations): Table => {
    const rows = places.map((place) => [place.r, place.z, ...at(place)]);
    return { name: 'profile', heading: '', columns: columnsFromRows(specs, rows) };
  };
  const middle = tableAt(stationsOf(model, 2, 20).filter(({ z }) => z > 0 && z < model.length));
  const faces = tableAt(stationsOf(model, 200, 1).filter(({ r }) => r === inner || r === outer));
  return [
    { kind: 'mesh', name: 'static', series: 'steps', mesh, frames: [{ title: '', fields }] },
    { kind: 'chart', title: 'Stresses across the wall at half height', table: middle, x: 'r', y: FIELDS.slice(2, 5) },
    { kind: 'chart', title: 'Radial displacement of the two faces', table: faces, x: 'z', y: ['ur'], by: ['r'] },
  ];
}

export function sketchOf(model: TubeModel): Sketch {
  const { length, ends, temperatures, gravity, spin } = model;
  const [inner, outer] = radiiOf(model);
  const directions: Vector[] = [
    [1, 0, 0],
    [0, 1, 0],
  ];
  const supports = ends.flatMap((end, far) => {
    const held = directions.filter((_, component) => holds(end, component));
    return held.length > 0 ? spaced(inner, outer, 2).map((r) => ({ at: [r, far * length, 0] as const, held })) : [];
  });
  const arrow = (r: number, z: number, fr: number, fz: number): LoadMark[] =>
    fr || fz ? [{ kind: 'pressure', at: [r, z, 0], vector: [fr, fz, 0] }] : [];
  const loads = [
    ...spaced(0, length, 40).flatMap((z) => [
      ...arrow(inner, z, pressureAt(model, 'INNER', inner, z), 0),
      ...arrow(outer, z, -pressureAt(model, 'OUTER', outer, z), 0),
    ]),
    ...spaced(inner, outer, 4).flatMap((r) => [
      ...arrow(r, 0, 0, pressureAt(model, 'BOTTOM', r, 0)),
      ...arrow(r, length, 0, -pressureAt(model, 'TOP', r, length)),
    ]),
  ];
  const notes = [
    temperatures.length > 0 && 'A rise in temperature',
    gravity && `Gravity ${gravity} along z`,
    spin && `Spin ${spin}`,
  ];
  return { mesh: gridOf(model, 1, 1).mesh, supports, loads, notes: notes.filter((note) => typeof note === 'string') };
}
