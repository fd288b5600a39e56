/**
 * Classical buckling on discrete supports. The supports make any stress uneven, so the problem is the coupled one. Its
 * series grows until the factors stand still, and until the worst meridian puts no harmonic beyond it at risk.
 */

import type { Standing } from '../../../diagnostics/already-buckled.js';
import { greatestCommonDivisor } from '../../../fem/fourier/circle.js';
import { HIGHEST_HARMONIC, harmonicsOf } from '../../../fem/fourier/pattern.js';
import { CREDIBLE_STRAIN, MOST_STRAIN } from '../analyses/buckling.js';
import { heldLoadsBuckle } from '../analyses/held-state.js';
import { RefinementLevels, type Request } from '../analyses/refinement.js';
import { imbalanceOf } from '../analyses/static-solver.js';
import type { Grid, Mesh } from '../assembly/grid.js';
import type { MeshDemand } from '../assembly/mesh.js';
import { sumOfModuli } from '../coupled/block-stiffness.js';
import { withBendingMembers } from '../coupled/column-stress.js';
import { LinearStress, loadedFamilies } from '../coupled/linear-stress.js';
import { type CoupledMode, lowestCoupledModes, SHARES, worstOf } from '../coupled/lowest-modes.js';
import { WorstMeridian } from '../coupled/risk.js';
import type { UnevenBuckling } from '../coupled/search.js';
import type { Symmetry } from '../coupled/symmetry.js';
import { meshForWaves } from '../coupled/wave-mesh.js';
import { headCount } from '../model/discrete-supports.js';
import { hasHeld, heldPart, type LoadCase, released, risingPart } from '../model/load-case.js';
import type { Shell } from '../model/structure.js';
import { Sampling } from '../stability/uneven-moduli.js';
import { contactsOf } from './contacts.js';
import { HeldBlocks } from './held-blocks.js';
import { refineInSeries } from './refinement.js';
import { type Stage, slendernessOf, stagesOf } from './series.js';
import { isMirrored, supportedState } from './state.js';

/** The first series ends at this multiple of √(r/t), which is some four times the harmonic of a classical buckle. */
const FIRST_WAVES = 3;
const LEAST_HARMONIC = 24;
const GROWTH = 1.5;
/** The first solution only sizes the mesh. */
const ROUGH_TOLERANCE = 0.02;

/** If the loads cannot buckle the shell, the factors are those of the reversed loads, and negative. */
export function supportedBuckling(shell: Shell, loadCase: LoadCase, request: Request, count: number): UnevenBuckling {
  if (hasHeld(loadCase)) requireStandingOnSupports(shell, heldPart(loadCase), request);
  const forward = new Search(shell, loadCase, request, count, 1).run();
  if (forward.strain <= CREDIBLE_STRAIN) return forward;
  const reversed = new Search(shell, loadCase, request, count, -1).run();
  return reversed.strain < forward.strain ? reversed : forward;
}

export function bucklingStages(shell: Shell, least = 0): Stage[] {
  const first = Math.max(LEAST_HARMONIC, FIRST_WAVES * slendernessOf(shell), least);
  return stagesOf(contactsOf(shell), first, HIGHEST_HARMONIC, GROWTH);
}

export function supportedDemand(shell: Shell, stages = bucklingStages(shell)): MeshDemand {
  return { harmonic: 2 * contactsOf(shell).period, atSupports: stages[1].last };
}

/** What a first, rough solution tells. */
export interface SupportedStart {
  readonly stages: readonly Stage[];
  readonly mesh: Mesh;
  /** None if the loads cannot buckle the shell. */
  readonly factor?: number;
  /** Under the loads that rise, at a factor of 1. */
  readonly strain: number;
}

export function supportedStart(shell: Shell, loadCase: LoadCase, request: Request): SupportedStart {
  return new Search(shell, loadCase, request, 1, 1).start();
}

/** Fails if the loads buckle the shell by themselves. A rough factor that is well above 1 is proof enough. */
export function requireStandingOnSupports(
  shell: Shell,
  loadCase: LoadCase,
  request: Request,
  standing: Standing = 'held',
): void {
  const search = (tolerance: number) =>
    new Search(shell, released(loadCase), { ...request, tolerance, harmonics: undefined }, 1, 1).run().modes.at(0);
  const rough = search(Math.max(request.tolerance, 5 * ROUGH_TOLERANCE));
  const lowest = rough && rough.value < 1.5 ? search(request.tolerance) : rough;
  if (lowest && lowest.value <= 1) throw heldLoadsBuckle(lowest.harmonic, lowest.value, standing);
}

interface Found {
  readonly grid: Grid;
  readonly stage: Stage;
  readonly rising: LinearStress;
  readonly held?: LinearStress;
  readonly modes: readonly CoupledMode[];
}

class Search {
  private readonly shell: Shell;
  private readonly symmetry: Symmetry;
  private guess = 0;

  constructor(
    shell: Shell,
    private readonly loadCase: LoadCase,
    private readonly request: Request,
    private readonly count: number,
    private readonly sense: 1 | -1,
  ) {
    const harmonics = loadCase.loads.flatMap(({ pattern }) => harmonicsOf(pattern));
    this.shell = withBendingMembers(shell);
    const period = greatestCommonDivisor([
      contactsOf(this.shell).period,
      ...shell.columns.map(headCount),
      ...harmonics,
    ]);
    // The freedoms of members and heads are not sorted into even and odd ones.
    this.symmetry = { period, isMirrored: shell.columns.length === 0 && isMirrored(loadCase), reach: period };
  }

  start(): SupportedStart {
    const { shell, request } = this;
    const stages = bucklingStages(shell, request.harmonics?.last);
    const levels = RefinementLevels.meshed(shell, supportedDemand(shell, stages), { ...request, order: undefined });
    const base = levels.at(0);
    for (const { loads } of [risingPart(this.loadCase), heldPart(this.loadCase)]) {
      imbalanceOf(base, loadedFamilies(shell, this.loadCase, 1), loads);
    }
    const { modes, rising, held } = this.solve(base, stages[0], ROUGH_TOLERANCE);
    const factor = modes.at(-1)?.value;
    const mesh = factor ? meshForWaves(base, rising.statesAt(factor, held)) : levels.mesh;
    return { stages, mesh, factor, strain: rising.strain };
  }

  run(): UnevenBuckling {
    const { shell, request, sense } = this;
    const { stages, mesh, factor } = this.start();
    if (!factor) return { modes: [], errors: { factors: 0 }, searched: 0, strain: Infinity, last: 0, slope: 0 };
    const levels = new RefinementLevels(shell, mesh, request);

    let leftOut: number | undefined;
    const { result, errors, stage } = refineInSeries(levels, stages, {
      solve: (grid, longer) => {
        const found = this.solve(grid, longer);
        if (grid === levels.at(0) && longer !== stages[0]) leftOut = atRiskBeyond(found);
        return found;
      },
      compare: (before, better) => ({ factors: changeOf(before, better) }),
      isComplete: () => leftOut === undefined,
    });
    const { modes, rising, held } = result;
    const lowest = modes.at(0)?.value ?? Number.POSITIVE_INFINITY;
    return {
      modes: modes.map((mode) => ({ ...mode, value: sense * mode.value })),
      errors: { factors: errors.factors + worstOf(modes, 'residual') },
      searched: 0,
      last: stage.last,
      leftOut,
      strain: lowest * rising.strain,
      slope: lowest * rising.slope + (held?.slope ?? 0),
    };
  }

  private solve(
    grid: Grid,
    stage: Stage,
    tolerance = SHARES.iteration * Math.min(this.request.tolerance, 1e-3),
  ): Found {
    const { loadCase, symmetry, count } = this;
    // Harmonics of the stress beyond twice the buckle's last do no work in it.
    const ofStress = { ...stage, last: 2 * stage.last };
    const sampling = new Sampling(symmetry.period, ofStress.last);
    const stressOf = (loads: LoadCase, sense: 1 | -1): LinearStress => {
      const { parts } = supportedState(grid, ofStress, loads, { ...this.request, harmonics: undefined });
      return new LinearStress(sampling, parts, sense);
    };
    const rising = stressOf(risingPart(loadCase), this.sense);
    const held = hasHeld(loadCase) ? stressOf(heldPart(loadCase), 1) : undefined;
    const blocksOf = (extras: HeldBlocks['extras']) => new HeldBlocks(grid, extras, stage);
    const modes = lowestCoupledModes(
      {
        grid,
        symmetry,
        held: held?.moduli(),
        rising: rising.moduli(),
        columns: { held: held?.columns, rising: rising.columns },
        blocksOf,
      },
      { range: { first: 0, last: stage.last }, count, tolerance, guess: this.guess, most: MOST_STRAIN / rising.strain },
    );
    this.guess = modes[0]?.value ?? this.guess;
    return { grid, stage, rising, held, modes };
  }
}

/** A harmonic beyond the series that the worst meridian would buckle in, even without the supports. */
function atRiskBeyond({ grid, stage, rising, held, modes }: Found): number | undefined {
  const factor = modes.at(0)?.value;
  if (!factor) return undefined;
  const gradients = sumOfModuli(held?.gradients, factor, rising.gradients);
  const worst = new WorstMeridian(grid, rising.statesAt(factor, held), gradients);
  return worst.firstAtRisk({ first: stage.last + 1, last: HIGHEST_HARMONIC });
}

/** The largest relative change. A factor that the rough solution lacks has changed altogether. */
function changeOf({ modes: before }: Found, { modes: after }: Found): number {
  return Math.max(0, ...after.map(({ value }, i) => (i < before.length ? Math.abs(before[i].value / value - 1) : 1)));
}
