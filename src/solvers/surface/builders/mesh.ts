/** From patches and single elements to a joined mesh, with whatever is wrong in it as data. */

import { AnalysisFailure, resultOrFailure } from '../../../diagnostics/failure.js';
import { LINEAR_TRIANGLE, QUADRATIC_TRIANGLE } from '../../../fem/cells/triangle.js';
import type { Section } from '../../../materials/section.js';
import { type Vec, weighted, ZERO } from '../../../numerics/space-vectors.js';
import { Draft, MOST_NODES } from '../mesh/draft.js';
import { finish, type Mirror } from '../mesh/finish.js';
import { type Flaw, inspect } from '../mesh/inspect.js';
import type { ElementType, Mesh } from '../mesh/mesh.js';
import { withNodeAxes } from '../mesh/node-axes.js';
import { type MeshedPatch, meshPatch, type Patch } from '../mesh/patch.js';
import { type Welded, weld } from '../mesh/weld.js';

export interface PlannedElement {
  readonly id: number;
  /**
   * By their ids, and of the order of the plan's element. A triangle has its corners counter-clockwise, and then the middles
   * of the sides that leave them. A quadrilateral has equally spaced rows, along ξ first; with eight it lacks the centre.
   */
  readonly nodes: readonly number[];
  readonly part: string;
  readonly section: Section;
  /** The wall's axis s is its projection. */
  readonly direction: Vec;
  /** True if its normal is opposite to that of the wall around it, and is to stay so. */
  readonly isBackwards?: boolean;
}

export interface MeshPlan {
  readonly nodes: ReadonlyMap<number, Vec>;
  /** They become the first elements, in this order. */
  readonly elements: readonly PlannedElement[];
  readonly patches: readonly Patch[];
  /** Of the quadrilaterals. One that drills takes no triangles beside it. */
  readonly element: ElementType;
  readonly mirrors: readonly Mirror[];
  readonly foldAngle: number;
  /** True if nodes in one place are to stay apart. */
  readonly keepsNodes?: boolean;
  /** True if the elements' directions are projected on the wall at each node, and not on each element. */
  readonly hasNodeAxes?: boolean;
}

export interface BuiltMesh {
  readonly mesh: Mesh;
  readonly flaws: readonly Flaw[];
  /** From the nodes of the draft, which the next two give, to those of the mesh. */
  readonly welded: Welded;
  readonly patches: ReadonlyMap<string, MeshedPatch>;
  readonly givenNodes: ReadonlyMap<number, number>;
}

/** What keeps a mesh from being built. */
export interface MeshFault extends Pick<AnalysisFailure, 'code' | 'message' | 'hint'> {
  /** Its index in the plan, if one patch is to blame. */
  readonly patch?: number;
}

/** @param split into how many parts each division of a patch is cut */
export function buildMesh(plan: MeshPlan, split = 1): BuiltMesh | { readonly faults: readonly MeshFault[] } {
  if (plan.nodes.size > MOST_NODES) {
    const message = `the mesh has more than ${MOST_NODES.toLocaleString('en')} nodes`;
    return { faults: [{ code: 'limit-exceeded', message }] };
  }
  const draft = new Draft(plan.element.cell);
  const givenNodes = addGiven(draft, plan);
  const patches = new Map<string, MeshedPatch>();
  const faults: MeshFault[] = [];
  for (const [index, patch] of plan.patches.entries()) {
    const meshed = resultOrFailure(() => meshPatch(draft, patch, split));
    if (meshed instanceof AnalysisFailure) {
      faults.push({ code: meshed.code, message: meshed.message, hint: meshed.hint, patch: index });
    } else patches.set(patch.name, meshed);
  }
  if (faults.length > 0) return { faults };
  const welded = weld(draft, plan.keepsNodes);
  if (!(welded.size > 1e-30 && welded.size < 1e30)) {
    return { faults: [{ code: 'bad-geometry', message: 'the size of the model must lie between 1E-30 and 1E30' }] };
  }
  turnBackwards(draft.normals, draft, plan);
  const finished = finish(draft, welded, plan.mirrors, plan.foldAngle);
  turnBackwards(finished.directors, draft, plan);
  const mesh = plan.hasNodeAxes && plan.elements.length > 0 ? withNodeAxes(finished, plan.elements) : finished;
  return { mesh, flaws: inspect(mesh, draft, plan.element), welded, patches, givenNodes };
}

/** The normals of a smooth wall are averaged as if they all lay on one face. */
function turnBackwards(normals: number[] | Float64Array, { starts }: Draft, { elements }: MeshPlan): void {
  for (const [e, { isBackwards }] of elements.entries()) {
    for (let i = 3 * starts[e]; isBackwards && i < 3 * starts[e + 1]; i++) normals[i] = -normals[i];
  }
}

/** The share of each node in the centre of an eight-node quadrilateral, which becomes its ninth. */
export const CENTRE_OF_EIGHT = [-0.25, 0.5, -0.25, 0.5, 0.5, -0.25, 0.5, -0.25];

/** @returns the draft's node for each id */
function addGiven(draft: Draft, { nodes, elements }: MeshPlan): Map<number, number> {
  const drafted = new Map([...nodes].map(([id, position]) => [id, draft.addNode(position, id)]));
  const parts = new Map<string, number>();
  for (const { id, nodes: ids, part: name, section, direction } of elements) {
    const key = `${name} ${section.id}`;
    const part = parts.get(key) ?? draft.addPart({ name, section, hand: 1, exact: false });
    parts.set(key, part);
    const own = ids.map((node) => drafted.get(node) ?? 0);
    const evenly = (): Vec[] => ids.map((node) => nodes.get(node) ?? ZERO);
    if (ids.length === 8) own.splice(4, 0, draft.addNode(weighted(evenly(), CENTRE_OF_EIGHT)));
    if (ids.length === 16) draft.respace(own, evenly());
    const cell = ids.length === 3 ? LINEAR_TRIANGLE : ids.length === 6 ? QUADRATIC_TRIANGLE : draft.cell;
    draft.addBareElement(cell, part, own, id, direction);
  }
  return drafted;
}
