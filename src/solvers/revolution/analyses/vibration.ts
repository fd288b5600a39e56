import type { Family } from '../../../fem/fourier/family.js';
import { bendingStiffness } from '../../../materials/wall.js';
import { lowestModes } from '../../../numerics/eigen/index.js';
import { dot } from '../../../numerics/vectors.js';
import { twiceStrainEnergy } from '../assembly/forces.js';
import type { Grid } from '../assembly/grid.js';
import { freeMotions } from '../assembly/rigid-motions.js';
import { Space } from '../assembly/space.js';
import { massOf, steadyMatrixOf } from '../assembly/steady-matrix.js';
import { isColumnMode } from '../attachments/columns.js';
import { ROWS, UR } from '../element/rows.js';
import { loadVector } from '../loads/load-vector.js';
import { uniformAcceleration } from '../model/acceleration.js';
import { STEP } from '../model/history.js';
import { meridianLength, type Segment, type Shell, sizeOf } from '../model/structure.js';
import { type Eigenmode, explainingFailure, nextLowerOn, type Spectrum, searchHarmonics } from './eigenmodes.js';
import { isSumPositive } from './harmonic-sweep.js';
import { heldLoadsBuckle } from './held-state.js';
import { loadedStiffnessOf, type Preload, twiceEnergy } from './preload.js';
import { RefinementLevels, type Request } from './refinement.js';

/** The share of a ring's bending frequency, squared, that a bare wall with free edges reaches. */
const RING_BOUND = 0.3;
/** A rigid motion stays free unless the preload resists it by this share of what its forces could. */
const PENDULUM = 0.01;

/** The `count` lowest modes of each harmonic. Each vector has a mean mass of 1 around the ring, and so 2π in all. */
export function vibration(shell: Shell, request: Request, count: number, preload?: Preload): Spectrum {
  const longest = wavesOf(shell, meridianLength(shell) / Math.ceil(count / 2), request, preload);
  const demand = { harmonic: request.harmonics?.last ?? 2, longest };
  const levels = RefinementLevels.meshed(shell, demand, request, preload?.nonlinear);
  let ring = Number.POSITIVE_INFINITY;
  for (const { wall, r } of levels.at(0).elements.flatMap(({ ips }) => ips)) {
    if (wall && wall.mass[0] > 0) ring = Math.min(ring, bendingStiffness(wall, 1) / (wall.mass[0] * r ** 4));
  }
  return searchHarmonics(levels, {
    name: 'frequencies',
    solve: (grid, n) => withColumnsApart(grid, n, count, preload),
    isNear: (n, lowest) => lowest !== undefined && RING_BOUND * ring * (n * n - 1) ** 2 < lowest ** 2,
    nextLower: (first, lowest) =>
      lowest === undefined ? undefined : nextLowerFrequency(levels, first, lowest, preload),
  });
}

/** For each segment, the wave that its mesh must show: this one, or a shorter one that compression makes soft. */
export function wavesOf(shell: Shell, wave: number, request: Request, preload?: Preload): Map<Segment, number> {
  const rough =
    preload && RefinementLevels.meshed(shell, { harmonic: 2 }, { ...request, order: undefined }, preload.nonlinear);
  const buckles = rough && preload.on(rough.at(0)).prestress.shortestWaves(1);
  return new Map(shell.segments.map((segment) => [segment, Math.min(wave, buckles?.get(segment) ?? wave)]));
}

function nextLowerFrequency(
  levels: RefinementLevels,
  first: number,
  lowest: number,
  preload?: Preload,
): number | undefined {
  const limit = lowest ** 2 * (1 - levels.request.tolerance / 10);
  const isClear = (grid: Grid, n: number, margin: number): boolean => {
    const space = new Space(grid, familiesFor(grid, n, preload));
    const K = loadedStiffnessOf(space, preload);
    if (preload && margin > 1) K.setSum(1, K, margin - 1, steadyMatrixOf(space, preload.on(grid).softening()));
    return isSumPositive(K, -margin * limit, massOf(space));
  };
  // Compression sharpens the valley of the frequencies, so none of the harmonics that can lie in it is stepped over.
  const dense = preload?.on(levels.at(1)).prestress.highestHarmonic(1);
  return nextLowerOn(withSoilOf(levels, first - 1), first, isClear, dense);
}

function familiesFor(grid: Grid, n: number, preload: Preload | undefined): Family[] {
  return preload?.on(grid).prestress.families(n) ?? [{ n, sine: false }];
}

/**
 * Soil is costly to solve, and stiffer under shorter waves, so that of harmonic n is safe for ruling out later ones.
 */
function withSoilOf(levels: RefinementLevels, n: number): RefinementLevels {
  const { shell, mesh, request } = levels;
  const { footing } = shell;
  if (!footing) return levels;
  const { point, width } = footing;
  return new RefinementLevels(
    { ...shell, footing: { point, width, soil: () => footing.soil(n) } },
    mesh,
    request,
    levels.nonlinear,
  );
}

/** As `modesOf`, without those of the columns alone. */
export function shellModesOf(grid: Grid, n: number, count: number, preload?: Preload): Eigenmode[] {
  return withColumnsApart(grid, n, count, preload).filter(({ number }) => number <= count);
}

/** @param families both of the harmonic's, if torsion is to wind the waves round the shell */
export function modesOf(
  grid: Grid,
  n: number,
  count: number,
  preload?: Preload,
  families: readonly Family[] = [{ n, sine: false }],
): Eigenmode[] {
  const space = new Space(grid, families);
  const K = loadedStiffnessOf(space, preload);
  const found = explainingFailure(space, () => lowestModes(K, massOf(space), families.length * count));
  const vectors = found.vectors.map((free) => space.vector(free));
  const rigid = freeMotions(grid, n).length;
  return (families.length > 1 ? withoutTwins(space, vectors) : vectors)
    .map((vector, index) => {
      if (preload) return { vector, value: loadedFrequency(space, vector, preload, index < rigid) };
      // Rayleigh's quotient through the strains has the digits that the assembled matrix lost.
      return { vector, value: index < rigid ? 0 : Math.sqrt(twiceStrainEnergy(space, vector)) };
    })
    .sort((a, b) => a.value - b.value)
    .map((mode, index) => ({ ...mode, harmonic: n, number: index + 1, space }));
}

/** A preload may resist a rigid motion, as a spin does the tilt of a free disc. */
function loadedFrequency(space: Space, vector: Float64Array, preload: Preload, isRigid: boolean): number {
  const { grid, families } = space;
  const { added, prestress } = preload.on(grid);
  const byPreload = twiceEnergy(space, added, vector);
  const square = twiceStrainEnergy(space, vector) + byPreload;
  if (!isRigid) {
    if (square > 0) return Math.sqrt(square);
    throw heldLoadsBuckle(families[0].n, undefined, 'preload');
  }
  const ips = grid.elements.flatMap((element) => element.ips);
  const forces = 2 * Math.PI * ips.reduce((sum, ip) => sum + ip.weight * Math.hypot(...prestress.forcesAt(ip, 1)), 0);
  const most = forces / (totalMass(grid) * sizeOf(grid.shell) ** 2);
  return Math.min(square, byPreload) > PENDULUM * most ? Math.sqrt(square) : 0;
}

/** A twin is the same mode, turned about the axis. Of each pair this keeps the mixture that moves most towards θ = 0. */
function withoutTwins(space: Space, vectors: readonly Float64Array[]): Float64Array[] {
  const push = loadVector(space, uniformAcceleration(0, 1, STEP), 'massPoints');
  return vectors.flatMap((vector, i) => {
    const twin = vectors.at(i + 1);
    if (i % 2 === 1) return [];
    if (!twin) return [vector];
    const angle = Math.atan2(dot(twin, push), dot(vector, push));
    return [vector.map((value, k) => Math.cos(angle) * value + Math.sin(angle) * twin[k])];
  });
}

/**
 * The multiple of the mode's vector in a unit translation: along the axis in harmonic 0, and towards θ = 0 in
 * harmonic 1. The effective mass is 2π times its square.
 */
export function participation(mode: Eigenmode): number {
  const { space, vector } = mode;
  const harmonic = movingHarmonic(mode);
  if (harmonic > 1) return 0;
  return dot(vector, loadVector(space, uniformAcceleration(1 - harmonic, harmonic, STEP), 'massPoints'));
}

/** The mode's harmonic, or the lowest of those that supports couple with it. */
export function movingHarmonic({ space }: Eigenmode): number {
  return space.families[0].n;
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
function withColumnsApart(grid: Grid, n: number, count: number, preload?: Preload): Eigenmode[] {
  const families = familiesFor(grid, n, preload);
  return columnsApart(grid, count, (more) => modesOf(grid, n, more, preload, families));
}

/** @param lowest gives so many of the lowest modes, of the shell or of the columns */
export function columnsApart(grid: Grid, count: number, lowest: (count: number) => Eigenmode[]): Eigenmode[] {
  const most = grid.attachments.filter(isColumnMode).length;
  if (most === 0) return lowest(count);
  for (let extra = 0; ; extra = Math.min(most, 3 * extra + 4)) {
    const modes = lowest(count + extra);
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
