import { after, bulk, id, integer, real, refused, word } from '../../../cards/bulk/bulk-layout.js';

const HELD = 'the components that are always held, as digits from 1 to 6';

export const GRID = bulk('GRID', 'A point.', {
  id: id('its number'),
  cp: integer("the system of its coordinates; blank: GRDSET's, or the basic one"),
  x1: real('x, or r'),
  x2: real('y, or θ in degrees'),
  x3: real('z, or in a spherical system φ in degrees'),
  cd: integer("the system of its supports and results; blank: GRDSET's, or the basic one"),
  ps: word(`${HELD}; blank: GRDSET's`),
  seid: refused('a superelement'),
});

export const GRDSET = bulk('GRDSET', 'What the blank fields of every GRID mean.', {
  cp: after(1, integer('the system of coordinates')),
  cd: after(3, integer('the system of supports and results')),
  ps: word(HELD),
  seid: refused('a superelement'),
});

const KINDS = { R: 'rectangular', C: 'cylindrical', S: 'spherical' } as const;
const LETTERS = ['R', 'C', 'S'] as const;

export const SYSTEMS_BY_GRIDS = LETTERS.map((letter) =>
  bulk(
    `CORD1${letter}`,
    `A ${KINDS[letter]} system, from three points.`,
    {
      cid: id('its number'),
      g1: id('the GRID at its origin'),
      g2: id('a GRID on its z axis'),
      g3: id('a GRID in its x-z plane'),
    },
    4,
  ),
);

export const SYSTEMS_BY_PLACES = LETTERS.map((letter) =>
  bulk(`CORD2${letter}`, `A ${KINDS[letter]} system, from three places.`, {
    cid: id('its number'),
    rid: integer('the system in which the places are given; blank: the basic one'),
    a1: real('its origin: the first coordinate'),
    a2: real('the second'),
    a3: real('the third'),
    b1: real('a place on its z axis: the first coordinate'),
    b2: real('the second'),
    b3: real('the third'),
    c1: real('a place in its x-z plane: the first coordinate'),
    c2: real('the second'),
    c3: real('the third'),
  }),
);

export const AXIC = bulk('AXIC', 'Makes the model one of rings, solved harmonic by harmonic.', {
  h: integer('the highest harmonic; blank: 0'),
});

export const RINGAX = bulk(
  'RINGAX',
  'A circle about the z axis. Its components are along r, φ and z, and about them.',
  {
    id: id('its number'),
    r: after(1, real('its radius')),
    z: real('its height'),
    ps: after(2, word(`${HELD}, in every harmonic`)),
  },
);

export const POINTAX = bulk('POINTAX', 'A point of a ring, which takes loads and at which the harmonics are summed.', {
  id: id('its number'),
  rid: id('the RINGAX'),
  phi: real('its angle, in degrees'),
});

export const SECTAX = bulk(
  'SECTAX',
  'An arc of a ring. Its loads are per unit length, and its results are integrals.',
  {
    id: id('its number'),
    rid: id('the RINGAX'),
    r: real('the radius by which lengths are measured'),
    phi1: real('the angle at which it starts, in degrees'),
    phi2: real('the angle at which it ends'),
  },
);

export const GEOMETRY = [GRID, GRDSET, ...SYSTEMS_BY_GRIDS, ...SYSTEMS_BY_PLACES, AXIC, RINGAX, POINTAX, SECTAX];
