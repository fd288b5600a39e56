/** IMPERFECT MODE: an analysis is run with the buckling mode added to the shell either way, and the worse is reported. */

import { memoised } from '../../../collections/collections.js';
import { type Diagnostic, warning } from '../../../diagnostics/diagnostic.js';
import { AnalysisFailure } from '../../../diagnostics/failure.js';
import { inBrief } from '../../../diagnostics/numbers.js';
import { type ColumnSpec, tableOf } from '../../../results/from-rows.js';
import {
  type CriticalMode,
  criticalMode,
  isCoupled,
  isUneven,
  type LoadCase,
  shellFor,
} from '../../../solvers/revolution/index.js';
import type { Results } from '../../shared/results/results.js';
import type { SummaryRow } from '../../shared/results/summary.js';
import { steepWarnings } from '../read/imperfection-limits.js';
import type { AskedMode } from '../read/imperfections.js';
import type { Problem } from '../read/problem.js';

interface Trial<Found> {
  readonly amplitude: number;
  readonly found?: Found;
  readonly failure?: AnalysisFailure;
}

/** Results that differ by less than this share are equally bad, and the first sign is reported. */
const TIE = 1e-6;
/** A factor this far above the classical one needs a word. */
const LATE = 1.25;

/**
 * Without IMPERFECT MODE it is `analyse` itself.
 * @param name leads that of the table which lists the signs
 * @param loads those whose buckling mode it is
 */
export async function withWorseSign<Found extends Results>(
  name: string,
  problem: Problem,
  analyse: (imperfect: Problem, isReversed: boolean) => Found | Promise<Found>,
  loads = problem.loadCase,
): Promise<Found> {
  const asked = problem.imperfections?.mode;
  if (!asked) return analyse(problem, false);
  const critical = modeOf(problem, asked, loads);
  if (!critical) {
    const within = asked.harmonic === undefined ? '' : ` in harmonic ${asked.harmonic}`;
    const message = `these loads have no buckling mode${within}, so the shell is taken without this imperfection`;
    const hint = 'give the shape as a formula times a pattern';
    return adding(await analyse(problem, false), [warning('no-buckling', message, asked.at, hint)]);
  }
  const trials: Trial<Found>[] = [];
  for (const sign of signsOf(problem, asked, critical)) {
    const amplitude = sign * asked.amplitude;
    try {
      trials.push({ amplitude, found: await analyse(withMode(problem, critical, amplitude, loads), sign < 0) });
    } catch (failure) {
      if (!(failure instanceof AnalysisFailure) || failure.code !== 'no-convergence') throw failure;
      trials.push({ amplitude, failure });
    }
    if (trials.at(-1)?.found?.diagnostics?.some(({ code }) => code === 'interrupted')) break;
  }
  const worse = trials.reduce((worst, trial) => (isWorse(trial.found, worst.found) ? trial : worst));
  if (!worse.found) throw trials[0].failure;
  const lost = trials.flatMap(({ failure }): Diagnostic[] => {
    if (!failure) return [];
    const message = `with the mode's other sign, ${failure.message}`;
    return [{ ...warning(failure.code, message, asked.at, 'that sign may be the worse'), severity: 'error' }];
  });
  const { tables = [] } = worse.found;
  const late = name === 'buckling' ? lateWarnings(worse.found, critical, asked) : [];
  const steep = steepWarnings(critical.slope * Math.abs(asked.amplitude), asked.at);
  return adding({ ...worse.found, tables: [...tables, signsTable(name, critical, trials, worse)] }, [
    ...steep,
    ...late,
    ...lost,
  ]);
}

/** @param loads further ones that the shell is to be ready for */
export function withMode(
  problem: Problem,
  critical: CriticalMode,
  amplitude: number,
  loads = problem.loadCase,
): Problem {
  if (amplitude === 0) return problem;
  const initialShapes = [...(problem.shell.initialShapes ?? []), critical.scaledTo(amplitude)];
  return { ...problem, shell: shellFor({ ...problem.shell, initialShapes }, [problem.loadCase, loads]) };
}

/** Where the buckled shell is stable, an imperfection only bends the path, and BUCKLE finds some later event. */
function lateWarnings({ summary = [] }: Results, { mode }: CriticalMode, { at }: AskedMode): Diagnostic[] {
  if (!summary.some(({ quantity, value }) => isFailure(quantity) && value > LATE * mode.value)) return [];
  const message = `the waves grow past the classical factor ${inBrief(mode.value)} with no snap, and the shell buckles later`;
  return [
    warning('simplification', message, at, 'it may yield or deflect too far before that; see the stresses of STATIC'),
  ];
}

function adding<Found extends Results>(found: Found, more: readonly Diagnostic[]): Found {
  return { ...found, diagnostics: [...(found.diagnostics ?? []), ...more] };
}

const knownModes = memoised((_: AskedMode) => new Map<string, CriticalMode | undefined>());

/** The analyses of one combination share it. */
export function modeOf({ shell, request, loading, cardOf }: Problem, asked: AskedMode, { ...loadCase }: LoadCase) {
  if (loadCase.loads.every(({ isHeld }) => isHeld))
    loadCase.loads = loadCase.loads.map((load) => ({ ...load, isHeld: false }));
  const known = knownModes(asked);
  const key = JSON.stringify([loading?.id, loadCase.loads.map((load) => [cardOf.get(load)?.line, load.isHeld])]);
  if (!known.has(key) && loadCase.loads.length > 0) {
    const perfect = shellFor({ ...shell, initialShapes: undefined }, [loadCase]);
    known.set(key, criticalMode(perfect, loadCase, request, asked.harmonic));
  }
  return known.get(key);
}

/** Where nothing else varies around the ring, the other sign of a wave is the same shell, turned by half a wave. */
function signsOf({ shell, loadCase, transient, seismic }: Problem, { amplitude }: AskedMode, { mode }: CriticalMode) {
  const { offsets = [], velocities = [] } = transient?.settings ?? {};
  const isStirred = isUneven({ ...loadCase, loads: [...loadCase.loads, ...offsets, ...velocities] });
  const isRound = !isStirred && !shell.initialShapes?.length && seismic.motions.length === 0;
  return amplitude === 0 || (isRound && mode.harmonic > 0 && !isCoupled(mode)) ? [1] : [1, -1];
}

/** First yield is no failure, and shows in the greatest stress. */
function isFailure(quantity: string): boolean {
  return /factor|^lowest/.test(quantity) && !quantity.includes('yield');
}

/** The row that tells how bad a result is: its least factor or frequency, or else its greatest stress or motion. */
function measureOf({ summary = [], peaks }: Results): (SummaryRow & { readonly isLeast: boolean }) | undefined {
  const factors = summary.filter(({ quantity, value }) => isFailure(quantity) && value > 0);
  const [least] = factors.toSorted((a, b) => a.value - b.value);
  if (least) return { ...least, isLeast: true };
  const rows = peaks?.() ?? [];
  const greatest = rows.find(({ quantity }) => quantity.includes('von Mises')) ?? rows[0];
  return greatest && { ...greatest, isLeast: false };
}

/** An error comes first, then any factor at which the shell fails, then a loss of stability, then the greater peak. */
function isWorse(found: Results | undefined, other: Results | undefined): boolean {
  if (!found || !other) return found !== undefined;
  const [own, rival] = [found, other].map((results) => {
    const { diagnostics = [] } = results;
    const measure = measureOf(results);
    return [
      diagnostics.some(({ severity }) => severity === 'error') ? 1 : 0,
      measure?.isLeast ? 1 / measure.value : 0,
      diagnostics.some(({ code }) => code === 'limit-point') ? 1 : 0,
      Math.abs(measure?.value ?? 0),
    ];
  });
  const first = own.findIndex((rank, i) => Math.abs(rank - rival[i]) > TIE * rank || (rank === 0 && rival[i] > 0));
  return first >= 0 && own[first] > rival[first];
}

function signsTable(
  name: string,
  { mode, slope }: CriticalMode,
  trials: readonly Trial<Results>[],
  worse: Trial<Results>,
) {
  const specs: ColumnSpec[] = [
    { name: 'sign', quantity: 'text', key: true },
    { name: 'amplitude', quantity: 'displacement' },
    { name: 'harmonic', quantity: 'id' },
    { name: 'classical_factor', quantity: 'factor' },
    { name: 'slope', quantity: 'rotation' },
    { name: 'quantity', quantity: 'text' },
    { name: 'value', quantity: 'mixed' },
    { name: 'reported', quantity: 'text' },
  ];
  const alike = trials.length === 1 ? '; the other sign gives the same' : '';
  const heading = `The buckling mode as an imperfection, with its crest on the +n side or the -n side${alike}`;
  return tableOf(`${name}-imperfection`, heading, specs, () =>
    trials.map((trial) => {
      const { quantity = 'none', value = 0 } = (trial.found && measureOf(trial.found)) ?? {};
      const size = Math.abs(trial.amplitude);
      const shape = [trial.amplitude < 0 ? 'minus' : 'plus', size, mode.harmonic, mode.value, slope * size];
      return [...shape, quantity, value, trial === worse ? 'yes' : 'no'];
    }),
  );
}
