// Runs programs in one folder and measures them from outside.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const PEER_THREADS = 2;

// Extra certificates are read whenever Node starts, which would flatter any ratio to its start-up.
const { NODE_EXTRA_CA_CERTS, NODE_OPTIONS, ...inherited } = process.env;
const env = { ...inherited, OMP_NUM_THREADS: `${PEER_THREADS}`, OPENBLAS_NUM_THREADS: `${PEER_THREADS}` };

const hasGnuTime = spawnSync('time', ['-f', '%M', 'true']).status === 0;

/** Thrown where a peer is not installed. */
export class Absent extends Error {}

export function shellfem(...args) {
  return [process.execPath, join(ROOT, 'bin/shellfem.js'), ...args];
}

export class Bench {
  /**
   * @param rounds overrides each row's own number of rounds
   * @param earlier the checkout of an earlier release, built
   */
  constructor(folder, { rounds, earlier }) {
    this.folder = folder;
    this.rounds = rounds;
    this.earlier = earlier;
  }

  write(name, contents) {
    writeFileSync(join(this.folder, name), contents);
  }

  read(name) {
    return readFileSync(join(this.folder, name), 'utf8');
  }

  /** Seconds by the wall clock, and what it printed. */
  time([program, ...args]) {
    const start = performance.now();
    const { status, error, stdout, stderr } = spawnSync(program, args, { cwd: this.folder, env, maxBuffer: 2 ** 30 });
    const seconds = (performance.now() - start) / 1000;
    if (status !== 0) {
      throw new Error(`${[program, ...args].join(' ')} failed: ${error?.message ?? `${stdout}${stderr}`.slice(-500)}`);
    }
    return { seconds, output: stdout.toString() };
  }

  /** As `time`, with the peak of resident memory if GNU time is installed. */
  run(command) {
    if (!hasGnuTime) return this.time(command);
    const run = this.time(['time', '-f', '%M', '-o', 'peak.txt', ...command]);
    return { ...run, megabytes: (Number(this.read('peak.txt')) * 1024) / 1e6 };
  }

  /**
   * User and system time on all threads, which a busy host disturbs less than the clock. Peers get one thread, since
   * idle ones spin. The run may fail, or be cut at `limit` seconds: its `status` tells.
   */
  byCpu(command, limit = 'unlimited') {
    if (!hasGnuTime) throw new Absent('GNU time is not installed (Debian: time)');
    const limited = ['sh', '-c', `ulimit -t ${limit} && exec "$@"`, 'sh', ...command];
    const { status, stdout } = spawnSync('time', ['-f', '%U %S %M', '-o', 'usage.txt', ...limited], {
      cwd: this.folder,
      env: { ...env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' },
      maxBuffer: 2 ** 30,
    });
    const [user, system, kilobytes] = this.read('usage.txt').trimEnd().split('\n').at(-1).split(' ').map(Number);
    return { seconds: user + system, megabytes: (kilobytes * 1024) / 1e6, status, output: stdout.toString() };
  }

  /** Measures each side once a round, so that a change in the machine's load falls on all alike. */
  inTurn(rounds, ...sides) {
    const taken = Array.from({ length: this.rounds ?? rounds }, () => sides.map((side) => side()));
    return sides.map((_, side) => {
      const runs = taken.map((round) => round[side]);
      const megabytes = runs[0].megabytes && Math.max(...runs.map((run) => run.megabytes));
      return { ...runs[0], seconds: median(runs.map((run) => run.seconds)), megabytes };
    });
  }
}

function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
