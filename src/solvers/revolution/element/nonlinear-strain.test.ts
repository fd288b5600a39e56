import { expect, test } from 'vitest';
import { DeflectedState, NonlinearTerms } from './deflected-state.js';
import { RingStrain, WALL_STRAIN } from './nonlinear-strain.js';
import { ES, EST, ET, ROWS, zeroModuli } from './rows.js';
import { addDeflectedStiffness } from './tangent-moduli.js';

const RING = { point: { r: 10 }, offset: { r: 1.5 }, area: 2, inertia: [0.3, 0.7], torsion: 1 };
const STRAINS = [
  ['wall', WALL_STRAIN],
  ['ring', new RingStrain(RING)],
];
const MEMBRANE = [ES, ET, EST];
const stiffness = zeroModuli();
for (const a of MEMBRANE) for (const b of MEMBRANE) stiffness[ROWS * a + b] = a === b ? 5 + a : 1;

/** The state at these rows, its energy, and the forces on the rows. */
function evaluate(strain, rows) {
  const state = new DeflectedState(1, 1);
  const terms = new NonlinearTerms(1, 1);
  for (const [a, row] of strain.rotations.entries()) state.rotations[a][0] = rows[row];
  strain.findStrains(state, 0, terms, 0);
  const strains = MEMBRANE.map((row) => rows[row] + terms.strains[row][0]);
  const forces = new Float64Array(ROWS);
  for (const a of MEMBRANE) {
    forces[a] = strains.reduce((sum, value, b) => sum + stiffness[ROWS * a + b] * value, 0);
    state.forces[a][0] = forces[a];
  }
  strain.findMoments(state, 0, terms, 0);
  for (const [a, row] of strain.rotations.entries()) forces[row] = terms.moments[a][0];
  return { state, forces, energy: strains.reduce((sum, value, a) => sum + (forces[a] * value) / 2, 0) };
}

test.each(STRAINS)("a %s's forces and tangent are the derivatives of its energy", (_, nonlinearStrain) => {
  const rows = Array.from({ length: ROWS }, (_, row) => Math.sin(row * row + 1));
  const { state, forces } = evaluate(nonlinearStrain, rows);
  const tangent = stiffness.slice();
  addDeflectedStiffness(tangent, { nonlinearStrain, stiffness, tr: 0, tz: 1 }, state, 0);
  for (let a = 0; a < ROWS; a++) {
    const [above, below] = [1e-5, -1e-5].map((h) => evaluate(nonlinearStrain, rows.with(a, rows[a] + h)));
    expect(forces[a]).toBeCloseTo((above.energy - below.energy) / 2e-5, 7);
    for (let b = 0; b < ROWS; b++) {
      expect(tangent[ROWS * b + a]).toBeCloseTo((above.forces[b] - below.forces[b]) / 2e-5, 7);
    }
  }
});

test('a small rigid rotation does not strain a wall', () => {
  // Turned by the angle about the ring's tangent, the meridian has the linear strain cos - 1 and the slope sin.
  const angle = 0.01;
  const rows = new Float64Array(ROWS);
  rows[ES] = Math.cos(angle) - 1;
  rows[WALL_STRAIN.rotations[0]] = Math.sin(angle);
  expect(Math.abs(evaluate(WALL_STRAIN, rows).forces[ES])).toBeLessThan(angle ** 4);
});
