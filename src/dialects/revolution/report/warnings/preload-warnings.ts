/** Warnings of what motions about a preload leave out, by the size of the effect. */

import { type Diagnostic, warning } from '../../../../diagnostics/diagnostic.js';
import { unlessFailed } from '../../../../diagnostics/failure.js';
import { percent, roughly } from '../../../../diagnostics/numbers.js';
import {
  columnLoadShare,
  coriolisShare,
  deflectedFrequency,
  deflectionShare,
  type Eigenmode,
  flutterShare,
  isDiscretelyHeld,
  isUneven,
  lowestOf,
  overturns,
  type Preload,
  torsionShare,
  unevenShares,
} from '../../../../solvers/revolution/index.js';
import type { Problem } from '../../read/problem.js';

/** Shares of a frequency. The estimate for Coriolis forces is close, and the others are rough. */
const NOTABLE = { coriolis: 0.02, rest: 0.05 };

interface Effect {
  readonly shares: readonly number[];
  readonly least?: number;
  message(size: string, mode: string): string;
  readonly hint: string;
}

/**
 * @param modes those that the analysis reports, or leans on
 * @param isCoupled whether it takes an uneven preload in full
 */
export function preloadWarnings(
  problem: Problem,
  analysis: 'MODES' | 'SPECTRUM' | 'TRANSIENT',
  modes: readonly Eigenmode[],
  isCoupled = false,
): Diagnostic[] {
  const { preloaded, preload } = problem;
  if (!preloaded || !preload) return [];
  const elastic = modes.filter(({ value }) => value > 0);
  const effects = unlessFailed(() => effectsOn(problem, preloaded, analysis, elastic, isCoupled)) ?? [];
  const warnings = effects.flatMap(({ shares, least = NOTABLE.rest, message, hint }) => {
    const share = shares.reduce((most, own) => Math.max(most, own), 0);
    if (!(share > least)) return [];
    const { number, harmonic } = elastic[shares.indexOf(share)];
    const said = message(percent(share), `mode ${number} of harmonic ${harmonic}`);
    return [warning('simplification', `in ${analysis}, ${said}`, preload.at, hint)];
  });
  if (modes.length > 0 && unlessFailed(() => overturns({ space: modes[0].space, value: 1 }, preloaded.loadCase))) {
    const message = `in ${analysis}, the shell is free to tip over, and any part of the preload would tip it`;
    const hint = 'its tilt counts as a frequency of 0, but is unstable; FIX the shell as it is really held';
    warnings.push(warning('doubtful-input', message, preload.at, hint));
  }
  const lowest = preloaded.nonlinear ? undefined : lowestOf(elastic);
  const omega = lowest && unlessFailed(() => deflectedFrequency(lowest, preloaded, NOTABLE.rest));
  if (!lowest || omega === undefined) return warnings;
  const mode = `mode ${lowest.number} of harmonic ${lowest.harmonic}`;
  const effect = omega > 0 ? `take ${mode} to a frequency of about ${roughly(omega / (2 * Math.PI))}` : 'buckle it';
  const message = `${analysis} takes the shell's shape at rest, but the preload's deflection would ${effect}`;
  const hint = 'change the first word of the deck to DYNASOR, which follows that';
  return [...warnings, warning('simplification', message, preload.at, hint)];
}

function effectsOn(
  { shell, request }: Problem,
  preload: Preload,
  analysis: string,
  modes: readonly Eigenmode[],
  isCoupled: boolean,
): Effect[] {
  const { loads, pressureFollows } = preload.loadCase;
  const when = (applies: boolean, shareOf: (mode: Eigenmode, preload: Preload) => number): number[] =>
    applies ? modes.map((mode) => shareOf(mode, preload)) : [];
  // On discrete supports a preload counts in full, with the compression in columns, and holds no torsion.
  const isSmooth = !isDiscretelyHeld(shell);
  const spins = loads.some(({ kind }) => kind === 'spin');
  const presses = pressureFollows && loads.some(({ kind }) => kind === 'pressure' || kind === 'fluid');
  return [
    {
      shares: when(spins, coriolisShare),
      least: NOTABLE.coriolis,
      message: (size, mode) => `Coriolis forces are left out, and would move ${mode} by about ${size}`,
      hint: 'the frequencies are those seen on the shell; from harmonic 1 on, each splits into two travelling waves, that far above and below it',
    },
    {
      shares: isUneven(preload.loadCase) && !isCoupled && isSmooth ? unevenShares(modes, preload, request) : [],
      message: (size, mode) =>
        `the preload counts only by its mean around the ring; the rest may move ${mode} by up to ${size}`,
      hint: 'MODES takes it in full, for a shell that is held, and without HARMONICS, COLUMNS or a LIQUID; so does SURFACE',
    },
    {
      shares: when(analysis !== 'MODES' && isSmooth, torsionShare),
      message: (size, mode) => `the preload's torsion is left out, and would move ${mode} by ${size}`,
      hint: 'MODES takes it',
    },
    {
      shares: when(analysis === 'SPECTRUM' && preload.nonlinear, deflectionShare),
      message: (size, mode) =>
        `the forces are those of the shape at rest, but the deflection moves ${mode} by about ${size}`,
      hint: 'for the forces in the deflected shell, use TRANSIENT with INITIAL STATIC',
    },
    {
      shares: when(presses, flutterShare),
      message: (size, mode) =>
        `pressure that varies or ends on a moving edge has no potential; what is left out of it may move ${mode} by ${size}`,
      hint: 'model what closes the edge, or add DEAD',
    },
    {
      shares: when(shell.columns.length > 0 && isSmooth, columnLoadShare),
      message: (size, mode) =>
        `the columns do not feel their own compression, which may lower ${mode} by up to ${size}`,
      hint: 'model the columns in SURFACE, or lower their inertia by twice that share',
    },
  ];
}
