import { AnalysisFailure } from '../../diagnostics/failure.js';
import { sumOf, vanishes, within } from '../../formulas/varying.js';
import { at, type Matrix } from '../../numerics/bvp/index.js';
import { type Beam, type BeamNode, reactionOf, type Stretch, solveBeam } from './beam.js';
import type { Action, Girder, Spread } from './model.js';

export type SolvedAction = ReturnType<typeof solveAction>;

/** Under the deck's loads; or else under a unit load at every station in turn, case k having it at node k. */
export function solveAction(girder: Girder, action: Action, isMoving: boolean) {
  const { beam, lines } = beamOf(girder, action, isMoving);
  const solution = solveBeam(beam, girder.tolerance);
  if (solution instanceof AnalysisFailure) {
    const place = { ...solution.place, freedom: action };
    throw new AnalysisFailure('mechanism', 'the girder is a mechanism', undefined, place);
  }
  const { states } = solution;
  const columnOf = (Y: Matrix, loadCase: number): number[] =>
    Array.from({ length: Y.rows }, (_, i) => at(Y, i, loadCase));
  const tensionAt = (stretch: number, station: number): number => {
    // Just inside the stretch, where a table may jump at its end.
    const { tension, stations } = beam.stretches[stretch];
    const [x, middle] = [stations[station], (stations[0] + stations[stations.length - 1]) / 2];
    return tension.at(x + Math.sign(middle - x) * 4 * Number.EPSILON * Math.abs(x));
  };
  const tensions = beam.stretches.flatMap(({ stations }, k) => stations.map((_, station) => tensionAt(k, station)));
  const [least, most] = [Math.min, Math.max].map((pick) => tensions.reduce((a, b) => pick(a, b)));
  return {
    beam,
    /** The index of each stretch's line. */
    lines,
    solution,
    /** The action's QUANTITIES at a station of a stretch, with something added to the shear or torque if need be. */
    valuesAt(stretch: number, station: number, loadCase: number, added = 0): number[] {
      const y = columnOf(states[stretch + 1][station], loadCase);
      y[y.length - 1] += added;
      if (action === 0) return y;
      const GK = tensionAt(stretch, station);
      return beam.hasRigidity
        ? [y[0], y[1], y[2], GK * y[1], y[3] - GK * y[1], y[3]]
        : [y[0], y[1] / GK, 0, y[1], 0, y[1]];
    },
    reaction: (node: number, direction: number, loadCase: number): number =>
      reactionOf(beam.nodes[node], direction, states[node][states[node].length - 1], states[node + 1][0], loadCase),
    /** Bounds on the QUANTITIES, from bounds on the state. */
    bounds(state: Matrix, loadCase: number): number[] {
      const y = columnOf(state, loadCase);
      if (action === 0) return y;
      return beam.hasRigidity
        ? [y[0], y[1], y[2], most * y[1], y[3] + most * y[1], y[3]]
        : [y[0], y[1] / least, 0, y[1], 0, y[1]];
    },
  };
}

function beamOf(girder: Girder, action: Action, isMoving: boolean): { beam: Beam; lines: number[] } {
  const points = new Map(girder.points.map((point) => [point.x, point]));
  const places = isMoving ? [...new Set(girder.lines.flatMap(({ stations }) => stations))] : [...points.keys()];
  const pair = (values: readonly number[] = [0, 0, 0, 0]): number[] => values.slice(2 * action, 2 * action + 2);
  const nodes = places.map((x, index): BeamNode => {
    const point = points.get(x);
    const loads = pair(point?.load);
    return {
      x,
      stiffness: pair(point?.stiffness),
      settlement: pair(isMoving ? undefined : point?.settlement),
      hinge: point?.hinge[2 * action + 1],
      load: (direction, loadCase) => (isMoving ? Number(direction === 0 && loadCase === index) : loads[direction]),
    };
  });
  let current = 0;
  const lines = places.slice(1).map((to) => (to > girder.lines[current].to ? ++current : current));
  const stretches = lines.map((index, k): Stretch => {
    const line = girder.lines[index];
    const [from, to] = [places[k], places[k + 1]];
    const over = (spreads: readonly Spread[]) =>
      spreads.filter((spread) => spread.from <= from && spread.to >= to).map(({ value }) => within(value, from, to));
    const loads = isMoving ? [] : over(girder.loads[action]);
    return {
      rigidity: within(line.rigidity[action], from, to),
      tension: within(line.tension[action], from, to),
      bed: sumOf(over(girder.beds[action])),
      load: loads.length > 0 ? sumOf(loads) : undefined,
      stations: line.stations.filter((x) => x >= from && x <= to),
    };
  });
  const hasRigidity = !vanishes(girder.lines[0].rigidity[action]);
  return { beam: { nodes, stretches, hasRigidity, cases: isMoving ? nodes.length : 1 }, lines };
}
