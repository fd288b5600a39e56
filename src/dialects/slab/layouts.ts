import { choice, id, keyed, required, text, value, withFields } from '../../cards/keyed/keyed-layout.js';
import { harmonicsCard, LINE_TOLERANCES, stationsCard, toleranceCard } from '../shared/cards/accuracy.js';
import { LAW, TABLE } from '../shared/cards/laws/layouts.js';
import { gravityCard } from '../shared/cards/loads.js';
import { UNHEATED_MATERIAL } from '../shared/cards/materials/layouts.js';
import { POINT, patchCard, planCard } from '../shared/cards/plan.js';

const BASES = ['FREE', 'FIXED', 'SMOOTH', 'SPRING', 'HALFSPACE'];
const FACE = choice('the face that it presses on', ['TOP', 'BOTTOM'], 'TOP');

export const PLAN = planCard('The rectangle from x = 0 to a and y = 0 to b. Its four sides are simply supported.');

export const MATERIAL = { ...UNHEATED_MATERIAL, help: 'An isotropic material. Density acts only with GRAVITY.' };

export const LAYER = keyed('LAYER', 'One of the bonded layers. These cards stand in order from the top down.', {
  id: required(id('its name or number')),
  material: required(id('its material')),
  thickness: required(value('its thickness')),
  grading: text("a factor on E: a formula in the depth z, or in s (below the layer's top) and l (its thickness)"),
});

export const BASE = keyed('BASE', 'What lies under the last layer. Without this card: nothing.', {
  kind: required(choice('rough or smooth rock, a bed of springs, or the last layer going on without end', BASES)),
  stiffness: value('for SPRING: the pressure for a unit deflection'),
});

export const PRESSURE = keyed('PRESSURE', 'A uniform pressure on a whole face.', {
  value: required(value('the pressure, positive into the slab')),
  face: FACE,
});

export const PATCH = withFields(patchCard('into the slab'), { face: FACE });

export const GRAVITY = gravityCard('along z, which points down');

export const HARMONICS = harmonicsCard(
  'Cuts the series off sharply, in both directions. Without this card terms are added until TOLERANCE is met.',
  1,
);

export const STATIONS = stationsCard('in each layer');
export const TOLERANCE = toleranceCard('1E-3', LINE_TOLERANCES);

const LOADS = [PRESSURE, PATCH, GRAVITY];
export const LAYOUTS = [PLAN, MATERIAL, LAYER, BASE, ...LOADS, POINT, HARMONICS, LAW, TABLE, STATIONS, TOLERANCE];
