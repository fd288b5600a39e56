import { gaussPointsOn } from '../../../../numerics/gauss.js';

export const K = 5e7;
export const RADIUS = 2;
const RIM_LOAD = 1e5;

/** A stiff disc under a load on its rim, whose resultant lies at this share of the radius. */
export const disc = (eccentricity, ...cards) =>
  [
    'DYNASOR',
    'MATERIAL,M,3E13,0.2\nSECTION,S,M,1\nPOINT,C,0,0\nPOINT,RIM,2,0\nLINE,BASE,C,RIM,S',
    'BED,BASE,5E7,2E7,LIFTS',
    `FOURIER,LEAN,0,1\nFOURIER,LEAN,1,${2 * eccentricity}\nRINGLOAD,RIM,0,-1E5,0,0,LEAN`,
    ...cards,
    'STATIC\nEND\n',
  ].join('\n');

/** The pressure under a rigid disc is a wedge, from x = R cos α on, that balances the load. */
export function rigidFooting(eccentricity) {
  const moment = (alpha, power) =>
    gaussPointsOn(0, alpha, 24).reduce(
      (sum, { x, weight }) =>
        sum + 2 * weight * (Math.cos(x) - Math.cos(alpha)) * Math.cos(x) ** power * Math.sin(x) ** 2,
      0,
    );
  let alpha = 0;
  for (let step = Math.PI / 2; step > 1e-12; step /= 2)
    if (moment(alpha + step, 1) / moment(alpha + step, 0) > eccentricity) alpha += step;
  const slope = (2 * Math.PI * RIM_LOAD) / (RADIUS * moment(alpha, 0));
  return { arc: (360 * alpha) / Math.PI, pressure: slope * (1 - Math.cos(alpha)), rotation: slope / (K * RADIUS) };
}

export const summaryOf = (run) =>
  Object.fromEntries(run.rows('summary').map(({ quantity, value }) => [quantity, value]));
