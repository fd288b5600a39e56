/** Warnings of what the analyses in time and frequency leave out, as far as the cards alone tell. */

import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import { roughly } from '../../../diagnostics/numbers.js';
import { type Load, likelyGravity, liquidWeight, massOfShell, STEP } from '../../../solvers/revolution/index.js';
import { FLUID, GRAVITY, SPIN } from '../layouts/loads.js';
import { isOfLiquid } from './liquid.js';
import type { Problem } from './problem.js';

/** A liquid of this share of the shell's mass lowers the frequencies by 5%. */
const LIGHT_LIQUID = 0.1;

export function warnOfDynamicLimits(deck: KeyedDeck, problem: Problem): void {
  warnOfLiquidMass(deck, problem);
  warnOfSuddenWeight(deck, problem);
  warnOfRockingOnBed(deck, problem);
}

/** Only a floor can lift off, and a shaken one is likely to. */
function warnOfRockingOnBed(deck: KeyedDeck, { shell, transient, seismic, cardOf }: Problem): void {
  const isShaken = seismic.spectrum || (transient && seismic.motions.length > 0);
  const floor = shell.beds.find(
    ({ segment: { from, to }, normal }) => normal > 0 && Math.abs(to.z - from.z) < Math.abs(to.r - from.r),
  );
  if (!isShaken || !floor) return;
  const hint =
    'to see whether it would lift, apply the greatest acceleration by GRAVITY in a STATIC; DYNASOR with BED ... LIFTS gives the uplift';
  const message = 'in an earthquake the bed is taken as bonded, and nothing checks that it stays in contact';
  deck.reader.warn('simplification', message, cardOf.get(floor), hint);
}

function warnOfLiquidMass(deck: KeyedDeck, { shell, loadCase, modes, transient, seismic }: Problem): void {
  const [card] = deck.all(FLUID);
  const analyses = [modes, seismic.spectrum, transient].flatMap((asked) => asked?.at.card ?? []);
  if (!card || analyses.length === 0) return;
  const g = likelyGravity(shell, loadCase);
  const liquid = liquidWeight(loadCase.loads.filter((load) => !isOfLiquid(load))) / g;
  const dry = massOfShell(shell);
  if (dry === 0 || liquid <= LIGHT_LIQUID * dry) return;
  const size = `about ${roughly(liquid)} if g is ${g}, or ${roughly(liquid / dry)} times the shell's`;
  const message = `the liquid's mass, ${size}, is left out of ${analyses.join(' and ')}`;
  const hint =
    'frequencies come out too high, and earthquake forces too low; give it as a LIQUID, which has mass and sloshes';
  deck.reader.warn('simplification', message, card.at(), hint);
}

/** In an earthquake the dead loads were there before, but a load without a history comes as a blow at time 0. */
function warnOfSuddenWeight(deck: KeyedDeck, problem: Problem): void {
  const { loadCase, transient, seismic, preload, nonlinear, cardOf } = problem;
  if (!transient || transient.settings.startsLoaded || seismic.motions.length === 0) return;
  const stands = (load: Load): boolean =>
    isOfLiquid(load) || (!nonlinear && preload?.lines.has(cardOf.get(load)?.line) === true);
  if (!loadCase.loads.some((load) => load.history === STEP && !stands(load))) return;
  const card = [...deck.all(GRAVITY), ...deck.all(FLUID), ...deck.all(SPIN)].find((load) => load.isBlank('history'));
  const message =
    'loads without a history are applied suddenly as the ground starts to move, which may double their effect';
  const hint = 'to start at rest under them, add INITIAL STATIC';
  deck.reader.warn('simplification', message, card?.at() ?? transient.at, hint);
}
