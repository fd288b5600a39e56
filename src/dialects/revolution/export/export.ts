/** A SHORE model as a CalculiX or Abaqus deck of quadratic shell elements, with x at θ = 0 and y at θ = 90°. */

import { type Diagnostic, error, warning } from '../../../diagnostics/diagnostic.js';
import { AnalysisFailure, failureDiagnostic, resultOrFailure } from '../../../diagnostics/failure.js';
import { harmonicsOf, isEndless } from '../../../fem/fourier/pattern.js';
import { AXES } from '../../../numerics/space-vectors.js';
import { type Load, shellFor, vibration } from '../../../solvers/revolution/index.js';
import type { Exported, InpReader } from '../../shared/dialect.js';
import { block, comment, data, heading, listed } from '../../shared/inp/lines.js';
import { problemUnder } from '../read/cases.js';
import type { Problem } from '../read/problem.js';
import { loadsOn, temperaturesOn } from './loads.js';
import { modelLines, thicknessFaults } from './model-lines.js';
import { refusal, refusalsOf } from './refusals.js';
import { type HeldNode, heldNodes, steadying } from './supports.js';
import { dot, Surface } from './surface.js';

const AROUND = { least: 48, aWave: 8, most: 480 };
/** The harmonic that the mesh is made for under point loads and broken lines, whose series never end. */
const ENDLESS = 12;
const MOST_MODES = 20;
const OUTPUT = ['*NODE PRINT, NSET=NALL, GLOBAL=YES', 'U', '*NODE FILE', 'U'];

export function exportShell(title: string, whole: Problem, reader: InpReader = 'calculix'): Exported {
  const [loading, other] = whole.cases?.reported ?? [];
  if (other)
    return {
      lines: [],
      diagnostics: [refusal('more than one load case', other.at, 'choose a case or a combination with --case')],
    };
  const problem = loading ? problemUnder(whole, loading) : whole;
  const diagnostics = refusalsOf(problem);
  if (diagnostics.length > 0) return { lines: [], diagnostics };
  const lines = resultOrFailure(() => [...deckLines(title, problem, reader, diagnostics)]);
  if (lines instanceof AnalysisFailure)
    return { lines: [], diagnostics: [failureDiagnostic(lines, problem.modes?.at)] };
  return { lines, diagnostics };
}

function* deckLines(title: string, problem: Problem, reader: InpReader, diagnostics: Diagnostic[]): Generator<string> {
  const loads = problem.loadCase.loads.map((load) => withinHarmonics(load, problem));
  const shell = shellFor(problem.shell, [{ ...problem.loadCase, loads }]);
  // The modes are found first, because the mesh must be fine enough for their waves.
  const modes = problem.modes ? vibration(problem.shell, problem.request, problem.modes.count).modes : [];
  const lowest = modes.toSorted((a, b) => a.value - b.value).slice(0, MOST_MODES);
  const waves = (problem.statics ? loads : []).flatMap(({ pattern }) =>
    isEndless(pattern) ? Math.min(ENDLESS, problem.request.harmonics?.last ?? ENDLESS) : harmonicsOf(pattern),
  );
  const harmonic = Math.max(0, ...waves, ...lowest.map((mode) => mode.harmonic));
  const around = Math.max(AROUND.least, 24 * Math.ceil((AROUND.aWave * harmonic) / 24));
  if (around > AROUND.most) {
    const message = `harmonic ${harmonic} needs more than ${AROUND.most} elements round the ring`;
    diagnostics.push(error('cannot-export', message));
    return;
  }
  const surface = new Surface(shell, loads, harmonic, around);
  diagnostics.push(...thicknessFaults(surface));
  const nodes = heldNodes(surface, diagnostics);
  const steadied = problem.statics ? steadying(surface, nodes) : [];
  if (steadied.length > 0) {
    const freedoms = `${steadied.length} more freedom${steadied.length > 1 ? 's' : ''}`;
    const message = `the shell is free to move, so the static step holds ${freedoms}`;
    const hint = 'its displacements may differ from ours by a rigid motion';
    diagnostics.push(warning('cannot-export', message, problem.statics?.at, hint));
  }

  yield* heading(title);
  yield* modelLines(surface, reader);
  for (const [number, { axes }] of nodes) {
    yield* listed(`*NSET, NSET=HELD${number}`, [number]);
    yield* [`*TRANSFORM, NSET=HELD${number}`, data(...axes[0], ...axes[1])];
  }
  const held = [...nodes].flatMap(([number, { held }]) =>
    [...held].map(([freedom, value]) => ({ line: data(number, freedom + 1, freedom + 1), value })),
  );
  const fixed = held.map(({ line }) => line);
  yield* block('*BOUNDARY', fixed);
  if (loads.some(({ kind }) => kind === 'temperature')) yield* ['*INITIAL CONDITIONS, TYPE=TEMPERATURE', 'NALL, 0'];
  if (problem.modes) {
    const count = lowest.reduce((sum, mode) => sum + (mode.harmonic === 0 ? 1 : 2), 0);
    yield comment('Each mode of a harmonic above 0 comes twice.');
    yield* ['*STEP', '*FREQUENCY', data(count), ...OUTPUT, '*END STEP'];
  }
  if (!problem.statics) return;
  yield* ['*STEP', '*STATIC'];
  yield* block('*BOUNDARY', [
    ...held.filter(({ value }) => value !== 0).map(({ line, value }) => data(line, value)),
    ...steadied.map(([number, freedom]) => data(number, freedom + 1, freedom + 1, 0)),
  ]);
  yield* loadLines(surface, nodes, diagnostics);
  yield* [...OUTPUT, '*EL FILE', 'S', '*END STEP'];
}

/** The load without the harmonics that the deck leaves out. */
function withinHarmonics(load: Load, { request: { harmonics } }: Problem): Load {
  if (!harmonics) return load;
  const kept = (terms: readonly number[]): number[] =>
    terms.map((term, n) => (n < harmonics.first || n > harmonics.last ? 0 : term));
  return { ...load, pattern: { ...load.pattern, cos: kept(load.pattern.cos), sin: kept(load.pattern.sin) } };
}

function loadLines(surface: Surface, nodes: Map<number, HeldNode>, diagnostics: Diagnostic[]): string[] {
  const { nodal, lines } = loadsOn(surface);
  const parts = [...nodal].flatMap(([number, vector]) => {
    const { axes = AXES, held = undefined } = nodes.get(number) ?? {};
    const local = axes.map((axis) => dot(axis, vector));
    return local.flatMap((value, freedom) => (held?.has(freedom) ? [] : { number, freedom, value }));
  });
  const largest = parts.reduce((most, { value }) => Math.max(most, Math.abs(value)), 0);
  const forces = parts.filter(({ value }) => Math.abs(value) > 1e-11 * largest);
  const { values, jumps } = temperaturesOn(surface);
  const warn = (message: string) => diagnostics.push(warning('cannot-export', message));
  if (surface.loads.some(({ kind }) => kind === 'point'))
    warn('the mesh is not refined round the point loads, and is too stiff near them');
  if (jumps) warn('the temperature jumps along the meridian, and the nodes there take the mean');
  const forceLines = forces.map(({ number, freedom, value }) => data(number, freedom + 1, value));
  const heatLines = [...values].map(([number, temperature]) => data(number, ...temperature));
  return [...lines, ...block('*CLOAD', forceLines), ...block('*TEMPERATURE', heatLines)];
}
