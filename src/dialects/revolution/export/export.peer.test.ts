import { describe, expect, it } from 'vitest';
import { relativeError, runDeck } from '../../../testing/run-deck.js';
import { runCalculix } from '../../shared/inp/testing/calculix.js';
import { TANK, TOWER, WIND } from '../testing/pictured.js';
import { CONE } from './testing/cone.js';
import { staticMismatch } from './testing/mismatch.js';

const WAVE = ['FOURIER,WAVE,0,1', 'FOURIER,WAVE,2,0.3,0.2'];

describe('CalculiX agrees with SHORE', () => {
  it.each([
    ['a tapered tank with a dome, under wind and weight', [...TANK, ...WIND]],
    [
      'a pinned cone under ring forces and moments',
      [...CONE, ...WAVE, 'FIX,A,PINNED', 'RINGLOAD,B,1000,-2000,500,100,WAVE'],
    ],
    ['a heated cone', [...CONE, ...WAVE, 'FIX,A,UR,UZ,UT', 'TEMP,SIDE,10,30,WAVE']],
    [
      'a cone that settles along its wall, and spins',
      [...CONE, ...WAVE, 'FIX,A,UT', 'SETTLE,A,US,1E-4,WAVE', 'SPIN,50', 'GRAVITY,-100,50'],
    ],
    [
      'a cone under formulas of pressure and traction',
      [
        ...CONE,
        ...WAVE,
        'FIX,A,PINNED',
        'PRESSURE,SIDE,1E4*(z>0.4)*r,,WAVE',
        'TRACTION,SIDE,0,0,1E3*s,-1E5*exp(-z),WAVE',
      ],
    ],
    ['a cone that cools along its wall', [...CONE, 'FIX,A,CLAMPED', 'TEMP,SIDE,100*exp(-9*(1-z)),30*z^2']],
    ['a cone that is free to slide, under fluid', [...CONE, 'FIX,A,UZ', 'FLUID,SIDE,0.7,1E4']],
    ['a cone under six harmonics of a point load', [...CONE, 'HARMONICS,0,5', 'FIX,A,CLAMPED', 'POINTLOAD,B,45,1000']],
  ])('%s', async (name, cards) => {
    const difference = await staticMismatch(cards);
    console.log(name, difference);
    expect(difference).toBeLessThan(0.01);
  });

  it("the tower's lowest frequencies", async () => {
    const ours = (await runDeck(TOWER))
      .rows('modes')
      .toSorted((a, b) => a.frequency - b.frequency)
      .slice(0, 5);
    const { frequencies } = await runCalculix(TOWER);
    const errors = ours.map(({ frequency }) =>
      Math.min(...frequencies.map((other) => relativeError(other, frequency))),
    );
    console.log(frequencies[0], errors);
    expect(relativeError(frequencies[0], ours[0].frequency)).toBeLessThan(0.01);
    expect(Math.max(...errors)).toBeLessThan(0.01);
  });
});
