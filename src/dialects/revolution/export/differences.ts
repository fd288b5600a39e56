/** What is carried, but not as the solver takes it. */

import { type Diagnostic, warning } from '../../../diagnostics/diagnostic.js';
import { percent, rounded } from '../../../diagnostics/numbers.js';
import { headCount } from '../../../solvers/revolution/index.js';
import type { Problem } from '../read/problem.js';
import type { Waves } from './waves.js';

const NOTABLE = 0.02;
/** For a buckling factor, which users compare more closely. */
const NOTABLE_FACTOR = 0.005;

export function differencesOf(problem: Problem, { harmonic, factor, followingFactor }: Waves): Diagnostic[] {
  const { shell, loadCase, cardOf, buckling, preload } = problem;
  const differs = (part: object, message: string, hint: string) =>
    warning('cannot-export', message, cardOf.get(part), hint);
  const ribs = [...new Set(shell.segments.flatMap(({ section }) => section.members))].map((members) =>
    differs(
      members,
      `the ${members.count} ribs go out one by one, where SHORE smears them over the wall`,
      'the wall between them can then bend, vibrate and buckle by itself',
    ),
  );
  const columns = shell.columns.flatMap((own) => {
    const phase = (Math.PI * harmonic) / headCount(own);
    const loss = phase > Math.PI ? 1 : 1 - (Math.sin(phase) / phase) ** 2;
    const message = `each column's head is spread over its bay, which softens the columns by ${percent(loss)} in harmonic ${harmonic}`;
    return own.width === 0 && loss > NOTABLE ? [differs(own, message, 'give the columns a width')] : [];
  });
  const stiffening = [...(buckling ? loadCase.loads : []), ...(preload?.loadCase.loads ?? [])];
  const spin = stiffening.find(({ kind }) => kind === 'spin');
  const message = 'spin goes out as fixed forces, which do not grow as the wall moves outwards';
  const spun = spin ? [differs(spin, message, 'frequencies and factors come out higher than ours')] : [];
  return [...ribs, ...columns, ...spun, ...deadPressures(problem, factor, followingFactor)];
}

function deadPressures({ buckling }: Problem, dead = Number.POSITIVE_INFINITY, following = dead): Diagnostic[] {
  if (!(Math.abs(following / dead - 1) > NOTABLE_FACTOR)) return [];
  const ours = Number.isFinite(dead) ? `our factor is then ${rounded(dead, 4)}` : 'we then find no buckle';
  const message = `the buckling step takes the pressures as dead; ${ours}, and ${rounded(following, 4)} when they follow the wall`;
  return [warning('cannot-export', message, buckling?.at, 'compare CalculiX with a run that has the card DEAD')];
}
