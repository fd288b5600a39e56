import { describe, expect, test } from 'vitest';
import { faultsOf, relativeError, runDeck, shippedDeck } from '../../../../testing/run-deck.js';
import { AREA, E, H, IN, MASS, NU, OUT, R, stiffRing, TORSION } from './testing/decks.js';

const N = 12;
const G = E / (2 * (1 + NU));
const push = (force) => `GRAVITY,0,${force / MASS}\nSTATIC`;
const rim = (rows) => rows('displacements')[0];

describe('vertical columns under a stiff ring', () => {
  test('the axial stiffness is N E A / L, and each carries its share', async () => {
    const { rows, diagnostics } = await runDeck(stiffRing(`${N},VERTICAL`, 'GRAVITY,-10\nSTATIC'));
    expect(diagnostics).toEqual([]);
    expect(relativeError(rim(rows).uz, (-10 * MASS * H) / (N * E * AREA))).toBeLessThan(1e-5);
    for (const { axial } of rows('columns')) expect(relativeError(axial, (-10 * MASS) / N)).toBeLessThan(1e-9);
  });

  test("the joints' give is in series with the members", async () => {
    const deck = stiffRing(`${N},VERTICAL`, 'GRAVITY,-10\nSTATIC').replace(`,${TORSION}\n`, `,${TORSION},,,3e-9\n`);
    expect(
      relativeError(rim((await runDeck(deck)).rows).uz, ((-10 * MASS) / N) * (H / (E * AREA) + 3e-9)),
    ).toBeLessThan(1e-5);
  });

  test('the sway stiffness is that of the frame, with its rocking', async () => {
    const { rows } = await runDeck(stiffRing(`${N},VERTICAL`, push(1e4)));
    const EI = (N * E * (OUT + IN)) / 2;
    const rocking = (N * E * AREA * R * R) / (2 * H) + (4 * EI) / H;
    const stiffness = (12 * EI) / H ** 3 - ((6 * EI) / H ** 2) ** 2 / rocking;
    const { ur } = rim(rows);
    expect(relativeError(ur, 1e4 / stiffness)).toBeLessThan(1e-5);

    // The member at θ = 0 bends out of the wall; that at 90° bends in it, and is pushed towards -θ.
    const [front, side] = [0, N / 4].map((j) => rows('columns')[j]);
    const tilt = -rim(rows).rotation;
    const shear = (12 * E * ur) / H ** 3 - (6 * E * tilt) / H ** 2;
    const moment = (factor) => (-6 * E * ur) / H ** 2 + (factor * E * tilt) / H;
    expect(relativeError(front.shear_out, OUT * shear)).toBeLessThan(1e-5);
    expect(relativeError(front.out_start, OUT * moment(2))).toBeLessThan(1e-5);
    expect(relativeError(side.shear_in, -IN * shear)).toBeLessThan(1e-5);
    expect(relativeError(side.in_end, IN * moment(4))).toBeLessThan(1e-5);
    expect(relativeError(front.axial, (-E * AREA * R * tilt) / H)).toBeLessThan(1e-4);
  });

  test('the torsional stiffness has the bending and the twist of the members', async () => {
    const { rows } = await runDeck(stiffRing(`${N},VERTICAL`, 'RINGLOAD,RIM,0,0,100\nSTATIC'));
    const stiffness = N * ((12 * E * IN * R * R) / H ** 3 + (G * TORSION) / H);
    const twist = (100 * 2 * Math.PI * R * R) / stiffness;
    expect(relativeError(rim(rows).ut, R * twist)).toBeLessThan(1e-5);
    expect(relativeError(rows('columns')[0].torque, (G * TORSION * twist) / H)).toBeLessThan(1e-5);
  });

  test.each([4, 6])('with end condition %i, one end is pinned and the sway stiffness is a quarter', async (ends) => {
    const { rows } = await runDeck(stiffRing(`${N},VERTICAL,${ends}`, push(1e4)));
    // On pinned feet the ring takes the whole overturning moment, and rocks.
    const rocking = ends === 4 ? (2 * H ** 3) / (N * E * AREA * R * R) : 0;
    expect(relativeError(rim(rows).ur, 1e4 * ((2 * H ** 3) / (3 * N * E * (OUT + IN)) + rocking))).toBeLessThan(1e-5);
    const { out_start, out_end } = rows('columns')[0];
    expect(Math.abs(ends === 4 ? out_start / out_end : out_end / out_start)).toBeLessThan(1e-9);
  });

  test('pinned at both ends, they are a mechanism', async () => {
    const { diagnostics } = await runDeck(stiffRing(`${N},VERTICAL,3`, push(1e4)));
    expect(diagnostics.map(({ code }) => code)).toEqual(['mechanism']);
  });

  test('heat lifts the ring freely, and strains the members once it is held', async () => {
    const free = await runDeck(stiffRing(`${N},VERTICAL`, 'TEMP,LEGS,50\nSTATIC'));
    expect(relativeError(rim(free.rows).uz, 50e-5 * H)).toBeLessThan(1e-9);
    const held = await runDeck(stiffRing(`${N},VERTICAL`, 'TEMP,LEGS,50\nFIX,RIM,UZ\nSTATIC'));
    expect(relativeError(held.rows('columns')[0].axial, -E * AREA * 50e-5)).toBeLessThan(1e-9);
  });

  test("their own mass enters the sway as 13/35 of itself, and the weight's balance", async () => {
    const { rows } = await runDeck(
      stiffRing(`${N},VERTICAL`, 'MODES\nHARMONICS,0,1\nGRAVITY,-10\nSTATIC', { density: 2e4 }),
    );
    const own = N * 2e4 * AREA * H;
    const omega = Math.sqrt((6 * N * E * (OUT + IN)) / H ** 3 / (MASS + (13 / 35) * own));
    expect(relativeError(rows('modes')[1].omega, omega)).toBeLessThan(1e-3);
    expect(relativeError(rows('balance')[1].fz, 10 * (MASS + own))).toBeLessThan(1e-9);
  });
});

describe('leaning columns', () => {
  test.each([
    ['V', (2 * Math.PI) / N],
    ['X', (4 * Math.PI) / N],
  ])('pinned %s columns are a truss', async (kind, skew) => {
    const { rows } = await runDeck(
      stiffRing(`${N},${kind},3`, `RINGLOAD,RIM,0,-300,100\nSTATIC`, { base: 'FIX,BASE,PINNED' }),
    );
    const length = Math.hypot(H, 2 * R * Math.sin(skew / 2));
    const [up, around] = [H / length, (R * Math.sin(skew)) / length];
    const [weight, torque] = [-300, 100].map((load) => (2 * Math.PI * R * load) / N);
    expect(relativeError(rim(rows).uz, (weight * length) / (E * AREA * up ** 2))).toBeLessThan(1e-4);
    expect(relativeError(rim(rows).ut, (torque * length) / (E * AREA * around ** 2))).toBeLessThan(1e-4);
    const [ahead, behind] = rows('columns');
    expect(relativeError(ahead.axial, weight / up + torque / around)).toBeLessThan(1e-9);
    expect(relativeError(behind.axial, weight / up - torque / around)).toBeLessThan(1e-9);
  });

  test('no release makes the frame stiffer', async () => {
    const sway = async (ends) => rim((await runDeck(stiffRing(`${N},V,${ends}`, push(1e4)))).rows).ur;
    const [fixed, paired, pinned, ...mixed] = await Promise.all([1, 2, 3, 4, 5, 6, 7].map(sway));
    const chains = [
      [fixed, paired, mixed[1], pinned],
      [fixed, mixed[0], mixed[1]],
      [fixed, mixed[2], mixed[3], pinned],
      [paired, mixed[3]],
    ];
    for (const chain of chains)
      for (let i = 1; i < chain.length; i++) expect(chain[i] / chain[i - 1]).toBeGreaterThan(1 - 1e-12);
    expect(pinned / fixed).toBeGreaterThan(1.001);
  });

  test('a rigid tilt of the base strains no member', async () => {
    const tilt = `FOURIER,C,1,1\nSETTLE,BASE,UZ,${R}e-3,C\nSETTLE,BASE,ROT,1e-3,C\nSTATIC`;
    const { rows } = await runDeck(stiffRing(`${N},X,1`, tilt));
    expect(relativeError(rim(rows).ur, -1e-3 * H)).toBeLessThan(1e-7);
    for (const member of rows('columns')) {
      expect(Math.hypot(member.axial, member.torque, member.out_end, member.in_end)).toBeLessThan(
        1e-7 * E * AREA * 1e-3,
      );
    }
  });

  test('the tower has the frequencies of a CalculiX model with every column in it', async () => {
    // From testing/tower-on-columns.js, for harmonics 1 to 6.
    const calculix = [3.739705, 2.283525, 1.905833, 1.553219, 1.8031, 2.282638];
    const modes = (await runDeck(shippedDeck('shore/shore-columns'))).rows('modes');
    for (const [i, frequency] of calculix.entries()) {
      expect(relativeError(modes[i + 1].frequency, frequency)).toBeLessThan(0.03);
    }
  });
});

test('a harmonic of half the number of columns gets a warning', async () => {
  const codes = async (last) =>
    (await runDeck(stiffRing('8,VERTICAL', `MODES\nHARMONICS,${last}`))).diagnostics.map(({ code }) => code);
  expect(await codes(3)).toEqual([]);
  expect(await codes(4)).toEqual(['few-columns']);
});

test.each([
  ['an odd number of V columns', stiffRing('13,V', 'STATIC'), 'bad-value', 'count'],
  ['an eighth end condition', stiffRing('12,V,8', 'STATIC'), 'bad-value', 'ends'],
  [
    'vertical columns that lean',
    stiffRing('12,VERTICAL', 'STATIC').replace('BASE,5', 'BASE,6'),
    'bad-geometry',
    'kind',
  ],
  ['DYNASOR', stiffRing('12,V', 'STATIC').replace('SHORE', 'DYNASOR'), 'conflicting-cards', undefined],
  ['a watch off the wall', stiffRing('12,V', 'WATCH,BASE\nMODES'), 'bad-geometry', 'point'],
])('%s is one error', async (_, deck, code, field) => {
  expect((await faultsOf(deck)).map((fault) => [fault.code, fault.field])).toEqual([[code, field]]);
});
