import type { SolvedAction } from './action.js';
import { type Influence, QUANTITIES } from './model.js';

export interface InfluenceLine {
  readonly rows: readonly { x: number; side: string; value: number }[];
  readonly noise: number;
  readonly error: number;
}

export function influenceLine({ point, action, quantity, isLeft }: Influence, solved: SolvedAction): InfluenceLine {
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
  return { rows, noise, error: peak > 10 * noise ? error / peak : 0 };
}
