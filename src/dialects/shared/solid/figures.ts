import { largestMagnitude } from '../../../numerics/dense/matrix.js';
import type { Chart, Field, Figure, HarmonicField, MeridianView, MeshView } from '../../../results/figure.js';
import type { NumberColumn } from '../../../results/table.js';
import { findShellEnds, Shape } from '../../../solvers/solid/index.js';
import { atNodes, vonMisesColumn } from './columns.js';
import { displacementTable, type SolidResults, stressTable } from './results.js';
import { meshOf } from './sketch.js';

const RESULTANTS = { ns: 'force', nt: 'force', qs: 'force', ms: 'moment', mt: 'moment' } as const;

export function figuresOf(results: SolidResults): Figure[] {
  const { analysis, elements } = results.solution.model;
  if (!elements.shape.includes(Shape.shell)) return [meshView(results)];
  const shell = shellView(results);
  if (analysis === 'axisymmetric') return results.hasSolids ? [meshView(results), shell] : [shell];
  return [meshView(results), ...stripCharts(shell)];
}

function meshView(results: SolidResults): MeshView {
  const { model } = results.solution;
  const displacements = displacementTable(results)
    .columns()
    .filter(({ quantity }) => quantity === 'displacement')
    .map((column): Field => ({ ...named(column), at: 'points', values: Float64Array.from(column.values) }));
  const fields = [...displacements, ...(results.hasSolids ? stressFields(results) : [])];
  return { kind: 'mesh', name: 'section', series: 'steps', mesh: meshOf(model), frames: [{ title: '', fields }] };
}

function named({ name, quantity, noise = 0 }: NumberColumn): Omit<Field, 'at' | 'values'> {
  return { name, quantity, noise: typeof noise === 'number' ? noise : largestMagnitude(noise) };
}

/** Von Mises's stress, and then the table's. */
function stressFields(results: SolidResults): Field[] {
  const { elements, stress } = results.states();
  const columns = stressTable(results)
    .columns()
    .filter(({ quantity }) => quantity === 'stress');
  return [vonMisesColumn(stress), ...columns].map((column) => {
    const values = new Float64Array(results.solution.model.elements.count).fill(Number.NaN);
    for (let row = 0; row < elements.length; row++) values[elements[row]] = column.values[row];
    return { ...named(column), at: 'cells', values };
  });
}

/** Both ends of every shell element are points, since the resultants jump between elements. */
function shellView({ solution }: SolidResults): MeridianView {
  const { model, u } = solution;
  const { nodes, elements, fields: ends } = findShellEnds(solution);
  const fields = [
    ...['ur', 'uz'].map((name, i) => evenField(name, 'displacement', atNodes(u, nodes, i))),
    ...(['ns', 'nt', 'qs', 'ms', 'mt'] as const).map((name) =>
      evenField(name, RESULTANTS[name], ends[name].values, ends[name].noise),
    ),
  ];
  const [r, z] = [0, 1].map((i) => atNodes(model.nodes.position, nodes, i));
  const meridian = { r, z, parts: runsOf(elements, nodes) };
  const frames = [{ title: '', fields }];
  return { kind: 'meridian', name: 'shell', series: 'steps', meridian, frames, contours: ['ms', 'nt'] };
}

/** A field that is the same all round the ring. */
export function evenField(name: string, quantity: Field['quantity'], cos: Float64Array, noise?: number): HarmonicField {
  return { name, quantity, noise, terms: [{ n: 0, cos }] };
}

/** The runs of elements in which each starts where the one before ends. `nodes` holds both ends of each. */
export function runsOf(elements: Int32Array, nodes: Int32Array, pointsEach = 2): { name: string; count: number }[] {
  const starts = [...nodes.keys()].filter((end) => end % 2 === 0 && nodes[end] !== nodes[end - 1]);
  return starts.map((start, i) => {
    const end = starts[i + 1] ?? nodes.length;
    const name = `elements ${elements[start] + 1} to ${elements[end - 1] + 1}`;
    return { name, count: ((end - start) / 2) * pointsEach };
  });
}

/** A shell in a plane problem is not revolved, so it has only charts. */
function stripCharts({ meridian: { r, z, parts }, frames }: MeridianView): Chart[] {
  const part = parts.flatMap(({ name, count }) => Array<string>(count).fill(name));
  const s = new Float64Array(r.length);
  for (let i = 1; i < s.length; i++) s[i] = s[i - 1] + (i % 2) * Math.hypot(r[i] - r[i - 1], z[i] - z[i - 1]);
  const columns = frames[0].fields.map(({ terms, ...rest }): NumberColumn => ({ ...rest, values: terms[0].cos ?? s }));
  const table = {
    name: 'resultants',
    heading: '',
    columns: [
      { name: 'part', quantity: 'text', values: part } as const,
      { name: 's', quantity: 'position', values: s } as const,
      ...columns,
    ],
  };
  const chart = (title: string, y: string[]): Chart => {
    return { kind: 'chart', title, table, x: 's', y, parts: 'part', xLabel: 'distance along the shell' };
  };
  return [chart('Moments along the shell', ['ms', 'mt']), chart('Forces along the shell', ['ns', 'nt', 'qs'])];
}
