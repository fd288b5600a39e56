/** How wrong a mesh is: the same model is solved with its elements halved, until the limits of its results are clear. */
import { kinksOf } from '../../../fem/refinement/arcs.js';
import { type Assumption, type MeshError, meshError } from '../../../fem/refinement/mesh-error.js';
import { largestMagnitude } from '../../../numerics/dense/matrix.js';
import { bodyForceNodes } from '../assembly/body-forces.js';
import { finerModel, isOnSolid } from '../assembly/finer-model.js';
import { isLoaded } from '../assembly/loads.js';
import { type Tractions, tractionsOf } from '../assembly/tractions.js';
import { Role, Shape, type SolidModel } from '../model/model.js';
import { type Outline, outlineOf } from '../model/outline.js';
import { type AtNodes, type Comparables, comparablesOf } from '../results/comparables.js';
import { recoverStresses } from '../results/recovery.js';
import type { SolidSolution } from '../results/solution.js';
import { type ElementStates, findElementStates } from '../results/stresses.js';
import { confirmed, type SingularPoint, suspectsOf } from './singular-points.js';
import { solveSolid } from './solve.js';

export type SolidAssumption =
  'arcs' | 'polygon' | 'kinks' | 'tractions' | 'body forces' | 'ring loads' | 'temperature steps' | 'angle steps';

export interface MeshAccuracy {
  readonly errors: Readonly<Record<string, MeshError>>;
  /** Into how many parts the finest mesh cuts each side. */
  readonly parts: number;
  readonly singular: readonly SingularPoint[];
  /** Their items are nodes. */
  readonly assumptions: readonly Assumption<SolidAssumption>[];
}

/** The most elements in the first two finer meshes, without which there is little to say, and in any later one. */
const MOST_NEEDED = 400_000;
const MOST_WANTED = 100_000;
const MOST_PARTS = 64;
/** Stresses within this multiple of their round-off are none. */
const ABOVE_NOISE = 1e5;

/** The most solid elements whose error can be estimated. */
export const MOST_ESTIMATED = MOST_NEEDED / 4;

/**
 * Undefined if the mesh is too large to halve.
 * @param reported the nodal stresses that the user is given, with the nodes in rising order
 */
export function meshAccuracy(
  solution: SolidSolution,
  states: ElementStates,
  reported: AtNodes,
): MeshAccuracy | undefined {
  const given = solution.model;
  const solids = states.elements.length;
  const fits = (parts: number): boolean =>
    parts <= MOST_PARTS &&
    parts * (parts * solids + given.elements.count - solids) <= (parts > 4 ? MOST_WANTED : MOST_NEEDED);
  if (!fits(2)) return undefined;
  const outline = outlineOf(given);
  const tractions = tractionsOf(given, outline);
  const suspects = suspectsOf(given, outline, tractions);
  const levels = [comparablesOf(given, solution, states, reported)];
  for (let parts = 2; ; parts *= 2) {
    const { model, mesh, followsArcs } = finerModel(given, outline, tractions, parts);
    const finer = solveSolid(model);
    const finerStates = findElementStates(finer);
    levels.push(comparablesOf(given, finer, finerStates, recoverStresses(finer, finerStates, given.nodes.count), mesh));
    const singular = confirmed(suspects, levels);
    const errors = errorsOf(solution, outline, levels, singular);
    const isSettled = parts > 2 && Object.values(errors).every((error) => error.isSettled);
    if (isSettled || !fits(2 * parts)) {
      return { errors, parts, singular, assumptions: assumptionsOf(given, outline, tractions, followsArcs) };
    }
  }
}

function errorsOf(
  { model, reach }: SolidSolution,
  { users }: Outline,
  levels: readonly Comparables[],
  singular: readonly SingularPoint[],
): Record<string, MeshError> {
  const { shape, nodes: corners } = model.elements;
  const nearElements = new Set(
    singular.flatMap(({ node }) => [...users.items.subarray(users.starts[node], users.starts[node + 1])]),
  );
  const nearNodes = new Set([...nearElements].flatMap((e) => [...corners.subarray(4 * e, 4 * e + 4)]));
  const elements = [...shape.keys()].filter((e) => !nearElements.has(e));
  const finest = levels[levels.length - 1];
  const leastStress = Math.max(ABOVE_NOISE * finest.noise, 1e-3 * largestMagnitude(finest.stresses));
  const errors: Record<string, MeshError> = {};
  const compare = (name: string, valuesOf: (level: Comparables) => number[], leastPeak: number): void => {
    const values = levels.map(valuesOf);
    if (values[0].length > 0) errors[name] = meshError(values, leastPeak);
  };
  const pick = (values: Float64Array, items: readonly number[], each: number): number[] =>
    items.flatMap((item) => [...values.subarray(each * item, each * item + each)]);

  const pressed = new Set(singular.filter(({ cause }) => cause.startsWith('point')).map(({ node }) => node));
  const points = [...model.nodes.role.keys()].filter(
    (node) => model.nodes.role[node] === Role.point && !pressed.has(node),
  );
  const sinks = singular.some(({ node, cause }) => cause === 'point support' && isOnSolid(model, { users }, node));
  const displacements = (level: Comparables): number[] => pick(level.displacements, points, 2);
  const shifted = (level: Comparables): number[] => alignedWith(displacements(levels[0]), displacements(level), model);
  compare('displacements', sinks ? shifted : displacements, 1e-3 * reach);

  const solids = elements.filter((e) => shape[e] !== Shape.shell);
  // One mean for two materials, as AXCST gives, stands for neither.
  const isShared = (rows: Int32Array, row: number): boolean =>
    rows[row] === rows[row - 1] || rows[row] === rows[row + 1];
  const mixed = new Set(
    levels[0].nodalRows.length < finest.nodalRows.length
      ? finest.nodalRows.filter((_, row, rows) => isShared(rows, row))
      : [],
  );
  // Nor has the stress one value where the temperature steps.
  for (const node of temperatureSteps(model, users)) mixed.add(node);
  const clear = (rows: Int32Array): number[] =>
    [...rows.keys()].filter((row) => !nearNodes.has(rows[row]) && !mixed.has(rows[row]));
  // In a single layer that bends, the centres have next to no stress.
  const atSurface = largestMagnitude(Float64Array.from(pick(finest.nodalStresses, clear(finest.nodalRows), 3)));
  compare('stresses', ({ stresses }) => pick(stresses, solids, 4), Math.max(leastStress, atSurface / 4));
  compare('nodal stresses', ({ nodalStresses, nodalRows }) => pick(nodalStresses, clear(nodalRows), 3), leastStress);
  const shells = elements.filter((e) => shape[e] === Shape.shell);
  compare('shell stresses', ({ shellStresses }) => pick(shellStresses, shells, 8), leastStress);
  return errors;
}

/** A solid sinks without limit over a point support. This takes out the mean translation by which it has done so. */
function alignedWith(own: readonly number[], finer: readonly number[], { analysis }: SolidModel): number[] {
  const shift = [0, 0];
  for (let at = 0; at < own.length; at++) shift[at & 1] += (2 * (finer[at] - own[at])) / own.length;
  if (analysis === 'axisymmetric') shift[0] = 0;
  return finer.map((value, at) => value - shift[at & 1]);
}

function assumptionsOf(
  model: SolidModel,
  outline: Outline,
  tractions: Tractions,
  followsArcs: boolean,
): Assumption<SolidAssumption>[] {
  const { sides, angles, users } = outline;
  const ends = (chosen: Outline['sides']): number[] => chosen.flatMap(({ from, to }) => [from, to]);
  const hasRingLoad = (node: number): boolean => isLoaded(model, outline, node) && !isOnSolid(model, outline, node);
  const found: [SolidAssumption, Iterable<number>][] = [
    [followsArcs ? 'arcs' : 'polygon', ends(sides.filter((_, s) => angles[s] !== 0))],
    ['kinks', kinksOf(model.nodes.position, sides, angles)],
    ['tractions', tractions.nodes],
    ['body forces', bodyForceNodes(model, outline)],
    ['ring loads', ends(sides.filter(({ from, to }) => hasRingLoad(from) && hasRingLoad(to)))],
    ['temperature steps', temperatureSteps(model, users)],
    ['angle steps', stepsIn(model.elements.angle, model, users)],
  ];
  return found.map(([kind, nodes]) => ({ kind, items: [...new Set(nodes)].sort((a, b) => a - b) }));
}

/** The nodes at which elements of one material have different values. */
function stepsIn(
  values: Float64Array,
  { nodes, elements: { material } }: SolidModel,
  users: Outline['users'],
): number[] {
  return [...nodes.role.keys()].filter((node) => {
    const [first, ...others] = users.items.subarray(users.starts[node], users.starts[node + 1]);
    return others.some((e) => material[e] === material[first] && values[e] !== values[first]);
  });
}

function temperatureSteps(model: SolidModel, users: Outline['users']): number[] {
  return model.nodeTemperature ? [] : stepsIn(model.elements.temperature, model, users);
}
