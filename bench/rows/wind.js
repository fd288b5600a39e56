import { join } from 'node:path';
import { numberRows, tableOf } from '../answers.js';
import { agreement, cost, timesFaster } from '../lines.js';
import { ROOT, shellfem } from '../measure.js';
import { calculix } from '../peers.js';
import { windInp } from '../problems/wind.js';

export const wind = {
  title: 'SHORE, a tank that buckles in wind, beside CalculiX on 180 x 12 S8R shells of its half',
  *measure(bench) {
    const ccx = calculix('peer');
    bench.write('peer.inp', windInp(180, 12));
    const solve = shellfem(join(ROOT, 'decks/shore/tank-in-wind.dat'), '--csv', '--table', 'buckling');
    const [ours, peer] = bench.inTurn(
      3,
      () => bench.run(solve),
      () => bench.run(ccx),
    );
    yield* [cost('shellfem', ours), cost('CalculiX', peer), timesFaster(ours, peer, 5)];
    const [[, theirs]] = numberRows(bench.read('peer.dat'), 2);
    // Each is within 0.1% of its own limit, and those lie 0.1% apart, by how the pressure follows the wall.
    yield agreement('lowest factor', [tableOf(ours.output)[0].factor], [theirs], 3e-3);
  },
};
