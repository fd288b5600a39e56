import type { Card } from '../../../cards/fixed/card.js';
import { Checks } from '../../../cards/fixed/checks.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import { LIMITS, withCommas } from '../../../cards/limits.js';
import { inBrief } from '../../../diagnostics/numbers.js';
import {
  type History,
  isOnWall,
  type Load,
  type LoadCase,
  type Schedule,
  type Scheme,
  type Shell,
  STEP,
  stepCount,
  type TransientSettings,
  valueAt,
  type Watch,
} from '../../../solvers/revolution/index.js';
import { DEGREE } from '../../shared/cards/materials/read-sections.js';
import { DAMPING, INITIAL, TIMESTEP, TRANSIENT, WATCH } from '../layouts/control.js';
import type { Names } from './names.js';

type TransientCard = Card<typeof TRANSIENT.fields>;
export type WatchedPlace = Watch & { readonly degrees: number };

export function readWatches(names: Names, shell: Shell): WatchedPlace[] {
  const watches = new Map<string, WatchedPlace>();
  for (const card of names.deck.all(WATCH)) {
    const [point, degrees] = [names.point(card), card.values.theta];
    if (point && !isOnWall(shell, point) && !names.deck.reader.failed) {
      const message = `point ${point.id} is not on a segment, and cannot be watched`;
      names.deck.reader.error('bad-geometry', message, card.at('point'));
    }
    if (point) watches.set(`${point.id} ${degrees}`, { point, degrees, theta: degrees * DEGREE });
  }
  const onWall = shell.points.filter((point) => isOnWall(shell, point));
  return watches.size > 0 ? [...watches.values()] : onWall.map((point) => ({ point, degrees: 0, theta: 0 }));
}

export function readTransient(
  names: Names,
  { loads }: LoadCase,
  watches: readonly Watch[],
  nonlinear: boolean,
): TransientSettings | undefined {
  const { deck } = names;
  const [card, dampingCard] = [deck.one(TRANSIENT), deck.one(DAMPING)];
  if (dampingCard) new Checks(deck, dampingCard).notNegative('mass', 'stiffness');
  const [offsets, velocities] = ['OFFSET', 'VELOCITY'].map((kind) => readInitial(names, kind));
  const schedule = card && readSchedule(deck, card, watches.length);
  if (!card || !schedule) return undefined;
  for (const history of new Set(loads.map((load) => load.history))) warnOfMissedPeak(deck, card, history, schedule);
  const { scheme, every } = card.values;
  const damping = dampingCard?.values ?? { mass: 0, stiffness: 0 };
  const startsLoaded = deck.sound(INITIAL).some(({ values }) => values.kind === 'STATIC');
  const start = { offsets, velocities, startsLoaded };
  return { scheme: scheme as Scheme, schedule, outputEvery: every, damping, watches, nonlinear, ...start };
}

function readInitial(names: Names, kind: string): Load[] {
  return names.deck.sound(INITIAL).flatMap((card): Load[] => {
    if (card.values.kind !== kind) return [];
    const { ur, uz, ut, un } = card.values;
    const [segment, pattern] = [names.segment(card), names.pattern(card)];
    return pattern ? [{ kind: 'body', segment, force: { r: ur, z: uz, t: ut, n: un }, pattern, history: STEP }] : [];
  });
}

function readSchedule(deck: KeyedDeck, card: TransientCard, watches: number): Schedule | undefined {
  const { step, end, every } = card.values;
  const checks = new Checks(deck, card).positive('step', 'end', 'every');
  if (checks.ok) checks.that(step <= end, 'step', `the time step, ${step}, is longer than the whole run, ${end}`);
  const changes = deck.sound(TIMESTEP).toSorted((a, b) => a.values.from - b.values.from);
  const areSound = changes.map((change, i) => {
    const isNew = change.values.from !== changes[i - 1]?.values.from;
    const message = `the step changes at this time already on line ${changes[i - 1]?.line}`;
    return new Checks(deck, change).positive('from', 'step').that(isNew, 'from', message, undefined, 'duplicate-id').ok;
  });
  if (!checks.ok || !areSound.every(Boolean)) return undefined;

  const phases = [{ from: 0, dt: step }, ...changes.map(({ values }) => ({ from: values.from, dt: values.step }))];
  const steps = stepCount({ phases, end });
  const beyond = (limit: number, what: string): string => `the limit is ${withCommas(limit)} ${what}`;
  const tooMany = `the run has ${withCommas(steps)} steps; ${beyond(LIMITS.steps, 'steps')}`;
  checks.that(steps <= LIMITS.steps, 'step', tooMany, undefined, 'limit-exceeded');
  const fits = !checks.ok || (steps / every) * watches <= LIMITS.rows;
  checks.that(fits, 'every', beyond(LIMITS.rows, 'rows of history'), 'report fewer steps', 'limit-exceeded');
  return checks.ok ? { phases, end } : undefined;
}

/** The schemes see a history only at the ends of steps. */
function warnOfMissedPeak(deck: KeyedDeck, card: TransientCard, history: History, schedule: Schedule): void {
  const [times, values] = [Array.from(history.times), Array.from(history.values)];
  const peak = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const missed = times.findIndex((time, i) => {
    const phase = schedule.phases.findLast(({ from }) => from <= time);
    if (!phase || time === 0 || time > schedule.end) return false;
    const before = phase.from + Math.ceil((time - phase.from) / phase.dt - 1 - 1e-6) * phase.dt;
    const seen = [before, before + phase.dt].map((sampled) => valueAt(history, sampled));
    return Math.max(values[i] - Math.max(...seen), Math.min(...seen) - values[i]) > 0.2 * peak;
  });
  if (missed < 0) return;
  const message = `the time steps pass over the peak of history ${history.id} at time ${inBrief(times[missed])}`;
  deck.reader.warn('doubtful-input', message, card.at('step'), 'shorten the step, there at least with TIMESTEP');
}
