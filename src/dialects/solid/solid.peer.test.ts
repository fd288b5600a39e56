import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { junctionInp, junctionStresses, PLACES } from '../../../bench/problems/junction.js';
import { scratch } from '../../cli/testing/run-cli.js';
import { runDeck, shippedDeck } from '../../testing/run-deck.js';
import { mismatch, runCalculix } from '../shared/inp/testing/calculix.js';
import { deckOf, errorOf, quadrant, STEEL, solved, sphereStresses } from './testing/decks.js';

function workFolder() {
  const folder = scratch();
  const run = (program, ...args) => {
    const { error, status, stdout } = spawnSync(program, args, { cwd: folder.at(), encoding: 'utf8' });
    if (error || status !== 0) throw new Error(`${program} is missing or failed: ${error ?? stdout.slice(-500)}`);
  };
  return {
    folder: folder.at(),
    at: folder.at,
    read: folder.read,
    write: (name, text) => writeFileSync(folder.at(name), text),
    run,
  };
}

it('agrees with CalculiX on the skirt junction, each with its own mesh and conduction', async () => {
  const files = workFolder();
  const { text, nodes } = junctionInp(0.4, 8, files);
  files.write('job.inp', text);
  files.run('ccx', 'job');
  const { rows } = await runDeck(shippedDeck('solid/skirt-junction'));
  const ours = [
    rows('summary')[0].value,
    ...Object.keys(PLACES).map((name) => rows('points').find(({ point }) => point === name).von_mises),
  ];
  const theirs = junctionStresses(files.read('job.frd'), nodes);
  expect(Math.max(...ours.map((value, k) => Math.abs(value / theirs[k] - 1)))).toBeLessThan(5e-3);
});

it.each([
  ['a ring', 'GRAVITY -2E4'],
  ['a plane section', 'PLANE STRAIN\nFIX TOP, UR\nGRAVITY -2E4, 1E4'],
  ['a plate', 'PLANE STRESS\nFIX TOP, UR'],
])('exports %s that is orthotropic, with every load', async (_, cards) => {
  const material = 'ORTHO3D 1, 1000, 3000, 2000, 0.1, 0.2, 0.3\n+ 400, 500, 600, 1E-4, 1E-5, 2E-5, 3E-5';
  const loads = ['PRESSURE INNER, 1+z', 'SPIN 100', 'CONDUCT 1, 1', 'EDGETEMP INNER, 100', 'FILM OUTER, 1, 0'];
  const all = [material, quadrant(1, 2), 'FIX BOTTOM, UZ', ...loads, 'TRACTION OUTER, 0.5, 1', cards, 'TOLERANCE 5E-2'];
  const points = (await solved(all)).rows('points');
  const { nodes, displacements } = await runCalculix(deckOf(...all));
  const theirs = points.map(({ r, z }) =>
    displacements.get([...nodes].find(([, [x, y]]) => Math.hypot(x - r, y - z) < 1e-9)[0]),
  );
  expect(
    mismatch(
      points.map(({ ur, uz }) => [ur, uz]),
      theirs,
    ),
  ).toBeLessThan(2e-3);
});

it.each(['', 'PLANE STRESS'])('exports a body that nothing holds %s', async (plane) => {
  const loads = ['PRESSURE INNER, 1', 'PRESSURE OUTER, 1', 'PRESSURE BOTTOM, 1', ...(plane ? ['PRESSURE TOP, 1'] : [])];
  const { nodes, displacements } = await runCalculix(deckOf(plane, STEEL, quadrant(1, 2), ...loads, 'TOLERANCE 5E-2'));
  const [a, b] = [1, 2].map((r) => displacements.get([...nodes].find(([, [x, y]]) => Math.hypot(x - r, y) < 1e-9)[0]));
  expect((b[0] - a[0]) * 200000).toBeCloseTo(plane ? -0.7 : -0.4, 2);
});

it.each([
  ['triangles of order 1', ''],
  ['triangles of order 2', 'Mesh.ElementOrder = 2;'],
  ['quadrilaterals of nine nodes', 'Mesh.ElementOrder = 2; Mesh.RecombineAll = 1;'],
])("gives Lamé's sphere on Gmsh's %s", async (_, options) => {
  const files = workFolder();
  const corners = ['0, 0', '1, 0', '2, 0', '0, 2', '0, 1'].map((place, k) => `Point(${k + 1}) = {${place}, 0, 0.25};`);
  files.write(
    'ball.geo',
    `${corners.join('\n')}
Line(1) = {2, 3}; Circle(2) = {3, 1, 4}; Line(3) = {4, 5}; Circle(4) = {5, 1, 2}; Curve Loop(1) = {1:4}; Plane Surface(1) = {1};
Physical Surface("BALL") = {1}; Physical Curve("BORE") = {4}; Physical Curve("EQUATOR") = {1}; Physical Point("A") = {2}; ${options}\n`,
  );
  files.run('gmsh', '-2', 'ball.geo');
  const cards = [STEEL, 'MESH 1, ball.msh', 'FIX EQUATOR, UZ', 'PRESSURE BORE, 1'];
  const run = await solved(cards, { readFile: (name) => readFileSync(files.at(name)) });
  expect(errorOf([...run.rows('edges'), ...run.rows('points')], sphereStresses)).toBeLessThan(5e-3);
  expect(run.codes).toEqual([]);
});
