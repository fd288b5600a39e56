import { remembered } from '../../../collections/collections.js';
import { addErrors, type Errors } from '../../../fem/refinement/errors.js';
import { stepCount } from '../../../numerics/time/schedule.js';
import { coupledSeries, highest, linearSeries, type Series, toleranceShare } from '../analyses/harmonics.js';
import { RefinementLevels, type Request } from '../analyses/refinement.js';
import { wavesOf } from '../analyses/vibration.js';
import { type Mesh, meshOf } from '../assembly/grid.js';
import { movingSpace } from '../assembly/wet-space.js';
import { nonlinearCauses } from '../loads/intensity.js';
import type { LoadCase } from '../model/load-case.js';
import { meridianLength, type Shell } from '../model/structure.js';
import { Survey } from '../results/survey.js';
import type { SharedMatrices } from './matrices.js';
import { Motion } from './motion.js';
import { Run } from './run.js';
import type { TransientSettings } from './settings.js';

/** How far a series is lengthened unasked: linear, to this harmonic; nonlinear, to this many multiples of the loads'. */
const MOST_HARMONIC = 64;
const MOST_WAVES = 16;
/** The forces in columns ring as the resultants do, and are refined only this far. */
const MEMBER_TOLERANCE = 0.02;
const TRIAL_STEPS = 512;
/** After so many steps a nonlinear motion may be chaotic, and then no grid would do. */
const LONG_RUN = 2048;
const MOST_CHAOTIC_LEVEL = 3;
/** Steps times unknowns, above which the degree is not raised past that of level 2. */
const MOST_WORK = 2e7;
/** A step of a wall that yields costs about this many of an elastic one. */
const YIELDING_COST = 20;
/**
 * The difference of two grids is the error of the coarser. Where one rise of the degree has cut it by FAST, the next
 * is trusted to cut it by CREDIT, which saves starting a long run again for a difference just above the tolerance.
 */
const FAST = 1 / 10;
const CREDIT = 1 / 3;

/** Which grid and how long a series. With the mesh, it is all that a resumed run needs besides its state. */
export interface Choice {
  readonly level: number;
  readonly stage: number;
  /** The step at which the grid before this one was given up, and its estimate then. */
  readonly earlier?: { readonly step: number; readonly error: number };
}

/** A history that starts again, on a finer grid or with more harmonics, when its error estimate asks for that. */
export class TransientAnalysis {
  readonly levels: RefinementLevels;
  readonly stages: readonly Series[];
  choice: Choice;
  run: Run;
  /** A grid serves a motion, and then the shadow and the strider of the next. */
  private readonly matricesAt = remembered((_level: number): SharedMatrices => new Map());
  private readonly survey: Survey;
  private readonly steps: number;

  constructor(
    shell: Shell,
    private readonly loadCase: LoadCase,
    private readonly request: Request,
    readonly settings: TransientSettings,
    resumed?: { readonly mesh: Mesh; readonly choice: Choice },
  ) {
    const causes = nonlinearCauses(shell, [...loadCase.loads, ...settings.offsets, ...settings.velocities]);
    this.stages = settings.nonlinear
      ? coupledSeries(causes, request, MOST_WAVES)
      : linearSeries(shell, causes, request, MOST_HARMONIC);
    const harmonic = highest(this.stages[0]);
    // Waves travel, so no stretch of the meridian may be much coarser than the rest.
    const longest = wavesOf(shell, meridianLength(shell) / 4, request, settings.preload);
    const mesh = resumed?.mesh ?? meshOf(shell, { harmonic, longest });
    this.levels = new RefinementLevels(shell, mesh, request, settings.nonlinear);
    this.survey = new Survey(shell, mesh, request, harmonic === 0);
    this.steps = stepCount(settings.schedule);
    this.choice = resumed?.choice ?? { level: request.order ? 0 : 1, stage: 0 };
    this.run = this.start();
  }

  get series(): Series {
    return this.stages[this.choice.stage];
  }

  /** The request's, or that for yielding once the shell has yielded. */
  get tolerance(): number {
    const { tolerance, yieldingTolerance = tolerance } = this.request;
    return this.run.motion.pseudoLoads?.large.inelastic?.plasticStrain ? yieldingTolerance : tolerance;
  }

  get errors(): Errors {
    return addErrors(this.run.gridErrors, this.run.seriesErrors);
  }

  /** Takes one step. The analysis is complete when `run.isDone` after it. */
  advance(): void {
    const { run, choice } = this;
    if (!run.advance()) return;
    if (run.state.step === choice.earlier?.step && run.gridErrors.displacements < FAST * choice.earlier.error) {
      run.state.share = CREDIT;
    }
    const better = this.betterChoice();
    if (!better) return;
    this.choice = better;
    this.run = this.start();
  }

  /** The same run again, whose shadow has half the step and a higher degree. */
  convergenceRun(): Run {
    const { level } = this.choice;
    return this.runOf(this.motion(level), this.motion(level + 1, 1));
  }

  motion(level: number, halvings = 0, scale = 1): Motion {
    const about = this.settings.nonlinear ? this.loadCase : this.settings.preload?.loadCase;
    const space = movingSpace(this.levels.at(level), this.series.families, about);
    return new Motion(space, this.loadCase, this.settings, halvings, scale, this.matricesAt(level));
  }

  private start(): Run {
    const { level } = this.choice;
    const shadowLevel = this.request.order ? 1 : level - 1;
    return this.runOf(this.motion(level), this.motion(shadowLevel), this.motion(Math.max(0, level - 1)));
  }

  private runOf(motion: Motion, shadow: Motion, strider?: Motion): Run {
    return new Run(this.series, this.settings, this.survey, motion, shadow, strider);
  }

  private betterChoice(): Choice | undefined {
    const { run, steps, request } = this;
    const { level, stage } = this.choice;
    const { step } = run.state;
    const share = toleranceShare(this.series, { ...request, tolerance: this.tolerance });
    // Early on the peaks are small, and errors against them look worse than they will be.
    if (!run.isDone && step < Math.max(TRIAL_STEPS, steps / 8)) return undefined;
    if (run.seriesErrors.displacements > share && stage + 1 < this.stages.length) return { level, stage: stage + 1 };
    const membersHold = (run.gauge?.memberError ?? 0) <= Math.max(share, MEMBER_TOLERANCE);
    if (request.order || (run.gridErrors.displacements <= share && membersHold)) return undefined;
    if (this.settings.nonlinear && step > LONG_RUN && level >= MOST_CHAOTIC_LEVEL) return undefined;
    const [now, next] = [this.levels.resolutions[level], this.levels.resolutions.at(level + 1)];
    if (!next) return undefined;
    const work = (steps * run.motion.space.size * next.split * next.degree ** 2) / (now.split * 6 * now.degree);
    const earlier = { step, error: run.gridErrors.displacements / run.state.share };
    const cost = this.levels.shell.plasticity ? YIELDING_COST : 1;
    return level < 2 || cost * work <= MOST_WORK ? { level: level + 1, stage, earlier } : undefined;
  }
}
