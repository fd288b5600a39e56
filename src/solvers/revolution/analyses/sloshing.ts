/** The sloshing modes and the masses of a shell's liquids, refined on the shell's own grids. */

import { type Errors, mergeErrors } from '../../../fem/refinement/errors.js';
import type { Grid } from '../assembly/grid.js';
import { liquidsIn } from '../assembly/wet-space.js';
import { flowOn } from '../assembly/wetting.js';
import { type Flow, SLOSHING_MODES } from '../liquid/flow.js';
import { type MechanicalModel, mechanicalModel } from '../liquid/rigid-tank.js';
import { isDiscretelyHeld } from '../model/discrete-supports.js';
import { liquidsOf } from '../model/liquid.js';
import type { Liquid, Shell } from '../model/structure.js';
import type { Eigenmode } from './eigenmodes.js';
import type { Preload } from './preload.js';
import { RefinementLevels, type Request } from './refinement.js';
import { FEW_LEVELS } from './statics.js';
import { wallAndSloshingModes } from './vibration.js';

/** So many of the wall's modes may lie among the sloshing ones. Above them the coupled frequencies are not sought. */
const WALL_MODES = 3;

export interface SloshingHarmonic {
  /** Its modes are those of a rigid tank. */
  readonly flow: Flow;
  /** For each mode that is asked for, its circular frequency in the flexible tank, unless that stands on discrete supports. */
  readonly coupled: readonly (number | undefined)[];
}

export interface Sloshing {
  readonly liquid: Liquid;
  readonly model: MechanicalModel;
  readonly harmonics: readonly SloshingHarmonic[];
}

/** @param count the modes of each of these harmonics; with none, only the masses are found */
export function sloshingOf(
  shell: Shell,
  request: Request,
  harmonics: readonly number[],
  count: number,
  preload?: Preload,
): { liquids: Sloshing[]; errors: Errors } {
  const levels = RefinementLevels.meshed(shell, { harmonic: Math.max(1, ...harmonics) }, request, preload?.nonlinear);
  const solve = (grid: Grid): Sloshing[] => {
    const found = harmonics.map((n) =>
      isDiscretelyHeld(shell) ? [] : wallAndSloshingModes(grid, n, WALL_MODES, preload).sloshing,
    );
    return liquidsOf(shell).map((liquid) => ({
      liquid,
      model: mechanicalModel(flowOn(grid, liquid, 1)),
      harmonics: harmonics.map((n, i) => {
        const flow = flowOn(grid, liquid, n);
        const own = found[i].filter((mode) => liquidOf(mode) === liquid);
        return { flow, coupled: flow.modes.slice(0, Math.min(count, SLOSHING_MODES)).map((_, k) => own.at(k)?.value) };
      }),
    }));
  };
  const compare = (rough: Sloshing[], better: Sloshing[]): Errors =>
    better.reduce((errors: Errors, own, i) => mergeErrors(errors, changeOf(rough[i], own)), {});
  const { result, errors } = levels.refine(solve, compare, FEW_LEVELS + 1);
  return { liquids: result, errors };
}

function liquidOf({ space, vector }: Eigenmode): Liquid {
  return liquidsIn(space).reduce((most, own) =>
    own.twiceWaveEnergy(vector) > most.twiceWaveEnergy(vector) ? own : most,
  ).liquid;
}

function changeOf(rough: Sloshing, { liquid, model, harmonics }: Sloshing): Errors {
  const frequencies = harmonics.flatMap(({ flow, coupled }, i) =>
    coupled.flatMap((omega, k) => {
      const before = rough.harmonics[i];
      const pairs = [
        [before.flow.modes.at(k)?.omega ?? 0, flow.modes[k].omega],
        [before.coupled[k], omega],
      ];
      return pairs.map(([old, latest]) => (old === undefined || !latest ? 0 : Math.abs(old / latest - 1)));
    }),
  );
  const depth = Math.max(liquid.level - liquid.bottom, Math.abs(model.total.heightWithFloor));
  const masses = (['impulsive', 'sloshing'] as const).flatMap((part) => {
    const [before, after] = [rough.model[part], model[part]];
    const size = Math.max(depth, Math.abs(after.heightWithFloor));
    const heights = [before.height - after.height, before.heightWithFloor - after.heightWithFloor];
    return [after.mass && before.mass / after.mass - 1, ...heights.map((change) => change / size)];
  });
  return {
    ...(frequencies.length > 0 && { 'sloshing frequencies': Math.max(...frequencies) }),
    'liquid masses': Math.max(...masses.map(Math.abs)),
  };
}
