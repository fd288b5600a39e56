import { describe, expect, it } from 'vitest';
import { runCli } from '../../cli/testing/run-cli.js';
import { faultsOf, relativeError, runDeck, shippedDeck } from '../../testing/run-deck.js';
import { deckOf, ellipticMesh, errorOf, quadrant, rectangle, STEEL, solved, sphereStresses } from './testing/decks.js';

const E = 200000;
const near = (value, share) => expect.closeTo(value, -Math.log10(2 * share * Math.abs(value)));

describe('closed forms', () => {
  it.each([
    [0.3, 1e-3],
    [0.3, 1e-6],
    [0.4999, 1e-3],
  ])("gives Lamé's sphere at ν = %d to %d", async (nu, tolerance) => {
    const run = await solved([
      `MATERIAL 1, ${E}, ${nu}`,
      quadrant(1, 2),
      'FIX BOTTOM, UZ',
      'PRESSURE INNER, 1',
      `TOLERANCE ${tolerance}`,
    ]);
    expect(errorOf(run.rows('edges'), sphereStresses)).toBeLessThan(Math.min(tolerance, 3 * run.estimate('stresses')));
    expect(run.point('A').ur).toEqual(near((1 - 2 * nu + 4 * (1 + nu)) / 7 / E, tolerance));
    expect(run.codes).toEqual([]);
  });

  it.each([
    ['STRESS', 0.3],
    ['STRAIN', 0.4999],
  ])('gives a ring in plane %s, on a curved roller', async (state, nu) => {
    const holds = ['FIX BOTTOM, SYMMETRY', 'FIX TOP, SYMMETRY', 'FIX OUTER, UN'];
    const run = await solved([
      `PLANE ${state}`,
      `MATERIAL 1, ${E}, ${nu}`,
      quadrant(1, 2),
      ...holds,
      'PRESSURE INNER, 1',
    ]);
    // u = c (4 / r − r), whose stresses are −k c ∓ 8 G c / r².
    const G = E / (2 + 2 * nu);
    const k = state === 'STRESS' ? E / (1 - nu) : E / (1 + nu) / (1 - 2 * nu);
    const c = 1 / (k + 8 * G);
    const rows = run.rows('edges').filter(({ edge }) => edge === 'BOTTOM');
    expect(
      errorOf(rows, ({ r }) => ({ sigma_r: -c * (k + (8 * G) / r ** 2), sigma_z: -c * (k - (8 * G) / r ** 2) })),
    ).toBeLessThan(1e-3);
    expect(run.point('A').ur).toEqual(near(3 * c, 1e-3));
    expect(run.total('edge OUTER').fx).toEqual(near(-2 * c * (k + 2 * G), 1e-3));
    expect(run.total('edge OUTER').my).toBeCloseTo(0, 4);
    expect(run.total('sum').fz).toBeCloseTo(0, 8);
  });

  it("gives Kirsch's factor at a hole in a free plate, and none at an inclusion of the same material", async () => {
    const hole = [
      'POINT E, 1, 100',
      'POINT F, 0, 101',
      'POINT G, -1, 100',
      'POINT H, 0, 99',
      ...['EF', 'FG', 'GH', 'HE'].map((id) => `ARC ${id}, ${id[0]}, ${id[1]}, 0, 100`),
    ];
    const plate = [
      'PLANE STRESS',
      STEEL,
      `${rectangle(-100, 100, 200)}, EF\n+ FG, GH, HE`,
      ...hole,
      'PRESSURE TOP, -1',
      'PRESSURE BOTTOM, -1',
    ];
    const run = await solved(plate);
    expect([run.point('E').sigma_z, run.point('F').sigma_r]).toEqual([near(3, 1e-3), near(-1, 3e-3)]);
    expect((await solved([...plate, 'REGION PLUG, 1, EF, FG, GH, HE'])).point('E').sigma_z).toBeCloseTo(1, 3);
  });

  it('gives an orthotropic tube', async () => {
    const run = await solved([
      'ORTHO3D 1, 1000, 4000, 2000, 0, 0, 0\n+ 500',
      rectangle(1, 2, 1),
      'FIX BOTTOM, UZ',
      'PRESSURE INNER, 1',
    ]);
    expect(
      errorOf(run.rows('edges'), ({ r }) => ({
        sigma_r: (r - 16 / r ** 3) / 15,
        sigma_t: (2 * (r + 16 / r ** 3)) / 15,
      })),
    ).toBeLessThan(1e-3);
  });

  it('spins a disc, and weighs a bar along and across its axis', async () => {
    const disc = await solved(['PLANE STRESS', STEEL, quadrant(1, 2), 'FIX BOTTOM, UZ', 'FIX TOP, UR', 'SPIN 1E4']);
    expect(disc.point('A').sigma_z).toEqual(near((0.8 * (3.3 * 4 + 0.7)) / 4, 1e-3));
    const bar = await solved([STEEL, rectangle(0, 1, 10), 'POINT M, 1, 5', 'FIX BOTTOM, CLAMPED', 'GRAVITY -1E6, 2E6']);
    const mass = 8e-3 * Math.PI * 10;
    expect(bar.total('edge BOTTOM')).toMatchObject({
      fz: near(mass, 1e-6),
      fx: near(-2 * mass, 1e-6),
      my: near(-10 * mass, 1e-6),
    });
    expect(bar.point('M').sigma_z).toEqual(near(-0.04 - 0.8, 0.02));
    expect(bar.rows('singularities')).toMatchObject([{ point: 'B', kind: 'end of a support' }]);
  });

  it('conducts heat through a tube, from a film to a held face', async () => {
    const run = await solved([
      STEEL,
      'CONDUCT 1, 2',
      rectangle(1, 2, 1),
      'FIX BOTTOM, UZ',
      'FIX TOP, UZ',
      'FILM INNER, 3, 110',
      'EDGETEMP OUTER, 10',
    ]);
    const drop = (100 * Math.LN2) / (Math.LN2 + 2 / 3);
    expect(
      errorOf(run.rows('edges'), ({ r }) => ({ temperature: 10 + (drop * Math.log(2 / r)) / Math.LN2 })),
    ).toBeLessThan(1e-5);
    expect(run.point('A').sigma_t).toEqual(near(((2 * drop) / (1.4 * Math.LN2)) * (1 - (8 / 3) * Math.LN2), 1e-3));
  });

  it('conducts from a source and a flux, and around the ring', async () => {
    const heat = ['FOURIER P, 2, 0, 1', 'EDGETEMP OUTER, 5, P', 'SOURCE WALL, 8', 'ANGLES 45'];
    const rod = await solved([STEEL, 'CONDUCT 1, 2, 4.5', rectangle(0, 1, 1), 'FIX BOTTOM, UZ', ...heat]);
    expect(errorOf(rod.rows('edges'), ({ r }) => ({ temperature: 1 - r * r + 5 * r ** 3 }))).toBeLessThan(1e-4);
    const slab = await solved([STEEL, 'CONDUCT 1, 1, 1, 4', rectangle(0, 1, 1), 'EDGETEMP BOTTOM, 0', 'FLUX TOP, 8']);
    expect(slab.point('C').temperature).toBeCloseTo(2, 8);
    expect(slab.extreme('von_mises', 'max').value).toBeCloseTo(0, 8);
  });

  it('heats a nearly incompressible tube', async () => {
    const run = await solved([
      `MATERIAL 1, ${E}, 0.4999, 0, 1E-5`,
      rectangle(1, 2, 1),
      'FIX BOTTOM, UZ',
      'FIX TOP, UZ',
      'TEMP WALL, r^2',
    ]);
    expect(run.point('A').sigma_t).toEqual(near((2 / 0.5001) * 1.5, 1e-3));
  });
});

describe('benchmarks', () => {
  it.each([
    [8, 2],
    [16, 1],
  ])('gives LE1 on %d elements of order %d', async (count, order) => {
    const cards = ['PLANE STRESS', STEEL, 'MESH 1, le1.msh', 'FIX XAXIS, UZ', 'FIX YAXIS, UR', 'PRESSURE OUTER, -10'];
    const run = await solved(cards, ellipticMesh(count, order));
    expect(relativeError(run.point('D').sigma_z, 92.7)).toBeLessThan(5e-3);
    expect(run.codes).toEqual([]);
  });

  it('gives FV41', async () => {
    const modes = (await runDeck(shippedDeck('solid/free-cylinder'))).rows('modes');
    const plain = modes.filter(({ kind }) => kind === '').map(({ frequency }) => frequency);
    expect(plain).toEqual([243.53, 377.41, 394.11, 397.72, 405.28].map((value) => near(value, 5e-3)));
    expect(modes.find(({ kind }) => kind === 'torsion').frequency).toEqual(
      near(Math.sqrt(200e9 / 2.6 / 8000) / 20, 1e-5),
    );
  });

  it('agrees with SHORE on a thin cylinder in harmonics 0 to 5', async () => {
    const harmonics = [0, 1, 2, 3, 4, 5];
    const common = [STEEL, ...harmonics.map((n) => `FOURIER P${n}, ${n}, 1`), 'HARMONICS 0, 5', 'MODES 1', 'STATIC'];
    const cases = (load) => harmonics.map((n) => `CASE ${n}\n${load}P${n}`);
    const solid = await solved([
      ...common,
      rectangle(99.5, 100.5, 100),
      'POINT M, 100, 100',
      'FIX BOTTOM, CLAMPED',
      ...cases('PRESSURE INNER, 100/99.5, '),
      'TOLERANCE 1E-2',
    ]);
    const wall = ['SECTION 1, 1, 1', 'POINT A, 100, 0', 'POINT M, 100, 100', 'LINE 1, A, M, 1', 'FIX A, CLAMPED'];
    const shore = await runDeck(['SHORE TEST', ...common, ...wall, ...cases('PRESSURE 1, 1, , '), 'END'].join('\n'));
    const tips = shore.rows('displacements').filter(({ z }) => z === 100);
    expect(
      solid
        .rows('points')
        .filter(({ point }) => point === 'M')
        .map(({ ur }) => ur),
    ).toEqual(tips.map(({ ur }) => near(ur, 5e-3)));
    expect(solid.rows('modes').map(({ omega }) => omega)).toEqual(
      shore.rows('modes').map(({ omega }) => near(omega, 5e-3)),
    );
  });
});

describe('corners, cases and faults', () => {
  const places = ['A, 1, 0', 'B, 4, 0', 'C, 4, 1', 'D, 2, 1', 'E, 2, 4', 'F, 1, 4', 'G, 1, 1'].map(
    (place) => `POINT ${place}`,
  );
  const sides = ['AB', 'BC', 'CD', 'DE', 'EF', 'FA'];
  const flange = [
    STEEL,
    ...places,
    ...sides.map((id) => `LINE ${id}, ${id[0]}, ${id[1]}`),
    'REGION 1, 1, AB, BC, CD, DE, EF\n+ FA',
  ];

  it('names a re-entrant corner, and carries the force through a cut that ends in it', async () => {
    const cards = [...flange, 'TRACTION EF, 0, 1', 'FIX BC, UZ', 'CUT HUB, G, D'];
    const [run, fine] = [await solved(cards), await solved([...cards, 'TOLERANCE 1E-4'])];
    expect(run.diagnostics).toMatchObject([
      { code: 'simplification', message: expect.stringMatching(/infinite at the re-entrant corner at point D/) },
    ]);
    expect(run.point('D').sigma_z).toBeNull();
    expect(run.rows('linearised')[0].sigma_z).toEqual(near(1, 3e-3));
    const truth = fine.rows('linearised');
    expect(
      errorOf(run.rows('linearised'), ({ part }) => ({ sigma_z: truth.find((row) => row.part === part).sigma_z })),
    ).toBeLessThan(3 * run.estimate('linearised stresses'));
  });

  it('tells a point support that carries a force from one that does not', async () => {
    const tube = [STEEL, rectangle(1, 2, 1), 'FIX A, UZ'];
    const idle = await solved([...tube, 'PRESSURE INNER, 1']);
    expect([idle.codes, idle.point('A').sigma_t]).toEqual([[], near(5 / 3, 1e-3)]);
    const loaded = await solved([...tube, 'PRESSURE TOP, 1']);
    expect(loaded.diagnostics).toMatchObject([{ message: expect.stringMatching(/force on no area/) }]);
    expect(loaded.total('point A').fz).toEqual(near(3 * Math.PI, 1e-8));
  });

  it('divides a reaction between edges that meet', async () => {
    const split = rectangle(1, 3, 1).replace('LINE BOTTOM, A, B', 'POINT M, 2, 0\nLINE BOTTOM, A, M\nLINE REST, M, B');
    const run = await solved([STEEL, `${split}, REST`, 'FIX BOTTOM, UZ', 'FIX REST, UZ', 'PRESSURE TOP, 1']);
    expect([run.total('edge BOTTOM').fz, run.total('edge REST').fz]).toEqual([
      near(3 * Math.PI, 1e-7),
      near(5 * Math.PI, 1e-7),
    ]);
  });

  it('loses no narrow band of pressure', async () => {
    const run = await solved([STEEL, rectangle(1, 2, 4), 'FIX BOTTOM, UZ', 'PRESSURE TOP, (r>1.5)*(r<1.51)']);
    expect(run.total('loads').fz).toEqual(near(-Math.PI * (1.51 ** 2 - 1.5 ** 2), 1e-8));
    expect(run.estimate('stresses')).toBeLessThan(1e-3);
  });

  it('sums a pattern that is a broken line', async () => {
    const tent = ['AROUND P, 0, 1', 'AROUND P, 180, -1', 'PRESSURE OUTER, 1, P', 'TOLERANCE 2E-2'];
    const run = await solved([
      STEEL,
      rectangle(1, 2, 1),
      'FIX INNER, CLAMPED',
      'FIX TOP, UZ',
      'FIX BOTTOM, UZ',
      ...tent,
    ]);
    expect(Math.abs(run.point('B').sigma_r + 1)).toBeLessThan(3 * run.estimate('series around the ring'));
    expect(run.total('loads').fx).toEqual(near(-16 / Math.PI, 1e-8));
  });

  it('combines cases that balance only together', async () => {
    const cases = [
      'CASE UP',
      'TRACTION TOP, 0, 1',
      'CASE DOWN',
      'TRACTION BOTTOM, 0, -2',
      'COMBINE PULL, 4, UP, 2, DOWN',
    ];
    const run = await solved([STEEL, rectangle(0, 1, 2), ...cases]);
    expect(run.point('C')).toMatchObject({ case: 'PULL', sigma_z: expect.closeTo(4, 8), uz: near(4 / E, 1e-8) });
    expect((await solved([STEEL, rectangle(0, 1, 2), 'TRACTION TOP, 0, 1'])).codes).toEqual(['mechanism']);
  });

  it('takes element cards of two materials, and names their sides by lines', async () => {
    const nodes = ['1, 0, 0', '2, 2, 0', '3, 2, 1', '4, 0, 1', '5, 2, 2', '6, 0, 2'].map((node) => `NODE ${node}`);
    const elements = [
      'QUAD 1, 1, 1, 2, 3, 4',
      'TRIA 2, 2, 4, 3, 5',
      'TRIA 3, 2, 4, 6, 5',
      'LINE FOOT, 1, 2',
      'LINE HEAD, 5, 6',
    ];
    const run = await solved([
      'MATERIAL 1, 100',
      'MATERIAL 2, 50',
      ...nodes,
      ...elements,
      'FIX FOOT, UZ',
      'PRESSURE HEAD, 1',
    ]);
    expect([run.point('5').uz, run.point('3').sigma_z, run.codes]).toEqual([near(-0.03, 1e-8), near(-1, 1e-6), []]);
  });

  it.each([
    ['FILM INNER, 1, 1', 'bad-material'],
    ['CONDUCT 1, 1\nFLUX INNER, 1', 'missing-card'],
    ['PRESSURE INNER, 1/z', 'bad-formula'],
    ['PRESSURE INER, 1', 'unknown-id'],
    ['PRESSURE INNER, 1\nFIX A, UN', 'bad-value'],
    ['TEMP WALL, 10*(z>0.3)', 'doubtful-input'],
    ['PRESSURE INNER, 1\nHARMONICS 1, 2', 'simplification'],
    ['PRESSURE INNER, 1\nMODES 1', 'unused-card'],
  ])('answers %s', async (cards, code) => {
    expect((await faultsOf(deckOf(STEEL, rectangle(1, 2, 1), cards))).map((fault) => fault.code)).toEqual([code]);
  });

  it('draws an open outline', async () => {
    const stdin = deckOf(STEEL, rectangle(1, 2, 1).replace(', OUTER', ''), 'PRESSURE INNER, 1');
    const { status, stdout } = await runCli(['lint', '-', '--svg', '-'], { stdin });
    expect([status, stdout]).toEqual([2, expect.stringContaining('Fault: open, at r = 2, z = 1')]);
  });
});
