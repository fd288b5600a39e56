/** How wrong a mesh of cones is: the same path is followed with the cones halved, until the limits are clear. */
import { arcAngles, arcOffset, continuationsOf, kinksOf } from '../../fem/refinement/arcs.js';
import { type Assumption, type MeshError, meshError } from '../../fem/refinement/mesh-error.js';
import { largestMagnitude } from '../../numerics/dense/matrix.js';
import { type Cone, type ConeModel, type ConeNode, extentOf, ROTATION, UR, UZ, usedNodes } from './model.js';
import { resultantsOf } from './resultants.js';
import { type ConePath, solveCones } from './solve.js';
import type { Wall } from './wall.js';

export interface ConeAccuracy {
  readonly errors: Readonly<Record<string, MeshError>>;
  /** Into how many parts the finest mesh cuts each cone, and the path on that mesh. */
  readonly parts: number;
  readonly finest: ConePath;
  /** The poles that carry a force, where the moments have no limit. */
  readonly singular: readonly number[];
  /** Their items are nodes. */
  readonly assumptions: readonly Assumption<'arcs' | 'kinks' | 'ring loads' | 'wall steps'>[];
}

/** The wall of a part of a cone, whose middle is at this radius. */
export type WallAt = (cone: number, radius: number) => Wall;

/** The most cones times increments on a finer mesh. */
const MOST_ROWS = 400_000;
const MOST_PARTS = 32;
/** A pole's force counts from this share of the greatest on the shell. */
const SOME_FORCE = 1e-6;

export const MOST_ESTIMATED_ROWS = MOST_ROWS / 2;

/** Undefined if the mesh is too large to halve. */
export function coneAccuracy(
  model: ConeModel,
  stops: readonly number[],
  path: ConePath,
  wallAt: WallAt,
): ConeAccuracy | undefined {
  const fits = (parts: number): boolean =>
    parts <= MOST_PARTS && parts * model.cones.length * stops.length <= MOST_ROWS;
  if (!fits(2)) return undefined;
  const meridian = meridianOf(model);
  const singular = loadedPoles(model, path);
  const levels = [{ model, path }];
  for (let parts = 2; ; parts *= 2) {
    const finer = subdivided(model, meridian, wallAt, parts);
    const finest = solveCones(finer, stops);
    levels.push({ model: finer, path: finest });
    const errors = errorsOf(levels, singular);
    const isSettled = parts > 2 && Object.values(errors).every((error) => error.isSettled);
    if (isSettled || finest.outcome === 'no-convergence' || !fits(2 * parts)) {
      return { errors, parts, finest, singular, assumptions: assumptionsOf(model, meridian) };
    }
  }
}

function meridianOf({ nodes, cones }: ConeModel) {
  const position = nodes.flatMap(({ r, z }) => [r, z]);
  const sides = cones.map(({ i, j }) => ({ from: i, to: j }));
  const onward = continuationsOf(position, sides);
  return { position, sides, onward, angles: arcAngles(position, sides, onward) };
}

type Meridian = ReturnType<typeof meridianOf>;

/** The given nodes keep their numbers. A motion that is prescribed at three nodes in a row is prescribed between them. */
function subdivided(model: ConeModel, { angles, onward }: Meridian, wallAt: WallAt, parts: number): ConeModel {
  const nodes: ConeNode[] = [...model.nodes];
  const holds = (cone: Cone | undefined, d: number): boolean =>
    cone !== undefined && nodes[cone.i].held[d] && nodes[cone.j].held[d];
  const cones = model.cones.flatMap((cone, e) => {
    const [first, last] = [nodes[cone.i], nodes[cone.j]];
    const neighbours = [0, 1].map((end) => model.cones[onward[2 * e + end]?.side ?? -1]);
    const held = [UR, UZ, ROTATION].map((d) => holds(cone, d) && neighbours.some((next) => holds(next, d)));
    const line = [cone.i];
    for (let k = 1; k < parts; k++) {
      const between = (a: number, b: number): number => a + (k / parts) * (b - a);
      const [dr, dz] = arcOffset(last.r - first.r, last.z - first.z, angles[e], k / parts);
      const given = held.map((isHeld, d) => (isHeld ? between(first.given[d], last.given[d]) : 0));
      line.push(nodes.push({ r: between(first.r, last.r) + dr, z: between(first.z, last.z) + dz, held, given }) - 1);
    }
    return [...line.slice(1), cone.j].map((j, k) => ({
      ...cone,
      i: line[k],
      j,
      wall: wallAt(e, (nodes[line[k]].r + nodes[j].r) / 2),
    }));
  });
  return { nodes, cones };
}

function loadedPoles(model: ConeModel, { increments }: ConePath): number[] {
  const used = usedNodes(model);
  const poles = [...model.nodes.keys()].filter((node) => used[node] && model.nodes[node].r === 0);
  return poles.filter((node) => {
    const { held, given } = model.nodes[node];
    if (!held[UZ]) return given[UZ] !== 0;
    return increments.some(({ load, excess }) => Math.abs(excess[3 * node + UZ]) > SOME_FORCE * largestMagnitude(load));
  });
}

function errorsOf(
  levels: readonly { model: ConeModel; path: ConePath }[],
  singular: readonly number[],
): Record<string, MeshError> {
  const given = levels[0].model;
  const errors: Record<string, MeshError> = {};
  if (levels.every(({ path }) => path.outcome === 'limit'))
    errors['limit factor'] = meshError(levels.map(({ path }) => [path.reached]));
  const steps = Math.min(...levels.map(({ path }) => path.increments.length));
  if (steps === 0) return errors;
  const motions = levels.map(({ path }) => path.increments.slice(0, steps).map(({ motion }) => motion));
  const ofKind = (isTurn: boolean): number[][] =>
    motions.map((all) =>
      all.flatMap((motion) => [
        ...motion.subarray(0, 3 * given.nodes.length).filter((_, slot) => (slot % 3 === ROTATION) === isTurn),
      ]),
    );
  const displacements = ofKind(false);
  errors.displacements = meshError(displacements);
  errors.rotations = meshError(ofKind(true), largestMagnitude(Float64Array.from(displacements[0])) / extentOf(given));
  const clear = [...given.cones.keys()].filter(
    (e) => !singular.includes(given.cones[e].i) && !singular.includes(given.cones[e].j),
  );
  if (clear.length > 0)
    errors['shell stresses'] = meshError(levels.map(({ model }, k) => faceStresses(given, model, motions[k], clear)));
  return errors;
}

/** N/t ± 6M/t² along and round the shell, at the middle of these given cones. */
function faceStresses(
  given: ConeModel,
  model: ConeModel,
  motions: readonly Float64Array[],
  cones: readonly number[],
): number[] {
  const parts = model.cones.length / given.cones.length;
  const { ns, nt, ms, mt } = resultantsOf(model, motions);
  return motions.flatMap((_, step) =>
    cones.flatMap((e) => {
      const middle = step * model.cones.length + parts * e + (parts - 1) / 2;
      const at = (values: Float64Array): number => (values[Math.floor(middle)] + values[Math.ceil(middle)]) / 2;
      const { t } = given.cones[e].wall;
      return [1, -1].flatMap((face) => [
        at(ns) / t + (face * 6 * at(ms)) / t ** 2,
        at(nt) / t + (face * 6 * at(mt)) / t ** 2,
      ]);
    }),
  );
}

function assumptionsOf(
  { nodes, cones }: ConeModel,
  { position, sides, angles, onward }: Meridian,
): ConeAccuracy['assumptions'] {
  const endsOf = (isChosen: (cone: Cone, e: number) => boolean): number[] =>
    [...new Set(cones.filter(isChosen).flatMap(({ i, j }) => [i, j]))].sort((a, b) => a - b);
  const isLoaded = (node: number): boolean => nodes[node].given.some((value, d) => value !== 0 && !nodes[node].held[d]);
  // A wall or a pressure that changes at both ends of a cone may stand for a gradual change.
  const isStep = ({ wall, pressure }: Cone, e: number): boolean =>
    [0, 1].every((end) => {
      const next = cones[onward[2 * e + end]?.side ?? e];
      return next.wall.t !== wall.t || next.pressure !== pressure;
    });
  return [
    { kind: 'arcs', items: endsOf((_, e) => angles[e] !== 0) },
    { kind: 'kinks', items: kinksOf(position, sides, angles) },
    { kind: 'ring loads', items: endsOf(({ i, j }) => isLoaded(i) && isLoaded(j)) },
    { kind: 'wall steps', items: endsOf(isStep) },
  ];
}
