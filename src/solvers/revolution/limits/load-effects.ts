/** First estimates of how far a result would move, were the loads taken in another way. */

import { remembered } from '../../../collections/collections.js';
import { UNIFORM } from '../../../fem/fourier/pattern.js';
import { Ldlt } from '../../../numerics/sparse/index.js';
import { dot } from '../../../numerics/vectors.js';
import { linearBuckling } from '../analyses/buckling.js';
import { type Eigenmode, isCoupled, lowestOf } from '../analyses/eigenmodes.js';
import { Prestress } from '../analyses/prestress.js';
import type { Request } from '../analyses/refinement.js';
import { addProduct, twiceStrainEnergy } from '../assembly/forces.js';
import type { Grid } from '../assembly/grid.js';
import { pinnedMatrixOf } from '../assembly/rigid-motions.js';
import { uniformSkewForces } from '../deflection/skew-pressure.js';
import type { ModuliOf } from '../element/integration-point.js';
import { zeroModuli } from '../element/rows.js';
import { addGradientStiffness, gradientAt } from '../loads/load-gradient.js';
import { factorsAt, type Load, type LoadCase } from '../model/load-case.js';
import { shellFor } from '../model/load-demand.js';
import type { Profile } from '../model/profile.js';
import type { Structure } from '../model/structure.js';
import { unevenSkewShare } from './uneven-skew.js';

const NONE = zeroModuli();
/** A profile may jump at the ends of a stretch, so it is read this share of the length within them. */
const CHORD_INSET = 1e-8;

/** The energy of some moduli in a mode, as a share of the strain energy. */
function energyShare({ space, vector }: Eigenmode, moduli: ModuliOf): number {
  const forces = space.vector();
  addProduct(space, moduli, 1, vector, forces);
  return dot(forces, vector) / twiceStrainEnergy(space, vector);
}

/** Rayleigh's estimate of the lowest of these frequencies under the uniform part of the loads; 0 if it would buckle. */
export function loadedFrequency(modes: readonly Eigenmode[], loadCase: LoadCase): number {
  const moduliOn = remembered((grid: Grid) => Prestress.linear(grid, loadCase).moduli(1));
  const firsts = modes.filter(
    ({ value }, i) => value > 0 && !(modes[i - 1]?.value > 0 && modes[i - 1].harmonic === modes[i].harmonic),
  );
  const loaded = firsts.map((mode) => {
    const pointModuli = moduliOn(mode.space.grid);
    return mode.value * Math.sqrt(Math.max(0, 1 + energyShare(mode, (ip) => pointModuli.get(ip) ?? NONE)));
  });
  return Math.min(...loaded);
}

/** The share of a buckle's energy that comes from the fluid that flows in or out as the wall moves. */
export function pondingShare(mode: Eigenmode, loadCase: LoadCase): number {
  const factors = factorsAt(loadCase, mode.value);
  return energyShare(mode, (ip) => {
    const moduli = zeroModuli();
    const { fluid } = gradientAt(loadCase, ip, factors);
    addGradientStiffness(moduli, { ...ip, tz: 0 }, { fluid, spin: 0 }, -1);
    return moduli;
  });
}

/**
 * The share by which the skew part S of a pressure's stiffness would change a buckling factor λ. It does no work in the
 * mode u itself, so the first term is of the second order: λ² (S u)ᵀ K⁻¹ (S u) / uᵀ K u.
 */
export function skewShare(mode: Eigenmode, loadCase: LoadCase): number {
  if (isCoupled(mode)) return unevenSkewShare(mode, loadCase);
  const { space, vector, value } = mode;
  const forces = uniformSkewForces(space, loadCase, factorsAt(loadCase, value), vector).subarray(0, space.size);
  const motion = forces.slice();
  const ldlt = new Ldlt(space.pattern);
  ldlt.factor(pinnedMatrixOf(space));
  ldlt.solve(motion);
  return dot(motion, forces) / twiceStrainEnergy(space, vector);
}

/** The fluid that would give this load, if it is a uniform pressure on a whole segment that grows with depth. */
export function fluidLike(load: Load): Load | undefined {
  if (load.kind !== 'pressure' || load.pattern.id !== UNIFORM.id) return undefined;
  const { segment, pattern, history, isHeld } = load;
  const { from, to, start, end } = load.profile ? chordOf(load.profile, load.start) : load;
  const fall = segment.from.z - segment.to.z;
  const [top, bottom] = fall > 0 ? [start, end] : [end, start];
  const reachesTop = (fall > 0 ? from : segment.curve.length - to) === 0;
  const reachesBottom = (fall > 0 ? segment.curve.length - to : from) === 0;
  const isSloping = fall !== 0 && top * bottom >= 0 && Math.abs(bottom) > Math.abs(top);
  if (!isSloping || !reachesBottom || !(reachesTop || top === 0)) return undefined;
  const [high, low] = (fall > 0 ? [from, to] : [to, from]).map((s) => segment.curve.at(s).z);
  const weight = (bottom - top) / (high - low);
  const level = high + top / weight;
  return { kind: 'fluid', segment, level, weight: pattern.cos[0] * weight, pattern: UNIFORM, history, isHeld };
}

/** The straight line between the ends of the stretch on which a profile does not vanish. */
function chordOf(profile: Profile, factor: number): Record<'from' | 'to' | 'start' | 'end', number> {
  const loaded = profile.pieces.filter(({ from, to }) => profile.at((from + to) / 2) !== 0);
  const from = loaded[0]?.from ?? 0;
  const to = loaded.at(-1)?.to ?? 0;
  const values = [from + CHORD_INSET * (to - from), to - CHORD_INSET * (to - from)].map(profile.at);
  const noise = Math.sqrt(CHORD_INSET) * Math.max(...values.map(Math.abs));
  const [start, end] = values.map((value) => (Math.abs(value) > noise ? factor * value : 0));
  return { from, to, start, end };
}

/** The factors at which the shell sways under the uniform loads: as they are, and with such pressures as fluids. */
export function swayFactors(structure: Structure, loadCase: LoadCase, request: Request): number[] {
  const uniform = loadCase.loads.filter(({ pattern }) => pattern.cos.length === 1);
  const rough = { ...request, order: 4, harmonics: { first: 1, last: 1 } };
  return [uniform, uniform.map((load) => fluidLike(load) ?? load)].map((loads) => {
    const swaying = { ...loadCase, loads };
    const value = lowestOf(linearBuckling(shellFor(structure, [swaying]), swaying, rough, 1).modes)?.value ?? 0;
    return value > 0 ? value : Number.POSITIVE_INFINITY;
  });
}
