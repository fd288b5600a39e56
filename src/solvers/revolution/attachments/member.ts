/**
 * One straight beam between two rings, in a harmonic. It is described by its six deformations (Argyris 1966): stretch,
 * twist, and each end's rotation from the chord in two planes. A ring's motion is ur e^(inθ), uz e^(inθ), -i ut e^(inθ),
 * so a member's quantities are complex: the real part goes as the even shape, and the negative imaginary part as the odd.
 */

import { Matrix, pseudoInverse } from 'ml-matrix';
import { add, cross, dot, minus, scaled, unit, type Vec, ZERO } from '../../../numerics/space-vectors.js';
import type { Columns, Joint } from '../model/structure.js';

/** The real parts, and then the imaginary ones, of both ends' displacements and rotations in Cartesian axes. */
type EndMotions = Vec[][];

export const DEFORMATIONS = 6;

/** Turns a complex vector about the axis by `angle`, and advances its phase by `phase`. */
function turned([re, im]: readonly Vec[], angle: number, phase: number): Vec[] {
  const [c, s] = [Math.cos(angle), Math.sin(angle)];
  const [a, b] = [re, im].map(([x, y, z]): Vec => [c * x - s * y, s * x + c * y, z]);
  const [cos, sin] = [Math.cos(phase), Math.sin(phase)];
  return [add(scaled(a, cos), b, -sin), add(scaled(a, sin), b, cos)];
}

/** The member whose middle is at θ = 0, and whose second end lies `skew` ahead of its first. */
export class Member {
  readonly length: number;
  /** On the deformations, 6 × 6: stretch, twist, then both ends' bending out of the wall, then in it. */
  readonly stiffness: Matrix;
  /** Out of the wall, and in it: EI, and the ratio of the flexibility in shear to that in bending, 12 EI / G A L². */
  readonly bendingRigidities: number[] = [];
  readonly shearRatios: number[] = [];
  /** Whether it has a mirror image that leans the other way. */
  readonly isPaired: boolean;
  private readonly start: Vec;
  private readonly along: Vec;
  /** Square to the member: the one nearest to the ring's direction, and the wall's normal. */
  private readonly across: Vec;
  private readonly normal: Vec;

  constructor(private readonly columns: Columns) {
    const { segment, skew, material, area, inertia, lateralInertia, torsion, shearArea, give } = columns;
    const [start, end] = [segment.from, segment.to].map(
      ({ r, z }, side): Vec => [r * Math.cos(skew / 2), r * Math.sin((side - 0.5) * skew), z],
    );
    const chord = minus(end, start);
    this.start = start;
    this.isPaired = skew !== 0;
    this.length = Math.hypot(...chord);
    this.along = unit(chord);
    this.normal = unit(cross([0, 1, 0], this.along));
    this.across = cross(this.along, this.normal);

    const [L, E, G] = [this.length, material.E1, material.G12];
    this.stiffness = Matrix.diag([1 / (L / (E * area) + give), (G * torsion) / L, 0, 0, 0, 0]);
    for (const [plane, I] of [inertia, lateralInertia].entries()) {
      const shear = shearArea > 0 ? (12 * E * I) / (G * shearArea * L * L) : 0;
      this.bendingRigidities.push(E * I);
      this.shearRatios.push(shear);
      const [near, far] = [4 + shear, 2 - shear].map((factor) => (factor * E * I) / (L * (1 + shear)));
      const block = [near, far].map((first) => [first, near + far - first]);
      this.stiffness.setSubMatrix(block, 2 + 2 * plane, 2 + 2 * plane);
    }
  }

  /** Where the member is at this fraction of its length. */
  place(fraction: number): { r: number; z: number; theta: number } {
    const [x, y, z] = add(this.start, this.along, fraction * this.length);
    return { r: Math.hypot(x, y), z, theta: Math.atan2(y, x) };
  }

  /** For a unit of each of the rings' eight freedoms, with every released rotation where the energy is least. */
  motions(n: number): EndMotions[] {
    const { segment, joints } = this.columns;
    const atEnd = this.endMotion.bind(this, n);
    // Components are along r, θ and z. A fixed end turns as the ring does.
    const driven = [segment.from, segment.to].flatMap(({ r }, side) => {
      const tie = Number(joints[side] === 'fixed');
      return [
        atEnd(side, [[1, 0, 0], ZERO], [ZERO, [0, 0, (-tie * n) / r]]),
        atEnd(side, [[0, 0, 1], ZERO], [ZERO, [(tie * n) / r, 0, 0]]),
        atEnd(side, [ZERO, [0, -1, 0]], [ZERO, [0, 0, -tie / r]]),
        atEnd(side, [ZERO, ZERO], [[0, -tie, 0], ZERO]),
      ];
    });
    return this.relaxed(driven, n);
  }

  /** The same for the six freedoms of a rigid head at one end: ur, uz, ut, the rotation, and the tilts about r and z. */
  headMotions(n: number, side: number): EndMotions[] {
    const tie = Number(this.columns.joints[side] === 'fixed');
    const moved = (...parts: Vec[]): EndMotions => this.endMotion(n, side, parts, [ZERO, ZERO]);
    const tilted = (...parts: Vec[]): EndMotions => this.endMotion(n, side, [ZERO, ZERO], parts);
    const shifts = [moved([1, 0, 0], ZERO), moved([0, 0, 1], ZERO), moved(ZERO, [0, -1, 0])];
    const turns = [tilted([0, -tie, 0], ZERO), tilted(ZERO, [tie, 0, 0]), tilted(ZERO, [0, 0, -tie])];
    return this.relaxed([...shifts, ...turns], n);
  }

  private relaxed(driven: EndMotions[], n: number): EndMotions[] {
    const released = this.freeRotations(n);
    if (released.length === 0) return driven;

    const [Dd, Dr] = [driven, released].map((list) => new Matrix(list.map((motion) => this.deformations(motion))));
    const weighted = Dr.mmul(Matrix.eye(2).kroneckerProduct(this.stiffness));
    const coupling = weighted.mmul(Dr.transpose());
    // A member that is pinned at both ends may spin, which strains nothing.
    const shares = pseudoInverse(coupling.div(coupling.max() || 1), 1e-12).mmul(weighted.mmul(Dd.transpose()));
    const size = weighted.mmul(Dr.transpose()).max() || 1;
    return driven.map((motion, j) =>
      released.reduce(
        (sum, release, k) => sum.map((part, p) => part.map((v, i) => add(v, release[p][i], -shares.get(k, j) / size))),
        motion,
      ),
    );
  }

  /** The rotations of its ends that the joints allow while the rings stand still. */
  freeRotations(n: number): EndMotions[] {
    return this.columns.joints.flatMap((joint, side) =>
      releases(joint, this.isPaired).map((turn) => this.endMotion(n, side, [ZERO, ZERO], turn)),
    );
  }

  private endMotion(n: number, side: number, displacement: Vec[], rotation: Vec[]): EndMotions {
    const angle = (side - 0.5) * this.columns.skew;
    const [d, w] = [displacement, rotation].map((vector) => turned(vector, angle, n * angle));
    return [0, 1].map((part) => (side === 0 ? [d[part], w[part], ZERO, ZERO] : [ZERO, ZERO, d[part], w[part]]));
  }

  /** The six real parts, then the six imaginary ones. */
  deformations(motion: EndMotions): number[] {
    const { along, across, normal, length } = this;
    return motion.flatMap(([d0, w0, d1, w1]) => {
      const stretch = minus(d1, d0);
      const chord = cross(along, stretch);
      const bending = [across, normal].flatMap((axis) => [w0, w1].map((w) => dot(axis, add(w, chord, -1 / length))));
      return [dot(along, stretch), dot(along, minus(w1, w0)), ...bending];
    });
  }

  /** The complex displacement at a fraction of the length, in the directions and the phase of its own angle. */
  displacement(motion: EndMotions, x: number, n: number): Vec[] {
    const { along, length, shearRatios } = this;
    const parts = motion.map(([d0, w0, d1, w1]) => {
      const stretch = minus(d1, d0);
      const [slope0, slope1] = [w0, w1].map((w) => cross(add(w, cross(along, stretch), -1 / length), along));
      const deflected = (sum: Vec, axis: Vec, plane: number): Vec => {
        const shear = shearRatios[plane];
        const lean = (1 - x + shear / 2) * dot(axis, slope0) - (x + shear / 2) * dot(axis, slope1);
        return add(sum, axis, (length * x * (1 - x) * lean) / (1 + shear));
      };
      return [this.normal, this.across].reduce(deflected, add(d0, stretch, x));
    });
    return this.atOwnAngle(parts, x, n);
  }

  /** As `displacement`, for a real (part 0) or imaginary offset along the member (axis 0), out of the wall or in it. */
  offsetAlong(axis: number, part: number, size: number, x: number, n: number): Vec[] {
    const offset = scaled([this.along, this.normal, this.across][axis], size);
    return this.atOwnAngle(part === 0 ? [offset, ZERO] : [ZERO, offset], x, n);
  }

  /** Of a `displacement`: its real and its imaginary part, each out of the wall and in it. */
  sideways(displacement: readonly Vec[], x: number, n: number): number[][] {
    return this.atMiddleAngle(displacement, x, n).map((part) => [dot(part, this.normal), dot(part, this.across)]);
  }

  /** A `displacement` in the directions and the phase of the member's middle. */
  atMiddleAngle(displacement: readonly Vec[], x: number, n: number): Vec[] {
    const { theta } = this.place(x);
    return turned(displacement, theta, n * theta);
  }

  private atOwnAngle(parts: readonly Vec[], x: number, n: number): Vec[] {
    const { theta } = this.place(x);
    return turned(parts, -theta, -n * theta);
  }
}

/** Two members that are joined to each other turn together, in the symmetry of the ring. Pinned ones turn apart too. */
function releases(joint: Joint, isPaired: boolean): Vec[][] {
  const together: Vec[][] = [
    [ZERO, [1, 0, 0]],
    [[0, 1, 0], ZERO],
    [ZERO, [0, 0, 1]],
  ];
  if (joint === 'fixed') return [];
  return joint === 'paired' || !isPaired ? together : [...together, ...together.map(([re, im]) => [im, re])];
}
