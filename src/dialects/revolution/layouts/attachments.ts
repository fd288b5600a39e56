import { choice, id, keyed, optional, required, value, whole } from '../../../cards/keyed/keyed-layout.js';
import type { Direction } from '../../../solvers/revolution/index.js';
import { SEGMENTS } from './geometry.js';

export const HOLDS: Readonly<Record<string, readonly Direction[]>> = {
  UR: ['UR'],
  UZ: ['UZ'],
  UT: ['UT'],
  US: ['US'],
  UN: ['UN'],
  ROT: ['ROT'],
  TWIST: ['TWIST'],
  CLAMPED: ['UR', 'UZ', 'UT', 'ROT', 'TWIST'],
  PINNED: ['UR', 'UZ', 'UT', 'TWIST'],
  SYMMETRY: ['UZ', 'ROT'],
};

const point = required(id('a point'));
const another = choice('another', Object.keys(HOLDS));

export const FIX = keyed(
  'FIX',
  'Holds a point all around the ring. US and UN lie along and normal to the first segment that meets there. TWIST is ' +
    "the normal's tilt around the ring. CLAMPED is all, PINNED is all but ROT, and SYMMETRY is UZ and ROT.",
  {
    point,
    held: required(choice('what is held', Object.keys(HOLDS))),
    held2: another,
    held3: another,
    held4: another,
    held5: another,
    held6: another,
  },
  { held7: another },
);

export const SUPPORTS = keyed(
  'SUPPORTS',
  "Equal, evenly spaced supports on a point's ring. Each holds its whole arc as FIX does, and the first is " +
    'centred on the angle 0. DYNASOR takes gaps between them in MODES alone.',
  {
    point,
    count: required(whole('the number of supports')),
    span: required(value('the angle that each spans, in degrees')),
    held: required(choice('what is held', Object.keys(HOLDS))),
    held2: another,
    held3: another,
    held4: another,
  },
  { held5: another, held6: another, held7: another },
);

export const SPRING = keyed('SPRING', 'Springs from a point to the ground, per unit length of circumference.', {
  point,
  kr: value('radial'),
  kz: value('axial'),
  kt: value('around the ring'),
  krot: value('against rotation'),
});

export const BED = keyed(
  'BED',
  'An elastic foundation under a segment, in tension as in compression unless it LIFTS.',
  {
    segment: SEGMENTS,
    normal: value('pressure per unit of displacement along n'),
    tangential: value('shear stress per unit of displacement in the surface'),
    lifts: choice("DYNASOR's STATIC: it takes no tension, and no shear where it has lifted; blank: bonded", ['LIFTS']),
    side: choice('with LIFTS: PLUS if n points into the ground, MINUS if out of it; blank: beneath', ['PLUS', 'MINUS']),
  },
);

export const RING = keyed(
  'RING',
  "A ring stiffener with a rigid cross-section. It takes the mid-surface temperature of the point's first segment there.",
  {
    point,
    material: required(id('a material')),
    area: required(value('the area of its cross-section')),
    inPlane: value('the second moment for bending in the plane of the ring: the integral of dr^2'),
    outOfPlane: value('the second moment for bending out of that plane: the integral of dz^2'),
    torsion: value("Saint-Venant's torsion constant"),
    offsetR: value("the centroid's r less the point's"),
  },
  {
    offsetZ: value("the centroid's z less the point's"),
    product: value('the integral of dr dz'),
    inner: optional(value('from the centroid to the extreme fibre nearest the axis; blank: as outer')),
    outer: optional(value('to the farthest from the axis; blank: as inner')),
    below: optional(value('to the lowest; blank: as above')),
    above: optional(value('to the highest; blank: as below')),
  },
);

export const MASS = keyed('MASS', "A mass spread evenly around a point's ring, or standing on a pole.", {
  point,
  mass: required(value('the total mass')),
});

export const ATTACHMENT_LAYOUTS = [FIX, SUPPORTS, SPRING, BED, RING, MASS];
