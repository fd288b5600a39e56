import { expect, test } from 'vitest';
import { AXISYMMETRIC } from '../../../fem/fourier/family.js';
import { isotropic } from '../../../materials/material.js';
import { line } from '../geometry/curve.js';
import { loadVector } from '../loads/load-vector.js';
import { uniformAcceleration } from '../model/acceleration.js';
import { STEP } from '../model/history.js';
import { shellFor } from '../model/load-demand.js';
import { extraDampingOf } from './damping.js';
import { Grid, meshOf } from './grid.js';
import { freeMotions } from './rigid-motions.js';
import { Space } from './space.js';
import { massOf, stiffnessOf } from './steady-matrix.js';

const [E, DENSITY, RADIUS, COUNT, AREA, LENGTH, SPRING, DASHPOT] = [1e4, 3, 2, 12, 0.1, 4, 50, 7];
const [foot, head, top] = [0, LENGTH, LENGTH + 1].map((z, i) => ({ id: `P${i}`, r: RADIUS, z }));

function segmentOf(from, to, layers) {
  return { id: to.id, from, to, curve: line(from, to), section: { id: 'S', layers, members: [] }, elements: 1 };
}

const diagonal = (value) => Array.from({ length: 16 }, (_, i) => (i % 5 === 0 ? value : 0));

/** A wall without mass, on heavy columns that stand on a footing. */
function tower() {
  const wall = segmentOf(head, top, [{ material: isotropic('W', E, 0, 0, 0), thickness: [0.1, 0.1], angle: 0 }]);
  const columns = {
    segment: segmentOf(foot, head, []),
    material: isotropic('C', E, 0.3, DENSITY, 0),
    count: COUNT,
    skew: 0,
    joints: ['fixed', 'fixed'],
    area: AREA,
    inertia: 1e-3,
    lateralInertia: 1e-3,
    torsion: 1e-3,
    shearArea: 0,
    give: 0,
  };
  const footing = { point: foot, width: 1, soil: () => ({ springs: diagonal(SPRING), dashpots: diagonal(DASHPOT) }) };
  const none = { supports: [], springs: [], beds: [], rings: [], masses: [] };
  const shell = shellFor({ ...none, segments: [wall], points: [foot, head, top], columns: [columns], footing }, []);
  const grid = new Grid(shell, meshOf(shell, { harmonic: 0 }), { degree: 4, split: 1 });
  const space = new Space(grid, [AXISYMMETRIC]);
  // The foot is the first node, and its second unknown is uz.
  return { grid, space, columns, lift: 1 };
}

test('columns and a footing add their stiffness, mass and damping per radian at the foot', () => {
  const { grid, space, lift } = tower();
  const perRadian = COUNT / (2 * Math.PI);
  expect(stiffnessOf(space).diagonal(lift)).toBeCloseTo((perRadian * E * AREA) / LENGTH + RADIUS * SPRING, 8);
  expect(massOf(space).diagonal(lift)).toBeCloseTo((perRadian * DENSITY * AREA * LENGTH) / 3, 10);
  expect(extraDampingOf(space, 0.01).diagonal(lift)).toBeCloseTo(RADIUS * (DASHPOT - 0.01 * SPRING), 10);
  expect(freeMotions(grid, 0)).toEqual([]);
});

test('an attachment without weight keeps its inertia', () => {
  const { grid, space, columns, lift } = tower();
  const [shaking] = uniformAcceleration(1, 0, STEP);
  const forces = () => [shaking, { ...shaking, isWeight: true }].map((load) => loadVector(space, [load])[lift]);
  const half = expect.closeTo((COUNT * DENSITY * AREA * LENGTH) / (4 * Math.PI), 10);
  expect(forces()).toEqual([half, half]);
  for (const ip of grid.attachedFor(columns).flatMap(({ ips }) => ips)) ip.gravityMass = ip.mass.map(() => 0);
  expect(forces()).toEqual([half, 0]);
});
