/** Warnings that only a solution can justify: that what an analysis leaves out changes its answer much. */

import { type Diagnostic, type Location, warning } from '../../../diagnostics/diagnostic.js';
import { percent, rounded } from '../../../diagnostics/numbers.js';
import {
  type Buckling,
  depthChanges,
  type Eigenmode,
  type Equations,
  factorBelow,
  frequencyBelow,
  isUnstable,
  type LinearState,
  type LoadCase,
  loadedFrequencies,
  type Shell,
  type State,
  type StaticStates,
  softenings,
} from '../../../solvers/surface/index.js';
import type { Problem } from '../read/model.js';

const TURN = 2 * Math.PI;
/** A frequency or a factor may be off by this share without a word. */
const SLIGHT = 0.05;
const MOST_SOFTENING = 0.3;
const MOST_STRAIN = 0.05;
const MOST_DEPTH_CHANGE = 0.1;

function simplification(message: string, at: Location, hint: string): Diagnostic[] {
  return [warning('simplification', message, at, hint)];
}

export function prestressWarnings(
  equations: Equations,
  state: LinearState,
  modes: readonly Eigenmode[],
  at: Location,
): Diagnostic[] {
  const { frequencies, isAnyBelow } = loadedFrequencies(equations, state, modes, 1 - SLIGHT);
  const mode = modes.findIndex(({ value }, i) => Math.abs(frequencies[i] - value) > SLIGHT * value);
  if (mode < 0 && !isAnyBelow()) return [];
  const effect =
    mode < 0
      ? 'bring another mode below the first'
      : `take mode ${mode + 1} from ${rounded(modes[mode].value / TURN, 3)} to about ${rounded(frequencies[mode] / TURN, 2)}`;
  const hint = 'if these loads act while the shell vibrates, do not rely on the frequencies';
  return simplification(`MODES takes the shell without its loads, which would ${effect}`, at, hint);
}

export function deflectionWarnings(
  equations: Equations,
  state: LinearState,
  found: Buckling,
  at: Location,
): Diagnostic[] {
  const snaps = softenings(equations, state, found).some(
    ({ byStress, byShape }) => byStress + byShape > 1 && byShape > MOST_SOFTENING * byStress,
  );
  if (!snaps) return [];
  const message =
    'BUCKLE takes the shape at rest, but this shell weakens as it deflects, and may snap well below the first factor';
  return simplification(message, at, 'follow the path with STATIC and LARGE, under the loads times that factor');
}

export function hiddenBuckleWarnings(problem: Problem, state: State, { value }: Eigenmode): Diagnostic[] {
  return otherSymmetryWarnings(problem, 'buckles', (shell, loadCase) => {
    const factor = factorBelow(shell, { ...state, loadCase }, (1 - SLIGHT) * value);
    return factor === undefined
      ? undefined
      : `buckles at a factor of about ${rounded(factor, 2)}, below the ${rounded(value, 3)} found`;
  });
}

export function hiddenModeWarnings(problem: Problem, modes: readonly Eigenmode[]): Diagnostic[] {
  const lowest = modes.find(({ value }) => value > 0)?.value;
  if (lowest === undefined) return [];
  return otherSymmetryWarnings(problem, 'modes', (shell) => {
    const omega = frequencyBelow(shell, (1 - SLIGHT) * lowest);
    return omega === undefined
      ? undefined
      : `has a frequency of about ${rounded(omega / TURN, 2)}, below the ${rounded(lowest / TURN, 3)} found`;
  });
}

export function hiddenBifurcationWarnings(problem: Problem, state: State): Diagnostic[] {
  return otherSymmetryWarnings(problem, undefined, (shell, loadCase) =>
    isUnstable(shell, { ...state, loadCase })
      ? `has already buckled at factor ${rounded(state.factor, 3)}, where this model is stable`
      : undefined,
  );
}

/** @param shapes what a narrow sector hides, beyond what can be tried */
function otherSymmetryWarnings(
  { symmetry, loadCase: given }: Problem,
  shapes: string | undefined,
  trial: (shell: Shell, loadCase: LoadCase) => string | undefined,
): Diagnostic[] {
  const hint = 'model the whole shell, or leave that SYMMETRY out and model both of its sides';
  for (const { planes, at, shell, loadCase } of symmetry.others(given)) {
    const outcome = trial(shell, loadCase);
    if (!outcome) continue;
    const message = `in a shape that is antisymmetric about ${planes.join(' and ')}, the whole shell ${outcome}`;
    return simplification(message, at, hint);
  }
  if (!shapes || !symmetry.sector) return [];
  const message = `this sector has only the ${shapes} with a multiple of ${rounded(symmetry.sector.waves, 3)} waves around z, and others may be lower`;
  return simplification(message, symmetry.sector.at, 'model half of the turn, or use SHORE for a shell of revolution');
}

export function strainWarnings(results: StaticStates, at: Location): Diagnostic[] {
  const strain = results.widespreadStrain();
  if (!(strain > MOST_STRAIN)) return [];
  const message = `strains reach ${percent(strain)}, and the material's law holds only for small ones`;
  const hint = 'check the units of the loads and the modulus; rubber and yielding are beyond SURFACE';
  return simplification(message, at, hint);
}

export function liquidWarnings(
  { shell, fluidCards }: Problem,
  { motion, configuration, loadCase }: State,
): Diagnostic[] {
  const { liquids, pressureFollows } = loadCase;
  // A deck with DEAD beside LARGE has had its warning.
  for (const liquid of configuration.large && !pressureFollows ? [] : liquids) {
    const { change, overflow } = depthChanges(shell.mesh, liquid, motion);
    const at = fluidCards[liquid.source];
    const moves = `the shell's motion changes this liquid's depth by ${percent(change)}`;
    if (!configuration.large && change > MOST_DEPTH_CHANGE)
      return simplification(`${moves}, and a linear analysis keeps the pressure at rest`, at, 'add LARGE');
    if (configuration.large && overflow > MOST_DEPTH_CHANGE) {
      const message = `the liquid ends ${percent(overflow)} of its depth above the edge of the walls that FLUID names, and none is spilled`;
      return simplification(message, at, 'put FLUID on the walls above too, or lower the level');
    }
    if (configuration.large && change > MOST_DEPTH_CHANGE && !liquid.vessel && !liquid.isOutside) {
      const message = `${moves}; its walls do not close round a free surface, so its level is held and its amount changes`;
      const hint =
        'for a fixed amount, put FLUID on walls all round that reach the level, or end them on planes of SYMMETRY';
      return simplification(message, at, hint);
    }
  }
  return [];
}
