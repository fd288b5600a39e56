// BUCKLE and COLLAPSE of shells whose imperfection varies around the ring.
import { expect, test } from 'vitest';
import { cylinder, dynasor, near, nu, rigidity } from './testing/shore.js';

test("under outer pressure the loss follows Koiter's two-thirds power law, and so tends to none", async () => {
  const t = 0.005;
  const cards = `${cylinder(1, 0.25, t)}; THEORY THIN; FIX A SYMMETRY; FIX B UR UT; PRESSURE S -1E6`;
  const perfect = (await dynasor(`${cards}; BUCKLE`)).lowest('factor').value;
  const sensitivityAt = async (depth, card = 'BUCKLE') => {
    const share = (await dynasor(`${cards}; IMPERFECT MODE ${depth * t}; ${card}`)).lowest('factor').value / perfect;
    return (1 - share) ** 1.5 / (share * depth);
  };
  near(await sensitivityAt(0.005), await sensitivityAt(0.04, 'COLLAPSE'), 0.05);
});

const t = 0.02;
const CRITICAL = 3 * rigidity(t);
const RING = `${cylinder(1, 0.05, t)}; THEORY THIN; FIX A SYMMETRY; FIX B SYMMETRY; PRESSURE S ${-CRITICAL}`;

test('a path that stays stable ends, says so, and is listed', async () => {
  const run = await dynasor(`${RING}; IMPERFECT MODE 0.002; BUCKLE`, ['no-buckling']);
  expect(run.diagnostics[0].message).toContain('still stable');
  const { factor, displacement } = run.rows('buckling-path').findLast((row) => row.factor < 0.85);
  near(displacement, (0.002 * factor) / (1 - factor), 0.15);
});

test("an oval tube collapses between Timoshenko's first yield and a mechanism of four hinges", async () => {
  const [depth, stress] = [0.01, 2.5e8];
  const run = await dynasor(`${RING}; YIELD M ${stress}; IMPERFECT MODE ${depth}; COLLAPSE`);
  /** The least factor at which the hoop force and its moment, amplified elastically, are too much. */
  const factorWhere = (fails) => {
    let factor = 0;
    while (!fails((factor * CRITICAL) / t, (factor * CRITICAL * depth) / (1 - factor) / t ** 2)) factor += 1e-4;
    return factor;
  };
  // Both in plane strain.
  const first = factorWhere((n, m) => n + 6 * m > stress / Math.sqrt(1 - nu + nu * nu));
  const full = (2 * stress) / Math.sqrt(3);
  const hinged = factorWhere((n, m) => (n / full) ** 2 + (4 * m) / full > 1);
  const { value } = run.lowest('collapse factor');
  expect(value).toBeGreaterThan(first);
  expect(value).toBeLessThan(hinged);
});
