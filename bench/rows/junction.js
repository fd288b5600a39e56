import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { agreement, cost, figure, timesFaster } from '../lines.js';
import { ROOT, shellfem } from '../measure.js';
import { calculix } from '../peers.js';
import { junctionInp, junctionStresses, PLACES } from '../problems/junction.js';

/** The sizes of CalculiX's elements in the crotch and in the walls. With 0.2 and 8 it just misses 0.1%. */
const SIZES = [0.15, 7];

export const junction = {
  title: 'SOLID, a skirt junction under pressure and heat to 0.1%, beside CalculiX CAX8R',
  *measure(bench) {
    const ccx = calculix('peer');
    const files = { folder: bench.folder, write: bench.write.bind(bench), read: bench.read.bind(bench) };
    const { text, nodes, elements } = junctionInp(...SIZES, files);
    bench.write('peer.inp', text);
    const deck = readFileSync(join(ROOT, 'decks/solid/skirt-junction.dat'), 'utf8');
    const solver = (name, tolerance) => {
      bench.write(`${name}.dat`, deck.replace('STATIC', `TOLERANCE ${tolerance}\nSTATIC`));
      return () => bench.run(shellfem(`${name}.dat`, '-o', `${name}.out`));
    };
    solver('fine', 1e-4)();
    const [ours, usual, peer] = bench.inTurn(3, solver('loose', 1e-2), solver('usual', 1e-3), () => bench.run(ccx));
    yield* [cost('shellfem, TOLERANCE 1E-2', ours), cost('shellfem, TOLERANCE 1E-3', usual), cost('CalculiX', peer)];
    yield* [figure('its elements', elements), timesFaster(ours, peer, 5)];
    const truth = listedStresses(bench.read('fine.out'));
    yield agreement('shellfem at 1E-2, from 1E-4', listedStresses(bench.read('loose.out')), truth, 1e-3);
    yield agreement('CalculiX, from the same', junctionStresses(bench.read('peer.frd'), nodes), truth, 1e-3);
  },
};

/** As `junctionStresses` gives them. */
function listedStresses(listing) {
  const rows = listing
    .split('[points]')[1]
    .split('\n')
    .map((line) => line.trim().split(/ +/));
  const column = rows.find(([first]) => first === 'point').indexOf('von_mises');
  const atPlaces = Object.keys(PLACES).map((name) => rows.find(([first]) => first === name)[column]);
  return [/greatest von Mises stress +(\S+)/.exec(listing)[1], ...atPlaces].map(Number);
}
