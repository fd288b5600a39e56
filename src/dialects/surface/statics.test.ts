import { describe, expect, test } from 'vitest';
import { relativeError } from '../../testing/run-deck.js';
import { deck, largest, rectangle, runDeck, variant, wall, watched } from './testing/decks.js';

const QUARTER = ['SYMMETRY X 0', 'SYMMETRY Y 0'];

test('a clamped square plate has the moments of the series, at its edge too', async () => {
  const cards = ['DIVIDE P 16', 'FIX P.S2 CLAMPED', 'FIX P.T2 CLAMPED', 'PRESSURE P 1', 'WATCH A', 'WATCH B', 'STATIC'];
  const { rows } = await runDeck(deck(wall(10.92e9, 0.3, 0.001), rectangle(0.5, 0.5), QUARTER, cards));
  const [centre, edge] = rows('watched-resultants');
  expect(relativeError(rows('watched-displacements')[0].uz, 0.00126532)).toBeLessThan(2e-3);
  expect(relativeError(centre.ms, 0.022905)).toBeLessThan(0.015);
  expect(relativeError(edge.ms, -0.051334)).toBeLessThan(0.015);
  const [minus, plus] = rows('watched-stresses');
  expect([minus.sigma_s, plus.sigma_s]).toEqual(
    [-6e6 * centre.ms, 6e6 * centre.ms].map((value) => expect.closeTo(value, 3)),
  );
});

test('a simply supported triangle deflects by q a^4 / 972 D', async () => {
  const corners = [
    'POINT A 0 0',
    'POINT B 1.154701 0',
    'POINT C 0.57735 1',
    'POINT O 0.57735 0.333333',
    'PANEL P 1 A B C C',
  ];
  const cards = ['DIVIDE P 6', 'ELEMENT CUBIC', 'FIX P.EDGES PINNED', 'PRESSURE P 1', 'WATCH O', 'STATIC'];
  expect(relativeError((await watched(deck(wall(10.92e9, 0.3, 0.001), corners, cards))).uz, 1 / 972)).toBeLessThan(
    0.01,
  );
});

describe('a sphere under pressure', () => {
  const sphere = (...cards) =>
    runDeck(deck(wall(1e4, 0.3, 0.1), cards, 'PRESSURE S 2', QUARTER, 'SYMMETRY Z 0', 'STATIC'));

  test('closes at its poles and its seam, and swells without moments', async () => {
    const { rows } = await sphere('SPHERE S 1 10 -90 90', 'DIVIDE S 6 8', 'ELEMENT CUBIC');
    for (const { un } of rows('displacements')) expect(relativeError(un, 0.07)).toBeLessThan(0.01);
    for (const { nt } of rows('resultants')) expect(relativeError(nt, 10)).toBeLessThan(0.01);
    expect(largest(rows('resultants'), 'ms')).toBeLessThan(0.002);
  });

  test('converges at the pole with four-node elements', async () => {
    const error = async (n) =>
      relativeError(
        largest((await sphere('SPHERE S 1 10 0 90 0 90', `DIVIDE S ${n} 6`)).rows('displacements'), 'un'),
        0.07,
      );
    expect(await error(48)).toBeLessThan(Math.min(0.05, (await error(24)) / 2.5));
  });
});

test('a tank with a tapering wall, a conical roof and a fluid agrees with SHORE', async () => {
  const common = [
    'MATERIAL 1 3E7 0.2 2.5',
    'SECTION 1 1 0.3 0.15',
    'SECTION 2 1 0.1',
    'FLUID W 6 10',
    'PRESSURE R -2 -5',
    'GRAVITY -9.81',
    'STATIC',
  ];
  const shore = await runDeck(
    [
      'SHORE',
      ...common,
      'POINT 1 5 0',
      'POINT 2 5 6',
      'POINT 3 1 8',
      'LINE W 1 2 1',
      'LINE R 2 3 2',
      'FIX 1 CLAMPED',
    ].join('\n'),
  );
  const patches = ['CYLINDER W 1 5 0 6 0 5', 'CONE R 2 5 6 1 8', '+ 0 5', 'DIVIDE,,16,1,6,,BOTH', 'ELEMENT CUBIC'];
  const { rows } = await runDeck(deck(common, patches, 'SYMMETRY THETA 0', 'SYMMETRY THETA 5', 'FIX W.S1 CLAMPED'));
  for (const [part, z] of [
    ['W', 0],
    ['W', 3],
    ['W', 6],
    ['R', 6],
  ]) {
    const own = rows('resultants').find((row) => row.part === part && Math.abs(row.z - z) < 1e-9);
    const truth = shore.rows('resultants').find((row) => row.segment === part && Math.abs(row.z - z) < 1e-9);
    for (const name of ['ns', 'nt', 'ms', 'mt', 'qs']) {
      expect(
        Math.abs(own[name] - truth[name]) / largest(shore.rows('resultants'), name),
        `${name} ${part} ${z}`,
      ).toBeLessThan(0.01);
    }
  }
});

test('the folded roof carries its weight as a beam does', async () => {
  const { rows } = await runDeck(variant('folded-roof', '-MODES'));
  const weight = 2 * 2.5 * 0.12 * 2.5 * 9.81;
  const [ridge, , eave] = rows('watched-resultants');
  // The force is linear down each slab, and the slabs bend a little about their own mid-planes.
  const difference = (((weight * 20 ** 2) / 8) * 1.5) / ((2 * 2.5 * 1.5 ** 2) / 12);
  expect(relativeError(eave.ns - ridge.ns, difference)).toBeLessThan(0.03);
  expect(relativeError(rows('balance').find(({ source }) => source === 'GABLES').fz, 20 * weight)).toBeLessThan(1e-9);
  expect(rows('mesh').map((row) => row.nodes_on_folds)).toEqual([33, 33]);
});

describe('a hole', () => {
  test("in a wide panel has Kirsch's stresses", async () => {
    const { rows } = await runDeck(variant('panel-with-hole'));
    expect(rows('holes')).toHaveLength(25);
    for (const { angle, membrane_factor, sigma_plus } of rows('holes')) {
      expect(Math.abs(membrane_factor - (1 - 2 * Math.cos((angle * Math.PI) / 90)))).toBeLessThan(0.07);
      expect(sigma_plus).toBeCloseTo(50 * membrane_factor, 6);
    }
  });

  test("that is elliptic, whole and off the centre has Inglis's 1 + 2b/a", async () => {
    const cards = [
      'POINT O 130 90',
      'HOLE P O 2 3 1',
      'DIVIDE P 6 4',
      'ELEMENT CUBIC',
      'FIX P.S1 UX',
      'FIX P UZ RX RY',
      'FIX A UY',
    ];
    const { rows } = await runDeck(deck(wall(1, 0.3, 1), rectangle(300, 200), cards, 'EDGELOAD P.S2 1', 'STATIC'));
    expect(relativeError(largest(rows('holes'), 'membrane_factor'), 4)).toBeLessThan(0.03);
  });
});

describe('single plies', () => {
  const coupon = (...layers) =>
    runDeck(
      deck(
        'ORTHO M 100 10 0.3 5',
        layers,
        rectangle(2, 1),
        'DIVIDE P 2',
        'FIX A PINNED',
        'FIX B UY UZ',
        'FIX D UZ',
        'EDGELOAD P.S1 -1',
        'EDGELOAD P.S2 1',
        'STATIC',
      ),
    );
  const [c, s] = [Math.cos(Math.PI / 6), 0.5];
  const [S11, S22, S12, S66] = [0.01, 0.1, -0.003, 0.2];

  test('one at 30 degrees shears as it stretches', async () => {
    const { rows } = await coupon('LAYER 1 1 M 1 30');
    const corner = (x, y) => rows('displacements').find((row) => row.x === x && row.y === y);
    expect(corner(2, 0).ux / 2).toBeCloseTo(S11 * c ** 4 + (2 * S12 + S66) * (c * s) ** 2 + S22 * s ** 4, 10);
    expect(corner(0, 1).ux).toBeCloseTo(
      (2 * S11 - 2 * S12 - S66) * s * c ** 3 - (2 * S22 - 2 * S12 - S66) * c * s ** 3,
      10,
    );
    for (const { sigma_s, tau_st } of rows('stresses'))
      expect([sigma_s, tau_st]).toEqual([expect.closeTo(1, 9), expect.closeTo(0, 9)]);
  });

  test('a pair at +45 and -45 twists as lamination theory says', async () => {
    const { rows } = await coupon('LAYER 1 1 M 0.5 45', 'LAYER 1 2 M 0.5 -45');
    const [Q11, Q22, Q12] = [100, 10, 3].map((modulus) => modulus / 0.991);
    const [sum, B16, D66] = [(Q11 + Q22) / 2 + Q12, -(Q11 - Q22) / 16, (Q11 + Q22 - 2 * Q12) / 48];
    const twist = -B16 / (sum * D66 - 2 * B16 ** 2);
    expect(rows('displacements').find(({ x, y }) => x === 2 && y === 1).uz).toBeCloseTo(-twist, 9);
  });
});

test('a settlement bends a clamped strip, and the reactions are those of a beam', async () => {
  const cards = [
    'DIVIDE P 2 1',
    'ELEMENT CUBIC',
    'THEORY THIN',
    'FIX P.S1 CLAMPED',
    'FIX P.S2 CLAMPED',
    'SETTLE P.S2 UZ 0.5',
    'STATIC',
  ];
  const { rows } = await runDeck(deck(wall(12e6, 0, 0.01), rectangle(2, 1), cards));
  const root = rows('balance').find(({ source }) => source === 'P.S1');
  expect(relativeError(root.fz, (-12 * 0.5) / 8)).toBeLessThan(1e-3);
  expect(relativeError(root.my, (6 * 0.5) / 4)).toBeLessThan(1e-3);
});

test('a LINE is a wall under a slab, and a TRACTION a load on it', async () => {
  const cards = [
    'POINT E 1 0',
    'POINT F 1 1',
    'LINE WALL E F',
    'GROUP ENDS P.S1',
    '+ P.S2',
    'FIX ENDS UZ',
    'FIX WALL PINNED',
    'DIVIDE P 32 1',
  ];
  const { rows } = await runDeck(deck(wall(1e9, 0, 0.001), rectangle(2, 1), cards, 'TRACTION ALL 0 0 -1', 'STATIC'));
  expect(relativeError(rows('balance').find(({ source }) => source === 'WALL').fz, 1.25)).toBeLessThan(2e-3);
});

test('an antisymmetric half gives the whole', async () => {
  const cards = [...wall(1e4, 0.3, 0.1), 'FIX R.S1 CLAMPED', 'POINTLOAD R.S2T2 1 2 3', 'WATCH R.S2T2', 'STATIC'];
  const whole = await watched(deck(cards, 'CYLINDER R 1 2 0 3 -60 60', 'DIVIDE R 4 8', 'POINTLOAD R.S2T1 -1 2 -3'));
  const half = await watched(deck(cards, 'CYLINDER R 1 2 0 3 0 60', 'DIVIDE R 4 4', 'SYMMETRY Y 0 ANTI'));
  for (const name of ['ux', 'uy', 'uz']) expect(relativeError(half[name], whole[name])).toBeLessThan(1e-9);
});

describe('--converge', () => {
  test('estimates the true error of a mesh', async () => {
    const cards = ['DIVIDE P 4', 'FIX P.S2 UZ RX', 'FIX P.T2 UZ RY', 'PRESSURE P 1', 'STATIC', 'MODES'];
    const { rows } = await runDeck(deck(wall(10.92e9, 0.3, 0.001, 1000), rectangle(0.5, 0.5), QUARTER, cards), {
      converge: true,
    });
    const estimates = Object.fromEntries(rows('accuracy').map((row) => [row.quantity, row.estimated_error]));
    const errors = {
      displacements: relativeError(largest(rows('displacements'), 'uz'), 0.00406235),
      frequencies: relativeError(rows('modes')[0].omega, 2 * Math.PI ** 2),
    };
    for (const [name, error] of Object.entries(errors)) {
      expect(estimates[name]).toBeGreaterThan(0.9 * error);
      expect(estimates[name]).toBeLessThan(3 * error);
    }
  });

  test('is what the listing points to, where it has no estimate', async () => {
    const { solution } = await runDeck(variant('hu-xia-tang-razzaque', 'DIVIDE SKEW 2'));
    expect(solution.tables[0].heading).toMatch(/no estimate of its own error; --converge/);
    expect(solution.tables.map(({ name }) => name)).not.toContain('accuracy');
  });
});
