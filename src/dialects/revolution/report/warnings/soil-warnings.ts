import { type Diagnostic, warning } from '../../../../diagnostics/diagnostic.js';
import { percent, roughly } from '../../../../diagnostics/numbers.js';
import type { Eigenmode } from '../../../../solvers/revolution/analyses/eigenmodes.js';
import { participation, totalMass } from '../../../../solvers/revolution/analyses/vibration.js';
import type { Grid } from '../../../../solvers/revolution/assembly/grid.js';
import { Space } from '../../../../solvers/revolution/assembly/space.js';
import { baseLevel, baseResultant } from '../../../../solvers/revolution/seismic/ground.js';
import { SoilFooting } from '../../../../solvers/revolution/seismic/soil-springs.js';
import { springMisfit } from '../../../../solvers/revolution/seismic/spring-misfit.js';
import { likelyGravity } from '../../../../solvers/revolution/seismic/weights.js';
import type { Problem } from '../../read/problem.js';

/** Few soils have a higher coefficient of friction on concrete. */
const FRICTION = 0.7;
const MISFIT = 0.1;
/** Modes with less of the mass hardly matter in an earthquake. Each one that is judged costs a solution of the soil. */
const LEAST_MASS = 0.1;
const MOST_JUDGED = 6;

/** Fx, Fy, Fz and the moments of the shell's own loads. */
export function loadsOnSoil({ loadCase }: Problem, grid: Grid): number[] {
  const families = [
    { n: 0, sine: false },
    { n: 1, sine: false },
    { n: 1, sine: true },
  ];
  return baseResultant(new Space(grid, families), loadCase.loads);
}

/** @param base the peak forces and moments on the ground */
export function contactWarnings(problem: Problem, analysis: string, grid: Grid, base: ArrayLike<number>): Diagnostic[] {
  const { shell, loadCase, seismic } = problem;
  const { soil } = seismic;
  const isAlone =
    shell.springs.length + shell.beds.length === 0 && shell.supports.every(({ direction }) => direction === 'ROT');
  if (!soil || !isAlone) return [];
  const pressing = -loadsOnSoil(problem, grid)[2];
  const g = likelyGravity(shell, loadCase);
  const weight = pressing > 0 ? pressing : g * totalMass(grid);
  const ofWeight = pressing > 0 ? 'the weight' : `the weight, if g is ${g}`;
  const warnings: Diagnostic[] = [];
  const shear = Math.max(Math.abs(base[0]), Math.abs(base[1]));
  if (weight > 0 && shear > FRICTION * weight) {
    const message = `in ${analysis} the base shear is ${roughly(shear / weight)} times ${ofWeight}, but the footing cannot slip`;
    warnings.push(warning('simplification', message, soil.at, 'check the footing against sliding'));
  }
  // With loads, the bearing itself is judged.
  const moment = Math.max(Math.abs(base[3]), Math.abs(base[4])) + shear * (baseLevel(shell) - soil.point.z);
  const pull = Math.abs(base[2]) + (2 * moment) / soil.point.r;
  if (loadCase.loads.length === 0 && seismic.motions.length + Number(analysis === 'SPECTRUM') > 0 && pull > weight) {
    const message = `in ${analysis} the pull on one side of the footing is ${roughly(pull / weight)} times its share of ${ofWeight}, but it cannot lift`;
    warnings.push(
      warning('simplification', message, soil.at, 'add GRAVITY, and the tables of uplift show how much of it would'),
    );
  }
  return warnings;
}

/** The modes that hold enough of the mass to matter in an earthquake. */
export function heavyModes(modes: readonly Eigenmode[]): Eigenmode[] {
  return modes.filter((mode) => 2 * Math.PI * participation(mode) ** 2 > LEAST_MASS * totalMass(mode.space.grid));
}

export function springWarnings(
  { seismic: { soil } }: Problem,
  analysis: string,
  modes: readonly Eigenmode[],
): Diagnostic[] {
  if (!soil) return [];
  const isTuned = ({ space, harmonic, value }: Eigenmode): boolean => {
    const { footing } = space.grid.shell;
    return footing instanceof SoilFooting && Math.abs(footing.soil(harmonic).omega / value - 1) < 0.01;
  };
  const judged = modes
    .filter((mode) => !isTuned(mode))
    .sort((a, b) => a.value - b.value)
    .slice(0, MOST_JUDGED);
  const [worst] = judged
    .map((mode) => ({ mode, misfit: springMisfit(soil, mode) }))
    .sort((a, b) => b.misfit - a.misfit);
  if (!worst || worst.misfit <= MISFIT) return [];
  const frequency = roughly(worst.mode.value / (2 * Math.PI));
  const mode = `the mode of harmonic ${worst.mode.harmonic} near ${frequency}`;
  const message = `in ${analysis} the soil's springs are those of another frequency, which puts ${mode} out by roughly ${percent(worst.misfit)}`;
  return [
    warning(
      'simplification',
      message,
      soil.at,
      `run again with ${frequency} as the FOOTING's frequency, and take the worse results`,
    ),
  ];
}
