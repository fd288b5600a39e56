import { join } from 'node:path';
import { numberRows, tableOf } from '../answers.js';
import { agreement, cost, timesFaster } from '../lines.js';
import { ROOT, shellfem } from '../measure.js';
import { calculix } from '../peers.js';
import { towerInp } from '../problems/tower.js';

/** Each comes twice in a mesh of the whole ring. */
const FREQUENCIES = 5;

export const tower = {
  title: "SHORE, a cooling tower's lowest modes, beside CalculiX on 960 S8R shells",
  *measure(bench) {
    const ccx = calculix('peer');
    bench.write('peer.inp', towerInp(48, 20, 2 * FREQUENCIES));
    const solve = shellfem(join(ROOT, 'decks/shore/shore-1981-tower.dat'), '--csv', '--table', 'modes');
    const [ours, peer] = bench.inTurn(
      5,
      () => bench.run(solve),
      () => bench.run(ccx),
    );
    yield* [cost('shellfem', ours), cost('CalculiX', peer), timesFaster(ours, peer, 30)];
    const own = tableOf(ours.output)
      .map(({ frequency }) => frequency)
      .sort((a, b) => a - b);
    const pairs = numberRows(bench.read('peer.dat'), 5).filter(([mode]) => mode % 2 === 1);
    const theirs = pairs.map(([, , , cycles]) => cycles);
    yield agreement('lowest frequency', own.slice(0, 1), theirs.slice(0, 1), 1e-3);
    yield agreement(`${FREQUENCIES} lowest frequencies`, own.slice(0, FREQUENCIES), theirs, 5e-3);
  },
};
