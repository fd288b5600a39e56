/**
 * Whether a deflected state on discrete supports is stable, in every class of harmonics. As for `StabilityJudge`, the
 * test has a grid of its own, and its series goes on until the worst meridian puts no harmonic beyond it at risk.
 */

import { HIGHEST_HARMONIC } from '../../../fem/fourier/pattern.js';
import { waveClasses } from '../../../fem/fourier/wave-classes.js';
import { harmonicRange } from '../analyses/harmonics.js';
import { Grid, meshOf } from '../assembly/grid.js';
import { pinnedStiffness } from '../assembly/rigid-motions.js';
import { Space } from '../assembly/space.js';
import { CoupledPencil } from '../coupled/coupled-pencil.js';
import { WorstMeridian } from '../coupled/risk.js';
import type { Symmetry } from '../coupled/symmetry.js';
import { meshForWaves } from '../coupled/wave-mesh.js';
import { addDeflectedStiffness } from '../element/tangent-moduli.js';
import { ConjugateGradients, type Judgement } from '../stability/conjugate-gradients.js';
import { CoupledStiffness } from '../stability/coupled-stiffness.js';
import { shortestWavesOf } from '../stability/envelope.js';
import type { SampledState } from '../stability/sampled-state.js';
import { Sampling, UnevenModuli } from '../stability/uneven-moduli.js';
import { bucklingStages, supportedDemand } from '../supports/buckling.js';
import { HeldBlocks } from '../supports/held-blocks.js';

const DEGREE = 4;
const MOST_ITERATIONS = 300;

export function judgeOnSupports(state: SampledState, symmetry: Symmetry): Judgement {
  const { shell } = state.grid;
  if (shortestWavesOf(state.on(state.grid)).crimps) return { verdict: 'unstable' };
  const [, ...stages] = bucklingStages(shell);
  const resolution = { degree: DEGREE, split: 1 };
  const plain = new Grid(shell, meshOf(shell, supportedDemand(shell)), resolution);
  const grid = new Grid(shell, meshForWaves(plain, state.on(plain)), resolution);
  const sampling = new Sampling(state.period, state.harmonic - state.period, state.angles.length);
  const states = state.on(grid, sampling.circle.angles);
  const gradients = state.moduliOn(grid);
  const worst = new WorstMeridian(grid, states, gradients);
  const enough = stages.find(
    ({ last }) => worst.firstAtRisk({ first: last + 1, last: HIGHEST_HARMONIC }) === undefined,
  );
  const stage = enough ?? stages[stages.length - 1];

  const moduli = new UnevenModuli(sampling, states, addDeflectedStiffness, gradients);
  const blocks = new HeldBlocks(grid, moduli.means, stage);
  const harmonics = harmonicRange({ first: 0, last: stage.last });
  const soft = harmonics.find((n) => !blocks.isPositive(n));
  if (soft !== undefined) return { verdict: 'unstable', harmonic: soft };
  let isProved = enough !== undefined;
  for (const { families, mirror } of waveClasses(harmonics, symmetry.period, symmetry.isMirrored)) {
    const space = new Space(grid, families);
    const pencil = new CoupledPencil({
      space,
      mirror,
      solve: blocks.solverOn(space),
      shift: 0,
      rising: () => undefined,
    });
    const solveHeld = (load: Float64Array): void => pencil.solve(load.slice(), load);
    const solver = new ConjugateGradients(space, pinnedStiffness(grid), { mostIterations: MOST_ITERATIONS, solveHeld });
    const coupled = new CoupledStiffness(space, moduli);
    const found = solver.solve(pencil.startingLoad(), (x, y) => coupled.addVariation(x, y), 1);
    if (found.verdict === 'unstable') return found;
    isProved &&= found.verdict === 'stable';
  }
  return { verdict: isProved ? 'stable' : 'unproved' };
}
