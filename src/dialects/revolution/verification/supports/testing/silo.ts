/** A silo on six supports with flat rings, as a deck and as a CalculiX model of half of it in S8R shells. */

import { E, nu, rho, STEEL } from '../../testing/shore.js';

export const [R, HEIGHT, T, WEB, RING_T, SPAN, LOAD] = [2, 4, 0.01, 0.1, 0.02, 10, 1e5];
const LEVELS = [0, 2, HEIGHT];

export const SILO = [
  `${STEEL}; SECTION W M ${T}; SECTION F M ${RING_T}; LINE S P0 P1 W; LINE UP P1 P2 W`,
  ...LEVELS.map((z, i) => `POINT P${i} ${R} ${z}; POINT Q${i} ${R + WEB} ${z}; LINE R${i} P${i} Q${i} F`),
  `SUPPORTS P0 6 ${SPAN} UR UZ UT`,
].join('; ');
export const THRUST = `RINGLOAD P2 0 ${-LOAD}`;

const withMiddles = (ends) => ends.flatMap((end, i) => (i === 0 ? [end] : [(ends[i - 1] + end) / 2, end]));
/** Graded towards the corner of a support. */
const HALF_BAY = [0, 2, 3.6, 4.6, 4.92, 5, 5.08, 5.4, 6.5, 8.5, 11.5, 15.5, 20, 25, 30];
const HEIGHTS = [0, 0.004, 0.016, 0.05, 0.11, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1, 1.2, 1.5, 1.8, 2, 2.3, 2.8, 3.4, 3.8, 4];

/**
 * @param halfBays how much of the ring is modelled: 6 is half of it, and 3 a quarter
 * @param isOdd true for motions that are antisymmetric about θ = 0
 */
export function calculixSilo(halfBays, steps, isOdd = false) {
  const corners = Array.from({ length: halfBays }, (_, k) =>
    k % 2 === 0 ? HALF_BAY.map((angle) => 30 * k + angle) : HALF_BAY.map((angle) => 30 * (k + 1) - angle).reverse(),
  ).flatMap((angles, k) => angles.slice(k === 0 ? 0 : 1));
  const angles = withMiddles(corners);
  const nodes = new Map();
  const node = (r, z, angle) => {
    const key = [r, z, angle].map((value) => value.toFixed(6)).join();
    if (!nodes.has(key)) nodes.set(key, { number: nodes.size + 1, r, z, angle });
    return nodes.get(key).number;
  };
  let count = 0;
  const sheet = (name, thickness, meridian) => {
    const lines = [`*ELEMENT, TYPE=S8R, ELSET=${name}`];
    for (let i = 0; i + 2 < meridian.length; i += 2) {
      for (let j = 0; j + 2 < angles.length; j += 2) {
        const around = [0, 2, 2, 0, 1, 2, 1, 0].map((dj, k) => [[0, 0, 2, 2, 0, 1, 2, 1][k], dj]);
        lines.push([++count, ...around.map(([di, dj]) => node(...meridian[i + di], angles[j + dj]))].join());
      }
    }
    return [...lines, `*SHELL SECTION, ELSET=${name}, MATERIAL=M`, thickness];
  };
  const elements = [
    ...sheet(
      'WALL',
      T,
      withMiddles(HEIGHTS).map((z) => [R, z]),
    ),
    ...LEVELS.flatMap((z, i) =>
      sheet(
        `RING${i}`,
        RING_T,
        withMiddles([R, R + WEB / 6, R + WEB]).map((r) => [r, z]),
      ),
    ),
  ];
  const radians = Math.PI / 180;
  const all = [...nodes.values()];
  const isHeld = ({ r, z, angle }) =>
    r === R && z === 0 && Math.abs(angle - 60 * Math.round(angle / 60)) < SPAN / 2 + 1e-9;
  const mirror = ({ number, angle }) =>
    (angle === 90 ? [1, 5, 6] : isOdd ? [1, 3, 5] : [2, 4, 6]).map((way) => `${number},${way},${way}`);
  const loads = angles.map((angle, j) => {
    const reach = (angles[j + 1] ?? angle) - (angles[j - 1] ?? angle);
    return `${node(R, HEIGHT, angle)},3,${(-LOAD * R * radians * reach * (j % 2 === 1 ? 2 : 1)) / 3}`;
  });
  const place = ({ number, r, z, angle }) =>
    [number, ...[r * Math.cos(angle * radians), r * Math.sin(angle * radians), z].map((x) => x.toFixed(9))].join();
  const text = [
    ...['*NODE, NSET=NALL', ...all.map(place), ...elements],
    ...['*MATERIAL, NAME=M', '*ELASTIC', `${E.toExponential()},${nu}`, '*DENSITY', rho],
    ...['*BOUNDARY', ...all.filter(isHeld).map(({ number }) => `${number},1,3`)],
    ...all.filter(({ angle }) => angle === 0 || angle === 30 * halfBays).flatMap(mirror),
    ...steps.flatMap((step) => [
      '*STEP',
      ...step.replace('LOADS', ['*CLOAD', ...loads].join('\n')).split('\n'),
      '*END STEP',
    ]),
  ];
  return { text: `${text.join('\n')}\n`, node };
}
