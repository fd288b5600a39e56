import { after, bulk, id, integer, optional, real, refused, word } from '../../../cards/bulk/bulk-layout.js';

const sid = id('the number of its set');
const c = word("the components, as digits from 1 to 6, in the point's own system");
const g = id('the point');
const rid = id('the RINGAX');

export const SPC = bulk('SPC', 'Holds a point.', { sid, g, c, d: real('the value at which they are held') }, 3);
export const SPC1 = bulk('SPC1', 'Holds points at zero.', { sid, c, g: word('a point, or THRU between two') }, 1);
export const SPCADD = bulk('SPCADD', 'Joins sets of supports.', { sid, s: id('a set of SPC, SPC1 or SPCAX cards') }, 1);
export const SPCD = bulk(
  'SPCD',
  'Moves a support, as part of a set of loads.',
  { sid, g, c, d: real('the motion') },
  3,
);

export const SPCAX = bulk('SPCAX', 'Holds a ring in one harmonic.', {
  ...{ sid, rid, hid: integer('the harmonic; blank: 0') },
  ...{ c, d: real('the amplitude at which they are held') },
});

export const LOAD = bulk(
  'LOAD',
  'Adds up sets of loads.',
  { sid, s: real('a factor on the whole'), si: real('a factor on one set'), li: id('that set') },
  2,
);

const cid = integer('the system of the vector; blank: the basic one');
const VECTOR = { n1: real("the vector's first component"), n2: real('the second'), n3: real('the third') };
const f = real('a factor on the vector');
const size = real('its size');
const KINDS = ['FORCE', 'MOMENT'];

export const POINT_LOADS = KINDS.map((name) =>
  bulk(name, `A ${name.toLowerCase()} at a point. On a GRID of a ring it is the total for the whole ring.`, {
    ...{ sid, g: id('the GRID, POINTAX or SECTAX'), cid, f, ...VECTOR },
  }),
);

const ALONG = { g1: id('the GRID at which a line starts'), g2: id('that at which it ends') };

export const LOADS_ALONG = KINDS.map((name) =>
  bulk(`${name}1`, `A ${name.toLowerCase()} along a line.`, { sid, g, f: size, ...ALONG }),
);

export const LOADS_ACROSS = KINDS.map((name) =>
  bulk(`${name}2`, `A ${name.toLowerCase()} along the cross product of two lines.`, {
    ...{ sid, g, f: size, ...ALONG, g3: id('the GRID at which the second starts'), g4: id('that at which it ends') },
  }),
);

export const PLOAD = bulk('PLOAD', 'A pressure on three or four points, along the normal that their order gives.', {
  ...{ sid, p: real('the pressure'), g1: id('the first corner'), g2: id('the second'), g3: id('the third') },
  g4: integer('the fourth'),
});

export const PLOAD2 = bulk(
  'PLOAD2',
  'A pressure on shells, along their normals.',
  { sid, p: real('the pressure'), eid: word('an element, or THRU between two') },
  1,
);

const corner = (which: string) => optional(`at the ${which}; blank: as at the first`);

export const PLOAD4 = bulk('PLOAD4', 'A pressure on shells, along their normals or along a vector.', {
  ...{
    sid,
    eid: word('the element; it may change places with p1, if that has a point'),
    p1: word('the pressure at its first corner'),
  },
  ...{ p2: corner('second'), p3: corner('third'), p4: corner('fourth') },
  ...{ thru: word('for a range of elements', ['THRU']), last: integer('the last of them'), cid, ...VECTOR },
  ...{ sorl: word('loads on edges are not supported', ['SURF']), ldir: word('as sorl', ['NORM']) },
});

export const GRAV = bulk('GRAV', 'An acceleration of gravity, on all the mass.', {
  ...{ sid, cid: integer('a rectangular system for the vector; blank: the basic one'), a: f, ...VECTOR },
  mb: integer('where superelements would look for the system'),
});

export const RFORCE = bulk('RFORCE', 'The centrifugal load of a steady spin.', {
  ...{
    sid,
    g: integer('a GRID on the axis; blank: the origin'),
    cid,
    a: real('a factor on the vector, which gives turns per unit time'),
  },
  ...{ ...VECTOR, method: integer("NASTRAN's way of summing it"), racc: refused('an angular acceleration') },
});

export const RING_LOADS = [
  ['FORCEAX', 'force'],
  ['MOMAX', 'moment'],
].map(([name, what]) =>
  bulk(
    name,
    `A ring's ${what} in one harmonic: its amplitude per unit length times 2πr in harmonic 0, and πr in the others.`,
    {
      ...{ sid, rid, hid: word('the harmonic, or a range such as S0T10; blank: 0'), f },
      ...{ n1: real('the component r'), n2: real('φ'), n3: real('z') },
    },
  ),
);

export const PRESAX = bulk(
  'PRESAX',
  'A pressure between two rings, which pushes to the right of the way from the first to the second.',
  {
    ...{ sid, p: real('the pressure'), rid1: id('the first RINGAX'), rid2: id('the second') },
    ...{
      phi1: real('the angle at which it starts, in degrees'),
      phi2: real('that at which it ends; if both are blank, 360'),
    },
  },
);

const t = real('the temperature');

export const TEMP = bulk('TEMP', 'The temperature of a point.', { sid, g, t }, 2);
export const TEMPD = bulk('TEMPD', 'The temperature of the points that have no other.', { sid, t }, 2);

export const TEMPP1 = bulk(
  'TEMPP1',
  'The temperature of shells, in place of that of their corners.',
  {
    ...{ sid, eid: id('an element'), tbar: optional('the mean through the wall; blank: from t1 and t2') },
    tprime: optional('the gradient along the normal'),
    ...{ t1: optional('the temperature at z1, for its stress alone'), t2: optional('the same at z2') },
    more: after(2, word('another element, or THRU between two')),
  },
  1,
);

export const TEMPAX = bulk(
  'TEMPAX',
  "A ring's temperature at one angle. It is linear between the angles given, and zero beyond them.",
  { sid, rid, phi: real('the angle, in degrees'), t },
  4,
);

export const CONDITIONS = [
  ...[SPC, SPC1, SPCADD, SPCD, SPCAX, LOAD, ...POINT_LOADS, ...LOADS_ALONG, ...LOADS_ACROSS],
  ...[PLOAD, PLOAD2, PLOAD4, GRAV, RFORCE, ...RING_LOADS, PRESAX, TEMP, TEMPD, TEMPP1, TEMPAX],
];
