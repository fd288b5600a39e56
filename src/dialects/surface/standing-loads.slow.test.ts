// HOLD and PRELOAD.
import { describe, expect, test } from 'vitest';
import { relativeError } from '../../testing/run-deck.js';
import { deck, rectangle, runDeck, wall } from './testing/decks.js';

const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);

/** With D = 1 and a unit mass, it buckles under a thrust of 4π², and its lowest ω is 2π². */
const PLATE = [
  wall(10.92e9, 0.3, 0.001, 1000),
  rectangle(1, 1),
  'ELEMENT CUBIC',
  'DIVIDE P 3',
  'FIX P.EDGES UZ',
  'FIX P.S1 UX',
  'FIX P.T1 UY',
];
const CRITICAL = 4 * Math.PI ** 2;
const alongX = (share) => `EDGELOAD P.S2 ${-share * CRITICAL}`;
const alongY = (share) => `EDGELOAD P.T2 0 ${-share * CRITICAL}`;

describe('HOLD', () => {
  const held = (share) =>
    deck(PLATE, 'CASE H', alongY(share), 'CASE V', alongX(1), 'COMBINE C 2 H 0.5 V', 'HOLD H', 'BUCKLE');

  test('a square plate buckles when the two thrusts add up to the critical one', async () => {
    const found = await runDeck(held(0.2));
    expect(relativeError(found.rows('buckling')[0].factor, 1.2)).toBeLessThan(3e-3);
    expect(codesOf(found)).toEqual([]);
  });

  test('held loads that buckle it are an error', async () => {
    const { diagnostics } = await runDeck(held(0.625));
    expect(diagnostics).toMatchObject([
      { code: 'already-buckled', message: expect.stringMatching(/alone.* at 0\.(8|79)/) },
    ]);
  });

  test('a path ends where the plain one does, with pressure and turning supports in both stages', async () => {
    const strip = [
      wall(1.2e6, 0, 0.1),
      rectangle(10, 1),
      'DIVIDE P 8 1',
      'FIX P.S1 UX UY UZ RX RZ',
      'WATCH C',
      'LARGE',
      'STATIC',
    ];
    const loads = (turn, pressure) => [`SETTLE P.S1 RY ${turn}`, `PRESSURE P ${pressure}`];
    const staged = await runDeck(
      deck(strip, 'CASE H', loads(0.7, 0.2), 'CASE V', loads(0.4, 0.3), 'HOLD H', 'COMBINE C 1 H 1 V'),
    );
    const [first, whole] = [await runDeck(deck(strip, loads(0.7, 0.2))), await runDeck(deck(strip, loads(1.1, 0.5)))];
    const path = staged.rows('load-deflection');
    expect(path[0]).toMatchObject({ factor: 0, uz: expect.closeTo(first.rows('load-deflection').at(-1).uz, 6) });
    expect(path.at(-1).uz).toBeCloseTo(whole.rows('load-deflection').at(-1).uz, 6);
    for (const [i, { fz }] of whole.rows('balance').entries()) expect(staged.rows('balance')[i].fz).toBeCloseTo(fz, 5);
  });
});

describe('PRELOAD', () => {
  test.each([[0.75], [-3], [0.75, 'LARGE']])(
    'a thrust of %d of the critical one moves ω² in proportion',
    async (share, ...more) => {
      const found = await runDeck(deck(PLATE, alongX(share), 'PRELOAD', 'MODES', more));
      expect(relativeError(found.rows('modes')[0].omega, 2 * Math.PI ** 2 * Math.sqrt(1 - share))).toBeLessThan(3e-3);
      expect(codesOf(found)).toEqual([]);
    },
  );

  test('the deflection of a pressed plate is told of, and LARGE takes it', async () => {
    const pressed = (p, ...more) =>
      runDeck(deck(PLATE, 'FIX P.EDGES UX UY', `PRESSURE P ${p}`, 'PRELOAD', 'MODES', more));
    const [linear, large] = [await pressed(0.5), await pressed(0.5, 'LARGE')];
    const { frequency } = large.rows('modes')[0];
    expect(frequency).toBeGreaterThan(1.5 * Math.PI);
    expect(linear.diagnostics).toMatchObject([
      { hint: 'add LARGE', message: expect.stringMatching(frequency.toPrecision(2)) },
    ]);
    expect(codesOf(await pressed(0.005))).toEqual([]);
  });

  test('a buckle that a plane of symmetry hides is an error too', async () => {
    // A plate twice as long as wide buckles in two half waves, at 4π²; in one, only at 6.25π².
    const half = [
      wall(10.92e9, 0.3, 0.001, 1000),
      rectangle(1, 1),
      'ELEMENT CUBIC',
      'DIVIDE P 2',
      'SYMMETRY X 0',
      'FIX P.S2 UZ',
      'FIX P.T1 UY UZ',
      'FIX P.T2 UZ',
    ];
    const { diagnostics } = await runDeck(deck(half, alongX(1.05), 'PRELOAD', 'MODES'));
    expect(diagnostics).toMatchObject([{ code: 'already-buckled', message: expect.stringMatching('antisymmetric') }]);
  });
});
