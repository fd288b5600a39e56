import { memoised } from '../../../collections/collections.js';
import type { Family } from '../../../fem/fourier/family.js';
import { bendingStiffness } from '../../../materials/wall.js';
import { lowestModes } from '../../../numerics/eigen/index.js';
import { dot } from '../../../numerics/vectors.js';
import { LIQUID_MASS, LIQUID_STIFFNESS } from '../assembly/coupled-liquid.js';
import { twiceStrainEnergy } from '../assembly/forces.js';
import type { Grid } from '../assembly/grid.js';
import { freeMotions } from '../assembly/rigid-motions.js';
import type { Space } from '../assembly/space.js';
import { massOf, steadyMatrixOf } from '../assembly/steady-matrix.js';
import { liquidsIn, movingSpace, sloshingModeCount, twiceLiquidEnergy, withLiquids } from '../assembly/wet-space.js';
import { isColumnMode } from '../attachments/columns.js';
import { ROWS, UR } from '../element/rows.js';
import { massOfLiquid } from '../liquid/measures.js';
import { loadVector } from '../loads/load-vector.js';
import { uniformAcceleration } from '../model/acceleration.js';
import { STEP } from '../model/history.js';
import { liquidsOf, wettedWalls } from '../model/liquid.js';
import { meridianLength, type Segment, type Shell, sizeOf } from '../model/structure.js';
import { type Eigenmode, explainingFailure, type Spectrum } from './eigenmodes.js';
import { nextLowerOn, searchHarmonics } from './harmonic-search.js';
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
  const ringOf = softestRing(levels.at(0));
  return searchHarmonics(levels, {
    name: 'frequencies',
    solve: (grid, n) => withColumnsApart(grid, n, count, preload),
    isNear: (n, lowest) => lowest !== undefined && RING_BOUND * ringOf(n) * (n * n - 1) ** 2 < lowest ** 2,
    isClear: (grid, n, size, margin) => !Number.isFinite(size) || hasNoneBelow(grid, n, size ** 2, margin, preload),
    nextLower: (first, lowest) =>
      lowest === undefined ? undefined : nextLowerFrequency(levels, first, lowest, preload),
  });
}

/** The least ω² / (n² - 1)² of the wall's rings. A liquid adds about ρ r / n to the mass of a unit area. */
function softestRing({ elements, shell }: Grid): (n: number) => number {
  const wetted = liquidsOf(shell).flatMap((liquid) => wettedWalls(liquid).map((wall) => ({ ...wall, liquid })));
  const rings = elements
    .flatMap(({ ips }) => ips)
    .flatMap(({ wall, r, segment, s }) => {
      const own = wetted.filter((wet) => wet.segment === segment && wet.from < s && s < wet.to);
      const added = own.reduce((sum, { liquid }) => sum + liquid.density * r, 0);
      return wall && wall.mass[0] + added > 0
        ? [{ bending: bendingStiffness(wall, 1), mass: wall.mass[0], added, r }]
        : [];
    });
  return (n) =>
    rings.reduce(
      (least, { bending, mass, added, r }) => Math.min(least, bending / ((mass + added / n) * r ** 4)),
      Infinity,
    );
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
  return nextLowerOn(withSoilOf(levels, first - 1), first, (grid, n, margin) =>
    hasNoneBelow(grid, n, limit, margin, preload),
  );
}

/** Whether the wall has no squared frequency below the limit, with the margin that a sweep asks for. */
function hasNoneBelow(grid: Grid, n: number, limit: number, asked: number, preload?: Preload): boolean {
  const space = movingSpace(grid, familiesFor(grid, n, preload), preload?.loadCase);
  const liquids = liquidsIn(space);
  // The added mass falls as 1 / n, so ω² may rise as n⁵.
  const margin = liquids.length > 0 ? asked ** (5 / 4) : asked;
  const K = withLiquids(space, LIQUID_STIFFNESS, loadedStiffnessOf(space, preload));
  if (preload && margin > 1) K.setSum(1, K, margin - 1, steadyMatrixOf(space, preload.on(grid).softening()));
  const sloshing = liquids.flatMap(({ flow }) => flow.modes).filter(({ omega }) => omega ** 2 < margin * limit);
  return isSumPositive(K, -margin * limit, withLiquids(space, LIQUID_MASS, massOf(space)), sloshing.length);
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
  families?: readonly Family[],
): Eigenmode[] {
  return wallAndSloshingModes(grid, n, count, preload, families).wall;
}

/** The `count` lowest modes of the wall, and the sloshing modes: all of them, unless further modes of the wall lie lower. */
export function wallAndSloshingModes(
  grid: Grid,
  n: number,
  count: number,
  preload?: Preload,
  families: readonly Family[] = [{ n, sine: false }],
): Record<'wall' | 'sloshing', Eigenmode[]> {
  const space = movingSpace(grid, families, preload?.loadCase);
  const K = withLiquids(space, LIQUID_STIFFNESS, loadedStiffnessOf(space, preload));
  const M = withLiquids(space, LIQUID_MASS, massOf(space));
  const waves = sloshingModeCount(space);
  const found = explainingFailure(space, () => lowestModes(K, M, families.length * count + waves));
  const vectors = found.vectors.map((free) => space.vector(free));
  const rigid = freeMotions(grid, n).length;
  const modes = (families.length > 1 ? withoutTwins(space, vectors) : vectors)
    .map((vector, index) => {
      if (preload) return { vector, value: loadedFrequency(space, vector, preload, index < rigid) };
      // Rayleigh's quotient through the strains has the digits that the assembled matrix lost.
      return {
        vector,
        value: index < rigid ? 0 : Math.sqrt(twiceStrainEnergy(space, vector) + twiceLiquidEnergy(space, vector)),
      };
    })
    .sort((a, b) => a.value - b.value)
    .map((mode) => ({ ...mode, harmonic: n, space }));
  return sloshingApart(modes, count);
}

/** Numbers the sloshing modes, and the `count` lowest of the others. */
export function sloshingApart<Mode extends Omit<Eigenmode, 'number'>>(
  modes: readonly Mode[],
  count: number,
): Record<'wall' | 'sloshing', (Mode & Eigenmode)[]> {
  const sloshing = sloshingAmong(modes);
  const wall = modes.filter((mode) => !sloshing.includes(mode)).slice(0, count);
  return {
    wall: wall.map((mode, index) => ({ ...mode, number: index + 1 })),
    sloshing: sloshing.map((mode, index) => ({ ...mode, number: index + 1, isSloshing: true })),
  };
}

/**
 * The shares of the modes' energy that lie in the waves add up to the number of sloshing modes. Rounding their running
 * sum keeps that number where a tower sways at about the frequency of its liquid, and the two kinds mix.
 */
function sloshingAmong<Mode extends Omit<Eigenmode, 'number'>>(ascending: readonly Mode[]): Mode[] {
  const sloshing: Mode[] = [];
  let sum = 0;
  for (const mode of ascending.filter(({ value }) => value > 0)) {
    for (const liquid of liquidsIn(mode.space)) sum += liquid.twiceWaveEnergy(mode.vector) / mode.value ** 2;
    if (sum > sloshing.length + 0.5) sloshing.push(mode);
  }
  return sloshing;
}

/** A preload may resist a rigid motion, as a spin does the tilt of a free disc. */
function loadedFrequency(space: Space, vector: Float64Array, preload: Preload, isRigid: boolean): number {
  const { grid, families } = space;
  const { added, prestress } = preload.on(grid);
  const byPreload = twiceEnergy(space, added, vector) + twiceLiquidEnergy(space, vector);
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
  return movingHarmonic(mode) > 1 ? 0 : dot(mode.vector, inertiaInTranslation(mode.space));
}

const inertiaInTranslation = memoised((space: Space) => {
  const [{ n }] = space.families;
  return loadVector(space, uniformAcceleration(1 - n, n, STEP), 'massPoints');
});

/** The mode's harmonic, or the lowest of those that supports couple with it. */
export function movingHarmonic({ space }: Eigenmode): number {
  return space.families[0].n;
}

export function totalMass({ pieces, shell }: Grid): number {
  const ips = pieces.flatMap(({ massPoints }) => massPoints);
  const liquid = liquidsOf(shell).reduce((sum, own) => sum + massOfLiquid(own), 0);
  return liquid + 2 * Math.PI * ips.reduce((sum, { weight, mass }) => sum + weight * mass[ROWS * UR + UR], 0);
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
