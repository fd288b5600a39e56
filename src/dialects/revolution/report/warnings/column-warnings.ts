import { type Diagnostic, type Location, warning } from '../../../../diagnostics/diagnostic.js';
import { percent, roughly } from '../../../../diagnostics/numbers.js';
import { spaced } from '../../../../numerics/spacing.js';
import {
  type Columns,
  type Eigenmode,
  eulerLoad,
  F,
  localStress,
  memberForcesOf,
  memberStress,
  membersOf,
  missedGive,
  Prebuckling,
  QUANTITIES,
  valuesAt,
} from '../../../../solvers/revolution/index.js';
import type { Problem } from '../../read/problem.js';

/** The shares at which each effect draws a warning. A fifth of Euler's load adds a quarter to sway and moments. */
const LOCAL_STRESS = 0.5;
const EULER = 0.2;
const OWN_WEIGHT = 0.25;
const SAMPLED_ANGLES = 24;
const FALL = 0.1;
const EACH_COLUMN = 'give the columns a width, which solves them one by one';

function supportsOf({ count, skew, segment }: Columns): { supports: number; ring: string } {
  const supports = skew === 0 ? count : count / 2;
  return { supports, ring: `the ${supports} ${skew === 0 ? 'columns' : 'pairs of columns'} of ${segment.id}` };
}

/** A harmonic with two supports to a wave or fewer cannot be told from a lower one at the supports. */
export function fewColumnsWarnings({ shell, cardOf }: Problem, harmonic: number): Diagnostic[] {
  return shell.columns.flatMap((columns) => {
    const { supports, ring } = supportsOf(columns);
    if (columns.width > 0 || 2 * harmonic < supports) return [];
    const message = `harmonic ${harmonic} is taken, but ${ring} act as a smooth ring only below ${supports / 2}`;
    const hint = `${EACH_COLUMN}, or lower HARMONICS`;
    return [warning('few-columns', message, cardOf.get(columns), hint)];
  });
}

/** @param forces those of the members: with their signs in STATIC, and otherwise their peaks */
export function columnForceWarnings(
  { shell, cardOf }: Problem,
  analysis: 'STATIC' | 'SPECTRUM' | 'TRANSIENT',
  forces: Float64Array,
  scales: readonly number[],
): Diagnostic[] {
  return shell.columns.flatMap((columns, i) => {
    const warnings: Diagnostic[] = [];
    const members = membersOf(shell, i, forces);
    const stress = columns.width > 0 ? undefined : localStress(shell, columns, members, scales);
    if (stress && stress.further > LOCAL_STRESS * stress.smooth) {
      const sizes = `roughly ${roughly(stress.smooth + stress.further)} over a column, against ${roughly(stress.smooth)}`;
      const message = `${analysis} takes ${supportsOf(columns).ring} as a smooth ring, but the wall's stress is ${sizes}`;
      const hint = `${EACH_COLUMN}; a stiffer RING spreads their forces`;
      warnings.push(warning('few-columns', message, cardOf.get(columns), hint));
    }
    const sign = analysis === 'STATIC' ? -1 : 1;
    const share = Math.max(...members.map((member) => sign * member[F.axial])) / eulerLoad(columns);
    if (share > EULER) {
      const message = `in ${analysis} a member of ${columns.segment.id} carries ${percent(share)} of its buckling load, but is taken as linear`;
      const hint =
        share < 1
          ? `its sway and moments may be ${roughly(1 / (1 - share))} times as large; check it as a strut`
          : 'check it as a strut';
      warnings.push(warning('simplification', message, cardOf.get(columns), hint));
    }
    return warnings;
  });
}

/** The wall's stress is that over a smooth support, which leaves out the peaks that buckle a silo over its columns. */
export function bucklingColumnWarnings({ shell, loadCase, request, cardOf }: Problem, lowest: Eigenmode): Diagnostic[] {
  if (shell.columns.every(({ width }) => width > 0)) return [];
  const { state, fields } = new Prebuckling(lowest, loadCase);
  const forces = memberForcesOf([state]);
  const values = valuesAt(fields, request.stations, Array.from(spaced(0, 2 * Math.PI, SAMPLED_ANGLES)));
  const peaks = QUANTITIES.map(() => 0);
  for (const [i, value] of values.entries())
    peaks[i % peaks.length] = Math.max(peaks[i % peaks.length], Math.abs(value));
  return shell.columns.flatMap((columns, i) => {
    const stress = columns.width > 0 ? undefined : localStress(shell, columns, membersOf(shell, i, forces), peaks);
    if (!stress || stress.further <= LOCAL_STRESS * stress.smooth) return [];
    const ratio = `roughly ${roughly(1 + stress.further / stress.smooth)} times as great over a column`;
    const message = `BUCKLE takes ${supportsOf(columns).ring} as a smooth ring, but the wall's stress is ${ratio}, and it may buckle there sooner`;
    return [warning('few-columns', message, cardOf.get(columns), EACH_COLUMN)];
  });
}

export function ownWeightWarnings(
  { shell, cardOf }: Problem,
  fromEnds: Float64Array,
  whole: Float64Array,
): Diagnostic[] {
  return shell.columns.flatMap((columns, i) => {
    const [without, loaded] = [fromEnds, whole].map((forces) => memberStress(columns, membersOf(shell, i, forces)));
    if (loaded <= (1 + OWN_WEIGHT) * without) return [];
    const message = `the table columns leaves out the members' own weight, which is ${percent(1 - without / loaded)} of the stress in ${columns.segment.id}`;
    return [warning('simplification', message, cardOf.get(columns), 'size them from the table columns-with-weight')];
  });
}

export function giveWarnings({ shell, cardOf }: Problem, modes: readonly Eigenmode[]): Diagnostic[] {
  return shell.columns.flatMap((columns, i) => {
    if (columns.width > 0) return [];
    const { supports, ring } = supportsOf(columns);
    const judged = modes.filter(({ harmonic }) => 2 * harmonic < supports);
    const [worst] = judged.map((mode) => ({ mode, ...missedGive(mode, i) })).sort((a, b) => b.fall - a.fall);
    if (!worst || worst.fall <= FALL) return [];
    const mode = `mode ${worst.mode.number} of harmonic ${worst.mode.harmonic}`;
    const message = `the wall gives under each of ${ring}, which lowers ${mode} by roughly ${percent(worst.fall)}`;
    const hint = `set their field give to ${worst.give.toExponential(1)}, or ${EACH_COLUMN}`;
    return [warning('few-columns', message, cardOf.get(columns), hint)];
  });
}

/** For a deck whose lowest mode is one of the columns alone. */
export function localModeWarnings({ request }: Problem, at: Location): Diagnostic[] {
  if (request.harmonics) return [];
  const message =
    "the lowest mode is in the table column-modes, so the search may have ended before the shell's lowest";
  return [warning('simplification', message, at, 'give the range to look through with HARMONICS')];
}
