import {
  choice,
  id,
  keyed,
  keyedWithList,
  optional,
  required,
  text,
  value,
  varying,
  whole,
  withFields,
} from '../../cards/keyed/keyed-layout.js';
import type { Layout } from '../../cards/layout.js';
import { harmonicsCard, stationsCard, toleranceCard } from '../shared/cards/accuracy.js';
import { modesCard } from '../shared/cards/analyses.js';
import { CASE, COMBINE } from '../shared/cards/cases.js';
import { LAW, TABLE } from '../shared/cards/laws/layouts.js';
import { gravityCard } from '../shared/cards/loads.js';
import { MATERIAL } from '../shared/cards/materials/layouts.js';
import { orthotropicCard } from '../shared/cards/materials/solids.js';
import { ANGLES, AROUND, FOURIER } from '../shared/cards/patterns.js';

export const VARIABLES = ['r', 'z'];

const name = required(id('a number or a short name'));
const material = required(id('its material'));
const edge = required(id('an edge'));
const region = required(id('a region'));
const pattern = id('how it varies around the ring; blank: uniform');
const formula = (help: string) => varying(help, VARIABLES);
const FORMULAS = 'A value may be a formula of r and z.';
const coordinates = { r: value('the distance from the axis; in a plane, x'), z: value('the height; in a plane, y') };
const ends = { from: required(id('the POINT at its start')), to: required(id('the POINT at its end')) };

export const PLANE = keyed('PLANE', 'A plane section of unit thickness. Without it, the body is one of revolution.', {
  state: required(choice('STRESS for a thin plate, STRAIN for a long prism', ['STRESS', 'STRAIN'])),
});

export const ORTHO3D = orthotropicCard("r, hoop and z; in a plane, 2 is the section's normal");

export const CONDUCT = keyed('CONDUCT', 'The thermal conductivity of a material.', {
  material: required(id('the material')),
  k1: required(value('along r')),
  k2: optional(value('around the ring; blank: k1')),
  k3: optional(value('along z; blank: k1')),
});

export const POINT = keyed('POINT', 'A corner of the outline, or any place at which results are wanted.', {
  id: name,
  ...coordinates,
});

export const LINE = keyed(
  'LINE',
  'A straight edge. On a given mesh, it names the sides of elements that lie along it.',
  { id: name, ...ends },
);

export const ARC = keyed(
  'ARC',
  'A circular edge, the shorter way round. On a given mesh, it names sides as LINE does, and curves them.',
  {
    id: name,
    ...ends,
    centreR: value("the centre's r"),
    centreZ: value("the centre's z"),
  },
);

export const REGION = keyedWithList(
  'REGION',
  'The material within some edges, which run on over + cards. An inner loop is a hole. Without edges, it gives a physical surface of the MESH its material.',
  { id: name, material },
  'edge',
  id('an edge; their order and direction are free'),
);

export const MESH = keyed(
  'MESH',
  'Triangles and quadrilaterals of first or second order, from a Gmsh file. Its physical groups are points, edges and regions.',
  {
    material: required(id('the material, where no REGION gives another')),
    file: required(text('the name of a .msh file beside the deck')),
  },
);

export const NODE = keyed('NODE', 'A node for TRIA and QUAD cards. It also serves as a POINT.', {
  id: required(whole('its number')),
  ...coordinates,
});

const corner = (which: string) => required(id(`the ${which} NODE`));
const middle = (side: string) => id(`a NODE in the middle of side ${side}; blank: none`);
const element = {
  id: required(whole('its number')),
  material,
  n1: corner('first'),
  n2: corner('second'),
  n3: corner('third'),
};
const ownRegion = id("the name of its region; blank: the material's");

export const TRIA = keyed(
  'TRIA',
  'One triangle, either way round.',
  { ...element, region: ownRegion },
  { m1: middle('1-2'), m2: middle('2-3'), m3: middle('3-1') },
);

export const QUAD = keyed(
  'QUAD',
  'One quadrilateral, either way round.',
  { ...element, n4: corner('fourth'), region: ownRegion },
  { m1: middle('1-2'), m2: middle('2-3'), m3: middle('3-4'), m4: middle('4-1') },
);

export const FOLD = keyed('FOLD', 'Tells corners from curves on a given mesh without middle nodes.', {
  angle: value('a run of like turns below this angle is a smooth curve; 0 keeps every side as it is given', 25),
});

const HOLDS = ['UR', 'UZ', 'UT', 'UN', 'CLAMPED', 'SYMMETRY'];
const another = choice('another', HOLDS);

export const FIX = keyed(
  'FIX',
  'Holds an edge or a point, all around the ring. UN and SYMMETRY hold an edge along its normal, and CLAMPED holds all. The axis needs none.',
  {
    place: required(id('an edge or a point')),
    held: required(choice('what is held', HOLDS)),
    held2: another,
    held3: another,
    held4: another,
  },
);

export const PRESSURE = keyed('PRESSURE', `Pressure on an edge. ${FORMULAS}`, {
  edge,
  value: required(formula('positive if it pushes on the material')),
  pattern,
});

export const TRACTION = keyed('TRACTION', `Forces per unit area of an edge. ${FORMULAS}`, {
  edge,
  fr: formula('the radial force'),
  fz: formula('the axial force'),
  ft: formula('the force around the ring'),
  pattern,
});

export const TEMP = keyed(
  'TEMP',
  `A given rise in temperature. It adds to other cards, and to what conduction gives. ${FORMULAS}`,
  {
    region,
    rise: required(formula('above the temperature that is free of stress')),
    pattern,
  },
);

export const EDGETEMP = keyed('EDGETEMP', `Conduction: an edge at a given temperature. ${FORMULAS}`, {
  edge,
  rise: required(formula('above the temperature that is free of stress')),
  pattern,
});

export const FILM = keyed('FILM', `Conduction: an edge that exchanges heat with a fluid. ${FORMULAS}`, {
  edge,
  coefficient: required(formula('the heat that flows through a unit of area for each degree')),
  rise: formula("the fluid's, above the temperature that is free of stress"),
  pattern: id("how the fluid's rise varies around the ring; blank: uniform"),
});

export const FLUX = keyed('FLUX', `Conduction: heat that enters through an edge. ${FORMULAS}`, {
  edge,
  value: required(formula('per unit of area and of time')),
  pattern,
});

export const SOURCE = keyed('SOURCE', `Conduction: heat that arises in a region. ${FORMULAS}`, {
  region,
  value: required(formula('per unit of volume and of time')),
  pattern,
});

export const GRAVITY = withFields(gravityCard('along z; negative for weight'), {
  x: value('towards the angle 0; in a plane, along r'),
});

export const SPIN = keyed(
  'SPIN',
  'The centrifugal force of a steady spin about the axis. A plane section spins about its normal at the origin.',
  {
    speed: required(value('radians per unit of time')),
  },
);

export const CUT = keyed('CUT', 'A straight line through the wall, on which stresses are linearised.', {
  id: name,
  ...ends,
  bending: choice(
    'ALL stresses bend, or only the NORMAL ones: across the cut, hoop, and their shear',
    ['ALL', 'NORMAL'],
    'ALL',
  ),
});

export const HARMONICS = harmonicsCard(
  'The harmonics to take. Without it: those that the loads hold, and a search for the lowest mode.',
  0,
);
export const TOLERANCE = toleranceCard('1E-3', { tightest: 1e-8, loosest: 0.1 });
export const STATIC = keyed('STATIC', 'Static analysis. A deck without MODES has it anyway.', {});
export const MODES = modesCard(
  'MODES',
  'The natural frequencies and modes of the unloaded body.',
  'how many for each harmonic',
);
export const STATIONS = stationsCard('along each edge');

export const HEAT = [EDGETEMP, FILM, FLUX, SOURCE];
export const LOADS = [PRESSURE, TRACTION, TEMP, ...HEAT, GRAVITY, SPIN];

export const LAYOUTS: readonly Layout[] = [
  ...[PLANE, MATERIAL, ORTHO3D, CONDUCT, POINT, LINE, ARC, REGION, MESH, NODE, TRIA, QUAD, FOLD, FIX],
  ...[...LOADS, FOURIER, AROUND, LAW, TABLE, CASE, COMBINE],
  ...[CUT, HARMONICS, TOLERANCE, STATIC, MODES, ANGLES, STATIONS],
];
