/**
 * Products of B-splines on the unit square. A thin plate has w alone. A shear-deformable one also has the components of
 * ψ along the lines of the map, each one degree lower in its own direction. Every gradient of w is then a possible ψ,
 * so nothing locks (Beirão da Veiga, Buffa, Lovadina, Martinelli and Sangalli 2012), and on any edge, however skew, the
 * tilt along it is a single unknown.
 */

import { BSplines } from '../../../fem/bases/b-spline.js';
import type { Basis } from '../../../fem/bases/basis.js';
import { LegendreBasis } from '../../../fem/bases/polynomials.js';
import { Numbering } from '../../../fem/numbering/numbering.js';
import { freedomsOn } from '../../../fem/numbering/products.js';
import { APART } from '../model/breaks.js';
import { divisionOf, SIDES } from '../model/nodes.js';
import type { Edge, Plate } from '../model/plate.js';

export interface Component {
  readonly bases: readonly Basis[];
  /** Its freedoms are numbered on from this one: by function along ξ, then along η. */
  readonly offset: number;
}

export interface Space {
  readonly plate: Plate;
  readonly nodes: readonly (readonly number[])[];
  readonly components: readonly Component[];
  readonly numbering: Numbering;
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
): Pick<Space, 'components' | 'numbering'> {
  const isThin = plate.shearFactor === undefined;
  const ends = SIDES.map((sides) => sides.map((side) => plate.edges[side]));
  const isFreeAt: boolean[] = [];
  const components = (isThin ? [0] : [0, 1, 2]).map((component): Component => {
    const bases = [0, 1].map((axis) => basisOf(axis, component === axis + 1 ? degree - 1 : degree, component));
    const heldRows = (edge: Edge, axis: number): number => {
      if (edge === 'CLAMPED') return isThin ? 2 : 1;
      return Number(component === 0 ? edge !== 'FREE' : edge === 'HINGED' && component !== axis + 1);
    };
    const isFree = (index: number, axis: number): boolean =>
      index >= heldRows(ends[axis][0], axis) && index < bases[axis].count - heldRows(ends[axis][1], axis);
    const offset = isFreeAt.length;
    for (let i = 0; i < bases[0].count; i++) {
      for (let j = 0; j < bases[1].count; j++) isFreeAt.push(isFree(i, 0) && isFree(j, 1));
    }
    return { bases, offset };
  });
  return { components, numbering: new Numbering(isFreeAt.length, (freedom) => isFreeAt[freedom]) };
}

/** The freedoms of one component on the cell of two spans. */
export function freedomsOf({ bases, offset }: Component, spans: readonly number[]): Int32Array {
  const runs = bases.map((basis, axis) => ({ first: basis.firstOn(spans[axis]), degree: basis.degree }));
  return freedomsOn([bases[0].count, bases[1].count], runs, offset);
}
