/** What SUPPORTS, and columns that have a width, add to the results of statics. */

import { type ColumnSpec, tableOf } from '../../../results/from-rows.js';
import type { LazyTable } from '../../../results/table.js';
import {
  type ArcSupports,
  type Arcs,
  arcsOf,
  centresOf,
  type Gauges,
  localStresses,
  Q,
  type SpectrumResponse,
  type Statics,
  SUPPORT_FORCES,
  sharesOfReaction,
  sizeOf,
} from '../../../solvers/revolution/index.js';
import { DEGREE } from '../../shared/cards/materials/read-sections.js';
import type { Results } from '../../shared/results/results.js';
import type { Problem } from '../read/problem.js';
import { columnsOfKind, POINT_COLUMN, tidy } from './tables/columns.js';
import { stressNoise } from './tables/station-tables.js';

const SUPPORT_COLUMNS: ColumnSpec[] = [
  POINT_COLUMN,
  { name: 'support', quantity: 'id', key: true },
  { name: 'theta', quantity: 'angle' },
];
/** The springs of the supports leave this share of the greatest force as round-off. */
const NOISE = 1e-6;

export function supportResults<Part>(problem: Problem, statics: Statics<Part>, gauges: Gauges<Part>): Results {
  const { shell, closedSupports } = problem;
  const step = statics.steps.at(-1);
  const arcs = [...arcsOf(shell), ...closedSupports];
  if (!step || arcs.length === 0) return {};
  const forces = (): [ArcSupports, Float64Array][] => [
    ...(gauges.supportForces?.(step.parts) ?? []),
    ...closedSupports.map((supports): [ArcSupports, Float64Array] => {
      return [supports, sharesOfReaction(shell, supports, gauges.reactionAt(step.parts, supports.point))];
    }),
  ];
  const heading = 'What each support exerts in all, at its middle; moment_r and moment_z are about the radius and z';
  const least = statics.scales[Q.ns] * sizeOf(shell);
  const tables = supportForceTables('supports', heading, problem, forces, least);
  // A bay's greatest stress is not linear in a spectrum's modes.
  if (problem.swing) return { tables };
  return {
    tables: [...tables, stressTable(problem, statics, arcs)],
    async figures() {
      const { supportChart } = await import('./figures/support-charts.js');
      return arcsOf(shell).map((own) => supportChart(step.fields, own));
    },
  };
}

export function spectrumSupportTables(problem: Problem, response: SpectrumResponse, combined: string): LazyTable[] {
  const { supportForces, scales } = response;
  if (!supportForces?.size) return [];
  const force = scales[Q.ns] * sizeOf(problem.shell);
  return supportForceTables(
    'spectrum-supports',
    `Peaks in each support, ${combined}`,
    problem,
    () => [...supportForces],
    force,
  );
}

/** @param force the size of the forces, against which the least are round-off */
function supportForceTables(
  name: string,
  heading: string,
  { shell, closedSupports }: Problem,
  forces: () => (readonly [ArcSupports, Float64Array])[],
  force: number,
): LazyTable[] {
  if (shell.arcSupports.length + closedSupports.length === 0) return [];
  const specs = [
    ...SUPPORT_COLUMNS,
    ...columnsOfKind(SUPPORT_FORCES.slice(0, 3), 'force', (NOISE * force) / 10),
    ...columnsOfKind(SUPPORT_FORCES.slice(3), 'moment', (NOISE * force * sizeOf(shell)) / 100),
  ];
  const { length } = SUPPORT_FORCES;
  const rows = () => {
    const numbers = numbering();
    return forces().flatMap(([supports, values]) =>
      centresOf(supports).map((theta, m) => {
        return [
          supports.point.id,
          numbers(supports),
          tidy(theta / DEGREE),
          ...values.subarray(length * m, length * (m + 1)),
        ];
      }),
    );
  };
  return [tableOf(name, heading, specs, rows)];
}

/** The supports at a point are numbered on, from card to card. */
function numbering(): (arcs: Arcs) => number {
  const counts = new Map<Arcs['point'], number>();
  return ({ point }) => {
    const number = (counts.get(point) ?? 0) + 1;
    counts.set(point, number);
    return number;
  };
}

function stressTable({ shell }: Problem, { steps, scales }: Statics<unknown>, all: readonly Arcs[]): LazyTable {
  const specs: ColumnSpec[] = [
    ...SUPPORT_COLUMNS,
    { name: 'segment', quantity: 'text', key: true },
    { name: 'distance', quantity: 'position', key: true },
    ...columnsOfKind(['centre', 'membrane', 'von_mises'], 'stress', stressNoise(shell, scales)),
  ];
  const heading =
    "The wall near each support: ns over the thickness on its centre line and at its largest in the bay, and the bay's " +
    'greatest stress';
  return tableOf('support-stresses', heading, specs, () => {
    const numbers = numbering();
    return all.flatMap((arcs) => {
      const own = centresOf(arcs).map(() => numbers(arcs));
      return localStresses(steps[steps.length - 1].fields, arcs).map((stress) => {
        const { support, theta, segment, distance, centre, membrane, mises } = stress;
        return [arcs.point.id, own[support], tidy(theta / DEGREE), segment.id, distance, centre, membrane, mises];
      });
    });
  });
}
