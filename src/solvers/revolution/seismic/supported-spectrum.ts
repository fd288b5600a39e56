/** The peak response to ground motion on discrete supports, from the modes of the class that the ground moves. */

import { remembered } from '../../../collections/collections.js';
import type { Errors } from '../../../fem/refinement/errors.js';
import { Ldlt } from '../../../numerics/sparse/index.js';
import { addMultiple, dot } from '../../../numerics/vectors.js';
import type { Preload } from '../analyses/preload.js';
import { RefinementLevels, type Request } from '../analyses/refinement.js';
import { LIQUID_STIFFNESS } from '../assembly/coupled-liquid.js';
import { addProduct } from '../assembly/forces.js';
import type { Grid } from '../assembly/grid.js';
import { pinnedMatrixOf } from '../assembly/rigid-motions.js';
import { addLiquidProduct } from '../assembly/wet-space.js';
import { moduliPlus } from '../element/integration-point.js';
import { loadVector } from '../loads/load-vector.js';
import { wideColumns } from '../model/discrete-supports.js';
import { STEP } from '../model/history.js';
import { liquidsOf } from '../model/liquid.js';
import { type ArcSupports, meridianLength, type Shell } from '../model/structure.js';
import { memberForceChange, memberForcesOf } from '../results/member-forces.js';
import { valuesAt } from '../results/probe.js';
import { recoverFields } from '../results/recovery.js';
import { Survey } from '../results/survey.js';
import type { ModalState } from '../results/swing.js';
import { UNTAPERED } from '../supports/class-statics.js';
import { contactsOf } from '../supports/contacts.js';
import type { MovingClass } from '../supports/preload.js';
import { refineInSeries } from '../supports/refinement.js';
import { type Stage, slendernessOf, stagesOf } from '../supports/series.js';
import { joinedState, solverOn } from '../supports/state.js';
import { supportForceChange, supportForcesOf, wideMemberForces } from '../supports/support-forces.js';
import { frequencyChange, heldModes } from '../supports/vibration.js';
import { classOf } from '../supports/wave-class.js';
import { combination } from './combination.js';
import type { Shaking } from './design-spectrum.js';
import { staticBearing } from './footing-contact.js';
import { inertiaLoads } from './ground.js';
import { LiquidReadings } from './liquid-gauge.js';
import { liquidErrors, liquidPeaks, movableShare } from './liquid-spectrum.js';
import { lessModes, type ModalPeak, type Peak, peaksOfModes, type SpectrumRequest } from './modal-peaks.js';
import { holdsEnoughMass, type SpectrumResponse } from './response-spectrum.js';

/** Many of a class's modes only oval the shell, so more are taken than of a single harmonic. */
const COUNTS = [12, 24, 48];
/** As for statics, but a series without a taper is sound sooner. */
const FIRST_WAVES = 4;
const GROWTH = 1.5;
const MOST_FAMILIES = 300;

/** The peaks along each axis, which remember their supports by their space. */
class HeldPeaks {
  readonly peaks: ModalPeak[][];
  private readonly heldOn = new Map<object, MovingClass>();

  constructor(
    grid: Grid,
    private readonly stage: Stage,
    asked: SpectrumRequest,
    count: number,
  ) {
    this.peaks = asked.shakings.map((shaking) => {
      const { axis } = shaking;
      const wave = classOf(contactsOf(grid.shell).period, { n: axis === 'Z' ? 0 : 1, sine: axis === 'Y' });
      const modes = heldModes(grid, wave, stage, count, asked.preload);
      const [{ space, moving }] = modes;
      this.heldOn.set(space, moving);
      const push = loadVector(space, inertiaLoads({ axis, history: STEP, scale: -1 }), 'massPoints');
      return peaksOfModes(space, modes, ({ vector }) => dot(vector, push), shaking, asked);
    });
  }

  readonly residual = (
    { axis }: Shaking,
    peaks: readonly ModalPeak[],
    acceleration: number,
    preload?: Preload,
  ): Peak => {
    const moving = this.classOf(peaks[0]);
    const { held } = moving;
    const loads = inertiaLoads({ axis, history: STEP, scale: -acceleration });
    const ldlt = new Ldlt(held.pattern);
    ldlt.factor(moving.stiffness(pinnedMatrixOf));
    const residual = loadVector(held.space, loads);
    const u = residual.slice().fill(0, held.space.size);
    ldlt.solve(u);
    const stiffness = moduliPlus((ip) => ip.stiffness, preload?.on(held.space.grid).moduli ?? new Map());
    addProduct(held.space, stiffness, -1, u, residual);
    addLiquidProduct(held.space, LIQUID_STIFFNESS, -1, u, residual);
    return lessModes({ u, residual }, loads, peaks, acceleration);
  };

  supportForces(peak: Peak, supports: ArcSupports): Float64Array {
    return supportForcesOf(peak.state.space.grid.shell, supports, [this.solved(peak)]);
  }

  memberForces(peak: Peak): Float64Array {
    const forces = memberForcesOf([peak.state]);
    addMultiple(forces, 1, wideMemberForces(peak.state.space.grid.shell, [this.solved(peak)]));
    return forces;
  }

  /** The harmonics beyond the modes' own answer the supports' forces, and end as gently as those of statics do. */
  completed(peak: Peak): ModalState {
    const { space } = peak.state;
    const solved = this.solved(peak);
    const { waves, multipliers } = solved;
    const last = Math.floor(this.stage.last / UNTAPERED);
    const higher = waves
      .families(this.stage.last + 1, last)
      .map((family) => solverOn(space.grid).pushed(family, waves.factors(family), multipliers, last));
    const residual = space.vector(peak.residual());
    this.classOf(peak).held.addForces(multipliers, residual);
    const { parts } = joinedState(last, [{ ...solved, hasSines: true }], [{ ...peak.state, residual }, ...higher]);
    return { parts, fields: parts.flatMap(recoverFields) };
  }

  private solved(peak: Peak) {
    const { held } = this.classOf(peak);
    return { waves: held.waves, multipliers: held.multipliers(peak.state.u) };
  }

  private classOf({ state }: Peak): MovingClass {
    const moving = this.heldOn.get(state.space);
    if (!moving) throw new Error('this peak is not of these modes');
    return moving;
  }
}

export function supportedSpectrum(shell: Shell, request: Request, asked: SpectrumRequest): SpectrumResponse {
  const contacts = contactsOf(shell);
  const stages = stagesOf(contacts, FIRST_WAVES * slendernessOf(shell), (MOST_FAMILIES * contacts.period) / 2, GROWTH);
  const levelsFor = (count: number): RefinementLevels => {
    const longest = new Map(shell.segments.map((segment) => [segment, meridianLength(shell) / Math.ceil(count / 6)]));
    return RefinementLevels.meshed(
      shell,
      { harmonic: contacts.period, atSupports: stages[stages.length - 1].last, longest },
      request,
      asked.preload?.nonlinear,
    );
  };
  const holdsEnough = (count: number): boolean =>
    new HeldPeaks(levelsFor(count).at(0), stages[0], asked, count).peaks.every(holdsEnoughMass);
  const count = asked.count || (COUNTS.slice(0, -1).find(holdsEnough) ?? COUNTS[COUNTS.length - 1]);
  const levels = levelsFor(count);
  const survey = new Survey(shell, levels.mesh, request, false);
  const readings = liquidsOf(shell).length > 0 ? new LiquidReadings(shell, request) : undefined;

  const solve = (grid: Grid, stage: Stage) => {
    const held = new HeldPeaks(grid, stage, asked, count);
    const combine = combination(asked, held.peaks, held.residual);
    const forcesOf = (supports: ArcSupports) => combine((peak) => held.supportForces(peak, supports));
    return {
      held,
      peaks: held.peaks,
      combine,
      liquid: readings && liquidPeaks(readings, asked.shakings, held.peaks, combine),
      memberForces: combine((peak) => held.memberForces(peak)),
      supportForces: new Map(shell.arcSupports.map((supports) => [supports, forcesOf(supports)])),
      surveyed: combine(({ state }) => survey.sample(recoverFields(state))),
    };
  };
  type Solution = ReturnType<typeof solve>;
  const compare = (rough: Solution, better: Solution): Errors => {
    const away = Object.entries(survey.errors(rough.surveyed, better.surveyed)).filter(([name]) => name.includes(' '));
    const modesOf = (peaks: readonly ModalPeak[]) => peaks.map(({ mode }) => mode);
    const changes = better.peaks.map((own, d) => frequencyChange(modesOf(rough.peaks[d]), modesOf(heavy(own))));
    return {
      'spectrum frequencies': Math.max(...changes),
      ...Object.fromEntries(away.map(([name, error]) => [`spectrum ${name}`, error])),
      ...(readings && rough.liquid && better.liquid && liquidErrors(readings, rough.liquid, better.liquid)),
      ...(shell.arcSupports.length > 0 && {
        'spectrum support forces': supportForceChange(shell, rough.supportForces, better.supportForces),
      }),
      ...(wideColumns(shell).length > 0 && {
        'spectrum column forces': memberForceChange(shell, rough.memberForces, better.memberForces),
      }),
    };
  };

  const { result, errors, stage } = refineInSeries(levels, stages, { solve, compare, hasStresses: true });
  const { peaks, combine, memberForces, supportForces } = result;
  const scales = survey.scales(result.surveyed);
  const modeOf = remembered((peak: Peak) => result.held.completed(peak));
  const harmonic = Math.floor(stage.last / UNTAPERED);
  return {
    unsigned: { peaks: (read) => combine((peak) => read(modeOf(peak))), scales, harmonic },
    ...{ peaks, memberForces, supportForces, scales },
    values: combine((peak) => valuesAt(modeOf(peak).fields, request.stations, request.angles)),
    baseForces: combine(({ base }) => base),
    bearing: combine(({ state }) => staticBearing({ parts: [state] })),
    liquid: readings && result.liquid && { readings, peaks: result.liquid, movable: peaks.map(movableShare) },
    errors,
  };
}

/** A mode that holds next to no mass has no say in the peaks, and a liquid's shorter waves count by its readings. */
function heavy(peaks: readonly ModalPeak[]): ModalPeak[] {
  return peaks.filter(({ massShare, mode }) => massShare > 1e-4 && !(mode.isSloshing && mode.number > 1));
}
