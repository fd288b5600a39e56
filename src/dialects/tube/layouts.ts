import { choice, id, keyed, required, text, value, whole, withFields } from '../../cards/keyed/keyed-layout.js';
import { LINE_TOLERANCES, stationsCard, toleranceCard } from '../shared/cards/accuracy.js';
import { LAW, TABLE } from '../shared/cards/laws/layouts.js';
import { gravityCard } from '../shared/cards/loads.js';
import { MATERIAL } from '../shared/cards/materials/layouts.js';
import { orthotropicCard } from '../shared/cards/materials/solids.js';

const SUPPORTS = ['FREE', 'CLAMPED', 'DIAPHRAGM', 'SYMMETRY'];
const PROPERTIES = ['E', 'NU', 'DENSITY', 'ALPHA', 'E1', 'E2', 'E3', 'NU12', 'NU13', 'NU23', 'G13'];

export const LENGTH = keyed('LENGTH', 'The tube runs along z, from its bottom at 0 to its top.', {
  length: required(value('the z of the top')),
});

export const LAYER = keyed('LAYER', 'The wall, or one of its bonded layers. Each starts where another ends.', {
  id: required(id('its name or number')),
  material: required(id('its material')),
  inner: required(value('its inner radius')),
  outer: required(value('its outer radius')),
});

export const ORTHO3D = orthotropicCard('radial, hoop and axial');

export const GRADING = keyed('GRADING', 'Makes a property of a material vary from place to place.', {
  material: required(id('the material')),
  property: required(choice('what varies; E stands for all the moduli together', PROPERTIES)),
  factor: required(text('a factor on the property: a formula in r and z, such as (r/9)^2')),
});

export const ENDS = keyed(
  'ENDS',
  'How the end faces are held. DIAPHRAGM stops radial motion, SYMMETRY axial motion, and CLAMPED both.',
  {
    bottom: required(choice('the end at z = 0', SUPPORTS)),
    top: required(choice('the other end', SUPPORTS)),
  },
);

export const PRESSURE = keyed('PRESSURE', 'A pressure on a face, positive into the wall. Several cards add up.', {
  face: required(choice('the face that it presses on', ['INNER', 'OUTER', 'BOTTOM', 'TOP'])),
  value: required(text('a number, or a formula in r and z; 50*(z>2)*(z<3) is a band')),
});

export const TEMP = keyed('TEMP', 'A rise in temperature. Several cards add up.', {
  rise: required(text('a number, or a formula in r and z')),
});

export const GRAVITY = gravityCard('along z; negative for weight');

export const SPIN = keyed('SPIN', 'Steady rotation about the axis.', {
  omega: required(value('the angular speed, in radians per unit time')),
});

export const STATIONS = withFields(stationsCard('along z'), {
  across: whole('how many across each layer', 2),
});

export const TOLERANCE = toleranceCard('1E-3', LINE_TOLERANCES);

export const LOADS = [PRESSURE, TEMP, GRAVITY, SPIN];
export const LAYOUTS = [LENGTH, LAYER, MATERIAL, ORTHO3D, GRADING, ENDS, ...LOADS, LAW, TABLE, STATIONS, TOLERANCE];
