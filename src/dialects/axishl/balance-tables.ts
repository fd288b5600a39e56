import { columnsFromRows } from '../../results/from-rows.js';
import type { Column, LazyTable } from '../../results/table.js';
import { extentOf, ROTATION, UZ } from '../../solvers/cones/model.js';
import type { ConePath } from '../../solvers/cones/solve.js';
import type { Noise } from './noise.js';
import type { AxishlProblem } from './read-problem.js';

/** How well each increment is balanced. The count of its iterations is left out, since round-off can change it. */
export function balanceTable({ model, factors }: AxishlProblem, { increments }: ConePath, noise: Noise): LazyTable {
  const columns = (): Column[] => {
    const extent = extentOf(model);
    let largest = 0;
    const rows = increments.map(({ load, excess }, step) => {
      let [external, left] = [0, 0];
      for (let slot = 0; slot < load.length; slot++) {
        const { r, held } = model.nodes[Math.floor(slot / 3)];
        if (r === 0 && slot % 3 !== UZ) continue;
        const arm = slot % 3 === ROTATION ? extent : 1;
        external = Math.hypot(external, (load[slot] + (held[slot % 3] ? excess[slot] : 0)) / arm);
        if (!held[slot % 3]) left = Math.hypot(left, excess[slot] / arm);
      }
      largest = Math.max(largest, external);
      return [step + 1, factors[step], external, largest > noise.ringForce ? left / largest : 0];
    });
    return columnsFromRows(
      [
        { name: 'step', quantity: 'id', key: true },
        { name: 'factor', quantity: 'factor' },
        { name: 'load', quantity: 'force', noise: noise.ringForce * Math.sqrt(model.nodes.length) },
        { name: 'out_of_balance', quantity: 'estimate' },
      ],
      rows,
    );
  };
  const heading = 'Root sum of squares of the loads and reactions, and the share left out of balance';
  return { name: 'balance', heading: `${heading}; "--table iterations" gives every cycle`, columns };
}

export function iterationTable({ factors }: AxishlProblem, { increments }: ConePath, noise: Noise): LazyTable {
  const columns = (): Column[] =>
    columnsFromRows(
      [
        { name: 'step', quantity: 'id', key: true },
        { name: 'substep', quantity: 'id', key: true },
        { name: 'cycle', quantity: 'id', key: true },
        { name: 'factor', quantity: 'factor' },
        { name: 'out_of_balance', quantity: 'force', noise: noise.ringForce },
        { name: 'correction', quantity: 'estimate' },
      ],
      increments.flatMap(({ substeps }, step) =>
        substeps.flatMap(({ factor, outOfBalance, corrections }, substep) => {
          const level = substep === substeps.length - 1 ? factors[step] : factor * factors[0];
          return outOfBalance.map((force, cycle) => [
            step + 1,
            substep + 1,
            cycle + 1,
            level,
            force,
            corrections[cycle],
          ]);
        }),
      ),
    );
  const heading = "Newton's cycles: the out-of-balance force before each, and its correction as a share of the motion";
  return { name: 'iterations', heading, unlisted: true, columns };
}
