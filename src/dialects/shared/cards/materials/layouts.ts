import {
  choice,
  id,
  keyed,
  optional,
  required,
  value,
  whole,
  withFields,
} from '../../../../cards/keyed/keyed-layout.js';

/** For a dialect that has no heat, in which a fifth field is reported as unread. */
export const UNHEATED_MATERIAL = keyed('MATERIAL', 'An isotropic material.', {
  id: required(id('a number or a short name')),
  E: required(value("Young's modulus")),
  nu: value("Poisson's ratio"),
  density: value('mass per unit volume'),
});

export const MATERIAL = withFields(UNHEATED_MATERIAL, { alpha: value('the coefficient of thermal expansion') });

export const ORTHO = keyed(
  'ORTHO',
  "An orthotropic material. Direction 1 runs along the meridian, or at a layer's angle; 3 is the normal.",
  {
    id: required(id('a number or a short name, from the same list as MATERIAL')),
    E1: required(value('the modulus in direction 1')),
    E2: required(value('the modulus in direction 2')),
    nu12: value('the contraction in direction 2 under stress in direction 1'),
    G12: required(value('the shear modulus in the surface')),
    G13: optional(value('the transverse shear modulus of direction 1; blank: G12')),
    G23: optional(value('the transverse shear modulus of direction 2; blank: G12')),
  },
  {
    density: value('mass per unit volume'),
    alpha1: value('the coefficient of expansion in direction 1'),
    alpha2: optional(value('the coefficient of expansion in direction 2; blank: alpha1')),
  },
);

export const SECTION = keyed('SECTION', 'A solid wall of one material.', {
  id: required(id('a number or a short name')),
  material: required(id('a material')),
  thickness: required(value("the thickness at the segment's start")),
  thicknessAtEnd: optional(value('the thickness at its end; blank: the same')),
});

export const LAYER = keyed('LAYER', 'One layer of a layered wall, whose mid-surface lies halfway between its faces.', {
  section: required(id('the section that the layers make up; it needs no SECTION card')),
  number: optional(whole('its place, rising from the -n face to the +n face; blank: the order of the cards')),
  material: required(id('a material')),
  thickness: required(value("the thickness at the segment's start")),
  angle: value('from the meridian to direction 1 of the material'),
  balanced: choice('BALANCED: half of the layer lies at +angle and half at -angle, finely mixed', ['BALANCED']),
  thicknessAtEnd: optional(value("the thickness at the segment's end; blank: the same")),
});

export const FRAME = keyed(
  'FRAME',
  'A family of parallel beams, smeared over a wall or making up an open one. Inclined ones come in crossing pairs.',
  {
    section: required(id('the section that they stiffen, or make up by themselves')),
    material: required(id('a material')),
    angle: value('from the meridian: 0 for stringers, 90 for hoops'),
    spacing: value('the distance between neighbours; with crossing pairs, half that between those of one direction'),
    count: whole('instead of a spacing: how many there are around the ring, in both directions together'),
    area: required(value('the area of one member')),
    inertia: required(value('its second moment for bending out of the wall, about its own centroid')),
  },
  {
    offset: value('of its centroid from the mid-surface, along n'),
    torsion: value("Saint-Venant's torsion constant"),
    lateralInertia: value('its second moment for bending in the wall, by which posts and hoops resist shear'),
    minus: optional(value('from its centroid to its extreme fibre on the -n side; blank: as on the +n side')),
    plus: optional(value('the same on the +n side; blank: as on the -n side')),
    side: optional(value('the same in the wall, for posts and hoops that resist shear')),
  },
);

export const WALL_LAYOUTS = [MATERIAL, ORTHO, SECTION, LAYER, FRAME];
