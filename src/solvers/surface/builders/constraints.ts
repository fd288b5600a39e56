/** From supports on places, and from planes of symmetry, to the constraints of nodes. */

import { nodesOf } from '../../../fem/cells/connectivity.js';
import { AXES, across, cross, dot, norm, unit, type Vec, vecAt } from '../../../numerics/space-vectors.js';
import type { Mirror } from '../mesh/finish.js';
import type { Mesh } from '../mesh/mesh.js';
import { nodesWhere } from '../mesh/select.js';
import type { Constraint, LoadCase, Prescription, Shell } from '../model/shell.js';
import { type Axes, axesOfStation } from '../results/station-axes.js';
import type { Place } from './places.js';
import { type Candidates, wallsAtNodes } from './wall-axes.js';

/** Of space, or of the wall. */
export type Axis = 'x' | 'y' | 'z' | keyof Axes;

export interface Support {
  /** Displacements along axes, or rotations about them. */
  readonly components: readonly { readonly turns: boolean; readonly axis: Axis }[];
  readonly value: number;
  readonly source: string;
}

/** The cosines beyond which two directions are one: exact ones, and those that are projected on a given mesh. */
const PARALLEL = Math.cos(1e-3);
const STRAYING = Math.cos(Math.PI / 12);

/** A station is doubtful where walls with different axes meet, and the place does not say which is meant. */
export function constrain(
  mesh: Mesh,
  place: Place,
  support: Support,
): { constraints: Prescription[]; doubtfulStation?: number } {
  const { components, value, source } = support;
  const walls = components.every(({ axis }) => isGlobal(axis)) ? [] : wallsAtNodes(mesh, place);
  const constraints = components.flatMap(({ turns, axis }) => {
    const held = isGlobal(axis)
      ? place.nodes.map((node) => ({ node, direction: directionOf(mesh, 0, axis) }))
      : distinctDirections(mesh, walls, axis, value !== 0);
    return held.map((own) => ({ ...own, turns, value, source }));
  });
  return { constraints, doubtfulStation: walls.find((candidates) => differ(mesh, candidates, support))?.[0] };
}

/** The plane at this distance from the origin, along a unit normal. */
export function mirrorAt(normal: Vec, offset: number): Mirror {
  return { normal, contains: (position, tolerance) => Math.abs(dot(position, normal) - offset) <= tolerance };
}

export function constrainPlane(
  mesh: Mesh,
  { normal, contains }: Mirror,
  isAntisymmetric: boolean,
  source: string,
): Prescription[] {
  const inPlane = unit(across(AXES[Math.abs(normal[2]) > 0.9 ? 0 : 2], normal));
  const held = [
    { direction: normal, turns: isAntisymmetric },
    { direction: inPlane, turns: !isAntisymmetric },
    { direction: cross(normal, inPlane), turns: !isAntisymmetric },
  ];
  return nodesWhere(mesh, contains).flatMap((node) => held.map((own) => ({ node, ...own, value: 0, source })));
}

/** The shell and its load case with the planes of these sources made antisymmetric. */
export function antisymmetric(
  shell: Shell,
  loadCase: LoadCase,
  planes: readonly string[],
): { shell: Shell; loadCase: LoadCase } {
  const constraints = shell.constraints.map((constraint) =>
    planes.includes(constraint.source) ? { ...constraint, turns: !constraint.turns } : constraint,
  );
  const onPlanes = new Set(constraints.filter(({ source }) => planes.includes(source)).map(({ node }) => node));
  const touches = (element: number): boolean => nodesOf(shell.mesh, element).some((node) => onPlanes.has(node));
  // What one half of a vessel gains the other loses, so its level stays.
  const liquids = loadCase.liquids.map((liquid) =>
    liquid.faces.some(({ element }) => touches(element)) ? { ...liquid, vessel: undefined } : liquid,
  );
  return { shell: { ...shell, constraints }, loadCase: { ...loadCase, liquids } };
}

function isGlobal(axis: Axis): axis is 'x' | 'y' | 'z' {
  return 'xyz'.includes(axis);
}

function directionOf(mesh: Mesh, station: number, axis: Axis): Vec {
  return isGlobal(axis) ? AXES['xyz'.indexOf(axis)] : axesOfStation(mesh, station)[axis];
}

/** In a given mesh, neighbours' axes s and t stray a little, and to hold both would hold the node in a second way. */
function distinctDirections(
  mesh: Mesh,
  walls: readonly Candidates[],
  axis: Axis,
  isSigned: boolean,
): { node: number; direction: Vec }[] {
  const taken = new Map<number, { direction: Vec; strays: boolean }[]>();
  return walls.flatMap(([station]) => {
    const { node, part } = mesh.stations[station];
    const direction = directionOf(mesh, station, axis);
    const strays = axis !== 'n' && !mesh.parts[part].exact;
    const earlier = taken.get(node) ?? [];
    const isKnown = earlier.some((other) => {
      const cosine = dot(direction, other.direction);
      return (isSigned ? cosine : Math.abs(cosine)) > (strays || other.strays ? STRAYING : PARALLEL);
    });
    if (isKnown) return [];
    taken.set(node, [...earlier, { direction, strays }]);
    return [{ node, direction }];
  });
}

/** Whether another wall's axes would hold the node in a way that the first wall's do not. */
function differ(mesh: Mesh, [first, ...others]: Candidates, { components, value }: Support): boolean {
  return others.some((other) =>
    components.some(({ turns, axis }) => {
      const direction = directionOf(mesh, other, axis);
      if (value !== 0) return dot(direction, directionOf(mesh, first, axis)) < STRAYING;
      const held = components.filter((own) => own.turns === turns).map((own) => directionOf(mesh, first, own.axis));
      const basis: Vec[] = [];
      for (const own of held) {
        const fresh = basis.reduce(across, own);
        if (norm(fresh) > 1e-3) basis.push(unit(fresh));
      }
      return norm(basis.reduce(across, direction)) ** 2 > 1 - STRAYING ** 2;
    }),
  );
}

/** The value that another constraint of the node gives to this one's direction, if it holds the same. */
export function valueAlong(held: Constraint, other: Prescription): number | undefined {
  const cosine = dot(held.direction, other.direction);
  return held.turns === other.turns && Math.abs(cosine) > PARALLEL ? Math.sign(cosine) * other.value : undefined;
}

export function contradict(a: Prescription, b: Prescription): boolean {
  return (valueAlong(a, b) ?? a.value) !== a.value;
}

/** Whether it holds a rotation about an axis that is nearer to a smooth shell's normal than this cosine. */
export function isIdle(mesh: Mesh, { node, turns, direction }: Constraint, cosine = Math.cos(Math.PI / 18)): boolean {
  return turns && isDrilling(mesh, node, direction, cosine);
}

/** Whether this unit vector has more than a share of its length along the normal of a node that is no fold. */
export function isDrilling({ folded, normals }: Mesh, node: number, axis: Vec, share: number): boolean {
  return !folded[node] && Math.abs(dot(axis, vecAt(normals, node))) > share;
}
