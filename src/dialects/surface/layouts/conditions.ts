import {
  choice,
  id,
  keyed,
  optional,
  required,
  value,
  varying,
  withFields,
} from '../../../cards/keyed/keyed-layout.js';
import { deadCard, gravityCard } from '../../shared/cards/loads.js';

export const DIRECTIONS = ['UX', 'UY', 'UZ', 'RX', 'RY', 'RZ', 'US', 'UT', 'UN', 'RS', 'RT'];

export const COORDINATES = ['x', 'y', 'z'];
const FORMULAS = 'A value may be a formula of x, y and z, or the name of a LAW.';

const place = required(id('a POINT, a patch, an edge such as ROOF.S1, ROOF.EDGES, a corner, a LINE, a GROUP or ALL'));
const area = required(id('a patch, a part, a physical surface, a GROUP or ALL'));
const held = choice('more to hold', [...DIRECTIONS, 'CLAMPED', 'PINNED']);
const forces = { fx: value('the force along x'), fy: value('the force along y'), fz: value('the force along z') };
const moments = { mx: value('the moment about x'), my: value('the moment about y'), mz: value('the moment about z') };

export const FIX = keyed(
  'FIX',
  "Holds the nodes of a place: U along, and R about, the axes x, y, z or the wall's s, t, n.",
  {
    place,
    hold1: required({ ...held, help: 'what to hold; CLAMPED is everything, and PINNED is UX UY UZ' }),
    ...{ hold2: held, hold3: held, hold4: held, hold5: held, hold6: held },
  },
);

export const SYMMETRY = keyed(
  'SYMMETRY',
  'The nodes on a plane move as if the model were mirrored in it. Halve loads that lie on it.',
  {
    plane: required(
      choice('the coordinate that is constant on the plane; THETA is the angle about z', ['X', 'Y', 'Z', 'THETA']),
    ),
    at: value('its value'),
    kind: choice('ANTI: the mirrored loads are reversed', ['ANTI']),
  },
);

export const SETTLE = keyed('SETTLE', 'Holds the nodes of a place in one direction, and moves them.', {
  place,
  direction: required(choice('the direction', DIRECTIONS)),
  value: required(value('the displacement, or the rotation in radians')),
});

export const PRESSURE = keyed(
  'PRESSURE',
  'Pressure, positive along n. The first value may be a formula of x, y and z, or the name of a LAW.',
  {
    place: area,
    start: required(varying('the pressure; on a patch, that at edge S1', COORDINATES)),
    end: optional(value('the pressure at edge S2 of a patch; blank: the same')),
  },
);

export const FLUID = keyed('FLUID', 'The pressure of a fluid at rest, below its level.', {
  place: area,
  level: value('the z of the surface'),
  weight: required(value('the weight per unit volume; negative if the fluid lies on the +n side')),
});

export const TRACTION = keyed('TRACTION', 'Forces per unit area of the wall. They keep their directions.', {
  place: area,
  ...forces,
});

export const TEMP = keyed('TEMP', `A change of temperature, linear through the wall. ${FORMULAS}`, {
  place: area,
  rise: varying('the rise at the mid-surface', COORDINATES),
  difference: varying('the +n face less the -n face', COORDINATES),
});

export const GRAVITY = withFields(gravityCard('along z; negative for weight'), {
  x: value('along x'),
  y: value('along y'),
});

export const EDGELOAD = keyed(
  'EDGELOAD',
  'Forces and moments per unit length. They keep their directions.',
  { place: required(id('an edge such as ROOF.S1, a LINE, a physical curve or a GROUP')), ...forces, ...moments },
  {
    fs: value("a force along the wall's s"),
    ft: value('a force along t'),
    fn: value('a force along n'),
    ms: value('a moment about s'),
    mt: value('a moment about t'),
  },
);

export const POINTLOAD = keyed('POINTLOAD', 'Forces and moments on a node. They keep their directions.', {
  place: required(id('a POINT, a NODE, a corner such as ROOF.S1T2, a physical point or a GROUP of those')),
  ...forces,
  ...moments,
});

export const DEAD = deadCard('in BUCKLE and under LARGE');

export const WATCH = keyed('WATCH', 'A place whose results are listed. Without any, the listing has every node.', {
  place,
});
