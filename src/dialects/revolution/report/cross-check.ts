/** Compares the statics of the two methods. */

import { type Location, warning } from '../../../diagnostics/diagnostic.js';
import { percent } from '../../../diagnostics/numbers.js';
import { type ColumnSpec, QUANTITY_COLUMN, tableOf } from '../../../results/from-rows.js';
import { highest } from '../../../solvers/revolution/analyses/harmonics.js';
import type { Statics } from '../../../solvers/revolution/analyses/statics.js';
import { meshOf } from '../../../solvers/revolution/assembly/grid.js';
import { attainable, Survey } from '../../../solvers/revolution/results/survey.js';
import { roundedEstimate } from '../../shared/results/accuracy.js';
import type { Results } from '../../shared/results/results.js';
import type { Problem } from '../read/problem.js';

/** An estimate may be out by this factor. */
const SLACK = 3;
/** A smaller difference is beyond the printed digits. */
const NEGLIGIBLE = 1e-6;

const COMPLAINTS = {
  disagree: { excess: 'their estimates allow', hint: 'trust neither beyond that difference; try a lower TOLERANCE' },
  unconverged: { excess: 'the tolerance', hint: 'the cross-check table shows which has the larger estimated error' },
};

export function comparison(
  { shell, request }: Problem,
  elements: Statics<unknown>,
  sweep: Statics<unknown>,
  at: Location,
): Results {
  const harmonic = Math.max(highest(elements.series), highest(sweep.series));
  const survey = new Survey(shell, meshOf(shell, { harmonic, isGraded: true }), request, harmonic === 0);
  const differences = survey.errors(survey.sample(elements.steps[0].fields), survey.sample(sweep.steps[0].fields));
  const finite = attainable(differences);
  const rows = Object.entries(differences).map(([name, difference]) => {
    const estimates = [elements, sweep].map(({ errors }) => errors[name] ?? 0);
    const verdict = finite[name] === difference ? verdictOn(difference, estimates, request.tolerance) : 'singular';
    return { name, difference, estimates, verdict };
  });

  const specs: ColumnSpec[] = [
    QUANTITY_COLUMN,
    ...['difference', 'elements_error', 'sweep_error'].map((name): ColumnSpec => ({ name, quantity: 'estimate' })),
    { name: 'verdict', quantity: 'text' },
  ];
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
  return { tables: [tableOf('cross-check', heading, specs, () => cells)], diagnostics };
}

/** Large estimates explain a large difference, but do not make it agreement. */
function verdictOn(difference: number, [first, second]: readonly number[], tolerance: number): string {
  if (difference > Math.max(NEGLIGIBLE, SLACK * (first + second))) return 'disagree';
  return difference > Math.max(NEGLIGIBLE, tolerance) ? 'unconverged' : 'agree';
}
