/** Warnings for a girder that leans on what beam theory leaves out. */

import type { KeyedDeck } from '../../cards/keyed/keyed-deck.js';
import { type Diagnostic, warning } from '../../diagnostics/diagnostic.js';
import { closer } from '../shared/line/smooth-charts.js';
import { type Girder, isLoaded, type Line, type Point } from './model.js';
import { solveAction } from './solve-action.js';

/** In a span of fewer depths than this, shear adds a quarter or more to the deflection of a thin-walled section. */
const DEEP = 4;
/** The pull of the beds as a part of their push. The far waves of a long beam under one load give 0.07. */
const MUCH_TENSION = 0.1;
const [FEWEST_SAMPLES, MOST_SAMPLES] = [200, 10_000];

/** The cards give no depth, but a section with a warping rigidity is at least 2 √(EIω / EI) across. */
export function warnIfDeep(deck: KeyedDeck, points: readonly Point[], lines: readonly Line[]): void {
  const [start, end] = [lines[0].from, lines[lines.length - 1].to];
  const held = points.filter(({ stiffness }) => stiffness[0] > 0).map(({ x }) => x);
  if (held.length === 0) return;
  const spans = [2 * (held[0] - start), 2 * (end - held[held.length - 1]), ...held.slice(1).map((x, k) => x - held[k])];
  const span = spans.reduce((a, b) => Math.max(a, b));
  const depthOf = ({ rigidity: [EI, EIw], from, to }: Line): number =>
    2 * Math.sqrt(EIw.at((from + to) / 2) / EI.at((from + to) / 2));
  const line = lines.reduce((a, b) => (depthOf(b) < depthOf(a) ? b : a));
  if (!(span < DEEP * depthOf(line)) || !Number.isFinite(depthOf(line))) return;
  const [depth, longest] = [depthOf(line), span].map((length) => Number(length.toPrecision(3)));
  const message = `EIw and EI imply a section at least ${depth} deep, on a span of ${longest}, but shear deformation is left out`;
  deck.reader.warn(
    'simplification',
    message,
    line.section,
    'the deflections are too low: model the walls with SURFACE',
  );
}

/** One warning, at the FOUNDATION that pulls most, if the beds hold the girder down by much. */
export function bedsInTension(girder: Girder): Diagnostic[] {
  const [beds] = girder.beds;
  if (beds.length === 0 || !isLoaded(girder, 0)) return [];
  const { beam, valuesAt, reaction } = solveAction(withCloseStations(girder), 0, false);
  let [push, pull] = [0, 0];
  const worst = { pull: 0, x: 0 };
  for (const [k, { stations, bed }] of beam.stretches.entries()) {
    for (let station = 1; station < stations.length; station++) {
      const x = (stations[station - 1] + stations[station]) / 2;
      const pressure = (bed.at(x) * (valuesAt(k, station - 1, 0)[0] + valuesAt(k, station, 0)[0])) / 2;
      const force = pressure * (stations[station] - stations[station - 1]);
      push += Math.max(0, force);
      pull += Math.max(0, -force);
      if (-pressure > worst.pull) Object.assign(worst, { pull: -pressure, x });
    }
  }
  // A bed that carries little beside the supports changes little by letting go.
  const carried = beam.nodes.reduce((sum, _, node) => sum + Math.abs(reaction(node, 0, 0)), push);
  if (!(pull > MUCH_TENSION * carried)) return [];
  const { card } = beds.find(({ from, to }) => from <= worst.x && worst.x <= to) ?? beds[0];
  const [force, x] = [pull, worst.x].map((value) => Number(value.toPrecision(3)));
  const hint = 'if the girder can lift off, add its weight, or end the FOUNDATION where w is negative and solve again';
  return [
    warning('simplification', `the bed holds the girder down with a force of ${force}, most at x = ${x}`, card, hint),
  ];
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
