import { describe, expect, it } from 'vitest';
import { runCli } from '../../../cli/testing/run-cli.js';
import { CONE, deckOf } from './testing/cone.js';

const exported = (deck) => runCli(['export', '-', '--to', 'inp'], { stdin: deck });

describe('the export of a shell', () => {
  it('has nodal forces that add up to the loads', async () => {
    const loads = [
      'FOURIER,SIDEWAYS,1,1',
      'PRESSURE,SIDE,100,,SIDEWAYS',
      'RINGLOAD,B,0,-7',
      'POINTLOAD,B,90,11',
      'POINTLOAD,B,0,0,3',
    ];
    const { stdout } = await exported(
      deckOf(CONE, 'POINT,C,2,-1', 'LINE,SKIRT,C,A,WALL', 'FIX,C,CLAMPED', loads, 'HARMONICS,0,1', 'STATIC'),
    );
    const lines = /\*CLOAD.*\n([^*]*)/
      .exec(stdout)[1]
      .trim()
      .split('\n')
      .map((line) => line.split(',').map(Number));
    const totals = [1, 2, 3].map((way) =>
      lines.reduce((sum, [, freedom, force]) => sum + (freedom === way ? force : 0), 0),
    );
    const expected = [100 * Math.PI * 1.75, 11, 3 - 7 * 2 * Math.PI * 1.5];
    for (const [k, total] of totals.entries()) expect(total).toBeCloseTo(expected[k], 4);
  });

  it('holds a free shell just enough, and says so', async () => {
    const { status, stderr } = await exported(deckOf(CONE, 'FIX,A,UZ', 'PRESSURE,SIDE,1', 'STATIC'));
    expect([status, stderr]).toEqual([0, expect.stringContaining('holds 3 more freedoms')]);
  });

  it('says that a buckling step has dead pressures, and cuts loads that are past buckling', async () => {
    const { stdout, stderr } = await exported(
      deckOf(CONE, 'FIX,A,CLAMPED', 'PRESSURE,SIDE,-1E7', 'HARMONICS,0,4', 'BUCKLE,1'),
    );
    expect(stderr).toMatch(/pressures as dead; our factor is then/);
    expect(stderr).toMatch(/multiply its factors by 0\.0*1/);
    expect(stdout).toMatch(/\*BUCKLE\n4, 0.0001\n\*DLOAD, OP=NEW\n\*CLOAD/);
  });

  it('names all that it cannot carry', async () => {
    const deck = deckOf(CONE, 'FIX,A,CLAMPED', 'PRESSURE,SIDE,-1', 'SPRING,B,1', 'MASS,B,1', 'BUCKLE,1');
    const { status, stdout, stderr } = await exported(deck.replace('SHORE', 'DYNASOR'));
    expect([status, stdout]).toEqual([2, '']);
    for (const name of ['springs', 'masses']) expect(stderr).toMatch(new RegExp(`cannot-export.*${name}`));
  });
});
