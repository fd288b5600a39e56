/** What can be judged only once the whole model is known. */

import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import { hasMass } from '../../../materials/section.js';
import { formulationOf } from '../../../solvers/surface/elements/library.js';
import { cross, dot, minus, norm, unit, type Vec, vecAt } from '../../../solvers/surface/geometry/vector.js';
import { forEachJoint } from '../../../solvers/surface/mesh/sides.js';
import type { Shell } from '../../../solvers/surface/model/shell.js';
import { GRAVITY } from '../layouts/conditions.js';
import { LARGE } from '../layouts/control.js';
import { checkAntisymmetry, checkLiquids, checkUnused } from './check-cards.js';
import type { Problem } from './model.js';

/** Every state that is reported stays in memory. */
const MOST_NODE_STATES = 4_000_000;
/** With fewer nodes around a whole hole, its peak stress is off by a tenth or more. */
const FEWEST_AROUND = 24;

export function checkProblem(deck: KeyedDeck, problem: Problem): void {
  checkAnalyses(deck, problem);
  checkLoads(deck, problem);
  checkUnused(deck, problem);
  checkLiquids(deck, problem);
  checkAntisymmetry(deck, problem);
  for (const { patch, nodes } of problem.holes) {
    const { positions } = problem.shell.mesh;
    const rays = nodes.map((node) => unit(minus(vecAt(positions, node), patch.hole?.centre ?? [0, 0, 0])));
    const isCoarse =
      rays.length < FEWEST_AROUND &&
      rays.some((a) => rays.every((b) => a === b || dot(a, b) < Math.cos((2.5 * Math.PI) / FEWEST_AROUND)));
    if (isCoarse)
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

function checkLoads({ reader }: KeyedDeck, { shell, statics, buckling }: Problem): void {
  const { nodal, pressures, tractions, gravity, pressureFollows } = shell.loads;
  const isLoaded =
    [nodal, pressures, tractions, gravity].some((loads) => loads.some(Boolean)) ||
    shell.constraints.some(({ value }) => value !== 0);
  if (buckling && !isLoaded) reader.error('missing-card', 'BUCKLE needs a load to multiply', buckling.at);
  if (statics && !isLoaded)
    reader.warn('doubtful-input', 'the problem has no load, so every result is zero', statics.at);
  if (buckling && pressureFollows && pressesFreeEdge(shell)) {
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

/** Whether pressure reaches an edge that can move both ways across itself. */
function pressesFreeEdge({ mesh, constraints, loads }: Shell): boolean {
  const held = new Map<number, Vec[]>();
  for (const { node, turns, direction } of constraints) {
    if (!turns && !held.get(node)?.push(direction)) held.set(node, [direction]);
  }
  let found = false;
  forEachJoint(mesh, ([side, other]) => {
    if (other || loads.pressures[side[0]] === 0) return;
    const [from, to] = [side[0], side[mesh.order]].map((slot) => mesh.nodeOf[slot]);
    const tangent = unit(minus(vecAt(mesh.positions, to), vecAt(mesh.positions, from)));
    const directions = held.get(from) ?? [];
    found ||= !directions.some(
      (direction) => Math.abs(dot(direction, tangent)) < 0.3 || norm(cross(direction, directions[0])) > 0.3,
    );
  });
  return found;
}
