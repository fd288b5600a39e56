import { expect, test } from 'vitest';
import { runDeck } from '../../testing/run-deck.js';
import { card, cellsOf, expectNear, grids, job, pointAt, quads, range, solved } from './testing/decks.js';

const [E, L, T] = [1200, 4, 0.1];
const MATERIAL = card('MAT1', 1, '1200.', '', '0.', '3.', '.001', '20.');
const SOLID = ['PSHELL,1,1,.1,1', MATERIAL];
const flat = (x, y) => ['', L * x, y, 0];
const ROOT = 'SPC1,1,123456,1,101';
const atTip = (name, vector, count = 4, system = '') =>
  [0, 1].map((j) => card(name, 1, pointAt(count, j), system, 0.5, ...vector));
/** A strip of unit width along x, clamped at x = 0. */
const cantilever = (wall, loads, more = [], cases = 'LOAD=1') =>
  job(101, `SPC=1;${cases}`, grids(4, 1, flat), quads(4, 1, ...more), wall, ROOT, loads);
const tipOf = async (text) => (await solved(text)).at('displacements', { point: 5 });

test("a cantilever's moments, stresses and reactions have NASTRAN's signs", async () => {
  const { at } = await solved(cantilever(SOLID, atTip('FORCE', [0, 0, 1])));
  expectNear(at('forces', { element: 1 }).mx, 3.5, 1e-5);
  expectNear(at('forces', { element: 1 }).qx, 1, 1e-5);
  expectNear(at('stresses', { element: 1, fibre: 2 }).sigma_x, (-6 * 3.5) / T ** 2, 1e-5);
  expectNear(at('reactions', { point: 1 }).m2, L / 2, 1e-5);
  expect(at('balance', { source: 'loads' })).toMatchObject({ fz: 1, my: -L, mx: 0.5 });
});

test('12I/T**3 scales the bending, and TS/T the shear', async () => {
  expectNear(
    (await tipOf(cantilever(['PSHELL,1,1,.1,1,5.', MATERIAL], atTip('MOMENT', [0, 1, 0])))).r2,
    (12 * L) / (5 * E * T ** 3),
  );
  const [soft, stiff] = await Promise.all(
    [0.01, 0.02].map((share) =>
      tipOf(cantilever([`PSHELL,1,1,.1,1,,1,${share}`, MATERIAL], atTip('FORCE', [0, 0, 1]))),
    ),
  );
  expectNear(soft.t3 - stiff.t3, (50 * L) / ((E / 2) * T));
});

test.each([
  ['ZOFFS', SOLID, ['', '.05']],
  ['Z0', ['PCOMP,1,0.', ',1,.1', MATERIAL], []],
])('a pull on the lower face of a wall that %s lifts bends it upwards', async (name, wall, more) => {
  const { at } = await solved(cantilever(wall, atTip('FORCE', [1, 0, 0]), more));
  expectNear(at('displacements', { point: 5 }).t3, ((T / 2) * 12 * L ** 2) / (2 * E * T ** 3));
  if (name === 'ZOFFS') expectNear(at('stresses', { element: 2, fibre: 1 }).sigma_x, 4 / T);
  else expectNear(at('plies', { element: 2 }).sigma_1, 1 / T);
});

test.each([
  ['THETA', ['PSHELL,1,1,.1,1'], ['30.']],
  ['MCID', ['PSHELL,1,1,.1,1', 'CORD2R,7,,0.,0.,0.,0.,0.,1.', `,${Math.sqrt(3)},1.,0.`], [7]],
  ['a ply', ['PCOMP,1,,,,,,,SYM', ',1,.05,20.'], ['10.']],
])('fibres that %s turns by 30 degrees shear a strip in tension (Jones)', async (name, wall, more) => {
  const held = ['SPC1,1,123456,1', 'SPC1,1,13456,101'];
  const { at } = await solved(
    job(
      101,
      'SPC=1;LOAD=1',
      grids(4, 1, flat),
      quads(4, 1, ...more),
      wall,
      'MAT8,1,100.,10.,.3,5.',
      held,
      atTip('FORCE', [1, 0, 0]),
    ),
  );
  const [c, s, S11, S22, S12, S66] = [Math.sqrt(3) / 2, 0.5, 0.01, 0.1, -0.003, 0.2];
  const tip = at('displacements', { point: 5 });
  expectNear(tip.t1, (L / T) * (S11 * c ** 4 + (2 * S12 + S66) * (s * c) ** 2 + S22 * s ** 4));
  expectNear(tip.t2, (L / T) * ((2 * S11 - 2 * S12 - S66) * s * c ** 3 - (2 * S22 - 2 * S12 - S66) * s ** 3 * c));
  expect(at('forces', { element: 2 })).toMatchObject({ nx: expect.closeTo(1, 8), ny: 0, nxy: 0 });
  if (name === 'a ply') expectNear(at('plies', { element: 2 }).tau_12, (-s * c) / T);
});

test('weight takes NSM and WTMASS, and pressures follow the order of the corners', async () => {
  const loads = [
    'GRAV,2,,10.,0.,0.,-1.',
    'PLOAD2,3,1.,1,THRU,4',
    'PLOAD4,4,1,0.,6.,6.,0.',
    'PLOAD,5,2.,1,101,102,2',
    'PLOAD4,6,1,3.',
    ',,0.,2.,0.',
    'RFORCE,7,,,1.,0.,1.,0.',
  ];
  const cases = range(5)
    .map((k) => `SUBCASE ${k + 2};LOAD=${k + 2}`)
    .join(';');
  const { at } = await solved(cantilever(['PSHELL,1,1,.1,1,,,,.7', MATERIAL, 'PARAM,WTMASS,.5'], loads, [], cases));
  const [weight, even, rising, reversed, sideways, spin] = range(5).map((k) =>
    at('balance', { subcase: k + 2, source: 'loads' }),
  );
  const found = [weight.fz, even.fz, rising.fz, rising.my, reversed.fz, sideways.fy, spin.fx];
  for (const [k, truth] of [-20, 4, 3, -2, -2, 3, 16 * Math.PI ** 2].entries()) expectNear(found[k], truth);
});

test('an SPC moves a support, an SPCD overrides it, and a SUBCOM adds the two', async () => {
  const held = ['SPC,1,5,1,.4,105,1,.4', 'SPCD,9,5,1,.8,105,1,.8'];
  const deck = cantilever(SOLID, held, [], 'SUBCASE 1;SUBCASE 2;LOAD=9;SUBCOM 3;SUBSEQ=2.,-3.');
  const { at } = await solved(deck);
  for (const [k, strain] of [0.1, 0.2, -0.4].entries())
    expectNear(at('stresses', { subcase: k + 1 }).sigma_x, E * strain);
  expect(new Set((await solved(deck, { case: '3' })).rows('displacements').map(({ subcase }) => subcase))).toEqual(
    new Set([3]),
  );
});

test('temperatures count from TREF or TEMP(INIT), and a gradient curls the wall', async () => {
  const cases = 'SUBCASE 1;TEMP(LOAD)=1;SUBCASE 2;TEMP(LOAD)=1;TEMP(INIT)=2;SUBCASE 3;TEMP(LOAD)=3';
  const heat = ['TEMPD,1,30.,2,0.', 'TEMPP1,3,1,20.,50.,18.5,22.5', ',2,THRU,4'];
  const held = ['SPC1,2,123456,1', 'SPCADD,1,2', 'SPC1,2,1,101'];
  const { at } = await solved(job(101, `SPC=1;${cases}`, grids(4, 1, flat), quads(4, 1), SOLID, heat, held));
  expectNear(at('displacements', { subcase: 1, point: 5 }).t1, 0.01 * L);
  expectNear(at('displacements', { subcase: 2, point: 5 }).t1, 0.03 * L);
  expectNear(at('displacements', { subcase: 3, point: 5 }).t3, (-0.05 * L ** 2) / 2, 1e-4);
  expectNear(at('stresses', { subcase: 3, fibre: 1 }).sigma_x, -E * 0.001, 1e-3);
});

test('holding the rotation about an axis that leans out of the wall holds nothing, as drilling takes it up', async () => {
  const leaning = (x, y) => ['', L * x, 0.6 * y, 0.8 * y, '', x > 0 ? 6 : ''];
  const tip = await tipOf(
    job(101, 'SPC=1;LOAD=1', grids(4, 1, leaning), quads(4, 1), SOLID, ROOT, atTip('MOMENT', [0, 0.6, 0.8])),
  );
  expectNear(0.6 * tip.r2 + 0.8 * tip.r3, (12 * L) / (E * T ** 3));
  const { diagnostics } = await runDeck(cantilever(SOLID, atTip('MOMENT', [0, 0, 1])));
  expect(diagnostics.map(({ code }) => code)).toEqual(['simplification']);
});

test('a membrane needs no supports across it, and refuses a load there', async () => {
  const triangles = cellsOf(4, 1).flatMap(([a, b, c, d]) =>
    a < 3 ? card('CQDMEM', a, 1, a, b, c, d) : [card('CTRMEM', a, 1, a, b, c), card('CTRMEM', a + 10, 1, a, c, d)],
  );
  const deck = (vector) =>
    job(
      1,
      'SPC=1;LOAD=1',
      grids(4, 1, flat),
      triangles,
      'PQDMEM,1,1,.1',
      'PTRMEM,1,1,.1',
      MATERIAL,
      'SPC1,1,12,1,101',
      atTip('FORCE', vector),
    );
  expectNear((await tipOf(deck([1, 0, 0]))).t1, L / (E * T));
  expect((await runDeck(deck([1, 0, 0.1]))).diagnostics).toMatchObject([{ severity: 'error', code: 'mechanism' }]);
});

test('points in one place stay apart', async () => {
  const deck = cantilever(SOLID, [atTip('FORCE', [1, 0, 0]), 'GRID,7,,3.,0.', 'GRID,8,,3.,1.']).replace(
    'CQUAD4,4,1,4,5,105,104',
    'CQUAD4,4,1,7,5,105,8',
  );
  expect((await runDeck(deck)).diagnostics.at(-1)).toMatchObject({ code: 'mechanism' });
});

/** A sector of a cylinder of radius 10 about y, in a cylindrical system, with symmetry all round but at its top. */
function sector(isFlipped) {
  const place = (x, y) => [5, 10, 40 * x, y, 5, `${x === 0 || x === 1 ? 246 : ''}${y === 0 ? 35 : ''}`];
  const flips = (a) => isFlipped && a % 2 === 0;
  const elements = cellsOf(4, 1).map((corners) =>
    card('CQUAD4', corners[0], 1, ...(flips(corners[0]) ? corners.toReversed() : corners)),
  );
  const pressures = cellsOf(4, 1).map(([a]) => card('PLOAD2', 1, flips(a) ? -1 : 1, a));
  return job(101, 'LOAD=1', 'CORD2C,5,,1.,2.,3.,1.,3.,3.', ',2.,2.,4.', grids(4, 1, place), elements, SOLID, pressures);
}

test.each([false, true])(
  'a cylinder in a turned system swells by p r² / E t; with flipped elements: %s',
  async (isFlipped) => {
    const { rows, diagnostics } = await runDeck(sector(isFlipped));
    expect(diagnostics.map(({ code }) => code)).toEqual(isFlipped ? ['doubtful-input'] : []);
    for (const { t1, t2 } of rows('displacements')) {
      expectNear(t1, (100 / (E * T)) * Math.cos(Math.PI / 36), 1e-4);
      expect(Math.abs(t2)).toBeLessThan(1e-5);
    }
  },
);

test('--converge follows the curved surface, and its estimate is near the true error', async () => {
  const { at } = await solved(sector(false), { converge: true });
  expectNear(at('accuracy', { quantity: 'displacements' }).estimated_error, 1 - Math.cos(Math.PI / 36), 0.3);
});

const beam = (sol, cases, ...more) =>
  job(
    sol,
    cases,
    grids(24, 1, (x, y) => ['', L * x, y, 0, '', 24]),
    quads(24, 1),
    SOLID,
    'SPC1,1,13,1,101',
    'SPC1,1,3,25,125',
    more,
  );
const FREQUENCY = (Math.PI / 2 / L ** 2) * Math.sqrt((E * T ** 2) / 12 / 3);

test.each([
  ['EIGRL,1,,,2', [1, 4]],
  [`EIGRL,1,${2 * FREQUENCY},${10 * FREQUENCY}`, [4, 9]],
  [`EIGR,1,INV,0.,${2 * FREQUENCY},3,3`, [1, 4]],
  [`EIGR,1,FEER,${8 * FREQUENCY},,,1`, [9]],
])('%s gives these modes of a beam', async (method, multiples) => {
  const { rows } = await solved(beam(103, 'SPC=1;METHOD=1', method));
  expect(rows('modes').map(({ frequency }) => Math.round(frequency / FREQUENCY))).toEqual(multiples);
});

test('the mass is lumped unless COUPMASS asks otherwise', async () => {
  const [lumped, coupled] = await Promise.all(
    [-1, 1].map(
      async (value) =>
        (await solved(beam(103, 'SPC=1;METHOD=1', 'EIGRL,1,,,1', `PARAM,COUPMASS,${value}`))).rows('modes')[0]
          .frequency,
    ),
  );
  expectNear(lumped, FREQUENCY, 2e-3);
  expectNear(coupled / lumped - 1, (Math.PI / 24) ** 2 / 12, 0.02);
});

test("a column buckles at Euler's load, with the supports of the buckling subcase", async () => {
  const cases = 'SPC=1;SUBCASE 1;LOAD=1;SUBCASE 2;METHOD=1;SUBCASE 3;METHOD=1;SPC=3';
  const deck = (force) =>
    beam(105, cases, 'EIGRL,1,,,1', 'SPCADD,3,1,2', 'SPC1,2,5,1,101,25,125', atTip('FORCE', [force, 0, 0], 24));
  const { rows } = await solved(deck(-1));
  const euler = (Math.PI ** 2 * E * T ** 3) / 12 / L ** 2;
  expectNear(rows('buckling')[0].factor, euler, 4e-3);
  expectNear(rows('buckling')[1].factor, 4 * euler, 0.015);
  expect((await runDeck(deck(1))).diagnostics.map(({ code }) => code)).toContain('no-buckling');
});
