import { describe, expect, test } from 'vitest';
import { runDeck } from '../../../testing/run-deck.js';
import { E, H, IN, MASS, OUT, stiffRing } from './seismic/testing/decks.js';
import { cylinder, near, shore } from './testing/shore.js';

const DRUM = `${cylinder(1, 1, 0.02)}; FIX A PINNED; FIX B UR UT; THEORY THIN`;
const pressed = (terms, more = 'BUCKLE') =>
  shore(`${DRUM}; ${terms.map((term) => `FOURIER P ${term.join(' ')}`).join(';')}; PRESSURE S -1e6 _ P; ${more}`);
const factorOf = (run) => run.lowest('factor').value;

describe('buckling under uneven load', () => {
  test('tends to the even factor, and in the same harmonic', async () => {
    const [even, nearly] = [
      await pressed([[0, 1]]),
      await pressed([
        [0, 1],
        [1, 1e-5],
      ]),
    ];
    nearly.holds('buckling factors', factorOf(nearly), factorOf(even), undefined, 0);
    expect(nearly.lowest('factor').at.split(',')[0]).toBe(even.lowest('factor').at.split(',')[0]);
  });

  test('turns with the wind', async () => {
    const terms = [0.2, 0.5, 0.3];
    const [ahead, aside] = await Promise.all(
      [0, 2].map((angle) =>
        pressed(terms.map((size, n) => [n, size * Math.cos(n * angle), n && size * Math.sin(n * angle)])),
      ),
    );
    near(factorOf(aside), factorOf(ahead), 1e-9);
    const [from, to] = [ahead, aside].map((run) => run.rows('buckling')[0].theta);
    expect(Math.abs(Math.sin(((to - 114.6) * Math.PI) / 180))).toBeCloseTo(
      Math.abs(Math.sin((from * Math.PI) / 180)),
      2,
    );
  });

  test('says that HARMONICS cuts the series short', async () => {
    const { diagnostics } = await shore(`${DRUM}; FOURIER P 1 1; PRESSURE S -1e6 _ P; HARMONICS 0 4; BUCKLE`, [
      'not-converged',
      'simplification',
    ]);
    expect(diagnostics[1].message).toMatch(/HARMONICS leaves out/);
  });
});

describe('buckling of columns', () => {
  const lowest = async (columns, cards) => (await runDeck(stiffRing(columns, `${cards}\nBUCKLE`))).rows('buckling')[0];
  const euler = (inertia) => (Math.PI ** 2 * E * inertia) / H ** 2;

  test('a stiff drum sways on them, where their stiffnesses out of the wall and in it cancel', async () => {
    const { factor } = await lowest('6,VERTICAL', 'GRAVITY,-1');
    const swayStiffness = (inertia) => {
      const half = (H / 2) * Math.sqrt((factor * MASS) / 6 / (E * inertia));
      return 1 / (Math.tan(half) / half - 1);
    };
    near(-swayStiffness(OUT), swayStiffness(IN), 5e-3);
  });

  test('the one that a moment loads most buckles first', async () => {
    const found = await lowest('6,VERTICAL,3', 'FIX,TOP,UT\nFOURIER,M,1,1\nRINGLOAD,TOP,,1,,,M');
    // The load's peak of 1 for each unit of a circle of radius 5 is shared by six.
    near(found.factor, euler(OUT) / ((2 * Math.PI * 5) / 6), 1e-3);
    expect(found).toMatchObject({ segment: 'LEGS', theta: 180 });
  });

  // The rim is held sideways, so statics gives each head's load: at the most a sixth of the peak times the circle.
  test.each([
    ['V', '12,V,3', 5, 30, 2, Math.hypot(H, 10 * Math.sin(Math.PI / 12))],
    ['inclined', '6,INCLINED,3', 7, 60, 1, Math.hypot(H, 2)],
  ])('pinned %s ones buckle at Euler’s load under a skew moment', async (_, columns, foot, angle, members, length) => {
    const [cos, sin] = [Math.cos, Math.sin].map((shape) => shape((angle * Math.PI) / 180));
    const cards = `FIX,RIM,UR,UT\nFOURIER,M,1,${cos},${sin}\nRINGLOAD,TOP,,1,,,M\nBUCKLE`;
    const [found] = (await runDeck(stiffRing(columns, cards).replace('BASE,5', `BASE,${foot}`))).rows('buckling');
    const force = ((2 * Math.PI * 5) / 6 / members) * (length / H);
    near(found.factor, (euler(OUT) * (H / length) ** 2) / force, 1e-3);
    expect(Math.abs(((found.theta + 360) % 360) - 180 - angle)).toBeLessThan(16);
  });
});
