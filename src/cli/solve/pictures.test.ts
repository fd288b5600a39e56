import { describe, expect, it } from 'vitest';
import { shippedDeck } from '../../testing/run-deck.js';
import { runCli, scratch } from '../testing/run-cli.js';

const SPHERE = shippedDeck('palos/sphere');
const run = (...args) => runCli(args, { stdin: SPHERE });

describe('pictures', () => {
  it('leave what is printed as it was, and are drawn from every table', async () => {
    const folder = scratch();
    const options = ['-', '--csv', '--table', 'reactions'];
    expect(await run(...options, '--html', folder.at('r.html'))).toEqual(await run(...options));
    expect(folder.read('r.html')).toContain('<h3>displacements</h3>');
  });

  it('take standard output in place of the listing, but never share it', async () => {
    expect((await run('-', '--svg', '-')).stdout).toMatch(/^<\?xml.*Von Mises stress.*<\/svg>\n$/s);
    expect(await run('-', '--svg', '-', '--csv')).toMatchObject({ status: 2, stdout: '' });
    expect(await run('-', '--vtk', '-')).toMatchObject({ status: 2, stdout: '' });
  });

  it('never replace a deck or each other', async () => {
    const folder = scratch({ 'a.dat': SPHERE });
    const [deck, other] = [folder.at('a.dat'), folder.at('b')];
    const commands = [
      [deck, '--svg', deck],
      ['lint', deck, '--svg', deck],
      ['export', deck, '--to', 'inp', '-o', deck],
      [deck, '--svg', other, '--html', other],
    ];
    for (const command of commands) expect((await runCli(command)).status).toBe(2);
    expect([folder.list(), folder.read('a.dat')]).toEqual([['a.dat'], SPHERE]);
  });

  it('export warns when CalculiX would overwrite the deck', async () => {
    const folder = scratch({ 'a.dat': SPHERE });
    const warned = async (name) =>
      (await runCli(['export', folder.at('a.dat'), '--to', 'inp', '-o', folder.at(name)])).stderr;
    expect([await warned('a.inp'), await warned('b.inp')]).toEqual([expect.stringContaining('over this deck'), '']);
  });

  it('are not written for a bad deck', async () => {
    const folder = scratch({ 'r.html': 'old' });
    expect((await runCli(['-', '--html', folder.at('r.html')], { stdin: SPHERE.slice(0, 400) })).status).toBe(2);
    expect(folder.read('r.html')).toBe('old');
  });

  it('carry the warnings', async () => {
    const { stdout, stderr } = await runCli(['-', '--html', '-'], {
      stdin: `${shippedDeck('axcst/stretched-rod').trimEnd()}   12\n`,
    });
    const [, message] = /warning\[.*?\]: (.*)/.exec(stderr);
    expect(stdout).toContain(`<div class="warning"><p><b>Warning:</b> ${message.replaceAll('"', '&quot;')} `);
  });

  it('of a nonlinear path show the load against the deflection', async () => {
    const cap = 'DYNASOR\nMATERIAL,M,1E7,0.3\nSECTION,S,M,0.25\nPOINT,E,16.446823,98.638238\nPOINT,A,0,100\n';
    const stdin = `${cap}ARC,CAP,E,A,S,,0,0\nFIX,E,CLAMPED\nPRESSURE,CAP,-1\nORDER,4\nHARMONICS,0\nSTATIC,2\n`;
    expect((await runCli(['-', '--svg', '-'], { stdin })).stdout).toContain('Load against deflection');
  });

  it('lint draws the supports, the loads and the numbers', async () => {
    const { status, stdout, stderr } = await run('lint', '-', '--svg', '-');
    expect([status, stderr]).toEqual([0, expect.stringContaining('1 sound PALOS problem')]);
    for (const words of ['pressure, up to 100', 'held this way', '>22<']) expect(stdout).toContain(words);
  });
});
