import { choice, id, keyed, optional, required, text, value, whole } from '../../../cards/keyed/keyed-layout.js';
import { AXES } from '../../../solvers/revolution/index.js';

export const COLUMNS = keyed(
  'COLUMNS',
  'SHORE: a ring of beams between two points, of which at least one is on a segment. TEMP may name it.',
  {
    id: required(id('a number or a short name, other than those of the segments')),
    from: required(id('the point where the members start; the first one starts at the angle 0')),
    to: required(id('the point where they end')),
    material: required(id('a material')),
    count: required(whole('the number of members; each V or X has two')),
    kind: required(choice('V and X are pairs that lean each way around the ring', ['VERTICAL', 'INCLINED', 'V', 'X'])),
    ends: whole(
      'top/bottom: 1 fixed/fixed, 2 paired/paired, 3 pinned/pinned, 4 fixed/pinned, 5 paired/pinned, 6 pinned/fixed, ' +
        '7 pinned/paired; paired members are joined rigidly to each other and pinned to the ring',
      1,
    ),
  },
  {
    area: required(value('the area of one member')),
    inertia: required(value('its second moment for bending out of the wall')),
    lateralInertia: optional(value('for bending in the wall; blank: the same')),
    torsion: optional(value("Saint-Venant's constant; blank: the sum of the two, as for a round bar")),
    shearArea: value('its area in shear; blank: no shear deformation'),
    skew: optional(value('the angle that a member of a V or X spans; blank: half a bay for V, a whole one for X')),
    give: value("further stretch per unit of axial force, for the give of a wall's edge between its supports"),
    width: value('the length of ring that a head bears on, to solve the columns one by one; blank: a smooth ring'),
  },
);

const axis = required(choice('X is towards the angle 0, Y towards 90, and Z up', AXES));

export const RECORD = keyed(
  'RECORD',
  'A history from a file beside the deck: PEER .AT2, columns of time and value, or values at even steps.',
  {
    id: required(id('the name of the history')),
    scale: optional(value('a factor on the values; for a file in g it is g in your units, unless length is given')),
    step: optional(value('the time between values, for a file that has no times')),
    file: required(text("the file's name")),
  },
  {
    column: id('the column of the values, from 1; or ALL for every number, line after line'),
    units: choice("the file's units, if it does not name them", [
      'G',
      'GAL',
      'M/S2',
      'CM/S2',
      'MM/S2',
      'IN/S2',
      'FT/S2',
    ]),
    length: choice('your unit of length, to convert the values to it and seconds', ['M', 'CM', 'MM', 'IN', 'FT']),
    timeColumn: optional(whole('the column of the times; blank means 1, or none if the step is given')),
  },
);

export const GROUND = keyed(
  'GROUND',
  'Acceleration of all supports in a TRANSIENT, whose results are then relative to them.',
  {
    axis,
    history: required(id('a HISTORY or a RECORD')),
    scale: value('a factor on it', 1),
  },
);

export const RAYLEIGH = keyed(
  'RAYLEIGH',
  "In place of DAMPING: Rayleigh's damping with given ratios at two frequencies.",
  {
    ratio: required(value('the share of critical damping at the first frequency, such as 0.05')),
    frequency: optional(value('in cycles per unit of time; both blank: the two lowest modes of the loaded harmonic')),
    secondRatio: optional(value('the share at the second; blank: the same')),
    secondFrequency: optional(value('the second frequency')),
  },
);

export const SPECTRUM = keyed('SPECTRUM', 'The peak response to ground motion along one axis, from the modes.', {
  axis,
  source: required(id('a SPECTRAL table, or a HISTORY or RECORD of acceleration')),
  scale: value('a factor on it', 1),
  damping: optional(value("the structure's damping ratio, which a table must be for; blank: 0.05")),
  rule: choice('how modes are combined; blank: CQC', ['CQC', 'SRSS']),
  modes: optional(whole('how many; blank: enough for 95% of the mass, up to 48, and the rest as a static load')),
});

export const SPECTRAL = keyed(
  'SPECTRAL',
  'One point of a response spectrum, a broken line that is level beyond its ends.',
  {
    id: required(id('a number or a short name')),
    period: value('the period'),
    acceleration: required(value('the pseudo-acceleration')),
  },
);

export const SOIL = keyed('SOIL', 'One layer of the ground under the FOOTING. The last lies on rigid rock.', {
  number: optional(whole('its place from the surface down; blank: the order of the cards')),
  thickness: optional(value('blank, on the last layer: it goes on for ever')),
  G: required(value('the shear modulus')),
  nu: value("Poisson's ratio"),
  density: required(value('mass per unit volume')),
  damping: value('the hysteretic damping ratio'),
});

export const FOOTING = keyed(
  'FOOTING',
  "SHORE: stands a point on the SOIL. Give the footing's own stiffness and mass as a RING.",
  {
    point: required(id('a point')),
    width: required(value('of the strip of contact, which is centred on the point and rigid across its width')),
    frequency: optional(value("at which the soil's springs are taken; blank: each harmonic's coupled fundamental")),
  },
);

export const IMPEDANCE = keyed(
  'IMPEDANCE',
  "A table of the footing's dynamic stiffness, for HARMONICS or else 0 and 1.",
  {
    lowest: value('the lowest frequency, in cycles per unit of time'),
    highest: required(value('the highest')),
    intervals: whole('how many equal intervals lie between them', 10),
  },
);

export const SEISMIC_LAYOUTS = [COLUMNS, RECORD, GROUND, RAYLEIGH, SPECTRUM, SPECTRAL, SOIL, FOOTING, IMPEDANCE];
