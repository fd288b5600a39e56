import { describe, expect, it } from 'vitest';
import { relativeError, runDeck } from '../../../testing/run-deck.js';
import { runCalculix } from '../../shared/inp/testing/calculix.js';
import { deckOf } from './testing/cone.js';
import { staticMismatch } from './testing/mismatch.js';

const DRUM = ['MATERIAL,S,2E11,0.3,7850,1.2E-5', 'SECTION,W,S,0.01', 'POINT,A,1,0', 'POINT,B,1,1', 'LINE,SIDE,A,B,W'];
const RING = 'RING,B,S,12E-4,100E-8,40E-8,3E-8,0.04\n+,0.02,30E-8';
const WAVE = ['FOURIER,WAVE,0,0.5', 'FOURIER,WAVE,2,1,0.5'];
const legs = (kind, ends, width = '') => [
  `POINT,F,1,-1\nCOLUMNS,LEGS,F,A,S,${kind},${ends}\n+,4E-4,3E-8,1E-8,1E-8,,,,${width}`,
  'FIX,F,CLAMPED',
];

async function lowest(cards, table, column, theirs) {
  const deck = deckOf(cards);
  const ours = Math.min(...(await runDeck(deck)).rows(table).map((row) => row[column]));
  const found = await runCalculix(deck, deck.includes('COMBINE') ? ['--case', 'ALL'] : []);
  const scale = Number(/multiply its factors by (\S+)/.exec(found.stderr)?.[1] ?? 1);
  return relativeError(scale * found[theirs][0], ours);
}

describe('CalculiX agrees with SHORE', () => {
  it.each([
    ['a skew, eccentric ring under forces and moments', [RING, 'FIX,A,PINNED', 'RINGLOAD,B,1E3,-2E3,500,100,WAVE']],
    ['a heated ring', [RING, 'FIX,A,PINNED', 'TEMP,SIDE,10,0,WAVE']],
    ['four supports', ['SUPPORTS,A,4,20,UR,UZ,UT', 'RINGLOAD,B,0,-1E4']],
    ['supports that slide', ['SUPPORTS,A,4,20,UZ', 'FIX,B,UR,UT', 'RINGLOAD,B,0,-1E4']],
    ['guides', ['SUPPORTS,A,4,20,UR,UT', 'FIX,B,UZ', 'PRESSURE,SIDE,1E4,,WAVE']],
    ['columns that have a width', [...legs('4,VERTICAL', 1, 0.2), 'GRAVITY,-10,1']],
  ])('%s', async (_, cards) => {
    const difference = await staticMismatch([...DRUM, ...WAVE, ...cards], '0');
    expect(difference).toBeLessThan(0.01);
  });

  // Each of the 12 heads follows the mean of its bay, which softens harmonic 1 by this much. The export warns of it.
  const softening = 1 - (Math.sin(Math.PI / 12) / (Math.PI / 12)) ** 2;
  it.each([
    ['fixed', 1],
    ['pinned', 3],
  ])('%s V columns, but for the spreading of their heads', async (_, ends) => {
    const difference = await staticMismatch([...DRUM, ...legs('24,V', ends), 'GRAVITY,-10,5'], '0');
    expect(difference).toBeLessThan(softening);
  });

  // Smeared ribs give the wall's mean motion. Real ones add a ripple of their own number of waves, which is left out.
  it('ribs, but for the ripple between them', async () => {
    const ribs = 'FRAME,W,S,0,,24,4E-4,6E-8\n+,0.025,1E-8,1E-8';
    const cards = [...DRUM, ...WAVE, ribs, 'FIX,A,PINNED', 'PRESSURE,SIDE,1E4,,WAVE', 'TRACTION,SIDE,0,-1E5'];
    const difference = await staticMismatch(cards, '0,45,90', 12);
    expect(difference).toBeLessThan(0.01);
  });

  const pressed = ['FIX,A,PINNED', RING, 'PRESSURE,SIDE,-1E5'];
  it.each([['a ring and a preload', [...pressed, 'PRESSURE,SIDE,-1E6', 'PRELOAD']]])(
    'the lowest frequency with %s',
    async (_, cards) => {
      expect(
        await lowest([...DRUM, ...cards, 'HARMONICS,0,6', 'MODES,1'], 'modes', 'frequency', 'frequencies'),
      ).toBeLessThan(0.02);
    },
  );

  it.each([
    ['uneven pressure, far past buckling', [RING, 'FIX,A,PINNED', ...WAVE, 'PRESSURE,SIDE,-1E7,,WAVE']],
    [
      'a held load',
      [
        'FIX,A,PINNED',
        'CASE,TOP',
        'RINGLOAD,B,0,-1E6',
        'CASE,AIR',
        'PRESSURE,SIDE,-1E5',
        'COMBINE,ALL,1,TOP,1,AIR',
        'HOLD,TOP',
      ],
    ],
  ])('the buckling factor under %s', async (_, cards) => {
    expect(await lowest([...DRUM, ...cards, 'DEAD', 'BUCKLE,1'], 'buckling', 'factor', 'factors')).toBeLessThan(0.02);
  });
});
