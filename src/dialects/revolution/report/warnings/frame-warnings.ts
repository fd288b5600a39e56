/** Warnings at a FRAME card whose members are too far apart to be smeared. */

import { type Diagnostic, warning } from '../../../../diagnostics/diagnostic.js';
import { percent, rounded } from '../../../../diagnostics/numbers.js';
import {
  type AtMembers,
  type Eigenmode,
  hasHeld,
  hasPanels,
  lowestOf,
  lowestPanelFactor,
  lowestPanelFrequency,
  Prebuckling,
  type State,
  sparsestMembers,
} from '../../../../solvers/revolution/index.js';
import type { Problem } from '../../read/problem.js';

/** With fewer members than this in half a wave, the wall bends between them. */
const FEWEST_IN_HALF_WAVE = 2;
/** The panel's value is an estimate, so it must lie this far below the smeared wall's. */
const CLEARLY = 0.9;
/** Unless harmonics are asked for, modes beyond this multiple of the lowest frequency are listed only in passing. */
const NEAR_LOWEST = 2;

function frameWarning({ cardOf }: Problem, { members }: AtMembers, message: string): Diagnostic {
  const areHoops = Math.abs(Math.cos(members.angle)) < 1e-9;
  const hint = areHoops
    ? 'give each hoop as a RING at a POINT of its own'
    : 'put the members closer together, or model them one by one in SURFACE';
  return warning('simplification', message, cardOf.get(members), hint);
}

function sparseWarnings(problem: Problem, modes: readonly Eigenmode[], what: string): Diagnostic[] {
  for (const mode of modes) {
    const sparsest = sparsestMembers(mode);
    if (!sparsest || sparsest.value >= FEWEST_IN_HALF_WAVE) continue;
    const wave = `half a wave of ${what} ${mode.number} of harmonic ${mode.harmonic}`;
    const count = `${wave} spans only ${rounded(sparsest.value, 2)} of these members on ${sparsest.segment.id}`;
    return [frameWarning(problem, sparsest, `${count}, too few to be smeared; its value may be far too high`)];
  }
  return [];
}

export function vibratingFrameWarnings(problem: Problem, modes: readonly Eigenmode[]): Diagnostic[] {
  const lowest = lowestOf(modes);
  if (!lowest) return [];
  const wanted = modes
    .filter(({ value }) => value > 0 && (problem.request.harmonics || value <= NEAR_LOWEST * lowest.value))
    .sort((a, b) => a.value - b.value);
  const panel = lowestPanelFrequency(lowest.space.grid);
  if (!panel || panel.value >= CLEARLY * wanted[wanted.length - 1].value)
    return sparseWarnings(problem, wanted, 'mode');
  const event = `the skin of ${panel.segment.id} vibrates between these members at a frequency of about`;
  const sequel = 'a smeared wall has no such mode, and those above it are in doubt';
  return [frameWarning(problem, panel, `${event} ${rounded(panel.value / (2 * Math.PI), 2)}; ${sequel}`)];
}

export function bucklingFrameWarnings(problem: Problem, lowest: Eigenmode): Diagnostic[] {
  const state = problem.shell.segments.some(hasPanels) && new Prebuckling(lowest, problem.loadCase).state;
  const skin = state ? skinWarnings(problem, state, lowest.value) : [];
  return skin.length > 0 ? skin : sparseWarnings(problem, [lowest], 'buckle');
}

/**
 * @param reached the multiple of the state that the results take the skin to bear
 * @param factor on the loads, of the state itself
 */
export function skinWarnings(problem: Problem, state: State, reached: number, factor = 1): Diagnostic[] {
  if (!problem.shell.segments.some(hasPanels)) return [];
  const sense = reached < 0 ? -1 : 1;
  const panel = lowestPanelFactor(state, sense);
  if (!panel || panel.value >= CLEARLY * Math.abs(reached)) return [];
  const event = `the skin of ${panel.segment.id} buckles between these members`;
  const when = hasHeld(problem.loadCase)
    ? `under about ${percent(panel.value / Math.abs(reached))} of all the loads, held or not, that act at factor ${rounded(factor * reached, 3)}`
    : `at a factor of about ${rounded(sense * factor * panel.value, 2)}`;
  const sequel = 'a smeared wall cannot show that, and is too stiff beyond it';
  return [frameWarning(problem, panel, `${event} ${when}; ${sequel}`)];
}
