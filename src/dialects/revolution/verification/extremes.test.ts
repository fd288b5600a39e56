import { expect, test } from 'vitest';
import { cylinder, near, shipped, shore } from './testing/shore.js';

const QUANTITIES = { displacements: ['ur', 'uz', 'ut', 'un'], resultants: ['ns', 'nt', 'nst', 'ms', 'mt', 'qs'] };

function expectNoStationBeyond(run) {
  for (const [table, quantities] of Object.entries(QUANTITIES)) {
    for (const quantity of quantities) {
      const values = run.rows(table).map((row) => row[quantity]);
      const [least, most] = [Math.min(...values), Math.max(...values)];
      const slack = 1e-7 * (most - least);
      expect(run.extreme(quantity, 'max').value, quantity).toBeGreaterThanOrEqual(most - slack);
      expect(run.extreme(quantity, 'min').value, quantity).toBeLessThanOrEqual(least + slack);
    }
  }
}

test('a peak at the far end of an oblique ridge is reached', async () => {
  const closer = (text) =>
    text.replace(/^(STATIONS|ANGLES).*\n/gm, '').replace('STATIC', 'ANGLES,0,62.2,180\nSTATIONS,200\nSTATIC');
  expectNoStationBeyond(await shipped('smith-1987-paraboloid', closer));
});

test('of peaks around the ring that are nearly equal, the highest is found', async () => {
  const pattern = (theta) => Math.cos(5 * theta - 1) + 0.06 * Math.cos(theta - 4);
  const terms = `FOURIER P 5 ${Math.cos(1)} ${Math.sin(1)}; FOURIER P 1 ${0.06 * Math.cos(4)} ${0.06 * Math.sin(4)}`;
  const run = await shore(
    `${cylinder(1, 1, 0.01)}; FIX A CLAMPED; ${terms}; RINGLOAD B 0 0 0 1 P; TOLERANCE 1e-5; STATIC`,
  );
  const around = Array.from({ length: 36_000 }, (_, k) => pattern((2 * Math.PI * k) / 36_000));
  near(run.extreme('ms', 'max').value, Math.max(...around.map((moment) => -moment)), 1e-4);
});
