import { expect, test } from 'vitest';
import { grid, isotropic, palosDeck, sum } from '../../dialects/shared/solid/testing/decks.js';
import { relativeError, runDeck } from '../../testing/run-deck.js';
import { impedance } from './index.js';
import { difference, discImpedance, halfSpace, soil, stratum } from './testing/measures.js';

test.each([
  ['vertical', 1 / 3, 12 * Math.log(5 / 3)], // Mossakovskii's welded punch, 4 ln(3 - 4ν)/(1 - 2ν)
  ['torsion', 1 / 3, 16 / 3],
  // As ν nears 0.5, welded and smooth contact become the same.
  ['vertical', 0.49, 4 / 0.51],
  ['sliding', 0.49, 8 / 1.51],
  ['rocking', 0.49, 8 / 3 / 0.51],
])('a disc on a half-space has the closed-form %s stiffness at nu = %f', (motion, nu, truth) => {
  const [real, imag] = discImpedance(halfSpace({ nu, damping: 0.05 }), motion, 0);
  expect(relativeError(real, truth)).toBeLessThan(0.01);
  expect(imag).toBe(0);
});

test.each([2, 4, 8])("a disc on a stratum %d radii deep is near Kausel's fit", (thickness) => {
  const [real] = discImpedance(stratum({ thickness }), 'vertical', 0);
  expect(relativeError(real, 6 * (1 + 1.28 / thickness))).toBeLessThan(0.05);
});

test('a ring on two layers is as stiff as in a wide PALOS model', async () => {
  const run = (from, to, count) => Array.from({ length: count }, (_, i) => from + (to - from) * ((i + 1) / count) ** 3);
  const radii = [
    ...run(4, 0, 10).reverse(),
    4,
    ...run(4, 5, 8),
    ...run(6, 5, 8).reverse().slice(1),
    6,
    ...run(6, 40, 20),
  ];
  const heights = [...run(-1, -8, 12).reverse(), ...run(0, -1, 10).reverse(), 0];
  const [nx, ny] = [radii.length - 1, heights.length - 1];
  const { nodes, elements } = grid(nx, ny, (s, t) => {
    const [x, y] = [radii[Math.round(s * nx)], heights[Math.round(t * ny)]];
    if (y === 0 && x >= 4 && x <= 6) return { x, y, code: 11, v3: 1e-3 };
    return { x, y, code: y === -8 ? 11 : 0 };
  });
  const layers = [soil({ thickness: 1, nu: 0.3 }), soil({ thickness: 7, G: 3, nu: 0.25 })];
  const materials = layers.map(({ G, nu }) => ({ moduli: [isotropic({ E: 2 * G * (1 + nu), nu })] }));
  const layered = elements.map((corners) => [...corners, nodes[corners[0] - 1].y >= -1 ? 1 : 2]);
  const { rows } = await runDeck(palosDeck({ nodes, elements: layered, materials }));
  const perRadian = sum(rows('reactions'), ({ node, fz }) => (nodes[node - 1].y === 0 ? fz : 0)) / 1e-3;
  const { real } = impedance({ layers, halfSpace: false }, { radius: 5, width: 2 }, 0, 0);
  expect(relativeError(real[5], perRadian / 5)).toBeLessThan(0.02);
});

test('round-off stays small under a narrow ring on a stiff, nearly incompressible crust with a thin seam', () => {
  const [first, second] = [1, 1 + 1e-9].map((nudge) => {
    const layers = [
      soil({ thickness: 20 * nudge, G: 100, nu: 0.49 }),
      soil({ thickness: 0.02 }),
      soil({ nu: 0.49 / nudge }),
    ];
    return impedance({ layers, halfSpace: true }, { radius: 100, width: 1 }, 1, 0);
  });
  expect(difference(first, second)).toBeLessThan(1e-4);
});
