import { AnalysisFailure } from '../../diagnostics/failure.js';
import { sumOf, vanishes, within } from '../../formulas/varying.js';
import { at, type Matrix } from '../../numerics/bvp/index.js';
import type { LineSolution } from '../../numerics/bvp/problem.js';
import { type Beam, type BeamNode, reactionOf, type Stretch, solveBeam } from './beam.js';
import type { Action, Girder, Spread } from './model.js';

export type SolvedAction = ReturnType<typeof solveAction>;

export function solveAction(girder: Girder, action: Action) {
  const { beam, lines } = beamOf(girder, action);
  const solution = solveHeld(beam, action, girder.tolerance);
  const { states } = solution;
  const columnOf = (Y: Matrix): number[] => Array.from({ length: Y.rows }, (_, i) => at(Y, i, 0));
  const tensions = beam.stretches.flatMap((stretch) => stretch.stations.map((x) => tensionAt(stretch, x)));
  const [least, most] = [Math.min, Math.max].map((pick) => tensions.reduce((a, b) => pick(a, b)));
  return {
    beam,
    /** The index of each stretch's line. */
    lines,
    solution,
    /** The action's QUANTITIES at a station of a stretch. */
    valuesAt(index: number, station: number): number[] {
      const stretch = beam.stretches[index];
      return quantitiesOf(columnOf(states[index + 1][station]), action, tensionAt(stretch, stretch.stations[station]));
    },
    reaction: (node: number, direction: number): number =>
      reactionOf(beam.nodes[node], direction, states[node][states[node].length - 1], states[node + 1][0]),
    /** Bounds on the QUANTITIES, from bounds on the state. */
    bounds(state: Matrix): number[] {
      const y = columnOf(state);
      if (action === 0) return y;
      return beam.hasRigidity
        ? [y[0], y[1], y[2], most * y[1], y[3] + most * y[1], y[3]]
        : [y[0], y[1] / least, 0, y[1], 0, y[1]];
    },
  };
}

/** Fails if the beam is a mechanism. */
export function solveHeld(beam: Beam, action: Action, tolerance: number): LineSolution {
  const solution = solveBeam(beam, tolerance);
  if (!(solution instanceof AnalysisFailure)) return solution;
  throw new AnalysisFailure('mechanism', 'the girder is a mechanism', undefined, {
    ...solution.place,
    freedom: action,
  });
}

/** The action's QUANTITIES from the state. */
export function quantitiesOf(y: number[], action: Action, GK: number): number[] {
  if (action === 0) return y;
  return y.length === 4 ? [y[0], y[1], y[2], GK * y[1], y[3] - GK * y[1], y[3]] : [y[0], y[1] / GK, 0, y[1], 0, y[1]];
}

/** Just inside the stretch, where a table may jump at its end. */
export function tensionAt({ tension, stations }: Stretch, x: number): number {
  const middle = (stations[0] + stations[stations.length - 1]) / 2;
  return tension.at(x + Math.sign(middle - x) * 4 * Number.EPSILON * Math.abs(x));
}

export function beamOf(girder: Girder, action: Action): { beam: Beam; lines: number[] } {
  const places = girder.points.map(({ x }) => x);
  const pair = (values: readonly number[]): number[] => values.slice(2 * action, 2 * action + 2);
  const nodes = girder.points.map(
    ({ x, stiffness, settlement, hinge, load }): BeamNode => ({
      x,
      stiffness: pair(stiffness),
      settlement: pair(settlement),
      hinge: hinge[2 * action + 1],
      load: pair(load),
    }),
  );
  let current = 0;
  const lines = places.slice(1).map((to) => (to > girder.lines[current].to ? ++current : current));
  const stretches = lines.map((index, k): Stretch => {
    const line = girder.lines[index];
    const [from, to] = [places[k], places[k + 1]];
    const over = (spreads: readonly Spread[]) =>
      spreads.filter((spread) => spread.from <= from && spread.to >= to).map(({ value }) => within(value, from, to));
    const loads = over(girder.loads[action]);
    return {
      rigidity: within(line.rigidity[action], from, to),
      tension: within(line.tension[action], from, to),
      bed: sumOf(over(girder.beds[action])),
      load: loads.length > 0 ? sumOf(loads) : undefined,
      stations: line.stations.filter((x) => x >= from && x <= to),
    };
  });
  const hasRigidity = !vanishes(girder.lines[0].rigidity[action]);
  return { beam: { nodes, stretches, hasRigidity, cases: 1 }, lines };
}
