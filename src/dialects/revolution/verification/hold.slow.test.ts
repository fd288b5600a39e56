// Buckling and paths with held loads.
import { describe, expect, test } from 'vitest';
import { CRITICAL, HINGED, leastOver, pressure, tension } from './testing/hinged-cylinder.js';
import { cylinder, disc, dynasor, near, shore } from './testing/shore.js';

const THRUST = leastOver((one) => one.factorOn([-1, 0])).value;
const both = (held, rising, more = 'COMBINE C 1 H 1 V') =>
  `${HINGED}; CASE H; ${held}; CASE V; ${rising}; ${more}; HOLD H; BUCKLE`;
const lowest = (run) => run.lowest('buckling factor');

describe('a cylinder under thrust and pressure', () => {
  test.each([
    ['SHORE', shore],
    ['DYNASOR', dynasor],
  ])('follows their interaction in %s', async (_, run) => {
    const truth = leastOver((one) => one.factorOn([0, -1.5e5], [-0.6 * THRUST, 0]));
    const found = await run(both(tension(-0.3 * THRUST), pressure(-1e5), 'COMBINE C 2 H 1.5 V'));
    near(found.factor(truth.harmonic), truth.value, run === shore ? 1e-3 : 5e-3);
    expect(lowest(found).value).toBe(found.factor(truth.harmonic));
  });

  test('keeps the right harmonic when the held pressure leaves almost nothing', async () => {
    const truth = leastOver((one) => one.factorOn([-1e4, 0], [0, -0.99 * CRITICAL.value]));
    const found = await shore(both(pressure(-0.99 * CRITICAL.value), tension(-1e4)), null);
    near(lowest(found).value, truth.value, 2e-3);
  });

  test('without a combination, the held case stands under each of the others', async () => {
    const found = await shore(both(pressure(-0.4 * CRITICAL.value), pressure(-CRITICAL.value), 'HARMONICS 4 8'));
    near(lowest(found).value, 0.6, 1e-3);
    expect(new Set(found.rows('buckling').map((row) => row.case))).toEqual(new Set(['V']));
  });

  test('only the rising loads are reversed', async () => {
    const cards = both(pressure(-0.4 * CRITICAL.value), pressure(CRITICAL.value), `HARMONICS ${CRITICAL.harmonic}`);
    near(lowest(await shore(cards, ['no-buckling'])).value, -0.6, 1e-3);
  });
});

describe('held loads that buckle the shell are an error', () => {
  const cards = both(pressure(-1.25 * CRITICAL.value), tension(-1e4), 'HARMONICS 0');
  test('in a harmonic that was not asked for', async () => {
    const { diagnostics } = await shore(cards, ['already-buckled']);
    expect(diagnostics[0].message).toMatch(
      `held loads alone buckle the shell, in harmonic ${CRITICAL.harmonic}, at 0.8 `,
    );
  });

  test.each(['BUCKLE', 'COMBINE C 1 H 1 V; STATIC'])("in DYNASOR's %s", (analysis) =>
    dynasor(cards.replace('BUCKLE', analysis), ['already-buckled']).then(({ diagnostics }) =>
      expect(diagnostics[0].message).toMatch('held loads alone'),
    ),
  );
});

describe('a combination with nothing left to multiply', () => {
  const light = [pressure(-0.4 * CRITICAL.value), pressure(-CRITICAL.value)];
  test('is an error if there is no other', async () => {
    await expect(shore(both(...light, 'COMBINE C 1 H 0 V'))).rejects.toThrow(
      /conflicting-cards.*nothing left to multiply/,
    );
  });

  test('loses no other, and is still checked', async () => {
    const cards = both(...light, `COMBINE D 3 H; COMBINE C 1 H 1 V; HARMONICS ${CRITICAL.harmonic}`);
    near(lowest(await shore(cards, ['doubtful-input', 'already-buckled'])).value, 0.6, 1e-3);
  });
});

test('a wall crimps when held and rising compression together reach its shear stiffness', async () => {
  const soft = `${cylinder(1, 0.2, 0.01)}; THEORY SHEAR 0.002; FIX A UR UZ UT; FIX B UR UT`;
  const stiffness = (0.002 * 2e11 * 0.01) / 2.6;
  const cards = `${soft}; CASE H; RINGLOAD B 0 ${-0.25 * stiffness}; CASE V; RINGLOAD B 0 ${-0.1 * stiffness}; HOLD H; BUCKLE; HARMONICS 0`;
  near(lowest(await shore(cards, null)).value, 7.5, 5e-3);
});

test('a path starts from the held loads, and ends where the plain one does', async () => {
  const plate = `${disc(1, 0.01)}; FIX B CLAMPED; WATCH A`;
  const path = await dynasor(
    `${plate}; CASE H; PRESSURE S 2e4; CASE V; PRESSURE S 3e4; COMBINE C 1 H 1 V; HOLD H; STATIC 2`,
  );
  const rows = path.rows('load-deflection');
  for (const [factor, total] of [
    [0, 2e4],
    [0.5, 3.5e4],
    [1, 5e4],
  ]) {
    const plain = await dynasor(`${plate}; PRESSURE S ${total}; STATIC`);
    near(rows.find((row) => row.factor === factor).uz, plain.rows('load-deflection').at(-1).uz, 1e-4);
  }
});

test('HOLD is idle in linear statics', async () => {
  const { diagnostics } = await shore(both(pressure(1), pressure(2)).replace('BUCKLE', 'STATIC'), ['unused-card']);
  expect(diagnostics[0].message).toMatch('HOLD');
});
