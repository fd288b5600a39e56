import { choice, id, keyed, required, value } from '../../cards/keyed/keyed-layout.js';
import { LINE_TOLERANCES, stationsCard, toleranceCard } from '../shared/cards/accuracy.js';
import { modesCard } from '../shared/cards/analyses.js';
import { MATERIAL } from '../shared/cards/materials/layouts.js';
import { orthotropicCard } from '../shared/cards/materials/solids.js';

const SUPPORTS = ['FREE', 'CLAMPED', 'NAVIER', 'SYMMETRY'];

export const BOX = keyed('BOX', 'The block, from the origin to x = a, y = b and z = c.', {
  a: required(value('the side along x')),
  b: required(value('the side along y')),
  c: required(value('the side along z')),
  material: required(id('its material, which needs a density')),
});

export const ORTHO3D = orthotropicCard('x, y and z');

export const FACES = keyed(
  'FACES',
  'How two opposite faces are held; others are free. NAVIER stops motion in the face, and SYMMETRY motion across it.',
  {
    axis: required(choice('the axis across the two faces', ['X', 'Y', 'Z'])),
    near: required(choice('the face through the origin', SUPPORTS)),
    far: required(choice('the opposite face', SUPPORTS)),
  },
);

export const MODES = modesCard(
  'MODES',
  'How many modes are wanted.',
  'the number of lowest modes, rigid motions and repeated frequencies included',
  10,
);

export const STATIONS = stationsCard('along each side, in the table of shapes');
export const TOLERANCE = toleranceCard('1E-3', LINE_TOLERANCES);

export const LAYOUTS = [BOX, MATERIAL, ORTHO3D, FACES, MODES, STATIONS, TOLERANCE];

const UNUSED = 'BLOCK has no heat: alpha is not used.';
export const HELP = new Map([MATERIAL, ORTHO3D].map((layout) => [layout, `${layout.help} ${UNUSED}`]));
