import { describe, expect, it } from 'vitest';
import { runCli, scratch } from '../cli/testing/run-cli.js';
import { TANK, WIND } from '../dialects/revolution/testing/pictured.js';
import { runDeck, shippedDeck } from '../testing/run-deck.js';
import { readVtk } from './testing/outside.js';

describe('meshio reads the files', () => {
  it("and finds the tables' values in a section, a revolved shell and a step", async () => {
    const decks = {
      section: shippedDeck('palos/cased-grain'),
      shell: ['SHORE', ...TANK, ...WIND, 'ANGLES,0,35,200', 'ORDER,5', 'STATIC'].join('\n'),
      step: shippedDeck('axishl/axishl-1969-dome'),
    };
    const folder = scratch();
    for (const [name, deck] of Object.entries(decks)) {
      const { status } = await runCli(['-', '--vtk', folder.at(`${name}.vtu`)], { stdin: deck });
      expect(status).toBe(0);
    }
    const [section, shell, step] = readVtk(...Object.keys(decks).map((name) => folder.at(`${name}.vtu`)));
    const at = ({ points }, r, z, theta = 0) => {
      const [x, y] = [Math.cos, Math.sin].map((f) => r * f((theta * Math.PI) / 180));
      const found = [];
      for (let i = 0; i < points.length; i++) {
        if (Math.abs(points[i][2] - z) < 1e-9 && Math.hypot(points[i][0] - x, points[i][1] - y) < 1e-9) found.push(i);
      }
      return found;
    };

    const solid = await runDeck(decks.section);
    expect(section.cells).toEqual([
      ['quad', 10],
      ['line', 1],
    ]);
    for (const { node, r, z, ur, uz } of solid.rows('displacements')) {
      const i = section.atPoints.node.indexOf(node);
      expect([section.points[i], section.atPoints.displacement[i]]).toEqual([
        [r, z, 0],
        [ur + 0, uz + 0, 0],
      ]);
    }
    expect(section.atCells.sigma_t).toEqual([...solid.rows('stresses').map(({ sigma_t }) => sigma_t), null]);

    const tank = await runDeck(decks.shell);
    // Every resultant and stress here is above 1 at its peak.
    const isFound = (row, name, value) =>
      at(shell, row.r, row.z, row.theta).some((i) => Math.abs(shell.atPoints[name][i] - value) < 1e-6);
    for (const row of tank.rows('resultants')) {
      expect(['ns', 'nst', 'ms', 'mst', 'qt'].filter((name) => !isFound(row, name, row[name]))).toEqual([]);
    }
    for (const row of tank.rows('displacements')) {
      const [c, s] = [Math.cos, Math.sin].map((f) => f((row.theta * Math.PI) / 180));
      const vector = shell.atPoints.displacement[at(shell, row.r, row.z, row.theta)[0]];
      if (row.r > 0)
        expect(
          Math.hypot(vector[0] - (c * row.ur - s * row.ut), vector[1] - (s * row.ur + c * row.ut), vector[2] - row.uz),
        ).toBeLessThan(1e-14);
    }
    const faces = tank.rows('stresses');
    for (let i = 0; i < faces.length; i += 2) {
      expect(isFound(faces[i], 'von_mises', Math.max(faces[i].von_mises, faces[i + 1].von_mises))).toBe(true);
    }

    const resultants = (await runDeck(decks.step)).rows('resultants');
    for (const { r, z, ms } of resultants.filter((row) => row.step === resultants.at(-1).step)) {
      expect(step.atPoints.ms[at(step, r, z, 90)[0]]).toBe(ms);
    }
  });
});
