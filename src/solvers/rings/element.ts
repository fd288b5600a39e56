/**
 * The bilinear ring of Wilson (1965), with the strains of fem/ring. A triangle is a quadrilateral with two corners in
 * one place, which makes it linear. Three points each way follow the hoop terms, which go as 1 / r.
 */

import type { ShapeValues } from '../../fem/cells/cell.js';
import { quadrilateral } from '../../fem/cells/quadrilateral.js';
import { BY_R, BY_Z, MEASURES, OVER_R, ringStrain, STRAINS } from '../../fem/ring/strain.js';
import { AXIAL, turnModuli, turnTensor, X, XY, Y } from '../../materials/rotation.js';
import { type RingElement, type RingMesh, ringShare } from './model.js';

export const SIZE = 12;
const BILINEAR = quadrilateral(1);
export const RULE = quadrilateral(2).rule.map(({ xi, eta, weight }) => ({ ...BILINEAR.shapesAt(xi, eta), weight }));
const CENTRES: Readonly<Record<number, ShapeValues>> = { 3: BILINEAR.shapesAt(0, -1 / 3), 4: BILINEAR.shapesAt(0, 0) };
/** The turned component that each of the first four strains is. */
const TURNED = [X, Y, AXIAL, XY];

/** From values round an element to those in the order of the cell's nodes. */
export function inRows(round: readonly number[]): number[] {
  return [round[0], round[1], round[round.length - 1], round[2]];
}

/** One instance is moved from element to element, and from point to point in it. */
export class Ring {
  readonly freedoms = new Int32Array(SIZE);
  /** A row of strains for each freedom. */
  readonly B = new Float64Array(SIZE * STRAINS);
  /** The stresses that a unit rise of temperature would relieve. */
  readonly beta = new Float64Array(STRAINS);
  r = 0;
  /** What a unit weight of the rule stands for. */
  volume = 0;
  centre = CENTRES[4];
  private corners: number[] = [];
  private readonly C = new Float64Array(STRAINS * STRAINS);
  private readonly turned = new Float64Array(16);
  private readonly scratch = new Float64Array(MEASURES);

  constructor(
    private readonly mesh: RingMesh,
    private readonly n: number,
  ) {}

  moveTo({ nodes, moduli, angle }: RingElement): void {
    const { C, turned, scratch } = this;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    this.corners = inRows(nodes);
    this.centre = CENTRES[nodes.length];
    for (let i = 0; i < SIZE; i++) this.freedoms[i] = 3 * this.corners[Math.floor(i / 3)] + (i % 3);
    turnModuli(moduli, 2, cos, sin, turned, scratch);
    for (let i = 0; i < 4; i++) {
      this.beta[i] = scratch[TURNED[i]];
      for (let j = 0; j < 4; j++) C[STRAINS * i + j] = turned[4 * TURNED[i] + TURNED[j]];
    }
    turnTensor(moduli.g12, moduli.g23, cos, sin, scratch);
    C.set([scratch[X], scratch[XY]], 4 * STRAINS + 4);
    C.set([scratch[XY], scratch[Y]], 5 * STRAINS + 4);
  }

  place({ N, dXi, dEta }: ShapeValues): void {
    const { scratch: measures } = this;
    let [r, rXi, rEta, zXi, zEta] = [0, 0, 0, 0, 0];
    for (let a = 0; a < 4; a++) {
      const node = this.mesh.nodes[this.corners[a]];
      r += N[a] * node.r;
      rXi += dXi[a] * node.r;
      rEta += dEta[a] * node.r;
      zXi += dXi[a] * node.z;
      zEta += dEta[a] * node.z;
    }
    const jacobian = rXi * zEta - rEta * zXi;
    this.r = r;
    this.volume = ringShare(this.n) * r * Math.abs(jacobian);
    for (let i = 0; i < SIZE; i++) {
      const a = Math.floor(i / 3);
      const first = 3 * (i % 3);
      measures.fill(0);
      measures[first + BY_R] = (dXi[a] * zEta - dEta[a] * zXi) / jacobian;
      measures[first + BY_Z] = (dEta[a] * rXi - dXi[a] * rEta) / jacobian;
      measures[first + OVER_R] = N[a] / r;
      ringStrain(this.n, measures, this.B.subarray(STRAINS * i));
    }
  }

  /** The stress k that a unit of freedom i causes here. */
  stress(i: number, k: number): number {
    let sum = 0;
    for (let j = 0; j < STRAINS; j++) sum += this.C[STRAINS * k + j] * this.B[STRAINS * i + j];
    return sum;
  }

  stiffness(K: Float64Array): Float64Array {
    K.fill(0);
    for (const point of RULE) {
      this.place(point);
      for (let i = 0; i < SIZE; i++) {
        for (let k = 0; k < STRAINS; k++) {
          const force = point.weight * this.volume * this.stress(i, k);
          for (let j = 0; j < SIZE; j++) K[SIZE * i + j] += force * this.B[STRAINS * j + k];
        }
      }
    }
    return K;
  }

  mass(density: number, M: Float64Array): Float64Array {
    M.fill(0);
    for (const point of RULE) {
      this.place(point);
      const mass = density * point.weight * this.volume;
      for (let i = 0; i < SIZE; i++) {
        for (let j = i % 3; j < SIZE; j += 3)
          M[SIZE * i + j] += mass * point.N[Math.floor(i / 3)] * point.N[Math.floor(j / 3)];
      }
    }
    return M;
  }
}
