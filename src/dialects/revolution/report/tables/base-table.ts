import { inBrief } from '../../../../diagnostics/numbers.js';
import { type ColumnSpec, tableOf } from '../../../../results/from-rows.js';
import type { LazyTable } from '../../../../results/table.js';
import { type Shell, sizeOf } from '../../../../solvers/revolution/model/structure.js';
import { baseLevel } from '../../../../solvers/revolution/seismic/ground.js';

export function baseColumns(shell: Shell, peaks: Float64Array): ColumnSpec[] {
  const lever = (i: number): number => (i < 3 ? 1 : sizeOf(shell));
  const noise = 1e-9 * Math.max(...peaks.map((peak, i) => peak / lever(i)));
  return ['fx', 'fy', 'fz', 'mx', 'my', 'mz'].map((name, i) => ({
    name,
    quantity: i < 3 ? 'force' : 'moment',
    noise: noise * lever(i),
  }));
}

export function baseTable(name: string, shell: Shell, peaks: Float64Array): LazyTable {
  const heading = `Peak sizes of the base shear (fx, fy), the vertical force and the overturning moment (mx, my) at z = ${inBrief(baseLevel(shell))}`;
  const specs: ColumnSpec[] = [{ name: 'value', quantity: 'text', key: true }, ...baseColumns(shell, peaks)];
  return tableOf(name, heading, specs, () => [['peak', ...peaks]]);
}
