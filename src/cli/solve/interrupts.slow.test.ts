import { EventEmitter, once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { runCli, scratch, spawnCli } from '../testing/run-cli.js';

describe('Ctrl-C', () => {
  const CYLINDER = ['SHORE T', 'PARAM,T,0.1', 'MATERIAL,M,2E11,0.3,7800', 'SECTION,S,M,T', 'POINT,A,1,0', 'POINT,B,1,1']
    .concat('LINE,W,A,B,S', 'FIX,A,CLAMPED', 'RINGLOAD,B,0,-1', 'THEORY,THIN')
    .join('\n');
  const deck = (cards) => `${CYLINDER}\n${cards}\nEND\n`;

  /** Breaks off the work as Node would, when the line of progress shows that it is due. */
  function breakingAt(isDue) {
    const BREAK = Symbol();
    let depth = 0;
    const stderr = {
      isTTY: true,
      write: (_, done) => done?.(),
      writeNow: (line) => {
        if (depth > 0 && isDue(line)) throw BREAK;
      },
    };
    let now = 0;
    const clock = vi.spyOn(Date, 'now').mockImplementation(() => (now += 100));
    onTestFinished(() => clock.mockRestore());
    const untilInterrupted = (work) => {
      depth++;
      try {
        return { result: work() };
      } catch (cause) {
        if (cause !== BREAK) throw cause;
      } finally {
        depth--;
      }
    };
    return { stderr: { ...stderr, columns: 200 }, signals: Object.assign(new EventEmitter(), { untilInterrupted }) };
  }

  test.each([
    ['MODES', 'modes', 'frequency'],
    ['BUCKLE', 'buckling', 'factor'],
  ])('in %s gives the harmonics so far, under another name, and runs no later problem', async (card, table, value) => {
    const io = breakingAt((line) => line.includes('harmonic 2'));
    const { status, stdout } = await runCli(['-'], { stdin: deck(card).repeat(2), ...io });
    const whole = await runCli(['-', '--csv'], { stdin: deck(card) });
    const stopped = await runCli(['-', '--csv'], { stdin: deck(card), ...io });
    const [head, ...rows] = stopped.stdout.trim().split('\n');
    expect([status, stopped.status, head, rows.length]).toEqual([130, 130, `problem,harmonic,mode,${value},search`, 2]);
    expect(whole.stdout).toContain(rows[1].split(',')[3]);
    expect(stdout.match(/^\[.*INCOMPLETE/gm)).toEqual([`[${table}-so-far] INCOMPLETE`]);
    expect(stdout).not.toContain('lowest buckling factor');
  });

  test('in a study gives the points that are whole', async () => {
    const io = breakingAt((line) => /point 4 .*level/.test(line));
    const { status, stdout } = await runCli(['-', '--vary', 'T=0.09,0.1,0.11,0.12,0.13'], {
      stdin: deck('HARMONICS,4\nMODES'),
      ...io,
    });
    expect([status, stdout.includes('0.11'), stdout.includes('0.12 ')]).toEqual([130, true, false]);
    expect(stdout).toMatch(/The study\n\n.*incomplete.* after 3 of its 5 points/);
  });

  test('leaves the files of an earlier run whole', async () => {
    const { at, list, read } = scratch({ 'a.dat': deck('MODES') });
    const command = [at('a.dat'), '-o', at('a.txt'), '--html', at('a.html'), '--out-dir', at('d')];
    await runCli(command);
    const files = ['a.txt', 'a.html', ...list('d').map((name) => `d/${name}`)];
    const before = files.map(read);
    const { status } = await runCli(
      command,
      breakingAt((line) => line.includes('harmonic 2')),
    );
    expect([status, files.filter((name, i) => read(name) !== before[i])]).toEqual([130, []]);
    expect(read('a.incomplete.txt')).toContain('[modes-so-far]');
    expect(read('d/a.incomplete.out')).toContain('[modes-so-far]');
  });

  test('in --find gives the trials, and no answer', async () => {
    const io = breakingAt((line) => /trial 3.*level/.test(line));
    const flags = ['--find', 'T=0.05:0.1', '--goal', 'lowest frequency=300', '--csv'];
    const { status, stdout } = await runCli(['-', ...flags], { stdin: deck('HARMONICS,4\nMODES'), ...io });
    expect(stdout).toMatch(/^problem,trial,tried,reached\n1,1,0.05,.*\n1,2,0.1,.*\n$/);
    expect(status).toBe(130);
  });

  test('as a real signal, breaks off a solver and leaves the process fit to print', async () => {
    const { at } = scratch({ 'short.dat': deck('HARMONICS,4\nMODES'), 'long.dat': deck('HARMONICS,0,500\nMODES,50') });
    const { child, ended } = spawnCli([at('short.dat'), at('long.dat')]);
    await once(child.stdout, 'data');
    child.stdout.resume();
    await setTimeout(1500);
    child.kill('SIGINT');
    expect(await ended).toMatchObject({ status: 130, stderr: expect.stringMatching(/long.dat.*error\[interrupted\]/) });
  });
});
