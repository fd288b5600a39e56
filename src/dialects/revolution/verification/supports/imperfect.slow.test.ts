// Initial shapes on discrete supports.
import { test } from 'vitest';
import { cylinder, dynasor, near, shore } from '../testing/shore.js';

const LONG = { timeout: 300_000 };

/** What a shape adds to ur at every station. */
async function growthOf(cards, shape) {
  const [perfect, imperfect] = [await dynasor(cards, null), await dynasor(`${cards}; ${shape}`, null)];
  const before = perfect.rows('displacements');
  return imperfect.rows('displacements').map((row, i) => ({ ...row, ur: row.ur - before[i].ur }));
}

test("the buckling mode grows by Southwell's rule", LONG, async () => {
  const drum = (p) => `${cylinder(1, 1.5, 0.03)}; THEORY THIN; SUPPORTS A 8 15 UR UZ UT; FIX B UR UT; PRESSURE S ${-p}`;
  const [{ factor, theta }] = (await shore(`${drum(1)}; TOLERANCE 0.05; BUCKLE`, null)).rows('buckling');
  const [amplitude, usage] = [1e-4, 0.4];
  const cards = `${drum(usage * factor)}; TOLERANCE 0.3; STATIONS 16; ANGLES ${theta}; STATIC`;
  const growth = await growthOf(cards, `IMPERFECT MODE ${amplitude}`);
  near(Math.max(...growth.map(({ ur }) => Math.abs(ur))), (amplitude * usage) / (1 - usage), 0.03);
});

test('waves that are shorter than the supports call for grow as they do on a smooth base', LONG, async () => {
  const drum = `${cylinder(1, 1.5, 0.02)}; THEORY THIN; FIX B UR UT; PRESSURE S -1e6; TOLERANCE 0.3; STATIONS 2; STATIC`;
  // The supports turn some of the waves into longer ones, so harmonic 32 is picked out, from the crests of half a bay.
  const amplitudeOn = async (base) => {
    const cards = `${drum}; ${base}; ANGLES 0 5.625 11.25 16.875 22.5`;
    const middle = (await growthOf(cards, 'FOURIER P 32 1; IMPERFECT S 1e-4 P')).filter(({ s }) => s === 0.75);
    return [1, -2, 2, -2, 1].reduce((sum, weight, k) => sum + (weight * middle[k].ur) / 8, 0);
  };
  near(await amplitudeOn('SUPPORTS A 8 15 UR UZ UT'), await amplitudeOn('FIX A PINNED'), 0.01);
});
