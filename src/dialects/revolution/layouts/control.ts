import { choice, id, keyed, required, value, whole } from '../../../cards/keyed/keyed-layout.js';
import type { Layout } from '../../../cards/layout.js';
import { harmonicsCard, orderCard, stationsCard, toleranceCard } from '../../shared/cards/accuracy.js';
import { modesCard, staticCard, THEORY } from '../../shared/cards/analyses.js';
import { ANGLES } from '../../shared/cards/patterns.js';
import { preloadCard } from '../../shared/cards/preload.js';
import { CAPACITY, COLLAPSE } from './collapse.js';
import { FACTORS } from './yielding.js';

export const HARMONICS = harmonicsCard(
  'The harmonics to take. Without it: those that the loads hold or excite, and a search for the lowest mode.',
  0,
);

export const METHOD = keyed('METHOD', 'How STATIC is solved. Other analyses always use the elements.', {
  method: required(choice('ELEMENTS, the default, or SWEEP: integration along the meridian', ['ELEMENTS', 'SWEEP'])),
});

export const ORDER = orderCard(
  'Fixes the polynomial degree, which otherwise rises until TOLERANCE is met.',
  'from 3 to 30',
);

export const TOLERANCE = toleranceCard('1E-3');

export const STATIC = staticCard(
  'Static analysis under the full loads, whatever their histories.',
  'DYNASOR: how many equal load steps to report; blank: as the path needs',
);

export const MODES = modesCard(
  'MODES',
  'The natural frequencies and modes: of the unloaded shell, or about a PRELOAD.',
  'how many for each harmonic',
);

export const PRELOAD = preloadCard(
  "The loaded state that MODES, SPECTRUM and SHORE's TRANSIENT are about. DYNASOR takes it as deflected.",
);

export const BUCKLE = modesCard(
  'BUCKLE',
  'The factors on the loads that buckle the shell. SHORE: from the linear state. DYNASOR: from the path.',
  'how many for each harmonic; under uneven loads, how many in all',
);

export const LUMPED = keyed('LUMPED', 'Gathers the mass of the wall on circles, without rotary inertia.', {});

export const TRANSIENT = keyed('TRANSIENT', 'The response in time.', {
  scheme: required(choice('the time scheme', ['NEWMARK', 'WILSON', 'HOUBOLT'])),
  step: required(value('the time step')),
  end: required(value('the end time')),
  every: whole('report every so many steps', 1),
});

export const TIMESTEP = keyed('TIMESTEP', 'Changes the time step.', {
  from: required(value('the time from which it holds')),
  step: required(value('the new step')),
});

export const DAMPING = keyed(
  'DAMPING',
  "Rayleigh's damping. A mode's ratio is mass / (2 omega) + stiffness omega / 2.",
  {
    mass: value('the factor on the mass'),
    stiffness: value('the factor on the linear stiffness'),
  },
);

export const INITIAL = keyed('INITIAL', 'The state at time 0, which is otherwise rest. Cards add up.', {
  kind: required(
    choice('STATIC: equilibrium under the loads just before time 0, a blank history counting as 1', [
      'OFFSET',
      'VELOCITY',
      'STATIC',
    ]),
  ),
  segment: id('a segment; blank: the whole shell'),
  ur: value('the radial displacement or velocity'),
  uz: value('the axial one'),
  ut: value('the one around the ring'),
  un: value('the one along the normal'),
  pattern: id('how it varies around the ring; blank: uniform'),
});

export const SNAP = keyed(
  'SNAP',
  'DYNASOR: repeats the TRANSIENT to find the factor on the loads that snaps the shell.',
  {
    low: required(value('a factor that does not snap it')),
    high: required(value('a factor that does')),
    width: value('the width of the final bracket, as a share of the factor', 0.01),
  },
);

export const WATCH = keyed('WATCH', 'A place whose history or load path is reported. Without any: every point, at 0.', {
  point: required(id('a point')),
  theta: value('the angle'),
});

export { ANGLES };

export const STATIONS = stationsCard('of arc length in each segment, whatever the mesh');

/** These may change between a run and its resumption. Every other card goes into a checkpoint's hash. */
export const NOT_THE_MODEL: readonly Layout[] = [
  TRANSIENT,
  TIMESTEP,
  SNAP,
  STATIC,
  FACTORS,
  METHOD,
  MODES,
  BUCKLE,
  COLLAPSE,
  CAPACITY,
  STATIONS,
  ANGLES,
];

export const CONTROL_LAYOUTS = [
  ...[HARMONICS, THEORY, METHOD, ORDER, TOLERANCE, STATIC, FACTORS, MODES, PRELOAD, BUCKLE, COLLAPSE, CAPACITY, LUMPED],
  ...[TRANSIENT, TIMESTEP, DAMPING, INITIAL, SNAP, WATCH, ANGLES, STATIONS],
];
