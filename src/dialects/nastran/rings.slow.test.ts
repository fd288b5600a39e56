import { expect, test } from 'vitest';
import { runDeck } from '../../testing/run-deck.js';
import { card, cellsOf, expectNear, grids, job, pointAt, range, solved } from './testing/decks.js';

const MATERIAL = 'MAT1,1,1000.,,.3,2.,.01,5.';
const [E, NU] = [1000, 0.3];
const G = E / 2.6;

function solids(names, nx, ny, fields) {
  return cellsOf(nx, ny).flatMap(([a, b, c, d]) =>
    a % 2
      ? card(names[0], a, ...fields([a, b, c, d]))
      : [card(names[1], a, ...fields([a, b, c])), card(names[1], a + 50, ...fields([a, d, c]))],
  );
}

/** A tube from r = 1 to 2, of rings with harmonics. */
function tube(nx, ny, height, held = () => '') {
  const rings = range(nx).flatMap((i) =>
    range(ny).map((j) => card('RINGAX', pointAt(i, j), '', 1 + i / nx, (height * j) / ny, '', '', held(j))),
  );
  return [
    rings,
    solids(['CTRAPAX', 'CTRIAAX'], nx, ny, (corners) => [1, ...corners]),
    'PTRAPAX,1,,1,0.,90.',
    'PTRIAAX,1,,1',
    MATERIAL,
  ];
}

test("a thick pipe under FORCE totals, or under PRESAX, follows Lamé's solution", async () => {
  const bore = ((1 + NU) / (3 * E)) * (1 - 2 * NU + 4);
  const forces = [1, 101].map((point) => card('FORCE', 1, point, '', 0.05 * Math.PI, 1));
  const points = grids(20, 1, (x, y) => ['', 1 + x, 0, 0.05 * y, '', 3]);
  const plain = await solved(
    job(
      1,
      'LOAD=1',
      points,
      solids(['CTRAPRG', 'CTRIARG'], 20, 1, (corners) => [...corners, 0, 1]),
      MATERIAL,
      forces,
    ),
    { converge: true },
  );
  const error = 1 - plain.at('displacements', { point: 1 }).t1 / bore;
  expect(Math.abs(error)).toBeLessThan(2e-3);
  expect(plain.at('accuracy', { quantity: 'displacements' }).estimated_error).toBeLessThan(4e-3);
  expectNear(plain.at('stresses', { element: 11 }).sigma_t, (1 + 4 / 1.525 ** 2) / 3, 5e-3);
  const harmonic = await solved(
    job(
      1,
      'LOAD=1',
      'AXIC,2',
      tube(20, 1, 0.05, () => 3),
      'PRESAX,1,1.,1,101,0.,360.',
    ),
  );
  expectNear(harmonic.at('displacements', { point: 1, harmonic: 0 }).t1, bore, 2e-3);
});

test('an orthotropic ring stretches by the compliances of its turned axes', async () => {
  const points = grids(1, 1, (x, y) => ['', 1e4 + x, 0, y, '', y === 0 ? 3 : '']);
  const deck = (angle) =>
    job(
      1,
      'SPC=1',
      points,
      `CTRAPRG,1,1,2,102,101,${angle},1`,
      'MAT3,1,10.,20.,40.,.1,.2,.3',
      ',5.,6.,7.',
      'SPC,1,101,3,1.,102,3,1.',
    );
  expectNear((await solved(deck(90))).at('stresses', {}).sigma_z, 10, 1e-3);
  const { at } = await solved(deck(0));
  expectNear(at('stresses', {}).sigma_z, 40, 1e-3);
  expectNear(at('displacements', { point: 1 }).t1, -1e4 * (0.2 / 20) * 40, 1e-3);
  expectNear(at('displacements', { point: 2 }).t1 - at('displacements', { point: 1 }).t1, -0.3, 1e-3);
});

test('a ring whose axes are turned by 30 degrees shears under heat, and under a pull along z (Jones)', async () => {
  const points = grids(1, 1, (x, y) => ['', 1e5 + x, 0, y, '', y === 0 ? 3 : '']);
  const pull = [101, 102].map((point) => card('FORCE', 1, point, '', Math.PI * 1e5, 0, 0, 1));
  const material = ['MAT3,1,10.,20.,40.,0.,0.,.3', ',5.,6.,7.,.01,0.,.03,2.', 'TEMPD,2,3.'];
  const { at } = await solved(
    job(1, 'SUBCASE 1;LOAD=1;SUBCASE 2;TEMP(LOAD)=2', points, 'CTRAPRG,1,1,2,102,101,30.,1', material, pull),
  );
  const [c, s, S11, S33, S13, S55] = [Math.sqrt(3) / 2, 0.5, 0.1, 0.025, -0.3 / 40, 1 / 7];
  const shears = [
    (2 * S11 - 2 * S13 - S55) * s ** 3 * c - (2 * S33 - 2 * S13 - S55) * s * c ** 3,
    2 * (0.01 - 0.03) * s * c,
  ];
  const stretches = [S11 * s ** 4 + (2 * S13 + S55) * (s * c) ** 2 + S33 * c ** 4, 0.01 * s * s + 0.03 * c * c];
  for (const subcase of [1, 2]) {
    const [foot, top] = [1, 101].map((point) => at('displacements', { subcase, point }));
    expectNear(top.t1 - foot.t1, shears[subcase - 1], 1e-3);
    expectNear(top.t3, stretches[subcase - 1], 1e-3);
  }
});

test('solid rings count from their own TREF, take weight and spin, and name the motion that is not held', async () => {
  const points = grids(2, 1, (x, y) => ['', 100 + x, 0, y]);
  const model = [
    points,
    'CTRAPRG,1,1,2,102,101,0.,1',
    'CTRAPRG,2,2,3,103,102,0.,2',
    'MAT1,1,1000.,,0.,2.,.01,5.',
    'MAT1,2,1000.,,0.,2.,.02,6.',
  ];
  const loads = ['SPC1,1,3,1,2,3', 'TEMPD,1,7.,4,6.5', 'GRAV,2,,3.,0.,0.,-1.', 'RFORCE,3,,,.01,0.,0.,1.'];
  const cases = 'SUBCASE 1;TEMP(LOAD)=1;SUBCASE 2;LOAD=2;SUBCASE 3;LOAD=3;SUBCASE 4;TEMP(LOAD)=1;TEMP(INIT)=4';
  const { at } = await solved(job(1, `SPC=1;${cases}`, model, loads));
  expectNear(at('displacements', { subcase: 1, point: 103 }).t1, 0.02 * 101);
  expectNear(at('balance', { subcase: 2, source: 'supports' }).fz, 6 * Math.PI * 201);
  expectNear(at('stresses', { subcase: 2, element: 1 }).sigma_z, -3, 1e-2);
  expectNear(at('stresses', { subcase: 3, element: 1 }).sigma_t, 2 * (0.02 * Math.PI * 100.5) ** 2, 1e-2);
  expectNear(at('displacements', { subcase: 4, point: 2 }).t1, 0.0075 * 100.5, 1e-2);
  expect((await runDeck(job(1, 'LOAD=3', model, loads))).diagnostics).toMatchObject([
    { code: 'mechanism', message: expect.stringContaining('move along z') },
  ]);
});

test('the sine family holds torsion, and a SUBCOM of the two families gives a load at any angle', async () => {
  const model = [
    'AXIC,3',
    tube(2, 2, 2, (j) => (j === 0 ? 123 : '')),
    'POINTAX,901,203,0.',
    'POINTAX,902,203,35.',
    'FORCE,1,901,,1.,1.,2.,3.',
    'FORCE,2,902,,1.,1.,2.,3.',
  ];
  const both = (load) =>
    job(1, `LOAD=${load};SUBCASE 1;AXISYM=COSINE;SUBCASE 2;AXISYM=SINE;SUBCOM 3;SUBSEQ=1.,1.`, model);
  const [first, second] = [await solved(both(1)), await solved(both(2))];
  for (const name of ['t1', 't2', 't3'])
    expectNear(
      second.at('displacements', { subcase: 3, point: 902 })[name],
      first.at('displacements', { subcase: 3, point: 901 })[name],
    );
  const [c, s] = [Math.cos((35 * Math.PI) / 180), Math.sin((35 * Math.PI) / 180)];
  const [fx, fy] = [c - 2 * s, s + 2 * c];
  const totals = { fx, fy, fz: 3, mx: 6 * s - 2 * fy, my: 2 * fx - 6 * c, mz: 4 };
  for (const [name, value] of Object.entries(totals))
    expectNear(second.at('balance', { subcase: 3, source: 'supports' })[name], -value);
  expect((await runDeck(job(1, 'LOAD=2;AXISYM=COSINE', model))).diagnostics).toMatchObject([
    { code: 'simplification' },
  ]);
});

test('solid rings take pressure either way round a side, and weight across the axis', async () => {
  const loads = ['PRESAX,1,1.,1,101', 'PRESAX,2,-1.,101,1', 'GRAV,3,,3.,1.,0.,0.', 'PRESAX,4,1.,2,102'];
  const cases = 'SUBCASE 1;LOAD=1;SUBCASE 2;LOAD=2;SUBCASE 3;LOAD=3;SUBCASE 4;LOAD=4';
  const { at } = await solved(
    job(
      1,
      cases,
      'AXIC,1',
      tube(1, 1, 2, (j) => (j === 0 ? 123 : '')),
      loads,
    ),
  );
  const [first, second, outer] = [1, 2, 4].map(
    (subcase) => at('displacements', { subcase, point: 101, harmonic: 0 }).t1,
  );
  expect(Math.min(first, outer)).toBeGreaterThan(0);
  expectNear(second, first);
  const weight = 3 * 2 * 3 * Math.PI * 2;
  for (const name of ['fx', 'my']) expectNear(at('balance', { subcase: 3, source: 'supports' })[name], -weight);
});

test('turned axes couple the two shears round a ring', async () => {
  const rings = [1, 2, 101, 102].map((id) =>
    card('RINGAX', id, '', 1e3 + (id % 100), Math.floor(id / 100), '', '', id === 1 ? 2 : ''),
  );
  const forces = [2, 101, 102].map((id) => card('FORCEAX', 1, id, 0, Math.PI * 1001.5, 0, id === 2 ? -1 : 1));
  const element = ['CTRAPAX,1,1,1,2,102,101,30.', 'PTRAPAX,1,,1', 'MAT3,1,10.,20.,40.', ',5.,8.,7.'];
  const { at } = await solved(job(1, 'AXISYM=SINE;LOAD=1', 'AXIC,0', rings, element, forces));
  expectNear(at('displacements', { point: 2 }).t2, (Math.sqrt(3) / 4) * (1 / 5 - 1 / 8), 1e-2);
});

test('a solid tube twists, and rings in torsion, as a shaft does', async () => {
  const model = [
    'AXIC,0',
    tube(1, 20, 10, (j) => (j === 0 ? 2 : '')),
    'SPCAX,1,2001,0,2,.1',
    'SPCAX,1,2002,0,2,.2',
    'EIGRL,1,,,1',
  ];
  const { at } = await solved(job(1, 'AXISYM=SINE;SPC=1', model));
  expectNear(at('stresses', { element: 501, angle: 0 }).tau_zt, G * 0.01 * 1.5);
  expectNear(
    (await solved(job(3, 'AXISYM=SINE;METHOD=1', model))).rows('modes')[0].frequency,
    Math.sqrt(G / 2) / 40,
    1e-3,
  );
});

/** A thin cylinder of radius 1 and thickness 0.01, in two cones. */
function cylinder(length, [foot, middle, top], last = 0) {
  const rings = [foot, middle, top].map((held, k) => card('RINGAX', k + 1, '', 1, (length * k) / 2, '', '', held));
  return [`AXIC,${last}`, rings, 'CCONEAX,1,1,1,2', 'CCONEAX,2,1,3,2', `PCONEAX,1,1,.01,1,${1e-6 / 12}`, MATERIAL];
}
const D = (E * 1e-6) / 12 / (1 - NU ** 2);
const BETA = (3 * (1 - NU ** 2)) ** 0.25 / 0.1;

test('FORCEAX and MOMAX are totals for the ring (Timoshenko)', async () => {
  const cases = 'SUBCASE 1;LOAD=1;SUBCASE 2;LOAD=2';
  const { at } = await solved(
    job(1, cases, cylinder(4, [3, '', '']), `FORCEAX,1,2,0,${2 * Math.PI},1.`, `MOMAX,2,3,0,${2 * Math.PI},0.,1.`),
  );
  expectNear(at('displacements', { subcase: 1, point: 2 }).t1, 1 / (8 * BETA ** 3 * D), 1e-3);
  expectNear(at('displacements', { subcase: 2, point: 3 }).r2, 1 / (BETA * D), 1e-3);
  expectNear(at('displacements', { subcase: 2, point: 3 }).t1, 1 / (2 * BETA ** 2 * D), 1e-3);
});

test('a narrow flat cone bends as a cantilever, with its z axis to the right of its way', async () => {
  const rings = ['RINGAX,1,,1.+4,0.,,,135', 'RINGAX,2,,10001.,0.'];
  const total = 2e4 * Math.PI;
  const { at } = await solved(
    job(
      1,
      'LOAD=1',
      'AXIC,0',
      rings,
      'CCONEAX,1,1,1,2',
      `PCONEAX,1,1,.1,1,${1e-3 / 12}`,
      MATERIAL,
      `FORCEAX,1,2,0,${total},0.,0.,1.`,
    ),
  );
  expectNear(at('reactions', { point: 1 }).m2, total, 1e-3);
  expectNear(at('stresses', { fibre: 2, angle: 0 }).sigma_x, 300, 1e-3);
});

test('cones take pressure either way round, heat, spin and weight across the axis', async () => {
  const cases = 'SPC=1;SUBCASE 1;LOAD=1;SUBCASE 2;TEMP(LOAD)=2;SUBCASE 3;LOAD=3;SUBCASE 4;LOAD=4;AXISYM=SINE';
  const heat = range(2).map((k) => card('TEMPAX', 2, k + 1, 0, 7, 2, k + 1, 360, 7));
  const loads = [
    'PRESAX,1,1.,1,2,0.,360.',
    'PRESAX,1,1.,2,3,0.,360.',
    heat,
    'RFORCE,3,,,1.,0.,0.,1.',
    'GRAV,4,,3.,0.,1.,0.',
  ];
  const { at } = await solved(job(1, cases, cylinder(4, [3, '', ''], 1), loads, 'SPCAX,1,1,1,2'));
  for (const [k, swelling] of [0.1, 0.02, (2 * 4 * Math.PI ** 2) / E].entries()) {
    for (const point of [1, 3])
      expectNear(at('displacements', { subcase: k + 1, point, harmonic: 0 }).t1, swelling, 1e-3);
  }
  expectNear(at('stresses', { subcase: 1, element: 2, angle: 0 }).sigma_y, 100, 1e-3);
  const weight = 3 * 2 * 0.01 * 2 * Math.PI * 4;
  expectNear(at('balance', { subcase: 4, source: 'supports' }).fy, -weight);
  expectNear(at('balance', { subcase: 4, source: 'supports' }).mx, 2 * weight);
  expectNear(at('reactions', { subcase: 4, point: 1, harmonic: 1 }).f2, weight);
});

test('a free ring that is pinched at any angle has no odd harmonic, and closes as Timoshenko gives', async () => {
  const points = [1, 3].flatMap((ring) => [20, 200].map((angle) => ['POINTAX', 1000 * ring + angle, ring, angle]));
  const forces = points.map(([, point]) => card('FORCE', 1, point, '', -0.01, 1));
  const patches = [19, 199].flatMap((angle) =>
    [1, 2].map((ring) => card('PRESAX', 2, -90 / Math.PI, ring, ring + 1, angle, angle + 2)),
  );
  const families = (first, load) =>
    `SUBCASE ${first};LOAD=${load};SUBCASE ${first + 1};LOAD=${load};AXISYM=SINE;SUBCOM ${first + 2};SUBSEQ=1.,1.`;
  const model = [cylinder(0.02, ['', '', ''], 12), points.map((fields) => card(...fields)), forces, patches];
  const { at, rows } = await solved(job(1, `${families(1, 1)};${families(4, 2)}`, model));
  for (const subcase of [3, 6]) {
    expectNear(
      at('displacements', { subcase, point: 1020 }).t1,
      -(Math.PI / 8 - 1 / Math.PI) / (D * (1 - NU ** 2)),
      0.02,
    );
  }
  expect(rows('displacements').filter(({ harmonic, t1 }) => harmonic % 2 === 1 && t1 !== 0)).toEqual([]);
});

test("a cylinder of cones has a ring's inextensional mode, and buckles at the classical load", async () => {
  const { rows } = await solved(job(3, 'METHOD=1', cylinder(0.02, [35, '', 35], 2), 'EIGRL,1,1.-3,,1'));
  expect(rows('modes')[0].harmonic).toBe(2);
  expectNear(rows('modes')[0].omega, Math.sqrt((36 / 5) * (D / 0.02)), 1e-3);
  const waves = (2 * Math.PI) / (Math.SQRT2 * BETA);
  const deck = job(
    5,
    'SUBCASE 1;LOAD=1;SUBCASE 2;METHOD=1',
    cylinder(waves, [35, '', 5]),
    `FORCEAX,1,3,0,${2 * Math.PI},0.,0.,-1.`,
    'EIGB,1,INV,0.,9.,1,1',
  );
  expectNear((await solved(deck)).rows('buckling')[0].factor, (E * 1e-4) / Math.sqrt(3 * (1 - NU ** 2)), 5e-3);
});

test('a hemisphere of toroids swells freely with heat, and its equator takes an edge load as a cylinder does', async () => {
  const points = range(3).map((k) =>
    card('GRID', k + 1, '', k && Math.sin((k * Math.PI) / 6), 0, Math.cos((k * Math.PI) / 6), '', k === 3 ? 23 : 2),
  );
  const elements = range(2).map((k) => card('CTORDRG', k + 1, 1, k + 1, k + 2, 30 * k, 30 * k + 30));
  const loads = ['TEMPD,1,7.', `FORCE,2,4,,${2 * Math.PI},1.`, `MOMENT,3,4,,${2 * Math.PI},1.`];
  const { at } = await solved(
    job(
      1,
      'SUBCASE 1;TEMP(LOAD)=1;SUBCASE 2;LOAD=2;SUBCASE 3;LOAD=3',
      points,
      elements,
      'PTORDRG,1,1,.01,.01',
      MATERIAL,
      loads,
    ),
  );
  expectNear(at('displacements', { subcase: 1, point: 1 }).t3, 0.02, 1e-4);
  expectNear(at('displacements', { subcase: 2, point: 4 }).t1, 1 / (2 * BETA ** 3 * D), 5e-3);
  expectNear(at('displacements', { subcase: 2, point: 4 }).r1, -1 / (2 * BETA ** 2 * D), 5e-3);
  expectNear(at('displacements', { subcase: 3, point: 4 }).r1, 1 / (BETA * D), 5e-3);
});
