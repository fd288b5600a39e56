import { type Diagnostic, warning } from '../../../diagnostics/diagnostic.js';
import { rounded } from '../../../diagnostics/numbers.js';
import { spaced } from '../../../numerics/spacing.js';
import { type Chart, chart } from '../../../results/figure.js';
import { type ColumnSpec, columnsFromRows, tableOf, textSpec } from '../../../results/from-rows.js';
import {
  CREDIBLE_STRAIN,
  capacityOf,
  couplesBuckles,
  elasticSlenderness,
  hasHeld,
  linearBuckling,
  lowestOf,
  type PlasticLimit,
  unevenBuckling,
} from '../../../solvers/revolution/index.js';
import { multipliedLoads } from '../../shared/cards/hold.js';
import { unmetTolerance } from '../../shared/results/accuracy.js';
import type { Results } from '../../shared/results/results.js';
import type { AskedCapacity, Problem } from '../read/problem.js';
import { collapseRequest } from './collapse.js';
import { columnsOfKind } from './tables/columns.js';
import { crimpingWarning, soonerWarnings } from './warnings/buckling-warnings.js';

const RATIOS = columnsOfKind(['slenderness', 'reduction'], 'ratio');
const SPECS: readonly ColumnSpec[] = [
  ...columnsOfKind(['plastic_factor', 'buckling_factor'], 'factor'),
  ...RATIOS,
  { name: 'resistance', quantity: 'factor' },
  textSpec('range'),
];

export function capacityResults(problem: Problem, asked: AskedCapacity, limit: PlasticLimit): Results {
  const { critical, error, diagnostics } = classicalFactor(problem, asked);
  const plastic = limit.mode.value;
  const { slenderness, range, reduction, resistance } = capacityOf(asked, plastic, critical);
  const heading = `Factors on ${multipliedLoads(hasHeld(problem.loadCase))}, by your capacity curve and with no partial factor`;
  const row = [plastic, Number.isFinite(critical) ? critical : 0, slenderness, reduction, resistance, range];
  const errors = { 'resistance factor': Math.max(limit.error, error) };
  const at = `slenderness ${rounded(slenderness, 3)}, reduction ${rounded(reduction, 3)}`;
  return {
    tables: [tableOf('capacity', heading, SPECS, [row])],
    summary: [{ quantity: 'resistance factor', value: resistance, at }],
    figures: () => [capacityChart(asked, slenderness, reduction)],
    errors,
    diagnostics: [...diagnostics, ...unmetTolerance(errors, collapseRequest(problem, asked).tolerance, asked.at)],
  };
}

/** It is infinite if the loads cannot buckle the shell. */
function classicalFactor(
  problem: Problem,
  { at }: AskedCapacity,
): { critical: number; error: number; diagnostics: Diagnostic[] } {
  const { shell, loadCase } = problem;
  const request = { ...problem.request, harmonics: undefined };
  const found = (couplesBuckles(shell, loadCase) ? unevenBuckling : linearBuckling)(shell, loadCase, request, 1);
  const { crimping, strain, errors } = found;
  const lowest = lowestOf(found.modes);
  const critical = crimping?.factor ?? lowest?.value ?? 0;
  if (critical <= 0 || strain > CREDIBLE_STRAIN) {
    const message =
      'these loads cannot buckle the shell, so the resistance is the plastic limit, and buckling_factor shows 0';
    return { critical: Number.POSITIVE_INFINITY, error: 0, diagnostics: [warning('no-buckling', message, at)] };
  }
  const linear = { ...problem, request, nonlinear: false };
  const isSaid = problem.buckling && !problem.nonlinear;
  const warnings = () =>
    crimping ? [crimpingWarning(crimping, at)] : lowest ? soonerWarnings(linear, lowest, at, found) : [];
  return { critical, error: errors.factors, diagnostics: isSaid ? [] : warnings() };
}

/** The curve, with lines to the shell's place on it. */
function capacityChart(asked: AskedCapacity, slenderness: number, reduction: number): Chart {
  const end = Math.max(2 * elasticSlenderness(asked), 1.2 * slenderness);
  const rows = [
    ...Array.from(spaced(0, end, 200), (value) => ['any shell', value, capacityOf(asked, value ** 2, 1).reduction]),
    ['this shell', 0, reduction],
    ['this shell', slenderness, reduction],
    ['this shell', slenderness, 0],
  ];
  const heading = 'The capacity curve';
  const table = { name: 'capacity-curve', heading, columns: columnsFromRows([textSpec('for'), ...RATIOS], rows) };
  return {
    ...chart(heading, table.name, 'slenderness', ['reduction'], 'for'),
    table,
    xLabel: 'slenderness',
    yLabel: 'reduction factor',
  };
}
