import { rounded } from '../../../../diagnostics/numbers.js';
import { type Chart, chart, type Figure, type MeridianView } from '../../../../results/figure.js';
import {
  crestOf,
  DISPLACEMENTS,
  type Eigenmode,
  isCoupled,
  normalShape,
  REPORTED,
  type ResultField,
  recoverFields,
  type Statics,
  shapeOf,
  type YieldedShell,
  yieldedShellOf,
} from '../../../../solvers/revolution/index.js';
import type { Problem } from '../../read/problem.js';
import { crestInWords } from '../tables/crest-cells.js';
import { stressNoise } from '../tables/station-tables.js';
import { buckleChart } from './buckle-chart.js';
import type { Film } from './film.js';
import { Sampler } from './sampler.js';

interface Step {
  readonly title: string;
  readonly time?: number;
  readonly fields: readonly ResultField[];
  readonly yielded?: YieldedShell;
}

const MOST_FRAMES = 60;
const CONTOURS = ['von_mises', 'ns', 'nt', 'nst', 'ms', 'mt'];
const WATCHED = ['point', 'theta'];
const SHAPES = {
  modes: { y: 'frequency', title: 'Natural frequency against harmonic', yLabel: 'frequency, in cycles per unit time' },
  buckling: { y: 'factor', title: 'Buckling factor against harmonic', yLabel: 'factor on the loads' },
};

export function staticFigures(problem: Problem, { steps, scales }: Statics<unknown>): Figure[] {
  const stride = Math.ceil(steps.length / MOST_FRAMES);
  const kept = steps.filter((_, i) => (steps.length - 1 - i) % stride === 0);
  const rises = kept.every(({ factor }, i) => i === 0 || factor > kept[i - 1].factor);
  const states = kept.map(({ factor, fields, yielded }) => ({
    title: problem.nonlinear ? `factor ${rounded(factor, 5)}` : '',
    time: rises || !problem.statics?.targets ? factor : undefined,
    fields,
    yielded: yielded?.(),
  }));
  const path: Chart = {
    ...chart('Load against deflection', 'load-deflection', 'un', ['factor']),
    by: WATCHED,
    dots: true,
    xLabel: 'displacement un, along the normal',
    yLabel: 'load factor',
  };
  return [...(problem.nonlinear ? [path] : []), ...stepsView(problem, 'static', states, scales)];
}

export function transientFigures(problem: Problem, { stills, peak }: Film, scales: readonly number[]): Figure[] {
  const featured = peak && stills.indexOf(peak);
  const states = stills.map(({ time, state }) => ({
    title: `time ${rounded(time, 5)}`,
    time,
    fields: recoverFields(state),
    yielded: yieldedShellOf(state),
  }));
  const inTime = (title: string, table: string, y: string[]): Chart => ({
    ...chart(title, table, 'time', y),
    by: WATCHED,
  });
  return [
    inTime('Displacement along the normal against time', 'history', ['un']),
    inTime('Displacements against time', 'history', ['ur', 'uz', 'ut']),
    inTime('Membrane forces against time', 'resultant-history', ['ns', 'nt']),
    inTime('Moments against time', 'resultant-history', ['ms', 'mt']),
    ...stepsView(problem, 'transient', states, scales).map((view) => ({ ...view, featured })),
  ];
}

/** The shapes from the lowest up, with free rigid motions last. */
export function modeFigures({ request }: Problem, name: keyof typeof SHAPES, modes: readonly Eigenmode[]): Figure[] {
  if (modes.length === 0) return [];
  const rank = ({ value }: Eigenmode): number => Math.abs(value) || Number.MAX_VALUE;
  const lowest = modes.toSorted((a, b) => rank(a) - rank(b)).slice(0, MOST_FRAMES);
  const sampler = new Sampler(lowest[0].space.grid, request.stations);
  const { y, title, yLabel } = SHAPES[name];
  const noun = name === 'modes' ? 'mode' : 'buckling mode';
  const frames = lowest.map((mode) => {
    const fields = shapeOf(mode);
    const value = name === 'modes' ? mode.value / (2 * Math.PI) : mode.value;
    const crest = isCoupled(mode) ? crestOf(mode.space, mode.vector) : undefined;
    const factor = 1 / (normalShape(fields, request.stations, crest).peak || 1);
    const where = name === 'buckling' ? `, largest at ${crestInWords(mode)}` : '';
    return {
      title: `harmonic ${mode.harmonic}, ${noun} ${mode.number}: ${y} ${rounded(value, 5)}${where}`,
      fields: sampler.quantities(fields, DISPLACEMENTS, [1e3, 1e3, 1e3, 1e3, 0], factor),
    };
  });
  const view: Figure = { kind: 'meridian', name, series: 'shapes', meridian: sampler.meridian, frames };
  if (isCoupled(lowest[0])) return [view, buckleChart(lowest[0], name === 'modes' ? 'mode' : 'buckle')];
  const spectrum: Chart = { ...chart(title, name, 'harmonic', [y], 'mode'), yLabel, dots: true };
  return modes.some(({ harmonic }) => harmonic !== modes[0].harmonic) ? [view, spectrum] : [view];
}

function stepsView(
  { shell, request }: Problem,
  name: string,
  steps: readonly Step[],
  scales: readonly number[],
): MeridianView[] {
  const grid = steps[0]?.fields[0]?.grid;
  if (!grid) return [];
  const sampler = new Sampler(grid, request.stations);
  const frames = steps.map(({ fields, yielded, ...step }) => ({
    ...step,
    fields: [
      ...sampler.quantities(fields, REPORTED, scales),
      ...sampler.stresses(fields, stressNoise(shell, scales), yielded),
    ],
  }));
  return [{ kind: 'meridian', name, series: 'steps', meridian: sampler.meridian, frames, contours: CONTOURS }];
}
