/** A SHORE or DYNASOR model as a CalculiX or Abaqus deck of quadratic shell elements, with x at θ = 0 and y at θ = 90°. */

import { type Diagnostic, error, warning } from '../../../diagnostics/diagnostic.js';
import { AnalysisFailure, failureDiagnostic, resultOrFailure } from '../../../diagnostics/failure.js';
import { AXES } from '../../../numerics/space-vectors.js';
import { isOnWall, type Load, type LoadCase, shellFor, sizeOf } from '../../../solvers/revolution/index.js';
import type { Exported, InpReader } from '../../shared/dialect.js';
import { block, data, heading, listed } from '../../shared/inp/lines.js';
import { heldProblemUnder } from '../read/hold.js';
import type { Problem } from '../read/problem.js';
import { edgesAround } from './angles.js';
import { Bars } from './bars.js';
import { addColumns } from './columns.js';
import { crossSectionLines, isCrossSection } from './cross-section.js';
import { differencesOf } from './differences.js';
import { imperfectionFaults, withTypedSign } from './imperfections.js';
import { modelLines, thicknessFaults } from './model-lines.js';
import { pathFaults } from './path-steps.js';
import { refusal, refusalsOf } from './refusals.js';
import { stepLines } from './steps.js';
import { addRibs, addRing } from './stiffeners.js';
import { type HeldNode, heldNodes, slipWarnings, steadying } from './supports.js';
import { Surface } from './surface.js';
import { WallMotion } from './wall-motion.js';
import { wavesOf } from './waves.js';

const AROUND = { least: 48, leastOnPath: 24, aWave: 8, most: 960 };

export function exportShell(title: string, whole: Problem, reader: InpReader = 'calculix'): Exported {
  const [loading, other] = whole.cases?.reported ?? [];
  if (other)
    return {
      lines: [],
      diagnostics: [refusal('more than one load case', other.at, 'choose a case or a combination with --case')],
    };
  const problem = loading ? heldProblemUnder(whole, loading) : whole;
  const diagnostics = [
    ...refusalsOf(problem),
    ...imperfectionFaults(problem),
    ...(problem.nonlinear ? pathFaults(problem) : []),
  ];
  if (diagnostics.length > 0) return { lines: [], diagnostics };
  const isRound = !problem.shell.initialShapes && !problem.imperfections?.mode;
  if (isRound && isCrossSection(problem)) return { lines: [...crossSectionLines(title, problem)], diagnostics };
  const lines = resultOrFailure(() => [...deckLines(title, withTypedSign(problem, diagnostics), reader, diagnostics)]);
  if (lines instanceof AnalysisFailure)
    return { lines: [], diagnostics: [failureDiagnostic(lines, (problem.buckling ?? problem.modes)?.at)] };
  return { lines, diagnostics };
}

function* deckLines(title: string, whole: Problem, reader: InpReader, diagnostics: Diagnostic[]): Generator<string> {
  const cut = (all: LoadCase): LoadCase => ({ ...all, loads: all.loads.map((load) => withinHarmonics(load, whole)) });
  const preload = whole.preload && { ...whole.preload, loadCase: cut(whole.preload.loadCase) };
  const problem = { ...whole, loadCase: cut(whole.loadCase), preload };
  const loads = [...problem.loadCase.loads, ...(preload?.loadCase.loads ?? [])];
  const shell = shellFor(problem.shell, [{ ...problem.loadCase, loads }]);
  const loaded = problem.statics ?? problem.buckling ?? preload ?? problem.transient;
  const waves = wavesOf(whole, loaded ? loads : []);
  const edges = edgesAround(
    shell,
    Math.max(
      problem.nonlinear ? AROUND.leastOnPath : AROUND.least,
      24 * Math.ceil((AROUND.aWave * waves.harmonic) / 24),
    ),
  );
  if (edges.length - 1 > AROUND.most) {
    const message = `harmonic ${waves.harmonic}, with any ribs and supports, needs more than ${AROUND.most} elements round the ring`;
    diagnostics.push(error('cannot-export', message));
    return;
  }
  const surface = new Surface(shell, loads, waves, edges);
  diagnostics.push(...thicknessFaults(surface), ...differencesOf(whole, waves));
  const nodes = heldNodes(surface, loads, diagnostics);
  if (reader === 'calculix') diagnostics.push(...slipWarnings(whole, surface, nodes));
  const standsOnFeet = shell.points.some((point) => !isOnWall(shell, point));
  const steadied = loaded && !standsOnFeet ? steadying(surface, nodes) : [];
  if (steadied.length > 0) {
    const freedoms = `${steadied.length} more freedom${steadied.length > 1 ? 's' : ''}`;
    const message = `the shell is free to move, so each loaded step holds ${freedoms}`;
    const hint = 'its displacements may differ from ours by a rigid motion';
    diagnostics.push(warning('cannot-export', message, loaded?.at, hint));
  }
  const bars = barsOn(surface, nodes);

  yield* heading(title);
  yield* modelLines(surface, reader, problem.nonlinear);
  yield* bars.lines(surface.belts.length * surface.around + 1);
  for (const [number, { axes }] of nodes) {
    if (axes === AXES) continue;
    yield* listed(`*NSET, NSET=HELD${number}`, [number]);
    yield* [`*TRANSFORM, NSET=HELD${number}`, data(...axes[0], ...axes[1])];
  }
  yield* block('*EQUATION', bars.equations);
  const fixed = [...nodes].flatMap(([number, { held }]) =>
    [...held.keys()].map((way) => data(number, way + 1, way + 1)),
  );
  yield* block('*BOUNDARY', fixed);
  if (loads.some(({ kind }) => kind === 'temperature'))
    yield* ['*INITIAL CONDITIONS, TYPE=TEMPERATURE', 'NALL, 0', ...(bars.stations.length > 0 ? ['NBARS, 0'] : [])];
  yield* stepLines(problem, { surface, bars, nodes, steadied }, waves, diagnostics);
}

function barsOn(surface: Surface, nodes: ReadonlyMap<number, HeldNode>): Bars {
  const { shell, circles, belts, around } = surface;
  const bars = new Bars(
    circles.reduce((sum, { count }) => sum + count, 0),
    belts.length * around,
    sizeOf(shell),
  );
  const wall = new WallMotion(surface, nodes);
  for (const ring of shell.rings) addRing(bars, wall, ring);
  for (const columns of shell.columns) addColumns(bars, wall, columns);
  for (const segment of shell.segments) {
    for (const members of segment.section.members) addRibs(bars, wall, segment, members);
  }
  return bars;
}

/** The load without the harmonics that the deck leaves out. */
function withinHarmonics(load: Load, { request: { harmonics } }: Problem): Load {
  if (!harmonics) return load;
  const kept = (terms: readonly number[]): number[] =>
    terms.map((term, n) => (n < harmonics.first || n > harmonics.last ? 0 : term));
  return { ...load, pattern: { ...load.pattern, cos: kept(load.pattern.cos), sin: kept(load.pattern.sin) } };
}
