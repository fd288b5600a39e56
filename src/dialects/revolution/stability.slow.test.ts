import { describe, expect, test } from 'vitest';
import { expectNear, messagesOf, solved } from './testing/moving.js';

const dynasor = (...cards) => solved('DYNASOR', ...cards);
const statesOf = ({ rows }) => rows('load-deflection').map(({ state }) => state);
const onsetOf = (run) => Number(/at about ([\d.]+);/.exec(messagesOf(run))?.[1]);
const factorOf = ({ rows }) => rows('summary')[0].value;

const wall = (t, length) => [
  ...['MATERIAL,M,2E11,0.3,7850', `SECTION,W,M,${t}`, 'POINT,A,1,0', `POINT,B,1,${length}`, 'LINE,L,A,B,W'],
  ...['FIX,A,CLAMPED', 'FIX,B,UR,UT', 'THEORY,THIN', 'WATCH,B', 'TOLERANCE,0.01'],
];
const CAN = wall(0.02, 2);

describe('a static path', () => {
  test.each([
    ['a card that keeps to harmonic 0', ['HARMONICS,0']],
    ['a slight load in sines', ['FOURIER,P,1,0,1', 'PRESSURE,L,100,,P']],
  ])('is unstable past the buckling load, with %s', async (_, cards) => {
    const load = 'PRESSURE,L,-1E7';
    const critical = factorOf(await dynasor(CAN, load, 'BUCKLE', 'HARMONICS,4,6', 'ORDER,5'));
    const run = await dynasor(CAN, load, cards, 'STATIC,4');
    for (const { factor, state } of run.rows('load-deflection')) {
      expect(state).toBe(factor < critical ? 'stable' : 'unstable');
    }
    expectNear(onsetOf(run), critical, 0.015);
  });

  test('is unstable against waves that are shorter than its own elements', async () => {
    const classical = (2e11 * 0.002 ** 2) / Math.sqrt(3 * 0.91);
    const squashed = (share) =>
      dynasor(wall(0.002, 1), `RINGLOAD,B,0,${-share * classical}`, 'PRESSURE,L,2E5', 'ORDER,4', 'STATIC,1');
    expect(statesOf(await squashed(1.05)).at(-1)).toBe('unstable');
    expect(statesOf(await squashed(0.6)).at(-1)).toBe('stable');
  });

  test('under bending is unstable when its worst meridian is, though the mean force is nothing', async () => {
    // A cylinder buckles in bending at a little more than the stress that buckles it in compression.
    const classical = (2e11 * 0.02 ** 2) / Math.sqrt(3 * 0.91);
    const bent = (share, terms) =>
      dynasor(
        wall(0.02, 0.6),
        `FOURIER,P,1,${terms}`,
        `RINGLOAD,B,0,${share * classical},,,P`,
        'HARMONICS,0,2',
        'STATIC,1',
      );
    const [safe, beyond] = [await bent(0.75, '0,1'), await bent(1.25, '1,0')];
    expect(new Set(statesOf(safe))).toEqual(new Set(['stable']));
    expect(statesOf(beyond).at(-1)).toBe('unstable');
    const uniform = factorOf(await solved('SHORE', wall(0.02, 0.6), `RINGLOAD,B,0,${-classical}`, 'BUCKLE'));
    expect((1.25 * onsetOf(beyond)) / uniform).toBeGreaterThan(1);
    expect((1.25 * onsetOf(beyond)) / uniform).toBeLessThan(1.2);
  });

  test('of a tank in wind is unstable from the pressure at which CalculiX buckles it, 3,041', async () => {
    const run = await dynasor(
      ['MATERIAL,M,2.1E11,0.3', 'SECTION,W,M,0.01', 'POINT,A,20,0', 'POINT,B,20,10', 'LINE,L,A,B,W'],
      ['FIX,A,PINNED', 'FIX,B,UR,UT', 'THEORY,THIN', 'ORDER,4', 'HARMONICS,0,4', 'STATIC,2'],
      [-0.22, 0.36, 0.64, 0.26, -0.04].map((term, n) => `FOURIER,P,${n},${term}`),
      'PRESSURE,L,-3200,,P',
    );
    expect(statesOf(run).slice(0, 1).concat(statesOf(run).slice(-1))).toEqual(['stable', 'unstable']);
    expectNear(3200 * onsetOf(run), 3041, 0.015);
  });

  test('warns of a strain that is not small', async () => {
    const inflated = (p) => dynasor(CAN, `PRESSURE,L,${p}`, 'STATIC,1');
    expect(messagesOf(await inflated(3e8))).toMatch(/stretches by [78]/);
    expect(messagesOf(await inflated(1e7))).toBe('');
  });
});

describe('a history', () => {
  const pressed = (p, end, ...cards) =>
    dynasor(CAN, `PRESSURE,L,${-p}`, 'ORDER,4', `TRANSIENT,NEWMARK,${end / 100},${end}`, 'DAMPING,0,2E-4', cards);
  const WAVES = /unstable against waves that this run leaves out, such as harmonic [3-7]/;

  test('warns of waves that it leaves out, under a uniform load or an uneven one', async () => {
    expect(messagesOf(await pressed(1e7, 0.02))).toMatch(WAVES);
    expect(messagesOf(await pressed(1e7, 0.02, 'GRAVITY,0,9.81', 'HARMONICS,0,1'))).toMatch(WAVES);
  });

  test('is quiet below the buckling load, and above it for too short a time', async () => {
    expect(messagesOf(await pressed(3e6, 0.02))).not.toMatch(/unstable/);
    expect(messagesOf(await pressed(1e7, 0.001))).not.toMatch(/unstable/);
  });
});
