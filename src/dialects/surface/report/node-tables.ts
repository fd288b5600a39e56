/** Static results node by node: for the whole mesh, and for the places that WATCH cards name. */

import { dot, type Vec, vecAt } from '../../../numerics/space-vectors.js';
import type { Column, LazyTable } from '../../../results/table.js';
import {
  faceStresses,
  RESULTANTS,
  type StaticStates,
  stationsAt,
  wallAtStation,
} from '../../../solvers/surface/index.js';
import type { Model } from '../read/model.js';
import { MOTION_NAMES, partName, RESULTANT_NAMES, Rows, specOf } from './columns.js';

const HEADINGS = {
  displacements: 'Along and about the axes, in radians; un is along the first normal of the node',
  resultants: "Forces and moments per unit length, in the wall's axes; a positive moment stretches the +n face",
  stresses: "On the -n and +n faces of each layer, in the wall's axes",
};

/** Some nodes or stations, and for each the name of the place that it was taken from. */
interface Chosen {
  readonly items: readonly number[];
  readonly places?: readonly string[];
  /** Of the watched nodes, on their places' own walls. */
  readonly normals?: readonly Vec[];
}

export function nodeTables({ shell: { mesh }, watches }: Model, results: StaticStates): LazyTable[] {
  const makers = { displacements, resultants, stresses };
  const names = ['displacements', 'resultants', 'stresses'] as const;
  const whole = names.map((name): LazyTable => {
    const rows = name === 'displacements' ? mesh.nodeIds : mesh.stations;
    const columns = () => makers[name](results, { items: [...rows.keys()] });
    return { name, heading: HEADINGS[name], unlisted: watches.length > 0, columns };
  });
  if (watches.length === 0) return whole;
  const isOnOtherWall = watches.some(({ nodes, normals }) =>
    nodes.some((node, k) => dot(normals[k], vecAt(mesh.normals, node)) < 1 - 1e-9),
  );
  const watched = names.map((name): LazyTable => {
    const columns = () => {
      const lists = watches.map(({ nodes }) =>
        name === 'displacements' ? nodes : nodes.flatMap((node) => stationsAt(mesh, node)),
      );
      const places = lists.flatMap((list, k) => list.map(() => watches[k].name));
      return makers[name](results, { items: lists.flat(), places, normals: watches.flatMap(({ normals }) => normals) });
    };
    const heading = isOnOtherWall
      ? HEADINGS[name].replace('first normal of the node', "normal of the place's wall")
      : HEADINGS[name];
    return { name: `watched-${name}`, heading, unlisted: name === 'stresses' && results.last > 0, columns };
  });
  return [...whole, ...watched];
}

function leading({ factors }: StaticStates, rows: Rows, { places }: Chosen): Column[] {
  return [...rows.steps(factors), ...(places ? [rows.texts('place', (_, i) => places[i])] : [])];
}

function displacements(results: StaticStates, chosen: Chosen): Column[] {
  const { states } = results;
  const { mesh } = results.shell;
  const rows = new Rows(states.length, chosen.items);
  const motion = MOTION_NAMES.map((name, k) =>
    rows.numbers(specOf(results, name), (node, state) => states[state].motion[6 * node + k]),
  );
  return [
    ...[...leading(results, rows, chosen), rows.node(mesh), ...rows.position(mesh)],
    ...motion.slice(0, 3),
    rows.numbers(specOf(results, 'un'), (node, state, i) =>
      dot(vecAt(states[state].motion, 2 * node), chosen.normals?.[i] ?? vecAt(mesh.normals, node)),
    ),
    ...motion.slice(3),
  ];
}

function stationKeys(results: StaticStates, rows: Rows, chosen: Chosen): Column[] {
  const { mesh } = results.shell;
  const { stations } = mesh;
  const names = mesh.parts.map((_, part) => partName(mesh, part));
  const nodeOf = (station: number): number => stations[station].node;
  return [
    ...leading(results, rows, chosen),
    rows.texts('part', (station) => names[stations[station].part]),
    rows.node(mesh, nodeOf),
    rows.numbers({ name: 'sheet', quantity: 'id', key: true }, (station) => stations[station].sheet),
    ...(chosen.places ? [] : rows.position(mesh, nodeOf)),
  ];
}

function resultants(results: StaticStates, chosen: Chosen): Column[] {
  const rows = new Rows(results.states.length, chosen.items);
  return [
    ...stationKeys(results, rows, chosen),
    ...RESULTANT_NAMES.map((name, k) =>
      rows.numbers(specOf(results, name), (station, state) => results.resultants(state)[RESULTANTS * station + k]),
    ),
  ];
}

function stresses(results: StaticStates, { items, places }: Chosen): Column[] {
  const { mesh } = results.shell;
  const counts = items.map((station) => 2 * wallAtStation(mesh, station).plies.length);
  const repeated = <Item>(list: readonly Item[]): Item[] => list.flatMap((item, i) => Array(counts[i]).fill(item));
  const faces = counts.flatMap((count) => [...Array(count).keys()]);
  const chosen = { items: repeated(items), places: places && repeated(places) };
  const rows = new Rows(results.states.length, chosen.items);
  const values = results.states.map((_, state) => {
    const own = new Float64Array(4 * faces.length);
    let row = 0;
    for (const station of items)
      for (const face of faceStresses(mesh, results.wallState(state), station)) own.set(face, 4 * row++);
    return own;
  });
  const noise = results.noise('stress');
  return [
    ...stationKeys(results, rows, chosen),
    rows.texts('layer', (_, i) => String(1 + (faces[i] >> 1))),
    rows.texts('face', (_, i) => (faces[i] % 2 ? 'plus' : 'minus')),
    ...['sigma_s', 'sigma_t', 'tau_st', 'von_mises'].map((name, k) =>
      rows.numbers({ name, quantity: 'stress', noise }, (_, state, i) => values[state][4 * i + k]),
    ),
  ];
}
