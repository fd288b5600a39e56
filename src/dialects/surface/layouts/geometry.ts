import {
  choice,
  id,
  keyed,
  keyedGroup,
  optional,
  required,
  text,
  value,
  whole,
} from '../../../cards/keyed/keyed-layout.js';

const name = required(id('a number or a short name'));
const section = required(id('a section'));
const patch = required(id('a patch'));
const coordinates = { x: value('its x'), y: value('its y'), z: value('its z') };
const corners = {
  p1: required(id('the POINT at corner S1T1')),
  p2: required(id('the POINT at S2T1; s runs from p1 to p2, along edge T1')),
  p3: required(id('the POINT at S2T2; edge S2 runs from p2 to p3')),
  p4: required(id('the POINT at S1T2; seen from the +n side, the corners run counter-clockwise')),
};
const around = {
  theta1: value('the angle of edge T1 about z, from x towards y'),
  theta2: optional(value('the angle of edge T2; blank: a full turn on')),
};

export const POINT = keyed(
  'POINT',
  'A corner of a patch, the centre of a hole, or a name for the node that lies there.',
  {
    id: name,
    ...coordinates,
  },
);

export const PANEL = keyed(
  'PANEL',
  'A flat patch. Any patch has edges ID.S1, .S2, .T1, .T2 and corners like ID.S1T2, and joins those that it meets.',
  { id: name, section, ...corners },
);

export const HYPAR = keyed('HYPAR', 'A patch of a hyperbolic paraboloid, with straight edges between four points.', {
  id: name,
  section,
  ...corners,
});

export const CYLINDER = keyed(
  'CYLINDER',
  'A patch of a cylinder about z: s runs along it, t around it, and n outward.',
  {
    id: name,
    section,
    radius: required(value('of the mid-surface')),
    z1: value('the z of edge S1'),
    z2: required(value('the z of edge S2, above z1')),
    ...around,
  },
);

export const CONE = keyed(
  'CONE',
  'A patch of a cone or a flat ring about z. With r to the right and z up, n is to the right of travel from S1 to S2.',
  {
    id: name,
    section,
    r1: value('the radius of edge S1'),
    z1: value('its z'),
    r2: value('the radius of edge S2'),
    z2: value('its z'),
  },
  around,
);

export const SPHERE = keyed(
  'SPHERE',
  'A patch of a sphere about the origin: s runs north, t around z, and n outward.',
  {
    id: name,
    section,
    radius: required(value('of the mid-surface')),
    lat1: value('the latitude of edge S1, from -90'),
    lat2: value('the latitude of edge S2, up to 90', 90),
    ...around,
  },
);

export const TORUS = keyed(
  'TORUS',
  'A patch of a torus about z: s runs around the tube, t around z, and n out of the tube.',
  {
    id: name,
    section,
    ring: required(value("the radius of the tube's centre line")),
    tube: required(value('the radius of the tube')),
    phi1: value('the angle of edge S1, from the outer equator towards +z'),
    phi2: optional(value('the angle of edge S2; blank: a full turn on')),
  },
  around,
);

export const SHAPE = keyed('SHAPE', 'A patch of the surface that FORMULA cards give. Its normal is ds x dt.', {
  id: name,
  section,
  s1: value('the s of edge S1'),
  s2: required(value('the s of edge S2')),
  t1: value('the t of edge T1'),
  t2: required(value('the t of edge T2')),
});

export const FORMULA = keyed('FORMULA', 'One coordinate of a SHAPE. Without their cards, x = s, y = t and z = 0.', {
  patch: required(id('a SHAPE')),
  axis: required(choice('the coordinate', ['X', 'Y', 'Z'])),
  formula: required(text('a formula in s and t, such as 5*cos(pi*s/20); its angles are radians')),
});

export const PLACE = keyed(
  'PLACE',
  'Moves a patch, and turns its z axis. On a level axis, the angle 0 points up.',
  {
    patch,
    x: value("the x to which the patch's origin goes"),
    y: value('its y'),
    z: value('its z'),
    ax: value("the x of a vector along the patch's z axis; all three blank: as it is"),
    ay: value('its y'),
    az: value('its z'),
  },
  {
    bx: value("the x of a vector towards the patch's angle 0; all three blank: up, or along x if the axis is upright"),
    by: value('its y'),
    bz: value('its z'),
  },
);

const grading = ['ONEWAY', 'BOTH'];

export const DIVIDE = keyed('DIVIDE', 'The elements of a patch; 16 by 16 without it. Patches that meet must match.', {
  patch: id('a patch; blank: all those that have no card of their own'),
  alongS: required(whole('how many from edge S1 to edge S2')),
  alongT: optional(whole('how many from edge T1 to edge T2; blank: the same')),
  ratioS: value("the width of the last along s, over the first's", 1),
  ratioT: value('the same along t', 1),
  gradeS: choice("BOTH: ratioS is the middle element's width over that at both ends", grading),
  gradeT: choice('the same for ratioT', grading),
});

export const HOLE = keyed(
  'HOLE',
  'A round or elliptic hole in a patch, with the edge ID.HOLE. Rings of elements surround it.',
  {
    patch,
    centre: required(id('a POINT on the patch; on an edge or a corner, it gives a half or a quarter of the hole')),
    radius: required(value('its half-width along s')),
    radiusT: optional(value('its half-width along t; blank: the same')),
    nominal: optional(value('the force per unit length to which concentration factors refer; blank: none are given')),
    rings: optional(whole('how many rings of elements; blank: to suit the DIVIDE card')),
  },
);

export const NODE = keyed('NODE', 'A node for QUAD and TRIA cards. It also serves as a POINT.', {
  id: required(whole('its number')),
  ...coordinates,
});

export const QUAD = keyed('QUAD', 'One element. Seen from the +n side, its nodes run counter-clockwise.', {
  id: required(whole('its number')),
  section,
  n1: required(id('the first NODE')),
  n2: required(id('the second')),
  n3: required(id('the third')),
  n4: required(id('the fourth')),
  part: id('a name by which loads find it; blank: QUADS'),
});

export const TRIA = keyed('TRIA', 'One triangle. Seen from the +n side, its nodes run counter-clockwise.', {
  id: required(whole('its number, which no QUAD has')),
  section,
  n1: required(id('the first NODE')),
  n2: required(id('the second')),
  n3: required(id('the third')),
  part: id('a name by which loads find it; blank: QUADS'),
});

export const MESH = keyed(
  'MESH',
  'Triangles and quadrilaterals from a Gmsh file, version 2 or 4. Its physical groups are places.',
  {
    section,
    file: required(text('the name of a .msh file beside the deck')),
  },
);

export const PART = keyed(
  'PART',
  'The section and the axis s of a physical surface of the MESH, or of a part of QUAD and TRIA cards.',
  {
    part: required(id('its name')),
    section: id('a section; blank: as it is'),
    sx: value('the x of a vector whose projection on the wall is s; all three blank: the x axis'),
    sy: value('its y'),
    sz: value('its z'),
  },
);

export const FOLD = keyed('FOLD', 'Tells folds from curves in a MESH or among QUAD and TRIA cards.', {
  angle: value('elements that meet at more than this angle make a fold; at less, a smooth surface', 25),
});

export const LINE = keyed('LINE', 'A name for the nodes on a straight line.', {
  id: name,
  from: required(id('the POINT at one end')),
  to: required(id('the POINT at the other')),
});

export const GROUP = keyedGroup(
  'GROUP',
  'One name for several places. They run on over + cards, and cards with one id add up.',
  'place',
  'a place that is no GROUP',
);

export const PATCH_LAYOUTS = [PANEL, HYPAR, CYLINDER, CONE, SPHERE, TORUS, SHAPE];
