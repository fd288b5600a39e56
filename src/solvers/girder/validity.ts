/** Measures of how far a girder leans on what beam theory leaves out. */
import { closer } from '../../numerics/spacing.js';
import { solveAction } from './action.js';
import type { Girder, Line, Point } from './model.js';

const FEWEST_SAMPLES = 200;
const MOST_SAMPLES = 10_000;

/** An overhang counts twice. With no support, the span has no end. */
export function longestSpan(points: readonly Point[], lines: readonly Line[]): number {
  const [start, end] = [lines[0].from, lines[lines.length - 1].to];
  const held = points.filter(({ stiffness }) => stiffness[0] > 0).map(({ x }) => x);
  if (held.length === 0) return Number.POSITIVE_INFINITY;
  const spans = [2 * (held[0] - start), 2 * (end - held[held.length - 1]), ...held.slice(1).map((x, k) => x - held[k])];
  return spans.reduce((a, b) => Math.max(a, b));
}

/** A section with a warping rigidity is at least 2 √(EIω / EI) across. */
export function leastDepth({ rigidity: [EI, EIw], from, to }: Line): number {
  return 2 * Math.sqrt(EIw.at((from + to) / 2) / EI.at((from + to) / 2));
}

/** The force with which the beds hold the girder down, the force that beds and supports carry, and where the pull is greatest. */
export function upliftOf(girder: Girder): { pull: number; carried: number; hardestAt: number } {
  const { beam, valuesAt, reaction } = solveAction(withCloseStations(girder), 0);
  let push = 0;
  let pull = 0;
  const worst = { pull: 0, x: 0 };
  for (const [k, { stations, bed }] of beam.stretches.entries()) {
    for (let station = 1; station < stations.length; station++) {
      const x = (stations[station - 1] + stations[station]) / 2;
      const pressure = (bed.at(x) * (valuesAt(k, station - 1)[0] + valuesAt(k, station)[0])) / 2;
      const force = pressure * (stations[station] - stations[station - 1]);
      push += Math.max(0, force);
      pull += Math.max(0, -force);
      if (-pressure > worst.pull) Object.assign(worst, { pull: -pressure, x });
    }
  }
  // A bed that carries little beside the supports changes little by letting go.
  const carried = beam.nodes.reduce((sum, _, node) => sum + Math.abs(reaction(node, 0)), push);
  return { pull, carried, hardestAt: worst.x };
}

/** Close enough to show the waves of the stiffest bed. */
function withCloseStations(girder: Girder): Girder {
  const { lines, beds } = girder;
  const length = lines[lines.length - 1].to - lines[0].from;
  const stiffest = beds[0].reduce((most, { from, to, value }) => Math.max(most, value.at((from + to) / 2)), 0);
  const closeOn = ({ from, to, rigidity, stations }: Line): number[] => {
    const wave = (rigidity[0].at((from + to) / 2) / stiffest) ** 0.25 || length;
    return closer(stations, Math.max(length / MOST_SAMPLES, Math.min(length / FEWEST_SAMPLES, wave / 4)));
  };
  return { ...girder, lines: lines.map((line) => ({ ...line, stations: closeOn(line) })) };
}
