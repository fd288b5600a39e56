/**
 * Products of B-splines on the unit square. A thin plate has w alone. A shear-deformable one also has the components of
 * ψ along the lines of the map, each one degree lower in its own direction. Every gradient of w is then a possible ψ,
 * so nothing locks (Beirão da Veiga, Buffa, Lovadina, Martinelli and Sangalli 2012), and on any edge, however skew, the
 * tilt along it is a single unknown.
 */
import { BSplines } from '../../../fem/bases/b-spline.js';
import type { Basis } from '../../../fem/bases/basis.js';
import { LegendreBasis } from '../../../fem/bases/legendre.js';
import { APART } from '../model/breaks.js';
import { divisionOf, SIDES } from '../model/nodes.js';
import type { Edge, Plate } from '../model/plate.js';

export interface Component {
  readonly bases: readonly Basis[];
  /** By function along ξ, then along η. Held ones are -1. */
  readonly unknowns: Int32Array;
}

export interface Space {
  readonly plate: Plate;
  readonly nodes: readonly (readonly number[])[];
  readonly components: readonly Component[];
  readonly size: number;
  /** The Gauss points of a span. */
  readonly points: number;
}

/** @param isLean keeps the splines as smooth at the edge of a load as the solution is, which saves many unknowns */
export function spaceOf(plate: Plate, level: number, isLean = false): Space {
  const isThin = plate.shearFactor === undefined;
  const degree = isThin ? 6 : 5;
  const divisions = [0, 1].map((axis) => divisionOf(plate, axis, level));
  const components = componentsOf(plate, degree, (axis, own, component) => {
    const { nodes, joints } = divisions[axis];
    const isAtLoad = (node: number): boolean =>
      plate.breaks[axis].includes(node) && !plate.steps[axis].some((step) => Math.abs(step - node) <= APART);
    // Where a pressure jumps, so does the fourth derivative of a thin w, or else the second of w and the third of ψ.
    const atLoad = isThin ? 3 : component === 0 ? 1 : own - 2;
    const atJoint = (node: number): number => (isLean && isAtLoad(node) ? atLoad : Number(isThin));
    return new BSplines(own, nodes, (node) => (joints.includes(node) ? atJoint(node) : own - 1));
  });
  return { plate, nodes: divisions.map(({ nodes }) => nodes), ...components, points: degree + 1 };
}

/** One polynomial over the whole plate, as in Sun et al. (2025). */
export function legendreSpaceOf(plate: Plate, degree: number): Space {
  const components = componentsOf(plate, degree, (_, own) => new LegendreBasis(own));
  return { plate, nodes: [0, 1].map(() => [0, 1]), ...components, points: degree + 6 };
}

function componentsOf(
  plate: Plate,
  degree: number,
  basisOf: (axis: number, degree: number, component: number) => Basis,
): Pick<Space, 'components' | 'size'> {
  const [isThin, ends] = [
    plate.shearFactor === undefined,
    SIDES.map((sides) => sides.map((side) => plate.edges[side])),
  ];
  let size = 0;
  const components = (isThin ? [0] : [0, 1, 2]).map((component): Component => {
    const bases = [0, 1].map((axis) => basisOf(axis, component === axis + 1 ? degree - 1 : degree, component));
    const heldRows = (edge: Edge, axis: number): number => {
      if (edge === 'CLAMPED') return isThin ? 2 : 1;
      return Number(component === 0 ? edge !== 'FREE' : edge === 'HINGED' && component !== axis + 1);
    };
    const isFree = (index: number, axis: number): boolean =>
      index >= heldRows(ends[axis][0], axis) && index < bases[axis].count - heldRows(ends[axis][1], axis);
    const { count } = bases[1];
    const unknowns = Int32Array.from({ length: bases[0].count * count }, (_, k) =>
      isFree(Math.floor(k / count), 0) && isFree(k % count, 1) ? size++ : -1,
    );
    return { bases, unknowns };
  });
  return { components, size };
}

/** The unknowns of one component on the cell of two spans. */
export function unknownsOn({ bases: [along, across], unknowns }: Component, i: number, j: number): Int32Array {
  const width = across.degree + 1;
  const found = new Int32Array((along.degree + 1) * width);
  const first = along.firstOn(i) * across.count + across.firstOn(j);
  for (let a = 0; a <= along.degree; a++) {
    for (let b = 0; b < width; b++) found[a * width + b] = unknowns[first + a * across.count + b];
  }
  return found;
}
