/** Charts through the deck's few stations would be jagged, and cut off the peaks between them. */

import { unlessFailed } from '../../../diagnostics/failure.js';
import type { Figure } from '../../../results/figure.js';
import type { Table } from '../../../results/table.js';
import type { Results } from './results.js';

/** Takes the charts from a second analysis, which is made only if they are drawn. */
export function withSmoothCharts<Found extends Results>(results: Found, analyseClosely: () => Results): Found {
  const figures = () => {
    const close = unlessFailed(analyseClosely);
    return close ? withOwnTables(close) : (results.figures?.() ?? []);
  };
  return { ...results, figures };
}

async function withOwnTables({ tables = [], figures }: Results): Promise<Figure[]> {
  const byName = new Map<unknown, Table>(tables.map((table) => [table.name, { ...table, columns: table.columns() }]));
  const charts = (await figures?.()) ?? [];
  return charts.map((chart) =>
    chart.kind === 'chart' ? { ...chart, table: byName.get(chart.table) ?? chart.table } : chart,
  );
}
