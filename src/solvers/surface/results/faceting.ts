/**
 * Flat facets stand for a curved wall. Where they are all alike, its membrane forces are in balance on them too. Where they
 * differ, each lies at its own depth below the true surface, and each warped one ties its strains with a force of its own.
 * What is left over at the nodes bends the facets, by some h² / (R t) of the membrane stress, though the wall is not bent.
 *
 * That remainder is known: the elements' nodal forces under the membrane forces, less those of the surface that the nodes'
 * normals describe. Put on the shell as a load, it gives a motion whose stresses cancel the false ones.
 */

import { memoised } from '../../../collections/collections.js';
import type { QuadraturePoint, ReferenceCell } from '../../../fem/cells/cell.js';
import { quadrilateral } from '../../../fem/cells/quadrilateral.js';
import { isTriangle, QUADRATIC_TRIANGLE } from '../../../fem/cells/triangle.js';
import { addAt, cross, dot, minus, norm, unit, vecAt } from '../../../numerics/space-vectors.js';
import type { ElementWork } from '../assembly/element-work.js';
import type { Equations } from '../assembly/equations.js';
import { formulationOf } from '../elements/library.js';
import type { Shell } from '../model/shell.js';
import { addTurned, RESULTANTS, stationAxes } from './station-axes.js';

/** Normals that differ by less than this, in radians, are those of a plane. */
const FLAT = 1e-6;
/** Lengths that differ by less than this share are equal but for the rounding of a deck's numbers. */
const ALIKE = 1e-4;
const PAIRS = [0, 1, 2].flatMap((a) => [1, 2, 3].slice(a).map((b) => [a, b]));

/** The curved elements of first order in a given mesh. Those of a patch are like their neighbours, and need nothing. */
export const facetsOf = memoised((shell: Shell): number[] => {
  const { cells, starts, parts, partOf, directors } = shell.mesh;
  if (shell.element.cell.order > 1 || !formulationOf(shell).products) return [];
  const turn = (e: number, a: number): number =>
    norm(minus(vecAt(directors, starts[e] + a), vecAt(directors, starts[e])));
  const curved = [...cells.keys()].filter(
    (e) => !parts[partOf[e]].exact && cells[e].nodes.some((_, a) => turn(e, a) > FLAT),
  );
  return areEqualRectangles(shell.mesh, curved) ? [] : curved;
});

/** Such are the facets of a regular cylinder, which need nothing either. */
function areEqualRectangles({ cells, starts, nodeOf, positions }: Shell['mesh'], elements: readonly number[]): boolean {
  const spansOf = (e: number): number[] => {
    const at = (a: number) => vecAt(positions, nodeOf[starts[e] + a]);
    return PAIRS.map(([a, b]) => norm(minus(at(a), at(b)))).sort((a, b) => a - b);
  };
  if (elements.length === 0 || elements.some((e) => cells[e].nodes.length !== 4)) return false;
  const [short, , long] = spansOf(elements[0]);
  const rectangle = [short, long, Math.hypot(short, long)].flatMap((span) => [span, span]);
  return elements.every((e) => spansOf(e).every((span, i) => Math.abs(span / rectangle[i] - 1) < ALIKE));
}

/**
 * The motion whose stresses are to be added to those that have been found.
 * @param equations with their stiffness at rest factored
 */
export function facetingMotion(
  { shell, workOf, atRest, freedoms, ldlt }: Equations,
  resultants: Float64Array,
): Float64Array {
  const { mesh } = shell;
  const axes = stationAxes(mesh);
  const loads = new Float64Array(6 * mesh.nodeIds.length);
  const mean = new Float64Array(RESULTANTS);
  for (const e of facetsOf(shell)) {
    const work = workOf(e);
    work.form(e, atRest);
    const [s, t] = [0, 1].map((axis) => vecAt(work.shape.centre.axes, axis));
    const own = { s, t, n: cross(s, t) };
    mean.fill(0);
    for (const station of mesh.stationOf.subarray(mesh.starts[e], mesh.starts[e + 1]))
      addTurned(resultants, RESULTANTS * station, axes[station].s, own, 1 / work.nodes.length, mean, 0);
    addRemainder(work, mean, loads);
  }
  const values = freedoms.reduce(loads);
  ldlt.solve(values);
  return freedoms.expand(values);
}

/** For each Gauss point and each side: the slopes, by ξ and η, of a parabola that is 1 at the middle of that side. */
const bulgesOf = memoised((cell: ReferenceCell) => {
  const finer = isTriangle(cell) ? QUADRATIC_TRIANGLE : quadrilateral(2);
  // A quadrilateral's centre rises by half of each side's bulge.
  const slope = (slopes: Float64Array, middle: number): number =>
    slopes[middle] + (isTriangle(cell) ? 0 : slopes[4] / 2);
  return cell.rule.map(({ xi, eta }: QuadraturePoint) => {
    const { dXi, dEta } = finer.shapesAt(xi, eta);
    return finer.sides.map(([, middle]) => [slope(dXi, middle), slope(dEta, middle)]);
  });
});

/** @param membrane ns, nt and nst in the element's axes */
function addRemainder(work: ElementWork, membrane: Float64Array, loads: Float64Array): void {
  const { shape, stresses, nodes } = work;
  const { cell, rest, frames, weights, strains } = shape;
  const normal = unit(vecAt(shape.centre.normal, 0));
  stresses.fill(0);
  for (let p = 0; p < frames.length; p++)
    for (let i = 0; i < 3; i++) stresses[p * strains + i] = weights[p] * membrane[i];
  const forces = work.findForces();
  const left = Array.from(nodes, (_, a) => dot(vecAt(forces, 2 * a), normal));
  const change = ([from, to]: readonly number[], vector: number) =>
    minus(vecAt(rest, 2 * to + vector), vecAt(rest, 2 * from + vector));
  const heights = cell.sides.map((side) => dot(change(side, 0), change(side, 1)) / 8);
  for (const [p, { tangents, inverse: G, shapes }] of frames.entries()) {
    const [byXi, byEta] = [0, 1].map((axis) =>
      heights.reduce((sum, height, k) => sum + height * bulgesOf(cell)[p][k][axis], dot(vecAt(tangents, axis), normal)),
    );
    const [byS, byT] = [G[0] * byXi + G[1] * byEta, G[2] * byXi + G[3] * byEta];
    const [s, t] = [membrane[0] * byS + membrane[2] * byT, membrane[2] * byS + membrane[1] * byT];
    for (let a = 0; a < nodes.length; a++)
      left[a] -= weights[p] * ((s * G[0] + t * G[2]) * shapes.dXi[a] + (s * G[1] + t * G[3]) * shapes.dEta[a]);
  }
  for (let a = 0; a < nodes.length; a++) addAt(loads, 2 * nodes[a], normal, left[a]);
}
