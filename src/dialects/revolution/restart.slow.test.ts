import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runCli, scratch } from '../../cli/testing/run-cli.js';
import { runDeck } from '../../testing/run-deck.js';
import { expectNear, messagesOf } from './testing/moving.js';
import { saved } from './testing/saved-run.js';
import { stiffRing } from './verification/seismic/testing/decks.js';

const stored = (name) => new URL(`testing/${name}`, import.meta.url);
const DECK = readFileSync(stored('resumed.dat'), 'utf8');
const until = (end, step = 1e-5) => DECK.replace(/TRANSIENT.*/, `TRANSIENT,HOUBOLT,${step},${end},10`);
const lastUz = ({ rows }) => rows('history').at(-1).uz;

test.each([
  ['through a snap, with steps that are cut', until(0.003, 5e-5), [1, 33]],
  ['while its grid is refined', until(0.0008, 4e-6).replace(/ORDER.*/, 'TOLERANCE,0.01'), [231]],
  [
    'on heavy columns',
    stiffRing('12,V,2', 'GRAVITY,-10,1\nORDER,3\nTRANSIENT,NEWMARK,1E-3,0.02', { density: 7850 }),
    [7],
  ],
  ['in SHORE, by Wilson', until(0.001).replace('DYNASOR', 'SHORE  ').replace('HOUBOLT', 'WILSON'), [50]],
])('a run that is stopped and resumed equals an unbroken one: %s', async (_, deck, stops) => {
  const whole = await saved(deck);
  for (const steps of stops) {
    const stopped = await saved(deck, { steps });
    expect(stopped.diagnostics.at(-1).code).toBe('interrupted');
    const resumed = await saved(deck, { resume: stopped.bytes });
    expect(resumed.result.tables).toEqual(whole.result.tables);
  }
});

test('a checkpoint of format 1 is resumed, with its own step or another', async () => {
  const resume = readFileSync(stored('resumed.state'));
  const whole = await runDeck(until(0.001));
  const same = await saved(until(0.001), { resume });
  expect(same.rows('history')).toHaveLength(11);
  expectNear(lastUz(same), lastUz(whole), 1e-6);
  const finer = await saved(until(0.001, 3e-6), { resume });
  expect(finer.rows('history').slice(0, 6)).toEqual(same.rows('history').slice(0, 6));
  expectNear(lastUz(finer), lastUz(whole), 5e-3);
});

test.each(['shaken', 'shaken-columns'])("release 0.1's checkpoint of %s is resumed", async (name) => {
  const deck = readFileSync(stored(`${name}.dat`), 'utf8').replace(/(TRANSIENT,\w+,[^,]+),0.01/, '$1,0.02');
  const [whole, resumed] = [await saved(deck), await saved(deck, { resume: readFileSync(stored(`${name}.state`)) })];
  expect(resumed.rows('history').at(-1).time).toBe(0.02);
  expectNear(resumed.rows('history').at(-1).ur, whole.rows('history').at(-1).ur, 1e-4);
  const shear = ({ rows }) => Object.values(rows('base-peaks')[0]).find((cell) => typeof cell === 'number');
  expectNear(shear(resumed), shear(whole), 1e-4);
});

test('a file that is damaged, foreign or too new is refused', async () => {
  const good = readFileSync(stored('resumed.state'));
  const refusal = async (resume, deck = DECK) => messagesOf(await saved(deck, { resume }));
  expect(await refusal(good.subarray(0, -8))).toMatch(/damaged/);
  expect(await refusal(good.with(4000, good[4000] ^ 1))).toMatch(/damaged/);
  expect(await refusal(Buffer.from(DECK))).toMatch(/not a checkpoint/);
  expect(await refusal(Buffer.from('shellfem checkpoint 2\n'))).toMatch(/later shellfem/);
  expect(await refusal(good, DECK.replace('0.25', '0.26'))).toMatch(/another model/);
  expect(await refusal(good, DECK.replace('DYNASOR', 'SHORE  '))).toMatch(/another model/);
});

test('the command line goes on from where a shorter run ended', async () => {
  const { at } = scratch();
  await runCli(['-', '--checkpoint', at('state')], { stdin: DECK });
  const stdin = until(0.001);
  const [resumed, whole] = [
    await runCli(['-', '--csv', '--resume', at('state')], { stdin }),
    await runCli(['-', '--csv'], { stdin }),
  ];
  const lastCell = ({ stdout }) => Number(stdout.trim().split('\n').at(-1).split(',')[5]);
  expectNear(lastCell(resumed), lastCell(whole), 1e-10);
});

test('a checkpoint from past the end is refused, and one at the end gives the same rows', async () => {
  const resume = readFileSync(stored('resumed.state'));
  const past = await saved(until(3e-4), { resume });
  expect(past.diagnostics.map(({ code }) => code)).toEqual(['bad-checkpoint']);
  expect(messagesOf(past)).toMatch(/at time 0.0005, past the end of this run, 0.0003/);
  expect(past.bytes).toBeUndefined();
  expect((await saved(DECK, { resume })).rows('history').at(-1).time).toBe(5e-4);
});

test("a finished run that is taken further has a longer one's estimates of the time step", async () => {
  const ofStep = ({ rows }) => rows('accuracy').filter(({ quantity }) => quantity.endsWith('time step'));
  const { bytes } = await saved(until(7e-4));
  expect(ofStep(await saved(until(0.001), { resume: bytes }))).toEqual(ofStep(await saved(until(0.001))));
});
