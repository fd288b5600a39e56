import { type ColumnSpec, positionKey, tableOf, textKey } from '../../results/from-rows.js';
import type { LazyTable, Quantity } from '../../results/table.js';
import { type ActionResults, type GirderResults, QUANTITIES } from '../../solvers/girder/index.js';
import type { Girder } from './model.js';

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

const X = positionKey('x');

export function actionTable({ lines }: Girder, { action, stations, noise }: ActionResults): LazyTable {
  const rows = stations.map(({ line, x, side, values }) => [lines[line].id, x, side, ...values]);
  const specs = QUANTITIES[action].map((name, i) => ({ name, quantity: KINDS[action][i], noise: MARGIN * noise[i] }));
  const keys = [textKey('line'), X, textKey('side')];
  return tableOf(['bending', 'torsion'][action], HEADINGS[action], [...keys, ...specs], rows);
}

export function reactionTable({ points }: Girder, { reactions, reactionNoise }: GirderResults): LazyTable {
  const kinds: Quantity[] = ['force', 'moment', 'moment', 'mixed'];
  const specs = ['force', 'moment', 'torque', 'bimoment'].map((name, k) => ({
    name,
    quantity: kinds[k],
    noise: MARGIN * reactionNoise[k],
  }));
  const rows = points.flatMap(({ id, x, stiffness }, node) =>
    stiffness.some((value) => value > 0) ? [[id, x, ...reactions[node]]] : [],
  );
  const heading = 'Reactions, positive against positive loads: a force is positive upward';
  return tableOf('reactions', heading, [textKey('point'), { ...X, key: false }, ...specs], rows);
}

export function influenceTable({ influences }: Girder, { influences: lines }: GirderResults): LazyTable {
  const noise = Float64Array.from(lines.flatMap((line) => line.rows.map(() => MARGIN * line.noise)));
  const rows = lines.flatMap((line, k) => line.rows.map(({ x, side, value }) => [influences[k].id, x, side, value]));
  const specs: ColumnSpec[] = [textKey('influence'), X, textKey('side'), { name: 'value', quantity: 'mixed', noise }];
  return tableOf('influence', 'Influence lines: the value that a unit force or torque at x gives', specs, rows);
}
