/** Cards that the analyses do not use, or use for less than they seem to. */

import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import type { Vec } from '../../../solvers/surface/geometry/vector.js';
import { wetsAnyNode } from '../../../solvers/surface/model/checks.js';
import {
  DEAD,
  EDGELOAD,
  FLUID,
  GRAVITY,
  POINTLOAD,
  PRESSURE,
  SETTLE,
  SYMMETRY,
  TRACTION,
  WATCH,
} from '../layouts/conditions.js';
import { FOLD } from '../layouts/geometry.js';
import type { Problem } from './model.js';

export function checkUnused(deck: KeyedDeck, { shell, statics, buckling }: Problem): void {
  const { reader } = deck;
  if (!statics && !buckling) {
    const hint = 'add STATIC to learn whether the loads would change the frequencies much';
    deck.warnUnused(
      [PRESSURE, TRACTION, GRAVITY, EDGELOAD, POINTLOAD],
      'in MODES, which takes the shell without stress',
      hint,
    );
    const moved = deck.all(SETTLE).find(({ values }) => values.value !== 0);
    const why = 'in MODES, where SETTLE holds its nodes and does not move them';
    if (moved) reader.warnUnused(moved.at('value'), 'this value', why, hint);
  }
  if (!statics) deck.warnUnused([WATCH], 'without STATIC', 'the tables of shapes have every node');
  if (!buckling && !statics?.large) deck.warnUnused([DEAD], 'without BUCKLE or LARGE');
  else if (!deck.has(PRESSURE, FLUID)) deck.warnUnused([DEAD], 'without PRESSURE or FLUID');
  if (shell.mesh.parts.every(({ exact }) => exact)) deck.warnUnused([FOLD], 'for patches, whose normals are exact');
}

export function checkLiquids(
  deck: KeyedDeck,
  { shell, loadCase, statics, modes, buckling, fluidCards }: Problem,
): void {
  const { reader } = deck;
  const wet = loadCase.liquids.find((liquid) => wetsAnyNode(shell.mesh, liquid));
  if (!wet) {
    if (!statics?.large) deck.warnUnused([FLUID], 'here: no node lies below a level, or the weight is 0');
    return;
  }
  if (modes) {
    const message =
      'FLUID adds no mass, so MODES gives the frequencies of the dry shell; the wet ones may be several times lower';
    reader.warn(
      'simplification',
      message,
      fluidCards[wet.source],
      "add the liquid's moving mass to the density of the wetted walls",
    );
  }
  if (statics || buckling) checkSidewaysGravity(deck, loadCase.gravity);
  const [dead] = deck.all(DEAD);
  if (dead && (buckling || statics?.large)) {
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

export function checkAntisymmetry(deck: KeyedDeck, { statics, buckling }: Problem): void {
  const anti = deck.all(SYMMETRY).find(({ values }) => values.kind === 'ANTI');
  if (!anti || !(buckling || statics?.large)) return;
  const message = buckling
    ? 'ANTI holds the stresses of BUCKLE as well as its shapes, so the factors are not those of the whole shell'
    : 'large deflections do not stay antisymmetric, so this is not the path of the whole shell';
  deck.reader.warn('simplification', message, anti.at('kind'), 'model both sides of this plane');
}
