// Rings and supports, each against a closed form.
import { test } from 'vitest';
import { cylinder, disc, E, line, near, rho, STEEL, shore } from './testing/shore.js';

test('a ring rolls with the polar inertia of its section', async () => {
  const [R, inPlane, outOfPlane] = [2, 1e-7, 3e-7];
  const limpWall = `MATERIAL LIMP 1 0.3; SECTION W LIMP 0.01; ${line(R, 0, R, 1)}; FIX B CLAMPED`;
  const ring = `RING A M 1E-3 ${inPlane} ${outOfPlane} 1E-7; FIX A UR UZ UT`;
  const run = await shore(`${STEEL}; ${limpWall}; ${ring}; HARMONICS 0; MODES 1`);
  near(run.omegas(0)[0], Math.sqrt((E * outOfPlane) / (rho * (inPlane + outOfPlane))) / R, 1e-6);
});

test('a base that settles sideways carries the shell with it', async () => {
  const [x, y] = [3e-3, 4e-3];
  const shift = `FOURIER OUT 1 ${x} ${y}; SETTLE A UR 1 OUT; FOURIER ROUND 1 ${y} ${-x}; SETTLE A UT 1 ROUND`;
  const run = await shore(`${cylinder(1, 2, 0.01)}; FIX A UZ; ${shift}; ANGLES 0 90; STATIC`);
  const [front, side] = [0, 90].map((theta) => run.at(1, 'S', theta));
  near(front.ur, x, 1e-6);
  near(front.ut, y, 1e-6);
  near(side.ur, y, 1e-6);
  near(side.ut, -x, 1e-6);
});

test('a clamped pole takes the moment of a load that leans any way', async () => {
  const load = 'FOURIER P 1 3 4; RINGLOAD B 0 1 0 0 P';
  const run = await shore(`${disc(1, 0.01)}; FIX A CLAMPED; ${load}; THEORY THIN; ORDER 4; ANGLES 0 90; STATIC`, null);
  near(run.rows('reactions', { theta: 0 })[0].moment, -3 * Math.PI, 1e-6);
  near(run.rows('reactions', { theta: 90 })[0].moment, -4 * Math.PI, 1e-6);
});
