import { printedDisplacements, tableOf } from '../answers.js';
import { agreement, cost, timesFaster } from '../lines.js';
import { shellfem } from '../measure.js';
import { calculix } from '../peers.js';
import { COMBINATIONS, tankDeck, tankInp } from '../problems/tank.js';

/** With four elements a course, CalculiX is 2% out. */
const [AROUND, PER_COURSE] = [24, 6];

export const tank = {
  title: "SHORE, four combinations on an oil tank's wall to 1%, beside CalculiX on S8R shells of its half",
  *measure(bench) {
    const ccx = calculix('peer');
    bench.write('tank.dat', tankDeck());
    bench.write('peer.inp', tankInp(AROUND, PER_COURSE));
    const [ours, peer] = bench.inTurn(
      3,
      () => bench.run(shellfem('tank.dat', '--csv', '--table', 'displacements')),
      () => bench.run(ccx),
    );
    yield* [cost('shellfem', ours), cost('CalculiX', peer), timesFaster(ours, peer, 30)];
    const windward = tableOf(ours.output).filter(({ theta }) => theta === 0);
    const steps = bench.read('peer.dat').split('displacements').slice(1);
    for (const [k, name] of Object.keys(COMBINATIONS).entries()) {
      // Two courses share the station between them.
      const own = new Map(windward.filter((row) => row.case === name).map(({ z, ur }) => [z, ur]));
      yield agreement(
        `${name}, radial displacements`,
        [...own.values()],
        printedDisplacements(steps[k], 1).flat(),
        0.01,
      );
    }
  },
};
