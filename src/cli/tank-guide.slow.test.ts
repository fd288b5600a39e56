import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { HOME, runCli, scratch } from './testing/run-cli.js';

const GUIDE = readFileSync(new URL('docs/guide/tank.md', HOME), 'utf8');
const wordsOf = (line) => line.split(/[\s,()]+/).filter(Boolean);

/** Word for word, with numbers to 0.5%. A quoted line that is cut short ends in "…". */
function says(line, quoted) {
  const [words, wanted] = [wordsOf(line), wordsOf(quoted)];
  const isCut = wanted.at(-1) === '…';
  const agrees = (word, i) => word === words[i] || Math.abs(words[i] / word - 1) < 5e-3;
  return isCut ? wanted.slice(0, -1).every(agrees) : words.length === wanted.length && wanted.every(agrees);
}

test('the commands of the guide print what it quotes', { timeout: 600_000 }, async () => {
  const { at, write, read, list } = scratch();
  let commands = 0;
  for (const [, kind, file, body] of GUIDE.matchAll(/^```(text|console) ?(\S*)\n(.*?)^```/gms)) {
    if (kind === 'text') {
      write(file, (list().includes(file) ? read(file) : '') + body);
      continue;
    }
    const [command, ...quoted] = body.trimEnd().split('\n');
    const [, , ...words] = command.match(/"[^"]*"|\S+/g);
    const args = words.map((word) => (/\.[a-z]+$/.test(word) ? at(word) : word.replaceAll('"', '')));
    const { status, stdout } = await runCli(args);
    expect(status, command).toBe(0);
    const lines = stdout.split('\n');
    const missing = quoted.filter((wanted) => !lines.some((line) => says(line, wanted)));
    expect(missing, command).toEqual([]);
    commands++;
  }
  expect(commands).toBe(5);
  expect(list()).toContain('tank.xlsx');
  expect(read('tank.html')).toContain('COMBINE, STORM');
});
