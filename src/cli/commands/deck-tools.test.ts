import { truncateSync } from 'node:fs';
import { expect, test } from 'vitest';
import { LIMITS } from '../../cards/limits.js';
import { DIALECTS } from '../../deck/registry.js';
import { BAD, SPHERE, sphereUnder } from '../testing/decks.js';
import { runCli, scratch } from '../testing/run-cli.js';

test('lint reports on every deck, and its status on the worst', async () => {
  const { at } = scratch({ 'bad.dat': BAD, 'good.dat': SPHERE });
  const { status, stdout, stderr } = await runCli(['lint', at('bad.dat'), at('absent.dat'), at('good.dat')]);
  expect(status).toBe(2);
  expect(stderr).toMatch(/bad\.dat:12:18: error\[bad-number\].*error\[unreadable-file\]/s);
  expect(stdout).toContain('good.dat: 1 sound PALOS problem, 0 errors, 0 warnings');
});

test('a file beyond the limit is refused unread, and the batch goes on', async () => {
  const { at } = scratch({ 'huge.dat': '', 'good.dat': SPHERE });
  truncateSync(at('huge.dat'), LIMITS.deckBytes + 1);
  const { status, stdout, stderr } = await runCli(['lint', at('huge.dat'), at('good.dat')]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/error\[limit-exceeded\].*256 MB/)]);
  expect(stdout).toContain('1 sound PALOS problem');
});

test('fmt prints the aligned deck, or writes it in place, and leaves a bad one alone', async () => {
  expect(await runCli(['fmt', '-'], { stdin: sphereUnder(100) })).toEqual({ status: 0, stdout: SPHERE, stderr: '' });
  const { at, read } = scratch({ 'good.dat': sphereUnder(100), 'bad.dat': BAD });
  expect(await runCli(['fmt', at('good.dat'), '-o', at('good.dat')])).toMatchObject({ status: 0, stdout: '' });
  expect(await runCli(['fmt', at('bad.dat'), '-o', at('bad.dat')])).toMatchObject({ status: 2, stdout: '' });
  expect([read('good.dat'), read('bad.dat')]).toEqual([SPHERE, BAD]);
});

test('cards draws each field under its columns, and suggests the nearest name', async () => {
  const { stdout } = await runCli(['cards', 'palos', 'pressure']);
  expect(stdout).toMatch(/^\.{4}\+\.{4}1\.{4}\+\.{4}2.*\n\|__ii\|__jj\|_pressure\|____shear$/m);
  expect(await runCli(['cards', 'palos', 'presure'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('PRESSURE?'),
  });
  for (const { name } of DIALECTS) {
    expect((await runCli(['cards'])).stdout).toContain(name);
    expect((await runCli(['cards', name])).stdout).toContain('....+....8');
  }
});
