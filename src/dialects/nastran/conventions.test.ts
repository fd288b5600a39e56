import { expect, test } from 'vitest';
import { faultsOf, runDeck } from '../../testing/run-deck.js';
import { card, expectNear, grids, job, quads, range, solved } from './testing/decks.js';

const [E, L, T] = [1200, 4, 0.1];
const SOLID = ['PSHELL,1,1,.1,1', 'MAT1,1,1200.,,0.,3.,.001,20.'];
const FLAT = grids(2, 1, (x, y) => ['', L * x, y, 0]);
const ROOT = 'SPC1,1,123456,1,101';
const atTip = (name, vector) => [3, 103].map((point) => card(name, 1, point, '', 0.5, ...vector));
/** A strip of unit width along x, clamped at x = 0. */
const strip = (cases, ...bulk) => job(101, `SPC=1;${cases}`, FLAT, quads(2, 1), ROOT, bulk);
/** Its x, y and z are the basic y, z and x, and its origin is at (1, 2, 3). */
const TURNED = ['CORD2R,7,,1.,2.,3.,2.,2.,3.', ',1.,3.,3.'];

test('GRDSET turns places, supports and results, and CID turns forces, gravity, spin and tractions', async () => {
  const points = grids(2, 1, (x, y) => ['', L * x, y, 0]);
  const loads = [
    'FORCE,1,3,7,.5,1.',
    'FORCE,1,103,,.5,0.,1.',
    'GRAV,2,7,2.,1.',
    'RFORCE,3,1,7,1.,0.,1.',
    'PLOAD4,4,1,3.,,,,THRU,2',
    ',7,2.',
    'SPCD,5,1,1,.2,101,1,.2',
  ];
  const cases = range(4).map((k) => `SUBCASE ${k + 1};LOAD=${k + 1}`);
  const { at } = await solved(
    job(101, `SPC=1;${cases.join(';')}`, TURNED, 'GRDSET,,7,,,,7', points, quads(2, 1), SOLID, ROOT, loads),
  );
  const totals = [1, 2 * 0.3 * L, (0.3 * (2 * Math.PI * L) ** 2) / 2, 3 * L];
  for (const [k, total] of totals.entries()) {
    expectNear(at('balance', { subcase: k + 1, source: 'loads' }).fy, total);
    expectNear(at('reactions', { subcase: k + 1, point: 1 }).f1, -total / 2);
  }
  expectNear(at('balance', { subcase: 1, source: 'loads' }).mx, -3.5);
  expectNear(at('displacements', { subcase: 1, point: 3 }).t1, L / (E * T));
  expectNear(at('displacements', { subcase: 5, point: 3 }).t1, 0.2);
});

test("a sphere's directions are r, θ from its pole, and φ, also at a point that a CRIGD1 repeats", async () => {
  const sphere = ['CORD2S,7,,4.,-1.,-1.,4.,-1.,0.', ',5.,-1.,-1.', 'GRID,9,,4.,0.,0.,7', 'CRIGD1,5,3,9'];
  const pulled = ['LOAD,2,1.,1.,1,1.,3', 'FORCE,3,3,7,1.,1.,1.', 'FORCE,3,3,,1.,0.,-1.4142135624'];
  const { at } = await solved(strip('LOAD=2', SOLID, sphere, atTip('FORCE', [1, 0, 1e-3]), pulled));
  const { t1, t3 } = at('displacements', { point: 3 });
  expectNear(t1, L / (E * T), 1e-5);
  const repeated = at('displacements', { point: 9 });
  for (const [name, value] of Object.entries({ t1: t3 / Math.SQRT2, t2: -t3 / Math.SQRT2, t3: -t1 }))
    expectNear(repeated[name], value, 1e-5);
});

test.each([false, true])(
  'plies count from the lower face of each element; with one reversed: %s',
  async (isReversed) => {
    const materials = [
      'MAT1,1,1200.,,0.,,.001',
      'MAT1,2,1200.,,0.,,.003',
      'PCOMP,1',
      ',1,.05,,,2',
      'PCOMP,2',
      ',2,.05,,,1',
    ];
    const elements = ['CQUAD4,1,1,1,2,102,101', isReversed ? 'CQUAD4,2,2,2,102,103,3' : 'CQUAD4,2,1,2,3,103,102'];
    const { rows } = await runDeck(
      job(101, 'SPC=1;TEMP(LOAD)=1', FLAT, elements, materials, 'SPC1,1,123456,1', 'SPC1,1,1,101', 'TEMPD,1,1.'),
    );
    // Timoshenko's bimetal: the curvature is 3/2 of the mismatch over the thickness.
    expectNear(rows('displacements').find(({ point }) => point === 3).t3, (-0.03 * L ** 2) / 2, 1e-4);
    expectNear(
      rows('plies').find(({ element, ply }) => element === 2 && ply === (isReversed ? 2 : 1)).sigma_1,
      (E * 0.002) / 8,
      1e-4,
    );
  },
);

test('SYM mirrors the plies about the last, and a sandwich shears as its core does', async () => {
  const tipOf = async (G) => {
    const wall = ['PCOMP,1,,,,,,,SYM', ',1,.001,,,2,.05', 'MAT1,1,1.+6,,0.', `MAT8,2,1.-3,1.-3,0.,1.-3,${G},${G}`];
    const { at } = await solved(
      strip(
        'SUBCASE 1;LOAD=1;SUBCASE 2;LOAD=2',
        wall,
        atTip('FORCE', [0, 0, 1]),
        'MOMENT,2,3,,.5,0.,1.',
        'MOMENT,2,103,,.5,0.,1.',
      ),
    );
    return [at('displacements', { subcase: 1, point: 3 }).t3, at('displacements', { subcase: 2, point: 3 }).r2];
  };
  const [[soft, rotation], [stiff]] = [await tipOf(10), await tipOf(20)];
  expectNear(rotation, L / ((1e6 * 0.001 * 0.101 ** 2) / 2), 1e-4);
  expectNear(soft - stiff, (L * 0.1) / (20 * 0.101 ** 2), 1e-2);
});

test("shears are on the element's axes, whatever those of its material", async () => {
  const { at } = await solved(
    job(101, 'SPC=1;LOAD=1', FLAT, quads(2, 1, '30.'), SOLID, ROOT, atTip('FORCE', [0, 0, 1])),
  );
  expectNear(at('forces', { element: 1 }).qx, 1, 1e-5);
  expect(at('forces', { element: 1 }).qy).toBeCloseTo(0, 5);
});

test('a free laminate of one material curls under a gradient without stress', async () => {
  const wall = ['PCOMP,1', ',1,.05,,,1', 'MAT1,1,1200.,,0.,,.001', 'TEMPP1,1,1,0.,100.', ',2'];
  const { at } = await solved(
    job(101, 'SPC=1;TEMP(LOAD)=1', FLAT, quads(2, 1), wall, 'SPC1,1,123456,1', 'SPC1,1,1,101'),
  );
  expectNear(at('displacements', { point: 3 }).t3, (-0.1 * L ** 2) / 2, 1e-4);
  expect(at('plies', { ply: 2 }).sigma_1).toBeCloseTo(0, 3);
});

test('subcases inherit what stands above them, and a SYMCOM adds its SYM subcases', async () => {
  const cases = 'LOAD=1;SUBCASE 1;LOAD=2;SYM 2;SYM 3;LOAD=2;SYMCOM 4;SYMCOM 5;SYMSEQ=1.,-1.';
  const { at } = await solved(strip(cases, SOLID, atTip('FORCE', [1, 0, 0]), 'LOAD,2,-2.,1.5,1'));
  for (const [k, force] of [-3, 1, -3, -2, 4].entries()) expectNear(at('forces', { subcase: k + 1 }).nx, force);
  const { diagnostics } = await runDeck(
    strip('SUBCASE 1;LOAD=1;SUBCOM 2;LOAD=1;SUBSEQ=2.', SOLID, atTip('FORCE', [1, 0, 0])),
  );
  expect(diagnostics).toMatchObject([{ code: 'unused-card' }]);
});

test('a PLOAD4 along a vector may vary over a quadrilateral or a triangle', async () => {
  const elements = ['CQUAD4,1,1,1,2,102,101', 'CTRIA3,2,1,2,3,102'];
  const loads = ['PLOAD4,1,1,0.,6.,6.,0.', ',,0.,0.,2.', 'PLOAD4,2,2,0.,6.,0.', ',,0.,0.,-1.'];
  const { at } = await solved(job(101, 'SPC=1;SUBCASE 1;LOAD=1;SUBCASE 2;LOAD=2', FLAT, elements, SOLID, ROOT, loads));
  for (const [k, truth] of [
    { fz: 6, my: -8, mx: 3 },
    { fz: -2, my: 6, mx: -0.5 },
  ].entries()) {
    for (const [name, value] of Object.entries(truth))
      expectNear(at('balance', { subcase: k + 1, source: 'loads' })[name], value);
  }
});

const VARYING = [
  SOLID,
  'MATT1,1,5,,,,6',
  'TABLEM1,5',
  ',100.,600.,SKIP,,0.,1200.,ENDT',
  'TABLEM1,6',
  ',0.,0.,20.,.002,ENDT',
  'TEMPP1,3,1,50.',
  'TEMPD,3,150.',
];

test("MATT1 takes each element's constants at its own temperature, also beyond the table", async () => {
  const { at } = await solved(strip('TEMP(MAT)=3;LOAD=1', VARYING, atTip('FORCE', [1, 0, 0])));
  expectNear(at('displacements', { point: 3 }).t1, 2 / (900 * T) + 2 / (300 * T));
  const free = await solved(
    job(101, 'SPC=1;TEMP=4', FLAT, quads(2, 1), VARYING, 'TEMPD,4,30.', 'SPC1,1,123456,1', 'SPC1,1,1,101'),
  );
  expectNear(free.at('displacements', { point: 3 }).t1, 0.003 * 10 * L);
  expect((await runDeck(strip('TEMP(LOAD)=3', VARYING))).diagnostics).toMatchObject([{ code: 'unused-card' }]);
});

test.each([
  ['subcases of unlike materials', strip('SUBCASE 1;TEMP=3;SUBCASE 2;TEMP(LOAD)=3', VARYING), 'unsupported'],
  ['a modulus that falls below 0', strip('TEMP=4', VARYING, 'TEMPD,4,300.'), 'bad-material'],
  ['a table out of order', strip('TEMP=3', VARYING, 'TABLEM1,7', ',0.,1.,2.,1.,1.,1.,ENDT'), 'bad-value'],
  ['a table without its end', strip('TEMP=3', VARYING, 'TABLEM1,7', ',0.,1.,2.,1.'), 'bad-value'],
  ['two default temperatures', strip('TEMP=3', SOLID, 'TEMPD,3,1.,3,2.'), 'duplicate-id'],
  ['a link with an arm', strip('TEMP=3', VARYING, 'GRID,9,,5.', 'CRIGD1,5,3,9'), 'unsupported'],
  ['a link to a support', strip('TEMP=3', VARYING, 'GRID,9,,4.,,,,3', 'CRIGD1,5,3,9'), 'unsupported'],
  ['a command after the plots', strip('TEMP=3;OUTPUT(POST);SET 1 = ALL;K2GG = A', VARYING), 'unsupported'],
  [
    'a turn of a solid ring',
    job(1, 'SPC=1', 'GRID,1,,1.', 'GRID,2,,2.', 'GRID,3,,1.,,1.', 'CTRIARG,1,1,2,3,,1', SOLID[1], 'SPC,1,1,35,.1'),
    'unsupported',
  ],
])('%s is an error', async (_, deck, code) => {
  expect(await faultsOf(deck)).toMatchObject([{ severity: 'error', code }]);
});

test('what pre-processors add is passed over, and a PARAM after the plots acts', async () => {
  const added = ['BEGIN BULK', 'MDLPRM,HDF5,0', 'MAT4,1,50.', 'PARAM,ALTRED,NO', 'GRAV,1,,1.,1.'];
  const { at } = await solved(strip('LOAD=1;OUTPUT(POST);SET 1 = ALL;PARAM,WTMASS,2.', SOLID, added));
  expectNear(at('balance', { source: 'loads' }).fx, 2 * 0.3 * L);
});
