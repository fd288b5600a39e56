import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import type { Location } from '../../../diagnostics/diagnostic.js';
import { AnalysisFailure } from '../../../diagnostics/failure.js';
import type { Element } from '../../../solvers/surface/elements/element.js';
import { ZERO } from '../../../solvers/surface/geometry/vector.js';
import { Draft, MOST_NODES } from '../../../solvers/surface/mesh/draft.js';
import { finish, type Mirror } from '../../../solvers/surface/mesh/finish.js';
import { type Flaw, inspect } from '../../../solvers/surface/mesh/inspect.js';
import type { Mesh } from '../../../solvers/surface/mesh/mesh.js';
import { type MeshedPatch, meshPatch } from '../../../solvers/surface/mesh/patch.js';
import { type Welded, weld } from '../../../solvers/surface/mesh/weld.js';
import { FLUID, PRESSURE } from '../layouts/conditions.js';
import type { GivenElement, GivenMesh } from './given-mesh.js';
import type { PatchPlan } from './patches.js';

/** All that the mesh is made from. */
export interface Plan {
  readonly patches: readonly PatchPlan[];
  readonly given: GivenMesh;
  readonly element: Element;
  readonly mirrors: readonly Mirror[];
  readonly foldAngle: number;
}

export interface Meshed {
  readonly mesh: Mesh;
  readonly welded: Welded;
  /** By name. Their nodes are those of the draft. */
  readonly patches: ReadonlyMap<string, MeshedPatch>;
  /** The draft's node for each number of the given mesh, and the element for each of its quadrilaterals. */
  readonly givenNodes: ReadonlyMap<number, number>;
  readonly givenElements: ReadonlyMap<GivenElement, number>;
}

const FINER = 'use more elements';
const REVERSE = 'list its corners the other way round; in Gmsh, use ReverseMesh Surface';
const HINTS: Readonly<Record<Flaw['kind'], string>> = {
  inverted: 'check the order and the coordinates of its corners',
  collapsed: 'only a patch may shrink to a point, and not under ELEMENT MITC4S',
  warped: `check the coordinates, or ${FINER}`,
  coarse: `${FINER}; in a given mesh, see also FOLD`,
  repeated: 'take one of the two out',
  flipped: REVERSE,
  turned: 'across this fold, pressure and moments change their signs',
  opposed: `pressure and moments change their signs at this seam; unless that is meant, ${REVERSE}`,
  unjoined: 'edges that meet need the same divisions on their DIVIDE cards, and coordinates that agree to five digits',
};

/** @param split into how many parts each division of a patch is cut */
export function makeMesh(deck: KeyedDeck, plan: Plan, split: number): Meshed | undefined {
  const draft = new Draft(plan.element.order);
  const patches = new Map<string, MeshedPatch>();
  if (plan.given.nodes.size > MOST_NODES) {
    deck.reader.error(
      'limit-exceeded',
      `the mesh has more than ${MOST_NODES.toLocaleString('en')} nodes`,
      deck.heading,
    );
    return undefined;
  }
  const givenNodes = new Map([...plan.given.nodes].map(([id, position]) => [id, draft.addNode(position, id)]));
  const { givenElements, sources } = addGiven(draft, plan.given, givenNodes);
  for (const patch of plan.patches) {
    try {
      patches.set(patch.name, meshPatch(draft, patch, split));
      while (sources.length < draft.elementIds.length) sources.push(patch.card.at());
    } catch (fault) {
      if (!(fault instanceof AnalysisFailure)) throw fault;
      const card = (fault.code === 'bad-geometry' && patch.holeCard) || patch.card;
      deck.reader.error(fault.code, fault.message, card.at(), fault.hint);
    }
  }
  if (patches.size < plan.patches.length) return undefined;
  const welded = weld(draft);
  if (!(welded.size > 1e-30 && welded.size < 1e30)) {
    deck.reader.error('bad-geometry', 'the size of the model must lie between 1E-30 and 1E30', deck.heading);
    return undefined;
  }
  const mesh = finish(draft, welded, plan.mirrors, plan.foldAngle);
  return report(deck, mesh, inspect(mesh, draft, plan.element), sources)
    ? { mesh, welded, patches, givenNodes, givenElements }
    : undefined;
}

function addGiven(
  draft: Draft,
  { elements, nodes: positions }: GivenMesh,
  nodes: ReadonlyMap<number, number>,
): { givenElements: Map<GivenElement, number>; sources: Location[] } {
  const parts = new Map<string, number>();
  const givenElements = new Map<GivenElement, number>();
  const sources: Location[] = [];
  for (const element of elements) {
    const { section, part: name } = element;
    if (element.dimension < 2 || !section) continue;
    const key = `${name} ${section.id}`;
    const part = parts.get(key) ?? draft.addPart({ name, section, hand: 1, exact: false });
    parts.set(key, part);
    const own = element.nodes.map((id) => nodes.get(id) ?? 0);
    if (draft.order > 1)
      draft.respace(
        own,
        element.nodes.map((id) => positions.get(id) ?? ZERO),
      );
    givenElements.set(element, draft.addBareElement(part, own, element.id, element.direction));
    sources.push(element.at);
  }
  return { givenElements, sources };
}

/** Reports the first flaw of each kind on each card. False if any is an error. */
function report(deck: KeyedDeck, mesh: Mesh, flaws: readonly Flaw[], sources: readonly Location[]): boolean {
  const groups = new Map<string, Flaw[]>();
  // Beside a third wall, opposed normals do harm only if one card's pressure acts across the seam.
  const isPressed = deck.all(PRESSURE).length + deck.all(FLUID).length > 0;
  const isMild = ({ kind, element, neighbour = element }: Flaw): boolean =>
    kind === 'turned' || (kind === 'opposed' && !(isPressed && mesh.partOf[element] === mesh.partOf[neighbour]));
  for (const flaw of flaws) {
    const key = `${flaw.kind} ${isMild(flaw)} ${sources[flaw.element].line}`;
    if (!groups.get(key)?.push(flaw)) groups.set(key, [flaw]);
  }
  for (const [flaw, ...others] of groups.values()) {
    const { kind, element, message } = flaw;
    const subject = `element ${mesh.elementIds[element]} of ${mesh.parts[mesh.partOf[element]].name}`;
    const text = `${subject} ${message}${others.length > 0 ? ` (and ${others.length} more like it)` : ''}`;
    if (isMild(flaw)) deck.reader.warn('doubtful-input', text, sources[element], HINTS[kind]);
    else deck.reader.error('bad-element', text, sources[element], HINTS[kind]);
  }
  return flaws.every(isMild);
}
