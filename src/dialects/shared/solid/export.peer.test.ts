import { describe, expect, it } from 'vitest';
import { runDeck, shippedDeck } from '../../../testing/run-deck.js';
import { mismatch, runCalculix } from '../inp/testing/calculix.js';
import { axcstDeck, grid, isotropic, loaded, palosDeck, STEEL } from './testing/decks.js';

/** A thick cone on sloping rollers that settle, with turned orthotropy and every kind of load. */
function cone(analysis) {
  const { nodes, elements, sides } = grid(16, 16, (s, t) => ({
    x: 10 + 4 * s + t,
    y: 2 * s + 4 * t,
    T: 20 + 30 * s,
    ...(t === 0 && { angle: 26.565, v3: 2e-4, v1: 0.5 }),
    ...(s === 1 && analysis > 0 && { angle: 0, code: 11, v1: 0, v3: 2e-4 }),
    ...(t === 1 && s < 1 && { v3: -1 }),
  }));
  const moduli = [
    [0, 3e5, 6e4, 5e4, 2e5, 4e4, 1e5, 4e4, 3, 2, 1],
    [60, 2e5, 5e4, 4e4, 1e5, 3e4, 9e4, 3e4, 4, 2, 2],
  ];
  return palosDeck({
    nodes,
    elements: elements.map((corners) => [...corners, 1, 30]),
    materials: [{ moduli, density: 0.01 }],
    pressures: loaded(sides.left, 10, 3),
    ...{ analysis, reference: 15, acceleration: [analysis > 0 ? 50 : 0, -100], spin: 3 },
  });
}

function clockwiseRing() {
  const { nodes, triangles, sides } = grid(8, 8, (s, t) => ({
    x: 10 + 4 * s,
    y: 2 * s + 4 * t,
    fr: t === 1 ? 900 : 0,
    fz: -200 * t,
  }));
  const elements = triangles.map(([i, j, k]) => [k, j, i]);
  return axcstDeck({ nodes, elements, supports: sides.bottom.map(([node]) => [node, 2, 0.5]), temperature: 5 });
}

function heatedPlate() {
  const { nodes, elements } = grid(16, 8, (s, t) => ({ x: s / 10, y: t / 20, code: s === 0 ? 11 : 0, T: 100 * t }));
  return palosDeck({ nodes, elements, materials: [{ moduli: [isotropic(STEEL)] }], analysis: 2 });
}

describe('CalculiX, run on the export, gives our displacements', () => {
  it.each([
    ['the orthotropic sphere', shippedDeck('palos/sphere')],
    ['an AXCST disc with a temperature in each element', shippedDeck('axcst/heated-disc')],
    ['an AXCST sphere under ring loads', shippedDeck('axcst/thick-sphere')],
    ['clockwise triangles on sloping rollers', clockwiseRing()],
    ['a PALOS disc with nodal temperatures', shippedDeck('palos/heated-disc')],
    ['a spinning disc', shippedDeck('palos/spinning-disc')],
    ['a turned orthotropic cone on sloping supports', cone(0)],
    ['the same section in plane strain', cone(1)],
    ['the same section in plane stress', cone(2)],
    ['a plate far smaller than its unit thickness', heatedPlate()],
  ])('%s', async (name, deck) => {
    const rows = (await runDeck(deck)).rows('displacements');
    const { displacements } = await runCalculix(deck);
    const ours = rows.map(({ ur, uz, ux, uy }) => [ur ?? ux, uz ?? uy]);
    const difference = mismatch(
      ours,
      rows.map(({ node }) => displacements.get(node)),
    );
    console.log(name, difference);
    expect(difference).toBeLessThan(0.01);
  });
});
