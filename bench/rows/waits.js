// Ordinary decks that once took long, beside an earlier release.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { tableOf } from '../answers.js';
import { agreement, atMost, cost, figure, timesFaster } from '../lines.js';
import { ROOT, shellfem } from '../measure.js';
import { meridianDeck } from '../problems/meridian.js';

/** Seconds of CPU after which a run is cut. */
const PATIENCE = 150;

const least = (values) => [Math.min(...values.filter((value) => value > 0))];
const peak = (values) => [values.reduce((most, value) => Math.max(most, Math.abs(value)), 0)];
const all = (values) => values;

/** The table and column that are compared, what is taken from them, and the targets. A corrected answer is compared with a finer run. */
const DECKS = {
  knuckle: { answer: ['buckling', 'factor', least], faster: 15 },
  'weld-spline': { answer: ['buckling', 'factor', least], faster: 15 },
  'foil-cylinder': { answer: ['buckling', 'factor', least], faster: 10 },
  'sandwich-tank': { answer: ['buckling', 'factor', least], seconds: 5 },
  'wind-36-harmonics': { answer: ['displacements', 'ur', peak], seconds: 15 },
  'framed-tank-spectrum': { answer: ['spectrum-displacements', 'ur', peak], seconds: 3, isCorrected: true },
  meridian: { answer: ['displacements', 'ur', all], faster: 5, megabytes: 300, text: () => meridianDeck(1000) },
  'deep-slab': { answer: ['displacements', 'w', peak], seconds: 10, megabytes: 500 },
  'rubber-block': { answer: ['modes', 'frequency', all], seconds: 10, megabytes: 500 },
  'influence-line': { answer: ['influence', 'value', peak], seconds: 10, megabytes: 500 },
};

export const WAITS = Object.fromEntries(Object.entries(DECKS).map(([name, row]) => [name, waitFor(name, row)]));

function waitFor(name, { answer: [table, column, reduce], faster, seconds, megabytes, text, isCorrected }) {
  const answerOf = ({ output }) => reduce(tableOf(output).map((row) => row[column]));
  return {
    title: 'by CPU time, beside the release that --earlier names',
    *measure(bench) {
      bench.write('deck.dat', text?.() ?? readFileSync(join(ROOT, `bench/decks/${name}.dat`)));
      const args = ['deck.dat', '--csv', '--table', table];
      const commands = [shellfem(...args)];
      if (bench.earlier) commands.push([process.execPath, join(bench.earlier, 'bin/shellfem.js'), ...args]);
      const [ours, earlier] = bench.inTurn(1, ...commands.map((command) => () => bench.byCpu(command, PATIENCE)));
      if (ours.output === '') throw new Error(`no table after ${ours.seconds} s, and status ${ours.status}`);
      yield cost('shellfem', ours);
      if (seconds) yield atMost('seconds', ours.seconds, seconds);
      if (megabytes) yield atMost('megabytes', ours.megabytes, megabytes);
      if (isCorrected) {
        bench.write('fine.dat', `${bench.read('deck.dat')}TOLERANCE, 1E-4\n`);
        const fine = bench.time(shellfem(...args.with(0, 'fine.dat')));
        yield agreement(`${column}, beside TOLERANCE 1E-4`, answerOf(ours), answerOf(fine), 2e-3);
      }
      if (!earlier) return;
      const hasAnswered = earlier.output !== '';
      yield cost(hasAnswered ? 'the earlier release' : 'the earlier release, with no answer', earlier);
      yield faster ? timesFaster(ours, earlier, faster) : figure('times faster', earlier.seconds / ours.seconds);
      if (hasAnswered && !isCorrected) yield agreement(column, answerOf(ours), answerOf(earlier), 2e-3);
    },
  };
}
