/** A shell as a CalculiX or Abaqus deck, with its own nodes and elements under their own numbers. */

import { groupBy } from '../../../collections/collections.js';
import { type Diagnostic, error, type Location, warning } from '../../../diagnostics/diagnostic.js';
import { nodesOf, slotsOf } from '../../../fem/cells/connectivity.js';
import { isIsotropicLamina } from '../../../materials/material.js';
import { AXES, inWords, vecAt } from '../../../numerics/space-vectors.js';
import type { Mesh } from '../../../solvers/surface/index.js';
import type { Exported, InpReader } from '../../shared/dialect.js';
import { block, comment, data, heading, listed } from '../../shared/inp/lines.js';
import type { Problem } from '../read/model.js';
import { isCentre, stepLines } from './steps.js';
import { type HeldNode, heldFreedoms } from './supports.js';

export function exportSurface(title: string, whole: Problem, reader: InpReader = 'calculix'): Exported {
  const [loading] = whole.cases?.reported ?? [];
  const problem = loading ? { ...whole, loadCase: whole.loadsOf(loading.factors) } : whole;
  const held = heldFreedoms(problem.shell);
  const refusals = refusalsOf(problem, held);
  if (refusals.length > 0) return { lines: [], diagnostics: refusals };
  const diagnostics = differencesOf(problem, reader);
  const lines = [...heading(title), ...modelLines(problem, held, reader), ...stepLines(problem, held, diagnostics)];
  return { lines, diagnostics };
}

function refusalsOf(problem: Problem, held: ReadonlyMap<number, HeldNode>): Diagnostic[] {
  const { shell, cases, preload, collapse, buckling, statics, loadCase, heading: top } = problem;
  const { mesh } = shell;
  const found: Diagnostic[] = [];
  const refuse = (what: string, at: Location, hint?: string): void =>
    void found.push(error('cannot-export', `${what} cannot be exported`, at, hint));
  const [, other] = cases?.reported ?? [];
  if (other) refuse('more than one load case', other.at, 'choose a case or a combination with --case');
  if (shell.element.cell.order > 2) refuse('elements of 16 nodes', top, 'use ELEMENT MITC9');
  if (preload) refuse('PRELOAD', preload.at);
  if (collapse) refuse('COLLAPSE', collapse.at, 'STATIC with LARGE gives a nonlinear step');
  const staged = buckling ?? (statics?.large ? statics : undefined);
  if (staged && cases?.held.size) refuse('held loads', staged.at);
  if (buckling && loadCase.temperatures) refuse('BUCKLE under TEMP', buckling.at);
  for (const { id, layers } of new Set(mesh.parts.map(({ section }) => section))) {
    if (layers.length > 1 || !isIsotropicLamina(layers[0].material))
      refuse(`section ${id}, which is layered or orthotropic,`, top);
  }
  const centres = new Set(mesh.nodeOf.filter((_, slot) => isCentre(mesh, slot)));
  // Within an area that is held, the other eight nodes hold the centre.
  const isLoose = (e: number): boolean =>
    nodesOf(mesh, e).some((node) => centres.has(node) && held.has(node)) &&
    !nodesOf(mesh, e).every((node) => held.has(node));
  if ([...mesh.cells.keys()].some(isLoose))
    refuse('a support at the centre of a nine-node element', top, 'hold a corner');
  if ([...mesh.cells.keys()].some((e) => new Set(nodesOf(mesh, e)).size < nodesOf(mesh, e).length))
    refuse('a patch that shrinks to a point', top, 'leave a small hole there, or use a MESH');
  const [skew] = [...held].find(([, { axes }]) => !axes) ?? [];
  if (skew !== undefined)
    refuse(`the supports at ${inWords(vecAt(mesh.positions, skew))}, whose axes are not square to one another,`, top);
  return found;
}

function differencesOf(
  { shell, loadCase, statics, heading: top, fluidCards }: Problem,
  reader: InpReader,
): Diagnostic[] {
  const { mesh } = shell;
  const found: Diagnostic[] = [];
  const warn = (message: string, at: Location, hint?: string): void =>
    void found.push(warning('cannot-export', message, at, hint));
  if (reader === 'calculix' && mesh.cells.some(({ nodes }) => nodes.length === 3))
    warn("CalculiX's three-node triangles are far too stiff in bending", top, 'mesh with gmsh -order 2');
  if (statics?.large && loadCase.liquids.length > 0)
    warn("the liquid's pressure does not change with the depth as the shell moves", fluidCards[0]);
  const { temperatures } = loadCase;
  if (!temperatures) return found;
  const firstAt = new Map([...mesh.nodeOf.keys()].reverse().map((slot) => [mesh.nodeOf[slot], slot]));
  const jumps = temperatures.some(
    (value, i) =>
      Math.abs(value - temperatures[2 * (firstAt.get(mesh.nodeOf[i >> 1]) ?? 0) + (i & 1)]) > 1e-9 * Math.abs(value),
  );
  if (jumps) warn('the temperature jumps between elements, and each node there takes one value', top);
  return found;
}

/** The corners, and then the middles of the sides. */
function nodesInTurn(mesh: Mesh, element: number): number[] {
  const { sides, order } = mesh.cells[element];
  const places = [...sides.map(([corner]) => corner), ...(order > 1 ? sides.map(([, middle]) => middle) : [])];
  return places.map((place) => mesh.nodeIds[nodesOf(mesh, element)[place]]);
}

function* modelLines(
  { shell, loadCase }: Problem,
  held: ReadonlyMap<number, HeldNode>,
  reader: InpReader,
): Generator<string> {
  const { mesh } = shell;
  const { nodeIds, elementIds, positions, cells, parts, partOf } = mesh;
  const types: Record<number, string> = { 3: 'S3', 4: 'S4', 6: reader === 'calculix' ? 'S6' : 'STRI65', 9: 'S8R' };
  const kept = new Set(mesh.nodeOf.filter((_, slot) => !isCentre(mesh, slot)).sort());
  yield '*NODE, NSET=NALL';
  for (const node of kept) yield data(nodeIds[node], ...vecAt(positions, node));
  for (const [type, elements] of groupBy(cells.keys(), (e) => types[cells[e].nodes.length])) {
    yield `*ELEMENT, TYPE=${type}, ELSET=EALL`;
    for (const e of elements) yield data(elementIds[e], ...nodesInTurn(mesh, e));
  }
  const materials = [...new Set(parts.map(({ section }) => section.layers[0].material))];
  for (const [index, { id, E1, nu12, density, alpha1 }] of materials.entries()) {
    yield* [comment(`Material ${id}`), `*MATERIAL, NAME=M${index + 1}`, '*ELASTIC', data(E1, nu12)];
    if (density !== 0) yield* ['*DENSITY', data(density)];
    if (loadCase.temperatures) yield* ['*EXPANSION, ZERO=0', data(alpha1)];
  }
  // A wall that tapers goes out in steps.
  const thicknessOf = (e: number): string => {
    const [start, end] = parts[partOf[e]].section.layers[0].thickness;
    const slots = slotsOf(mesh, e);
    return data(start + ((end - start) * slots.reduce((sum, slot) => sum + mesh.fractions[slot], 0)) / slots.length);
  };
  for (const [index, elements] of [
    ...groupBy(cells.keys(), (e) => `${partOf[e]} ${thicknessOf(e)}`).values(),
  ].entries()) {
    const { name, section } = parts[partOf[elements[0]]];
    yield comment(`Part ${name}, section ${section.id}`);
    yield* listed(
      `*ELSET, ELSET=PART${index + 1}`,
      elements.map((e) => elementIds[e]),
    );
    yield `*SHELL SECTION, ELSET=PART${index + 1}, MATERIAL=M${materials.indexOf(section.layers[0].material) + 1}`;
    yield thicknessOf(elements[0]);
  }
  const supports = [...held].filter(([node]) => kept.has(node));
  const turned = supports.filter(([, { axes }]) => axes !== AXES);
  const frames = groupBy(turned, ([, { axes = AXES }]) => data(...axes[0], ...axes[1]));
  for (const [index, [axes, members]] of [...frames].entries()) {
    yield* listed(
      `*NSET, NSET=TURNED${index + 1}`,
      members.map(([node]) => nodeIds[node]),
    );
    yield* [`*TRANSFORM, NSET=TURNED${index + 1}`, axes];
  }
  yield* block(
    '*BOUNDARY',
    supports.flatMap(([node, { freedoms }]) =>
      freedoms.map((freedom) => data(nodeIds[node], freedom + 1, freedom + 1)),
    ),
  );
  if (loadCase.temperatures) yield* ['*INITIAL CONDITIONS, TYPE=TEMPERATURE', 'NALL, 0, 0'];
}
