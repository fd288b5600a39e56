import { choice, id, keyed, optional, required, text, value, whole } from '../../cards/keyed/keyed-layout.js';
import { LAW, TABLE } from '../shared/laws/layouts.js';
import { stationsCard, toleranceCard } from '../shared/line/controls.js';

const FACE = choice('the face that it presses on', ['TOP', 'BOTTOM'], 'TOP');

export const PLAN = keyed(
  'PLAN',
  'The rectangle from x = 0 to a and y = 0 to b. Its four sides are simply supported.',
  {
    a: required(value('the side along x')),
    b: optional(value('the side along y; blank: the same')),
  },
);

export const MATERIAL = keyed('MATERIAL', 'An isotropic material.', {
  id: required(id('its name or number')),
  E: required(value("Young's modulus")),
  nu: value("Poisson's ratio, up to 0.5"),
  density: value('the mass per volume, for GRAVITY'),
});

export const LAYER = keyed('LAYER', 'One of the bonded layers. These cards stand in order from the top down.', {
  id: required(id('its name or number')),
  material: required(id('its material')),
  thickness: required(value('its thickness')),
  grading: text("a factor on E: a formula in the depth z, or in s (below the layer's top) and l (its thickness)"),
});

export const BASE = keyed('BASE', 'What lies under the last layer. Without this card: nothing.', {
  kind: required(
    choice('rough or smooth rock, a bed of springs, or the last layer going on without end', [
      'FREE',
      'FIXED',
      'SMOOTH',
      'SPRING',
      'HALFSPACE',
    ]),
  ),
  stiffness: value('for SPRING: the pressure for a unit deflection'),
});

export const PRESSURE = keyed('PRESSURE', 'A uniform pressure on a whole face.', {
  value: required(value('the pressure, positive into the slab')),
  face: FACE,
});

export const PATCH = keyed('PATCH', 'A uniform pressure on a rectangle.', {
  value: required(value('the pressure, positive into the slab')),
  x: required(value('the x of its centre')),
  y: required(value('the y of its centre')),
  width: required(value('its side along x')),
  length: optional(value('its side along y; blank: the same')),
  face: FACE,
});

export const GRAVITY = keyed('GRAVITY', 'Self-weight: the body force is density times this.', {
  z: required(value('the acceleration along z, which points down')),
});

export const POINT = keyed('POINT', 'A place in plan under which results are reported. Without any: the centre.', {
  id: required(id('its name or number')),
  x: required(value('its x')),
  y: required(value('its y')),
});

export const HARMONICS = keyed(
  'HARMONICS',
  'Cuts the series off sharply, in both directions. Without this card terms are added until TOLERANCE is met.',
  { first: required(whole('the first harmonic, as a rule 1')), last: optional(whole('the last; blank: the same')) },
);

export const STATIONS = stationsCard('in each layer');
export const TOLERANCE = toleranceCard('1E-3');

const LOADS = [PRESSURE, PATCH, GRAVITY];
export const LAYOUTS = [PLAN, MATERIAL, LAYER, BASE, ...LOADS, POINT, HARMONICS, LAW, TABLE, STATIONS, TOLERANCE];
