/**
 * Stress at the end of a side of the outline. The stretch of the side and the hoop strain come from the displacements,
 * which are better than any element's stress, and the traction from the loads. The material's law gives the rest.
 * Where a support or another material applies the traction, it is taken from the patch.
 */
import { solveInPlace } from '../../../numerics/dense/lu.js';
import { fromRows } from '../../../numerics/dense/matrix.js';
import { isLoaded } from '../assembly/loads.js';
import { type Tractions, tractionsOf } from '../assembly/tractions.js';
import { ElementLaw } from '../element/law.js';
import { R, RZ, T, Z } from '../model/material.js';
import { adjoining, type Outline, sideKey, turnBetween } from '../model/outline.js';
import { type SideRestraint, sideRestraints } from '../model/side-supports.js';
import type { SolidSolution } from './solution.js';

/** On a side's own axes: `R` is along it, and `Z` points into the solid. */
type Local = number[];

/** The cosine of an angle within which two faces are square enough for each one's pressure to fix the other's stress. */
const SQUARE = 0.5;
const ALONG_SIDE = 0.3;

export class SurfaceStresses {
  private readonly law: ElementLaw;
  private readonly restraints: SideRestraint[][];
  private readonly tractions: Tractions;
  private readonly edgeLoads = new Map<number, { pressure: number; shear: number }>();

  constructor(
    private readonly solution: SolidSolution,
    private readonly outline: Outline,
  ) {
    const { model } = solution;
    this.law = new ElementLaw(model);
    this.restraints = sideRestraints(model, outline);
    this.tractions = tractionsOf(model, outline);
    for (const { from, to, pressure, shear } of model.edgeLoads) {
      const before = this.edgeLoads.get(sideKey(model, from, to)) ?? { pressure: 0, shear: 0 };
      this.edgeLoads.set(sideKey(model, from, to), {
        pressure: before.pressure + pressure,
        shear: before.shear + shear,
      });
    }
  }

  /** Replaces the patch's stress at a node by the mean of what these sides, which meet there, make of it. */
  improve(node: number, sides: readonly number[], stress: Float64Array): void {
    const { model } = this.solution;
    if (isLoaded(model, this.outline, node) && !this.tractions.nodes.has(node)) return;
    const free = sides.filter((s) => this.isFree(s));
    const usable = free.length > 0 ? free : sides.filter((s) => this.outline.sides[s].kind !== 'axis');
    const found = usable.map((s) => this.atEnd(s, this.outline.sides[s].to === node ? 1 : 0, stress));
    if (found.length === 0) return;
    for (let k = 0; k < 4; k++) stress[k] = found.reduce((sum, each) => sum + each[k], 0) / found.length;
  }

  private isFree(s: number): boolean {
    return this.outline.sides[s].kind === 'surface' && this.restraints[s].length === 0;
  }

  private atEnd(s: number, end: number, patch: Float64Array): number[] {
    const { model, u } = this.solution;
    const side = this.outline.sides[s];
    const node = end ? side.to : side.from;
    const chord = Math.atan2(side.tangent[1], side.tangent[0]);
    const direction = chord + (end ? 1 : -1) * this.outline.angles[s];
    const known = this.isFree(s) ? this.applied(s, end) : turned(patch, direction);
    if (this.isRoller(s)) known[RZ] = this.applied(s, end)[RZ];
    const stretch = this.stretchAt(s, end);
    const radius = model.nodes.position[2 * node];
    const hoop = radius > 0 ? u[2 * node] / radius : stretch;

    this.law.select(side.element, model.nodeTemperature?.[node], chord);
    const { C, beta, rise } = this.law;
    const stressRow = (k: number): number[] => [...C.subarray(4 * k, 4 * k + 4), known[k] + beta[k] * rise];
    const strainRow = (k: number, value: number): number[] =>
      [R, Z, RZ, T, 4].map((j) => C[0] * (j === 4 ? value : Number(j === k)));
    const atCorner = this.cornerStress(s, end, known);
    known[R] = atCorner ?? 0;
    const rows = [
      atCorner === undefined ? strainRow(R, stretch) : stressRow(R),
      stressRow(Z),
      stressRow(RZ),
      strainRow(T, model.analysis === 'axisymmetric' ? hoop : 0),
    ];
    const strain = fromRows(rows.map((row) => row.slice(4)));
    solveInPlace(fromRows(rows.map((row) => row.slice(0, 4))), strain);
    const local = Array.from(beta, (b, k) =>
      strain.data.reduce((sum, value, j) => sum + C[4 * k + j] * value, -b * rise),
    );
    return turned(local, -direction);
  }

  private isRoller(s: number): boolean {
    const { kind, tangent } = this.outline.sides[s];
    if (kind !== 'surface' || this.restraints[s].length !== 1) return false;
    const [x, y] = this.restraints[s][0][0].direction;
    return Math.abs(x * tangent[0] + y * tangent[1]) < ALONG_SIDE;
  }

  /** A roller is a plane of symmetry, unless it is revolved into a cone or a cylinder. */
  private isLevel(s: number): boolean {
    return this.solution.model.analysis !== 'axisymmetric' || this.outline.sides[s].tangent[1] === 0;
  }

  /** The stresses that the loads on a side fix. */
  private applied(s: number, end: number): Local {
    const { from, to, tangent } = this.outline.sides[s];
    const { pressure = 0, shear = 0 } = this.edgeLoads.get(sideKey(this.solution.model, from, to)) ?? {};
    const [x, y] = this.tractions.bySide.get(s)?.[end] ?? [0, 0];
    const stress = [0, 0, 0, 0];
    stress[Z] = -pressure - (y * tangent[0] - x * tangent[1]);
    stress[RZ] = -shear - (x * tangent[0] + y * tangent[1]);
    return stress;
  }

  /** At an outer corner between two free faces, the stress along one follows from the pressure on the other. */
  private cornerStress(s: number, end: number, own: Local): number | undefined {
    const { sides } = this.outline;
    const other = adjoining(this.solution.model, this.outline, s, end);
    const turn = turnBetween(sides[s], sides[other]);
    const [c, sine] = [Math.cos(turn), Math.sin(turn)];
    if (!this.isFree(s) || !this.isFree(other) || Math.abs(c) > SQUARE || (end ? turn : -turn) < 0) return undefined;
    return (this.applied(other, 1 - end)[Z] - c * c * own[Z] + 2 * c * sine * own[RZ]) / sine ** 2;
  }

  /** A side's stretch belongs to its middle. It is carried to the end on the line through a neighbour's. */
  private stretchAt(s: number, end: number): number {
    const { sides, onward } = this.outline;
    const own = this.stretchOf(s);
    // About the axis or a plane of symmetry the stretch is even, and has no slope to follow.
    const across = adjoining(this.solution.model, this.outline, s, end);
    const isSquare = Math.abs(Math.cos(turnBetween(sides[s], sides[across]))) < ALONG_SIDE;
    if (
      isSquare &&
      (sides[across].kind === 'axis' || (this.isRoller(across) && this.isFree(s) && this.isLevel(across)))
    )
      return own;
    const towards = (from: number): number | undefined => {
      const next = onward[2 * s + from] && adjoining(this.solution.model, this.outline, s, from);
      if (next === undefined || this.isFree(next) !== this.isFree(s)) return undefined;
      if (Math.abs(turnBetween(sides[s], sides[next])) > Math.PI / 4) return undefined;
      return ((this.stretchOf(next) - own) * sides[s].length) / (sides[s].length + sides[next].length);
    };
    return own + (towards(end) ?? -(towards(1 - end) ?? 0));
  }

  private stretchOf(s: number): number {
    const { from, to, tangent, length } = this.outline.sides[s];
    const { u } = this.solution;
    return (tangent[0] * (u[2 * to] - u[2 * from]) + tangent[1] * (u[2 * to + 1] - u[2 * from + 1])) / length;
  }
}

/** The components on axes that are turned counter-clockwise by this angle, in radians. */
function turned(stress: ArrayLike<number>, angle: number): Local {
  const [c, s] = [Math.cos(2 * angle), Math.sin(2 * angle)];
  const mean = (stress[R] + stress[Z]) / 2;
  const half = (stress[R] - stress[Z]) / 2;
  const result = Array.from(stress);
  result[R] = mean + c * half + s * stress[RZ];
  result[Z] = mean - c * half - s * stress[RZ];
  result[RZ] = c * stress[RZ] - s * half;
  return result;
}
