/**
 * The stiffness of the axial forces in columns: each member's own force times the square of its slope, as the rings move
 * it and as it bends between them. The members can tell apart only the harmonics up to half the number of their heads.
 */

import { remembered } from '../../../collections/collections.js';
import { greatestCommonDivisor, shapeTables } from '../../../fem/fourier/circle.js';
import { harmonicsOf } from '../../../fem/fourier/pattern.js';
import { lagrange } from '../../../numerics/lagrange.js';
import { addMultiple, dot } from '../../../numerics/vectors.js';
import { MemberFreedoms } from '../assembly/member-freedoms.js';
import type { Space } from '../assembly/space.js';
import { isFelt } from '../attachments/heads.js';
import { F, SECTION_FORCES } from '../attachments/section-forces.js';
import { headCount } from '../model/discrete-supports.js';
import type { LoadCase } from '../model/load-case.js';
import type { Columns, Shell } from '../model/structure.js';
import { memberAngles, memberForcesOf } from '../results/member-forces.js';
import type { State } from '../results/recovery.js';
import type { Coupling } from '../stability/conjugate-gradients.js';
import { type Aligned, aligned } from './symmetry.js';

/** Members have unknowns of their own only if they have mass. This much weighs nothing. */
const TRACE_OF_MASS = 1e-100;

/** The last harmonic that any ring of columns can feel. */
export function lastColumnHarmonic({ columns }: Shell): number {
  return Math.floor(Math.max(0, ...columns.map(headCount)) / 2);
}

export function withBendingMembers(shell: Shell): Shell {
  if (shell.columns.every(({ material }) => material.density > 0)) return shell;
  const heavy = ({ material, ...rest }: Columns): Columns => ({
    ...rest,
    material: { ...material, density: material.density || TRACE_OF_MASS },
  });
  return { ...shell, columns: shell.columns.map(heavy) };
}

/** As `aligned`, but columns stand at their own angles, so over them the loads are not turned. */
export function alignedOver({ columns }: Shell, loadCase: LoadCase, slack: number): Aligned {
  const loads = aligned(loadCase, slack);
  if (columns.length === 0) return loads;
  const period = greatestCommonDivisor([
    ...loadCase.loads.flatMap(({ pattern }) => harmonicsOf(pattern)),
    ...columns.map(headCount),
  ]);
  return { loadCase, angle: 0, period, reach: loads.reach, isMirrored: false };
}

/** One ring of columns on a grid. */
class Struts extends MemberFreedoms {
  /** By freedom: the slopes that go as the even shape, and as the odd one, at each point in two planes. */
  readonly slopesOf = remembered((n: number): Float64Array[][] => {
    const { member, points } = this;
    const rates = points.map((x) => points.map((_, i) => lagrange(points, i, x).slope / member.length));
    return this.freedoms.map(({ along, share }) => {
      const size = share(n);
      const sideways = along(n).map((parts, i) => member.sideways(parts, points[i], n));
      const slopeAt = (rate: readonly number[], part: number, plane: number): number =>
        rate.reduce((sum, share, i) => sum + share * sideways[i][part][plane], 0);
      return [size, -size].map((sign, part) =>
        Float64Array.from(rates.flatMap((rate) => [0, 1].map((plane) => sign * slopeAt(rate, part, plane)))),
      );
    });
  });
}

export class ColumnStress {
  /** The least factor at which a member would buckle between pins. */
  readonly eulerFactor: number;
  /** The largest axial strain. */
  readonly strain: number;
  /** By member: what multiplies the square of each slope. */
  private readonly rings: readonly { struts: Struts; moduli: Float64Array[] }[];

  /** @param parts of one linear solution */
  constructor(parts: readonly State[], sense: 1 | -1) {
    const { grid } = parts[0].space;
    const forces = memberForcesOf(parts);
    let first = 0;
    let usage = 0;
    let strain = 0;
    this.rings = grid.shell.columns.map((columns) => {
      const struts = new Struts(grid, columns);
      const { member, points, weights } = struts;
      const euler = (Math.PI / member.length) ** 2 * Math.min(...member.bendingRigidities);
      const moduli = Array.from({ length: columns.count }, (_, j) => {
        const at = (first + j) * SECTION_FORCES.length;
        const [start, end] = [F.axial_start, F.axial_end].map((force) => sense * forces[at + force]);
        usage = Math.max(usage, -Math.min(start, end) / euler);
        strain = Math.max(strain, Math.abs(start + end) / (2 * columns.material.E1 * columns.area));
        const along = points.map((x, i) => (weights[i] * member.length * (start + x * (end - start))) / (2 * Math.PI));
        return Float64Array.from(along.flatMap((value) => [value, value]));
      });
      first += columns.count;
      return { struts, moduli };
    });
    this.strain = strain;
    this.eulerFactor = 1 / usage;
  }

  /** Adds the product with the stiffness. */
  productOn(space: Space): Coupling {
    const products = this.rings.map(({ struts, moduli }) => ringProduct(space, struts, moduli));
    return (x, y) => {
      for (const add of products) add(x, y);
    };
  }
}

function ringProduct(space: Space, struts: Struts, moduli: readonly Float64Array[]): Coupling {
  const { columns, freedoms, points } = struts;
  const felt = space.families.filter(({ n }) => isFelt(columns, n));
  const slopes = felt.map(({ n }) => struts.slopesOf(n));
  const shapes = shapeTables(felt, memberAngles(columns));
  if (columns.skew !== 0) for (let at = 1; at < shapes[1].length; at += 2) shapes[1][at] *= -1;
  const zeros = (): Float64Array => new Float64Array(2 * points.length);
  /** By family, the even part and the odd one. */
  const [amplitudes, moments] = [0, 1].map(() => felt.map(() => [zeros(), zeros()]));
  const inMember = zeros();
  const forEachPart = (visit: (f: number, part: number) => void): void => {
    for (let f = 0; f < felt.length; f++) for (let part = 0; part < 2; part++) visit(f, part);
  };
  return (x, y) => {
    forEachPart((f, part) => {
      amplitudes[f][part].fill(0);
      moments[f][part].fill(0);
    });
    for (const [i, { piece, coefficient }] of freedoms.entries()) {
      space.gather(piece, x);
      forEachPart((f, part) => addMultiple(amplitudes[f][part], space.fields[f][coefficient], slopes[f][i][part]));
    }
    for (let j = 0; j < columns.count; j++) {
      inMember.fill(0);
      forEachPart((f, part) => addMultiple(inMember, shapes[part][f * columns.count + j], amplitudes[f][part]));
      for (let at = 0; at < inMember.length; at++) inMember[at] *= moduli[j][at];
      forEachPart((f, part) => addMultiple(moments[f][part], shapes[part][f * columns.count + j], inMember));
    }
    for (const [i, { piece, coefficient }] of freedoms.entries()) {
      forEachPart((f, part) => {
        space.forces[f][coefficient] += dot(slopes[f][i][part], moments[f][part]);
      });
      space.scatter(piece, y);
    }
  };
}
