import { expect, test } from 'vitest';
import { assemble, factorOf } from '../assembly/assemble.js';
import { loadVector } from '../assembly/loads.js';
import { Quadrilateral } from '../model/quadrilateral.js';
import { deflectionOf } from '../results/fields.js';
import { spaceOf } from './space.js';
import { elasticityOf } from './strains.js';

const EDGES = [0.2, 0.3, 0.6, 0.7];
const THICKNESS = 0.1;
/** With this modulus D is 1. */
const E = 10.92 / THICKNESS ** 3;
const G = E / 2.6;
const PATCHES = [
  { x: [0.2, 0.3], y: [0.6, 0.7] },
  { x: [0.6, 0.7], y: [0.2, 0.3] },
];

/** Navier's series for w at the centre of a hinged unit square. */
function navier(shearFactor) {
  const share = (k, [from, to]) => (2 * (Math.cos(k * from) - Math.cos(k * to)) * Math.sin(k / 2)) / k;
  const waves = Array.from({ length: 200 }, (_, n) => (2 * n + 1) * Math.PI);
  let w = 0;
  for (const a of waves) {
    for (const b of waves) {
      const load = PATCHES.reduce((sum, { x, y }) => sum + share(a, x) * share(b, y), 0);
      const square = a * a + b * b;
      w += load / square ** 2 + (shearFactor ? load / (square * shearFactor * G * THICKNESS) : 0);
    }
  }
  return w;
}

test.each([undefined, 5 / 6])(
  'lean splines save unknowns and keep the deflection, with shear factor %s',
  (shearFactor) => {
    const plate = {
      shape: new Quadrilateral([
        [0, 0],
        [1, 0],
        [1, 1],
        [0, 1],
      ]),
      edges: Array(4).fill('HINGED'),
      material: { E1: E, E2: E, nu12: 0.3, G12: G, G13: G, G23: G },
      angle: 0,
      thickness: () => THICKNESS,
      shearFactor,
      loads: PATCHES.map((patch) => ({ pressure: () => 1, history: () => 1, patch })),
      breaks: [EDGES, EDGES],
      steps: [[], []],
    };
    const space = spaceOf(plate, 0, true);
    const solution = loadVector(space, plate.loads);
    factorOf(assemble(space, [elasticityOf(plate)])[0]).solve(solution);
    expect(space.numbering.size).toBeLessThan(0.7 * spaceOf(plate, 0).numbering.size);
    expect(deflectionOf(space, solution)([0.5, 0.5])[0] / navier(shearFactor)).toBeCloseTo(1, 4);
  },
);
