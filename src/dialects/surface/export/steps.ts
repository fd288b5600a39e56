/** The steps of the exported deck. Each states its loads afresh. */

import { type Diagnostic, warning } from '../../../diagnostics/diagnostic.js';
import { unlessFailed } from '../../../diagnostics/failure.js';
import { nodesOf } from '../../../fem/cells/connectivity.js';
import {
  buckling,
  CENTRE_OF_EIGHT,
  deadLoads,
  Equations,
  Freedoms,
  type LoadCase,
  linearStatics,
  type Shell,
  stationTemperatures,
  wallAtStation,
} from '../../../solvers/surface/index.js';
import { block, comment, data } from '../../shared/inp/lines.js';
import type { Problem } from '../read/model.js';
import { component, type HeldNode } from './supports.js';

const OUTPUT = ['*NODE PRINT, NSET=NALL, GLOBAL=YES', 'U', '*NODE FILE', 'U'];
/** CalculiX finds the factors nearest to 1, and would miss a lowest one that lay far below it. */
const LEAST_FACTOR = 1.5;

/** @param found takes a warning for each difference */
export function* stepLines(
  problem: Problem,
  held: ReadonlyMap<number, HeldNode>,
  found: Diagnostic[],
): Generator<string> {
  const { shell, loadCase, modes, statics } = problem;
  if (modes) yield* ['*STEP', '*FREQUENCY', data(modes.count), ...OUTPUT, '*END STEP'];
  if (problem.buckling) {
    const { at, count } = problem.buckling;
    const equations = new Equations(shell);
    const factor = unlessFailed(() => buckling(equations, linearStatics(equations, [loadCase])[0], 1).modes[0]?.value);
    const scale = 10 ** Math.min(0, Math.floor(Math.log10((factor ?? LEAST_FACTOR) / LEAST_FACTOR)));
    if (scale < 1) {
      const message = `the buckling step has ${data(scale)} times the loads, so multiply its factors by ${data(scale)}`;
      found.push(warning('cannot-export', message, at, 'CalculiX finds only the factors nearest to 1'));
      yield comment(`Multiply these factors by ${data(scale)}.`);
    }
    if (loadCase.pressureFollows && loadCase.pressures.some(Boolean))
      found.push(
        warning('cannot-export', 'the pressure of the buckling step is dead', at, 'add DEAD to compare like with like'),
      );
    yield* [
      '*STEP',
      '*BUCKLE',
      data(Math.max(4, count), 1e-4),
      ...loadLines(shell, loadCase, held, scale, false),
      ...OUTPUT,
      '*END STEP',
    ];
  }
  if (!statics) return;
  const follows = loadCase.pressureFollows || !statics.large;
  yield* statics.large
    ? ['*STEP, NLGEOM, INC=1000', '*STATIC', data(Math.min(0.1, 1 / statics.steps), 1)]
    : ['*STEP', '*STATIC'];
  yield* [...loadLines(shell, loadCase, held, 1, follows), ...OUTPUT, '*EL FILE', 'S', '*END STEP'];
}

/** @param follows whether each element's mean pressure stays a pressure. All else becomes nodal forces */
function loadLines(
  shell: Shell,
  loadCase: LoadCase,
  held: ReadonlyMap<number, HeldNode>,
  scale: number,
  follows: boolean,
): string[] {
  const { mesh } = shell;
  const { nodeIds, elementIds, starts } = mesh;
  const pressures = loadCase.pressures.slice();
  const onFaces: string[] = [];
  for (let e = 0; follows && e < elementIds.length; e++) {
    const own = pressures.subarray(starts[e], starts[e + 1]);
    const mean = own.reduce((sum, pressure) => sum + pressure, 0) / own.length;
    for (let a = 0; a < own.length; a++) own[a] = Math.abs(own[a] - mean) > 1e-12 * Math.abs(mean) ? own[a] - mean : 0;
    if (mean !== 0) onFaces.push(data(elementIds[e], 'P', scale * mean));
  }
  const forces = withoutCentres(shell, deadLoads(shell, { ...loadCase, pressures }, true));
  const nodal = [...forces.keys()].flatMap((i) => {
    const [node, freedom] = [Math.floor(i / 6), i % 6];
    const value = component(forces, node, freedom, held.get(node)?.axes);
    return value === 0 || held.get(node)?.freedoms.includes(freedom)
      ? []
      : data(nodeIds[node], freedom + 1, scale * value);
  });
  const prescribed = new Freedoms(shell).prescribedBy(loadCase);
  const settled = [...held].flatMap(([node, { axes, freedoms }]) =>
    freedoms.flatMap((freedom) => {
      const value = component(prescribed, node, freedom, axes);
      return value === 0 ? [] : data(nodeIds[node], freedom + 1, freedom + 1, scale * value);
    }),
  );
  return [
    ...block('*BOUNDARY', settled),
    '*DLOAD, OP=NEW',
    ...onFaces,
    '*CLOAD, OP=NEW',
    ...nodal,
    ...block('*TEMPERATURE', heatLines(shell, loadCase, scale)),
  ];
}

/** The other programs' quadrilaterals have no ninth node, so its loads go to the eight. */
function withoutCentres({ mesh }: Shell, forces: Float64Array): Float64Array {
  for (let e = 0; e < mesh.cells.length; e++) {
    const nodes = [...nodesOf(mesh, e)];
    if (nodes.length !== 9) continue;
    const [centre] = nodes.splice(4, 1);
    for (const [a, node] of nodes.entries())
      for (let k = 0; k < 6; k++) forces[6 * node + k] += CENTRE_OF_EIGHT[a] * forces[6 * centre + k];
    forces.fill(0, 6 * centre, 6 * centre + 6);
  }
  return forces;
}

/** A node has one temperature and one gradient, which are those of its first wall. */
function heatLines({ mesh }: Shell, { temperatures }: LoadCase, scale: number): string[] {
  if (!temperatures) return [];
  const values = stationTemperatures(mesh, temperatures);
  const lines = new Map<number, string>();
  for (const [station, { node, slots }] of mesh.stations.entries()) {
    if (lines.has(node) || isCentre(mesh, slots[0])) continue;
    const gradient = values[2 * station + 1] / wallAtStation(mesh, station).thickness;
    lines.set(node, data(mesh.nodeIds[node], scale * values[2 * station], scale * gradient));
  }
  return [...lines.values()];
}

export function isCentre({ cells, starts, elementOf }: Shell['mesh'], slot: number): boolean {
  return cells[elementOf[slot]].nodes.length === 9 && slot - starts[elementOf[slot]] === 4;
}
