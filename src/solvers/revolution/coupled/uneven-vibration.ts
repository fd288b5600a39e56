/**
 * Modes about a preload that varies around the ring: (K + G - ω² M) x = 0, with the harmonics coupled. The modes
 * about its mean give a first frequency. The series then takes every harmonic that the worst meridian would bring below
 * the frequencies found, and grows until its last harmonics hold no energy that matters.
 */

import { harmonicsOf } from '../../../fem/fourier/pattern.js';
import { scale } from '../../../numerics/vectors.js';
import { lowestOf, type Spectrum } from '../analyses/eigenmodes.js';
import { spreadLimit } from '../analyses/harmonics.js';
import type { Preload } from '../analyses/preload.js';
import { RefinementLevels, type Request } from '../analyses/refinement.js';
import { FEW_LEVELS } from '../analyses/statics.js';
import { wavesOf } from '../analyses/vibration.js';
import { addProduct } from '../assembly/forces.js';
import type { Grid } from '../assembly/grid.js';
import { freeMotions } from '../assembly/rigid-motions.js';
import { isDiscretelyHeld } from '../model/discrete-supports.js';
import { liquidsOf } from '../model/liquid.js';
import { meridianLength, type Shell } from '../model/structure.js';
import { Sampling } from '../stability/uneven-moduli.js';
import { sumOfModuli } from './block-stiffness.js';
import { deflectedStress, type UnevenState } from './deflected-stress.js';
import { LinearStress, linearParts, loadedFamilies } from './linear-stress.js';
import {
  type CoupledMode,
  type Inertia,
  longerSeries,
  longestSeries,
  lowestCoupledModes,
  SHARES,
  seriesBeyond,
  worstOf,
} from './lowest-modes.js';
import { WorstMeridian } from './risk.js';
import { type Aligned, alignedOn, isUneven, turnedBack } from './symmetry.js';
import { meshForWaves } from './wave-mesh.js';

/** Each mode costs an iteration of its own. */
const MOST_MODES = 50;
const ROUGH_HARMONICS = 16;
const ANGLES = { aWave: 8, most: 256 };
/** The stiffness that is factored is shifted by this share of the lowest ω² about the mean. */
const GUESS = 0.5;

/**
 * The `count` lowest modes of all. Undefined if the preload is even, if the shell is free to move, holds a liquid or
 * stands on columns or discrete supports, or if the request is for single harmonics or for too many modes.
 * @param mean the modes about the preload's mean
 */
export function unevenVibration(
  shell: Shell,
  request: Request,
  count: number,
  preload: Preload,
  mean: Spectrum,
): Spectrum | undefined {
  const lowest = lowestOf(mean.modes);
  const { harmonics, tolerance } = request;
  if (!lowest || !isUneven(preload.loadCase) || count > MOST_MODES) return undefined;
  if (liquidsOf(shell).length > 0 || isDiscretelyHeld(shell)) return undefined;
  if (shell.columns.length > 0 || [0, 1].some((n) => freeMotions(lowest.space.grid, n).length > 0)) return undefined;
  const { deflectedOn } = preload;
  const loads = alignedOn(shell, preload.loadCase, SHARES.symmetry * tolerance);
  if (harmonics && (harmonics.first > 0 || harmonics.last < loads.reach)) return undefined;

  const longest = wavesOf(shell, meridianLength(shell) / Math.ceil(count / 2), request, preload);
  const demand = { harmonic: Math.max(2, loads.reach, lowest.harmonic), longest };
  const rough = RefinementLevels.meshed(shell, demand, { ...request, order: undefined }).at(0);
  const mesh = meshForWaves(rough, stressOn(rough, loads, ROUGH_HARMONICS).states);
  const levels = new RefinementLevels(shell, mesh, request, preload.nonlinear);
  const most = harmonics?.last ?? Math.min(longestSeries(levels.at(0)), spreadLimit(shell));
  let last = harmonics?.last ?? Math.min(most, seriesBeyond(lowest.harmonic, loads));
  let guess = GUESS * lowest.value ** 2;

  const solveOn = (grid: Grid): CoupledMode[] => {
    for (;;) {
      const stress = deflectedOn
        ? deflectedStress(deflectedOn(grid, loads.loadCase, last))
        : stressOn(grid, loads, last);
      const rising = inertiaOf(grid);
      const modes = lowestCoupledModes(
        { grid, symmetry: loads, held: stress.moduli(), rising },
        {
          range: { first: 0, last },
          count,
          tolerance: SHARES.iteration * Math.min(tolerance, 1e-3),
          // Lumped masses stand on other points than the stiffness does, so they cannot shift it.
          guess: shell.lumpedMass ? 0 : guess,
          most: Number.POSITIVE_INFINITY,
        },
      );
      guess = modes[0]?.value ?? guess;
      const isShort = worstOf(modes, 'tail') > SHARES.series * tolerance;
      const atRisk = grid === levels.at(0) ? vibratingMeridian(grid, stress, modes.at(-1)?.value ?? 0).lastAtRisk() : 0;
      const wanted = Math.max(isShort ? longerSeries(last, loads) : 0, atRisk > last ? seriesBeyond(atRisk, loads) : 0);
      if (Math.min(wanted, most) <= last) return modes;
      last = Math.min(wanted, most);
    }
  };
  const { result, errors } = levels.refine(
    solveOn,
    (before, after) => ({
      frequencies: Math.max(
        0,
        ...after.map(({ value }, i) => Math.abs(Math.sqrt((before[i]?.value ?? 0) / value) - 1)),
      ),
    }),
    FEW_LEVELS,
    SHARES.grid * tolerance,
  );
  const modes = result.map((mode) => {
    // A vector of unit stiffness has the mass 1 / ω².
    const value = Math.sqrt(mode.value);
    scale(mode.vector, value);
    return turnedBack({ ...mode, value }, loads.angle);
  });
  const frequencies = errors.frequencies + worstOf(result, 'residual') + worstOf(result, 'tail');
  return { modes, errors: { frequencies }, searched: mean.searched };
}

/** Harmonics of the stress beyond twice the modes' last do no work in them. */
function stressOn(grid: Grid, { loadCase, period }: Aligned, last: number): LinearStress {
  const loaded = Math.max(...loadCase.loads.map(({ pattern }) => harmonicsOf(pattern).at(-1) ?? 0));
  const families = loadedFamilies(grid.shell, loadCase, Math.min(loaded, 2 * last));
  const harmonic = families[families.length - 1].n;
  const sampling = new Sampling(period, harmonic, Math.min(ANGLES.most, (ANGLES.aWave * harmonic) / period));
  return new LinearStress(sampling, linearParts(grid, families, [loadCase])[0]);
}

function inertiaOf({ pieces }: Grid): Inertia {
  return {
    means: new Map(pieces.flatMap(({ ips }) => ips).map((ip) => [ip, ip.mass.map((mass) => -mass)])),
    productsOn: (space) => (x, _, ofMeans) => addProduct(space, (ip) => ip.mass, -1, x, ofMeans, 'massPoints'),
  };
}

/** A harmonic is at risk on it if the worst meridian's forces bring the square of its frequency below this one. */
export function vibratingMeridian(
  grid: Grid,
  { states, gradients }: Pick<UnevenState, 'states' | 'gradients'>,
  square: number,
): WorstMeridian {
  const softening = sumOfModuli(undefined, square, inertiaOf(grid).means);
  return new WorstMeridian(grid, states, sumOfModuli(gradients, 1, softening), false, softening);
}
