import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import { groupBy } from '../../../collections/collections.js';
import type { Location } from '../../../diagnostics/diagnostic.js';
import {
  type BuiltMesh,
  buildMesh,
  type Flaw,
  type MeshPlan,
  type PlannedElement,
} from '../../../solvers/surface/index.js';
import { FLUID, PRESSURE } from '../layouts/conditions.js';
import type { GivenElement, GivenMesh } from './given-mesh.js';
import { checkWalls } from './mesh-doubts.js';
import { oriented } from './orientation.js';
import type { PatchPlan } from './patches.js';

export interface Plan extends Omit<MeshPlan, 'nodes' | 'elements'> {
  readonly patches: readonly PatchPlan[];
  readonly given: GivenMesh;
}

export interface Meshed extends BuiltMesh {
  /** As it was meshed, with any elements reversed. */
  readonly given: GivenMesh;
  readonly givenElements: ReadonlyMap<GivenElement, number>;
}

const FINER = 'use more elements';
const REVERSE = 'list its corners the other way round; in Gmsh, use ReverseMesh Surface';
const HINTS: Readonly<Record<Flaw['kind'], string>> = {
  inverted: 'check the order and the coordinates of its corners',
  collapsed: 'only a patch may shrink to a point, and not under ELEMENT MITC4S',
  warped: `check the coordinates, or ${FINER}; in Gmsh, try -clcurv 24, the default Mesh.RecombinationAlgorithm, or triangles`,
  coarse: `${FINER}; in a given mesh, see also FOLD`,
  repeated: 'take one of the two out',
  flipped: 'of two patches, reverse one; a wall with a single face, such as a Möbius strip, cannot be solved',
  turned: 'across this fold, pressure and moments change their signs',
  opposed: `pressure and moments change their signs at this seam; unless that is meant, ${REVERSE}`,
  unjoined: 'edges that meet need the same divisions on their DIVIDE cards, and coordinates that agree to five digits',
};

/** Builds the mesh, and places its faults at their cards. */
export function makeMesh(deck: KeyedDeck, plan: Plan, split: number, mayOrient = true): Meshed | undefined {
  const { nodes, elements } = plan.given;
  const walls = elements.filter(isWall);
  const built = buildMesh({ ...plan, nodes, elements: walls, hasNodeAxes: true }, split);
  if ('faults' in built) {
    for (const { code, message, hint, patch: index } of built.faults) {
      const patch = index === undefined ? undefined : plan.patches[index];
      const card = (code === 'bad-geometry' && patch?.holeCard) || patch?.card;
      deck.reader.error(code, message, card?.at() ?? deck.heading, hint);
    }
    return undefined;
  }
  const turned = mayOrient && oriented(deck, built, walls);
  if (turned)
    return makeMesh(
      deck,
      { ...plan, given: { ...plan.given, elements: elements.map((own) => turned.get(own) ?? own) } },
      split,
      false,
    );
  const sources = walls.map(({ at }) => at);
  for (const { name, card } of plan.patches) {
    const at = card.at();
    for (const element of built.patches.get(name)?.elements ?? []) sources[element] = at;
  }
  if (!report(deck, built, sources)) return undefined;
  if (split === 1 && walls.length > 0) checkWalls(deck, built.mesh, walls);
  return { ...built, given: plan.given, givenElements: new Map(walls.map((given, element) => [given, element])) };
}

function isWall(element: GivenElement): element is GivenElement & PlannedElement {
  return element.dimension >= 2 && element.section !== undefined;
}

/** Reports the first flaw of each kind on each card. False if any is an error. */
function report(deck: KeyedDeck, { mesh, flaws }: BuiltMesh, sources: readonly Location[]): boolean {
  // Beside a third wall, opposed normals do harm only if one card's pressure acts across the seam.
  const isPressed = deck.has(PRESSURE, FLUID);
  const isMild = ({ kind, element, neighbour = element }: Flaw): boolean =>
    kind === 'turned' || (kind === 'opposed' && !(isPressed && mesh.partOf[element] === mesh.partOf[neighbour]));
  const groups = groupBy(flaws, (flaw) => `${flaw.kind} ${isMild(flaw)} ${sources[flaw.element].line}`);
  for (const [flaw, ...others] of groups.values()) {
    const { kind, element, message } = flaw;
    const subject = `element ${mesh.elementIds[element]} of ${mesh.parts[mesh.partOf[element]].name}`;
    const text = `${subject} ${message}${others.length > 0 ? ` (and ${others.length} more like it)` : ''}`;
    if (isMild(flaw)) deck.reader.warn('doubtful-input', text, sources[element], HINTS[kind]);
    else deck.reader.error('bad-element', text, sources[element], HINTS[kind]);
  }
  return flaws.every(isMild);
}
