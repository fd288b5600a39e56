/** Charts through the deck's few stations would be jagged, and cut off the peaks between them. */
import { unlessFailed } from '../../../diagnostics/failure.js';
import type { Chart } from '../../../results/figure.js';
import type { Table } from '../../../results/table.js';
import type { Solution } from '../dialect.js';
import type { Findings } from './outcome.js';

/** Takes the charts from a second analysis, which is made only if they are drawn. */
export function withSmoothCharts(solution: Solution, analyseClosely: () => Findings): Solution {
  const figures = () => unlessFailed(() => chartsOf(analyseClosely())) ?? solution.figures?.() ?? [];
  return { ...solution, figures };
}

function chartsOf({ tables, charts = [] }: Findings): Chart[] {
  const byName = new Map<unknown, Table>(tables.map((table) => [table.name, { ...table, columns: table.columns() }]));
  return charts.map((chart) => ({ ...chart, table: byName.get(chart.table) ?? chart.table }));
}
