/** Warnings for results that lean on the theory, or on how rings, beds and loads are modelled, by size of effect. */

import { type Diagnostic, type Location, warning } from '../../../../diagnostics/diagnostic.js';
import { unlessFailed } from '../../../../diagnostics/failure.js';
import { percent, roughly } from '../../../../diagnostics/numbers.js';
import {
  bedForces,
  type Eigenmode,
  fluidLike,
  type Gauges,
  type Load,
  loadedFrequency,
  lowestOf,
  Prebuckling,
  pondingShare,
  pressureGained,
  type ResultField,
  type Ring,
  ringPeak,
  type Statics,
  skewShare,
  swayFactors,
  trippingStress,
  webFrequency,
} from '../../../../solvers/revolution/index.js';
import { isOfLiquid } from '../../read/liquid.js';
import type { Problem } from '../../read/problem.js';

/** A change of the answer by less than this share draws no warning. */
const NOTABLE = 0.05;
/** Below this share of the frequency of a web by itself, a rigid section is good to about 10%. */
const WEB_SHARE = 0.5;
const AS_LINE = 'model the web as a LINE with a SECTION, and any flange as a RING at its tip';
/** Moderate-rotation theory is out by about a quarter of the rotation squared: 3% at this one. */
const MODERATE_ROTATION = 0.35;

export function staticSimplifications<Part>(
  problem: Problem,
  statics: Statics<Part>,
  gauges: Gauges<Part>,
): Diagnostic[] {
  const step = statics.steps.at(-1);
  if (!step) return [];
  const lifting = bedWarnings(problem, step.fields);
  if (!problem.nonlinear) return lifting;
  const compression = (ring: Ring): number => ringPeak(problem.shell, ring, statics, gauges).compression;
  const gained = problem.loadCase.pressureFollows ? pressureGained(step.fields, problem.loadCase.loads) : 0;
  const sways = statics.series.families.some(({ n }) => n === 1);
  return [
    ...lifting,
    ...webWarnings(problem, compression),
    ...(Math.abs(gained) > NOTABLE ? [levelWarning(problem, `that changes its pressure by ${percent(gained)}`)] : []),
    ...liquidWarnings(problem, (given, liquid) => liquid < 1 || (sways && 1 / liquid - 1 / given > NOTABLE)),
  ];
}

export function bucklingSimplifications(problem: Problem, lowest: Eigenmode | undefined): Diagnostic[] {
  if (!lowest || lowest.value < 0) return [];
  const { shell, loadCase, statics } = problem;
  const before = new Prebuckling(lowest, loadCase);
  const ponding = lowest.harmonic === 0 && loadCase.loads.some(isFluid) ? pondingShare(lowest, loadCase) : 0;
  const liquid = liquidWarnings(problem, (_, factor) => factor < (1 - NOTABLE) * lowest.value);
  return [
    ...(shell.beds.length > 0 && !statics ? bedWarnings(problem, before.fields) : []),
    ...webWarnings(problem, (ring) => before.compressionOf(ring)),
    ...(ponding > NOTABLE ? [levelWarning(problem, 'that lowers the factor, as ponding does')] : []),
    ...(liquid.length > 0 ? liquid : skewWarnings(problem, lowest)),
  ];
}

export function modeSimplifications(
  problem: Problem,
  modes: readonly Eigenmode[],
  loaded: readonly Problem[],
): Diagnostic[] {
  const lowest = lowestOf(modes);
  if (!lowest) return [];
  const ring = problem.shell.rings.find((candidate) => lowest.value > WEB_SHARE * webFrequency(candidate));
  const preload = problem.preloaded ? [] : unloadedWarnings(loaded, modes, lowest.value);
  if (!ring) return preload;
  const message = `a ring's section is rigid, but a web so slender would itself vibrate at about ${cycles(webFrequency(ring))}`;
  return [warning('simplification', message, problem.cardOf.get(ring), AS_LINE), ...preload];
}

function cycles(omega: number): string {
  return `${roughly(omega / (2 * Math.PI))} cycles per unit of time`;
}

function isFluid({ kind }: Load): boolean {
  return kind === 'fluid';
}

/** The loads of BUCKLE have no size of their own, and those of a history may be brief, so only STATIC's and a liquid's count. */
function unloadedWarnings(problems: readonly Problem[], modes: readonly Eigenmode[], omega: number): Diagnostic[] {
  const shifts = problems.flatMap((problem) => {
    const loads = problem.loadCase.loads.filter((load) => problem.statics || isOfLiquid(load));
    const loadCase = { ...problem.loadCase, loads };
    const loaded = loads.length > 0 ? unlessFailed(() => loadedFrequency(modes, loadCase)) : undefined;
    return loaded === undefined ? [] : [{ problem, loaded, share: Math.abs(loaded / omega - 1) }];
  });
  const [worst] = shifts.sort((a, b) => b.share - a.share);
  if (!worst || worst.share <= NOTABLE) return [];
  const { loaded } = worst;
  const { modes: asked, loading } = worst.problem;
  const change = loaded > 0 ? `move the lowest frequency to about ${cycles(loaded)}` : 'buckle it';
  const message = `the modes are those of the unloaded shell; the loads${loading ? ` of ${loading.id}` : ''} would ${change}`;
  return [warning('simplification', message, asked?.at, 'add PRELOAD for the modes of the loaded shell')];
}

function bedWarnings({ shell, cardOf }: Problem, fields: readonly ResultField[]): Diagnostic[] {
  const beds = shell.beds.filter(({ side }) => side === 0).map((bed) => ({ bed, ...bedForces(fields, bed) }));
  const push = beds.reduce((sum, forces) => sum + forces.push, 0);
  const pull = beds.reduce((sum, forces) => sum + forces.pull, 0);
  if (pull <= NOTABLE * push) return [];
  const { bed } = beds.reduce((most, next) => (next.pull > most.pull ? next : most));
  const message = `the bed pulls on the wall with ${roughly(pull)} in all, beside a push of ${roughly(push)}; ground would let it lift`;
  const hint =
    'the results hold only for a wall that is bonded to its bed; ' +
    "to let it lift, use DYNASOR's STATIC and add LIFTS to the BED; or add its weight, or its anchors as FIX or SPRING";
  return [warning('uplift', message, cardOf.get(bed), hint)];
}

function webWarnings({ shell, cardOf }: Problem, compression: (ring: Ring) => number): Diagnostic[] {
  for (const ring of shell.rings) {
    const stress = compression(ring);
    const tripping = trippingStress(ring, stress);
    if (tripping >= (1 - NOTABLE) * stress) continue;
    const stresses = `it is compressed to ${roughly(stress)}, and its web could bend and trip from about ${roughly(tripping)}`;
    const message = `a ring's section is rigid, so this one may be too stable: ${stresses}`;
    return [warning('simplification', message, cardOf.get(ring), AS_LINE)];
  }
  return [];
}

function levelWarning({ loadCase, cardOf }: Problem, effect: string): Diagnostic {
  const message = `the fluid keeps its level, and not its amount, as the wall moves up or down; ${effect}`;
  const hint = 'for a fixed amount, give the level at which it stands in the loaded shell';
  return warning('simplification', message, cardOf.get(loadCase.loads.find(isFluid) ?? {}), hint);
}

/** A pressure that grows with depth may stand for a liquid or a stored solid, whose weight it does not carry sideways. */
function liquidWarnings(
  { shell, loadCase, request, cardOf }: Problem,
  matters: (given: number, liquid: number) => boolean,
): Diagnostic[] {
  const load = loadCase.loads.find(fluidLike);
  const factors =
    load && loadCase.pressureFollows ? unlessFailed(() => swayFactors(shell, loadCase, request)) : undefined;
  if (!load || !factors || factors[1] >= (1 - NOTABLE) * factors[0] || !matters(factors[0], factors[1])) return [];
  const message = `this pressure moves with the wall; were it a liquid's, its weight would sway the shell over at a factor of ${roughly(factors[1])}`;
  return [warning('simplification', message, cardOf.get(load), 'give a liquid by LIQUID or FLUID cards')];
}

function skewWarnings({ loadCase, cardOf }: Problem, lowest: Eigenmode): Diagnostic[] {
  const load = loadCase.loads.find(({ kind }) => kind === 'pressure' || kind === 'fluid');
  const share = load && loadCase.pressureFollows ? skewShare(lowest, loadCase) : 0;
  if (!load || share <= NOTABLE) return [];
  const cause =
    'pressure that varies or ends on a moving edge has no potential, and BUCKLE takes only the part that has';
  const message = `${cause}; the factor may be out by ${percent(share)} or more, or the shell may flutter`;
  const hint = 'model what closes the edge, or follow the load in DYNASOR with a slight IMPERFECT MODE';
  return [warning('simplification', message, cardOf.get(load), hint)];
}

export function largeRotation(rotation: number, at: Location): Diagnostic[] {
  if (rotation <= MODERATE_ROTATION) return [];
  const message = `rotations reach ${Math.round((rotation * 180) / Math.PI)} degrees, and the theory is meant for up to 20`;
  const hint = `expect an error of about ${percent(rotation ** 2 / 4)} where they are largest; AXISHL has no such limit`;
  return [warning('large-rotation', message, at, hint)];
}
