/** The forces of supports, springs and rings, from a state of equilibrium. */

import { type Family, meanSquare, shapeAt } from '../../../fem/fourier/family.js';
import { rigidMotions } from '../assembly/rigid-motions.js';
import type { Space } from '../assembly/space.js';
import { LargeDeflection } from '../deflection/large-deflection.js';
import { LiftedBed } from '../deflection/lifted-bed.js';
import type { ForceVisitor } from '../deflection/moving-loads.js';
import type { IntegrationPoint } from '../element/integration-point.js';
import { BS, DRILL, ET, KS, KST, KT, ODD_ROWS, POINT_ROWS, UR, UT, UZ, WS, WT } from '../element/rows.js';
import type { Position } from '../geometry/curve.js';
import { meanForces, rigidForces } from '../loads/load-vector.js';
import type { Load } from '../model/load-case.js';
import type { Point, Ring } from '../model/structure.js';
import { BearingGauge } from './bearing.js';
import { type Equilibrium, type State, visited } from './recovery.js';

/** The amplitudes of some quantities in one family. */
export interface Term {
  readonly family: Family;
  readonly values: readonly number[];
}

const RING_ROWS = [ET, KS, KT, KST];

function sumAt(terms: readonly Term[], rows: readonly number[], theta: number): number[] {
  return rows.map((row, i) =>
    terms.reduce((sum, { family, values }) => sum + values[i] * shapeAt(family, ODD_ROWS[row], theta), 0),
  );
}

/** The stresses on some rows of the chosen integration points. */
function stressesAt(
  parts: readonly State[],
  rows: readonly number[],
  isChosen: (ip: IntegrationPoint) => boolean,
): (Term & { ip: IntegrationPoint })[] {
  return parts.flatMap((part) =>
    Array.from(visited(part, isChosen), ([ip, { stresses }]) =>
      part.space.families.map((family, f) => ({ ip, family, values: rows.map((row) => stresses[f][row]) })),
    ).flat(),
  );
}

/** What a point's supports and springs exert, per radian: fr, fz, ft and the moment. */
export function reactionAt(parts: readonly Equilibrium[], point: Point): Term[] {
  const supports = parts.flatMap(({ space, residual }) =>
    space.held.flatMap(({ point: own, along, family }, h) => {
      const force = -residual[space.size + h] / meanSquare(family);
      return own === point ? [{ family, values: along.map((share) => share * force) }] : [];
    }),
  );
  const stretched = stressesAt(parts, POINT_ROWS, (ip) => ip.point === point && ip.stiffness.some(Boolean));
  const springs = stretched.map(({ family, values }) => ({ family, values: values.map((value) => -value) }));
  const soil = parts.flatMap(({ space, u }) => {
    const { footing } = space.grid.shell;
    if (footing?.point !== point) return [];
    const gauge = new BearingGauge(space, footing);
    gauge.read(u, 'springs');
    return space.families.map((family, f) => ({
      family,
      values: Array.from(gauge.forces[f], (force) => point.r * force),
    }));
  });
  return [...supports, ...soil, ...springs];
}

/** Per unit length of circumference. At a pole it is the total force, in the directions of this angle. */
export function reactionAround(terms: readonly Term[], point: Point, theta: number): number[] {
  if (point.r > 0) return sumAt(terms, POINT_ROWS, theta).map((value) => value / point.r);
  const [fx, fy, fz, mx, my] = resultantOf(terms, { r: 0, z: 0 });
  const [c, s] = [Math.cos(theta), Math.sin(theta)];
  return [c * fx + s * fy, fz, c * fy - s * fx, s * mx - c * my];
}

/** A ring's hoop force, the moments of its stress weighted by Δr and by Δz, and its torque. */
export function ringForces(parts: readonly Equilibrium[], ring: Ring, angles: readonly number[]): number[][] {
  return ringAround(ringTerms(parts, ring), angles);
}

export function ringTerms(parts: readonly State[], ring: Ring): Term[] {
  return stressesAt(parts, RING_ROWS, (ip) => ip.ring === ring);
}

export function ringAround(terms: readonly Term[], angles: readonly number[]): number[][] {
  return angles.map((theta) => sumAt(terms, RING_ROWS, theta));
}

/** Fx, Fy, Fz and the moments about those axes through the origin, of forces per radian on a circle. */
export function resultantOf(terms: readonly Term[], position: Position): number[] {
  const total = [0, 0, 0, 0, 0, 0];
  for (const { family, values } of terms) {
    if (family.n > 1) continue;
    const [force, moment] = rigidMotions(family.n).map(
      (motion) => 2 * Math.PI * meanSquare(family) * motion(position).reduce((sum, u, i) => sum + u * values[i], 0),
    );
    const axis = family.n === 0 ? 2 : Number(family.sine);
    total[axis] += force;
    // The cosine family's tilt lifts the +x side, which is a turn about -y.
    total[[4, 3, 5][axis]] += axis === 0 ? -moment : moment;
  }
  return total;
}

export function added(totals: readonly number[][]): number[] {
  return totals.reduce((sum, total) => sum.map((value, i) => value + total[i]), [0, 0, 0, 0, 0, 0]);
}

export function bedResultant(parts: readonly Equilibrium[]): number[] {
  const lowest = parts.filter(({ space }) => space.families[0].n <= 1);
  const bedded = new Set(parts[0].space.grid.shell.beds.map(({ segment }) => segment));
  const terms = stressesAt(lowest, POINT_ROWS, ({ wall, segment }) => wall !== undefined && bedded.has(segment));
  const totals = terms.map((term) => resultantOf([term], term.ip).map((value) => -term.ip.weight * value));
  const released: ForceVisitor = (ip, family, on) => {
    const values = POINT_ROWS.map((row) => (ip.weight * on[row]) / meanSquare(family));
    totals.push(resultantOf([{ family, values }], ip));
  };
  for (const { space, u } of lowest) LiftedBed.of(space)?.addForces(u, space.vector(), released);
  return added(totals);
}

/** Of one load as it acts on the undeformed shell, with the moments about the axis at this level. */
export function resultantOfLoad({ grid, families }: Space, load: Load, level = 0): number[] {
  const lowest = families.filter(({ n }) => n <= 1);
  if (lowest.length === 0) return added([]);
  const totals = grid.pieces.flatMap(({ ips }) =>
    ips.flatMap((ip) => {
      const terms = lowest.flatMap((family) => {
        const forces = meanForces(load, ip, family);
        const share = ip.weight / meanSquare(family);
        return forces ? [{ family, values: rigidForces(forces, ip, family.n).map((force) => share * force) }] : [];
      });
      return terms.length > 0 ? [resultantOf(terms, { r: ip.r, z: ip.z - level })] : [];
    }),
  );
  return added(totals);
}

export function loadResultant(parts: readonly Equilibrium[]): number[] {
  const totals = parts.flatMap(({ space, loadCase, factors }) =>
    loadCase.loads.map((load, i) => resultantOfLoad(space, load).map((total) => factors[i] * total)),
  );
  return added(totals);
}

/**
 * What deflection adds to the total forces and moments of the undeformed shell: a following pressure turns and grows,
 * and every force gains a new arm. It is the work of the nonlinear forces in each rigid motion.
 */
export function deflectionResultant({ space, u, loadCase, factors, nonlinear }: State): number[] {
  const totals: number[][] = [];
  const visit: ForceVisitor = (ip, family, on) => {
    if (family.n > 1) return;
    const { ring, tr, tz, r, weight } = ip;
    const spin = ring ? -on[WT] : tr * on[DRILL] - tz * on[WT];
    const tilt = ring ? on[BS] - on[DRILL] : tr * on[WT] + tz * on[DRILL] - on[WS];
    const forces = [on[UR], on[UZ], on[UT] + (family.n === 0 ? spin / r : 0), tilt];
    const values = forces.map((force) => (weight * force) / meanSquare(family));
    totals.push(resultantOf([{ family, values }], ip));
  };
  if (nonlinear)
    new LargeDeflection(space, loadCase, nonlinear.history).addPseudoLoads(u, factors, space.vector(), visit);
  return added(totals);
}
