// Gmsh itself writes each form of file, and every one gives the same answer or its true cause.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { faultsOf } from '../../../testing/run-deck.js';
import { deck, fixture, largest, runDeck, wall } from '../testing/decks.js';

const folder = mkdtempSync(join(tmpdir(), 'shellfem-gmsh-'));
afterAll(() => rmSync(folder, { recursive: true }));

function written(source, options, extension = 'geo') {
  const [input, output] = [join(folder, `in.${extension}`), join(folder, 'out.msh')];
  writeFileSync(input, source);
  execFileSync('gmsh', [input, '-v', '1', '-o', output, ...options.split(' ').filter(Boolean)]);
  const bytes = readFileSync(output);
  return { readFile: () => bytes };
}

const ANGLE = fixture('angle.geo').toString();
const angle = (...cards) => deck(wall(1e4, 0.3, 0.1), 'MESH 1 m.msh', 'FIX ROOT CLAMPED', 'STATIC', cards);
const forceOf = async (text, files) => {
  const { rows, diagnostics } = await runDeck(text, files);
  expect(diagnostics).toEqual([]);
  const { fx, fy, fz } = rows('balance')[0];
  return [fx, fy, fz].map((value) => Number(value.toFixed(6)) + 0);
};
const CUBE = 'SetFactory("OpenCASCADE"); Box(1) = {0, 0, 0, 1, 1, 1}; Mesh.MeshSizeMin = 1;\n';

describe.each(['msh22', 'msh41'])('%s', (format) => {
  const meshed = (source, options = '') => written(source, `-2 -format ${format} ${options}`);

  test.each(['', '-save_parametric', '-order 3', '-order 3 -save_parametric'])(
    'reverses a group with minus signs: %s',
    async (options) => {
      const text = angle('PRESSURE WALL 1', 'WATCH 01', options.includes('order') ? 'ELEMENT CUBIC' : []);
      expect(await forceOf(text, meshed(ANGLE, options))).toEqual([0, -2, -2]);
      expect(await forceOf(text, meshed(ANGLE.replace('{-1, -2}', '{1, 2}'), options))).toEqual([0, 2, 2]);
    },
  );

  test("loads and holds a curve in each leg's own axes", async () => {
    expect(await forceOf(angle('EDGELOAD END', '+,,,1'), meshed(ANGLE))).toEqual([0, -1, -1]);
    const { rows } = await runDeck(angle('FIX END UN', 'PRESSURE WALL 1', 'POINT C 2 0 0', 'WATCH C'), meshed(ANGLE));
    expect(rows('watched-displacements')).toMatchObject([{ uy: expect.closeTo(0, 15), uz: expect.closeTo(0, 15) }]);
  });

  test('gives a surface with both signs that of its larger group, and refuses a pressure on the other', async () => {
    const leg = 'Physical Surface("leg") = {1};\n';
    const message = expect.stringContaining('surface 1 has opposite normals in its physical groups WALL and LEG');
    for (const source of [ANGLE + leg, ANGLE.replace('Physical Point', `${leg}Physical Point`)]) {
      const files = meshed(source);
      const { rows, diagnostics } = await runDeck(angle('PRESSURE WALL 1'), files);
      expect(rows('balance')[0]).toMatchObject({ fy: expect.closeTo(-2, 9), fz: expect.closeTo(-2, 9) });
      expect(diagnostics).toMatchObject([{ severity: 'warning', message }]);
      expect(await faultsOf(angle('PRESSURE LEG 1'), files)).toMatchObject([{ code: 'bad-mesh-file', message }]);
    }
  });

  test.each(['-part 2', '-part 3 -bin -part_ghosts -order 2'])('takes partitions as one mesh: %s', async (options) => {
    // The lines between partitions carry the surface's tag, which here is the root's too.
    const source = `${ANGLE.replace(/Physical.*/g, '')}Physical Curve("root", 1) = {6}; Physical Surface("wall", 1) = {-1, -2};\n`;
    const sag = async (own) =>
      largest((await runDeck(angle('PRESSURE WALL 1'), meshed(source, own))).rows('displacements'), 'uz');
    expect(await sag(options)).toBeCloseTo(await sag(options.includes('order') ? '-order 2' : ''), 7);
  });

  test('takes a surface that a group lists twice, and passes over periodic links and data', async () => {
    const bytes = meshed(`${ANGLE.replace('{-1, -2}', '{-1, -2, -1}')}Periodic Curve{3} = {-1};\n`).readFile();
    if (format === 'msh41') expect(String(bytes)).toContain('$Periodic');
    const data = '$NodeData\n1\n"T"\n1\n0\n3\n0\n1\n1\n1 20\n$EndNodeData\n';
    expect(await forceOf(angle('PRESSURE WALL 1'), { readFile: () => Buffer.from(bytes + data) })).toEqual([0, -2, -2]);
  });

  test.each(['-3', '-3 -order 2 -bin'])('solves the surfaces beside solids, and says so: %s', async (options) => {
    const text = deck(wall(1e4, 0.3, 0.1), 'MESH 1 m.msh', 'FIX MESH.C1 CLAMPED', 'PRESSURE MESH.S6 1', 'STATIC');
    const { rows, diagnostics } = await runDeck(text, meshed(CUBE, options));
    expect(rows('balance')[0].fz).toBeCloseTo(1, 9);
    expect(diagnostics).toMatchObject([{ code: 'simplification', message: expect.stringContaining('solid elements') }]);
  });

  test.each([
    ['Leg', 'leg', 'LEG'],
    ['a leg', 'a_leg', 'A_LEG'],
    ['07', '7', '7'],
  ])('keeps "%s" and "%s" apart', async (first, second, word) => {
    const files = meshed(`${ANGLE}Physical Surface("${first}", 8) = {-1}; Physical Surface("${second}", 9) = {-2};\n`);
    expect(await forceOf(angle('PRESSURE SURFACE9 1'), files)).toEqual([0, -2, 0]);
    const refused = { code: 'conflicting-cards', message: expect.stringContaining(`"${first}" and "${second}"`) };
    expect(await faultsOf(angle(`PRESSURE ${word} 1`, `PART ${word} 1`), files)).toMatchObject([refused, refused]);
  });

  test('sees opposed normals beside a third wall', async () => {
    const flange = `Point(7) = {0, -1, 0}; Point(8) = {2, -1, 0}; Line(8) = {2, 8}; Line(9) = {8, 7}; Line(10) = {7, 1};
      Curve Loop(3) = {1, 8, 9, 10}; Plane Surface(3) = {3};
      Transfinite Curve{8:10} = 3; Transfinite Surface{3}; Recombine Surface{3};\n`;
    const tee = (sign) =>
      meshed(ANGLE.replace('Physical Point', `${flange}Physical Point`).replace('{-1, -2}', `{-1, -2, ${sign}3}`));
    expect(await forceOf(angle('PRESSURE WALL 1'), tee(''))).toEqual([0, -2, -4]);
    expect(await faultsOf(angle('PRESSURE WALL 1'), tee('-'))).toMatchObject([
      { severity: 'warning', message: expect.stringContaining('4 of its 8 elements are reversed') },
    ]);
  });

  test.each([
    ['triangles of 10 nodes', ANGLE.replace('Recombine Surface{1, 2};', ''), '-order 3'],
    ['quadrilaterals of 12 nodes', `${ANGLE}Mesh.SecondOrderIncomplete = 1;\n`, '-order 3'],
    ['quadrilaterals of 25 nodes', ANGLE, '-order 4'],
    ['solid elements', `${CUBE}Physical Volume(1) = {1};\n`, '-3'],
    ['no quadrilaterals', ANGLE.replace(/Physical Surface.*/, ''), ''],
  ])('names the cause: %s', async (words, source, options) => {
    expect(await faultsOf(angle(), meshed(source, options))).toMatchObject([
      { code: 'bad-mesh-file', message: expect.stringContaining(words) },
    ]);
  });
});

describe("Gmsh's defaults", () => {
  test.each(['', '-bin', '-order 2', '-format msh22 -bin'])(
    'give a box with strays whose faces and edges have names: %s',
    async (options) => {
      const files = written(
        `${CUBE}Point(99) = {5, 5, 5}; Point(98) = {6, 5, 5}; Line(99) = {98, 99};\n`,
        `-2 ${options}`,
      );
      const text = deck(
        wall(1e4, 0.3, 0.1),
        'MESH 1 m.msh',
        'FIX MESH.C1 CLAMPED',
        'PRESSURE ALL 5',
        'PRESSURE MESH.S6 1',
        'STATIC',
      );
      expect(await forceOf(text, files)).toEqual([0, 0, 1]);
    },
  );

  const SPHERE = 'SetFactory("OpenCASCADE"); Sphere(1) = {0, 0, 0, 1}; Delete{Volume{1};}\n';
  test.each([
    ['quadrilaterals', 'Mesh.MeshSizeMax = 0.125; Mesh.RecombineAll = 1; Mesh.SubdivisionAlgorithm = 1;\n', ''],
    ['triangles', '', ''],
    ['triangles of second order', '', '-order 2'],
  ])('give the stress of a pressurised sphere on %s', async (_, settings, options) => {
    const held = ['POINT A 0 0 1', 'FIX A PINNED', 'POINT B 0 0 -1', 'FIX B UX UY', 'SYMMETRY Y 0'];
    const text = deck(wall(2.1e11, 0.3, 0.01), 'MESH 1 m.msh', held, 'PRESSURE ALL 1000', 'STATIC');
    const { rows } = await runDeck(text, written(SPHERE + settings, `-2 ${options}`));
    expect(Math.abs(largest(rows('stresses'), 'von_mises') / 5e4 - 1)).toBeLessThan(0.05);
  });
});

test('one partition of several is refused', async () => {
  writeFileSync(join(folder, 'in.geo'), ANGLE);
  execFileSync('gmsh', ['in.geo', '-2', '-v', '1', '-part', '2', '-part_split'], { cwd: folder });
  expect(await faultsOf(angle(), { readFile: () => readFileSync(join(folder, 'in_1.msh')) })).toMatchObject([
    { code: 'bad-mesh-file', message: expect.stringContaining('one of 2 partitions') },
  ]);
});

describe('-save_all', () => {
  test('keeps the groups of 4.1', async () => {
    expect(await forceOf(angle('PRESSURE WALL 1'), written(ANGLE, '-2 -save_all -format msh41'))).toEqual([0, -2, -2]);
  });

  test('is named as the cause when 2.2 has lost them', async () => {
    const lost = { code: 'unknown-id', hint: expect.stringContaining('-save_all') };
    expect(await faultsOf(angle('PRESSURE WALL 1'), written(ANGLE, '-2 -save_all -format msh22'))).toMatchObject([
      lost,
      lost,
    ]);
  });
});

test('a minus sign on a tag within a 2.2 file means what it does to Gmsh', async () => {
  const signed = fixture('angle-22.msh')
    .toString()
    .replace(/^(\d+ 3 2) 4 /gm, '$1 -4 ');
  const text = angle('PRESSURE WALL 1');
  const direct = await forceOf(text, { readFile: () => Buffer.from(signed) });
  expect(direct).toEqual(await forceOf(text, written(signed, '-0 -format msh22', 'msh')));
});
