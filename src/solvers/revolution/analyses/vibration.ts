import { bendingStiffness } from '../../../materials/wall.js';
import { lowestModes } from '../../../numerics/eigen/index.js';
import { dot } from '../../../numerics/vectors.js';
import { twiceStrainEnergy } from '../assembly/forces.js';
import type { Grid } from '../assembly/grid.js';
import { freeMotions } from '../assembly/rigid-motions.js';
import { Space } from '../assembly/space.js';
import { massOf, stiffnessOf } from '../assembly/steady-matrix.js';
import { isColumnMode } from '../attachments/columns.js';
import { ROWS, UR } from '../element/rows.js';
import { loadVector } from '../loads/load-vector.js';
import { uniformAcceleration } from '../model/acceleration.js';
import { STEP } from '../model/history.js';
import { meridianLength, type Shell } from '../model/structure.js';
import { type Eigenmode, explainingFailure, nextLowerOn, type Spectrum, searchHarmonics } from './eigenmodes.js';
import { isSumPositive } from './harmonic-sweep.js';
import { RefinementLevels, type Request } from './refinement.js';

/** The share of a ring's bending frequency, squared, that a bare wall with free edges reaches. */
const RING_BOUND = 0.3;

/** The `count` lowest modes of each harmonic. Each vector has a mean mass of 1 around the ring, and so 2π in all. */
export function vibration(shell: Shell, request: Request, count: number): Spectrum {
  const wave = meridianLength(shell) / Math.ceil(count / 2);
  const longest = new Map(shell.segments.map((segment) => [segment, wave]));
  const levels = RefinementLevels.meshed(shell, { harmonic: request.harmonics?.last ?? 2, longest }, request);
  let ring = Number.POSITIVE_INFINITY;
  for (const { wall, r } of levels.at(0).elements.flatMap(({ ips }) => ips)) {
    if (wall && wall.mass[0] > 0) ring = Math.min(ring, bendingStiffness(wall, 1) / (wall.mass[0] * r ** 4));
  }
  return searchHarmonics(levels, {
    name: 'frequencies',
    solve: (grid, n) => withColumnsApart(grid, n, count),
    isNear: (n, lowest) => lowest !== undefined && RING_BOUND * ring * (n * n - 1) ** 2 < lowest ** 2,
    nextLower: (first, lowest) => (lowest === undefined ? undefined : nextLowerFrequency(levels, first, lowest)),
  });
}

function nextLowerFrequency(levels: RefinementLevels, first: number, lowest: number): number | undefined {
  const limit = lowest ** 2 * (1 - levels.request.tolerance / 10);
  return nextLowerOn(withSoilOf(levels, first - 1), first, (grid, n, margin) => {
    const space = new Space(grid, [{ n, sine: false }]);
    return isSumPositive(stiffnessOf(space), -margin * limit, massOf(space));
  });
}

/**
 * Soil is costly to solve, and stiffer under shorter waves, so that of harmonic n is safe for ruling out later ones.
 */
function withSoilOf(levels: RefinementLevels, n: number): RefinementLevels {
  const { shell, mesh, request } = levels;
  const { footing } = shell;
  if (!footing) return levels;
  const { point, width } = footing;
  return new RefinementLevels({ ...shell, footing: { point, width, soil: () => footing.soil(n) } }, mesh, request);
}

/** As `modesOf`, without those of the columns alone. */
export function shellModesOf(grid: Grid, n: number, count: number): Eigenmode[] {
  return withColumnsApart(grid, n, count).filter(({ number }) => number <= count);
}

export function modesOf(grid: Grid, n: number, count: number): Eigenmode[] {
  const space = new Space(grid, [{ n, sine: false }]);
  const { vectors } = explainingFailure(space, () => lowestModes(stiffnessOf(space), massOf(space), count));
  const rigid = freeMotions(grid, n).length;
  return vectors
    .map((free, index) => {
      const vector = space.vector(free);
      // Rayleigh's quotient through the strains has the digits that the assembled matrix lost.
      return { vector, value: index < rigid ? 0 : Math.sqrt(twiceStrainEnergy(space, vector)) };
    })
    .sort((a, b) => a.value - b.value)
    .map((mode, index) => ({ ...mode, harmonic: n, number: index + 1, space }));
}

/**
 * The multiple of the mode's vector in a unit translation: along the axis in harmonic 0, and towards θ = 0 in
 * harmonic 1. The effective mass is 2π times its square.
 */
export function participation({ harmonic, space, vector }: Eigenmode): number {
  if (harmonic > 1) return 0;
  return dot(vector, loadVector(space, uniformAcceleration(1 - harmonic, harmonic, STEP), 'massPoints'));
}

export function totalMass({ pieces }: Grid): number {
  const ips = pieces.flatMap(({ massPoints }) => massPoints);
  return 2 * Math.PI * ips.reduce((sum, { weight, mass }) => sum + weight * mass[ROWS * UR + UR], 0);
}

/** The mass that moves with a mode in a translation along z or x. */
export function effectiveMass(mode: Eigenmode): number {
  return 2 * Math.PI * participation(mode) ** 2;
}

/** Whether most of the strain energy is in the members' own modes. */
function isOfColumns({ space, vector, value }: Eigenmode): boolean {
  return value > 0 && twiceStrainEnergy(space, vector, space.grid.attachments.filter(isColumnMode)) > value ** 2 / 2;
}

/**
 * The modes in which columns vibrate between their rings come again in every harmonic, so they are counted apart.
 * The `count` lowest modes of the shell. Up to as many of the columns' that lie below them follow, numbered from
 * `count + 1` on.
 */
function withColumnsApart(grid: Grid, n: number, count: number): Eigenmode[] {
  const most = grid.attachments.filter(isColumnMode).length;
  if (most === 0) return modesOf(grid, n, count);
  for (let extra = 0; ; extra = Math.min(most, 3 * extra + 4)) {
    const modes = modesOf(grid, n, count + extra);
    const local = modes.filter(isOfColumns);
    const others = modes.filter((mode) => !local.includes(mode)).slice(0, count);
    if (others.length < count && modes.length === count + extra && extra < most) continue;
    const top = others[count - 1]?.value ?? Number.POSITIVE_INFINITY;
    const below = local.filter(({ value }) => value < top).slice(0, count);
    return [
      ...others.map((mode, i) => ({ ...mode, number: i + 1 })),
      ...below.map((mode, i) => ({ ...mode, number: count + i + 1 })),
    ];
  }
}
