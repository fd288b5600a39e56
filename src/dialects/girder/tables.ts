import type { ColumnSpec } from '../../results/from-rows.js';
import type { Cell, LazyTable, Quantity } from '../../results/table.js';
import { tableOf } from '../shared/line/outcome.js';
import type { Action, Girder, Influence } from './model.js';
import { QUANTITIES, type Solved } from './solve-action.js';

const KINDS: readonly (readonly Quantity[])[] = [
  ['displacement', 'rotation', 'moment', 'force'],
  ['rotation', 'strain', 'mixed', 'moment', 'moment', 'moment'],
];
const HEADINGS = [
  'Deflection (downward), slope, moment (sagging) and shear; L and R are the sides of a point',
  "Twist, its rate, bimoment, and St Venant's, warping and total torque; L and R are the sides of a point",
];
/** Round-off is only estimated, so the tables allow for this many times more. */
const MARGIN = 100;

const key = (name: string): ColumnSpec => ({ name, quantity: 'text', key: true });
const X: ColumnSpec = { name: 'x', quantity: 'position', key: true };

export function actionTable(action: Action, { beam, lines, solution, valuesAt, bounds }: Solved): LazyTable {
  const noise = bounds(solution.noise, 0);
  const rows = beam.stretches.flatMap(({ stations }, k) =>
    stations.map((x, station): Cell[] => {
      const side = station === 0 ? 'R' : station === stations.length - 1 ? 'L' : '';
      return [lines[k].id, x, side, ...valuesAt(k, station, 0)];
    }),
  );
  const specs = QUANTITIES[action].map((name, i) => ({ name, quantity: KINDS[action][i], noise: MARGIN * noise[i] }));
  return tableOf(['bending', 'torsion'][action], HEADINGS[action], [key('line'), X, key('side'), ...specs], rows);
}

export function reactionTable({ points }: Girder, actions: readonly (Solved | undefined)[]): LazyTable {
  const specs = ['force', 'moment', 'torque', 'bimoment'].map((name, k): ColumnSpec => {
    const noise = actions[k >> 1]?.solution.noise.data.at(-1 - (k % 2)) ?? 0;
    return { name, quantity: (['force', 'moment', 'moment', 'mixed'] as const)[k], noise: MARGIN * noise };
  });
  const rows = points.flatMap(({ id, x, stiffness }, node): Cell[][] => {
    const reactions = stiffness.map((_, k) => actions[k >> 1]?.reaction(node, k % 2, 0) ?? 0);
    return stiffness.some((value) => value > 0) ? [[id, x, ...reactions]] : [];
  });
  const heading = 'Reactions, positive against positive loads: a force is positive upward';
  return tableOf('reactions', heading, [key('point'), { ...X, key: false }, ...specs], rows);
}

export interface InfluenceLine {
  readonly id: string;
  readonly rows: readonly { x: number; side: string; value: number }[];
  readonly noise: number;
  readonly error: number;
}

export function influenceLine({ id, point, action, quantity, isLeft }: Influence, solved: Solved): InfluenceLine {
  const { beam, solution, valuesAt, reaction, bounds } = solved;
  const node = beam.nodes.findIndex(({ x }) => x === point.x);
  const onLeft = node === beam.stretches.length || (isLeft && node > 0);
  const column = QUANTITIES[action].indexOf(quantity);
  const ordinate = (loadCase: number, added = 0): number => {
    if (column < 0) return reaction(node, 0, loadCase);
    return (onLeft ? valuesAt(node - 1, 1, loadCase, added) : valuesAt(node, 0, loadCase, added))[column];
  };
  const rows = beam.nodes.flatMap(({ x }, k) => {
    // As the load crosses the section, the shear or torque there steps by one.
    const [before, after] = onLeft ? [ordinate(k, -1), ordinate(k)] : [ordinate(k), ordinate(k, 1)];
    if (k !== node || before === after) return [{ x, side: '', value: ordinate(k) }];
    return [before, after].map((value, side) => ({ x, side: 'LR'[side], value }));
  });
  const [noise, error] = [solution.noise, solution.errors].map((state) =>
    beam.nodes.reduce((largest, _, k) => Math.max(largest, bounds(state, k).at(column) ?? 0), 0),
  );
  const peak = rows.reduce((largest, { value }) => Math.max(largest, Math.abs(value)), 0);
  return { id, rows, noise: MARGIN * noise, error: peak > 10 * noise ? error / peak : 0 };
}

export function influenceTable(lines: readonly InfluenceLine[]): LazyTable {
  const noise = Float64Array.from(lines.flatMap((line) => line.rows.map(() => line.noise)));
  const rows = lines.flatMap((line) => line.rows.map(({ x, side, value }) => [line.id, x, side, value]));
  const specs: ColumnSpec[] = [key('influence'), X, key('side'), { name: 'value', quantity: 'mixed', noise }];
  return tableOf('influence', 'Influence lines: the value that a unit force or torque at x gives', specs, rows);
}
