// Imperfections that are free of stress, against the closed forms of their growth under load.
import { describe, expect, test } from 'vitest';
import { faultsOf } from '../../../testing/run-deck.js';
import { betaOf, cylinder, deckOf, disc, dynasor, E, near, nu, rigidity, shore, steel } from './testing/shore.js';

const [R, t] = [1, 0.01];
const beta = betaOf(R, t);
const CLASSICAL = (E * t * t) / (R * Math.sqrt(3 * (1 - nu * nu)));

describe('an imperfection that is the same all around', () => {
  const welded = (cuts, weld) =>
    [
      steel(t),
      ...cuts.map((z, i) => `POINT P${i} ${R} ${z}`),
      // Every other segment runs down.
      ...cuts.slice(1).map((_, i) => (i % 2 ? `LINE S${i} P${i + 1} P${i} W` : `LINE S${i} P${i} P${i + 1} W`)),
      `FIX P0 UZ UT; RINGLOAD P${cuts.length - 1} 0 -1E5; STATIC; ${weld}`,
    ].join(';');

  test.each([
    ['A', 1],
    ['B', 0],
  ])('a weld of type %s has its shape on every segment that it reaches', async (type, k) => {
    const run = await shore(welded([-1, -0.1, 0, 0.05, 1], `WELD P2 ${t} ${type}`));
    const rows = run.rows('displacements');
    expect(rows.length).toBeGreaterThan(20);
    for (const { r, z } of rows) {
      const u = beta * Math.abs(z);
      near(R - r, t * Math.exp(-u) * (Math.cos(u) + k * Math.sin(u)), 1e-4, t);
    }
  });

  test('the kink of type B bends the wall as a ring load does, by both methods', async () => {
    // The load N w0'' has the weld's own decay, and gives it the deflection N δ β² R² / (2 E t).
    const depth = t / 100;
    for (const method of ['', 'METHOD SWEEP']) {
      const run = await shore(`${welded([-1, 0, 1], `WELD P1 ${depth} B`)}; THEORY THIN; ${method}`);
      const grown = run.at(1, 'S0').ur - (nu * 1e5 * R) / (E * t);
      near(grown, (-1e5 * depth * (beta * R) ** 2) / (2 * E * t), 0.02);
    }
  });

  test('a wave of the classical length grows by the load in SHORE, and by λ / (1 - λ) in DYNASOR', async () => {
    const [half, amplitude, share] = [Math.PI / (Math.SQRT2 * beta), t / 50, 0.2];
    const cards = `${cylinder(R, 2 * half, t)}; THEORY THIN; FIX A US UT ROT; FIX B ROT; STATIC 1;
      IMPERFECT S ${amplitude}*cos(pi*z/${half}); RINGLOAD B 0 ${-share * CLASSICAL}`;
    const growthIn = (run) => (run.at(0).ur - run.at(0.5).ur) / (2 * amplitude);
    near(growthIn(await shore(cards)), share, 5e-3);
    near(growthIn(await dynasor(cards)), share / (1 - share), 5e-3);
  });

  test('a table of measurements is followed, with its corners rounded', async () => {
    const table = 'TABLE DENT 0 0; TABLE DENT 0.3 0; TABLE DENT 0.5 -0.005; TABLE DENT 0.7 0; TABLE DENT 1 0';
    const ends = 'FIX A UZ UT; RINGLOAD B 0 -1E5; STATIC';
    const measured = await shore(`${cylinder(R, 1, t)}; ${table}; IMPERFECT S dent(z); ${ends}`);
    const points = 'POINT A 1 0; POINT C 1 0.3; POINT D 0.995 0.5; POINT F 1 0.7; POINT B 1 1';
    const cones = await shore(
      `${steel(t)}; ${points}; LINE 1 A C W; LINE 2 C D W; LINE 3 D F W; LINE 4 F B W; ${ends}`,
    );
    near(measured.at(0.5).ur, cones.at(1, '2').ur, 5e-3, cones.at(0, '1').ur);
  });

  test('at a fold the neighbour slides, and stays flat', async () => {
    const can = `${cylinder(R, 1, t)}; POINT C 0 1; LINE LID B C W; FIX A CLAMPED; PRESSURE ALL 1E3; STATIC`;
    const run = await shore(`${can}; IMPERFECT S 0.02*z`);
    near(run.at(0, 'LID').r, 1.02, 1e-9);
    near(run.at(0.5, 'LID').z, 1, 1e-9);
  });
});

describe('an imperfection that varies around the ring', () => {
  const RING = `${cylinder(R, 0.1, t)}; THEORY THIN; FIX A SYMMETRY; FIX B SYMMETRY; STATIC 1; HARMONICS 0 4`;
  const OVAL = 'FOURIER OVAL 2 1; IMPERFECT S 1E-3 OVAL';
  const critical = (3 * rigidity(t)) / R ** 3;
  const ovalityOf = (run, theta = 0) => (run.at(0.5, 'S', theta).ur - run.at(0.5, 'S', theta + 90).ur) / 2e-3;

  test('leaves an unloaded shell without stress', async () => {
    const run = await dynasor(`${RING}; ${OVAL}; WELD A 0.01; ANGLES 0 30`, ['doubtful-input']);
    for (const row of run.rows('resultants')) expect(Math.hypot(row.ns, row.nt, row.nst, row.ms, row.mt)).toBe(0);
  });

  test("an oval tube grows as Timoshenko's does, under a pressure that follows and under one that is dead", async () => {
    const cards = `${RING}; ${OVAL}; PRESSURE S ${-critical / 2}; ANGLES 0 90`;
    const run = await dynasor(cards);
    near(ovalityOf(run), 1, 5e-3);
    near(run.at(0.5).mt - run.at(0.5, 'S', 90).mt, 2 * critical * R * 1e-3, 5e-3);
    // A dead pressure buckles the ring at 4/3 of that.
    near(ovalityOf(await dynasor(`${cards}; DEAD`)), 0.5 / (1 - 0.75 * 0.5), 5e-3);
  });

  test('a sine term is the same shell, turned', async () => {
    const cards = `${RING}; FOURIER OVAL 2 0 1; IMPERFECT S 1E-3 OVAL; PRESSURE S ${-critical / 2}; ANGLES 45 135`;
    near(ovalityOf(await dynasor(cards), 45), 1, 5e-3);
  });

  test('the buckling mode of a tube is that oval, and needs one sign', async () => {
    const run = await dynasor(`${RING}; IMPERFECT MODE 1E-3; PRESSURE S ${-critical / 2}; ANGLES 0 90`);
    near(ovalityOf(run), 1, 5e-3);
    const [row, other] = run.rows('static-imperfection');
    expect([row.harmonic, other]).toEqual([2, undefined]);
    near(row.classical_factor, 2, 2e-3);
  });

  test('a spin flings an eccentric drum further', async () => {
    const drum = `${cylinder(R, 0.1, t)}; THEORY THIN; FIX A SYMMETRY; BED S 1E7 1E7; SPIN 100; STATIC 1; HARMONICS 0 2`;
    const run = await dynasor(`${drum}; FOURIER OFF 1 1; IMPERFECT S 1E-4 OFF; ANGLES 0 180`);
    const flung = 7800 * t * 100 ** 2;
    near((run.at(0).ur - run.at(0, 'S', 180).ur) / 2, (1e-4 * flung) / (1e7 - flung), 5e-3);
  });
});

describe('faults', () => {
  const TUBE = `${cylinder(R, 1, t)}; POINT C 1 2; LINE T B C W; FIX A CLAMPED; PRESSURE S 1; STATIC`;
  const WAVES = 'FOURIER P 4 1';
  test.each([
    ['SHORE', `${TUBE}; ${WAVES}; IMPERFECT ALL 0.01 P`, 'conflicting-cards'],
    ['SHORE', `${TUBE}; IMPERFECT MODE 0.01`, 'conflicting-cards'],
    ['SHORE', `${TUBE}; IMPERFECT S 0.01`, 'bad-geometry'],
    ['SHORE', `${TUBE}; IMPERFECT ALL 0.01*floor(z+0.5)`, 'bad-geometry'],
    ['SHORE', `${TUBE}; WELD B 2`, 'bad-geometry'],
    ['SHORE', `${disc(1, t)}; FIX B CLAMPED; PRESSURE S 1; STATIC; WELD B 0.01`, 'bad-geometry'],
    ['DYNASOR', `${disc(1, t)}; FIX B CLAMPED; PRESSURE S 1; STATIC; ${WAVES}; IMPERFECT S 0.01 P`, 'bad-geometry'],
    ['DYNASOR', `${TUBE}; ${WAVES}; IMPERFECT S 0.01 P`, 'bad-geometry'],
    ['DYNASOR', `${TUBE}; ${WAVES}; IMPERFECT ALL 0.005 P; HARMONICS 0 3`, 'conflicting-cards'],
    ['DYNASOR', `${TUBE}; IMPERFECT MODE 0.01 2.5`, 'bad-value'],
    ['DYNASOR', `${TUBE}; IMPERFECT MODE 0.01*z`, 'bad-value'],
    ['DYNASOR', `${TUBE}; IMPERFECT MODE 0.01; IMPERFECT MODE 0.01 3`, 'conflicting-cards'],
    ['DYNASOR', `${TUBE}; ${WAVES}; IMPERFECT ALL 0.1 P`, 'simplification'],
    ['DYNASOR', `${TUBE}; ${WAVES}; IMPERFECT ALL 0.01 P`, 'simplification'],
    ['DYNASOR', `${TUBE}; ${WAVES}; IMPERFECT ALL 0.005 P; MODES`, 'simplification'],
  ])('%s, case %#', async (dialect, cards, code) => {
    const faults = await faultsOf(deckOf(cards).replace('SHORE  ', dialect.padEnd(7)));
    expect(faults).toHaveLength(1);
    expect(JSON.stringify(faults)).toContain(code);
  });
});

test('a slight pressure pushes on the meridional slope of waves alike, whether it follows or is dead', async () => {
  const wall = `${cylinder(1, 0.2, 0.05)}; THEORY THIN; FIX A CLAMPED; PRESSURE S 10; ORDER 3; HARMONICS 0 2; STATIC`;
  const cards = `${wall}; IMPERFECT S 0.05*z F; FOURIER F 2 1`;
  const [follows, dead] = await Promise.all(['', 'DEAD'].map((card) => dynasor(`${cards}; ${card}`, false)));
  near(dead.at(1).uz, follows.at(1).uz, 1e-5);
});
