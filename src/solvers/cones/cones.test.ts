import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ConeElement } from './element.js';
import { ConeEquations } from './equations.js';
import { stiffenedWall } from './wall.js';

const bars = { density: 0.5, depth: 0.6, thickness: 0.2 };
const wall = stiffenedWall({ E: 1000, nu: 0.3, t: 0.4 }, bars, bars);
const node = (r, z, held = [false, false, false], given = [0, 0, 0]) => ({ r, z, held, given });
const between = (least, most) => fc.integer({ min: 0, max: 1e4 }).map((n) => least + ((most - least) * n) / 1e4);
const largest = (values) => Math.max(...values.map(Math.abs));

/** A cone at this angle, turned as a rigid body about its node i. */
function turnedCone(r, angle, turn, pressure = 0) {
  const nodes = [node(r, 1), node(r + 2 * Math.cos(angle), 1 + 2 * Math.sin(angle))];
  const cone = { i: 0, j: 1, wall, pressure };
  const swing = [Math.cos, Math.sin].map((part) => 2 * (part(angle + turn) - part(angle)));
  return { cone, element: new ConeElement({ nodes, cones: [cone] }), u: Float64Array.of(0, 0, turn, ...swing, turn) };
}

test("a cone's tangent matches finite differences, at any angle and after any turn", () => {
  const strain = fc.array(between(-0.2, 0.2), { minLength: 6, maxLength: 6 });
  const property = fc.property(
    between(-3.2, 3.2),
    between(-10, 10),
    between(-50, 50),
    strain,
    (angle, turn, p, more) => {
      const { cone, element, u } = turnedCone(4, angle, turn, p);
      const forces = (k, change) => {
        const moved = u.map((value, i) => value + more[i] + (i === k ? change : 0));
        expect(element.form(cone, moved, 1.5)).toBe(true);
        return element.internal.map((force, i) => force - 1.5 * element.load[i]);
      };
      forces(0, 0);
      const tangent = element.tangent.slice();
      for (let k = 0; k < 6; k++) {
        const [ahead, behind] = [forces(k, 1e-5), forces(k, -1e-5)];
        const misfit = ahead.map((force, i) => (force - behind[i]) / 2e-5 - tangent[6 * i + k]);
        expect(largest(misfit)).toBeLessThan(1e-8 * largest(tangent));
      }
    },
  );
  fc.assert(property, { seed: 1969, numRuns: 30 });
});

test('turning a cone of vast radius strains it not at all', () => {
  for (const turn of [0.3, 2, -3.5, 7, 20]) {
    const { cone, element, u } = turnedCone(2 ** 40, 0, turn);
    const { ns, nt, ms, mt } = element.middle(cone, u);
    expect(largest([ns, nt, ms, mt])).toBeLessThan(1e-8);
  }
});

test('the equations solve with their true derivative, under uneven pressure and prescribed motion', () => {
  const nodes = [node(0, 3), node(1, 2.8), node(2, 2, undefined, [3, -2, 1]), node(3, 2.2), node(2.2, 1)];
  nodes.push(node(2, 0, [true, true, false], [0.05, -0.1, 2]));
  const cones = [
    [0, 1, 30],
    [1, 2, 10],
    [3, 2, 40],
    [2, 4, -20],
    [4, 5, 0],
  ].map(([i, j, pressure]) => ({ i, j, wall, pressure }));
  const system = new ConeEquations({ nodes, cones });
  const pattern = (size, phase) => Float64Array.from({ length: system.size }, (_, k) => size * Math.sin(phase * k + 1));
  const [u, direction] = [pattern(0.05, 2), pattern(1, 5)];
  const residualAt = (along, factor) => {
    const [moved, residual] = [u.map((value, k) => value + along * direction[k]), new Float64Array(system.size)];
    system.linearize(moved, factor, residual, new Float64Array(system.size));
    return residual;
  };
  const slope = (ahead, behind) => ahead.map((value, k) => (value - behind[k]) / 2e-6);
  const forces = slope(residualAt(-1e-6, 0.8), residualAt(1e-6, 0.8));
  const byFactor = slope(residualAt(0, 0.8 + 1e-6), residualAt(0, 0.8 - 1e-6));
  const rate = new Float64Array(system.size);
  system.linearize(u, 0.8, new Float64Array(system.size), rate).solve(forces);
  expect(system.pressureSteps).toHaveLength(4);
  expect(largest(forces.map((value, k) => value - direction[k]))).toBeLessThan(1e-7);
  expect(largest(rate.map((value, k) => value - byFactor[k]))).toBeLessThan(1e-7 * largest(rate));
});
