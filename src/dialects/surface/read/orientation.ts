import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import { reversed } from '../../../fem/cells/reversed.js';
import { inWords, scaled, vecAt } from '../../../numerics/space-vectors.js';
import { type BuiltMesh, type Flaw, orientWalls } from '../../../solvers/surface/index.js';
import { FLUID, PRESSURE } from '../layouts/conditions.js';
import { type GivenElement, isEntityName } from './given-mesh.js';

const CHOICES = {
  patch: 'as that of the patch which it joins',
  outside: 'out of the space that it closes',
  majority: 'as on most of its area',
};

/**
 * Reverses elements where opposed normals cannot have been meant: along a smooth wall, or where one pressure acts on both sides
 * of a fold or a branch.
 * @param walls the mesh's first elements
 * @returns undefined if none is reversed
 */
export function oriented(
  deck: KeyedDeck,
  { mesh, flaws }: BuiltMesh,
  walls: readonly GivenElement[],
): Map<GivenElement, GivenElement> | undefined {
  const namesOf = (e: number): string | undefined =>
    walls[e] && String([walls[e].part, ...walls[e].groups.filter((name) => !isEntityName(name))]);
  const isUnmeant = ({ kind, element, neighbour = element }: Flaw): boolean => {
    if (kind === 'flipped') return true;
    const isOneArea = element < walls.length && namesOf(element) === namesOf(neighbour);
    return (kind === 'turned' || kind === 'opposed') && isOneArea && deck.has(PRESSURE, FLUID);
  };
  const seeds = flaws.filter(isUnmeant).map(({ element }) => element);
  const found = seeds.length > 0 ? orientWalls(mesh, seeds) : [];
  if (found.length === 0) return undefined;
  const [{ elements, reversed: turned, follows }, ...others] = found;
  const slot = mesh.starts[turned[0]];
  const [place, normal] = [vecAt(mesh.positions, mesh.nodeOf[slot]), scaled(vecAt(mesh.directors, slot), -1)];
  const message =
    `the normals of a connected wall disagree, so ${turned.length} of its ${elements.length} elements are reversed; ` +
    `n points ${CHOICES[follows]}, along ${inWords(normal)} at ${inWords(place)}${others.length > 0 ? ` (and ${others.length} more like it)` : ''}`;
  const hint = 'pressure, moments and layers go by n, which lint --svg draws; in Gmsh, ReverseMesh Surface turns it';
  deck.reader.warn('doubtful-input', message, walls[turned[0]].at, hint);
  return new Map(
    found.flatMap((wall) => wall.reversed).map((e) => [walls[e], { ...walls[e], nodes: reversed(walls[e].nodes) }]),
  );
}
