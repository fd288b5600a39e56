/** Statics by the sweep, alone or beside the elements. */

import { type Diagnostic, type Location, warning } from '../../../diagnostics/diagnostic.js';
import { AnalysisFailure, resultOrFailure } from '../../../diagnostics/failure.js';
import { percent } from '../../../diagnostics/numbers.js';
import { type ColumnSpec, QUANTITY_COLUMN, tableOf } from '../../../results/from-rows.js';
import { compareMethods, type Statics, SWEEP_GAUGES, sweptStatics } from '../../../solvers/revolution/index.js';
import { roundedEstimate } from '../../shared/results/accuracy.js';
import { mergeResults, type Results } from '../../shared/results/results.js';
import type { Problem } from '../read/problem.js';
import { bothWays, scaledForSwing } from './both-ways.js';
import type { HarmonicResults } from './harmonic-results.js';
import { solvedAlone } from './static-cases.js';
import { elementResults, methodResults, staticResults } from './statics.js';
import { columnsOfKind } from './tables/columns.js';

const COMPLAINTS = {
  disagree: { excess: 'their estimates allow', hint: 'trust neither beyond that difference; try a lower TOLERANCE' },
  unconverged: { excess: 'the tolerance', hint: 'the cross-check table shows which has the larger estimated error' },
};

/** The results of the deck's own method and, if asked, how far the other's differ. */
export function sweepResults(
  problem: Problem,
  asked: NonNullable<Problem['statics']>,
  crossCheck = false,
  linear = solvedAlone,
): HarmonicResults {
  const { shell, loadCase, request, method } = problem;
  const { at } = asked;
  if (method.isSweep) {
    const sweep = sweptStatics(shell, loadCase, request);
    const results = bothWays(problem, sweep, methodResults(problem, scaledForSwing(problem, sweep), at, SWEEP_GAUGES));
    const check = () => comparison(problem, linear(problem), sweep, at);
    return crossCheck ? mergeResults(results, checkedBy(check, at)) : results;
  }
  const diagnostics = method.obstacles().map(({ what, at }) => unchecked(`the sweep cannot carry ${what}`, at));
  if (diagnostics.length > 0) return mergeResults(staticResults(problem, asked, linear), { diagnostics });
  const elements: Statics = linear(problem);
  const check = () => comparison(problem, elements, sweptStatics(shell, loadCase, request), at);
  return mergeResults(elementResults(problem, elements, at), checkedBy(check, at));
}

/** A second method that fails takes nothing from the first. */
function checkedBy(check: () => Results, at: Location): Results {
  const checked = resultOrFailure(check);
  return checked instanceof AnalysisFailure ? { diagnostics: [unchecked(checked.message, at)] } : checked;
}

function unchecked(reason: string, at: Location): Diagnostic {
  return warning('no-cross-check', `no cross-check was made: ${reason}`, at);
}

function comparison(
  { shell, request }: Problem,
  elements: Statics<unknown>,
  sweep: Statics<unknown>,
  at: Location,
): Results {
  const rows = compareMethods(shell, request, elements, sweep);

  const estimated = columnsOfKind(['difference', 'elements_error', 'sweep_error'], 'estimate');
  const specs: ColumnSpec[] = [QUANTITY_COLUMN, ...estimated, { name: 'verdict', quantity: 'text' }];
  const heading = "The elements against the sweep, and the estimated error of each, as shares of each kind's peak";
  const cells = rows.map(({ name, difference, estimates, verdict }) => {
    return [name, ...[difference, ...estimates].map(roundedEstimate), verdict];
  });
  const diagnostics = Object.entries(COMPLAINTS).flatMap(([kind, { excess, hint }]) => {
    const apart = rows.filter(({ verdict }) => verdict === kind);
    const list = apart.map(({ name, difference }) => `${percent(difference)} in the ${name}`).join(', ');
    const message = `the elements and the sweep differ by ${list}, which is more than ${excess}`;
    return apart.length > 0 ? [warning('methods-disagree', message, at, hint)] : [];
  });
  return { tables: [tableOf('cross-check', heading, specs, cells)], diagnostics };
}
