import { EventEmitter } from 'node:events';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { doing, pulse } from '../../diagnostics/activity.js';
import { error } from '../../diagnostics/diagnostic.js';
import { SPHERE } from '../testing/decks.js';
import { runCli, scratch } from '../testing/run-cli.js';
import { toySolution, useToyDialect } from '../testing/toy-dialect.js';

const runToy = (flags, io = {}) => runCli(['-', '--csv', ...flags], { stdin: 'TOY', ...io });
const text = (bytes) => Buffer.from(bytes).toString();

afterEach(() => vi.useRealTimers());

test('--converge and --cross-check reach the analysis', async () => {
  useToyDialect(({ converge, crossCheck, checkpoints }) => toySolution(`${converge} ${crossCheck} ${checkpoints}`));
  expect((await runToy([])).stdout).toContain('undefined undefined undefined');
  expect((await runToy(['--converge', '--cross-check'])).stdout).toContain('true true undefined');
});

describe('files beside the deck', () => {
  test('can be read with the cards and in the analysis, and are never overwritten', async () => {
    useToyDialect(
      ({ readFile }, mesh) => toySolution(`${mesh} ${text(readFile('record.csv'))}`),
      (reader) => text(reader.readFile('../mesh.txt')),
    );
    const { at, read } = scratch({ 'x/a.dat': 'TOY', 'x/record.csv': 'quake', 'mesh.txt': 'nodes' });
    expect((await runCli([at('x/a.dat'), '--csv'])).stdout).toContain('nodes quake');
    expect((await runCli([at('x/a.dat'), '--csv', '-o', at('x/record.csv')])).status).toBe(2);
    expect(read('x/record.csv')).toBe('quake');
  });

  test('one that is missing makes a bad deck', async () => {
    useToyDialect(({ readFile }) => readFile('no-such.csv'));
    const stderr = 'stdin: error[unreadable-file]: cannot read no-such.csv: there is no such file\n';
    expect(await runToy([])).toEqual({ status: 2, stdout: '', stderr });
  });
});

test.each([
  [true, 1500, true],
  [true, 900, false],
  [false, 1500, false],
])('with isTTY %s, after %i ms, a bar is shown: %s', async (isTTY, milliseconds, shown) => {
  vi.useFakeTimers({ toFake: ['Date'] });
  useToyDialect(({ progress }) => {
    vi.advanceTimersByTime(milliseconds);
    progress(0.5);
    return toySolution('done');
  });
  const { stdout, stderr } = await runToy([], { isTTY });
  expect(stdout).toBe('problem,value\n1,done\n');
  if (shown) expect(stderr.includes('] 50%') && /\r +\r$/.test(stderr)).toBe(true);
  else expect(stderr).toBe('');
});

test('the line of progress says what is being done, and has no bar while no share is known', async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  useToyDialect(() =>
    doing('harmonic 7', () => {
      vi.advanceTimersByTime(2500);
      pulse('factoring');
      return toySolution('done');
    }),
  );
  expect((await runToy([], { isTTY: true })).stderr).toMatch(/^\r2 s {2}TOY, harmonic 7: factoring\r +\r$/);
});

describe('checkpoints', () => {
  /** An analysis of ten steps, each of 25 s, that keeps to the protocol. It gives the list of the steps that it saved. */
  function useStepper(atStep = () => undefined) {
    const saved = [];
    vi.useFakeTimers({ toFake: ['Date'] });
    useToyDialect(async ({ checkpoints: { resume, save, pause } }) => {
      const first = resume ? resume[0] + 1 : 1;
      if (first > 10) return { main: '', tables: [], diagnostics: [error('bad-checkpoint', 'foreign')] };
      for (let step = first; step <= 10; step++) {
        vi.advanceTimersByTime(25_000);
        atStep(step);
        const answer = await pause();
        if (answer !== 'go-on') save(Uint8Array.of(saved[saved.push(step) - 1]));
        if (answer === 'stop') return toySolution(`${first} to ${step}`, [error('interrupted', 'stopped')]);
      }
      return toySolution(`${first} to 10`);
    });
    return saved;
  }

  test.each([
    [[], [3, 6, 9]],
    [
      ['--checkpoint-every', '100'],
      [4, 8],
    ],
  ])('with %j, steps %j are saved', async (flags, steps) => {
    const saved = useStepper();
    const { at, read, list } = scratch();
    expect(await runToy(['--checkpoint', at('state'), ...flags])).toMatchObject({ status: 0, stderr: '' });
    expect([saved, list(), read('state').charCodeAt(0)]).toEqual([steps, ['state'], steps.at(-1)]);
  });

  test.each(['SIGINT', 'SIGTERM', 'SIGHUP'])('%s saves, prints the results so far and gives 130', async (signal) => {
    const signals = new EventEmitter();
    useStepper((step) => step === 4 && signals.emit(signal));
    const state = scratch().at('state');
    const stopped = await runToy(['--checkpoint', state], { signals });
    expect(stopped).toMatchObject({ status: 130, stdout: expect.stringContaining('1 to 4') });
    const resumed = await runToy(['--resume', state, '--checkpoint', state], { signals });
    expect(resumed).toMatchObject({ status: 0, stdout: expect.stringContaining('5 to 10') });
    expect(signals.eventNames()).toEqual([]);
  });

  test('with only --resume, nothing is saved and the signals are left alone', async () => {
    const signals = new EventEmitter();
    const listeners = [];
    const saved = useStepper(() => listeners.push(...signals.eventNames()));
    const { stdout } = await runToy(['--resume', scratch({ state: '\x02' }).at('state')], { signals });
    expect([stdout, saved, listeners]).toEqual(['problem,value\n1,3 to 10\n', [], []]);
  });

  test('one that cannot be written is reported once, and the run goes on', async () => {
    const { at, write } = scratch();
    useStepper((step) => step === 1 && write('folder', 'now a file'));
    const run = await runToy(['--checkpoint', at('folder/state')]);
    expect(run).toMatchObject({ status: 0, stderr: expect.stringMatching(/^shellfem: warning: cannot write .*\n$/) });
  });

  test.each([
    ['a.dat a.dat --checkpoint state', 'take one deck'],
    ['two.dat --checkpoint state', 'holds one problem'],
    ['a.dat --checkpoint a.dat', 'would destroy an input'],
    ['a.dat --resume state -o state', 'would destroy an input'],
    ['a.dat --checkpoint state -o state', 'two outputs'],
    ['a.dat --checkpoint-every=5', 'needs --checkpoint'],
    ['a.dat --resume none', 'no such file'],
    ['a.dat --resume state', 'error[bad-checkpoint]'],
  ])('"%s" is refused', async (line, message) => {
    useStepper();
    const { at } = scratch({ 'a.dat': 'TOY', 'two.dat': 'TOY\nTOY', state: 'foreign' });
    const run = await runCli(line.split(' ').map((word) => (word[0] === '-' ? word : at(word))));
    expect(run).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  });

  test('an analysis that has none says so', async () => {
    const run = await runCli(['-', '--checkpoint', scratch().at('state')], { stdin: SPHERE });
    expect(run).toMatchObject({ status: 0, stderr: expect.stringContaining('had no effect') });
  });
});
