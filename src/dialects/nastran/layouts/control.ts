import { bulk, id, integer, optional, real, word } from '../../../cards/bulk/bulk-layout.js';

const sid = id('the number that METHOD names');
const norm = word('how NASTRAN scales the shapes; here the largest displacement is 1');
const SCALING = { norm, g: integer('the point for that'), c: integer('its component') };
const method = word("NASTRAN's method, which here only settles how the range is read");
const ne = integer('an estimate of the number of roots');

export const EIGRL = bulk('EIGRL', 'Which modes or buckling factors are wanted.', {
  sid,
  v1: optional('the lowest frequency, in cycles, or factor'),
  v2: optional('the highest'),
  nd: integer('how many at most; blank: all up to v2, or else 1'),
  msglvl: integer("NASTRAN's level of messages"),
  maxset: integer("NASTRAN's size of block"),
  shfscl: real('an estimate of the first root'),
  norm,
});

export const EIGR = bulk('EIGR', 'Which modes are wanted.', {
  ...{
    sid,
    method,
    v1: optional('the lowest frequency, in cycles; for FEER, the middle'),
    v2: optional('the highest'),
    ne,
  },
  ...{ nd: integer('how many at most; blank: all up to v2'), nz: integer('an estimate of the rigid motions') },
  ...{ e: real("NASTRAN's test of orthogonality"), ...SCALING },
});

export const EIGB = bulk('EIGB', 'Which buckling factors are wanted.', {
  ...{ sid, method, v1: optional('the lowest factor; for FEER, the middle'), v2: optional('the highest'), ne },
  ...{ nd: integer('how many positive ones at most; blank: all up to v2') },
  ...{
    ndn: integer('how many negative ones; none is listed, but one that governs is warned of'),
    e: real("NASTRAN's test of convergence"),
    ...SCALING,
  },
});

export const PARAM = bulk(
  'PARAM',
  'A setting. WTMASS, COUPMASS and FOLLOWK act; one for printing or the solver is passed over.',
  {
    name: word('its name'),
    v1: word('its value'),
    v2: word('the imaginary part'),
  },
);

export const MDLPRM = bulk('MDLPRM', "A setting of today's programs. That for their file of results is passed over.", {
  name: word('its name', ['HDF5']),
  value: integer('its value'),
});

/** Their lines are replaced before any card is cut. */
export const INCLUDES = ['INCLUDE', 'READFILE'].map((name) =>
  bulk(name, 'Stands for the lines of a file, in any section.', {
    file: word('its name, in any columns, with or without single quotes'),
  }),
);

/** The cards that cannot change an answer of ours, and what each steers. */
export const PASSED_OVER: Readonly<Record<string, string>> = {
  PLOTEL: 'plotting',
  MAT4: 'other analyses',
  MAT5: 'other analyses',
  ...Object.fromEntries('CNGRNT SEQGP ASET ASET1 OMIT OMIT1 OMITAX'.split(' ').map((name) => [name, 'the solver'])),
};

/** In vibration these only help NASTRAN to find the rigid motions. In statics they ask for inertia relief. */
export const FREE_BODY_SUPPORTS: readonly string[] = ['SUPORT', 'SUPAX'];

export const CONTROL = [EIGRL, EIGR, EIGB, PARAM, MDLPRM, ...INCLUDES];
