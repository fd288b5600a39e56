import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { agreement, atMost, cost, figure, timesFaster } from '../lines.js';
import { ROOT } from '../measure.js';
import { cholmod } from '../peers.js';

export const matrix = {
  title: "Order, factor and solve a 500 x 500 mesh's matrix, beside CHOLMOD with AMD",
  *measure(bench) {
    const driver = cholmod(bench.folder);
    const outfile = join(bench.folder, 'ldlt.mjs');
    buildSync({
      entryPoints: [join(ROOT, 'bench/matrix/ldlt.js')],
      bundle: true,
      platform: 'node',
      format: 'esm',
      outfile,
    });
    // Each driver reports its own time, which leaves out making, reading and writing the matrix.
    const solver = (command) => () => {
      const run = bench.run(command);
      return { ...run, ...JSON.parse(run.output) };
    };
    const [ours, peer] = bench.inTurn(3, solver([process.execPath, outfile, '500']), solver(driver));
    yield* [cost('shellfem', ours), cost('CHOLMOD', peer), timesFaster(ours, peer, 1.3)];
    for (const [name, { entries, flops }] of Object.entries({ shellfem: ours, CHOLMOD: peer })) {
      yield* [figure(`${name}, millions of entries`, entries / 1e6), figure(`${name}, GFLOP`, flops / 1e9)];
    }
    yield atMost('times the fill', ours.entries / peer.entries, 1.15);
    const solution = (name) => new Float64Array(Uint8Array.from(readFileSync(join(bench.folder, name))).buffer);
    yield agreement('solution', solution('ldlt.bin'), solution('cholmod.bin'), 1e-8);
  },
};
