import { expect, test } from 'vitest';
import { runDeck } from '../../../testing/run-deck.js';
import { E, H, MASS, OUT, stiffRing } from './seismic/testing/decks.js';
import { cylinder, deckOf, near } from './testing/shore.js';

const said = async (deck) => (await runDeck(deck)).diagnostics.map(({ message }) => message).join('\n');

test('a free tube that end thrusts would tip over is warned of, and one in tension is not', async () => {
  const thrust = (force) =>
    deckOf(`${cylinder(1, 4, 0.05)}; RINGLOAD A _ ${force}; RINGLOAD B _ ${-force}; HARMONICS 0 2; PRELOAD; MODES`);
  expect(await said(thrust(1e4))).toMatch(/free to tip over/);
  expect(await said(thrust(-1e4))).toBe('');
});

test('the compression in columns is warned of by its share of Euler’s load', async () => {
  const euler = (Math.PI ** 2 * E * OUT) / H ** 2;
  const loaded = (share) =>
    stiffRing('6,VERTICAL', `GRAVITY,${(-share * 6 * euler) / MASS}\nHARMONICS,1,1\nPRELOAD\nMODES,1`);
  expect(await said(loaded(0.3))).toMatch(/columns do not feel their own compression.* up to 15%/);
  expect(await said(loaded(0.03))).toBe('');
});

test('torsion is warned of in a history, by the change that MODES finds', async () => {
  const drum = `${cylinder(1, 2, 0.02)}; FIX A CLAMPED; FIX B UR; THEORY THIN; HARMONICS 5 5`;
  const shaken = 'FOURIER P 5 1; HISTORY T 0 0; HISTORY T 1 1; PRESSURE S 1 _ P T; TRANSIENT NEWMARK 1e-4 1e-3';
  const twisted = (force, cards) => deckOf(`${drum}; RINGLOAD B _ _ ${force}; PRELOAD; ${cards}`);
  const omegaOf = async (force) => (await runDeck(twisted(force, 'MODES 1'))).rows('modes')[0].omega;
  const change = 1 - (await omegaOf(1e7)) / (await omegaOf(1));
  const warned = await said(twisted(1e7, shaken));
  near(Number(/torsion is left out.* by ([\d.]+)%/.exec(warned)?.[1]) / 100, change, 0.1);
  expect(await said(twisted(1e5, shaken))).not.toMatch(/torsion/);
});
