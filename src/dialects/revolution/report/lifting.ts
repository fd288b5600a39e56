/** The contact of a wall with its lifting beds, under the full load. */

import { rounded } from '../../../diagnostics/numbers.js';
import { spaced } from '../../../numerics/spacing.js';
import { type Chart, chart } from '../../../results/figure.js';
import { type ColumnSpec, columnsFromRows, tableOf } from '../../../results/from-rows.js';
import {
  type ContactCircle,
  ContactMap,
  type ContactSummary,
  liftingBeds,
  type Statics,
  sizeOf,
} from '../../../solvers/revolution/index.js';
import { DEGREE } from '../../shared/cards/materials/read-sections.js';
import type { Results } from '../../shared/results/results.js';
import type { SummaryRow } from '../../shared/results/summary.js';
import type { Problem } from '../read/problem.js';
import { placeCells, placeColumns, THETA_COLUMN } from './tables/columns.js';

const CHART_INTERVALS = 400;
const UPLIFT = { name: 'uplift', quantity: 'displacement' } as const;
const PRESSURE = { name: 'pressure', quantity: 'stress' } as const;

export function contactResults({ shell, request }: Problem, { steps }: Statics): Results {
  const beds = liftingBeds(shell);
  const last = steps.at(-1);
  if (beds.length === 0 || !last) return {};
  const map = new ContactMap(last.fields);
  const found = map.summary(beds);
  const specs: ColumnSpec[] = [
    ...placeColumns(sizeOf(shell)),
    { name: 'arc', quantity: 'angle', noise: 1e-4 },
    { ...UPLIFT, noise: 1e-6 * found.deepest },
    { ...PRESSURE, noise: 1e-6 * found.hardest.pressure },
  ];
  const heading =
    'On each circle of a bed that lifts: the degrees in contact, and the greatest uplift and bearing pressure';
  const rows = () =>
    beds.flatMap((bed) =>
      request.stations
        .filter(({ segment }) => segment === bed.segment)
        .map(({ s }) => map.circle(bed, s))
        .map((circle) => [...placeCells(circle), circle.arc / DEGREE, circle.uplift, circle.pressure]),
    );
  return {
    tables: [tableOf('contact', heading, specs, rows)],
    summary: summaryOf(found),
    figures: () => chartsOf(map, found),
  };
}

function where({ segment, s }: ContactCircle, theta?: number): string {
  return `segment ${segment.id}, s ${rounded(s, 4)}${theta === undefined ? '' : `, theta ${rounded(theta / DEGREE, 4)}`}`;
}

function summaryOf({ highest, hardest, liftedShare, liftedLength, liftedAngle }: ContactSummary): SummaryRow[] {
  const ifLifted = (at: string): string => (liftedShare > 0 ? at : '');
  return [
    { quantity: 'greatest uplift', value: highest.uplift, at: ifLifted(where(highest, highest.upliftAngle)) },
    { quantity: 'greatest bearing pressure', value: hardest.pressure, at: where(hardest, hardest.pressureAngle) },
    { quantity: 'lowest contact arc', value: highest.arc / DEGREE, at: ifLifted(where(highest)) },
    {
      quantity: 'greatest lifted length',
      value: liftedLength,
      at: ifLifted(`theta ${rounded(liftedAngle / DEGREE, 4)}`),
    },
    { quantity: 'greatest lifted share', value: liftedShare },
  ];
}

/** Each of the two along the meridian through its peak, and round the ring through it. */
function chartsOf(map: ContactMap, { highest, hardest }: ContactSummary): Chart[] {
  const peaks = [
    { title: 'Uplift', spec: UPLIFT, circle: highest, theta: highest.upliftAngle },
    { title: 'Bearing pressure', spec: PRESSURE, circle: hardest, theta: hardest.pressureAngle },
  ];
  return peaks.slice(highest.uplift > 0 ? 0 : 1).flatMap(({ title, spec, circle, theta }) => {
    const { bed } = circle;
    const sizeAt = (depth: number): number => Math.max(0, spec === UPLIFT ? -depth : bed.normal * depth);
    const chartOf = (heading: string, x: ColumnSpec, rows: number[][]): Chart => {
      const table = { name: 'contact', heading, columns: columnsFromRows([x, spec], rows) };
      return { ...chart(heading, 'contact', x.name, [spec.name]), table };
    };
    const along = chartOf(
      `${title} along segment ${bed.segment.id}, at theta ${rounded(theta / DEGREE, 4)}`,
      { name: 's', quantity: 'position' },
      spaced(0, bed.segment.curve.length, CHART_INTERVALS).map((s) => [
        s,
        sizeAt(map.depths(bed, s)[map.angles.indexOf(theta)]),
      ]),
    );
    const around = Array.from(map.depths(bed, circle.s), (depth, k) => [map.angles[k] / DEGREE, sizeAt(depth)]);
    return around.length > 1
      ? [chartOf(`${title} round the ring, at ${where(circle)}`, THETA_COLUMN, around), along]
      : [along];
  });
}
