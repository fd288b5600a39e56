import { highest } from '../analyses/harmonics.js';
import type { Request } from '../analyses/refinement.js';
import type { Statics } from '../analyses/statics.js';
import { meshOf } from '../assembly/grid.js';
import type { Shell } from '../model/structure.js';
import { attainable, Survey } from '../results/survey.js';

/** An estimate may be out by this factor. */
const SLACK = 3;
/** A smaller difference is beyond the printed digits. */
const NEGLIGIBLE = 1e-6;

/** Of one kind of result, as shares of its peak. */
export interface Comparison {
  readonly name: string;
  readonly difference: number;
  /** The errors that the elements and the sweep each estimate. */
  readonly estimates: readonly number[];
  readonly verdict: 'agree' | 'unconverged' | 'disagree' | 'singular';
}

export function compareMethods(
  shell: Shell,
  request: Request,
  elements: Statics<unknown>,
  sweep: Statics<unknown>,
): Comparison[] {
  const harmonic = Math.max(highest(elements.series), highest(sweep.series));
  const survey = new Survey(shell, meshOf(shell, { harmonic, isGraded: true }), request, harmonic === 0);
  const differences = survey.errors(survey.sample(elements.steps[0].fields), survey.sample(sweep.steps[0].fields));
  const finite = attainable(differences);
  return Object.entries(differences).map(([name, difference]) => {
    const estimates = [elements, sweep].map(({ errors }) => errors[name] ?? 0);
    const verdict = finite[name] === difference ? verdictOn(difference, estimates, request.tolerance) : 'singular';
    return { name, difference, estimates, verdict };
  });
}

/** Large estimates explain a large difference, but do not make it agreement. */
function verdictOn(difference: number, [first, second]: readonly number[], tolerance: number): Comparison['verdict'] {
  if (difference > Math.max(NEGLIGIBLE, SLACK * (first + second))) return 'disagree';
  return difference > Math.max(NEGLIGIBLE, tolerance) ? 'unconverged' : 'agree';
}
