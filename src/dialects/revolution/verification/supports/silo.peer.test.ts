import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratch } from '../../../../cli/testing/run-cli.js';
import { E, near, nu, shore } from '../testing/shore.js';
import { calculixSilo, R, SILO, T, THRUST } from './testing/silo.js';

const MINUTES = 600_000;

function run(halfBays, step, isOdd = false) {
  const folder = scratch();
  const { text, node } = calculixSilo(halfBays, [step], isOdd);
  writeFileSync(folder.at('job.inp'), text);
  const env = { ...process.env, OMP_NUM_THREADS: '1' };
  const { stdout, error } = spawnSync('ccx', ['job'], { cwd: folder.at(), encoding: 'utf8', maxBuffer: 1e9, env });
  if (error) throw new Error('This test needs ccx on the path: install CalculiX (Debian: calculix-ccx).');
  if (!/Job finished/.test(stdout)) throw new Error(stdout.slice(-1500));
  const lines = folder
    .read('job.dat')
    .split(/P A R T I C/)[0]
    .split('\n');
  const rows = lines.map((line) => line.trim().split(/\s+/).map(Number)).filter((row) => row[0] > 0);
  return { rows, node };
}

test('the wall above a support moves and is stressed as in CalculiX', { timeout: MINUTES }, async () => {
  const { rows, node } = run(3, '*STATIC\nLOADS\n*NODE PRINT, NSET=NALL\nU');
  const moved = (z, angle) => {
    const [, x, y, uz] = rows.find(([number]) => number === node(R, z, angle));
    const [cos, sin] = [Math.cos, Math.sin].map((f) => f((angle * Math.PI) / 180));
    return { ur: x * cos + y * sin, ut: y * cos - x * sin, uz };
  };
  const ours = await shore(`${SILO}; ${THRUST}; ANGLES 0 30; STATIONS 40; STATIC`, null);
  near(ours.at(1, 'UP').uz, moved(4, 0).uz, 0.02);
  near(ours.at(0.5, 'S', 30).ur, moved(1, 30).ur, 0.02);
  for (const z of [0.25, 0.45, 0.9]) {
    // Central differences between the corners of an element give its strains at the middle.
    const step = z < 0.6 ? 0.05 : 0.1;
    const along = (moved(z + step, 0).uz - moved(z - step, 0).uz) / (2 * step);
    const [first, second] = [1, 2].map((angle) => (moved(z - step, angle).ut + moved(z + step, angle).ut) / 2);
    const hoop =
      ((8 * first - second) / ((6 * Math.PI) / 180) + (moved(z - step, 0).ur + moved(z + step, 0).ur) / 2) / R;
    const stress = (E * (along + nu * hoop)) / (1 - nu * nu);
    near(ours.at(z / 2).ns / T, stress, 0.02);
  }
});

test('it buckles over a support at the factor of CalculiX', { timeout: MINUTES }, async () => {
  const { rows } = run(3, '*BUCKLE\n2, 1e-4\nLOADS');
  const ours = await shore(`${SILO}; ${THRUST}; BUCKLE`, null);
  near(ours.rows('buckling')[0].factor, rows[0][1], 0.02);
});

test.each([false, true])(
  'it has the frequencies of CalculiX, antisymmetric: %s',
  { timeout: MINUTES },
  async (isOdd) => {
    const { rows } = run(6, '*FREQUENCY\n4', isOdd);
    const ours = (await shore(`${SILO}; MODES 2`)).rows('modes').map(({ frequency }) => frequency);
    expect(rows).toHaveLength(4);
    if (isOdd) near(Math.min(...ours), rows[0][3], 0.02);
    for (const [, , , theirs] of rows)
      expect(Math.min(...ours.map((own) => Math.abs(own / theirs - 1)))).toBeLessThan(0.02);
  },
);
