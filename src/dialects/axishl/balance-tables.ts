import { columnsFromRows } from '../../results/from-rows.js';
import type { Column, LazyTable } from '../../results/table.js';
import { balanceOf } from '../../solvers/cones/balance.js';
import type { Noise } from '../../solvers/cones/noise.js';
import type { ConePath } from '../../solvers/cones/solve.js';
import type { AxishlProblem } from './read-problem.js';

/** How well each increment is balanced. The count of its iterations is left out, since round-off can change it. */
export function balanceTable({ model, factors }: AxishlProblem, path: ConePath, noise: Noise): LazyTable {
  const columns = (): Column[] => {
    const rows = balanceOf(model, path, noise).map(({ load, outOfBalance }, step) => [
      step + 1,
      factors[step],
      load,
      outOfBalance,
    ]);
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
