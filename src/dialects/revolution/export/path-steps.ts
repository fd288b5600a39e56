/** The steps of a DYNASOR deck: its path of loads, or its history. They have large deflection, and yield. */

import type { Diagnostic } from '../../../diagnostics/diagnostic.js';
import type { Material } from '../../../materials/material.js';
import { hasHeld, type Load, scaledLoad, valueAt } from '../../../solvers/revolution/index.js';
import { comment, data } from '../../shared/inp/lines.js';
import type { Problem } from '../read/problem.js';
import { refusal } from './refusals.js';

const STEP = '*STEP, NLGEOM, INC=100000';
/** As shares of a step: the first increment, the whole, the least and the greatest. */
const INCREMENTS = [0.125, 1, 1e-5, 0.125];
/** More iterations before an increment is cut, since points that load and unload by turns look like divergence. */
const PATIENCE = ['*CONTROLS, PARAMETERS=TIME INCREMENTATION', data(20, 30, 9, 60, 30, 4, 12, 5, 3, 3)];
const AMPLITUDE = 'HISTORY';

export function plasticLines({ hardening }: Material): string[] {
  return hardening ? ['*PLASTIC', ...hardening.stresses.map((stress, i) => data(stress, hardening.strains[i]))] : [];
}

/** What of a DYNASOR deck cannot go out. */
export function pathFaults(problem: Problem): Diagnostic[] {
  const { shell, loadCase, statics, transient, modes, buckling, preload } = problem;
  const faults = [modes, buckling, preload].flatMap((asked) =>
    asked ? refusal(`DYNASOR's ${asked.at.card}`, asked.at) : [],
  );
  // Their beams are tied to the wall by equations that hold for small rotations only.
  if (shell.rings.length > 0 || shell.segments.some(({ section }) => section.members.length > 0))
    faults.push(refusal('rings or ribs with large deflection'));
  if (!transient) return faults;
  const { damping, offsets, velocities, startsLoaded, schedule } = transient.settings;
  const obstacles = {
    'STATIC in the same problem': statics,
    SNAP: transient.snap,
    damping: damping.mass || damping.stiffness || problem.seismic.rayleigh,
    'an INITIAL state': offsets.length + velocities.length > 0 || startsLoaded,
    'a change of TIMESTEP': schedule.phases.length > 1,
    'more than one HISTORY': new Set(loadCase.loads.map(({ history }) => history)).size > 1,
    'heat or settlement': loadCase.loads.some(({ kind }) => kind === 'temperature' || kind === 'settlement'),
  };
  const found = Object.entries(obstacles).filter(([, holds]) => holds);
  return [...faults, ...found.map(([what]) => refusal(`a TRANSIENT with ${what}`, transient.at))];
}

/**
 * @param loaded gives the lines that apply some loads
 * @param pointSet the name of the set of nodes at a watched point
 */
export function* pathSteps(
  { loadCase, statics, transient, watches }: Problem,
  loaded: (loads: readonly Load[]) => string[],
  pointSet: (watch: Problem['watches'][number]) => string,
): Generator<string> {
  const { loads } = loadCase;
  if (statics) {
    for (const factor of [...(hasHeld(loadCase) ? [0] : []), ...(statics.targets ?? [1])]) {
      yield* [comment(`To factor ${data(factor)}`), STEP, '*STATIC', data(...INCREMENTS)];
      yield* loaded(loads.map((load) => (load.isHeld ? load : scaledLoad(load, factor))));
      yield* [
        '*NODE PRINT, NSET=NALL, GLOBAL=YES, FREQUENCY=100000',
        'U',
        '*NODE FILE',
        'U',
        '*EL FILE',
        'S, PEEQ',
        '*END STEP',
      ];
    }
  }
  if (!transient || loads.length === 0) return;
  const { phases, end } = transient.settings.schedule;
  const [{ dt: step }] = phases;
  const [{ history }] = loads;
  // An amplitude cannot jump, so a jump takes a small share of a step.
  const times = Array.from(history.times, (time, i) => (time === history.times[i + 1] ? time - step / 1000 : time));
  yield `*AMPLITUDE, NAME=${AMPLITUDE}`;
  yield data(0, valueAt(history, 0));
  yield* times.flatMap((time, i) => (time > 0 ? data(time, history.values[i]) : []));
  yield* [STEP, ...PATIENCE, '*DYNAMIC, ALPHA=0', data(step, end, step / 1000, step)];
  yield* loaded(loads).map((line) => (/^\*[CD]LOAD/.test(line) ? `${line}, AMPLITUDE=${AMPLITUDE}` : line));
  for (const set of new Set(watches.map(pointSet))) yield* [`*NODE PRINT, NSET=${set}, GLOBAL=YES`, 'U'];
  yield* ['*NODE FILE', 'U', '*EL FILE', 'S, PEEQ', '*END STEP'];
}
