/**
 * The problem for CalculiX or Abaqus, in six-node triangles on the mesh that met the tolerance. Loads on edges become forces at
 * the nodes, and temperatures are those that this program finds.
 */

import type { KeyedDeck } from '../../cards/keyed/keyed-deck.js';
import { type Diagnostic, error, type Location, warning } from '../../diagnostics/diagnostic.js';
import { AnalysisFailure, failureDiagnostic, resultOrFailure } from '../../diagnostics/failure.js';
import { harmonicsOf } from '../../fem/fourier/pattern.js';
import type { NestedSpace, Trace } from '../../fem/regions/nested-space.js';
import type { Material } from '../../materials/material.js';
import { gaussPointsOn } from '../../numerics/gauss.js';
import { spaced } from '../../numerics/spacing.js';
import {
  type Body,
  type Field,
  gridOf,
  orthonormal,
  patternsOf,
  pinsOf,
  SLIGHT_KINK,
  type StaticState,
  solveModes,
  TEMPERATURE,
  tractionOf,
  trianglesOf,
  type Vector,
  vectorOf,
} from '../../solvers/body/index.js';
import type { Loading } from '../shared/cards/cases.js';
import type { Exported } from '../shared/dialect.js';
import { block, comment, data, gather, heading } from '../shared/inp/lines.js';
import { GRAVITY, TEMP, TRACTION } from './layouts.js';
import type { Problem } from './read/problem.js';
import { staticStates } from './solve.js';

/** Each side of an element becomes so many sides of triangles. */
const PARTS = 3;
const TYPES = { STRESS: 'CPS6', STRAIN: 'CPE6', RING: 'CAX6' };

export function exportProblem(problem: Problem, deck: KeyedDeck): Exported {
  const { body, cases, statics, modes, request } = problem;
  const refusals = refusalsOf(problem, deck);
  if (refusals.length > 0) return { lines: [], diagnostics: refusals };
  const states = statics ? staticStates(problem, cases?.governing) : [];
  const failure = states.find((state) => state instanceof AnalysisFailure);
  const sound = states.filter((state): state is StaticState => !(state instanceof AnalysisFailure));
  const lowest = () =>
    solveModes(body, modes?.count ?? 1, { ...request, harmonics: { first: 0, last: 0 } }).modes[0][0].shape();
  const field = failure ?? sound[0]?.field ?? resultOrFailure(lowest);
  if (field instanceof AnalysisFailure) return { lines: [], diagnostics: [failureDiagnostic(field, problem.heading)] };
  const nodes = new Nodes(field.model.space);
  const diagnostics: Diagnostic[] = [];
  if (modes && !body.plane)
    diagnostics.push(
      warning('cannot-export', 'axisymmetric elements have only the modes of harmonic 0, without torsion', modes.at),
    );
  const isHeated = sound.some(({ field: { terms } }) => terms.some((term) => term.isHeated));
  const steps = sound.map((state, k) => {
    const temperatures = isHeated ? nodes.temperatures(state.field, state.scales.temperature) : [];
    if (!temperatures)
      diagnostics.push(
        error(
          'cannot-export',
          'the temperature jumps between two regions, and a node has only one',
          deck.placeOf(TEMP),
        ),
      );
    return staticStep(problem, nodes, state.field, cases?.governing[k], temperatures ?? []);
  });
  const lines = [
    ...heading(deck.title),
    comment('x is r and y is z'),
    ...nodes.lines(body),
    ...body.regions.flatMap(({ id, material }, k) => [
      comment(`region ${id}`),
      ...materialLines(body.plane === 'STRESS' ? uncoupled(material) : material, k + 1, body.plane !== undefined),
    ]),
    ...supportLines(body, nodes),
    ...(isHeated ? ['*INITIAL CONDITIONS, TYPE=TEMPERATURE', 'NALL, 0'] : []),
    ...(modes ? ['*STEP', '*FREQUENCY', data(modes.count), '*NODE FILE', 'U', '*END STEP'] : []),
    ...steps.flatMap((step, k) =>
      k === 0 ? step.toSpliced(step.indexOf('*STATIC') + 1, 0, ...pinLines(field, nodes)) : step,
    ),
  ];
  return { lines, diagnostics };
}

function refusalsOf({ body, statics, loadCases, request }: Problem, deck: KeyedDeck): Diagnostic[] {
  const refusal = (what: string, at: Location) =>
    error('cannot-export', `axisymmetric elements cannot carry ${what}`, at);
  if (body.plane) return [];
  if (request.harmonics && request.harmonics.first > 0) return [refusal('a harmonic above 0', deck.heading)];
  if (!statics) return [];
  const uneven = loadCases.flatMap(patternsOf).find((pattern) => harmonicsOf(pattern).some((n) => n > 0));
  const twist = deck.all(TRACTION).find(({ values }) => values.ft !== 0);
  const sway = deck.all(GRAVITY).find(({ values }) => values.x !== 0);
  return [
    ...(uneven ? [refusal(`pattern ${uneven.id}, which varies around the ring`, statics.at)] : []),
    ...(twist ? [refusal('a force around the ring', twist.at('ft'))] : []),
    ...(sway ? [refusal('gravity across the axis', sway.at('x'))] : []),
  ];
}

/** They count from 1. */
class Nodes {
  private readonly grid;

  constructor(readonly space: NestedSpace) {
    this.grid = gridOf(space, 2 * PARTS, false);
  }

  at({ element, xi, eta }: { element: number; xi: number; eta: number }): number {
    return this.grid.numberOf(element, Math.round(2 * PARTS * xi), Math.round(2 * PARTS * eta)) + 1;
  }

  atVertex(vertex: number): number {
    const element = this.space.elements.findIndex(({ corners }) => corners.includes(vertex));
    const k = this.space.elements[element].corners.indexOf(vertex);
    return this.at({ element, xi: k === 1 ? 1 : 0, eta: k === 2 ? 1 : 0 });
  }

  /** The radius of one on the axis is exactly 0. */
  places(): [number, number][] {
    return this.grid.points.map(({ element, xi, eta }) => {
      const { x, y } = this.space.map(element, xi, eta);
      return [Math.abs(x) < 1e-13 * this.space.base.size ? 0 : x, y];
    });
  }

  lines({ plane, regions }: Body): string[] {
    const { space, grid } = this;
    const byRegion = new Map<number, string[]>();
    let count = 0;
    for (const element of space.elements.keys()) {
      for (const corners of trianglesOf(PARTS)) {
        const between = (a: number, b: number): number =>
          grid.numberOf(element, corners[a][0] + corners[b][0], corners[a][1] + corners[b][1]) + 1;
        gather(
          byRegion,
          space.regionOf(element),
          data(++count, between(0, 0), between(1, 1), between(2, 2), between(0, 1), between(1, 2), between(2, 0)),
        );
      }
    }
    return [
      ...block(
        '*NODE, NSET=NALL',
        this.places().map((place, k) => data(k + 1, ...place)),
      ),
      ...regions.flatMap((_, k) =>
        block(`*ELEMENT, TYPE=${TYPES[plane ?? 'RING']}, ELSET=R${k + 1}`, byRegion.get(k) ?? []),
      ),
    ];
  }

  /** Undefined if two regions differ at a node. */
  temperatures(field: Field, scale: number): number[] | undefined {
    const values: number[] = [];
    for (const place of gridOf(this.space, 2 * PARTS, true).points) {
      const value = field.around(field.at(place), 0)[TEMPERATURE];
      const node = this.at(place) - 1;
      if (Math.abs(value - (values[node] ?? value)) > 1e-4 * scale) return undefined;
      values[node] = value;
    }
    return values;
  }
}

/** The other program's axes 1, 2 and 3 are r, z and θ. */
function materialLines(material: Material, number: number, isPlane: boolean): string[] {
  const { E1, E2, E3, nu12, nu13, nu23, G12, G13, G23, alpha1, alpha2, alpha3, density } = material;
  return [
    `*MATERIAL, NAME=M${number}`,
    '*ELASTIC, TYPE=ENGINEERING CONSTANTS',
    data(E1, E3, E2, nu13, nu12, (nu23 * E3) / E2, G13, G12),
    data(G23),
    '*EXPANSION, TYPE=ORTHO',
    data(alpha1, alpha3, alpha2),
    '*DENSITY',
    data(density || 1e-30),
    `*SOLID SECTION, ELSET=R${number}, MATERIAL=M${number}`,
    ...(isPlane ? [data(1)] : []),
  ];
}

/** CalculiX makes a solid of unit thickness from a plane element. Without Poisson's effect across it, that is in plane stress. */
function uncoupled(material: Material): Material {
  return { ...material, nu12: 0, nu23: 0, alpha2: 0 };
}

/** They stand in the first static step, so that the modes before it stay free. */
function pinLines({ model }: Field, nodes: Nodes): string[] {
  const lines = pinsOf(model).flatMap(({ vertex, held }) =>
    [0, 1].flatMap((c) => (held.some((way) => way[c] === 1) ? data(nodes.atVertex(vertex), c + 1, c + 1) : [])),
  );
  if (lines.length === 0) return [];
  return [
    comment('these pins carry no force, and add a rigid motion to the displacements'),
    ...block('*BOUNDARY', lines),
  ];
}

function supportLines({ supports, plane }: Body, nodes: Nodes): string[] {
  const held = new Map<number, Vector[]>();
  for (const [k, [r]] of nodes.places().entries()) if (!plane && r === 0) gather(held, k + 1, [1, 0]);
  for (const { edges, vertex, directions } of supports) {
    const points = edges
      .flatMap((edge) => nodes.space.tracesOn(edge))
      .flatMap((trace) => spaced(0, 1, 2 * PARTS).map(trace.at));
    const places =
      vertex === undefined
        ? points.map((point) => ({ ...point, node: nodes.at(point) }))
        : [{ node: nodes.atVertex(vertex), nx: 0, ny: 0 }];
    for (const { node, nx, ny } of places)
      for (const direction of directions) gather(held, node, vectorOf(direction, nx, ny).slice(0, 2));
  }
  const fixed: string[] = [];
  const equations: string[] = [];
  for (const [node, vectors] of held) {
    const [first, second] = orthonormal(vectors, SLIGHT_KINK);
    if (!first) continue;
    const main = Math.abs(first[0]) > Math.abs(first[1]) ? 0 : 1;
    if (second) fixed.push(data(node, 1, 2));
    else if (Math.abs(first[1 - main]) < 1e-9) fixed.push(data(node, main + 1, main + 1));
    else equations.push('2', data(node, main + 1, first[main], node, 2 - main, first[1 - main]));
  }
  return [...block('*BOUNDARY', fixed), ...block('*EQUATION', equations)];
}

function staticStep(
  { body, cases, loadCases }: Problem,
  nodes: Nodes,
  field: Field,
  loading: Loading | undefined,
  temperatures: readonly number[],
): string[] {
  const forces = new Map<number, [number, number]>();
  for (const { load, factors } of field.terms.flatMap(({ edgeLoads }) => edgeLoads)) {
    for (const trace of load.edges.flatMap((edge) => nodes.space.tracesOn(edge))) {
      addForces(forces, nodes, trace, ({ x, y, nx, ny }) =>
        tractionOf(load, x, y, nx, ny).map((part) => factors[0] * part * (body.plane ? 1 : 2 * Math.PI * x)),
      );
    }
  }
  const sum = (part: (own: Problem['loadCases'][number]) => number): number =>
    loadCases.reduce(
      (total, own, k) => total + (loading ? (loading.factors.get(cases?.cases[k].id ?? '') ?? 0) : 1) * part(own),
      0,
    );
  const [gx, gz, spin] = [
    sum(({ gravity }) => gravity.x),
    sum(({ gravity }) => gravity.z),
    sum(({ spinSquared }) => spinSquared),
  ];
  const g = Math.hypot(gx, gz);
  const bodyForces = body.regions.flatMap((_, k) => [
    ...(g > 0 ? [data(`R${k + 1}`, 'GRAV', g, gx / g, gz / g, 0)] : []),
    ...(spin !== 0 ? [data(`R${k + 1}`, 'CENTRIF', spin, 0, 0, 0, ...(body.plane ? [0, 0, 1] : [0, 1, 0]))] : []),
  ]);
  return [
    ...(loading ? [comment(`case ${loading.id}`)] : []),
    '*STEP',
    '*STATIC',
    '*CLOAD, OP=NEW',
    ...[...forces].flatMap(([node, force]) => force.flatMap((part, k) => (part === 0 ? [] : data(node, k + 1, part)))),
    '*DLOAD, OP=NEW',
    ...bodyForces,
    ...block(
      '*TEMPERATURE',
      temperatures.map((value, k) => data(k + 1, value)),
    ),
    ...['*NODE PRINT, NSET=NALL', 'U', '*NODE FILE', 'U', '*EL FILE', 'S', '*END STEP'],
  ];
}

function addForces(
  forces: Map<number, [number, number]>,
  nodes: Nodes,
  trace: Trace,
  intensity: (point: ReturnType<Trace['at']>) => Vector,
): void {
  for (let part = 0; part < PARTS; part++) {
    const own = [0, 0.5, 1].map((t) => nodes.at(trace.at((part + t) / PARTS)));
    for (const { x: t, weight } of gaussPointsOn(0, 1, 4)) {
      const point = trace.at((part + t) / PARTS);
      const [fr, fz] = intensity(point);
      for (const [k, shape] of [(1 - t) * (1 - 2 * t), 4 * t * (1 - t), t * (2 * t - 1)].entries()) {
        const [r, z] = forces.get(own[k]) ?? [0, 0];
        const share = (shape * weight * point.length) / PARTS;
        forces.set(own[k], [r + share * fr, z + share * fz]);
      }
    }
  }
}
