import { type Diagnostic, type Location, warning } from '../../../diagnostics/diagnostic.js';
import { AnalysisFailure, failureDiagnostic, resultOrFailure } from '../../../diagnostics/failure.js';
import type { Chart } from '../../../results/figure.js';
import { type ColumnSpec, columnsFromRows } from '../../../results/from-rows.js';
import type { Cell, LazyTable } from '../../../results/table.js';
import type { Solution } from '../dialect.js';

export interface Findings {
  /** The main one first. */
  readonly tables: readonly LazyTable[];
  /** Relative errors, by quantity. */
  readonly accuracy: readonly (readonly [string, number])[];
  readonly condition?: number;
  readonly charts?: readonly Chart[];
  /** What to do about an unmet tolerance. */
  readonly advice?: string;
  /** Of the simplifications that these results lean on. */
  readonly warnings?: readonly Diagnostic[];
}

/** Smaller estimates are round-off, which differs from one machine to the next. */
const FINEST_ESTIMATE = 1e-13;
const ILL_CONDITIONED = 1e9;
const HINTS: Partial<Record<Diagnostic['code'], string>> = {
  'bad-formula': 'look for a division by zero or a negative root',
  overflow: 'check the exponents',
  'limit-exceeded': 'check the units, or shorten the line',
  'ill-posed': 'the conditions may leave a solution of the unloaded problem free, as at resonance',
};

export function tableOf(name: string, heading: string, specs: readonly ColumnSpec[], rows: Cell[][]): LazyTable {
  return { name, heading, columns: () => columnsFromRows(specs, rows) };
}

export function chart(title: string, table: string, x: string, y: readonly string[], by?: string): Chart {
  return { kind: 'chart', title, table, x, y, by: by ? [by] : undefined };
}

/** Runs an analysis, and adds its accuracy to the tables or puts its failure into words. */
export function conclude(
  analyse: () => Findings,
  tolerance: number,
  place: Location,
  explain: (failure: AnalysisFailure) => Diagnostic | undefined = () => undefined,
): Solution {
  const findings = resultOrFailure(analyse);
  if (!(findings instanceof AnalysisFailure)) return withAccuracy(findings, tolerance, place);
  return { main: '', tables: [], diagnostics: [explain(findings) ?? describe(findings, place)] };
}

function withAccuracy(findings: Findings, tolerance: number, place: Location): Solution {
  const { tables, accuracy, condition, advice, charts = [] } = findings;
  const diagnostics = [...(findings.warnings ?? [])];
  const [quantity, worst] = accuracy.reduce((a, b) => (b[1] > a[1] ? b : a), ['', 0]);
  if (worst > tolerance) {
    const estimate = `the estimated error of ${quantity} is ${worst.toExponential(1)}`;
    diagnostics.push(warning('not-converged', `${estimate}, above the tolerance ${tolerance}`, place, advice));
  }
  const quantityColumn: ColumnSpec = { name: 'quantity', quantity: 'text', key: true };
  const added = [
    tableOf(
      'accuracy',
      'Estimated errors, as parts of the largest value of each quantity',
      [quantityColumn, { name: 'estimated_error', quantity: 'estimate' }],
      accuracy.map(([name, estimate]) => [name, Math.max(estimate, FINEST_ESTIMATE)]),
    ),
  ];
  if (condition !== undefined) {
    const heading = 'An estimate of how much the problem magnifies small disturbances';
    added.push(tableOf('condition', heading, [{ name: 'condition', quantity: 'estimate' }], [[condition]]));
    if (condition > ILL_CONDITIONED) {
      const message = `the problem magnifies small changes in its data about ${condition.toExponential(0)} times`;
      diagnostics.push(warning('ill-conditioned', message, place, 'it is close to one with no single solution'));
    }
  }
  return { main: tables[0].name, tables: [...tables, ...added], figures: () => charts, diagnostics };
}

function describe(failure: AnalysisFailure, place: Location): Diagnostic {
  const { code, hint = HINTS[code] } = failure;
  const { x } = failure.place;
  const cause = x === undefined ? failure.message : `${failure.message} at ${Number(x.toPrecision(6))}`;
  const message = code === 'ill-posed' ? `the problem has no single solution: ${cause}` : cause;
  return failureDiagnostic(failure, place, { message, hint });
}
