import type { LazyTable, NumberColumn } from '../../results/table.js';
import { type ConeSolution, ROTATION, UR, UZ, usedNodes } from '../../solvers/cones/index.js';
import { everyIndex, idColumn } from '../shared/solid/columns.js';
import { balanceTable, iterationTable, pathSummary } from './balance-tables.js';
import { placeColumns } from './input-tables.js';
import type { AxishlProblem } from './read-problem.js';

export function resultTables(problem: AxishlProblem, solution: ConeSolution): LazyTable[] {
  const { model, nodes, elements } = problem;
  const { increments, resultants, noise } = solution;
  const used = usedNodes(model);
  const moving = everyIndex(nodes.length).filter((node) => used[node]);
  const supported = moving.filter((node) => nodes[node].code !== 0);

  /** A row for each of these nodes or elements in each increment. */
  const byRow = (which: Int32Array, value: (step: number, index: number) => number): Float64Array =>
    new Float64Array(increments.length * which.length).map((_, row) =>
      value(Math.floor(row / which.length), which[row % which.length]),
    );
  const motion = (direction: number): Float64Array =>
    byRow(moving, (step, node) => increments[step].motion[3 * node + direction] + 0);
  const reaction = (direction: number): Float64Array =>
    byRow(supported, (step, node) => {
      const { held, r } = nodes[node];
      return held[direction] && (r > 0 || direction === UZ) ? increments[step].excess[3 * node + direction] : 0;
    });
  const keys = (name: string, which: Int32Array): NumberColumn[] => [
    { name: 'step', quantity: 'id', key: true, values: Int32Array.from(byRow(which, (step) => step + 1)) },
    { name: 'factor', quantity: 'factor', values: byRow(which, (step) => problem.factors[step]) },
    idColumn(name, Int32Array.from(byRow(which, (_, index) => index))),
  ];
  const everyStep = <Item>(items: readonly Item[]): Item[] => increments.flatMap(() => items);

  const displacementColumns = (): NumberColumn[] => [
    ...keys('node', moving),
    ...placeColumns(everyStep(nodes.filter((_, node) => used[node]))),
    { name: 'ur', quantity: 'displacement', values: motion(UR), noise: noise.displacement },
    { name: 'uz', quantity: 'displacement', values: motion(UZ), noise: noise.displacement },
    { name: 'rotation', quantity: 'rotation', values: motion(ROTATION), noise: noise.rotation },
  ];
  const middles = elements.map(({ i, j }) => ({ r: (nodes[i].r + nodes[j].r) / 2, z: (nodes[i].z + nodes[j].z) / 2 }));
  const resultantColumns = (): NumberColumn[] => [
    ...keys('element', everyIndex(elements.length)),
    ...placeColumns(everyStep(middles)),
    { name: 'ns', quantity: 'force', values: resultants.ns, noise: noise.force },
    { name: 'nt', quantity: 'force', values: resultants.nt, noise: noise.force },
    { name: 'ms', quantity: 'moment', values: resultants.ms, noise: noise.moment },
    { name: 'mt', quantity: 'moment', values: resultants.mt, noise: noise.moment },
  ];
  const reactionColumns = (): NumberColumn[] => [
    ...keys('node', supported),
    { name: 'fr', quantity: 'force', values: reaction(UR), noise: noise.ringForce },
    { name: 'fz', quantity: 'force', values: reaction(UZ), noise: noise.ringForce },
    { name: 'moment', quantity: 'moment', values: reaction(ROTATION), noise: noise.ringMoment },
  ];
  return [
    balanceTable(problem, solution),
    iterationTable(problem, solution),
    {
      name: 'displacements',
      heading: 'Displacements from the unloaded shape; rotations are counter-clockwise, in radians',
      columns: displacementColumns,
    },
    {
      name: 'resultants',
      heading: 'Forces and moments per unit length at mid-element; a positive moment stretches the face left of i to j',
      columns: resultantColumns,
    },
    { name: 'reactions', heading: 'What the supports exert, totalled round the ring', columns: reactionColumns },
    pathSummary(problem, solution, [displacementColumns, resultantColumns]),
  ];
}
