import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { printedDisplacements, tableOf } from '../answers.js';
import { agreement, atLeast, cost, timesFaster } from '../lines.js';
import { shellfem } from '../measure.js';
import { calculix } from '../peers.js';
import { solidDeck, solidInp } from '../problems/solid.js';

const [DECKS, SIDE] = [1000, 4];

export const batch = {
  title: `1,000 PALOS decks of ${SIDE} x ${SIDE} elements in one check, beside a shell loop over CalculiX`,
  *measure(bench) {
    const loop = ['sh', '-ec', `for job in $(cat jobs.txt); do ${calculix('peer/$job').join(' ')}; done`];
    for (const folder of ['decks', 'peer']) mkdirSync(join(bench.folder, folder), { recursive: true });
    const names = Array.from({ length: DECKS }, (_, i) => `${1000 + i}`);
    for (const name of names) {
      bench.write(`decks/${name}.dat`, solidDeck(SIDE, Number(name)));
      bench.write(`peer/${name}.inp`, solidInp(SIDE, Number(name)));
    }
    bench.write('jobs.txt', names.join('\n'));
    bench.time(shellfem('check', 'decks', '--update'));
    const [ours, pooled, peer] = bench.inTurn(
      3,
      () => bench.run(shellfem('check', 'decks')),
      () => bench.run(shellfem('check', 'decks', '--jobs', '2')),
      () => bench.run(loop),
    );
    yield* [cost('shellfem', ours), cost('shellfem --jobs 2', pooled), cost('CalculiX', peer)];
    yield* [timesFaster(ours, peer, 5), atLeast('times faster with two jobs', ours.seconds / pooled.seconds, 1)];
    const { output } = bench.time(shellfem(...names.map((name) => `decks/${name}.dat`), '--csv'));
    const own = tableOf(output).flatMap(({ ur, uz }) => [ur, uz]);
    const theirs = names.flatMap((name) => printedDisplacements(bench.read(`peer/${name}.dat`)));
    // On so coarse a mesh, the two programs' elements differ.
    yield agreement('all displacements', own, theirs.flat(), 0.02);
  },
};
