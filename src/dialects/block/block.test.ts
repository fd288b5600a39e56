import { describe, expect, it } from 'vitest';
import { Axis } from '../../fem/bases/hierarchical.js';
import { isotropic } from '../../materials/material.js';
import { Ldlt } from '../../numerics/sparse/index.js';
import { assemble } from '../../solvers/block/assemble.js';
import { rigidMotions } from '../../solvers/block/model.js';
import { faultsOf, relativeError, runDeck, shippedDeck } from '../../testing/run-deck.js';
import { dialect } from './index.js';

const deck = (...cards) => ['BLOCK test', ...cards, 'END'].join('\n');
const UNIT = 'MATERIAL,1,2.6,0.3,1';

async function expectModes(text, truths, allowed = (mode) => Math.min(1e-3, mode.estimated_error)) {
  const { rows, diagnostics } = await runDeck(text);
  expect(diagnostics).toEqual([]);
  const modes = rows('modes');
  for (const [k, truth] of truths.entries()) {
    if (truth === 0) expect(modes[k].omega).toBe(0);
    else expect(relativeError(modes[k].omega, truth), `mode ${k + 1}`).toBeLessThan(allowed(modes[k]));
  }
  return rows;
}

describe('Bespalova (2011)', () => {
  it('gives the cantilever', () =>
    expectModes(shippedDeck('block/bespalova-2011'), [2.9331, 4.3889, 5.1934], () => 1e-3));

  it('gives the Navier plate, with the pair that the paper leaves out', async () => {
    const shear = Math.PI * Math.sqrt(16.8);
    const truths = [12.426, shear, shear, 18.21, 23.007, 23.007, 25.753, 25.753, 28.792, 28.792];
    const rows = await expectModes(shippedDeck('block/bespalova-2011-navier'), truths, () => 1e-4);
    const pair = rows('modes').slice(1, 3);
    expect(pair.map(({ symmetry }) => symmetry)).toEqual(['SAS', 'ASS']);
    const shape = rows('shapes').filter(({ mode }) => mode === 3);
    const misfit = ({ y, ux, uy, uz }) => Math.hypot(ux - Math.SQRT2 * Math.sin(Math.PI * y), uy, uz);
    expect(Math.max(...shape.map(misfit))).toBeLessThan(1e-3);
    // A whole wave is odd in its cell, so that every second degree leaves its frequency as it was.
    const { omega, estimated_error } = rows('modes')[6];
    expect(relativeError(omega, 2 * shear)).toBeLessThan(estimated_error);
  });
});

describe('closed forms', () => {
  it('skips none of the 8 lowest standing waves between mirrors', async () => {
    // Along x the faces differ, which makes the waves odd quarters. A wave has a mode for each component that it moves.
    const truths = [];
    for (let n = 0; n < 216; n++) {
      const [i, j, k] = [n % 6, Math.floor(n / 6) % 6, Math.floor(n / 36)];
      const wave = Math.PI * Math.hypot(i + 0.5, j / 0.8, k / 0.7);
      truths.push(Math.sqrt(3.5) * wave, ...[j, k].filter(Boolean).map(() => wave));
    }
    const faces = ['FACES,X,SYMMETRY,NAVIER', 'FACES,Y,SYMMETRY,SYMMETRY', 'FACES,Z,SYMMETRY,SYMMETRY'];
    await expectModes(deck('BOX,1,0.8,0.7,1', UNIT, ...faces, 'MODES,8'), truths.sort((a, b) => a - b).slice(0, 8));
  });

  it("gives a free cube six rigid motions, and Lamé's mode three times", async () => {
    const modes = (await expectModes(deck('BOX,1,1,1,1', UNIT, 'MODES,20'), [0, 0, 0, 0, 0, 0]))('modes');
    expect(modes[6].omega).toBeGreaterThan(2.8);
    const lame = modes.filter((mode) => relativeError(mode.omega, Math.PI * Math.SQRT2) < mode.estimated_error);
    expect(lame.map(({ symmetry }) => symmetry)).toEqual(['SSS', 'SSS', 'SSS']);
  });

  it('gives each shear modulus of an orthotropic block its own wave', async () => {
    const faces = ['X', 'Y', 'Z'].map((axis) => `FACES,${axis},NAVIER,NAVIER`);
    const text = deck('BOX,1,1,1,1', 'ORTHO3D,1,90,80,70,0.1,0.2,0.3', '+,2,1,4,1', ...faces, 'MODES,3');
    await expectModes(
      text,
      [3, 5, 6].map((sum) => Math.PI * Math.sqrt(sum)),
    );
  });

  it('gives a slender bar the frequency of a beam, in metres and in millimetres', async () => {
    const beam = ((1.8751041 ** 2 * 0.004) / Math.sqrt(12)) * Math.sqrt(2e11 / 8000);
    const solve = async (...cards) =>
      (await expectModes(deck(...cards, 'FACES,X,CLAMPED,FREE', 'MODES,1'), [beam], () => 1e-4))('modes')[0].omega;
    const metres = await solve('BOX,1,0.008,0.004,1', 'MATERIAL,1,2E11,0,8000');
    expect(relativeError(await solve('BOX,1000,8,4,1', 'MATERIAL,1,2E5,0,8E-9'), metres)).toBeLessThan(1e-5);
  });

  it('gives a flat block the frequencies of a thin plate, and does not lock when nearly incompressible', async () => {
    const faces = ['FACES,X,NAVIER,NAVIER', 'FACES,Y,NAVIER,NAVIER', 'MODES,3'];
    const truths = [2, 5, 5].map((waves) => (waves * Math.PI ** 2 * 0.004) / Math.sqrt(12 * (1 - 0.499 ** 2)));
    await expectModes(deck('BOX,1,1,0.004,1', 'MATERIAL,1,1,0.499,1', ...faces), truths, () => 5e-4);
  });

  it('counts as many rigid motions as the stiffness has, for every mix of faces', () => {
    const kinds = ['FREE', 'NAVIER', 'SYMMETRY'];
    const pairs = kinds.flatMap((near, k) => kinds.slice(k).map((far) => [near, far]));
    const axes = [0, 1, 2].map(() => new Axis([{ from: 0, to: 1, degree: 1 }]));
    for (const faces of pairs.flatMap((x, i) => pairs.slice(i).flatMap((y) => pairs.map((z) => [x, y, z])))) {
      const block = { sides: [1, 1, 1], faces, material: isotropic('unit', 1, 0.3, 1, 0) };
      const { K, M } = assemble(block, axes);
      if (K.pattern.size === 0) continue;
      const ldlt = new Ldlt(K.pattern);
      K.setSum(1, K, -1e-6, M);
      ldlt.factor(K);
      expect(rigidMotions(block), faces.join(' ')).toBe(ldlt.inertia.negative);
    }
  });
});

it('reports every fault in one run', async () => {
  const text = deck('BOX,1,0,1,1', 'MATERIAL,1,1,0.3', 'FACES,X,FREE,FREE', 'FACES,X,FREE,FREE', 'MODES,900');
  const codes = (await faultsOf(text)).map(({ code }) => code);
  expect(codes.sort()).toEqual(['bad-material', 'bad-value', 'bad-value', 'duplicate-id']);
});

it.each([
  ['BOX,1,1,1E-4,1', 'limit-exceeded', /more than 1000 times the shortest/],
  ['MODES,6\nBOX,1,1,1,1', 'doubtful-input', /every mode asked for is a rigid motion/],
  ['BOX,1,1,1,STEEL', 'unknown-id', /STEEL/],
  ['FACES,X,HINGED,FREE\nBOX,1,1,1,1', 'bad-word', /HINGED/],
  ['ORTHO3D,2,1,100,1,0.3\n+,1\nBOX,1,1,1,1', 'bad-material', /not positive definite/],
])('names the card and the cause of %j', async (cards, code, message) => {
  expect(await faultsOf(deck(UNIT, cards))).toMatchObject([{ code, line: 3, message: expect.stringMatching(message) }]);
});

it('takes a material with alpha, says that it is not used, and refuses heat', async () => {
  const cards = ['BOX,1,1,1,1', `${UNIT},1E-5`];
  expect(await faultsOf(deck(...cards))).toEqual([]);
  expect(await faultsOf(deck(...cards, 'TEMP,20'))).toMatchObject([{ code: 'unknown-keyword' }]);
  const described = dialect.layouts.filter(({ help }) => help.includes('alpha is not used'));
  expect(described.map(({ name }) => name)).toEqual(['MATERIAL', 'ORTHO3D']);
});
