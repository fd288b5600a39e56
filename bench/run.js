// npm run bench -- [ROW...] [--rounds N] [--keep FOLDER] [--earlier CHECKOUT]. See docs/verification/performance.md.
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, loadavg, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Argument, InvalidArgumentError, program } from 'commander';
import { Absent, Bench } from './measure.js';
import { batch } from './rows/batch.js';
import { cap } from './rows/cap.js';
import { collapse } from './rows/collapse.js';
import { harmonics } from './rows/harmonics.js';
import { junction } from './rows/junction.js';
import { matrix } from './rows/matrix.js';
import { scaling, solid } from './rows/solid.js';
import { startup } from './rows/startup.js';
import { surface } from './rows/surface.js';
import { tank } from './rows/tank.js';
import { tower } from './rows/tower.js';
import { WAITS } from './rows/waits.js';
import { wind } from './rows/wind.js';

const ROWS = {
  solid,
  matrix,
  scaling,
  tower,
  cap,
  harmonics,
  startup,
  batch,
  surface,
  junction,
  wind,
  collapse,
  tank,
  ...WAITS,
};

program
  .name('npm run bench --')
  .description('Times shellfem beside its peers. The status is 1 if a run fails or the answers disagree.')
  .addArgument(new Argument('[rows...]', 'the rows to run; all, if none is named').choices(Object.keys(ROWS)))
  .option('--rounds <n>', 'how often each program is run, in place of the number that suits each row', parseRounds)
  .option('--keep <folder>', 'leave the decks and their results in this folder')
  .option(
    '--earlier <checkout>',
    'a built checkout of an earlier release, for the rows that are set beside it',
    (path) => resolve(path),
  )
  .action((names, { keep, ...options }) => {
    const machine = `${cpus()[0]?.model}, ${availableParallelism()} cores, load ${loadavg()[0].toFixed(2)}`;
    console.log(`${machine}; Node ${process.version}`);
    const home = keep ? resolve(keep) : mkdtempSync(join(tmpdir(), 'shellfem-bench-'));
    for (const name of names.length > 0 ? names : Object.keys(ROWS)) {
      mkdirSync(join(home, name), { recursive: true });
      runRow(name, new Bench(join(home, name), options));
    }
    if (!keep) rmSync(home, { recursive: true });
  })
  .parse();

function runRow(name, bench) {
  console.log(`\n${name}: ${ROWS[name].title}`);
  try {
    for (const { label, text, disagrees } of ROWS[name].measure(bench)) {
      console.log(`  ${label.padEnd(36)}${text}`);
      if (disagrees) process.exitCode = 1;
    }
  } catch (cause) {
    console.log(`  ${cause instanceof Absent ? 'skipped' : 'FAILED'}: ${cause.message}`);
    if (!(cause instanceof Absent)) process.exitCode = 1;
  }
}

function parseRounds(text) {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Expected a whole number from 1 up.');
  return Number(text);
}
