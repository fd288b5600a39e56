// Each kind of cell against theory, in every analysis.
import { describe, expect, test } from 'vitest';
import { relativeError } from '../../testing/run-deck.js';
import { deck, largest, runDeck, variant, wall, watched } from './testing/decks.js';
import { flat, grid, hemisphere, roof } from './testing/grids.js';

const EDGES = ['U0', 'U1', 'V0', 'V1'];
const SIMPLY = [...EDGES.map((edge) => `FIX ${edge} UZ`), 'FIX U0 RX', 'FIX U1 RX', 'FIX V0 RY', 'FIX V1 RY'];
/** A quarter of a unit cylinder of height 2, about z. */
const quarter = (u, v) => [Math.cos((u * Math.PI) / 2), Math.sin((u * Math.PI) / 2), 2 * v];

test.each([
  [[3], 32, 0.02],
  [[6], 8, 0.02],
])('triangles of %j nodes give the roof and the hemisphere, distorted too', async (kinds, count, bound) => {
  for (const jitter of [0, 0.25]) {
    const run = ({ text, map }) => watched(text, grid(map, [count, count], kinds, jitter));
    expect(relativeError((await run(roof())).uz, -0.3024)).toBeLessThan(bound);
    expect(relativeError((await run(hemisphere())).ux, 0.094)).toBeLessThan(bound);
  }
});

describe.each([
  [[3, 3, 4], 16],
  [[6, 6, 8, 9], 6],
])('distorted cells of %j nodes', (kinds, count) => {
  const square = grid(flat(1, 1), [count, count], kinds, 0.2);
  const plate = (thickness) => [
    ...wall(10.92 / thickness ** 3, 0.3, thickness, 1 / thickness),
    'MESH 1 m.msh',
    'FIX U0 UX',
    'FIX V0 UY',
  ];

  test.each([1e-2, 1e-5])('do not lock in a clamped plate of thickness %d', async (thickness) => {
    const clamped = EDGES.map((edge) => `FIX ${edge} CLAMPED`);
    const { rows } = await runDeck(deck(plate(thickness), clamped, 'PRESSURE WALL 1', 'STATIC'), square);
    expect(relativeError(largest(rows('displacements'), 'uz'), 0.0012653)).toBeLessThan(0.03);
  });

  test("give a plate's frequency, and its buckling load", async () => {
    const { rows } = await runDeck(deck(plate(0.002), SIMPLY, 'MODES 1', 'EDGELOAD U1 -1', 'BUCKLE 1'), square);
    expect(relativeError(rows('modes')[0].omega, 2 * Math.PI ** 2)).toBeLessThan(0.015);
    expect(relativeError(rows('buckling')[0].factor, 4 * Math.PI ** 2)).toBeLessThan(0.02);
  });

  test('lose frequency under heat, and buckle at the temperature of theory', async () => {
    const cards = [
      'MATERIAL 1 1e6 0.3 1 1e-6',
      'SECTION 1 1 0.002',
      'MESH 1 m.msh',
      SIMPLY,
      EDGES.map((edge) => `FIX ${edge} UX UY`),
    ];
    const critical = (2 * Math.PI ** 2 * 0.002 ** 2) / (12 * 1.3e-6);
    const { rows } = await runDeck(deck(cards, `TEMP WALL ${critical / 2}`, 'PRELOAD', 'MODES 1', 'BUCKLE 1'), square);
    const cold = 2 * Math.PI ** 2 * 0.002 * Math.sqrt(1e6 / 10.92);
    expect(relativeError(rows('modes')[0].omega, cold * Math.SQRT1_2)).toBeLessThan(0.02);
    expect(relativeError(rows('buckling')[0].factor, 2)).toBeLessThan(0.02);
  });

  test('collapse under heat as a clamped column does', async () => {
    const cards = [
      'MATERIAL 1 1e6 0 0 1e-6',
      'SECTION 1 1 0.01',
      'MESH 1 m.msh',
      'FIX U0 CLAMPED',
      'FIX U1 CLAMPED',
      'TEMP WALL 100',
      'COLLAPSE',
    ];
    const { rows } = await runDeck(deck(cards), grid(flat(1, 0.03), [2 * count, 1], kinds));
    expect(relativeError(rows('summary')[0].value, Math.PI ** 2 / 3)).toBeLessThan(0.02);
  });

  test.each(['EDGELOAD,U1,,,,,0.314159265', 'TEMP WALL 0 31.4159265'])(
    'roll into a half circle under %s',
    async (load) => {
      const cards = [
        'MATERIAL 1 12000 0 0 1e-3',
        'SECTION 1 1 0.1',
        'MESH 1 m.msh',
        'FIX U0 CLAMPED',
        'POINT T 10 0',
        'WATCH T',
      ];
      // A narrow strip, since heat bends it across its width too.
      const width = load.startsWith('TEMP') ? 0.05 : 1;
      const { ux, uz } = await watched(
        deck(cards, load, 'STATIC', 'LARGE'),
        grid(flat(10, width), [2 * count, 1], kinds),
      );
      expect(relativeError(ux, -10)).toBeLessThan(0.01);
      expect(relativeError(uz, -20 / Math.PI)).toBeLessThan(0.01);
    },
  );

  test('carry a liquid as hoop force, and all of its weight as they swell', async () => {
    const cone = (u, v) => quarter(u, v).map((part, k) => (k < 2 ? part * (1 + v) : part));
    const cards = [
      wall(1e7, 0, 0.01),
      'MESH 1 m.msh',
      'SYMMETRY X 0',
      'SYMMETRY Y 0',
      'FIX V0 UZ',
      'FLUID WALL 1.5 10',
      'STATIC',
    ];
    const { rows } = await runDeck(deck(cards), grid(quarter, [count + 2, count + 2], kinds, 0.2));
    for (const { ns, nt, z } of rows('resultants').filter(({ z }) => z > 0.4 && z < 1.1))
      expect(Math.abs(ns + nt - 10 * (1.5 - z))).toBeLessThan(0.2);
    // The ring of liquid that stands on the sloping wall.
    const ring = (10 * Math.PI * (0.5 * (1 + 1.75 + 1.75 ** 2) - 1.5)) / 4;
    const large = await runDeck(deck(cards, 'FIX V0 UX UY', 'LARGE'), grid(cone, [count, count / 2], kinds, 0.2));
    expect(relativeError(large.rows('balance')[0].fz, -ring)).toBeLessThan(0.03);
  });

  test('take layers: a heated bimetal curls as Timoshenko found', async () => {
    const layers = ['MATERIAL A 1e5 0.3 0 1e-5', 'MATERIAL B 1e5 0.3 0 3e-5', 'LAYER 1 1 A 0.01', 'LAYER 1 2 B 0.01'];
    const held = ['POINT A 0 0', 'POINT B 1 0', 'POINT D 0 1', 'FIX A PINNED', 'FIX B UY UZ', 'FIX D UZ'];
    const { rows } = await runDeck(deck(layers, 'MESH 1 m.msh', held, 'TEMP WALL 10', 'STATIC'), square);
    for (const { x, y, uz } of rows('displacements'))
      expect(uz).toBeCloseTo((0.015 * (x * (1 - x) + y * (1 - y))) / 2, 8);
    expect(largest(rows('stresses'), 'sigma_s')).toBeCloseTo(10 / 0.7, 5);
  });
});

describe('stresses of first order', () => {
  /** A zone of a unit sphere between planes of symmetry, with the membrane force on its upper edge. */
  const zone = (u, v) => [
    Math.cos(v) * Math.cos((u * Math.PI) / 2),
    Math.cos(v) * Math.sin((u * Math.PI) / 2),
    Math.sin(v),
  ];
  const planes = ['SYMMETRY X 0', 'SYMMETRY Y 0', 'SYMMETRY Z 0'];

  test.each([
    [[4], []],
    [[3], []],
    [[4], ['LARGE']],
  ])('are those of the membrane on unlike facets of %j nodes %j', async (kinds, cards) => {
    const text = deck(
      wall(1e9, 0.3, 0.01),
      'MESH 1 m.msh',
      planes,
      'PART WALL 1 0 0 1',
      'FIX V1 US',
      'PRESSURE WALL 2',
      'STATIC',
      cards,
    );
    const { rows } = await runDeck(text, grid(zone, [24, 16], kinds, 0.25));
    const inner = rows('stresses').filter(({ z }) => z < 0.5);
    expect(relativeError(largest(inner, 'von_mises'), 100)).toBeLessThan(0.04);
  });

  test("rise towards the hole of NAFEMS' elliptic membrane, whose stress is 92.7", async () => {
    const ellipse = (u, v) => [
      (2 + 1.25 * u) * Math.cos((v * Math.PI) / 2),
      (1 + 1.75 * u) * Math.sin((v * Math.PI) / 2),
      0,
    ];
    const stressOn = async (columns, rows, shape) => {
      const loads = Array.from({ length: rows + 1 }, (_, j) => {
        const [before, here, after] = [Math.max(0, j - 1), j, Math.min(rows, j + 1)].map((k) => ellipse(1, k / rows));
        return [`POINT,P${j},${here}`, `POINTLOAD,P${j},${5 * (after[1] - before[1])},${5 * (before[0] - after[0])}`];
      });
      const text = deck(
        wall(21e4, 0.3, 1),
        shape,
        planes.slice(0, 2),
        'FIX ALL UZ',
        loads,
        'POINT D 2 0',
        'WATCH D',
        'STATIC',
      );
      return (await runDeck(text, grid(ellipse, [columns, rows], [4]))).rows('watched-resultants')[0].nt;
    };
    const patch = ['SHAPE P 1 0 1 0 1', 'FORMULA,P,X,(2+1.25*s)*cos(t*pi/2)', 'FORMULA,P,Y,(1+1.75*s)*sin(t*pi/2)'];
    expect(relativeError(await stressOn(4, 6, [patch, 'DIVIDE P 4 6']), 92.7)).toBeLessThan(0.085);
    expect(relativeError(await stressOn(16, 24, [patch, 'DIVIDE P 16 24']), 92.7)).toBeLessThan(0.005);
    expect(relativeError(await stressOn(4, 6, 'MESH 1 m.msh'), 92.7)).toBeLessThan(0.085);
    expect(relativeError(await stressOn(16, 24, 'MESH 1 m.msh'), 92.7)).toBeLessThan(0.005);
  });

  test.each([
    [4, '10', 3, 0.015],
    [8, '5 10', 5, 0.03],
  ])(
    'reach the factors of Kirsch and Inglis in coarse rings: %i divisions, radii %s',
    async (count, radii, factor, bound) => {
      const hole = `HOLE,WEB,O,${radii.replace(' ', ',')}`;
      const { rows } = await runDeck(variant('panel-with-hole', `DIVIDE WEB ${count} ${count}`, hole));
      expect(relativeError(largest(rows('holes'), 'force'), 100 * factor)).toBeLessThan(bound);
    },
  );
});

describe('--converge', () => {
  const errorOf = (rows, name) => rows('accuracy').find(({ quantity }) => quantity === name).estimated_error;
  const expectHonest = (estimate, truth) => {
    expect(estimate / truth).toBeGreaterThan(0.7);
    expect(estimate / truth).toBeLessThan(2);
  };

  test.each([
    [[3], 12],
    [[6], 3],
    [[8, 9], 2],
  ])('tells the error of the roof on cells of %j nodes', async (kinds, count) => {
    const { text, map } = roof();
    const { rows } = await runDeck(text, { ...grid(map, [count, count], kinds, 0.2), converge: true });
    // The roof's value with transverse shear is 0.3014.
    expectHonest(errorOf(rows, 'displacements'), relativeError(rows('watched-displacements')[0].uz, -0.3014));
  });

  test('sees that the facets of a ring, and the sides of a round edge, fall short of the curve', async () => {
    const annulus = (u, v) => quarter(u, 0).map((part) => part * (2 - v));
    const planes = ['MESH 1 m.msh', 'SYMMETRY X 0', 'SYMMETRY Y 0', 'STATIC'];
    const ring = await runDeck(deck(wall(100, 0, 0.01), planes, 'FIX V0 UZ', 'PRESSURE WALL 1'), {
      ...grid(quarter, [5, 2], [4]),
      converge: true,
    });
    expectHonest(errorOf(ring.rows, 'displacements'), relativeError(largest(ring.rows('displacements'), 'ux'), 1));
    const cards = deck(wall(1, 0, 1), planes, 'FIX V1 CLAMPED', 'THEORY THIN', 'PRESSURE WALL 1');
    const [coarse, fine] = await Promise.all([
      runDeck(cards, { ...grid(annulus, [5, 12], [4]), converge: true }),
      runDeck(cards, grid(annulus, [12, 6], [9])),
    ]);
    const [found, truth] = [coarse, fine].map(({ rows }) => largest(rows('displacements'), 'uz'));
    expectHonest(errorOf(coarse.rows, 'displacements'), relativeError(found, truth));
  });

  test('keeps a GROUP of nodes an edge for supports, and points for forces', async () => {
    const nodes = ['1 0 0', '2 1 0', '3 0 1', '4 1 1'].map((rest) => `NODE ${rest}`);
    const cards = [
      wall(1, 0, 1),
      nodes,
      'QUAD 1 1 1 2 4 3',
      'GROUP ROOT 1 3',
      'GROUP TIP 2 4',
      'FIX ROOT CLAMPED',
      'STATIC',
    ];
    // The floor of an estimate is 1e-9.
    const pulled = await runDeck(deck(cards, 'EDGELOAD TIP 1'), { converge: true });
    expect(errorOf(pulled.rows, 'displacements')).toBe(1e-9);
    const settled = await runDeck(deck(cards, 'FIX TIP UX', 'POINTLOAD TIP 1', 'TRACTION ALL 0 0 1'), {
      converge: true,
    });
    expect(settled.diagnostics).toEqual([]);
  });

  test('tells how much too stiff distorted triangles make a very thin hemisphere', async () => {
    const { text, map } = hemisphere(0.004);
    const { rows } = await runDeck(text, { ...grid(map, [12, 12], [3], 0.25), converge: true });
    expectHonest(errorOf(rows, 'displacements'), relativeError(rows('watched-displacements')[0].ux, 0.0913));
  });
});
