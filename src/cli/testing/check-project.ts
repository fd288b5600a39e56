import { expect } from 'vitest';
import { SPHERE } from './decks.js';
import { runCli, scratch } from './run-cli.js';

/** A project whose deck decks/x/a.dat has its golden file. */
export async function project(deck = SPHERE) {
  const folder = scratch({ 'decks/x/a.dat': deck });
  const check = (...flags) => runCli(['check', folder.at('decks'), ...flags]);
  expect(await check('--update')).toMatchObject({ status: 0, stdout: expect.stringMatching(/^updated/) });
  return { ...folder, check, change: (text) => folder.write('decks/x/a.dat', text) };
}
