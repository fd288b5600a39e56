/** What a given mesh leaves open, or shows to be other than was meant. */

import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import { inWords, vecAt } from '../../../numerics/space-vectors.js';
import { axisJumps, creases, type Mesh } from '../../../solvers/surface/index.js';
import { DEGREE } from '../../shared/cards/materials/read-sections.js';
import { FOLD } from '../layouts/geometry.js';
import type { GivenElement } from './given-mesh.js';

/** Gmsh puts at least seven sides round a circle, so a sharper fold within one surface is a true one. */
const MOST_CREASE = 55 * DEGREE;

/** @param walls the mesh's first elements */
export function checkWalls(deck: KeyedDeck, mesh: Mesh, walls: readonly GivenElement[]): void {
  const placeOf = (slot: number): string => inWords(vecAt(mesh.positions, mesh.nodeOf[slot]));
  const wallOf = (slot: number): GivenElement => walls[mesh.elementOf[slot]];
  const isOneSurface = (a: number, b: number): boolean =>
    Boolean(walls[a]?.entity) && walls[a].entity === walls[b]?.entity;
  const found = walls[0]?.entity && !deck.has(FOLD) ? creases(mesh, isOneSurface) : [];
  const crease = found.find(({ angle }) => angle < MOST_CREASE);
  if (crease) {
    const { entity, at } = wallOf(crease.slot);
    const message =
      `the elements of surface ${entity} meet at ${Math.round(crease.angle / DEGREE)} degrees near ${placeOf(crease.slot)}, ` +
      'so it is solved as a folded wall and not as a curved one, under --converge too';
    const hint = 'mesh it with -order 2, or more finely, as with -clcurv 24; if the fold is meant, add a FOLD card';
    deck.reader.warn('simplification', message, at, hint);
  }
  const [jump] = axisJumps(mesh, walls);
  if (jump !== undefined) {
    const { part, at } = wallOf(jump);
    const message = `the direction for s lies along the normal of ${part} near ${placeOf(jump)}, so another stands in, and the plies turn there`;
    deck.reader.warn(
      'doubtful-input',
      message,
      at,
      'on a PART card, give a direction that is nowhere normal to the wall',
    );
  }
}
