import { describe, expect, test } from 'vitest';
import { runDeck, shippedDeck } from '../../testing/run-deck.js';
import { ALPHA, cap, E, expectNear, messagesOf, NU, P0, PLATE, solved } from './testing/moving.js';

const shipped = (name) => runDeck(shippedDeck(`dynasor/${name}`));
const dynasor = (...cards) => solved('DYNASOR', ...cards);
const lastOf = ({ rows }) => rows('load-deflection').at(-1);
const SOLID = [...PLATE, 'SECTION,S,M,1', 'ORDER,8'];
const D = E / (12 * (1 - NU ** 2));

describe('a clamped plate', () => {
  test('deflects as the reference at two pressures, with the symmetry of a pole', async () => {
    const { rows } = await shipped('dynasor-1970-plate');
    const [half, full] = rows('displacements').filter(({ r }) => r === 0);
    expectNear(half.uz, 0.6796, 1e-4);
    expectNear(full.uz, 1.052, 1e-4);
    const { ns, nt, ms, mt, qs } = rows('resultants').at(-1);
    expect([ns, ms, qs]).toEqual([nt, mt, 0]);
  });

  test('does the same when a layer with no stiffness couples its stretching and bending', async () => {
    const layers = ['MATERIAL,AIR,1E-3,0.3', 'LAYER,S,,M,1', 'LAYER,S,,AIR,3'];
    const load = ['PRESSURE,PLATE,1', 'DEAD', 'STATIC,1'];
    const [layered, solid] = [await dynasor(PLATE, layers, 'ORDER,8', load), await dynasor(SOLID, load)];
    expectNear(lastOf(layered).uz, lastOf(solid).uz, 1e-6);
  });

  const heatedTo = (k) => `TEMP,PLATE,${((k / 100) ** 2 * D * (1 - NU)) / (E * ALPHA)}`;

  test('is softened by heat as the Bessel solution says', async () => {
    const [k, J0, J1, p] = [3, -0.2600519549, 0.3390589585, 1e-4];
    const run = await dynasor(SOLID, heatedTo(k), `PRESSURE,PLATE,${p}`, 'STATIC,1');
    expectNear(lastOf(run).uz, ((p * 100 ** 4) / (4 * D * k * k)) * ((2 * (1 - J0)) / (k * J1) - 1), 1e-5);
  });

  test('buckles under heat at the zeros of Bessel functions', async () => {
    const { rows } = await dynasor(SOLID, heatedTo(1), 'BUCKLE', 'HARMONICS,0,2');
    for (const [n, zero] of [3.831706, 5.135622, 6.380162].entries()) {
      expectNear(rows('buckling')[n].factor, zero ** 2, 1e-4);
    }
  });
});

describe('the cap of λ = 6', () => {
  test('passes its limit load, marks it, and warns of the waves that come first', async () => {
    const run = await dynasor(cap(), `PRESSURE,CAP,${-P0}`, 'ORDER,5', 'STATIC');
    const path = run.rows('load-deflection');
    const states = path.map(({ state }) => state).filter((state, i, all) => state !== all[i - 1]);
    expect(states).toEqual(['stable', 'unstable', 'limit', 'unstable', 'limit', 'stable']);
    expectNear(path.find(({ state }) => state === 'limit').factor, 0.972, 0.005);
    expect(path.at(-1).factor).toBe(1);
    expect(messagesOf(run)).toMatch(/between factors 0.7\d+ and 0.8\d+ .* harmonic 2.*\n.*passes a maximum/);
  });

  test('keeps its path when the full load is beyond the theory', async () => {
    const run = await dynasor(cap(6, 2), 'PRESSURE,CAP,-1E6', 'DEAD', 'THEORY,THIN', 'ORDER,3', 'STATIC,1');
    expect(run.diagnostics.map(({ code }) => code)).toEqual(
      expect.arrayContaining(['large-rotation', 'no-convergence']),
    );
    expect(lastOf(run).factor).toBeLessThan(1);
    expect(run.rows('accuracy')).toEqual([]);
  });

  test('gives no warning below its bifurcation', async () => {
    expect((await dynasor(cap(), `PRESSURE,CAP,${-0.75 * P0}`, 'STATIC,1')).diagnostics).toEqual([]);
  });

  test('bifurcates into harmonic 2, whether that is asked for or sought', async () => {
    const deck = shippedDeck('dynasor/dynasor-1970-buckle');
    for (const cards of [deck, deck.replace(/HARMONICS.*/, 'ORDER,4')]) {
      const [lowest] = (await runDeck(cards)).rows('summary');
      expect(lowest.at).toMatch(/^harmonic 2, segment /);
      expectNear(lowest.value, 0.777, 0.006);
    }
  });

  test('under a lopsided load agrees with a solid model in CalculiX: see testing/lopsided-cap.py', async () => {
    const { rows } = await shipped('dynasor-1970-lopsided');
    const [apex, loaded, light] = rows('load-deflection').filter(({ factor }) => factor === 1);
    expectNear(apex.uz, -0.0582964, 0.005);
    expectNear(loaded.uz, -0.1237351, 0.005);
    expect(Math.abs(light.uz + 2.524e-4)).toBeLessThan(5e-4);
  });

  test('with a slight cos 2θ load has a limit just below the bifurcation of the perfect cap', async () => {
    const load = ['FOURIER,P,0,1', 'FOURIER,P,2,0.001', `PRESSURE,CAP,${-0.8 * P0},,P`];
    const run = await dynasor(cap(6, 2), load, 'THEORY,THIN', 'ORDER,4', 'HARMONICS,0,2', 'STATIC,1');
    const limit = 0.8 * run.rows('summary').find(({ quantity }) => quantity === 'limit factor 1').value;
    expect(limit).toBeGreaterThan(0.74);
    expect(limit).toBeLessThan(0.775);
  });
});

describe('a cone with a free edge and a ring, under a load that varies around it', () => {
  const cone = (scale, turn = 0, unit = 1) => [
    ...[`MATERIAL,M,${E * unit},${NU},0,${ALPHA}`, 'SECTION,S,M,0.1', 'POINT,A,10,0', 'POINT,B,6,2', 'LINE,L,A,B,S,2'],
    ...['FIX,A,CLAMPED', 'RING,B,M,0.02,1E-4,1E-4,1E-4', 'FOURIER,P,0,1', 'ORDER,4', 'HARMONICS,0,4', 'STATIC,1'],
    `FOURIER,P,1,${Math.cos(turn)},${Math.sin(turn)}`,
    ...[`PRESSURE,L,${-40 * scale * unit},,P`, `TEMP,L,${20 * scale},${30 * scale},P`],
    `WATCH,B,${30 + (turn * 180) / Math.PI}`,
  ];
  const MOTIONS = ['ur', 'uz', 'ut', 'rotation'];

  test('turns with its load, in any units, and balances', async () => {
    const [plain, turned] = [await dynasor(cone(1)), await dynasor(cone(1, 0.7, 1e6))];
    for (const u of MOTIONS) expectNear(lastOf(turned)[u], lastOf(plain)[u], 1e-7);
    const [loads, deflection, , sum] = turned.rows('balance');
    expect(Math.abs(deflection.my)).toBeGreaterThan(5e-4 * Math.abs(loads.my));
    for (const part of ['fx', 'fy', 'fz', 'mx', 'my']) expect(Math.abs(sum[part] / loads[part])).toBeLessThan(1e-5);
  });

  test('is linear under a tiny load', async () => {
    const linear = await solved('SHORE', cone(1e-7).with(10, 'STATIC'), 'ANGLES,30');
    const tiny = await dynasor(cone(1e-7));
    for (const u of MOTIONS) expectNear(lastOf(tiny)[u], linear.rows('displacements').at(-1)[u], 1e-6);
  });
});

test.each([
  ['a following', [], 3],
  ['a dead', ['DEAD'], 4],
])('a ring under %s pressure buckles at the classical load', async (_, cards, times) => {
  const hoop = [`MATERIAL,M,${E},0`, 'SECTION,S,M,0.01', 'POINT,A,10,0', 'POINT,B,10,0.1', 'LINE,L,A,B,S,1'];
  const held = ['FIX,A,SYMMETRY', 'FIX,B,SYMMETRY', 'RING,A,M,0.01,1E-6', 'RING,B,M,0.01,1E-6', 'THEORY,THIN'];
  const { rows } = await dynasor(hoop, held, cards, 'PRESSURE,L,-1', 'ORDER,3', 'BUCKLE', 'HARMONICS,2');
  expectNear(0.1 * rows('buckling')[0].factor, (times * E * (2e-6 + 1e-7 / 12)) / 1e3, 2e-3);
});

test("Andersen's torus", async () => {
  const { rows } = await shipped('andersen-1981-torus');
  const at = (r) => rows('displacements').find((row) => row.r === r).un;
  expectNear(at(15), -0.030158, 1e-4);
  expectNear(at(25), -0.0066262, 1e-4);
});

test('a cap under a ring load agrees with AXISHL', async () => {
  const [r, z] = [100 * Math.sin(0.22), 100 * Math.cos(0.22)];
  const nodes = [`1,${r},${z},111`, `81,${100 * Math.sin(0.11)},${100 * Math.cos(0.11)},0,-3E4,0,0,0,0.01`];
  const elements = ['161,0,100,0,0,0,0,0,0.01', '1,1,2,1,1,100', '160,160,161,1,1,100'];
  const cones = await runDeck(['CAP', '161,160,1,1,10', '1,', `1,${E},${NU}`, ...nodes, ...elements, ''].join('\n'));
  const ring = 100 * Math.sin(0.11);
  const run = await dynasor(
    [`MATERIAL,M,${E},${NU}`, 'SECTION,S,M,1', `POINT,A,${r},${z}`, `POINT,B,${ring},${100 * Math.cos(0.11)}`],
    ['POINT,C,0,100', 'ARC,P,A,B,S,,0,0', 'ARC,Q,B,C,S,,0,0', 'FIX,A,CLAMPED', 'THEORY,THIN', 'WATCH,C', 'STATIC,1'],
    ['PRESSURE,P,-100', 'PRESSURE,Q,-100', `RINGLOAD,B,0,${-3e4 / (2 * Math.PI * ring)}`],
  );
  expectNear(lastOf(run).uz, cones.rows('displacements').at(-1).uz, 2e-3);
});
