import { describe, expect, it } from 'vitest';
import { faultsOf, relativeError, runDeck, shippedDeck } from '../../testing/run-deck.js';
import { grid, loaded, palosDeck, sum } from '../shared/solid/testing/decks.js';
import { collocate } from './testing/collocation.js';

const deck = (...cards) => ['TUBE test', ...cards, 'END'].join('\n');
const WALL = ['LENGTH,2', 'LAYER,1,M,1,2', 'STATIONS,2,2'];
const PLANE = 'ENDS,SYMMETRY,SYMMETRY';

/** Each true error must be below the tolerance, and within three times its estimate unless it is round-off. */
async function expectExact(text, truths, tolerance = 1e-3) {
  const { rows, diagnostics } = await runDeck(text);
  expect(diagnostics).toEqual([]);
  for (const [field, truth] of Object.entries(truths)) {
    const table = rows(field[0] === 'u' ? 'displacements' : 'stresses').filter((row) => row[field] !== null);
    const peak = Math.max(...table.flatMap((row) => Object.values(row).slice(3).map(Math.abs)));
    const error = Math.max(...table.map((row) => Math.abs(row[field] - truth(row)))) / peak;
    const estimate = rows('accuracy').find(({ quantity }) => quantity === field).estimated_error;
    expect(error, field).toBeLessThan(Math.min(tolerance, 3 * estimate));
  }
}

/** Plane strain of a wall from 1 to 2 whose moduli go as r^n, under a unit pressure inside. */
function powerLaw(c11, c12, c22, n) {
  const powers = [1, -1].map((sign) => -n / 2 + sign * Math.sqrt((n * n) / 4 + (c22 - n * c12) / c11));
  const stress = (m, r) => (c11 * m + c12) * r ** (m + n - 1);
  const [p, q] = powers;
  const A = -1 / (stress(p, 1) - (stress(q, 1) * stress(p, 2)) / stress(q, 2));
  const B = (-A * stress(p, 2)) / stress(q, 2);
  return { ur: ({ r }) => A * r ** p + B * r ** q, sigma_r: ({ r }) => A * stress(p, r) + B * stress(q, r) };
}

/** A wall from 1 to 2 with E = 1 and nu = 0.25, under sin kz inside: u = U sin kz and w = W cos kz, by Runge-Kutta. */
function sineWave(k) {
  const slopes = (r, [U, W, S, T]) => {
    const dU = (S - 0.4 * (U / r - k * W)) / 1.2;
    const [hoop, axial] = [U / r, -k * W].map((strain) => 0.4 * (dU + U / r - k * W) + 0.8 * strain);
    return [dU, T / 0.4 - k * U, k * T + (hoop - S) / r, -k * axial - T / r];
  };
  const carry = (start, to) => {
    const h = (to - 1) / 100;
    let y = start;
    for (let r = 1, step = 0; step < 100; step++, r += h) {
      const stages = [slopes(r, y)];
      for (const part of [0.5, 0.5, 1]) {
        const ahead = y.map((value, i) => value + part * h * stages.at(-1)[i]);
        stages.push(slopes(r + part * h, ahead));
      }
      y = y.map((value, i) => value + (h * (stages[0][i] + 2 * stages[1][i] + 2 * stages[2][i] + stages[3][i])) / 6);
    }
    return y;
  };
  const [a, b, c] = [0, 1, 2].map((i) => carry([0, 0, 0, 0].with(i, 1), 2));
  const start = [c[2] * b[3] - b[2] * c[3], a[2] * c[3] - c[2] * a[3]].map((x) => x / (a[2] * b[3] - b[2] * a[3]));
  const field = (i, wave, shift) => (at) => carry([...start, -1, 0], at.r)[i] * wave(k * at.z + shift);
  return (shift) => ({
    ur: field(0, Math.sin, shift),
    uz: field(1, Math.cos, shift),
    sigma_r: field(2, Math.sin, shift),
    tau_rz: field(3, Math.cos, shift),
  });
}

describe('closed forms', () => {
  it("gives Lamé's solution, to a tight tolerance too", async () => {
    const text = deck(...WALL, 'MATERIAL,M,1,0.3', PLANE, 'PRESSURE,INNER,3', 'PRESSURE,OUTER,0.3', 'TOLERANCE,1E-6');
    const [A, B] = [0.6, 3.6];
    const ur = ({ r }) => 1.3 * (0.4 * A * r + B / r);
    await expectExact(text, { ur, sigma_t: ({ r }) => A + B / r ** 2, sigma_z: () => 0.6 * A }, 1e-6);
  });

  it('follows an orthotropic wall graded by a power of r', async () => {
    const cards = ['ORTHO3D,M,1,4,2,0.25', '+,0.5', 'GRADING,M,E,r^3', PLANE, 'PRESSURE,INNER,1'];
    await expectExact(deck(...WALL, ...cards), powerLaw(4 / 3, 4 / 3, 16 / 3, 3));
  });

  it('finds a jump along z in a formula, and carries end pressure and weight', async () => {
    const cards = ['MATERIAL,M,1,0,1', 'GRADING,M,E3,1+(z>0.7)', 'ENDS,SYMMETRY,FREE', 'PRESSURE,TOP,1', 'GRAVITY,-1'];
    const shortening = (z) => 3 * z - (z * z) / 2;
    const uz = ({ z }) => -(shortening(Math.min(z, 0.7)) + shortening(z)) / 2;
    await expectExact(deck(...WALL, ...cards), { uz, sigma_z: ({ z }) => z - 3 });
  });

  it.each([
    ['DIAPHRAGM,DIAPHRAGM', 'sin(pi*z/2)', Math.PI / 2, 0],
    ['SYMMETRY,SYMMETRY', 'cos(pi*z)', Math.PI, Math.PI / 2],
    ['DIAPHRAGM,SYMMETRY', 'sin(3*pi*z/4)', 0.75 * Math.PI, 0],
  ])('follows a wave of pressure between the ends %s', (ends, pressure, k, shift) => {
    const text = deck(...WALL, 'MATERIAL,M,1,0.25', `ENDS,${ends}`, `PRESSURE,INNER,${pressure}`);
    return expectExact(text, sineWave(k)(shift));
  });

  it("gives Lamé's solution to a nearly incompressible wall, and round a pinhole", async () => {
    const rubber = deck(...WALL, 'MATERIAL,M,1,0.4999', PLANE, 'PRESSURE,INNER,3');
    await expectExact(rubber, { ur: ({ r }) => 1.4999 * (0.0002 * r + 4 / r), sigma_t: ({ r }) => 1 + 4 / r ** 2 });
    const pinhole = deck('LENGTH,1', 'LAYER,1,M,1E-6,1', 'MATERIAL,M,1,0.3', PLANE, 'PRESSURE,OUTER,1');
    await expectExact(pinhole, { sigma_t: ({ r }) => -1 - 1e-12 / r ** 2 });
  });

  // A ring load P bends a long thin cylinder by P β R² / 2 E h (Timoshenko and Woinowsky-Krieger).
  it.each([
    ['500*(abs(z-50)<0.001)', []],
    ['exp(-((z-50.0001)/0.001)^2)/0.001/sqrt(pi)', []],
    ['p(z)', ['TABLE,P,49.9995,0', 'TABLE,P,50,1000', 'TABLE,P,50.0015,0']],
  ])('does not miss the narrow load %s on a long thin tube', async (pressure, table) => {
    const cards = ['LENGTH,100.0002', 'LAYER,1,M,0.9975,1.0025', 'MATERIAL,M,1,0', 'ENDS,FREE,FREE', 'TOLERANCE,0.03'];
    const { rows } = await runDeck(deck(...cards, ...table, `PRESSURE,INNER,${pressure}`, 'STATIONS,2,2'));
    expect(relativeError(rows('displacements')[4].ur, (3 / 0.005 ** 2) ** 0.25 / 0.01)).toBeLessThan(5e-3);
  });

  it('gives the stresses of spin and of heat', async () => {
    const spun = deck(...WALL, 'MATERIAL,M,1,0,2', 'ENDS,FREE,FREE', 'SPIN,2');
    await expectExact(spun, { sigma_r: ({ r }) => 3 * (5 - 4 / r ** 2 - r * r) });
    const heated = deck(...WALL, 'MATERIAL,M,1,0.3,,0.7', PLANE, 'TEMP,r');
    await expectExact(heated, { sigma_r: ({ r }) => (((r * r - 1) * 7) / 9 - (r ** 3 - 1) / 3) / r ** 2 });
  });

  it('lets a free tube grow about its middle, with no stress and no warning', async () => {
    const { rows, diagnostics } = await runDeck(deck(...WALL, 'MATERIAL,M,1,0.3,,1', 'ENDS,FREE,FREE', 'TEMP,1'));
    expect(diagnostics).toEqual([]);
    for (const { r, z, ur, uz } of rows('displacements')) expect(Math.hypot(ur - r, uz - z + 1)).toBeLessThan(1e-9);
  });
});

describe('other solutions', () => {
  it("meets a Ritz solution of the paper's tube, which eight of its splines miss", async () => {
    const { rows } = await runDeck(shippedDeck('tube/grigorenko-muller'));
    const middle = (table) => rows(table).filter(({ z }) => z === 5);
    const paper = { radii: [9, 10, 11], length: 10, nu: 0.34, E: (r) => (1 + r / 9) / 2, slope: () => 1 / 18 };
    const splines = collocate(paper, 7);
    for (const [k, u] of [25.99, 24.96, 23.24].entries()) {
      expect(relativeError(middle('displacements')[k].ur, u)).toBeLessThan(2e-4);
      expect(relativeError(middle('stresses')[k].sigma_t, [1.61, 2.55, 3.53][k])).toBeLessThan(3e-3);
      expect(relativeError(splines[k], u)).toBeGreaterThan(0.09);
      expect(relativeError(splines[k], u)).toBeLessThan(0.11);
    }
    const blanks = rows('stresses').filter(({ sigma_z }) => sigma_z === null);
    expect(blanks.map(({ r, z }) => `${r} ${z}`)).toEqual(['9 0', '11 0', '9 10', '11 10']);
  });

  it('agrees with PALOS on an orthotropic tube graded both ways, clamped and on a diaphragm', async () => {
    const mesh = grid(24, 48, (s, t) => ({
      x: 1 + s,
      y: 2 * t,
      T: 1 + s + 2 * t * t,
      code: t === 0 ? 11 : Number(t === 1),
    }));
    // Along r, θ and z. This is the inverse of the compliance on the ORTHO3D card below.
    const moduli = [1, 4].map((T) => [T, ...[2, 1, 1, 4, 1, 3, 0.7].map((c) => c * T), 0, 0, 0]);
    const palos = await runDeck(palosDeck({ ...mesh, materials: [{ moduli }], pressures: loaded(mesh.sides.left, 1) }));
    const material = [`ORTHO3D,M,${17 / 11},${17 / 5},${17 / 7},${2 / 11},${3 / 11},${1 / 5}`, '+,0.7'];
    const cards = ['GRADING,M,E,r+z^2/2', 'ENDS,CLAMPED,DIAPHRAGM', 'PRESSURE,INNER,1', 'TOLERANCE,0.01'];
    const { rows } = await runDeck(deck(...WALL, ...material, ...cards));
    const tube = rows('displacements');
    const [nodes, peak] = [palos.rows('displacements'), Math.max(...tube.map(({ ur }) => ur))];
    for (const { r, z, ur, uz } of tube) {
      const node = nodes.find((one) => Math.hypot(one.r - r, one.z - z) < 1e-9);
      expect(Math.hypot(node.ur - ur, node.uz - uz) / peak).toBeLessThan(0.01);
    }
    const middle = rows('stresses')[4];
    const around = palos.rows('stresses').filter(({ r, z }) => Math.hypot(r - middle.r, z - middle.z) < 1 / 24);
    expect(around).toHaveLength(4);
    for (const field of ['sigma_r', 'sigma_z', 'sigma_t', 'tau_rz']) {
      expect(Math.abs(sum(around, (row) => row[field]) / 4 - middle[field]), field).toBeLessThan(0.01 * middle.sigma_t);
    }
  });

  it('gives the same tube in metres and pascals as in millimetres and megapascals', async () => {
    const solve = async (mm) => {
      const [steel, wall] = [`MATERIAL,M,${2e5 / mm ** 2},0.3`, `LAYER,1,M,${50 * mm},${80 * mm}`];
      const loads = [`PRESSURE,INNER,${40 / mm ** 2}*(z<${60 * mm})`, 'ENDS,SYMMETRY,FREE', 'TOLERANCE,0.01'];
      return (await runDeck(deck(`LENGTH,${200 * mm}`, steel, wall, ...loads, 'STATIONS,2,1'))).rows;
    };
    const [small, large] = [await solve(1), await solve(1e-3)];
    for (const k of [0, 1, 2, 3]) {
      expect(relativeError(1e3 * large('displacements')[k].ur, small('displacements')[k].ur)).toBeLessThan(1e-7);
      expect(relativeError(1e-6 * large('stresses')[k].sigma_t, small('stresses')[k].sigma_t)).toBeLessThan(1e-7);
    }
  });

  it('balances the wrapped pipe: its faces carry the pressure, and its layers the same traction', async () => {
    const stresses = (await runDeck(shippedDeck('tube/wrapped-pipe'))).rows('stresses').filter(({ z }) => z < 200);
    for (let k = 0; k < stresses.length; k += 4) {
      const [bore, liner, wrap, skin] = stresses.slice(k);
      const misfits = [bore.sigma_r + 40, skin.sigma_r, liner.sigma_r - wrap.sigma_r, liner.tau_rz - wrap.tau_rz];
      expect(Math.hypot(...misfits)).toBeLessThan(0.1);
    }
  });
});

describe('faults', () => {
  it('reports them all in one run', async () => {
    const cards = ['LAYER,2,M,2.5,3', 'MATERIAL,M,1,0.3', PLANE, 'PRESSURE,TOP,1', 'PRESSURE,INNER,1/z', 'SPIN,1'];
    const codes = (await faultsOf(deck(...WALL, ...cards))).map(({ code }) => code);
    expect(codes.sort()).toEqual(['bad-formula', 'bad-geometry', 'bad-material', 'conflicting-cards']);
  });

  it.each(['E,1-z', 'NU,r'])('refuses the grading %s', async (grading) => {
    const text = deck(...WALL, 'MATERIAL,M,1,0.3', PLANE, 'PRESSURE,INNER,1', `GRADING,M,${grading}`);
    expect(await faultsOf(text)).toMatchObject([{ code: 'bad-material', line: 8 }]);
  });

  it.each([
    ['PRESSURE,OUTER,1/(z-0.333)', 'bad-formula', 'value', /no finite value at r = 2, z = 0.333/],
    ['LAYER,2,M,2,0.5', 'bad-geometry', 'outer', /0.5 is not beyond the inner one, 2/],
    ['LAYER,2,STEEL,2,3', 'unknown-id', 'material', /STEEL/],
    ['MATERIAL,RUBBER,1,0.5', 'bad-material', 'nu', /Poisson's ratio is 0.5/],
    ['PRESSURE,OUTER,p\nTABLE,P,0,1\nTABLE,P,2,0', 'doubtful-input', 'value', /table is read at r/],
  ])('names the card and the cause of %j', async (card, code, field, message) => {
    const faults = await faultsOf(deck(...WALL, 'MATERIAL,M,1,0.3', PLANE, 'PRESSURE,INNER,1', card));
    expect(faults).toMatchObject([{ code, line: 8, field, message: expect.stringMatching(message) }]);
  });

  it('warns when round-off keeps a very thin wall from its tolerance', async () => {
    const cards = ['LENGTH,0.5', 'LAYER,1,M,1,1.000003', 'MATERIAL,M,1,0.3', 'ENDS,FREE,FREE', 'PRESSURE,INNER,1'];
    const { diagnostics } = await runDeck(deck(...cards, 'TOLERANCE,1E-5'));
    expect(diagnostics).toMatchObject([{ code: 'not-converged', hint: expect.stringContaining('SHORE') }]);
  });

  it('refuses an axial load that nothing holds', async () => {
    const { diagnostics } = await runDeck(deck(...WALL, 'MATERIAL,M,1,0.3', 'ENDS,FREE,FREE', 'PRESSURE,TOP,1'));
    expect(diagnostics).toMatchObject([
      { code: 'mechanism', location: { line: 6 }, message: expect.stringContaining('-9.425') },
    ]);
  });
});
