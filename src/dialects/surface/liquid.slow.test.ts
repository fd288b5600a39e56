// A liquid of fixed amount with a level surface, in buckling and under large rotations.
import { describe, expect, test } from 'vitest';
import { relativeError } from '../../testing/run-deck.js';
import { deck, largest, runDeck, wall, watched } from './testing/decks.js';

const factorOf = async (text) => (await runDeck(text)).rows('buckling')[0].factor;
const loadsOf = (rows) => rows('balance').find(({ source }) => source === 'loads');

describe('a full standpipe', () => {
  const [E, radius, thickness, height, weight] = [2e11, 0.25, 0.005, 50, 9810];
  const stiffness = E * Math.PI * radius ** 3 * thickness;
  const load = weight * Math.PI * radius ** 2;
  const pipe = (level, ...cards) =>
    deck(
      wall(E, 0.3, thickness),
      [`CYLINDER P 1 ${radius} 0 ${height} 0 180`, 'SYMMETRY Y 0', 'FIX P.S1 CLAMPED', `FLUID P ${level} ${weight}`],
      cards,
    );
  const greenhill = (depth) => (7.8373 * stiffness) / (load * depth ** 3);

  test.each([50, 40, 37.7])("buckles as Greenhill's column, when filled to %d", async (level) => {
    const factor = await factorOf(pipe(level, 'ELEMENT CUBIC', 'DIVIDE P 12 3 10', 'BUCKLE'));
    expect(relativeError(factor, greenhill(level))).toBeLessThan(0.01);
  });

  test.each(['HW+', 'MITC4S', 'QCS1'])('buckles so with %s', async (element) => {
    const factor = await factorOf(pipe(height, `ELEMENT ${element}`, 'DIVIDE P 60 16 10', 'BUCKLE'));
    expect(relativeError(factor, greenhill(height))).toBeLessThan(0.02);
  });

  test('sways as a heavy column', async () => {
    // EI θ'' + w x θ = -q x, with x from the top, as a power series.
    const slope = (x, first, drive) => {
      let sum = first;
      let term = (-(load * first + drive) * x ** 3) / (6 * stiffness);
      for (let n = 3; n < 60; n += 3) {
        sum += term;
        term *= (-load * x ** 3) / (stiffness * (n + 2) * (n + 3));
      }
      return sum;
    };
    const drive = 2 * 2 * Math.PI * radius;
    const top = -slope(height, 0, drive) / slope(height, 1, 0);
    const slopes = Array.from({ length: 200 }, (_, i) => slope(((i + 0.5) * height) / 200, top, drive));
    const sway = (slopes.reduce((sum, value) => sum + value) * height) / 200;
    const cards = ['ELEMENT CUBIC', 'DIVIDE P 6 3 20', 'TRACTION P 2', 'STATIC', 'LARGE', 'WATCH P.S2T1'];
    expect(relativeError((await watched(pipe(height, cards))).ux, sway)).toBeLessThan(0.02);
  });
});

describe('a square tank', () => {
  // Its plan is 2 by 2 and its walls are 3 high. Its normals point outward.
  const corners = [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ];
  const box = (id = '', shift = 0) => [
    ...corners.flatMap(([x, y], k) => [
      `POINT A${id}${k} ${x + shift} ${y} 0`,
      `POINT B${id}${k} ${x + shift} ${y} 3`,
      `PANEL W${id}${k} 1 A${id}${k} A${id}${(k + 1) % 4} B${id}${(k + 1) % 4} B${id}${k}`,
    ]),
    `PANEL F${id} 1 A${id}0 A${id}3 A${id}2 A${id}1`,
    `GROUP WALLS${id} W${id}0 W${id}1 W${id}2 W${id}3`,
  ];
  const tank = (...cards) => deck(wall(1e10, 0, 0.1), box(), 'DIVIDE,,2,2', 'STATIC', 'LARGE', ...cards);
  const sunk = ['FIX F UX UY', 'SETTLE F UZ -0.5'];

  test('carries its liquid down with it', async () => {
    const { rows } = await runDeck(tank(sunk, 'FLUID ALL 1.5 10'));
    expect(loadsOf(rows).fz).toBeCloseTo(-60, 8);
  });

  test('does so without a floor', async () => {
    const moved = await runDeck(tank(sunk, 'FLUID WALLS 1.5 10'));
    const still = await runDeck(tank('FIX F PINNED', 'FLUID WALLS 1.5 10'));
    expect(relativeError(largest(moved.rows('reactions'), 'fx'), largest(still.rows('reactions'), 'fx'))).toBeLessThan(
      1e-4,
    );
  });

  test('gains buoyancy as it sinks in a liquid outside', async () => {
    const { rows } = await runDeck(tank(sunk, 'FLUID ALL 1.5 -10'));
    expect(loadsOf(rows).fz).toBeCloseTo(80, 4);
  });

  test('keeps its liquid apart from that of a twin', async () => {
    const { rows } = await runDeck(tank(box('X', 5), sunk, 'FIX FX PINNED', 'FLUID ALL 1.5 10'));
    expect(rows('balance').find(({ source }) => source === 'FX').fz).toBeCloseTo(60, 6);
  });

  test('keeps its liquid apart from that beyond a partition', async () => {
    const cells = [
      ...['C0 3 -1 0', 'C1 3 1 0', 'D0 3 -1 3', 'D1 3 1 3'].map((rest) => `POINT ${rest}`),
      ...['V0 1 A1 C0 D0 B1', 'V1 1 C0 C1 D1 D0', 'V2 1 C1 A2 B2 D1', 'G 1 A1 A2 C1 C0'].map((rest) => `PANEL ${rest}`),
    ];
    const tilted = ['FIX F.T1 PINNED', 'SETTLE G.T2 UZ -0.2', 'FLUID ALL 1.5 10', 'ELEMENT CUBIC'];
    const moment = async (...cards) =>
      loadsOf((await runDeck(tank(cells, tilted, cards).replace(',,2,2', ',,1,1'))).rows).my;
    const joined = tank(cells, tilted)
      .replace(',,2,2', ',,1,1')
      .replace(
        'FLUID ALL 1.5 10',
        ['F', 'G', 'W0', 'W2', 'W3', 'V0', 'V1', 'V2'].map((name) => `FLUID ${name} 1.5 10`).join('\n'),
      );
    // The free surface adds its weight times the slope times its second moment: 2 × 4³ / 12 whole, and a quarter of it halved.
    const gain = loadsOf((await runDeck(joined)).rows).my - (await moment('FLUID W1 1.5 -10'));
    expect(relativeError(gain, 10 * 0.05 * 0.75 * ((2 * 4 ** 3) / 12))).toBeLessThan(0.1);
  });

  test('has the moment of a level liquid when it is tilted far', async () => {
    const angle = 0.4;
    const [c, s] = [Math.cos(angle), Math.sin(angle)];
    const turned = ['FIX F.T1 PINNED', `SETTLE F.T2 UZ ${-2 * s}`, 'FLUID ALL 1.5 10'];
    const text = tank(turned).replace('DIVIDE,,2,2', 'DIVIDE,,2,2\nELEMENT CUBIC');
    const { fx, fz, my } = loadsOf((await runDeck(text)).rows);
    // The centroid of a trapezoid, in the tank's axes from the hinge.
    const along = 1 + Math.tan(angle) / (3 * 1.5);
    const up = 0.75 + Math.tan(angle) ** 2 / (6 * 1.5);
    expect(fz).toBeCloseTo(-60, 8);
    expect(Math.abs(fx)).toBeLessThan(0.3);
    expect(relativeError(my, 60 * (-1 + along * c + up * s))).toBeLessThan(0.02);
  });
});

describe('a tank on a slender shaft', () => {
  test.each([
    ['CUBIC', 8, 3],
    ['HW+', 24, 16],
    ['MITC4S', 24, 16],
    ['QCS1', 24, 16],
  ])('topples under the weight at its metacentre, with %s', async (element, along, around) => {
    const text = deck(
      wall(2e11, 0.3, 0.012),
      [
        'MATERIAL 2 2E14 0.3',
        'SECTION 2 2 0.05',
        `ELEMENT ${element}`,
        'SYMMETRY Y 0',
        'FIX SHAFT.S1 CLAMPED',
        'BUCKLE',
      ],
      ['CYLINDER SHAFT 1 0.6 0 40 0 180', 'CONE FLOOR 2 0.6 40 6 40', '+ 0 180', 'CYLINDER WALL 2 6 40 46 0 180'],
      [`DIVIDE SHAFT ${along} ${around}`, `DIVIDE FLOOR 4 ${around}`, `DIVIDE WALL 3 ${around}`],
      ['CYLINDER WELL 2 0.6 40 46 0 180', `DIVIDE WELL 3 ${around}`],
      ['FLUID FLOOR 44 9810', 'FLUID WALL 44 9810', 'FLUID WELL 44 -9810'],
    );
    // A cantilever whose load acts a rigid arm above its tip buckles when k L tan(k L) = L / arm.
    const volume = Math.PI * (6 ** 2 - 0.6 ** 2) * 4;
    const arm = 2 + ((Math.PI / 4) * (6 ** 4 - 0.6 ** 4)) / volume;
    let root = 1;
    for (let i = 0; i < 50; i++) root = Math.atan(40 / arm / root);
    const critical = (root / 40) ** 2 * 2e11 * Math.PI * 0.6 ** 3 * 0.012;
    expect(relativeError(await factorOf(text), critical / (9810 * volume))).toBeLessThan(0.015);
  });
});

describe('a strip under a pond', () => {
  const bending = (1e7 * 0.1 ** 3) / 12;
  const strip = (...cards) =>
    deck(
      wall(1e7, 0, 0.1),
      [
        'POINT A 0 0',
        'POINT B 10 0',
        'POINT C 10 1',
        'POINT D 0 1',
        'PANEL P 1 A B C D',
        'ELEMENT CUBIC',
        'DIVIDE P 8 1',
      ],
      ['SYMMETRY Y 0', 'SYMMETRY Y 1', 'FIX P.S1 UX UZ', 'FIX P.S2 UZ', 'FLUID P 0.01 -1', 'BUCKLE'],
      cards,
    );

  test('gives way in one half wave if more can flow on', async () => {
    expect(relativeError(await factorOf(strip()), bending * (Math.PI / 10) ** 4)).toBeLessThan(2e-3);
  });

  test('and under five times the weight if kerbs keep the amount fixed', async () => {
    const kerbs = [
      ...['E 0 0 0.02', 'F 0 1 0.02', 'G 10 0 0.02', 'H 10 1 0.02'].map((rest) => `POINT ${rest}`),
      ...['PANEL K 1 A D F E', 'PANEL L 1 C B G H', 'DIVIDE,,1,1', 'FLUID K 0.01 -1', 'FLUID L 0.01 -1'],
    ];
    // D w'''' = weight × (w - its mean), so tan(k L / 2) + tanh(k L / 2) = 0.
    expect(relativeError(await factorOf(strip(kerbs)), bending * (2.36502 / 5) ** 4)).toBeLessThan(2e-3);
  });
});
