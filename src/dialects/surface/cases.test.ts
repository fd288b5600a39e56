import { describe, expect, it } from 'vitest';
import { faultsOf, runDeck } from '../../testing/run-deck.js';
import { expectSameRows, ofCase } from '../shared/results/testing/cases.js';
import { deck, rectangle, wall } from './testing/decks.js';

const MOTIONS = [
  ['ux', 'uy', 'uz'],
  ['rx', 'ry'],
];
const FORCES = [
  ['ns', 'nt', 'nst'],
  ['ms', 'mt', 'mst'],
];
const ANGLE = [
  ...[wall(1e4, 0.3, 0.1, 2), rectangle(4, 1), 'POINT E 4 1 1', 'POINT F 0 1 1', 'PANEL W 1 D C E F'],
  ...['DIVIDE P 4 2', 'DIVIDE W 4 2', 'FIX P.S1 CLAMPED', 'FIX W.S1 CLAMPED', 'FIX B UZ'],
];
const dead = (f) => [`GRAVITY ${-0.01 * f}`, `FLUID W 0.5 ${0.02 * f}`, `TRACTION P ${-0.3 * f}`];
const live = (f) => [`PRESSURE P ${0.01 * f} ${0.02 * f}`, `POINTLOAD E ${-0.2 * f}`, `EDGELOAD P.S2 ${-0.5 * f}`];
const CASES = [
  ...['CASE DEAD', dead(1), 'SETTLE B UZ 0.002', 'CASE LIVE', live(1), 'CASE SINK', 'SETTLE B UZ -0.01'],
  ...['COMBINE A 1.35 DEAD 1.5 LIVE', 'COMBINE B 1 DEAD -0.5 LIVE 2 SINK'],
];
const PLAIN = { A: [dead(1.35), live(1.5), 'SETTLE B UZ 0.0027'], B: [dead(1), live(-0.5), 'SETTLE B UZ -0.018'] };

describe('load cases in SURFACE', () => {
  it.each([
    ['linear', ['STATIC', 'BUCKLE', 'MODES 1'], ['DEAD', 'LIVE', 'SINK', 'A', 'B']],
    ['large', ['STATIC', 'LARGE'], ['A', 'B']],
  ])('gives each %s combination as a plain deck does', async (kind, analyses, ids) => {
    const { rows } = await runDeck(deck(ANGLE, CASES, analyses));
    expect([...new Set(rows('displacements').map((row) => row.case))]).toEqual(ids);
    for (const [id, loads] of Object.entries(PLAIN)) {
      const plain = await runDeck(deck(ANGLE, loads, analyses));
      expectSameRows(ofCase(rows('displacements'), id), plain.rows('displacements'), MOTIONS, 1e-7);
      expectSameRows(ofCase(rows('resultants'), id), plain.rows('resultants'), FORCES, 1e-7);
      expectSameRows(ofCase(rows('reactions'), id), plain.rows('reactions'), [['fx', 'fy', 'fz']], 1e-7);
      if (kind === 'large') continue;
      expectSameRows(ofCase(rows('buckling'), id), plain.rows('buckling'), [['factor']], 1e-6);
      expectSameRows(ofCase(rows('modes'), ''), plain.rows('modes'), [['omega']], 1e-6);
    }
  });

  it("gives each part's extremes over the combinations, and the summary their greatest", async () => {
    const { rows } = await runDeck(deck(ANGLE, CASES, 'STATIC'));
    const combined = (name) => rows(name).filter((row) => row.case.length === 1);
    for (const row of rows('envelope').filter(({ quantity }) => ['ns', 'mt', 'von_mises'].includes(quantity))) {
      const own = combined(row.quantity === 'von_mises' ? 'stresses' : 'resultants').filter(
        ({ part }) => part === row.part,
      );
      const value = Math[row.extreme](...own.map((node) => node[row.quantity]));
      expect(own.find((node) => node[row.quantity] === value)).toMatchObject({ case: row.case, node: row.node });
      expect(row.value).toBe(value);
    }
    expect(rows('envelope').length).toBe(2 * 25);
    const [stress, motion] = rows('summary');
    expect(stress.value).toBe(Math.max(...combined('stresses').map((row) => row.von_mises)));
    expect(motion.value).toBeCloseTo(
      Math.max(...combined('displacements').map((u) => Math.hypot(u.ux, u.uy, u.uz))),
      12,
    );
  });

  it('estimates the error of each combination by itself', async () => {
    const { rows } = await runDeck(deck(ANGLE, CASES, 'STATIC'), { converge: true });
    const plain = await runDeck(deck(ANGLE, PLAIN.B, 'STATIC'), { converge: true });
    expect(ofCase(rows('accuracy'), 'B')).toEqual(plain.rows('accuracy'));
  });

  it('says so if a settlement holds a node that other cases would leave free', async () => {
    expect(await faultsOf(deck(ANGLE, CASES, 'STATIC'))).toEqual([]);
    const free = ANGLE.filter((card) => card !== 'FIX B UZ');
    const [fault] = await faultsOf(deck(free, CASES, 'STATIC'));
    expect(fault.message).toMatch(/held in LIVE too/);
  });
});
