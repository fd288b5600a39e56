import { after, bulk, id, integer, optional, real, word } from '../../../cards/bulk/bulk-layout.js';

const eid = id('its number');
const pid = (cards: string) => integer(`its ${cards}; blank: its own number`);
const THREE = { g1: id('its first corner'), g2: id('the second'), g3: id('the third') };
const FOUR = { ...THREE, g4: id('the fourth') };
const theta = word(
  'degrees from its first side to the material axis; or, as a whole number, the system whose x that is',
);
const zoffs = optional('from the corners to its reference plane, along its normal');
const tflag = after(1, integer('1 if the thicknesses are shares of the PSHELL thickness'));
const thickness = (corner: string) => optional(`the thickness at the ${corner} corner; their mean is taken`);
const THICKNESSES = { t1: thickness('first'), t2: thickness('second'), t3: thickness('third') };
const SHELL_PROPERTY = pid('PSHELL, PCOMP, PCOMP1 or PCOMP2');

export const QUADRILATERALS = ['CQUAD4', 'CQUADR'].map((name) =>
  bulk(name, 'A shell with four corners.', {
    ...{ eid, pid: SHELL_PROPERTY, ...FOUR, theta, zoffs },
    ...{ tflag, ...THICKNESSES, t4: thickness('fourth') },
  }),
);

export const TRIANGLES = ['CTRIA3', 'CTRIAR'].map((name) =>
  bulk(name, 'A shell with three corners.', {
    ...{ eid, pid: SHELL_PROPERTY, ...THREE, theta, zoffs },
    ...{ tflag: after(2, tflag), ...THICKNESSES },
  }),
);

const th = real('degrees from its first side to the material axis');

/** Each has a property card of its own, whose name starts with P in place of C. */
export const OLDER_SHELLS = Object.entries({
  CQUAD1: 'A shell with four corners, of separate laws for stretching, bending and shear.',
  CQUAD2: 'A solid shell with four corners.',
  CQDMEM: 'A membrane with four corners.',
  CQDMEM1: 'The same as CQDMEM.',
  CQDMEM2: 'The same as CQDMEM.',
  CQDPLT: 'A plate with four corners, which only bends.',
  CTRIA1: 'A shell with three corners, of separate laws for stretching, bending and shear.',
  CTRIA2: 'A solid shell with three corners.',
  CTRMEM: 'A membrane with three corners.',
  CTRPLT: 'A plate with three corners, which only bends.',
}).map(([name, help]) => {
  const corners: typeof THREE = name[1] === 'Q' ? FOUR : THREE;
  return bulk(name, help, { eid, pid: pid(`P${name.slice(1)}`), ...corners, th });
});

export const CCONEAX = bulk('CCONEAX', 'A conical shell between two rings.', {
  eid,
  pid: pid('PCONEAX'),
  g1: id('its first RINGAX'),
  g2: id('the second'),
});

export const CTORDRG = bulk('CTORDRG', 'A thin shell of revolution on a circular arc, under axisymmetric load.', {
  eid,
  pid: pid('PTORDRG'),
  g1: id('its first GRID, in the x-z plane'),
  g2: id('the second'),
  a1: real('degrees from the z axis to its normal at the first'),
  a2: real('the same at the second, and no less'),
});

const turn = real('degrees from r towards z, to the x axis of its material');
const mid = id('its MAT1 or MAT3');

export const SOLID_RINGS = [
  bulk('CTRIARG', 'A solid ring on three GRID points in the x-z plane.', { eid, ...THREE, th: turn, mid }),
  bulk('CTRAPRG', 'A solid ring on four GRID points in the x-z plane.', { eid, ...FOUR, th: turn, mid }),
];

export const HARMONIC_RINGS = [
  bulk('CTRIAAX', 'A solid ring on three RINGAX.', { eid, pid: pid('PTRIAAX'), ...THREE, th: turn }),
  bulk('CTRAPAX', 'A solid ring on four RINGAX.', { eid, pid: pid('PTRAPAX'), ...FOUR, th: turn }),
];

export const CRIGD1 = bulk(
  'CRIGD1',
  "Repeats a point's motion at others in the same place, in their own systems. No other rigid link is supported.",
  { eid, ig: id('a GRID of the shell'), g: word('a GRID that has no element, support or load; or THRU between two') },
  1,
);

export const SHELLS = [...QUADRILATERALS, ...TRIANGLES, ...OLDER_SHELLS];
export const ELEMENTS = [...SHELLS, CCONEAX, CTORDRG, ...SOLID_RINGS, ...HARMONIC_RINGS];
