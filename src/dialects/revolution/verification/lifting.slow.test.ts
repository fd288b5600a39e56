import { expect, it } from 'vitest';
import { relativeError, runDeck } from '../../../testing/run-deck.js';
import { summaryOf } from './testing/lifting.js';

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
