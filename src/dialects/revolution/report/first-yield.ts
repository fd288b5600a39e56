/** The factor at which an elastic shell first yields, and the warnings of the elastic analyses that pass it. */

import { type Diagnostic, type Location, warning } from '../../../diagnostics/diagnostic.js';
import { unlessFailed } from '../../../diagnostics/failure.js';
import { roughly, rounded } from '../../../diagnostics/numbers.js';
import {
  elementGauges,
  type Gauges,
  hasHeld,
  hasStrength,
  isDiscretelyHeld,
  type Load,
  linearStatics,
  memberForcesOf,
  type NonlinearStatics,
  ringPeak,
  type SpectrumResponse,
  type Statics,
  Swing,
  scaledLoad,
  singularityNear,
  supportedGauges,
  supportedStatics,
  type YieldUsage,
  yieldUsage,
} from '../../../solvers/revolution/index.js';
import type { Results } from '../../shared/results/results.js';
import type { SummaryRow } from '../../shared/results/summary.js';
import type { Problem } from '../read/problem.js';
import { placeInWords } from './tables/columns.js';

type Loaded = Pick<Problem, 'shell' | 'loadCase' | 'request'>;

/** A stress that only touches yield, to the digits of a deck, has not passed it. */
const PASSED = 1.001;
const MOST_TRIALS = 12;
const PRECISION = 1e-5;
const TO_DYNASOR = 'change the first word of the deck to DYNASOR, whose STATIC and TRANSIENT yield';

/** At the last step. */
export function usageOf<Part>(
  { shell, swing }: Pick<Problem, 'shell' | 'swing'>,
  statics: Pick<Statics<Part>, 'steps' | 'series'>,
  gauges: Gauges<Part>,
): YieldUsage {
  const { fields, parts } = statics.steps[statics.steps.length - 1];
  const forces = shell.columns.length > 0 ? gauges.memberForces?.(parts) : undefined;
  const swings = forces && swing?.peaks((mode) => memberForcesOf(mode.parts));
  return yieldUsage(shell, {
    fields,
    swing,
    ringPeak: (ring) => ringPeak(shell, ring, statics, gauges, swing),
    memberForces: forces?.map((force, i) => Math.abs(force) + (swings?.[i] ?? 0)),
  });
}

function linearUsage({ shell, loadCase, request }: Loaded, swing?: Swing): YieldUsage {
  if (!isDiscretelyHeld(shell))
    return usageOf({ shell, swing }, linearStatics(shell, loadCase, request), elementGauges(false));
  const statics = supportedStatics(shell, loadCase, request);
  return usageOf({ shell, swing }, statics, supportedGauges());
}

/**
 * On the loads that are not held; 0 if the held ones yield by themselves, and infinite if no factor yields. The usage
 * is convex in the factor, so secants from beyond its last root come down on that.
 */
function firstYield(problem: Loaded): YieldUsage & { readonly factor: number } {
  const { loadCase } = problem;
  const under = (held: number, rising: number): YieldUsage => {
    const loads = loadCase.loads.map(
      (load): Load => ({ ...scaledLoad(load, load.isHeld ? held : rising), isHeld: false }),
    );
    return linearUsage({ ...problem, loadCase: { ...loadCase, loads } });
  };
  const alone = under(0, 1);
  if (!hasHeld(loadCase) || alone.value === 0) return { ...alone, factor: 1 / alone.value };
  const held = under(1, 0);
  if (held.value >= 1) return { ...held, factor: 0 };
  const at = (factor: number) => ({ ...under(1, factor), factor });
  let before = at((2 + held.value) / alone.value);
  let latest = at((1 + held.value) / alone.value);
  for (let trial = 0; trial < MOST_TRIALS && Math.abs(latest.value - 1) > PRECISION; trial++) {
    const slope = (before.value - latest.value) / (before.factor - latest.factor);
    before = latest;
    latest = at(latest.factor - (latest.value - 1) / slope);
  }
  return latest;
}

function where({ shell }: Pick<Problem, 'shell'>, usage: YieldUsage): string {
  const singularity = usage.part === 'wall' && singularityNear(shell, usage.place);
  const part = { wall: '', ring: 'ring at ', columns: 'columns, ' }[usage.part];
  return `${part}${placeInWords(usage)}${singularity ? `, singular: ${singularity}` : ''}`;
}

function factorRows(problem: Problem, usage: YieldUsage, factor: number): SummaryRow[] {
  return Number.isFinite(factor) ? [{ quantity: 'first yield factor', value: factor, at: where(problem, usage) }] : [];
}

/** @param subject what is elastic */
export function passedYield(
  problem: Problem,
  usage: YieldUsage,
  subject: string,
  at: Location,
  hint = TO_DYNASOR,
): Diagnostic[] {
  if (!(usage.value > PASSED)) return [];
  const message = `${subject} is elastic, and its stress reaches ${rounded(usage.value, 3)} times the yield stress (${where(problem, usage)})`;
  const isBeyondDynasor = problem.shell.columns.length > 0 || isDiscretelyHeld(problem.shell);
  return [
    warning(
      'past-yield',
      message,
      at,
      isBeyondDynasor ? 'columns and discrete supports have no analysis that yields' : hint,
    ),
  ];
}

/** Of SHORE's statics. */
export function firstYieldResults<Part>(
  problem: Problem,
  statics: Statics<Part>,
  gauges: Gauges<Part>,
  at: Location,
): Results {
  if (problem.nonlinear || !hasStrength(problem.shell)) return {};
  const usage = usageOf(problem, statics, gauges);
  const held = problem.swing ? undefined : problem.withHeld;
  const first = held && hasHeld(held.loadCase) ? firstYield(held) : { ...usage, factor: 1 / usage.value };
  return { summary: factorRows(problem, first, first.factor), diagnostics: passedYield(problem, usage, 'STATIC', at) };
}

/** From the last two states of a path that are still elastic. None unless it yields on its way up. */
export function pathYieldRows(problem: Problem, { path, series }: NonlinearStatics): SummaryRow[] {
  const first = path.findIndex(({ hasYielded }) => hasYielded);
  const rises = path.slice(0, first + 1).every(({ factor }, i) => i === 0 || factor > path[i - 1].factor);
  if (first < 1 || !rises) return [];
  const [before, latest] = [path[first - 2], path[first - 1]].map(
    (step) => step && { ...usageOf(problem, { steps: [step], series }, elementGauges(true)), factor: step.factor },
  );
  if (latest.factor === 0) return [];
  const slope = (latest.value - (before?.value ?? 0)) / (latest.factor - (before?.factor ?? 0));
  const factor = Math.min(path[first].factor, latest.factor + (1 - latest.value) / slope);
  return factor > 0 ? factorRows(problem, latest, factor) : [];
}

/** @param factor the lowest of BUCKLE */
export function bucklingYieldResults(problem: Problem, factor: number | undefined, at: Location): Results {
  const first = hasStrength(problem.shell) ? unlessFailed(() => firstYield(problem)) : undefined;
  if (!first) return {};
  const summary = problem.statics ? [] : factorRows(problem, first, first.factor);
  if (factor === undefined || !(factor > PASSED * first.factor)) return { summary };
  const message = `BUCKLE is elastic, and the shell first yields at factor ${roughly(first.factor)} (${where(problem, first)}), below the lowest in the table`;
  return { summary, diagnostics: [warning('past-yield', message, at, 'COLLAPSE gives the factor with yielding')] };
}

export function preloadYieldWarnings(problem: Problem, preload: NonNullable<Problem['preload']>): Diagnostic[] {
  const usage = hasStrength(problem.shell) && unlessFailed(() => linearUsage({ ...preload, request: problem.request }));
  const hint = 'a wall that has yielded deflects further, and its stresses are shared otherwise';
  return usage ? passedYield(problem, usage, 'the preloaded state', preload.at, hint) : [];
}

/** Of the response alone. A combination with static loads is judged by STATIC. */
export function spectrumYieldWarnings(
  problem: Problem,
  { unsigned, memberForces }: SpectrumResponse,
  at: Location,
): Diagnostic[] {
  if (!hasStrength(problem.shell)) return [];
  const atRest = { ...problem, loadCase: { ...problem.loadCase, loads: [] } };
  const usage = unsigned
    ? linearUsage(atRest, new Swing([[unsigned, 1]]))
    : yieldUsage(problem.shell, { memberForces });
  return passedYield(
    problem,
    usage,
    'SPECTRUM',
    at,
    'yielding changes the periods and takes up energy; follow a record in DYNASOR',
  );
}
