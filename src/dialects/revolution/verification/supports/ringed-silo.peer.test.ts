import { test } from 'vitest';
import { lagrange } from '../../../../numerics/lagrange.js';
import { runCalculix } from '../../../shared/inp/testing/calculix.js';
import { deckOf, E, near, nu, STEEL, shore } from '../testing/shore.js';

const [R, T] = [1.5, 0.01];
const SILO = [
  `${STEEL}; SECTION W M ${T}; POINT A ${R} 0; POINT B ${R} 0.8; POINT C ${R} 1.6; LINE S A B W; LINE UP B C W`,
  'RING A M 1.6e-3 2.133e-7 2.133e-7 3.61e-7 0.025; RING B M 6e-4 1.8e-7 5e-9 1.8e-8 0.035',
  'SUPPORTS A 6 10 UR UZ UT; FIX C UR UT; RINGLOAD C 0 -1e5; BUCKLE; TOLERANCE 0.01',
].join('; ');

/** The corner nodes of the wall by angle and then by height, as they move before the buckling step. */
function meridians({ nodes, printed }) {
  const byAngle = new Map();
  for (const line of printed.split(/ displacements .*\n/)[1].split('\n')) {
    const [number, ux, uy, uz] = line.trim().split(/\s+/).map(Number);
    if (!nodes.has(number) || !Number.isFinite(uz)) continue;
    const [x, y, z] = nodes.get(number);
    const theta = Number(Math.atan2(y, x).toFixed(7));
    const moved = { z, uz, ur: (ux * x + uy * y) / R, ut: (uy * x - ux * y) / R };
    byAngle.set(theta, [...(byAngle.get(theta) ?? []), moved]);
  }
  const most = byAngle.get(0).length;
  return [...byAngle].filter(([theta, own]) => theta >= 0 && own.length === most).sort(([a], [b]) => a - b);
}

/** By a cubic through the nearest nodes. */
function along(meridian, name, z, part = 'value') {
  const nearest = meridian.toSorted((a, b) => Math.abs(a.z - z) - Math.abs(b.z - z)).slice(0, 4);
  const knots = nearest.map((node) => node.z);
  return nearest.reduce((sum, node, i) => sum + node[name] * lagrange(knots, i, z)[part], 0);
}

test('a silo with RING cards on six supports is stressed and buckles as its export does', {
  timeout: 900_000,
}, async () => {
  const ours = await shore(`${SILO}; STATIONS 4; STATIC`, null);
  const theirs = await runCalculix(deckOf(SILO));
  const [[, centre], ...beside] = meridians(theirs);
  const found = [0.2, 0.4, 0.6].map((z) => {
    // ut is odd in θ, so its ratio to θ is carried to the centre line as a function of θ².
    const squares = beside.slice(0, 2).map(([theta]) => theta ** 2);
    const ratios = beside.slice(0, 2).map(([theta, own]) => along(own, 'ut', z) / theta);
    const slope = ratios.reduce((sum, ratio, i) => sum + ratio * lagrange(squares, i, 0).value, 0);
    const hoop = (slope + along(centre, 'ur', z)) / R;
    return [ours.at(z / 0.8).ns / T, (E * (along(centre, 'uz', z, 'slope') + nu * hoop)) / (1 - nu * nu)];
  });
  found.push([ours.lowest('factor').value, theirs.factors[0]]);
  console.log(JSON.stringify(found));
  for (const [value, truth] of found) near(value, truth, 0.02);
});
