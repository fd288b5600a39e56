import { join } from 'node:path';
import { cost, figure } from '../lines.js';
import { ROOT, shellfem } from '../measure.js';

export const startup = {
  title: 'The sphere deck, beside Node running an empty file',
  *measure(bench) {
    bench.write('empty.cjs', '');
    const [ours, bare] = bench.inTurn(
      51,
      () => bench.time(shellfem(join(ROOT, 'decks/palos/sphere.dat'))),
      () => bench.time([process.execPath, 'empty.cjs']),
    );
    yield* [cost('shellfem', ours), cost('Node', bare), figure('times as long', ours.seconds / bare.seconds)];
  },
};
