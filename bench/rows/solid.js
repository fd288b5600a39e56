import { printedDisplacements, tableOf } from '../answers.js';
import { agreement, atMost, cost, timesFaster } from '../lines.js';
import { shellfem } from '../measure.js';
import { calculix } from '../peers.js';
import { solidDeck, solidInp } from '../problems/solid.js';

export const solid = {
  title: 'PALOS, 300 x 300 axisymmetric quadrilaterals, beside CalculiX CAX4',
  *measure(bench) {
    const ccx = calculix('peer');
    bench.write('peer.inp', solidInp(300));
    const [ours, peer] = bench.inTurn(3, solver(bench, 300), () => bench.run(ccx));
    yield* [cost('shellfem', ours), cost('CalculiX', peer), timesFaster(ours, peer, 10)];
    yield atMost('megabytes', ours.megabytes, 600);
    const own = tableOf(bench.read('300.csv')).flatMap(({ ur, uz }) => [ur, uz]);
    const theirs = printedDisplacements(bench.read('peer.dat')).flat();
    yield agreement('all displacements', own, theirs, 1e-3);
  },
};

export const scaling = {
  title: 'The PALOS deck at 100,000 and at 1,000,000 unknowns',
  *measure(bench) {
    const [small, large] = bench.inTurn(3, solver(bench, 223), solver(bench, 707));
    yield* [cost('223 x 223', small), cost('707 x 707', large)];
    yield atMost('times the time', large.seconds / small.seconds, 20);
    yield atMost('times the memory', large.megabytes / small.megabytes, 13);
    const corner = (n) => bench.read(`${n}.csv`).trimEnd().split('\n').at(-1).split(',').slice(-2).map(Number);
    yield agreement('displacement of the free corner', corner(223), corner(707), 1e-3);
  },
};

function solver(bench, n) {
  bench.write(`${n}.dat`, solidDeck(n));
  return () => bench.run(shellfem(`${n}.dat`, '--csv', '-o', `${n}.csv`));
}
