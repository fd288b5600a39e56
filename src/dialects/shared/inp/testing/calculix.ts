import { spawnSync } from 'node:child_process';
import { runCli, scratch } from '../../../../cli/testing/run-cli.js';

/** Exports a deck and runs CalculiX on it. Nodes and displacements are by node number; frequencies are in cycles. */
export async function runCalculix(deck, flags = []) {
  const folder = scratch();
  const { status, stderr } = await runCli(['export', '-', '--to', 'inp', '-o', folder.at('job.inp'), ...flags], {
    stdin: deck,
  });
  if (status !== 0) throw new Error(stderr);
  const { stdout, error } = spawnSync('ccx', ['job'], {
    cwd: folder.at(),
    encoding: 'utf8',
    maxBuffer: 1e9,
    timeout: 500_000,
  });
  if (error?.code === 'ENOENT')
    throw new Error('This test needs ccx on the path: install CalculiX (Debian: calculix-ccx).');
  if (error) throw error;
  if (/\*ERROR/.test(stdout) || !/Job finished/.test(stdout)) throw new Error(stdout.slice(-1500));
  const printed = folder.read('job.dat');
  const rows = (text) =>
    text
      .trim()
      .split('\n')
      .map((line) =>
        line
          .trim()
          .split(/[\s,]+/)
          .map(Number),
      );
  const byNumber = (text) => new Map(rows(text).map(([number, ...values]) => [number, values]));
  const eigenvalues = /E I G E N V A L U E {3}O U T P U T([\s\S]*?)P A R T I C/.exec(printed)?.[1] ?? '';
  return {
    stderr,
    printed,
    nodes: byNumber(/\*NODE, NSET=NALL\n([^*]*)/.exec(folder.read('job.inp'))[1]),
    displacements: byNumber(printed.split(/ displacements .*\n/).at(-1)),
    factors: rows(/F A C T O R {3}O U T P U T([\s\S]*?)(displacements|$)/.exec(printed)?.[1] ?? '')
      .filter((row) => row.length === 2 && row[0] > 0)
      .map((row) => row[1]),
    frequencies: rows(eigenvalues)
      .filter((row) => row.length === 5 && row[0] > 0)
      .map((row) => row[3]),
  };
}

/** The largest distance between two lists of vectors, as a share of the longest of the first. */
export function mismatch(ours, theirs) {
  if (ours.length === 0) throw new Error('nothing to compare');
  const distances = ours.map((vector, i) => Math.hypot(...vector.map((part, k) => part - theirs[i][k])));
  return Math.max(...distances) / Math.max(...ours.map((vector) => Math.hypot(...vector)));
}
