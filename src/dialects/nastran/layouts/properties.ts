import { after, bulk, id, integer, optional, real, refused, word } from '../../../cards/bulk/bulk-layout.js';

const pid = id('its number');
const nsm = real('nonstructural mass per unit area');
const FIBRES = {
  z1: optional('the first height at which stresses are given; blank: the lower face'),
  z2: optional('the second; blank: the upper face'),
};
const mid1 = integer('the material for stretching and mass; blank: none');
const mid2 = integer('the material for bending; blank: none');
const mid3 = integer('the material for transverse shear; blank: rigid');
const inertia = real('the second moment of area per unit width');
const shearThickness = real('the thickness for transverse shear; blank: rigid');

export const PSHELL = bulk('PSHELL', 'The wall of a shell.', {
  pid,
  mid1,
  t: optional('the thickness; blank: that on each element'),
  mid2,
  bending: real('12I/T³, the bending stiffness as a share of a solid wall', 1),
  mid3,
  shear: real('TS/T, the thickness for transverse shear as a share of T', 0.833333),
  nsm,
  ...FIBRES,
  mid4: refused('a material that couples stretching and bending, for which PCOMP serves'),
  mcsid: word('what a blank theta on its elements means'),
  scsid: refused('other axes for stresses than those of each element'),
  zo: real('what a blank zoffs on its elements means'),
});

const SEPARATE = {
  pid,
  mid1,
  t: real('the thickness for stretching'),
  mid2,
  i: inertia,
  mid3,
  ts: shearThickness,
  nsm,
  ...FIBRES,
};
const SOLID = { pid, mid: id('the material'), t: real('the thickness'), nsm };

export const SEPARATE_WALLS = ['PQUAD1', 'PTRIA1'].map((name) =>
  bulk(name, `The wall of a C${name.slice(1)}.`, SEPARATE),
);

export const SOLID_WALLS = ['PQUAD2', 'PTRIA2', 'PQDMEM', 'PQDMEM1', 'PQDMEM2', 'PTRMEM'].map((name) =>
  bulk(name, `The wall of a C${name.slice(1)}.`, SOLID, 4),
);

export const BENDING_WALLS = ['PQDPLT', 'PTRPLT'].map((name) =>
  bulk(name, `The wall of a C${name.slice(1)}.`, {
    pid,
    mid2: id('the material for bending'),
    i: inertia,
    mid3,
    ts: shearThickness,
    nsm,
    ...FIBRES,
  }),
);

const LAMINATE = {
  pid,
  z0: optional('from the reference plane to the lower face; blank: half the thickness below it'),
  nsm,
  sb: real('the strength of the bond, which is not used'),
  ft: word('a theory of failure; no index is given'),
};
const lam = word('SYM mirrors the plies; MEM keeps only stretching, and BEND only bending', [
  'ALL',
  'SYM',
  'MEM',
  'SYMMEM',
  'BEND',
]);
const angle = optional(
  "degrees from the element's material axis to the ply's; blank: 0, or in SOL 1, 3 and 5 as the ply before",
);
const ge = real('damping, which no analysis here uses');

export const PCOMP = bulk(
  'PCOMP',
  'A laminate, ply by ply from the lower face.',
  {
    ...LAMINATE,
    tref: optional("the temperature at which it is free of stress; blank: 0, or in SOL 1 and 5 the plies' own"),
    ge,
    lam,
    mid: integer("a ply's MAT1 or MAT8; blank: as the ply before"),
    t: optional('its thickness; blank: as the ply before'),
    theta: angle,
    sout: word('whether NASTRAN prints it; all plies are given', ['YES', 'NO']),
  },
  4,
);

const plyMaterial = id('the MAT1 or MAT8 of all the plies');

export const PCOMP1 = bulk(
  'PCOMP1',
  'A laminate of one material and one thickness of ply.',
  { ...LAMINATE, mid: plyMaterial, t: optional('the thickness of each'), lam, theta: angle },
  1,
);

export const PCOMP2 = bulk(
  'PCOMP2',
  'A laminate of one material.',
  {
    ...LAMINATE,
    mid: plyMaterial,
    lam: after(1, lam),
    t: optional("a ply's thickness; blank: as the ply before"),
    theta: angle,
  },
  2,
);

const phi = optional('an angle at which the harmonics of the stresses are summed, in degrees; blank: 0');

export const PCONEAX = bulk('PCONEAX', 'The wall of a CCONEAX.', { ...SEPARATE, phi }, 1);

export const PTORDRG = bulk(
  'PTORDRG',
  'The wall of a CTORDRG.',
  { pid, mid: id('its MAT1 or MAT3'), tm: real('the thickness for stretching'), tf: real('the thickness for bending') },
  4,
);

export const RING_PROPERTIES = ['PTRIAAX', 'PTRAPAX'].map((name) =>
  bulk(name, `The material of a C${name.slice(1)}.`, { pid, mid: after(1, id('its MAT1 or MAT3')), phi }, 1),
);

const mid = id('its number');
const rho = real('the density');
const tref = real('the temperature at which it is free of stress');
const strength = (what: string) => real(`the strength ${what}, which is not used`);
const STRENGTHS = { st: strength('in tension'), sc: strength('in compression'), ss: strength('in shear') };
const mcsid = integer("a system for NASTRAN's second print of stresses, which is not made");

export const MAT1 = bulk('MAT1', 'An isotropic material. Any two of e, g and nu give the third.', {
  ...{ mid, e: optional("Young's modulus"), g: optional('the shear modulus'), nu: optional("Poisson's ratio") },
  ...{ rho, a: real('the coefficient of expansion'), tref, ge, ...STRENGTHS, mcsid },
});

const modulus = (place: string) => real(`the modulus in row ${place[0]} and column ${place[1]}`);

export const MAT2 = bulk('MAT2', 'An anisotropic material in plane stress, for any wall but a laminate.', {
  ...{ mid, g11: modulus('11'), g12: modulus('12'), g13: modulus('13') },
  ...{ g22: modulus('22'), g23: modulus('23'), g33: modulus('33'), rho },
  ...{ a1: real('the expansion along 1'), a2: real('along 2'), a12: real('in shear'), tref, ge, ...STRENGTHS, mcsid },
});

export const MAT3 = bulk(
  'MAT3',
  'An orthotropic material for rings. Its y is round the ring; in a CTORDRG, x is along the arc.',
  {
    ...{ mid, ex: real('the modulus along x'), ey: real('along y'), ez: real('along z') },
    ...{
      nuxy: real('the contraction along y under stress along x'),
      nuyz: real('along z under y'),
      nuzx: real('along x under z'),
      rho,
    },
    ...{ gxy: real('the shear modulus in x-y'), gyz: real('in y-z'), gzx: real('in z-x') },
    ...{ ax: real('the expansion along x'), ay: real('along y'), az: real('along z'), tref, ge },
  },
);

export const MAT8 = bulk('MAT8', 'An orthotropic material in plane stress.', {
  ...{
    mid,
    e1: real('the modulus along 1'),
    e2: real('along 2'),
    nu12: real('the contraction along 2 under stress along 1'),
  },
  ...{
    g12: real('the shear modulus in the plane'),
    g1z: real('across it, along 1; blank: rigid'),
    g2z: real('the same along 2'),
    rho,
  },
  ...{ a1: real('the expansion along 1'), a2: real('along 2'), tref },
  ...{ xt: strength('in tension along 1'), xc: strength('in compression along 1') },
  ...{ yt: strength('in tension along 2'), yc: strength('in compression along 2'), s: strength('in shear') },
  ...{ ge, f12: real("Tsai and Wu's term, which is not used"), strn: real('1 if the strengths are strains') },
});

const table = (what: string) => integer(`the TABLEM1 for ${what}; blank: as on the MAT1`);
const idle = (what: string) => integer(`a table for ${what}, which is not used`);

export const MATT1 = bulk(
  'MATT1',
  "Makes a shell's MAT1 vary with the temperature that TEMPERATURE(MATERIAL) or (BOTH) selects. A constant without a table stays as it is.",
  {
    ...{ mid: id('the MAT1'), e: table('E'), g: table('G'), nu: table('NU'), rho: table('the density') },
    ...{ a: table('the coefficient of expansion'), tref: refused('a table for TREF'), ge: idle('damping') },
    ...{ st: idle('the strength in tension'), sc: idle('that in compression'), ss: idle('that in shear') },
  },
);

export const TABLEM1 = bulk(
  'TABLEM1',
  'A constant against temperature, linear between its points and beyond them.',
  {
    ...{ tid: id('its number'), xaxis: word('the scale of x', ['LINEAR']), yaxis: word('that of y', ['LINEAR']) },
    ...{ x: after(5, word('a temperature; or SKIP, or ENDT after the last')), y: word('the value there') },
  },
  2,
);

export const LAMINATES = [PCOMP, PCOMP1, PCOMP2];
export const MATERIALS = [MAT1, MAT2, MAT3, MAT8];
export const PROPERTIES = [
  PSHELL,
  ...LAMINATES,
  ...SEPARATE_WALLS,
  ...SOLID_WALLS,
  ...BENDING_WALLS,
  PCONEAX,
  PTORDRG,
  ...RING_PROPERTIES,
];
