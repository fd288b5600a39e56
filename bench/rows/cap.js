import { printedDisplacements, tableOf } from '../answers.js';
import { agreement, cost, timesFaster } from '../lines.js';
import { shellfem } from '../measure.js';
import { calculix } from '../peers.js';
import { capDeck, capInp, END, STEP } from '../problems/cap.js';

const ELEMENTS = 30;
/** At twice the step, CalculiX's scheme has about the error in period of Houbolt's. */
const PEER_STEP = 2 * STEP;
/** CalculiX takes minutes, so it runs one part in so many. */
const PARTS = 20;

export const cap = {
  title: 'DYNASOR, a cap that snaps, beside CalculiX on CAX8',
  *measure(bench) {
    const ccx = calculix('peer');
    bench.write('cap.dat', capDeck());
    bench.write('peer.inp', capInp(ELEMENTS, PEER_STEP, END / PARTS));
    const [ours, part] = bench.inTurn(
      3,
      () => bench.run(shellfem('cap.dat', '--csv', '--table', 'history')),
      () => bench.run(ccx),
    );
    const peer = { seconds: PARTS * part.seconds };
    yield* [cost('shellfem, the whole history', ours), cost(`CalculiX, the first 1/${PARTS}`, part)];
    yield* [cost(`CalculiX, times ${PARTS}`, peer), timesFaster(ours, peer, 50)];
    const own = tableOf(ours.output).filter(({ time }) => time > 0 && time < END / PARTS + STEP);
    const theirs = printedDisplacements(bench.read('peer.dat')).map(([, uz]) => uz);
    yield agreement(
      'history of the apex',
      own.map(({ uz }) => uz),
      theirs,
      0.01,
    );
  },
};
