import { tableOf } from '../answers.js';
import { agreement, cost, timesFaster } from '../lines.js';
import { shellfem } from '../measure.js';
import { calculix } from '../peers.js';
import { plasticCapDeck, plasticCapInp } from '../problems/plastic-cap.js';

const [ELEMENTS, LAYERS] = [20, 2];

export const collapse = {
  title: `DYNASOR, the plastic collapse of a cap to 0.5%, beside CalculiX on ${ELEMENTS} x ${LAYERS} CAX8R, by CPU time`,
  *measure(bench) {
    const ccx = calculix('peer');
    bench.write('cap.dat', plasticCapDeck());
    bench.write('peer.inp', plasticCapInp(ELEMENTS, LAYERS));
    const [ours, peer] = bench.inTurn(
      3,
      () => bench.byCpu(shellfem('cap.dat', '--csv', '--table', 'collapse')),
      () => bench.byCpu(ccx),
    );
    yield* [cost('shellfem', ours), cost('CalculiX', peer), timesFaster(ours, peer, 5)];
    const [, reached] = [...bench.read('peer.dat').matchAll(/ and time +(\S+)/g)].at(-1);
    // Each is within 0.5% of its limit.
    yield agreement('collapse factor', [tableOf(ours.output)[0].factor], [Number(reached)], 0.01);
  },
};
