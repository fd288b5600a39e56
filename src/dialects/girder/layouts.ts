import { choice, id, keyed, required, shortFormula, text, value } from '../../cards/keyed/keyed-layout.js';
import { LINE_TOLERANCES, stationsCard, toleranceCard } from '../shared/cards/accuracy.js';
import { LAW, TABLE } from '../shared/cards/laws/layouts.js';

const DIRECTIONS = ['W', 'ROT', 'TWIST', 'WARP'];
const RESTRAINTS = [...DIRECTIONS, 'PINNED', 'CLAMPED'];
const QUANTITIES = 'W ROTATION MOMENT SHEAR REACTION TWIST BIMOMENT TS TW TORQUE TREACTION'.split(' ');

export const POINT = keyed('POINT', 'A place on the girder: an end, a support, a load or a change of section.', {
  id: required(id('its name or number')),
  x: required(value('its distance along the girder')),
});

export const SECTION = keyed(
  'SECTION',
  'Rigidities. Each is a number, the name of a LAW or TABLE, or a short formula in x, or in s and l of the LINE.',
  {
    id: required(id('its name or number')),
    EI: shortFormula('the bending rigidity; needed for bending'),
    GK: shortFormula("St Venant's torsional rigidity; may be zero"),
    EIw: shortFormula('the warping rigidity; zero or blank on every section for uniform torsion'),
    rho: value('the factor on EIw for a closed section', 1),
  },
);

export const LINE = keyed('LINE', 'A length of girder. Lines join end to end, and may have points within them.', {
  id: required(id('its name or number')),
  from: required(id('the point at its start')),
  to: required(id('the point at its end, at a larger x')),
  section: required(id('its section')),
});

export const FIX = keyed('FIX', 'A rigid support. PINNED holds W and TWIST (a fork); CLAMPED holds all four.', {
  point: required(id('the point')),
  first: required(choice('what is held: deflection, slope, twist or warping', RESTRAINTS)),
  second: choice('more that is held', RESTRAINTS),
  third: choice('more that is held', RESTRAINTS),
  fourth: choice('more that is held', RESTRAINTS),
});

export const SPRING = keyed('SPRING', 'An elastic support.', {
  point: required(id('the point')),
  direction: required(choice('what it resists', DIRECTIONS)),
  stiffness: required(value('its force or moment for a unit movement')),
});

export const SETTLE = keyed('SETTLE', 'A movement of a support, or of the foot of a spring.', {
  point: required(id('the point')),
  direction: required(choice('what moves', DIRECTIONS)),
  movement: required(value('how far: a length, positive downward, or an angle in radians')),
});

export const HINGE = keyed('HINGE', 'A joint within the girder that passes no moment, or no bimoment.', {
  point: required(id('the point')),
  direction: choice('what may jump there', ['ROT', 'WARP'], 'ROT'),
  stiffness: value('the stiffness of a spring across the joint'),
});

export const POINTLOAD = keyed('POINTLOAD', 'Loads at a point.', {
  point: required(id('the point')),
  force: value('the force, positive downward'),
  moment: value('the moment, positive clockwise with x to the right'),
  torque: value('the torque, positive with the twist'),
  bimoment: value('the bimoment, positive with the rate of twist'),
});

function spread(name: string, help: string, what: string) {
  return keyed(name, `${help} A formula may use x, s (from the first point) and l (between the points).`, {
    from: required(id('the point where it starts')),
    to: required(id('the point where it ends')),
    value: required(text(`${what}: a number or a formula`)),
  });
}

export const LOAD = spread('LOAD', 'A distributed force.', 'the force per length, positive downward');
export const TORQUE = spread('TORQUE', 'A distributed torque.', 'the torque per length');
export const FOUNDATION = spread('FOUNDATION', 'An elastic bed.', 'the force per length for a unit deflection');
export const TWISTBED = spread('TWISTBED', 'A bed that resists twist.', 'the torque per length for a unit twist');

export const INFLUENCE = keyed('INFLUENCE', 'An influence line, for a unit force or torque at each station in turn.', {
  id: required(id('its name or number')),
  point: required(id('the point at which the quantity is taken')),
  quantity: required(choice('the quantity; TREACTION is the torque on a support', QUANTITIES)),
  side: choice('the side of the point; at an end, the side within the girder', ['LEFT', 'RIGHT'], 'RIGHT'),
});

export const STATIONS = stationsCard('on each line');
export const TOLERANCE = toleranceCard('1E-8', LINE_TOLERANCES);

const STRUCTURE = [POINT, SECTION, LINE, FIX, SPRING, HINGE, FOUNDATION, TWISTBED];
export const LOADS = [LOAD, TORQUE, POINTLOAD, SETTLE, INFLUENCE];
export const LAYOUTS = [...STRUCTURE, ...LOADS, LAW, TABLE, STATIONS, TOLERANCE];
