import { describe, expect, test } from 'vitest';
import { runDeck } from '../../../../testing/run-deck.js';
import { cap, deckOf, expectNear, P0 } from '../../testing/moving.js';
import { silo, stiffRing } from './testing/decks.js';

const said = async (deck) =>
  (await runDeck(deck)).diagnostics.map(({ code, location, message }) => `${code} ${location.card}: ${message}`);
const only = (pattern) => [expect.stringMatching(pattern)];
const numberIn = ([text], pattern) => Number(pattern.exec(text)[1]);

describe('a steel silo on columns', () => {
  const onColumns = (count, ring, analysis = 'RINGLOAD,T,0,-160\nSTATIC') => `SHORE
MATERIAL,S,2.1E5,0.3,7.85E-9
SECTION,T,S,6
POINT,B,3000,0
POINT,T,3000,12000
POINT,G,3000,-3000
LINE,W,B,T,T
RING,B,S,${ring}
RING,T,S,1500,1E6,1E6,1E5
FIX,G,CLAMPED
COLUMNS,LEGS,G,B,S,${count},VERTICAL
+,7800,5.7E7,2E7,6E5
${analysis}
`;
  const [LIGHT, DEEP] = ['6000,2E7,2E7,1E6', '6E4,2E9,3E10,2E9'];

  test('six columns raise the stress in the wall to about 150', async () => {
    const warnings = await said(onColumns(6, LIGHT));
    expect(warnings).toEqual(only(/^few-columns COLUMNS: STATIC/));
    expectNear(numberIn(warnings, /roughly (\d+)/), 150, 0.2);
  });

  test('so they do in a spectrum', async () => {
    const cards = 'MASS,T,50\nSPECTRAL,F,0,3000\nSPECTRUM,Z,F';
    expect(await said(onColumns(6, LIGHT, cards))).toEqual(only(/^few-columns COLUMNS: SPECTRUM/));
  });

  test('many columns, or a deep ring beam, are smooth enough', async () => {
    expect(await said(onColumns(48, LIGHT))).toEqual([]);
    expect(await said(onColumns(6, DEEP))).toEqual([]);
  });

  test('the give of the wall lowers its bounce, until the card has it', async () => {
    const deck = onColumns(6, LIGHT, 'MASS,T,50\nMODES,3\nHARMONICS,0').replace('12000', '4000');
    const [{ code, hint }] = (await runDeck(deck)).diagnostics;
    expect(code).toBe('few-columns');
    expect(await said(deck.replace('6E5', `6E5,,,${/give to (\S+),/.exec(hint)[1]}`))).toEqual([]);
  });
});

test("columns near Euler's load are not linear", async () => {
  // Each of 12 carries 1e5 g / 12, against π² E I / L² = 2.467e6.
  const weight = (g) => said(stiffRing('12,VERTICAL', `GRAVITY,${g}\nSTATIC`));
  expect(await weight(-148)).toEqual(only(/^simplification COLUMNS: .* 50% of its buckling load/));
  expect(await weight(148)).toEqual([]);
});

describe('FLUID', () => {
  test.each([
    ['metres', 'MATERIAL,S,2.1E11,0.3,7850', 1, 9810],
    ['millimetres', 'MATERIAL,S,2.1E5,0.3,7.85E-9', 1000, 9.81e-6],
    ['inches', 'MATERIAL,S,3E7,0.3,7.35E-4', 40, 0.0361],
  ])('has no mass in MODES, in %s', async (_, material, unit, weight) => {
    const tank = [material, `SECTION,T,S,${0.02 * unit}`, `POINT,B,${5 * unit},0`, `POINT,T,${5 * unit},${4 * unit}`];
    const cards = ['LINE,W,B,T,T', 'FIX,B,PINNED', `FLUID,W,${2 * unit},${weight}`, 'STATIC', 'MODES', 'HARMONICS,0'];
    const warnings = (await said(deckOf('SHORE', tank, cards))).filter((text) => text.includes("liquid's mass"));
    expect(warnings).toEqual(only(/^simplification FLUID/));
    expectNear(numberIn(warnings, /or (\S+) times/), (1000 * 25 * 2) / (7850 * 10 * 4 * 0.02), 0.02);
  });

  test('a puddle does not matter', async () => {
    const cards = 'FLUID,WALL,2.3,9810\nSTATIC\nMODES\nHARMONICS,0';
    expect((await said(silo(cards))).filter((text) => text.includes("liquid's mass"))).toEqual([]);
  });
});

test('weight that falls on the shell as the ground starts to move', async () => {
  const cards = 'GRAVITY,-9.81\nHISTORY,Q,0,0\nHISTORY,Q,1,1\nGROUND,Z,Q\nTRANSIENT,HOUBOLT,0.1,1';
  expect((await said(silo(cards)))[0]).toMatch(/^simplification GRAVITY: .* suddenly/);
  expect(await said(silo(`${cards}\nINITIAL,STATIC`))).toEqual([]);
});

describe('damping', () => {
  test('on the mass drags a free body', async () => {
    const flight = (damping) => said(silo(`INITIAL,VELOCITY,,0,1\nDAMPING,${damping}\nTRANSIENT,NEWMARK,0.02,1`, ''));
    expect(await flight('0.5')).toEqual(only(/^simplification DAMPING: .* takes 39% of a speed/));
    expect(await flight('0,1e-3')).toEqual([]);
  });

  test('on the stiffness carries force that the resultants lack', async () => {
    const pulse = 'RINGLOAD,TOP,0,1000,,,,H\nHISTORY,H,0,0\nHISTORY,H,0.5,1\nHISTORY,H,1,0\nTRANSIENT,HOUBOLT,0.02,1';
    expect(await said(silo(`${pulse}\nDAMPING,0,0.5`))).toEqual(only(/^simplification DAMPING: .* viscous/));
    expect(await said(silo(`${pulse}\nDAMPING,0,0.005`))).toEqual([]);
  });
});

test('SNAP far above the loads, and at the end of the run', async () => {
  const cards = [
    `PRESSURE,CAP,${-0.1 * P0}`,
    'THEORY,THIN',
    'ORDER,4',
    'TRANSIENT,HOUBOLT,2E-5,0.0024',
    'SNAP,5,12,0.2',
  ];
  const warnings = (await said(deckOf('DYNASOR', cap(6, 2), cards))).filter((text) =>
    text.startsWith('simplification'),
  );
  expect(warnings).toEqual([
    expect.stringMatching(/SNAP: .* times the loads/),
    expect.stringMatching(/SNAP: .* first swing/),
  ]);
});

describe('a footing', () => {
  const onSoil = (cards, frequency = '') =>
    said(silo(cards, `FOOTING,BASE,2,${frequency}\nSOIL,1,6,1e8,0.3,1900,0.05`));

  test('would slip and lift in a strong earthquake, and in a weak one would not', async () => {
    expect(await onSoil('SPECTRAL,F,0,9\nSPECTRUM,X,F')).toEqual([
      expect.stringMatching(/^simplification FOOTING: .* cannot slip/),
      expect.stringMatching(/^simplification FOOTING: .* cannot lift/),
    ]);
    expect(await onSoil('SPECTRAL,F,0,0.5\nSPECTRUM,X,F')).toEqual([]);
  });

  test("has the wrong springs at a frequency far from the shell's", async () => {
    expect(await onSoil('MODES\nHARMONICS,1', 17)).toEqual(only(/^simplification FOOTING: .* another frequency/));
  });
});

test.each([
  ['WATCH', 'WATCH,TOP'],
  ['HISTORY', 'HISTORY,H,0,1'],
  ['SPECTRAL', 'SPECTRAL,F,0,1'],
  ['SPECTRAL', 'SPECTRAL,F,0,1\nSPECTRAL,G,0,1\nSPECTRUM,Z,F'],
  ['HISTORY', 'SPECTRAL,F,0,1\nSPECTRUM,Z,F\nHISTORY,H,0,1'],
  ['TIMESTEP', 'INITIAL,STATIC\nTRANSIENT,NEWMARK,0.1,1\nTIMESTEP,2,0.01'],
  ['FOOTING', 'FOOTING,BASE,2\nSOIL,1,6,1e8,0.3,1900'],
])('%s is said to be unused (case %#)', async (card, cards) => {
  expect(await said(silo(`GRAVITY,-10\nSTATIC\n${cards}`))).toEqual(only(new RegExp(`^unused-card ${card}`)));
});
