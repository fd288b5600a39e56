import { type Location, warning } from '../../../diagnostics/diagnostic.js';
import { rounded } from '../../../diagnostics/numbers.js';
import type { MeshView } from '../../../results/figure.js';
import { type ColumnSpec, idKey, tableOf } from '../../../results/from-rows.js';
import type { LazyTable } from '../../../results/table.js';
import { type Buckling, type Eigenmode, type Shell, totalMass } from '../../../solvers/surface/index.js';
import { multipliedLoads } from '../../shared/cards/hold.js';
import { type AskedPreload, preloadName } from '../../shared/cards/preload.js';
import type { Results } from '../../shared/results/results.js';
import { MOTION_NAMES, positionColumns, quantityOf, Rows } from './columns.js';
import { motionFields } from './fields.js';

const TURN = 2 * Math.PI;
const MODE = idKey('mode');
/** The eigensolver's vectors are good to about this. */
const SHAPE_NOISE = 1e-6;
const CREST_TIE = 1e-4;

export function modeResults(shell: Shell, modes: readonly Eigenmode[], preload?: AskedPreload): Results {
  const specs = ['omega', 'frequency'].map((name): ColumnSpec => ({ name, quantity: 'frequency' }));
  const opening = preload ? `About ${preloadName(preload.loading?.id)}, in` : 'In';
  const heading = `${opening} radians and in cycles per unit of time; a free rigid motion has 0`;
  const rows = modes.map(({ value }, i) => [i + 1, value, value / TURN]);
  return {
    tables: [tableOf('modes', heading, [MODE, ...specs], rows), shapesTable('mode-shapes', shell, modes)],
    summary: [{ quantity: 'total mass', value: totalMass(shell) }],
    figures: () => shapeViews('modes', shell, modes, (value) => `frequency ${rounded(value / TURN, 5)}`),
  };
}

export function bucklingResults(shell: Shell, { modes, reversed }: Buckling, at: Location, hasHeld: boolean): Results {
  const these = hasHeld ? multipliedLoads(true) : 'these loads';
  const heading = `Factors on ${multipliedLoads(hasHeld)}, for a perfect shell; a real one may buckle far below them`;
  const rows = modes.map(({ value }, i) => [i + 1, value]);
  const message =
    reversed === undefined
      ? `no multiple of ${these} buckles the shell`
      : `${these} cannot buckle the shell; reversed, they do so at factor ${rounded(reversed, 5)}`;
  return {
    tables: [
      tableOf('buckling', heading, [MODE, { name: 'factor', quantity: 'factor' }], rows),
      shapesTable('buckling-shapes', shell, modes),
    ],
    summary: [
      ...modes
        .slice(0, 1)
        .map((mode) => ({ quantity: 'lowest buckling factor', value: mode.value, at: crestInWords(shell, mode) })),
      ...(reversed !== undefined && !(modes[0]?.value < -reversed * 0.999)
        ? [{ quantity: 'factor for reversed loads', value: reversed }]
        : []),
    ],
    diagnostics: modes.length > 0 ? [] : [warning('no-buckling', message, at)],
    figures: () => shapeViews('buckling', shell, modes, (value) => `factor ${rounded(value, 5)}`),
  };
}

/** The node that moves most; of those that move alike, the first. */
export function crestNode({ mesh }: Shell, { motion }: Eigenmode): number {
  const sizes = Float64Array.from(mesh.nodeIds, (_, node) => Math.hypot(...motion.subarray(6 * node, 6 * node + 3)));
  const largest = sizes.reduce((most, size) => Math.max(most, size), 0);
  return sizes.findIndex((size) => size >= (1 - CREST_TIE) * largest);
}

export function crestInWords(shell: Shell, mode: Eigenmode): string {
  const { mesh } = shell;
  const node = crestNode(shell, mode);
  const position = positionColumns(mesh).map(({ name }, k) => {
    const value = mesh.positions[3 * node + k];
    return `${name} ${Math.abs(value) < 1e-12 * mesh.size ? 0 : rounded(value, 4)}`;
  });
  return [`node ${mesh.nodeIds[node]}`, ...position].join(', ');
}

export function shapesTable(name: string, { mesh }: Shell, modes: readonly Eigenmode[]): LazyTable {
  return {
    name,
    heading: 'Scaled so that the largest component of any displacement is 1',
    unlisted: true,
    columns() {
      const rows = new Rows(modes.length, [...mesh.nodeIds.keys()]);
      const motion = MOTION_NAMES.map((own, k) =>
        rows.numbers(
          { name: own, quantity: quantityOf(own), noise: SHAPE_NOISE / (k < 3 ? 1 : mesh.size) },
          (node, i) => modes[i].motion[6 * node + k],
        ),
      );
      return [rows.numbers(MODE, (_, i) => i + 1), rows.node(mesh), ...rows.position(mesh), ...motion];
    },
  };
}

export async function shapeViews(
  name: string,
  { mesh }: Shell,
  modes: readonly Eigenmode[],
  label: (value: number) => string,
): Promise<MeshView[]> {
  const frames = modes.map(({ value, motion }, i) => ({
    title: `mode ${i + 1}: ${label(value)}`,
    fields: motionFields(mesh, motion, SHAPE_NOISE),
  }));
  return (await import('./sketch.js')).viewsOf(mesh, { name, series: 'shapes', frames, contours: ['un'] });
}
