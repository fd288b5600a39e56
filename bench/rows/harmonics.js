import { tableOf } from '../answers.js';
import { agreement, atMost, cost, figure } from '../lines.js';
import { shellfem } from '../measure.js';
import { lopsidedCapDeck } from '../problems/cap.js';

/** A step costs the difference between a long run and a short one, which leaves out setting up and compiling. */
const [SHORT, LONG] = [60, 250];
const [WARM, WARMER] = [1100, 2000];

export const harmonics = {
  title: 'DYNASOR, a step on 50 elements with 5 and with 50 harmonics',
  *measure(bench) {
    const solver = (count, steps) => () => bench.run(command(bench, count, steps));
    const runs = bench.inTurn(3, solver(5, SHORT), solver(5, LONG), solver(50, SHORT), solver(50, LONG));
    const [few, many] = [0, 2].map((i) => ({
      ...runs[i + 1],
      seconds: (runs[i + 1].seconds - runs[i].seconds) / (LONG - SHORT),
    }));
    yield* [cost('a step with 5', few), cost('a step with 50', many)];
    yield atMost('times the cost', many.seconds / few.seconds, 15);
    const apex = ({ output }) => tableOf(output).map(({ uz }) => uz);
    yield agreement('displacement of the apex', apex(few), apex(many), 0.01);
    const bytes = allocated(bench, WARMER) - allocated(bench, WARM);
    // A longer run that allocates less shows only that the compiler's timing has swamped the count.
    const perStep = bytes < 0 ? Number.NaN : Math.round(bytes / (WARMER - WARM));
    yield figure('bytes allocated a step, with 5', perStep);
  },
};

function command(bench, count, steps) {
  const deck = `cap-${count}-${steps}.dat`;
  bench.write(deck, lopsidedCapDeck(count, steps));
  return shellfem(deck, '--csv', '--table', 'history');
}

/** V8 logs what was allocated since the last collection, and one more is forced at the end. */
function allocated(bench, steps) {
  const [node, ...args] = command(bench, 5, steps);
  bench.write('collect.cjs', "process.on('exit', () => gc());");
  const flags = ['--trace-gc', '--trace-gc-nvp', '--expose-gc', '--require', './collect.cjs'];
  const { output } = bench.time([node, ...flags, ...args, '-o', 'history.csv']);
  return [...output.matchAll(/ allocated=(\d+)/g)].reduce((sum, [, bytes]) => sum + Number(bytes), 0) || Number.NaN;
}
