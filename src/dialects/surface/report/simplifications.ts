/** Warnings that only a solution can justify: that what an analysis leaves out changes its answer much. */

import { type Diagnostic, type Location, warning } from '../../../diagnostics/diagnostic.js';
import { unlessFailed } from '../../../diagnostics/failure.js';
import { percent, rounded } from '../../../diagnostics/numbers.js';
import {
  type Buckling,
  deflectedState,
  deflectionShare,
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
  stableStiffness,
  vibration,
} from '../../../solvers/surface/index.js';
import type { Problem } from '../read/model.js';

const TURN = 2 * Math.PI;
/** A frequency or a factor may be off by this share without a word. */
const SLIGHT = 0.05;
const MOST_SOFTENING = 0.3;
/** The lowest modes speak for the rest. */
const MOST_WEIGHED = 3;
const MOST_STRAIN = 0.05;
const MOST_DEPTH_CHANGE = 0.1;
const MOST_FACETING = 0.1;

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
  const hint = 'if these loads act while the shell vibrates, add PRELOAD';
  return simplification(`MODES takes the shell without its loads, which would ${effect}`, at, hint);
}

/** The deflected state costs a path, so it is tried only if an estimate calls for that. */
export function preloadWarnings(
  { preload }: Problem,
  equations: Equations,
  state: State,
  all: readonly Eigenmode[],
): Diagnostic[] {
  const modes = all.slice(0, MOST_WEIGHED);
  if (!preload || modes.every((mode) => deflectionShare(equations, state, mode) <= SLIGHT / 2)) return [];
  const deflected = unlessFailed(() =>
    vibration(stableStiffness(equations, deflectedState(equations.shell, state.loadCase), 'preload'), modes.length),
  );
  const mode = modes.findIndex(({ value }, i) => deflected && Math.abs(deflected[i].value - value) > SLIGHT * value);
  if (deflected && mode < 0) return [];
  const effect = deflected ? `take mode ${mode + 1} to about ${rounded(deflected[mode].value / TURN, 2)}` : 'buckle it';
  return simplification(
    `MODES takes the shell's shape at rest, but the preload's deflection would ${effect}`,
    preload.at,
    'add LARGE',
  );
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
  return simplification(message, at, 'COLLAPSE follows the path to its first limit');
}

export function hiddenBuckleWarnings(problem: Problem, state: State, { value }: Eigenmode, held?: State): Diagnostic[] {
  return otherSymmetryWarnings(problem, 'buckles', ({ shell, mirrored }) => {
    const factor = factorBelow(shell, mirrored(state), (1 - SLIGHT) * value, held && mirrored(held));
    return factor === undefined
      ? undefined
      : `buckles at a factor of about ${rounded(factor, 2)}, below the ${rounded(value, 3)} found`;
  });
}

export function hiddenModeWarnings(problem: Problem, modes: readonly Eigenmode[], preload?: State): Diagnostic[] {
  const lowest = modes.find(({ value }) => value > 0)?.value;
  if (lowest === undefined) return [];
  return otherSymmetryWarnings(problem, 'modes', ({ shell, mirrored }) => {
    const omega = frequencyBelow(shell, (1 - SLIGHT) * lowest, preload && mirrored(preload));
    return omega === undefined
      ? undefined
      : `has a frequency of about ${rounded(omega / TURN, 2)}, below the ${rounded(lowest / TURN, 3)} found`;
  });
}

export function hiddenBifurcationWarnings(problem: Problem, state: State, shapes?: string): Diagnostic[] {
  return otherSymmetryWarnings(problem, shapes, ({ shell, mirrored }) =>
    isUnstable(shell, mirrored(state))
      ? `has already buckled at factor ${rounded(state.factor, 3)}, where this model is stable`
      : undefined,
  );
}

/** The shell with some of its planes of symmetry made antisymmetric. */
interface OtherSymmetry {
  readonly shell: Shell;
  readonly at: Location;
  /** As in "in a shape that is antisymmetric about X". */
  readonly about: string;
  /** A state, with its liquids as they move in such a shape. */
  mirrored(state: State): State;
}

export function otherSymmetries({ symmetry, loadCase }: Problem): OtherSymmetry[] {
  return symmetry.others(loadCase).map(({ planes, at, shell }, i) => {
    const loadsOf = (loads: LoadCase): LoadCase => symmetry.others(loads)[i].loadCase;
    const about = `in a shape that is antisymmetric about ${planes.join(' and ')}`;
    const mirrored = (state: State): State => ({
      ...state,
      loadCase: loadsOf(state.loadCase),
      held: state.held && loadsOf(state.held),
    });
    return { shell, at, about, mirrored };
  });
}

/** @param shapes what a narrow sector hides, beyond what can be tried */
function otherSymmetryWarnings(
  problem: Problem,
  shapes: string | undefined,
  trial: (other: OtherSymmetry) => string | undefined,
): Diagnostic[] {
  const hint = 'model the whole shell, or leave that SYMMETRY out and model both of its sides';
  for (const other of otherSymmetries(problem)) {
    const outcome = trial(other);
    if (outcome) return simplification(`${other.about}, the whole shell ${outcome}`, other.at, hint);
  }
  const { symmetry } = problem;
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

export function facetWarnings(results: StaticStates, at: Location): Diagnostic[] {
  const share = results.facetingShare();
  if (!(share > MOST_FACETING)) return [];
  const message = `flat elements stand for a curved wall, and may put the displacements off by ${percent(share)} of the greatest`;
  return simplification(message, at, 'mesh it with gmsh -order 2, or more finely');
}

export function liquidWarnings(
  { shell, fluidCards }: Problem,
  { motion, configuration, loadCase, held }: State,
): Diagnostic[] {
  const { pressureFollows } = loadCase;
  const liquids = [...loadCase.liquids, ...(held?.liquids ?? [])];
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
