/** The steps of the exported deck. Each states its loads afresh. */

import { type Diagnostic, warning } from '../../../diagnostics/diagnostic.js';
import { AXES } from '../../../numerics/space-vectors.js';
import { heldPart, type Load, risingPart, scaledLoad } from '../../../solvers/revolution/index.js';
import { block, comment, data } from '../../shared/inp/lines.js';
import type { Problem } from '../read/problem.js';
import type { Bars } from './bars.js';
import { loadsOn, type Pressures } from './loads.js';
import { pathSteps } from './path-steps.js';
import { type HeldNode, heldNodes } from './supports.js';
import { dot, type Surface } from './surface.js';
import { temperaturesOn } from './temperatures.js';
import type { Waves } from './waves.js';

export interface ExportedModel {
  readonly surface: Surface;
  readonly bars: Bars;
  readonly nodes: ReadonlyMap<number, HeldNode>;
  /** The nodes and freedoms that a free shell is held by under load. */
  readonly steadied: readonly (readonly [number, number])[];
}

const OUTPUT = ['*NODE PRINT, NSET=NALL, GLOBAL=YES', 'U', '*NODE FILE', 'U'];
/** CalculiX finds the factors nearest to 1, and would miss a lowest one that lay far below it. */
const LEAST_FACTOR = 1.5;
const BUCKLES = { least: 4, most: 40, accuracy: 1e-4 };

export function* stepLines(
  problem: Problem,
  model: ExportedModel,
  waves: Waves,
  found: Diagnostic[],
): Generator<string> {
  const { loadCase, modes, preload, buckling, statics } = problem;
  const stiffening: Pressures = loadCase.pressureFollows ? 'following' : 'dead';
  const loaded = (loads: readonly Load[], pressures: Pressures) => loadLines(model, loads, pressures, found);
  const standing = (title: string, loads: readonly Load[], pressures: Pressures): string[] => [
    comment(title),
    '*STEP',
    '*STATIC',
    ...loaded(loads, pressures),
    '*END STEP',
  ];
  if (problem.nonlinear) {
    const points = [...model.surface.atPoints.keys()];
    return yield* pathSteps(
      problem,
      (loads) => loaded(loads, stiffening),
      ({ point }) => `POINT${points.indexOf(point) + 1}`,
    );
  }
  if (modes) {
    if (preload) yield* standing('The preload', preload.loadCase.loads, stiffening);
    yield comment('Each mode of a harmonic above 0 comes twice.');
    yield* [preload ? '*STEP, PERTURBATION' : '*STEP', '*FREQUENCY', data(waves.frequencies), ...OUTPUT, '*END STEP'];
  }
  if (buckling) {
    const held = heldPart(loadCase).loads;
    // CalculiX's load stiffness can shift a factor the wrong way, so pressures are dead here.
    if (held.length > 0) yield* standing('The held loads', held, 'dead');
    const { factor = LEAST_FACTOR } = waves;
    const scale = 10 ** Math.min(0, Math.floor(Math.log10(Math.abs(factor) / LEAST_FACTOR)));
    if (scale < 1) {
      const message = `the buckling step has ${data(scale)} times the loads, so multiply its factors by ${data(scale)}`;
      found.push(warning('cannot-export', message, buckling.at, 'CalculiX finds only the factors nearest to 1'));
      yield comment(`Multiply these factors by ${data(scale)}.`);
    }
    const count = Math.min(BUCKLES.most, Math.max(BUCKLES.least, 2 * buckling.count));
    yield* [held.length > 0 ? '*STEP, PERTURBATION' : '*STEP', '*BUCKLE', data(count, BUCKLES.accuracy)];
    yield* loaded(
      risingPart(loadCase).loads.map((load) => scaledLoad(load, scale)),
      'dead',
    );
    yield* [...OUTPUT, '*END STEP'];
  }
  if (statics) yield* ['*STEP', '*STATIC', ...loaded(loadCase.loads, 'plain'), ...OUTPUT, '*EL FILE', 'S', '*END STEP'];
}

function loadLines(model: ExportedModel, loads: readonly Load[], pressures: Pressures, found: Diagnostic[]): string[] {
  const { surface, bars, nodes, steadied } = model;
  const { nodal, lines } = loadsOn(surface, bars, loads, pressures);
  const parts = [...nodal].flatMap(([number, vector]) => {
    const { axes = AXES, held = undefined } = nodes.get(number) ?? {};
    const local = axes.map((axis) => dot(axis, vector));
    return local.flatMap((value, freedom) => (held?.has(freedom) ? [] : { number, freedom, value }));
  });
  const largest = parts.reduce((most, { value }) => Math.max(most, Math.abs(value)), 0);
  const forces = parts.filter(({ value }) => Math.abs(value) > 1e-11 * largest);
  const { values, jumps } = temperaturesOn(surface, bars, loads);
  const warn = (message: string): void => {
    if (!found.some((other) => other.message === message)) found.push(warning('cannot-export', message));
  };
  if (loads.some(({ kind }) => kind === 'point'))
    warn('the mesh is not refined round the point loads, and is too stiff near them');
  if (jumps) warn('the temperature jumps along the meridian, and the nodes there take the mean');
  const settles = surface.loads.some(({ kind }) => kind === 'settlement');
  const settled = [...(settles ? heldNodes(surface, loads, []) : [])].flatMap(([number, { held }]) =>
    [...held].map(([freedom, value]) => data(number, freedom + 1, freedom + 1, value)),
  );
  return [
    ...block('*BOUNDARY', [
      ...settled,
      ...steadied.map(([number, freedom]) => data(number, freedom + 1, freedom + 1, 0)),
    ]),
    '*DLOAD, OP=NEW',
    ...lines,
    '*CLOAD, OP=NEW',
    ...forces.map(({ number, freedom, value }) => data(number, freedom + 1, value)),
    ...block(
      '*TEMPERATURE',
      [...values].map(([number, temperature]) => data(number, ...temperature)),
    ),
  ];
}
