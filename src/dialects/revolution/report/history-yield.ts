import { type Diagnostic, type Location, warning } from '../../../diagnostics/diagnostic.js';
import { inBrief } from '../../../diagnostics/numbers.js';
import {
  hasStrength,
  recoverFields,
  type State,
  stateRingPeak,
  type TransientAnalysis,
  yieldedShellOf,
  yieldUsage,
} from '../../../solvers/revolution/index.js';
import type { Problem } from '../read/problem.js';
import type { Film } from './figures/film.js';
import { passedYield } from './first-yield.js';

/** Plastic strains of this many yield strains flow fast enough for damping on the elastic stiffness to hold them back. */
const MUCH_FLOW = 5;

/** Of SHORE's history: the wall and the rings at the film's times, and the columns at every step. */
export function elasticHistoryWarnings(
  problem: Problem,
  { run }: TransientAnalysis,
  film: Film,
  at: Location,
): Diagnostic[] {
  const { shell } = problem;
  if (!hasStrength(shell)) return [];
  const usages = film.stills.map(({ time, state }) => ({
    ...yieldUsage(shell, { fields: recoverFields(state), ringPeak: (ring) => stateRingPeak(state, ring) }),
    subject: `TRANSIENT, at time ${inBrief(time)},`,
  }));
  usages.push({ ...yieldUsage(shell, { memberForces: run.state.gauge?.memberPeaks }), subject: 'TRANSIENT' });
  const worst = usages.reduce((most, next) => (next.value > most.value ? next : most));
  return passedYield(problem, worst, worst.subject, at);
}

export function viscousFlowWarnings({ settings }: TransientAnalysis, state: State, at: Location): Diagnostic[] {
  const peak = settings.damping.stiffness > 0 ? yieldedShellOf(state)?.peak : undefined;
  if (!peak) return [];
  const { layers, members } = peak.place.segment.section;
  const strains = (peak.ring ? [peak.ring] : [...layers, ...members]).flatMap(({ material: { hardening, E1 } }) =>
    hardening ? hardening.stresses[0] / E1 : [],
  );
  if (peak.value < MUCH_FLOW * Math.min(...strains)) return [];
  const message = 'damping on the elastic stiffness resists plastic flow too, so the plastic strains may be too small';
  return [
    warning('simplification', message, at, 'yielding takes up energy itself; damp on the mass alone, and compare'),
  ];
}
