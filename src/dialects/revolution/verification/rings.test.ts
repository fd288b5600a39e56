import { describe, expect, test } from 'vitest';
import { dynasor, E, G, near, STEEL, shore } from './testing/shore.js';

/** A flat bar inside or outside a clamped cylinder: as a RING, or as a LINE, which is a wall like any other. */
function stiffened({ wall, half, depth, width, side = -1 }, asLine, ends = 'FIX B CLAMPED') {
  const area = depth * width;
  const torsion = ((depth * width ** 3) / 3) * (1 - (0.63 * width) / depth);
  const inertias = `${(area * depth ** 2) / 12} ${(area * width ** 2) / 12} ${torsion}`;
  const reach = side * (depth + wall / 2);
  const bar = asLine
    ? `SECTION V M ${width}; POINT T ${1 + reach} ${half}; LINE WEB C T V`
    : `RING C M ${area} ${inertias} ${(side * (depth + wall)) / 2}`;
  const points = `POINT A 1 0; POINT C 1 ${half}; POINT B 1 ${2 * half}`;
  return `${STEEL}; SECTION W M ${wall}; ${points}; LINE S A C W; LINE U C B W; FIX A CLAMPED; ${ends}; ${bar}`;
}

const STOCKY = { wall: 0.002, half: 0.2, depth: 0.1, width: 0.02 };
const SLENDER = { wall: 0.005, half: 0.1, depth: 0.1, width: 0.005 };

describe('an eccentric ring', () => {
  /** The wall is too soft to matter. */
  const alone = (ring) =>
    `${STEEL}; MATERIAL F 1 0.3; SECTION W F 0.01; POINT A 1 0; POINT B 1 0.1; LINE S A B W; FIX A UZ UT; RING A M ${ring}`;

  test.each([
    ['SHORE', shore],
    ['DYNASOR', dynasor],
  ])('rolls over in %s when its hoop force times its arm outdoes its stiffness', async (_, run) => {
    const [inertia, arm] = [1e-9, 0.05];
    const result = await run(`${alone(`0.01 1E-5 ${inertia} 1E-6 ${-arm}`)}; RINGLOAD A -1; BUCKLE; HARMONICS 0`);
    near(result.factor(0), (E * inertia) / ((1 - arm) * arm), 1e-4);
  });

  test('twists when its stress reaches G J over its polar moment', async () => {
    const held = `${alone('0.01 1E-5 1E-14 1E-9')}; RINGLOAD A -1`;
    near((await shore(`${held}; BUCKLE; HARMONICS 40`, null)).factor(40), (0.01 * G * 1e-9) / 1e-5, 1e-3);
  });

  test('buckles as the same bar does as a wall', async () => {
    const [ring, line] = await Promise.all(
      [false, true].map((asLine) => shore(`${stiffened(STOCKY, asLine)}; RINGLOAD C -1E5; BUCKLE; HARMONICS 0 2`)),
    );
    for (const n of [0, 2]) near(ring.factor(n), line.factor(n), 0.05);
  });
});

describe('a slender web', () => {
  const squeezed = (asLine) => `${stiffened(SLENDER, asLine, 'FIX B UR UT ROT')}; PRESSURE S -1E6; PRESSURE U -1E6`;

  test('draws a warning at its card, and trips at 5.5 as a LINE', async () => {
    const { diagnostics } = await shore(`${squeezed(false)}; BUCKLE`, ['simplification']);
    expect(diagnostics[0]).toMatchObject({ location: { card: 'RING' }, hint: expect.stringContaining('LINE') });
    near((await shore(`${squeezed(true)}; BUCKLE; HARMONICS 16 24`)).lowest('factor').value, 5.5, 0.02);
  });

  test("draws it in DYNASOR's statics only near the stress at which it would bend", async () => {
    await dynasor(`${squeezed(false)}; STATIC 1`);
    await dynasor(`${squeezed(false).replaceAll('-1E6', '-6E6')}; STATIC 1`, ['simplification']);
  });
});
