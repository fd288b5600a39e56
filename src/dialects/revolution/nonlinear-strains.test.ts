// The second-order strains of DYNASOR, in states where they are all the strain there is.
import { test } from 'vitest';
import { ALPHA, E, expectNear, NU, PLATE, solved } from './testing/moving.js';

const [RADIUS, ANGLE] = [100, 0.01];
const DISC = [`MATERIAL,M,${E},${NU}`, 'SECTION,S,M,1', 'POINT,C,0,0', `POINT,RIM,${RADIUS},0`, 'LINE,DISC,C,RIM,S'];
const STRETCHED = ((E / (1 - NU ** 2)) * ANGLE ** 2) / 2;

async function midRadius(...cards) {
  const { rows } = await solved('DYNASOR', DISC, ...cards, 'ORDER,4', 'ANGLES,30', 'STATIONS,2', 'STATIC,1');
  return rows('resultants').findLast(({ r }) => r === RADIUS / 2);
}

test('a disc whose rim is sheared into a slope is stretched along that slope', async () => {
  const { ns, nt, nst } = await midRadius('FIX,RIM,UR,UT', 'FOURIER,P,1,1', `SETTLE,RIM,UZ,${ANGLE * RADIUS},P`);
  const [nx, ny] = [STRETCHED, NU * STRETCHED];
  expectNear(ns, 0.75 * nx + 0.25 * ny, 1e-5);
  expectNear(nt, 0.25 * nx + 0.75 * ny, 1e-5);
  expectNear(nst, ((ny - nx) * Math.sqrt(3)) / 4, 1e-5);
});

test('a disc whose rim moves along its tangents is stretched every way', async () => {
  const { ns, nt } = await midRadius('FIX,RIM,UR,UZ', `SETTLE,RIM,UT,${ANGLE * RADIUS}`);
  expectNear(ns, (1 + NU) * STRETCHED, 1e-3);
  expectNear(nt, (1 + NU) * STRETCHED, 1e-3);
});

test('a difference of temperature softens a clamped plate that lies off the mid-surface', async () => {
  const [k, J0, J1, p] = [3, -0.2600519549, 0.3390589585, 1e-4];
  const D = E / (12 * (1 - NU ** 2));
  const rise = ((k / RADIUS) ** 2 * D * (1 - NU)) / (E * ALPHA);
  // The metal's middle is 1.5 below that of a wall 4 thick.
  const wall = ['MATERIAL,AIR,1E-3,0.3', 'LAYER,S,,M,1', 'LAYER,S,,AIR,3'];
  const loads = [`TEMP,PLATE,0,${(-4 / 1.5) * rise}`, `PRESSURE,PLATE,${p}`];
  const { rows } = await solved('DYNASOR', PLATE, wall, loads, 'ORDER,8', 'STATIC,1');
  const bessel = ((p * RADIUS ** 4) / (4 * D * k * k)) * ((2 * (1 - J0)) / (k * J1) - 1);
  expectNear(rows('load-deflection').at(-1).uz, bessel, 1e-4);
});
