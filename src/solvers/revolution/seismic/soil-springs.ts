/** A footing's impedance as springs and dashpots, which hold at one frequency for each harmonic. */

import { remembered } from '../../../collections/collections.js';
import { AnalysisFailure } from '../../../diagnostics/failure.js';
import { type Ground, type Impedance, impedance } from '../../soil/index.js';
import { modesOf, participation, shellModesOf, totalMass } from '../analyses/vibration.js';
import { Grid, meshOf } from '../assembly/grid.js';
import type { Footing, Point, Shell, Support } from '../model/structure.js';

export interface Foundation {
  readonly point: Point;
  readonly width: number;
  readonly ground: Ground;
}

export interface Tuned extends ReturnType<Footing['soil']> {
  readonly omega: number;
}

const MATCH = 1e-3;
const MOST_TRIALS = 16;

export function impedanceOf({ point, width, ground }: Foundation, n: number, omega: number, refinement = 0): Impedance {
  try {
    return impedance(ground, { radius: point.r, width }, n, omega, { refinement });
  } catch (fault) {
    if (fault instanceof RangeError) throw new AnalysisFailure('limit-exceeded', fault.message);
    throw fault;
  }
}

/** The largest change of a diagonal entry, as a share of its size, when the soil's elements are halved. */
export function impedanceError(foundation: Foundation, n: number, omega: number): number {
  const [rough, better] = [0, 1].map((refinement) => impedanceOf(foundation, n, omega, refinement));
  const change = (i: number): number =>
    Math.hypot(rough.real[i] - better.real[i], rough.imag[i] - better.imag[i]) /
      Math.hypot(better.real[i], better.imag[i]) || 0;
  return Math.max(...[0, 5, 10, 15].map(change));
}

function springsAt(foundation: Foundation, n: number, omega: number): Tuned {
  const { real, imag } = impedanceOf(foundation, n, omega);
  return { omega, springs: real, dashpots: imag.map((value) => omega && value / omega) };
}

/** A footing that finds each harmonic's springs when they are first needed. */
export class SoilFooting implements Footing {
  readonly point: Point;
  readonly width: number;
  readonly known = new Map<number, Tuned>();

  private constructor(
    readonly foundation: Foundation,
    private readonly find: (n: number) => Tuned,
  ) {
    this.point = foundation.point;
    this.width = foundation.width;
  }

  static at(foundation: Foundation, omega: number): SoilFooting {
    return new SoilFooting(foundation, (n) => springsAt(foundation, n, omega));
  }

  /** At the given frequency, or else at the shell's own in each harmonic. */
  static forVibration(shell: Shell, foundation: Foundation, omega: number | undefined): SoilFooting {
    if (omega !== undefined) return SoilFooting.at(foundation, omega);
    return new SoilFooting(foundation, (n) => tune(shell, foundation, n));
  }

  readonly soil = remembered((n: number) => this.find(n), this.known);
}

/** The springs at the frequency that the shell has on those same springs, by a secant that keeps within its bracket. */
function tune(shell: Shell, foundation: Foundation, n: number): Tuned {
  const mesh = meshOf(shell, { harmonic: n });
  const trial = (omega: number): Tuned & { readonly excess: number } => {
    const tuned = springsAt(foundation, n, omega);
    const grid = new Grid({ ...shell, footing: { ...foundation, soil: () => tuned } }, mesh, { degree: 6, split: 1 });
    const modes = shellModesOf(grid, n, n === 0 ? 4 : 1);
    // Ground motion does not excite torsion, which may be the lowest of harmonic 0.
    const fundamental =
      modes.find((mode) => participation(mode) ** 2 > 1e-6 * totalMass(grid)) ?? modes[0] ?? modesOf(grid, n, 1)[0];
    return { ...tuned, excess: fundamental.value - omega };
  };
  let previous = trial(0);
  let latest = trial(previous.excess);
  let [low, high] = [0, Number.POSITIVE_INFINITY];
  for (let count = 0; count < MOST_TRIALS && Math.abs(latest.excess) > MATCH * latest.omega; count++) {
    if (latest.excess > 0) low = latest.omega;
    else high = latest.omega;
    if (high - low < MATCH * low) break;
    const secant = latest.omega - (latest.excess * (latest.omega - previous.omega)) / (latest.excess - previous.excess);
    const fallback = Number.isFinite(high) ? (low + high) / 2 : latest.omega + latest.excess;
    [previous, latest] = [latest, trial(secant > low && secant < Math.min(high, 2 * latest.omega) ? secant : fallback)];
  }
  return latest;
}

/** The shell on its static soil. */
export function founded(bare: Shell, soil: Foundation | undefined): Shell {
  const shell = { ...bare, footing: soil && SoilFooting.at(soil, 0) };
  return { ...shell, supports: [...shell.supports, ...idleRotations(shell)] };
}

/** A point that only pins reach has a rotation that nothing feels. Holding it changes no result. */
function idleRotations(shell: Shell): Support[] {
  const { segments, columns, rings, springs, footing } = shell;
  const turned = new Set([
    ...segments.flatMap(({ from, to }) => [from, to]),
    ...columns.flatMap(({ segment, joints }) =>
      [segment.from, segment.to].filter((_, side) => joints[side] === 'fixed'),
    ),
    ...[...rings, ...springs.filter(({ stiffness }) => stiffness[3] > 0), ...(footing ? [footing] : [])].map(
      ({ point }) => point,
    ),
  ]);
  return shell.points.filter((point) => !turned.has(point)).map((point) => ({ point, direction: 'ROT' }));
}
