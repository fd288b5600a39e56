import { expect, test } from 'vitest';
import { isotropic } from '../../../materials/material.js';
import { arc } from '../geometry/arc.js';
import { shellFor } from '../model/load-demand.js';
import { matrixOf } from './assemble.js';
import { Grid } from './grid.js';
import { Space } from './space.js';
import { massOf, stiffnessOf } from './steady-matrix.js';

const from = { id: 'A', r: 1, z: 0 };
const to = { id: 'B', r: 0, z: 0.5 };
const layers = [{ material: isotropic('M', 1, 0.3, 1, 0), thickness: [0.05, 0.02], angle: 0 }];

/** A cap with a pole, and a support that holds the twist alone: the conditions of both change with the harmonic. */
function capGrid(shearFactor) {
  const curve = arc(from, to, { r: 0, z: -0.75 });
  const segment = { id: 'S', from, to, curve, section: { id: 'W', layers, members: [] }, elements: 0 };
  const none = { arcSupports: [], springs: [], beds: [], rings: [], masses: [], columns: [] };
  const supports = [{ point: from, direction: 'TWIST' }];
  const shell = shellFor({ ...none, supports, segments: [segment], points: [from, to], shearFactor }, []);
  const bounds = [0, 0.2, 0.5, 0.9, 1].map((share) => share * curve.length);
  return new Grid(shell, new Map([[segment, bounds]]), { degree: 5, split: 1 });
}

function largestDifference(A, B) {
  const { size, columnStarts, rows } = A.pattern;
  let largest = 0;
  for (let j = 0; j < size; j++) {
    for (let p = columnStarts[j]; p < columnStarts[j + 1]; p++) {
      const scale = Math.sqrt(B.diagonal(j) * B.diagonal(rows[p]));
      largest = Math.max(largest, Math.abs(A.values[p] - B.values[p]) / scale);
    }
  }
  return largest;
}

test.each([undefined, 5 / 6])('with shear factor %s, a long series has the matrices of direct assembly', (factor) => {
  const grid = capGrid(factor);
  const spaces = [16, 17, 90, 1000].map((n) => new Space(grid, [{ n, sine: n === 17 }]));
  for (const space of spaces) {
    const K = matrixOf(space, (ip) => ip.stiffness);
    const M = matrixOf(space, (ip) => ip.mass, 'massPoints');
    expect(largestDifference(stiffnessOf(space), K)).toBeLessThan(1e-12);
    expect(largestDifference(massOf(space), M)).toBeLessThan(1e-12);
  }
  expect(new Set(spaces.map(({ pattern }) => pattern)).size).toBe(1);
});
