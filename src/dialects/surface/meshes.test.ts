// Meshes from Gmsh files and from NODE and QUAD cards.
import { describe, expect, test } from 'vitest';
import { faultsOf, relativeError } from '../../testing/run-deck.js';
import { deck, fixture, runDeck, variant, wall, watched } from './testing/decks.js';

const files = { readFile: fixture };
const roof = (file, ...more) =>
  deck(
    wall(4.32e8, 0, 0.25),
    `MESH 1 ${file}`,
    'SYMMETRY X 0',
    'SYMMETRY Y 0',
    'FIX CURVE7 UX UZ',
    'TRACTION THE_ROOF 0 0 -90',
    'WATCH EDGE',
    'STATIC',
    more,
  );

describe('Gmsh', () => {
  test('a roof of quadrilaterals gives what the patch gives', async () => {
    const { uz } = await watched(roof('roof-41.msh', 'PART THE_ROOF 1 0 1'), files);
    expect(relativeError(uz, -0.3024)).toBeLessThan(0.01);
    expect(relativeError(uz, (await watched(variant('scordelis-lo', 'DIVIDE ROOF 12'))).uz)).toBeLessThan(5e-3);
  });

  test('a roof of order 3 serves CUBIC', async () => {
    expect(relativeError((await watched(roof('roof-cubic-22.msh', 'ELEMENT CUBIC'), files)).uz, -0.3024)).toBeLessThan(
      0.01,
    );
  });

  test('versions 2.2 and 4.1 agree, with an element in two groups, and the bracket bends as a frame', async () => {
    const [recent, old] = [
      await runDeck(variant('gmsh-bracket'), files),
      await runDeck(variant('gmsh-bracket', 'MESH THIN bracket-22.msh'), files),
    ];
    expect(old.rows('mesh')).toEqual(recent.rows('mesh'));
    expect(recent.rows('mesh').map(({ part, section }) => [part, section])).toEqual([
      ['LEG', 'THICK'],
      ['SHELF', 'THIN'],
    ]);
    const { uz } = recent.rows('watched-displacements')[0];
    expect(relativeError(old.rows('watched-displacements')[0].uz, uz)).toBeLessThan(1e-9);
    // Between a solid plate that cannot curl and a beam whose shelf is as narrow all along as beside the hole.
    const [leg, shelf] = [(2 * 80 ** 2 * 60) / (17500 * 6 ** 3), (2 * 80 ** 3) / (3 * 17500 * 4 ** 3)];
    expect(-uz).toBeGreaterThan(0.91 * (leg + shelf));
    expect(-uz).toBeLessThan(leg + shelf / 0.6);
    expect(recent.rows('balance').find(({ source }) => source === 'ROOT')).toMatchObject({
      fz: expect.closeTo(80, 6),
      my: expect.closeTo(-6400, 4),
    });
  });

  test('gives the pictures a point for each side of the fold, and the results there', async () => {
    const { solution, model, rows } = await runDeck(variant('gmsh-bracket'), files);
    const [{ mesh, frames }] = await solution.figures();
    expect([...mesh.pointIds]).toEqual(rows('resultants').map(({ node }) => node));
    expect([...frames[0].fields.find(({ name }) => name === 'ms').values]).toEqual(
      rows('resultants').map(({ ms }) => ms),
    );
    const { supports, loads } = await model.sketch();
    expect(supports).toHaveLength(rows('reactions').length);
    expect(loads.reduce((sum, { vector }) => sum + vector[2], 0)).toBeCloseTo(-80, 9);
  });

  const text = fixture('roof-41.msh').toString();
  test.each([
    ['no quadrilaterals', text.slice(0, text.indexOf('$Nodes'))],
    ['not a Gmsh mesh', fixture('roof.geo').toString()],
    ['binary', text.replace('4.1 0 8', '4.1 1 8')],
    ['version is "3"', text.replace('4.1 0 8', '3 0 8')],
    ['cut short', text.slice(0, -500)],
    ['numbers are due', text.replace('\n0 0 25\n', '\n0 O 25\n')],
    ['before its count is met', text.replace(/\$Elements\n\d+/, '$Elements\n999999999999')],
    ['does not define', text.replace(/\d+ \n\$EndElements/, '9999\n$EndElements')],
  ])('refuses a file: %s', async (words, content) => {
    const faults = await faultsOf(roof('roof.msh'), { readFile: () => Buffer.from(content) });
    expect(faults).toMatchObject([{ code: 'bad-mesh-file', field: 'file', message: expect.stringContaining(words) }]);
  });

  test.each(['angle-22.msh', 'angle-41.msh', 'angle-parametric-22.msh'])(
    '%s has a reversed group, and one named 01',
    async (file) => {
      const cards = [`MESH 1 ${file}`, 'FIX ROOT CLAMPED', 'PRESSURE WALL 1', 'POINTLOAD 01 5', 'STATIC'];
      const [loads] = (await runDeck(deck(wall(1e4, 0.3, 0.1), cards), files)).rows('balance');
      expect(loads).toMatchObject({ fx: expect.closeTo(5, 9), fy: expect.closeTo(-2, 9), fz: expect.closeTo(-2, 9) });
    },
  );

  test('refuses a name that two groups share but for case', async () => {
    const content = fixture('angle-41.msh').toString().replace('"end"', '"Root"');
    const faults = (place) =>
      faultsOf(deck(wall(1, 0, 0.1), 'MESH 1 m.msh', `FIX ${place} CLAMPED`, 'PRESSURE ALL 1', 'STATIC'), {
        readFile: () => Buffer.from(content),
      });
    expect(await faults('ROOT')).toMatchObject([
      { code: 'conflicting-cards', hint: expect.stringContaining('CURVE2 and CURVE3') },
    ]);
    expect(await faults('CURVE2')).toEqual([]);
  });

  test('reads the line ends of Windows', async () => {
    expect(await faultsOf(roof('roof.msh'), { readFile: () => Buffer.from(text.replaceAll('\n', '\r\n')) })).toEqual(
      [],
    );
  });
});

describe('NODE and QUAD', () => {
  const nodes = ['1 0 0', '2 1 0', '3 2 0', '4 0 1', '5 1.2 1', '6 2 1'].map((rest) => `NODE ${rest}`);
  const strip = (...cards) =>
    deck(
      wall(1200, 0, 0.1),
      nodes,
      'QUAD 7 1 1 2 5 4',
      'GROUP ROOT 1 4',
      'FIX ROOT CLAMPED',
      'STATIC',
      'PRESSURE QUADS 0',
      'GROUP TIP 3 6',
      'EDGELOAD TIP 6 0 0 0 1',
      cards,
    );

  test('keep their numbers, and a GROUP of nodes is an edge', async () => {
    const { rows } = await runDeck(strip('QUAD 9 1 6 5 2 3'));
    expect(rows('displacements').find(({ node }) => node === 6)).toMatchObject({
      ux: expect.closeTo(0.1, 10),
      uz: expect.closeTo(-20, 8),
    });
    for (const { ns, ms } of rows('resultants')) expect([ns, ms]).toEqual([expect.closeTo(6, 9), expect.closeTo(1, 9)]);
  });

  test.each([[[]], [['NODE 7 1 0 0.2', 'NODE 8 1.2 1 0.2', 'QUAD 3 1 2 5 8 7 WEB']]])(
    'one of two opposed elements is reversed: %j',
    async (web) => {
      expect(await faultsOf(strip('QUAD 9 1 2 5 6 3', web))).toMatchObject([
        { severity: 'warning', message: expect.stringContaining('1 of its 2 elements') },
      ]);
    },
  );

  test.each([
    [['warning'], 'QUAD 9 1 2 5 6 3 OTHER'],
    [[], 'QUAD 9 1 2 3 6 5'],
  ])('beside a third wall, the normals give %j: %s', async (severities, card) => {
    const faults = await faultsOf(strip(card, 'NODE 7 1 0 0.2', 'NODE 8 1.2 1 0.2', 'QUAD 3 1 2 5 8 7 WEB'));
    expect(faults).toMatchObject(
      severities.map((severity) => ({ severity, message: expect.stringContaining('other face') })),
    );
  });

  test.each([
    ['repeats element 9', ['QUAD 9 1 2 3 6 5', 'QUAD 10 1 3 6 5 2']],
    ['repeats element 9', ['QUAD 9 1 2 3 6 5', 'QUAD 10 1 5 6 3 2']],
    ['not convex', ['QUAD 9 1 2 3 5 6']],
    ['two corners in one place', ['QUAD 9 1 2 3 6 6']],
    ['warped by', ['NODE 8 2 1 0.8', 'QUAD 9 1 2 3 8 5']],
    ['not joined', ['NODE 8 1.1 0.5', 'QUAD 9 1 2 3 6 8']],
  ])('an element is refused: %s', async (words, cards) => {
    expect(await faultsOf(strip(...cards))).toMatchObject([
      { code: 'bad-element', message: expect.stringContaining(words) },
    ]);
  });
});
