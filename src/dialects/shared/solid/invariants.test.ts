import { describe, expect, test } from 'vitest';
import { noiseAt } from '../../../results/table.js';
import { runDeck } from '../../../testing/run-deck.js';
import { grid, isotropic, loaded, palosDeck, SHELL, STEEL, shellLine, sum, worstError } from './testing/decks.js';

/** A distorted, heated, spinning, orthotropic block with a skin and a roller, in units scaled by these factors. */
function everything(analysis, { length = 1, stress = 1 } = {}) {
  const mesh = grid(3, 2, (s, t) => ({
    x: length * (5 + 3 * s + t * t),
    y: length * (2 * t + 0.3 * s * s),
    T: 40 * s - 10 * t,
    code: s + t === 0 ? 11 : 0,
    angle: s === 1 && t === 0 ? -20 : 0,
  }));
  const dummies = mesh.nodes.slice(8).map(({ x, y }) => ({ x, y, T: 0.1 * length }));
  const skin = [0, 1, 2].map((e) => [9 + e, 13 + e, 14 + e, 10 + e, 2]);
  const scaled = (row) => [row.map((value) => value * stress)];
  const density = (0.01 * stress) / length ** 2;
  return {
    analysis,
    nodes: [...mesh.nodes, ...dummies],
    elements: [...mesh.elements.map((corners, e) => [...corners, 1, 17 * e]), ...skin],
    materials: [
      { density, moduli: scaled([0, 900, 100, 200, 700, 150, 400, 120, 0.01, 0.02, 0.03]) },
      { ...SHELL, density, moduli: scaled(isotropic(STEEL)) },
    ],
    pressures: loaded(mesh.sides.left, 2 * stress, stress),
    acceleration: [0, -9 * length],
    spin: 2,
  };
}

function renumbered(model) {
  const count = model.nodes.length;
  const flip = (node) => count + 1 - node;
  return {
    ...model,
    nodes: model.nodes.toReversed(),
    elements: model.elements.map((fields) => fields.map((value, i) => (i < 4 ? flip(value) : value))).toReversed(),
    pressures: model.pressures.map(([ii, jj, ...loads]) => [flip(ii), flip(jj), ...loads]),
  };
}

const run = (model) => runDeck(palosDeck(model));
const results = (table) => table.columns.filter(({ quantity }) => !['id', 'text', 'position'].includes(quantity));

describe.each([0, 1, 2])('in analysis %d', (analysis) => {
  test('renumbering changes nothing beyond the stated noise, which is small', async () => {
    const [before, after] = [await run(everything(analysis)), await run(renumbered(everything(analysis)))];
    for (const name of ['displacements', 'stresses', 'strains', 'face-stresses', 'reactions']) {
      const [a, b] = [before, after].map(({ result }) => results(result.tables.find((table) => table.name === name)));
      a.forEach((column, c) => {
        const other = b[c].values.toReversed();
        const scale = Math.max(...column.values.map(Math.abs));
        column.values.forEach((value, row) => {
          expect(Math.abs(value - other[row])).toBeLessThanOrEqual(noiseAt(column, row));
          if (scale > 0) expect(noiseAt(column, row)).toBeLessThanOrEqual(1e-6 * scale);
        });
      });
    }
  });

  test.each([
    { length: 1e-3, stress: 1e6 },
    { length: 1e4, stress: 1e-9 },
  ])('units of %o only scale the results', async (units) => {
    const [before, after] = [await run(everything(analysis)), await run(everything(analysis, units))];
    expect(after.diagnostics.map(({ message }) => message)).toEqual(before.diagnostics.map(({ message }) => message));
    for (const [table, index, factor] of [
      ['displacements', 4, units.length],
      ['stresses', 3, units.stress],
      ['resultants', 7, units.stress * units.length ** 2],
    ]) {
      const original = before.rows(table);
      const column = Object.keys(original[0])[index];
      const rows = after.rows(table).map((row, i) => ({ ...row, truth: factor * original[i][column] }));
      expect(worstError(rows, column, ({ truth }) => truth)).toBeLessThan(1e-10);
    }
  });

  test('reactions balance the weight and the tractions', async () => {
    const mesh = grid(2, 2, (s, t) => ({ x: 1 + 2 * s, y: 3 * t, angle: t === 0 ? 40 * s - 25 : 0 }));
    const { rows } = await run({
      ...mesh,
      analysis,
      materials: [{ density: 2, moduli: [isotropic(STEEL)] }],
      acceleration: [0, -5],
      pressures: [...loaded(mesh.sides.top, 7), ...loaded(mesh.sides.right, 0, 4)],
    });
    const [section, side] = analysis === 0 ? [4, 9] : [2, 3];
    expect(sum(rows('reactions'), ({ fy, fz }) => fy ?? fz)).toBeCloseTo((2 * 5 * 3 + 7) * section - 4 * side, 10);
  });
});

describe('a result that is all round-off lies within its noise', () => {
  const block = (x0) => grid(6, 5, (s, t) => ({ x: x0 + s + 0.1 * t, y: t * (1 + s), T: 70, code: s + t ? 0 : 10 }));
  const moved = grid(4, 4, (s, t) => ({ x: s, y: t, code: t === 0 ? 11 : 0, v1: t ? 0 : 3, v3: t ? 0 : 0.7 }));
  const dome = shellLine(30, 0.01, (s) => ({ x: 9 * Math.sin(s), y: 9 * Math.cos(s), T: 70, code: s === 1 ? 10 : 0 }));

  test.each([
    ['free growth', block(1), 'stresses'],
    ['free growth far from the axis', block(1e4), 'stresses'],
    ['a rigid movement', { ...moved, analysis: 1 }, 'stresses'],
    ['a rigid movement', { ...moved, analysis: 2 }, 'strains'],
    ['a heated dome', dome, 'resultants'],
  ])('%s', async (_, model, name) => {
    const { result, diagnostics } = await run(model);
    expect(diagnostics).toEqual([]);
    for (const table of result.tables.filter((table) => table.name === name || table.name === 'reactions')) {
      for (const column of results(table)) {
        expect(column.values.filter((value, row) => Math.abs(value) > noiseAt(column, row))).toHaveLength(0);
      }
    }
  });
});
