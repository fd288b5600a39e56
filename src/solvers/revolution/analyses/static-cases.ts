/**
 * The linear statics of several load cases, and of sums of them, on one mesh and with one factorisation a harmonic.
 * Only the cases are solved. Each sum is judged against its own size, so where cases cancel, all are refined further.
 */

import { remembered } from '../../../collections/collections.js';
import { AnalysisFailure, resultOrFailure } from '../../../diagnostics/failure.js';
import { AXISYMMETRIC, type Family } from '../../../fem/fourier/family.js';
import { HIGHEST_HARMONIC, isEndless } from '../../../fem/fourier/pattern.js';
import { addErrors, type Errors, worst } from '../../../fem/refinement/errors.js';
import type { Grid } from '../assembly/grid.js';
import { causeOf } from '../loads/intensity.js';
import { excites, type LoadCase } from '../model/load-case.js';
import { shellFor } from '../model/load-demand.js';
import type { Shell } from '../model/structure.js';
import { type Equilibrium, type ResultField, recoverFields } from '../results/recovery.js';
import { scaledPart, summedFields } from '../results/superposition.js';
import { attainable, errorsOfOne, errorsOfSeveral, Survey } from '../results/survey.js';
import { highest, linearSeries, type Series, toleranceShare } from './harmonics.js';
import { RefinementLevels, type Request } from './refinement.js';
import { imbalanceOf, StaticSolver } from './static-solver.js';
import { levelsWorthTrying, meshDemandOf, type Statics } from './statics.js';

/** A case, or a combination of cases. */
export interface CaseSum {
  /** One for each case. */
  readonly factors: readonly number[];
  /** Those cases' loads, times their factors. */
  readonly loadCase: LoadCase;
}

interface Solved {
  readonly parts: Equilibrium[];
  readonly fields: ResultField[];
}

interface Sampled {
  readonly fields: readonly ResultField[];
  readonly values: Float64Array;
  /** The scales that the sum would have if nothing cancelled. */
  readonly gross: readonly number[];
}

/** What is left of cases that cancel to this share is round-off, and no error is judged against less. */
const CANCELLED = 1e-6;
/** The round-off of a sum is that of its cases. Noise is a share of the scales, so they keep this share of the gross. */
const LEAST_SCALE = 1e-2;

/**
 * A sum whose loads would move a free shell fails by itself. The others may still hold its cases.
 * @param shell made ready for all the cases
 */
export function staticsOfCases(
  shell: Shell,
  cases: readonly LoadCase[],
  sums: readonly CaseSum[],
  request: Request,
): (Statics | AnalysisFailure)[] {
  const causes = cases.flatMap(({ loads }) => loads.map(causeOf));
  const stages = linearSeries(shell, causes, request, HIGHEST_HARMONIC);
  const levels = RefinementLevels.meshed(shell, meshDemandOf(shell, stages), request);
  const solutions = new CaseSolutions(cases);
  const imbalances = sums.map(({ loadCase }) =>
    resultOrFailure(() => imbalanceOf(levels.at(0), seriesOf(loadCase, stages[0]).families, loadCase.loads)),
  );
  const sound = sums.filter((_, i) => !(imbalances[i] instanceof AnalysisFailure));
  const surveyOf = surveysOn(levels, stages[0]);
  const surveys = sound.map(({ loadCase }) => surveyOf(loadCase));

  const solve = (grid: Grid, stage: Series) => {
    const solved = solutions.on(grid, stage);
    const sampleOf = remembered((c: number) => surveyOf(cases[c]).sample(solved[c].fields));
    const scalesOf = remembered((c: number) => surveyOf(cases[c]).scales(sampleOf(c)));
    const samples = sound.map(({ factors }, i): Sampled => {
      const terms = termsOf(factors);
      const fields = summedFields(terms.map(([c, factor]) => [solved[c].fields, factor]));
      const gross = scalesOf(terms[0][0]).map((_, q) =>
        terms.reduce((sum, [c, f]) => sum + Math.abs(f) * scalesOf(c)[q], 0),
      );
      const isCase = terms.length === 1 && terms[0][1] === 1;
      return { fields, gross, values: isCase ? sampleOf(terms[0][0]) : surveys[i].sample(fields) };
    });
    return { grid, solved, samples };
  };
  const changeOf = (i: number, rough: Float64Array, { values, gross }: Sampled): Errors =>
    surveys[i].errors(
      rough,
      values,
      gross.map((scale) => CANCELLED * scale),
    );
  const tailOf = (i: number, sampled: Sampled, stage: Series): Errors => {
    const { tailFrom } = seriesOf(sound[i].loadCase, stage);
    const head = sampled.fields.filter(({ family }) => family.n <= tailFrom);
    return changeOf(i, Number.isFinite(tailFrom) ? surveys[i].sample(head) : sampled.values, sampled);
  };

  const share = toleranceShare(stages[0], request);
  const isLongEnough = (stage: Series, index: number): boolean =>
    index === stages.length - 1 ||
    solve(levels.at(0), stage).samples.every((sampled, i) => worst(attainable(tailOf(i, sampled, stage))) <= share);
  const series = stages[stages.findIndex(isLongEnough)];
  const { result, errors } = levels.refine(
    (grid) => solve(grid, series),
    (rough, better) => errorsOfSeveral(better.samples.map((own, i) => changeOf(i, rough.samples[i].values, own))),
    levelsWorthTrying(shell, series),
    share,
  );
  return sums.map((sum, index) => {
    const imbalance = imbalances[index];
    if (imbalance instanceof AnalysisFailure) return imbalance;
    const i = sound.indexOf(sum);
    const sampled = result.samples[i];
    const parts = termsOf(sum.factors).flatMap(([c, f]) => result.solved[c].parts.map((part) => scaledPart(part, f)));
    return {
      steps: [{ factor: 1, parts, fields: sampled.fields }],
      grid: result.grid,
      series: seriesOf(sum.loadCase, series),
      errors: addErrors(errorsOfOne(errors, i), tailOf(i, sampled, series)),
      scales: surveys[i].scales(sampled.values).map((scale, q) => Math.max(scale, LEAST_SCALE * sampled.gross[q])),
      imbalance,
    };
  });
}

/** The places of the cases that take part, each with its factor. */
function termsOf(factors: readonly number[]): [number, number][] {
  return [...factors.entries()].filter(([, factor]) => factor !== 0);
}

/** The part of a series that some loads excite. */
function seriesOf({ loads }: LoadCase, { families, tailFrom }: Series): Series {
  const causes = loads.map(causeOf);
  const own = families.filter((family) => causes.some((cause) => excites(cause, family)));
  return {
    families: own.length > 0 ? own : [AXISYMMETRIC],
    tailFrom: loads.some(({ pattern }) => isEndless(pattern)) ? tailFrom : Number.POSITIVE_INFINITY,
  };
}

/** A point load makes only its own case singular. Loads that are alike in that share a survey, and so its probes. */
function surveysOn({ shell, mesh, request }: RefinementLevels, stage: Series): (loadCase: LoadCase) => Survey {
  const known = new Map<string, Survey>();
  return remembered((loadCase: LoadCase) => {
    const own = shellFor(shell, [loadCase]);
    const isAxisymmetric = highest(seriesOf(loadCase, stage)) === 0;
    const { singularPoints, bendsTips } = own.loadDemand;
    const kind = [isAxisymmetric, bendsTips, ...singularPoints.map(({ id }) => id)].join(' ');
    return remembered(() => new Survey(own, mesh, request, isAxisymmetric), known)(kind);
  });
}

/** The cases' solutions on the latest grid. A longer series adds to them. */
class CaseSolutions {
  private grid?: Grid;
  private solved: Solved[] = [];

  constructor(private readonly cases: readonly LoadCase[]) {}

  on(grid: Grid, stage: Series): readonly Solved[] {
    if (grid !== this.grid) this.solved = this.cases.map(() => ({ parts: [], fields: [] }));
    this.grid = grid;
    const due = this.cases.flatMap((loadCase, c) => {
      const isSolved = (family: Family): boolean =>
        this.solved[c].fields.some(({ family: { n, sine } }) => n === family.n && sine === family.sine);
      return seriesOf(loadCase, stage).families.flatMap((family) => (isSolved(family) ? [] : { c, family }));
    });
    for (const n of [...new Set(due.map(({ family }) => family.n))].sort((a, b) => a - b)) {
      const solver = new StaticSolver(grid, n);
      for (const { c, family } of due.filter((own) => own.family.n === n)) {
        const part = solver.solve(family, this.cases[c]);
        this.solved[c].parts.push(part);
        this.solved[c].fields.push(...recoverFields(part));
      }
    }
    return this.solved;
  }
}
