import { expect, it } from 'vitest';
import { relativeError, runDeck } from '../../../testing/run-deck.js';
import { rigidFooting, summaryOf } from './testing/lifting.js';

const tank = (bed, wind) => `DYNASOR
MATERIAL,STEEL,2.1E11,0.3,7850\nSECTION,PLATE,STEEL,0.008
POINT,CENTRE,0,0\nPOINT,HEEL,4,0\nPOINT,TOP,4,12\nLINE,FLOOR,CENTRE,HEEL,PLATE\nLINE,WALL,HEEL,TOP,PLATE
RING,TOP,STEEL,30E-4,1200E-8,200E-8,10E-8\nBED,FLOOR,5E7,2E7,${bed}
CASE,WEIGHT\nGRAVITY,-9.81\nPRESSURE,FLOOR,1E4\nCASE,WIND\nFOURIER,DRAG,1,1\nPRESSURE,WALL,${-wind},,DRAG
COMBINE,GALE,1,WEIGHT,1,WIND\nHOLD,WEIGHT\nHARMONICS,0,2\nORDER,4\nTOLERANCE,0.9\nSTATIC\nEND\n`;

it('a tank in a gale lifts on the side of the wind, and its bed balances the loads', async () => {
  const run = await runDeck(tank('LIFTS', 900));
  const uplift = run.rows('summary').find(({ quantity }) => quantity === 'greatest uplift');
  expect(uplift.value).toBeGreaterThan(1e-3);
  expect(uplift.at).toBe('segment FLOOR, s 4, theta 0');
  const [loads, , , sum] = run.rows('balance');
  for (const name of ['fx', 'fz', 'my']) expect(Math.abs(sum[name] / loads[name])).toBeLessThan(1e-4);
});

it('a tank that stays down is as on a bonded bed', async () => {
  const [lifting, bonded] = [summaryOf(await runDeck(tank('LIFTS', 100))), summaryOf(await runDeck(tank('', 100)))];
  expect(lifting['greatest uplift']).toBe(0);
  expect(relativeError(lifting['greatest displacement'], bonded['greatest displacement'])).toBeLessThan(1e-3);
});

// Each presses with 2π × 2E5 at half the radius, as the disc of `rigidFooting` does.
it.each([
  [
    'its weight and a moment, with no shear',
    'RIM,C',
    '',
    ['GRAVITY,-10', 'FOURIER,F,1,1', 'RINGLOAD,RIM,0,-1E5,0,0,F'],
  ],
  ['a pattern of pressure', 'C,RIM', '5E7', ['FOURIER,F,0,1', 'FOURIER,F,1,1.5', 'PRESSURE,BASE,1E5,,F']],
])('a stiff disc with no cards for accuracy lifts as a rigid one under %s', async (_, ends, shear, loads) => {
  const density = loads[0].startsWith('GRAVITY') ? 1e4 : 0;
  const run = await runDeck(
    [
      `DYNASOR\nMATERIAL,M,2E14,0.3,${density}\nSECTION,S,M,1\nPOINT,C,0,0\nPOINT,RIM,2,0`,
      `LINE,BASE,${ends},S\nBED,BASE,5E7,${shear},LIFTS`,
      ...loads,
      'STATIC\nEND\n',
    ].join('\n'),
  );
  const [found, exact] = [summaryOf(run), rigidFooting(0.5)];
  expect(relativeError(found['lowest contact arc'], exact.arc)).toBeLessThan(2e-4);
  expect(relativeError(found['greatest bearing pressure'], exact.pressure)).toBeLessThan(2e-4);
  expect(Math.max(...run.rows('accuracy').map((row) => row.estimated_error))).toBeLessThan(0.01);
});
