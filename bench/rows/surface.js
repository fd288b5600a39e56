import { printedDisplacements, tableOf } from '../answers.js';
import { agreement, atMost, cost, timesFaster } from '../lines.js';
import { shellfem } from '../measure.js';
import { calculix } from '../peers.js';
import { surfaceDeck, surfaceInp } from '../problems/surface.js';

export const surface = {
  title: 'SURFACE, the Scordelis-Lo roof on 200 x 200 elements, beside CalculiX S4',
  *measure(bench) {
    const ccx = calculix('peer');
    bench.write('roof.dat', surfaceDeck(200));
    bench.write('peer.inp', surfaceInp(200));
    const [ours, peer] = bench.inTurn(
      3,
      () => bench.run(shellfem('roof.dat', '--csv', '--table', 'watched-displacements')),
      () => bench.run(ccx),
    );
    yield* [cost('shellfem', ours), cost('CalculiX', peer), timesFaster(ours, peer, 3)];
    yield atMost('megabytes', ours.megabytes, 2000);
    const [{ ux, uy, uz }] = tableOf(ours.output);
    yield agreement('middle of the free edge', [ux, uy, uz], printedDisplacements(bench.read('peer.dat'), 3)[0], 0.01);
  },
};
