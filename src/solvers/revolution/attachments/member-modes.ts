/**
 * How a member moves while both of its rings stand still (Craig and Bampton 1968). Ritz's method gives these modes from
 * polynomials and from the rotations that the joints leave free. They do no work on each other, nor elastically on
 * the shapes that the rings impose, so each adds one unknown to the shell.
 */

import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { remembered } from '../../../collections/collections.js';
import { basisAt } from '../../../fem/bases/hermite.js';
import { gaussLegendre } from '../../../numerics/gauss.js';
import { legendreSlopes, legendreValues } from '../../../numerics/legendre.js';
import { DEFORMATIONS, type Member } from './member.js';
import { bendingForces, F, SECTION_FORCES, sectionForces } from './section-forces.js';

export interface MemberMode {
  /** For a unit of it, whose mean square displacement is 1. */
  readonly stiffness: number;
  /** At each of the points in turn: the real parts along r, θ and z, then the imaginary ones. */
  readonly shape: readonly number[];
  /** The real parts of the section forces, then the imaginary ones. */
  readonly forces: readonly number[];
}

/** A shape that vanishes at both ends, on x from -1 to 1. */
interface Bubble {
  at(x: number): number;
  /** Strains at x, scaled so that the integral of their squares is the stiffness. */
  strains(x: number): number[];
  readonly forces: readonly number[];
}

/** An eigenvalue below this share of the largest is round-off. */
const NEGLIGIBLE = 1e-13;

function stretching({ stiffness, length }: Member, m: number): Bubble {
  const slope = (x: number): number => (2 * m - 1) * legendreValues(m, x)[m - 1];
  const forces = SECTION_FORCES.map(() => 0);
  forces[F.axial_start] = 2 * stiffness.get(0, 0) * slope(-1);
  forces[F.axial_end] = 2 * stiffness.get(0, 0) * slope(1);
  const rigidity = stiffness.get(0, 0) * length;
  return {
    at: (x) => legendreValues(m, x)[m] - legendreValues(m, x)[m - 2],
    strains: (x) => [Math.sqrt((2 * rigidity) / length) * slope(x), 0],
    forces,
  };
}

/** The deflection of a clamped Timoshenko beam whose curvature is a Legendre polynomial and a straight line. */
function bending({ bendingRigidities, shearRatios, length }: Member, plane: number, m: number): Bubble {
  const [EI, J, shear] = [bendingRigidities[plane], length / 2, shearRatios[plane] / 3];
  const isOdd = m % 2 === 1;
  const line = isOdd ? -shear / (1 / 3 + shear) : 0;
  const curvature = (x: number): number => legendreValues(m, x)[m] + line * x;
  const rate = (x: number): number => legendreSlopes(m, x)[m] + line;
  const moments = [-1, 0, 1].map((x) => (-EI * curvature(x)) / J ** 2);
  const shears = [-1, 1].map((x) => (-EI * rate(x)) / J ** 3);
  return {
    at: (x) =>
      basisAt(m + 2, x, 2)[3 * (m + 2)] + line * (x ** 3 / 6 - x / 2) - shear * (curvature(x) - (isOdd ? 0 : 1)),
    strains: (x) => [curvature(x), Math.sqrt(shear) * rate(x)].map((strain) => Math.sqrt(EI / J ** 3) * strain),
    forces: bendingForces(plane, moments, shears, length),
  };
}

export class MemberModes {
  /** Fractions of the length, with weights that add up to 1, which integrate the products of all shapes. */
  readonly points: readonly number[];
  readonly weights: readonly number[];
  readonly count: number;
  private readonly bubbles: { bubble: Bubble; axis: number; part: number }[];
  private readonly bubbleStiffness: number[][];
  readonly of = remembered((n: number) => this.find(n));

  /** @param order how many polynomials there are for each direction */
  constructor(
    private readonly member: Member,
    order: number,
  ) {
    const rule = gaussLegendre(order + 4);
    this.points = Array.from(rule.points, (x) => (1 + x) / 2);
    this.weights = Array.from(rule.weights, (weight) => weight / 2);
    // A member in the meridian's plane moves in that plane as the even shape, and across it as the odd one.
    const partsOf = (axis: number): number[] => (member.isPaired ? [0, 1] : [axis === 2 ? 1 : 0]);
    this.bubbles = [0, 1, 2].flatMap((axis) =>
      Array.from({ length: order }, (_, i) =>
        axis === 0 ? stretching(member, i + 2) : bending(member, axis - 1, i + 2),
      ).flatMap((bubble) => partsOf(axis).map((part) => ({ bubble, axis, part }))),
    );
    const strains = this.bubbles.map(({ bubble }) =>
      Array.from(rule.points).flatMap((x, g) => bubble.strains(x).map((strain) => Math.sqrt(rule.weights[g]) * strain)),
    );
    this.bubbleStiffness = this.bubbles.map((a, i) =>
      this.bubbles.map((b, j) =>
        a.axis === b.axis && a.part === b.part
          ? strains[i].reduce((sum, strain, k) => sum + strain * strains[j][k], 0)
          : 0,
      ),
    );
    this.count = order > 0 ? this.bubbles.length + member.freeRotations(0).length : 0;
  }

  private find(n: number): MemberMode[] {
    const { stiffness, shapes, forces } = this.trials(n);
    const whitened = whitening(stiffness);
    const roots = this.weights.flatMap((weight) => Array(6).fill(Math.sqrt(weight)));
    const weighted = whitened.mmul(shapes).mulRowVector(roots);
    const { realEigenvalues: squares, eigenvectorMatrix } = new EigenvalueDecomposition(
      weighted.mmul(weighted.transpose()),
      { assumeSymmetric: true },
    );
    const largest = Math.max(...squares);
    // What has no mass, such as a twist, stays an unknown that nothing moves, so that all harmonics have as many.
    const sizes = squares.map((square) => (square > NEGLIGIBLE * largest ? square ** -0.5 : 0));
    const mixtures = eigenvectorMatrix.transpose().mmul(whitened).mulColumnVector(sizes);
    const [modalShapes, modalForces] = [mixtures.mmul(shapes), mixtures.mmul(forces)];
    return sizes.map((size, k) => ({
      stiffness: size ** 2 || 1 / largest,
      shape: modalShapes.getRow(k),
      forces: modalForces.getRow(k),
    }));
  }

  /** A row for each of the bubbles and the free rotations. */
  private trials(n: number): Record<'stiffness' | 'shapes' | 'forces', Matrix> {
    const { member, points, bubbles } = this;
    const none = SECTION_FORCES.map(() => 0);
    const shapes = bubbles.map(({ bubble, axis, part }) =>
      points.flatMap((x) => member.offsetAlong(axis, part, bubble.at(2 * x - 1), x, n).flat()),
    );
    const forces = bubbles.map(({ bubble, part }) =>
      part === 0 ? [...bubble.forces, ...none] : [...none, ...bubble.forces],
    );
    const stiffness = Matrix.zeros(this.count, this.count).setSubMatrix(this.bubbleStiffness, 0, 0);
    const rotations = member.freeRotations(n);
    if (rotations.length > 0) {
      const deformations = new Matrix(rotations.map((motion) => member.deformations(motion)));
      const stresses = deformations.mmul(Matrix.eye(2).kroneckerProduct(member.stiffness));
      stiffness.setSubMatrix(stresses.mmul(deformations.transpose()), bubbles.length, bubbles.length);
      for (const [k, motion] of rotations.entries()) {
        shapes.push(points.flatMap((x) => member.displacement(motion, x, n).flat()));
        const parts = [0, DEFORMATIONS].map((start) => stresses.getRow(k).slice(start, start + DEFORMATIONS));
        forces.push(parts.flatMap((part) => [...sectionForces(part, member.length, new Float64Array(none))]));
      }
    }
    return { stiffness, shapes: new Matrix(shapes), forces: new Matrix(forces) };
  }
}

/** Rows that mix the trial shapes into ones of unit stiffness. A mixture that strains nothing gets a row of zeros. */
function whitening(stiffness: Matrix): Matrix {
  const diagonal = stiffness.diag();
  const scales = diagonal.map((entry) => (entry > NEGLIGIBLE ** 2 * Math.max(...diagonal) ? entry ** -0.5 : 0));
  const scaled = stiffness.clone().mulRowVector(scales).mulColumnVector(scales);
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(scaled, { assumeSymmetric: true });
  const sizes = realEigenvalues.map((value) => (value > 100 * NEGLIGIBLE ? value ** -0.5 : 0));
  return eigenvectorMatrix.transpose().mulRowVector(scales).mulColumnVector(sizes);
}
