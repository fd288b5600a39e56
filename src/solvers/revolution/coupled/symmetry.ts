/** What the loads' patterns say of the buckles: which harmonics and which of their families are coupled. */

import { greatestCommonDivisor } from '../../../fem/fourier/circle.js';
import { familiesOf } from '../../../fem/fourier/family.js';
import { type MirroredPattern, mirrorAngle, mirrored, strongestHarmonic, turned } from '../../../fem/fourier/mirror.js';
import { harmonicsOf, isEndless } from '../../../fem/fourier/pattern.js';
import type { Eigenmode } from '../analyses/eigenmodes.js';
import { Space } from '../assembly/space.js';
import { causeOf, nonlinearCauses } from '../loads/intensity.js';
import type { Load, LoadCase } from '../model/load-case.js';
import type { Structure } from '../model/structure.js';

export interface Symmetry {
  /** How often the loads repeat around the ring. */
  readonly period: number;
  /** Whether they are their own mirror image about θ = 0. */
  readonly isMirrored: boolean;
  /** The longest step from a harmonic to one with which the loads couple it strongly. */
  readonly reach: number;
}

export interface Aligned extends Symmetry {
  /** The loads, with θ counted from `angle`. */
  readonly loadCase: LoadCase;
  readonly angle: number;
}

export function isUneven({ loads }: LoadCase): boolean {
  return loads.some(({ pattern }) => harmonicsOf(pattern).some((n) => n > 0));
}

/**
 * Turns the loads so that their plane of symmetry, if they have one, lies at θ = 0.
 * @param slack the share by which rounded terms may miss that symmetry
 */
export function aligned(loadCase: LoadCase, slack: number): Aligned {
  const { loads } = loadCase;
  const period = greatestCommonDivisor(loads.flatMap(({ pattern }) => harmonicsOf(pattern))) || 1;
  const reaches = loads.map(({ pattern }) =>
    isEndless(pattern) ? strongestHarmonic(pattern) : Math.max(0, ...harmonicsOf(pattern)),
  );
  const reach = Math.max(period, ...reaches);
  const angle = mirrorAngle(loads.flatMap(patternsOf), slack);
  if (angle === undefined) return { loadCase, angle: 0, period, reach, isMirrored: false };
  const align = (load: Load): Load => {
    const [first] = patternsOf(load);
    if (!first || load.pattern.cos.length === 1) return load;
    return { ...load, pattern: mirrored({ ...first, pattern: turned(load.pattern, angle) }) };
  };
  return { loadCase: { ...loadCase, loads: loads.map(align) }, angle, period, reach, isMirrored: true };
}

/** Whether the shell's initial shapes vary around the ring. */
export function isWavy({ initialShapes = [] }: Structure): boolean {
  return initialShapes.some(({ patterns }) => patterns.some((pattern) => harmonicsOf(pattern).some((n) => n > 0)));
}

/** As `aligned`, for a nonlinear path. An initial shape stays where it is, so the loads are not turned beside one. */
export function alignedOn(shell: Structure, loadCase: LoadCase, slack: number): Aligned {
  if (!isWavy(shell)) return aligned(loadCase, slack);
  const causes = nonlinearCauses(shell, loadCase.loads);
  const period = greatestCommonDivisor(causes.flatMap(({ pattern }) => harmonicsOf(pattern)));
  const reach = Math.max(period, ...causes.map(({ pattern }) => strongestHarmonic(pattern)));
  const isMirrored = causes.every(
    ({ pattern, even, odd }) => !(even && pattern.sin.some(Boolean)) && !(odd && pattern.cos.some(Boolean)),
  );
  return { loadCase, angle: 0, period, reach, isMirrored };
}

function patternsOf(load: Load): MirroredPattern[] {
  const { pattern, even, odd } = causeOf(load);
  return [...(even ? [{ pattern, isOdd: false }] : []), ...(odd ? [{ pattern, isOdd: true }] : [])];
}

/** A mode of the aligned loads, as it stands under the deck's. */
export function turnedBack<Mode extends Eigenmode>(mode: Mode, angle: number): Mode {
  if (angle === 0) return mode;
  const { grid, families, starts } = mode.space;
  const space = new Space(grid, [...new Set(families.map(({ n }) => n))].flatMap(familiesOf));
  const vector = space.vector();
  for (const [f, { n, sine }] of families.entries()) {
    const [cos, sin] = [Math.cos(n * angle), Math.sin(n * angle)];
    const shares = n === 0 ? [1] : sine ? [-sin, cos] : [cos, sin];
    const first = space.families.findIndex((family) => family.n === n);
    for (const [side, share] of shares.entries()) {
      const offset = space.starts[first + side] - starts[f];
      for (let i = starts[f]; i < starts[f + 1]; i++) vector[offset + i] += share * mode.vector[i];
    }
  }
  return { ...mode, space, vector };
}
