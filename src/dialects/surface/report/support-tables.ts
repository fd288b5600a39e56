import { columnsFromRows, textKey } from '../../../results/from-rows.js';
import type { LazyTable, NumberColumn } from '../../../results/table.js';
import { balanceOf, heldNodes, type StaticStates, totalsOf } from '../../../solvers/surface/index.js';
import { Rows } from './columns.js';

export function supportTables(results: StaticStates, unlisted: boolean): LazyTable[] {
  const { shell, states, factors, last } = results;
  const { mesh } = shell;
  const specs = (arm: number): Omit<NumberColumn, 'values'>[] => {
    const noise = results.noise('force') * mesh.size;
    return ['fx', 'fy', 'fz', 'mx', 'my', 'mz'].map((name, k) =>
      k < 3 ? { name, quantity: 'force', noise } : { name, quantity: 'moment', noise: noise * arm },
    );
  };
  const reactions: LazyTable = {
    name: 'reactions',
    heading: 'The forces and moments that the supports exert on each node',
    unlisted,
    columns() {
      const rows = new Rows(states.length, heldNodes(shell));
      const values = states.map((state) => balanceOf(shell, state).reactions);
      const forces = specs(mesh.size / 100).map((spec, k) =>
        rows.numbers(spec, (node, state) => values[state][6 * node + k]),
      );
      return [...rows.steps(factors), rows.node(mesh), ...rows.position(mesh), ...forces];
    },
  };
  const when = states[last].configuration.large ? ', on the deformed shell at the last step' : '';
  const balance: LazyTable = {
    name: 'balance',
    heading: `Total forces, and moments about the origin${when}`,
    columns() {
      const totals = totalsOf(shell, states[last], balanceOf(shell, states[last]));
      const sum = [...totals.values()].reduce((sum, own) => sum.map((value, i) => value + own[i]));
      totals.set('sum', sum);
      const reach = mesh.positions.reduce((most, value) => Math.max(most, Math.abs(value)), mesh.size);
      const rows = [...totals].map(([source, total]) => [source, ...total]);
      return columnsFromRows([textKey('source'), ...specs(reach)], rows);
    },
  };
  return [reactions, balance];
}
