/**
 * One harmonic of a shell of revolution as Y′ = AY + F along the meridian, in Sanders' (1959) theory.
 *
 * Y holds the displacements d = (us, un, ut, βs, βθ), in the wall's own axes, and then the forces p per radian that do
 * work on them at a cut. Thin-shell theory ties βθ to the rest, and has eight equations. The strains e that hold a
 * derivative along the meridian are the unknowns a: with d′ = Hd + Ga and e = Sd + Ra, virtual work gives
 * r Rᵀσ = Gᵀp, which fixes a, and p′ = r Sᵀσ − Hᵀp less the loads. So neither the curvature nor the wall is ever
 * differentiated. ut and βθ go as sin nθ where the others go as cos nθ.
 */

import { AnalysisFailure } from '../../../diagnostics/failure.js';
import { type Wall, wallAt } from '../../../materials/wall.js';
import { type Matrix, solveInPlace, zeros } from '../../../numerics/bvp/index.js';
import { addProduct, at } from '../../../numerics/dense/matrix.js';
import type { CurvePoint } from '../geometry/curve.js';
import type { Segment, Shell } from '../model/structure.js';

/** The wall's six, and the two of transverse shear. */
const STRAINS = 8;

export function freedomCount({ shearFactor }: Shell): number {
  return shearFactor === undefined ? 4 : 5;
}

/** Writes the strains, and then d′, that follow from z = (d, a). */
function deform({ r, tr, tz, k }: CurvePoint, n: number, isThin: boolean, z: Float64Array, out: Float64Array): void {
  const [us, un, ut, bs] = [z[0], z[1], z[2], z[3]];
  const a = isThin ? 4 : 5;
  const [es, est, ks, gs] = [z[a], z[a + 1], z[a + 2], isThin ? 0 : z[a + 3]];
  const normalTilt = (n * un + tz * ut) / r;
  const bt = isThin ? normalTilt : z[4];
  const utSlope = est + (n * us + tr * ut) / r;
  const unSlope = gs - bs + k * us;
  const twistLessSlope = (tz / r - k) * (utSlope - est / 2) - (n * bs + tr * bt) / r;
  const btSlope = isThin ? (n * unSlope + tz * utSlope + k * tr * ut - tr * bt) / r : z[a + 4] - twistLessSlope;
  out[0] = es;
  out[1] = (tr * us + tz * un + n * ut) / r;
  out[2] = est;
  out[3] = ks;
  out[4] = (n * bt + tr * bs) / r;
  out[5] = isThin ? btSlope + twistLessSlope : z[a + 4];
  out[6] = gs;
  out[7] = bt - normalTilt;
  out[STRAINS] = es - k * un;
  out[STRAINS + 1] = unSlope;
  out[STRAINS + 2] = utSlope;
  out[STRAINS + 3] = ks;
  out[STRAINS + 4] = btSlope;
}

/** The matrices have a column for each component of Y, one for a unit rise of temperature, and one for a difference. */
export class WallEquations {
  /** True for a cylinder of one thickness. */
  readonly isConstant: boolean;
  /** These are for the place last moved to. */
  point: CurvePoint;
  wall: Wall;
  readonly slopes: Matrix;
  readonly strains: Matrix;
  readonly stresses: Matrix;
  private s = Number.NaN;
  private readonly m: number;
  private readonly isUniform: boolean;
  private readonly bed: number[];
  /** [S R] and [H G]; the wall's law; the stresses of z; and z in terms of Y. */
  private readonly work: Record<'strainOf' | 'slopeOf' | 'law' | 'stressOf' | 'z' | 'stiffness' | 'a', Matrix>;
  private readonly unit = new Float64Array(10);
  private readonly column = new Float64Array(STRAINS + 5);

  constructor(
    private readonly shell: Shell,
    private readonly segment: Segment,
    private readonly n: number,
  ) {
    const { curve, section, from, to } = segment;
    const m = freedomCount(shell);
    const [unknowns, width] = [m === 4 ? 3 : 5, 2 * m + 2];
    this.m = m;
    this.point = curve.at(curve.length / 2);
    this.wall = wallAt(section, 0.5, this.point.r);
    this.isUniform =
      section.layers.every(({ thickness }) => thickness[0] === thickness[1]) &&
      section.members.every(({ spacing }) => spacing > 0);
    this.isConstant = this.isUniform && from.r === to.r && this.point.k === 0 && curve.knots.length === 0;
    const beds = shell.beds.filter((bed) => bed.segment === segment);
    this.bed = [0, 1, 2].map((i) => beds.reduce((sum, bed) => sum + (i === 1 ? bed.normal : bed.tangential), 0));
    [this.slopes, this.strains, this.stresses] = [2 * m, STRAINS, STRAINS].map((rows) => zeros(rows, width));
    this.work = {
      strainOf: zeros(STRAINS, m + unknowns),
      slopeOf: zeros(m, m + unknowns),
      law: zeros(STRAINS, STRAINS),
      stressOf: zeros(STRAINS, m + unknowns),
      z: zeros(m + unknowns, width),
      stiffness: zeros(unknowns, unknowns),
      a: zeros(unknowns, width),
    };
    for (let i = 0; i < m; i++) this.work.z.data[i * width + i] = 1;
  }

  moveTo(s: number): this {
    if (s === this.s) return this;
    const { curve, section } = this.segment;
    const isKnown = this.isConstant && !Number.isNaN(this.s);
    this.s = s;
    this.point = curve.at(s);
    if (isKnown) return this;
    if (!this.isUniform) this.wall = wallAt(section, s / curve.length, this.point.r);
    this.formLaws();
    this.solveForStrains();
    this.formSlopes();
    return this;
  }

  private formLaws(): void {
    const { m, unit, column, wall } = this;
    const { strainOf, slopeOf, law, stressOf } = this.work;
    const { columns } = strainOf;
    for (let j = 0; j < columns; j++) {
      deform(this.point, this.n, m === 4, unit.fill(0).fill(1, j, j + 1), column);
      for (let i = 0; i < STRAINS; i++) strainOf.data[i * columns + j] = column[i];
      for (let i = 0; i < m; i++) slopeOf.data[i * columns + j] = column[STRAINS + i];
    }
    for (let i = 0; i < 6; i++) for (let j = 0; j < 6; j++) law.data[i * STRAINS + j] = wall.stiffness[6 * i + j];
    for (let i = 0; i < 2; i++) law.data[(6 + i) * (STRAINS + 1)] = (this.shell.shearFactor ?? 0) * wall.shear[i];
    setProduct(stressOf, law, strainOf);
  }

  private solveForStrains(): void {
    const { m, wall, strains, stresses } = this;
    const { strainOf, slopeOf, law, stressOf, z, stiffness, a } = this.work;
    const { rows, columns: width } = a;
    a.data.fill(0);
    stiffness.data.fill(0);
    for (let i = 0; i < rows; i++) {
      for (let j = 0; j < m; j++) a.data[i * width + m + j] = at(slopeOf, j, m + i) / this.point.r;
      for (let e = 0; e < STRAINS; e++) {
        const share = at(strainOf, e, m + i);
        if (share === 0) continue;
        for (let j = 0; j < rows; j++) stiffness.data[i * rows + j] += share * at(stressOf, e, m + j);
        for (let j = 0; j < m; j++) a.data[i * width + j] -= share * at(stressOf, e, j);
        if (e >= 6) continue;
        a.data[i * width + 2 * m] += share * wall.rise[e];
        a.data[i * width + 2 * m + 1] += share * wall.difference[e];
      }
    }
    if (solveInPlace(stiffness, a) === 0) throw new AnalysisFailure('ill-posed', 'a wall can deform without stress');
    z.data.set(a.data, m * width);
    setProduct(strains, strainOf, z);
    setProduct(stresses, law, strains);
    for (let e = 0; e < 6; e++) {
      stresses.data[e * width + 2 * m] -= wall.rise[e];
      stresses.data[e * width + 2 * m + 1] -= wall.difference[e];
    }
  }

  private formSlopes(): void {
    const { m, slopes, stresses, point } = this;
    const { strainOf, slopeOf, z } = this.work;
    const { columns: width, data } = slopes;
    setProduct(slopes, slopeOf, z);
    for (let i = 0; i < m; i++) {
      const row = (m + i) * width;
      for (let e = 0; e < STRAINS; e++) {
        const share = point.r * at(strainOf, e, i);
        for (let j = 0; share !== 0 && j < width; j++) data[row + j] += share * at(stresses, e, j);
      }
      for (let j = 0; j < m; j++) data[row + m + j] -= at(slopeOf, j, i);
      if (i < 3) data[row + i] += point.r * this.bed[i];
    }
  }
}

function setProduct(C: Matrix, A: Matrix, B: Matrix): void {
  C.data.fill(0);
  addProduct(C, A, B);
}
