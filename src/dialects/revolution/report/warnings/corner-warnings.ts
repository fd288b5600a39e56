/** What is said of the corners of rigid supports, where the wall's stress is infinite. */

import { type Diagnostic, warning } from '../../../../diagnostics/diagnostic.js';
import { roughly } from '../../../../diagnostics/numbers.js';
import {
  type Corners,
  cornersBeside,
  cornersOf,
  type Extreme,
  type Shell,
} from '../../../../solvers/revolution/index.js';
import type { Problem } from '../../read/problem.js';

const CAUSE = "the wall's stress is infinite at the corners of a rigid support";

function reachOf(shell: Shell): string {
  return roughly(Math.max(...cornersOf(shell).map(({ reach }) => reach)));
}

/** Words that end the heading of a table of peaks. */
export function cornersLeftOut(shell: Shell): string {
  const isAny = cornersOf(shell).some(({ isLeftOut }) => isLeftOut);
  return isAny ? `; but for stresses within ${reachOf(shell)} of a bare support's corner` : cornersUnsound(shell);
}

/** The same for a table of stations. */
export function cornersUnsound(shell: Shell): string {
  return cornersOf(shell).length > 0
    ? `. Within ${reachOf(shell)} of a support's corner stresses converge slowly, if at all`
    : '';
}

/** If the governing stress lies on the rim of what is left out, it depends on that choice. */
export function cornerWarnings(problem: Problem, { place, theta }: Extreme): Diagnostic[] {
  const corners = cornersBeside(problem.shell, place, theta);
  if (!corners) return [];
  const message = `${CAUSE}, so the greatest stress is taken ${roughly(corners.reach)} from them, and is higher nearer`;
  const hint = "check the bearing from each support's force; a RING there spreads it";
  return [warning('simplification', message, cardAt(problem, corners), hint)];
}

function cardAt({ shell, cardOf }: Problem, { arcs }: Corners) {
  const columns = shell.columns.find(
    ({ width, segment }) => width > 0 && [segment.from, segment.to].includes(arcs.point),
  );
  return cardOf.get(arcs) ?? cardOf.get(columns ?? arcs);
}
