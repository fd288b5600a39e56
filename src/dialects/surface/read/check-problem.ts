/** What can be judged only once the whole model is known. */

import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import { hasMass } from '../../../materials/section.js';
import { formulationOf } from '../../../solvers/surface/elements/library.js';
import { ZERO } from '../../../solvers/surface/geometry/vector.js';
import { isCoarseHole, isLoaded, pressesFreeEdge } from '../../../solvers/surface/model/checks.js';
import { GRAVITY } from '../layouts/conditions.js';
import { LARGE } from '../layouts/control.js';
import { checkAntisymmetry, checkLiquids, checkUnused } from './check-cards.js';
import type { Problem } from './model.js';

/** Every state that is reported stays in memory. */
const MOST_NODE_STATES = 4_000_000;

export function checkProblem(deck: KeyedDeck, problem: Problem): void {
  checkAnalyses(deck, problem);
  checkLoads(deck, problem);
  checkUnused(deck, problem);
  checkLiquids(deck, problem);
  checkAntisymmetry(deck, problem);
  for (const { patch, nodes } of problem.holes) {
    if (isCoarseHole(problem.shell.mesh, nodes, patch.hole?.centre ?? ZERO))
      deck.reader.warn(
        'doubtful-input',
        `only ${nodes.length} nodes lie on the edge of this hole`,
        patch.holeCard?.at(),
        'raise the counts on DIVIDE, or give the hole a smaller patch of its own',
      );
  }
}

function checkAnalyses(deck: KeyedDeck, { shell, statics, modes, buckling }: Problem): void {
  const { reader } = deck;
  const [large] = deck.all(LARGE);
  if (large && !statics) reader.warn('doubtful-input', 'LARGE does nothing without STATIC', large.at());
  else if (large && !formulationOf(shell).products) {
    reader.error(
      'conflicting-cards',
      `${shell.element.name} is for small motions only`,
      large.at(),
      'use ELEMENT HW+ or CUBIC',
    );
  }
  if (statics && statics.steps > 1 && !large)
    reader.warn('doubtful-input', 'without LARGE the analysis is linear, and takes one step', statics.at);
  const nodes = shell.mesh.nodeIds.length;
  for (const [analysis, count = 1] of [
    [statics, large && statics?.steps],
    [modes, modes?.count],
    [buckling, buckling?.count],
  ] as const) {
    if (!analysis || count * nodes <= MOST_NODE_STATES) continue;
    reader.error(
      'limit-exceeded',
      `a mesh of this size may have at most ${Math.floor(MOST_NODE_STATES / nodes)} of these`,
      analysis.at,
    );
  }
  if (shell.mesh.parts.some(({ section }) => hasMass(section))) return;
  const hint = 'give the density, as mass per unit volume, in the fourth field of MATERIAL';
  if (modes) reader.error('bad-material', 'MODES needs mass, but no material has a density', modes.at, hint);
  for (const card of deck.all(GRAVITY))
    reader.warn('doubtful-input', 'GRAVITY does nothing, since no material has a density', card.at(), hint);
}

function checkLoads({ reader }: KeyedDeck, { shell, loadCase, statics, buckling }: Problem): void {
  if (buckling && !isLoaded(loadCase)) reader.error('missing-card', 'BUCKLE needs a load to multiply', buckling.at);
  if (statics && !isLoaded(loadCase))
    reader.warn('doubtful-input', 'the problem has no load, so every result is zero', statics.at);
  if (buckling && loadCase.pressureFollows && pressesFreeEdge(shell, loadCase)) {
    const message =
      'pressure that follows a free edge has no potential; the factors take only the symmetric part of its stiffness';
    reader.warn(
      'doubtful-input',
      message,
      buckling.at,
      'they may be a few percent off; DEAD keeps the pressure from following',
    );
  }
}
