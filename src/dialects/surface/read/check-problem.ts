/** What can be judged only once the whole model is known, such as cards that the analyses use for less than they seem to. */

import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import { hasMass } from '../../../materials/section.js';
import { type Vec, ZERO } from '../../../numerics/space-vectors.js';
import {
  formulationOf,
  isCoarseHole,
  isLoaded,
  type LoadCase,
  pressesFreeEdge,
  wetsAnyNode,
} from '../../../solvers/surface/index.js';
import { checkHold } from '../../shared/cards/hold.js';
import {
  DEAD,
  EDGELOAD,
  FLUID,
  GRAVITY,
  POINTLOAD,
  PRESSURE,
  SETTLE,
  SYMMETRY,
  TEMP,
  TRACTION,
  WATCH,
} from '../layouts/conditions.js';
import { LARGE, PRELOAD } from '../layouts/control.js';
import { FOLD } from '../layouts/geometry.js';
import type { Problem } from './model.js';

/** Every state that is reported stays in memory. */
const MOST_NODE_STATES = 4_000_000;

export function checkProblem(deck: KeyedDeck, problem: Problem): void {
  checkAnalyses(deck, problem);
  checkLoads(deck, problem);
  checkUnused(deck, problem);
  checkLiquids(deck, problem);
  checkHold(deck, problem.cases, problem.buckling ?? problem.collapse, problem.statics?.large === true);
  checkPreload(deck, problem);
  checkAntisymmetry(deck, problem);
  for (const { patch, nodes } of problem.holes) {
    if (!isCoarseHole(problem.shell.mesh, nodes, patch.hole?.centre ?? ZERO)) continue;
    const message = `only ${nodes.length} nodes lie on the edge of this hole`;
    const hint = 'raise the counts on DIVIDE, or give the hole a smaller patch of its own';
    deck.reader.warn('doubtful-input', message, patch.holeCard?.at(), hint);
  }
}

function checkAnalyses(deck: KeyedDeck, { shell, statics, modes, buckling, collapse, cases, preload }: Problem): void {
  const { reader } = deck;
  const turning = collapse?.at ?? (statics || preload ? deck.all(LARGE)[0]?.at() : undefined);
  const [large] = deck.all(LARGE);
  if (large && !turning) reader.warn('doubtful-input', 'LARGE does nothing without STATIC', large.at());
  if (turning && !formulationOf(shell).products) {
    const message = `${shell.element.name} is for small motions only`;
    reader.error('conflicting-cards', message, turning, 'use ELEMENT HW+ or CUBIC');
  }
  if (statics && statics.steps > 1 && !large)
    reader.warn('doubtful-input', 'without LARGE the analysis is linear, and takes one step', statics.at);
  const most = Math.floor(MOST_NODE_STATES / shell.mesh.nodeIds.length);
  const solved = cases?.governing.length ?? 1;
  const states = statics && { at: statics.at, count: large ? solved * statics.steps : (cases?.reported.length ?? 0) };
  for (const asked of [states, modes, buckling && { ...buckling, count: solved * buckling.count }]) {
    if (!asked || asked.count <= most) continue;
    const message = `a mesh of this size may have at most ${most} of these${cases ? ', in all its cases' : ''}`;
    reader.error('limit-exceeded', message, asked.at, cases && 'solve one case at a time with --case');
  }
  if (shell.mesh.parts.some(({ section }) => hasMass(section))) return;
  const hint = 'give the density, as mass per unit volume, in the fourth field of MATERIAL';
  if (modes) reader.error('bad-material', 'MODES needs mass, but no material has a density', modes.at, hint);
  for (const card of deck.all(GRAVITY))
    reader.warn('doubtful-input', 'GRAVITY does nothing, since no material has a density', card.at(), hint);
}

function checkLoads(
  { reader }: KeyedDeck,
  { shell, loadCase, loadsOf, cases, statics, buckling, collapse }: Problem,
): void {
  // The loads of two cases may cancel in their sum.
  const isAny = (holds: (loads: LoadCase) => boolean): boolean =>
    cases ? cases.cases.some(({ factors }) => holds(loadsOf(factors))) : holds(loadCase);
  if (buckling && !isAny(isLoaded)) reader.error('missing-card', 'BUCKLE needs a load to multiply', buckling.at);
  if (collapse && !isAny(isLoaded)) reader.error('missing-card', 'COLLAPSE needs a load to multiply', collapse.at);
  if (statics && !isAny(isLoaded))
    reader.warn('doubtful-input', 'the problem has no load, so every result is zero', statics.at);
  if (buckling && loadCase.pressureFollows && isAny((loads) => pressesFreeEdge(shell, loads))) {
    const message =
      'pressure that follows a free edge has no potential; the factors take only the symmetric part of its stiffness';
    const hint = 'they may be a few percent off; DEAD keeps the pressure from following';
    reader.warn('doubtful-input', message, buckling.at, hint);
  }
}

function checkPreload(
  deck: KeyedDeck,
  { shell, loadCase, loadsOf, preload, statics, buckling, collapse, cases }: Problem,
): void {
  const loads = preload?.loading ? loadsOf(preload.loading.factors) : loadCase;
  if (!preload || !isLoaded(loads)) {
    deck.warnUnused([PRELOAD], preload ? 'without a load' : 'without MODES');
    return;
  }
  if (loads.pressureFollows && pressesFreeEdge(shell, loads)) {
    const message =
      'pressure that follows a free edge has no potential; the modes take only the symmetric part of its stiffness';
    deck.reader.warn('doubtful-input', message, preload.at, 'DEAD keeps the pressure from following');
  }
  const idle = cases?.cases.find(({ id }) => !preload.loading?.factors.has(id));
  if (idle && !statics && !buckling && !collapse)
    deck.reader.warnUnused(idle.at, `case ${idle.id}`, 'since it is no part of the preload');
}

function checkUnused(deck: KeyedDeck, { shell, statics, buckling, collapse, preload }: Problem): void {
  const { reader } = deck;
  if (!statics && !buckling && !collapse && !preload) {
    const hint = 'add PRELOAD for the modes of the loaded shell';
    const loads = [PRESSURE, TRACTION, TEMP, GRAVITY, EDGELOAD, POINTLOAD];
    deck.warnUnused(loads, 'in MODES, which takes the shell without stress', hint);
    const moved = deck.all(SETTLE).find(({ values }) => values.value !== 0);
    const why = 'in MODES, where SETTLE holds its nodes and does not move them';
    if (moved) reader.warnUnused(moved.at('value'), 'this value', why, hint);
  }
  if (!statics) deck.warnUnused([WATCH], 'without STATIC', 'the tables of shapes have every node');
  if (!buckling && !collapse && !statics?.large && !preload) deck.warnUnused([DEAD], 'without BUCKLE or LARGE');
  else if (!deck.has(PRESSURE, FLUID)) deck.warnUnused([DEAD], 'without PRESSURE or FLUID');
  if (shell.mesh.parts.every(({ exact }) => exact)) deck.warnUnused([FOLD], 'for patches, whose normals are exact');
}

function checkLiquids(
  deck: KeyedDeck,
  { shell, loadCase, statics, modes, buckling, collapse, fluidCards }: Problem,
): void {
  const { reader } = deck;
  const wet = loadCase.liquids.find((liquid) => wetsAnyNode(shell.mesh, liquid));
  if (!wet && !statics?.large && !collapse)
    deck.warnUnused([FLUID], 'here: no node lies below a level, or the weight is 0');
  if (!wet) return;
  if (modes) {
    const message =
      'FLUID adds no mass, so MODES gives the frequencies of the dry shell; the wet ones may be several times lower';
    const hint = "add the liquid's moving mass to the density of the wetted walls";
    reader.warn('simplification', message, fluidCards[wet.source], hint);
  }
  if (statics || buckling || collapse || deck.has(PRELOAD)) checkSidewaysGravity(deck, loadCase.gravity);
  const [dead] = deck.all(DEAD);
  if (dead && (buckling || collapse || statics?.large)) {
    const message =
      "under DEAD a liquid's weight does not move with the shell, so a tall vessel seems far more stable than it is";
    reader.warn('simplification', message, dead.at(), 'take DEAD out');
  }
}

/** @param gravity the sum of the cards, whose horizontal parts may cancel */
function checkSidewaysGravity(deck: KeyedDeck, gravity: Vec): void {
  const axis = gravity[0] === 0 ? 'y' : 'x';
  const card = deck.all(GRAVITY).find(({ values }) => values[axis] !== 0);
  if (!card || (gravity[0] === 0 && gravity[1] === 0)) return;
  const message = 'this acceleration acts on the shell alone, and not on its FLUID';
  const hint =
    "add the fluid's share as PRESSURE: its density times this acceleration times the distance that way from the middle of its surface";
  deck.reader.warn('simplification', message, card.at(axis), hint);
}

function checkAntisymmetry(deck: KeyedDeck, { statics, buckling, collapse, preload }: Problem): void {
  const anti = deck.all(SYMMETRY).find(({ values }) => values.kind === 'ANTI');
  if (anti && preload) {
    const message = 'ANTI holds the preload as well as the modes, so the frequencies are not those of the whole shell';
    deck.reader.warn('simplification', message, anti.at('kind'), 'model both sides of this plane');
  }
  if (!anti || !(buckling || collapse || statics?.large)) return;
  const message = buckling
    ? 'ANTI holds the stresses of BUCKLE as well as its shapes, so the factors are not those of the whole shell'
    : 'large deflections do not stay antisymmetric, so this is not the path of the whole shell';
  deck.reader.warn('simplification', message, anti.at('kind'), 'model both sides of this plane');
}
