import {
  choice,
  id,
  keyed,
  optional,
  required,
  value,
  varying,
  withFields,
} from '../../../cards/keyed/keyed-layout.js';
import type { Layout } from '../../../cards/layout.js';
import { PROFILE_VARIABLES } from '../../../solvers/revolution/index.js';
import { CASE, COMBINE, HOLD } from '../../shared/cards/cases.js';
import { LAW, TABLE } from '../../shared/cards/laws/layouts.js';
import { deadCard, gravityCard } from '../../shared/cards/loads.js';
import { AROUND, FOURIER } from '../../shared/cards/patterns.js';
import { SEGMENTS as segment } from './geometry.js';
import { LIQUID, SLOSHING } from './liquid.js';

export { AROUND, FOURIER };

const formula = (help: string) => varying(help, PROFILE_VARIABLES);
const FORMULAS = 'A value may be a formula of r, z and s, or the name of a LAW.';
const point = required(id('a point'));
const pattern = id('how it varies around the ring; blank: uniform');
const history = id('how it varies in time; blank: a step at time 0');
const forces = { fr: value('the radial force'), fz: value('the axial force'), ft: value('the force around the ring') };

export const PRESSURE = keyed(
  'PRESSURE',
  `Pressure on a segment, positive along n and linear in arc length. ${FORMULAS}`,
  {
    segment,
    start: required(formula("the pressure at the segment's start, or a formula for all of it")),
    end: optional(formula('the pressure at its end; blank: the same')),
    pattern,
    history,
  },
);

export const BAND = keyed('BAND', `Pressure on a stretch of a segment. ${FORMULAS}`, {
  segment,
  from: value("the arc length from the segment's start at which the band begins"),
  to: required(value('the arc length at which it ends')),
  start: required(formula('the pressure where it begins, or a formula for all of it')),
  end: optional(formula('the pressure where it ends; blank: the same')),
  pattern,
  history,
});

export const FLUID = keyed(
  'FLUID',
  'The pressure of a fluid at rest, on the part of a segment below its level. For its mass too, use LIQUID.',
  {
    segment,
    level: value('the z of the surface'),
    weight: required(value('the weight per unit volume; negative if the fluid lies on the +n side')),
    history,
  },
);

export const TRACTION = keyed(
  'TRACTION',
  `Forces per unit area of a segment. They keep their directions. ${FORMULAS}`,
  {
    segment,
    fr: formula('the radial force'),
    fz: formula('the axial force'),
    ft: formula('the force around the ring'),
    fs: formula('the force along the meridian'),
    pattern,
    history,
  },
);

export const RINGLOAD = keyed('RINGLOAD', 'Forces and a moment per unit length of circumference.', {
  point,
  ...forces,
  moment: value('the moment, counter-clockwise'),
  pattern,
  history,
});

export const POINTLOAD = keyed('POINTLOAD', 'A total force at one angle of a ring, or at a pole.', {
  point,
  theta: value('the angle'),
  ...forces,
  history,
});

export const TEMP = keyed('TEMP', `A change of temperature, linear through the wall. ${FORMULAS}`, {
  segment,
  rise: formula('the rise at the mid-surface'),
  difference: formula('the +n face less the -n face'),
  pattern,
  history,
});

export const GRAVITY = withFields(gravityCard('along z; negative for weight'), {
  x: value('towards the angle 0'),
  history,
});

export const SPIN = keyed('SPIN', 'The centrifugal force of a steady spin about the axis.', {
  speed: required(value('radians per unit of time')),
  history: id('how the force, not the speed, varies in time; blank: a step at time 0'),
});

export const SETTLE = keyed('SETTLE', 'Holds a point in one direction, and moves it.', {
  point,
  direction: required(choice('the direction', ['UR', 'UZ', 'UT', 'US', 'UN', 'ROT'])),
  value: required(value('the displacement, or the rotation in radians')),
  pattern,
  history,
});

export const HISTORY = keyed(
  'HISTORY',
  'One point of a broken line in time, level beyond its ends. Two at one time jump.',
  {
    id: required(id('a number or a short name')),
    time: value('the time'),
    value: value('the factor on the load'),
  },
);

export const DEAD = deadCard('in buckling and in DYNASOR');

export const LOADS: readonly Layout[] = [
  PRESSURE,
  BAND,
  FLUID,
  LIQUID,
  TRACTION,
  RINGLOAD,
  POINTLOAD,
  TEMP,
  GRAVITY,
  SPIN,
  SETTLE,
];

/** Those that are idle in an unloaded analysis. SETTLE still holds its point, FLUID has a warning of its own, and LIQUID has mass. */
export const PLAIN_LOADS = LOADS.filter((layout) => layout !== SETTLE && layout !== FLUID && layout !== LIQUID);

export const LOAD_LAYOUTS = [...LOADS, SLOSHING, LAW, TABLE, FOURIER, AROUND, HISTORY, DEAD, CASE, COMBINE, HOLD];
