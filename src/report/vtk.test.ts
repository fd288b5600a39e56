import { describe, expect, it } from 'vitest';
import { runCli, scratch } from '../cli/testing/run-cli.js';
import { shippedDeck } from '../testing/run-deck.js';

const RING = 'MATERIAL,M,1000,0.3,1\nSECTION,S,M,0.1\nPOINT,A,1,0\nPOINT,B,1,1\nLINE,L,A,B,S\nFIX,A,CLAMPED\nORDER,4\n';

async function written(folder, name, deck) {
  const { status } = await runCli(['-', '--vtk', folder.at(name)], { stdin: deck });
  expect(status).toBe(0);
}

describe('--vtk', () => {
  it('lists time steps and modes, each in a .pvd that names its files', async () => {
    const folder = scratch();
    await written(folder, 'a&b.vtu', `SHORE\n${RING}PRESSURE,L,1\nHARMONICS,0\nMODES,2\nTRANSIENT,NEWMARK,0.01,0.03`);
    expect(folder.list().filter((name) => !name.includes('transient'))).toEqual([
      'a&b.0001.vtu',
      'a&b.0002.vtu',
      'a&b.pvd',
      'a&b.vtu',
    ]);
    expect(folder.read('a&b.pvd')).toContain('<DataSet timestep="2" file="a&amp;b.0002.vtu"/>');
    const times = [...folder.read('a&b.transient.pvd').matchAll(/timestep="(.*?)"/g)].map(([, time]) => Number(time));
    expect(times).toEqual([0, 0.01, 0.02, 0.03].map((time) => expect.closeTo(time, 12)));
  });

  it('gives each problem of a stack its own file', async () => {
    const folder = scratch();
    await written(folder, 'both.vtu', shippedDeck('axcst/stretched-rod') + shippedDeck('palos/sphere'));
    expect(folder.list()).toEqual(['both.problem2.vtu', 'both.vtu']);
  });
});
