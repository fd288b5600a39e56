import { doing } from '../../../diagnostics/activity.js';
import type { Family } from '../../../fem/fourier/family.js';
import { HIGHEST_HARMONIC } from '../../../fem/fourier/pattern.js';
import { addErrors, type Errors, worst } from '../../../fem/refinement/errors.js';
import type { Grid } from '../assembly/grid.js';
import type { MeshDemand } from '../assembly/mesh.js';
import { causeOf } from '../loads/intensity.js';
import type { LoadCase } from '../model/load-case.js';
import type { Shell } from '../model/structure.js';
import { type Equilibrium, type ResultField, recoverFields } from '../results/recovery.js';
import { attainable, Survey } from '../results/survey.js';
import type { YieldedShell } from '../results/yielded-shell.js';
import { highest, linearSeries, type Series, toleranceShare } from './harmonics.js';
import { RefinementLevels, type Request } from './refinement.js';
import { imbalanceOf, StaticSolver } from './static-solver.js';

/** The shell in equilibrium under some multiple of its loads. */
export interface LoadStep<Part = Equilibrium> {
  readonly factor: number;
  /** They add up to the whole. */
  readonly parts: readonly Part[];
  readonly fields: readonly ResultField[];
  /** If the shell has yielded by this step. Its stresses then come from here, and not from the fields' strains. */
  yielded?(): YieldedShell | undefined;
}

export interface Statics<Part = Equilibrium> {
  readonly steps: readonly LoadStep<Part>[];
  readonly grid: Grid;
  readonly series: Series;
  readonly errors: Errors;
  /** Those of the errors that refinement can lower. The rest take in the corners of discrete supports, or hinges. */
  readonly attainable?: Errors;
  /** The size of each reported quantity's kind. */
  readonly scales: readonly number[];
  /** The share of the loads that nothing but inertia resists. */
  readonly imbalance: number;
}

/** Under a point load, or with a long series, grids finer than these cost much and gain little. */
export const FEW_LEVELS = 5;

/** A way to solve the harmonics. */
export interface StaticMethod<Part> {
  levels(shell: Shell, demand: MeshDemand, request: Request, loadCase: LoadCase): RefinementLevels;
  /** @param families those of one harmonic */
  solve(grid: Grid, families: readonly Family[], loadCase: LoadCase): { part: Part; fields: readonly ResultField[] }[];
}

const ELEMENTS: StaticMethod<Equilibrium> = {
  levels: (shell, demand, request) => RefinementLevels.meshed(shell, demand, request),
  solve(grid, families, loadCase) {
    const solver = new StaticSolver(grid, families[0].n);
    const parts = families.map((family) => solver.solve(family, loadCase));
    return parts.map((part) => ({ part, fields: recoverFields(part) }));
  },
};

export function linearStatics(shell: Shell, loadCase: LoadCase, request: Request): Statics {
  return staticsBy(ELEMENTS, shell, loadCase, request);
}

/** Lengthens the series, and then refines the grid, until the tolerance is met. */
export function staticsBy<Part>(
  method: StaticMethod<Part>,
  shell: Shell,
  loadCase: LoadCase,
  request: Request,
): Statics<Part> {
  const stages = linearSeries(shell, loadCase.loads.map(causeOf), request, HIGHEST_HARMONIC);
  const levels = method.levels(shell, meshDemandOf(shell, stages), request, loadCase);
  const survey = new Survey(shell, levels.mesh, request, highest(stages[0]) === 0);
  const imbalance = imbalanceOf(levels.at(0), stages[0].families, loadCase.loads);

  let solved: { grid: Grid; parts: Part[]; fields: ResultField[] } | undefined;
  const solve = (grid: Grid, { families }: Series): LoadStep<Part> & { grid: Grid; values: Float64Array } => {
    if (solved?.grid !== grid) solved = { grid, parts: [], fields: [] };
    const { parts, fields } = solved;
    while (parts.length < families.length) {
      const harmonic = families.slice(parts.length).filter(({ n }) => n === families[parts.length].n);
      for (const found of doing(`harmonic ${harmonic[0].n}`, () => method.solve(grid, harmonic, loadCase))) {
        parts.push(found.part);
        fields.push(...found.fields);
      }
    }
    return { factor: 1, parts, fields, grid, values: survey.sample(fields) };
  };
  const tailErrors = ({ fields, values }: ReturnType<typeof solve>, { tailFrom }: Series): Errors =>
    survey.errors(survey.sample(fields.filter(({ family }) => family.n <= tailFrom)), values);

  const share = toleranceShare(stages[0], request);
  const isLongEnough = (stage: Series, index: number): boolean =>
    index === stages.length - 1 || worst(attainable(tailErrors(solve(levels.at(0), stage), stage))) <= share;
  const series = stages[stages.findIndex(isLongEnough)];
  const { result, errors } = levels.refine(
    (grid) => solve(grid, series),
    (rough, better) => survey.errors(rough.values, better.values),
    levelsWorthTrying(shell, series),
    share,
  );
  return {
    steps: [result],
    grid: result.grid,
    series,
    errors: addErrors(errors, tailErrors(result, series)),
    scales: survey.scales(result.values),
    imbalance,
  };
}

export function meshDemandOf({ loadDemand }: Shell, stages: readonly Series[]): MeshDemand {
  const isSingular = loadDemand.singularPoints.length > 0;
  return { harmonic: isSingular ? highest(stages[stages.length - 1]) / 2 : highest(stages[1] ?? stages[0]) };
}

/** Undefined for all of them. */
export function levelsWorthTrying({ loadDemand }: Shell, { families }: Series): number | undefined {
  const isSingular = loadDemand.singularPoints.length > 0;
  const isLong = families.length > 60;
  return isSingular || isLong ? FEW_LEVELS - (isSingular && isLong ? 1 : 0) : undefined;
}
