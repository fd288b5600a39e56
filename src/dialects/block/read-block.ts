import { Checks } from '../../cards/fixed/checks.js';
import type { KeyedDeck } from '../../cards/keyed/keyed-deck.js';
import { type Block, rigidMotions, type Support } from '../../solvers/block/index.js';
import { readStations } from '../shared/cards/accuracy.js';
import { readSolids } from '../shared/cards/materials/solids.js';
import { BOX, FACES, MODES, ORTHO3D, STATIONS, TOLERANCE } from './layouts.js';

export interface BlockModel extends Block {
  readonly count: number;
  readonly intervals: number;
  readonly tolerance: number;
}

const MOST_MODES = 200;
const MOST_INTERVALS = 20;
const MOST_SLENDER = 1000;

export function readBlock(deck: KeyedDeck): BlockModel | undefined {
  const [solids, faces] = [readSolids(deck, ORTHO3D), readFaces(deck)];
  const box = deck.one(BOX);
  const modes = MODES.read(deck, { most: MOST_MODES, code: 'bad-value' });
  const count = modes?.count ?? MODES.fields.count.blank;
  deck.took(MODES, { count });
  const rigid = rigidMotions({ faces });
  if (modes && count <= rigid && deck.all(FACES).every(({ faulty }) => !faulty)) {
    const message = `every mode asked for is a rigid motion: the faces allow ${rigid}`;
    const hint = `the first elastic mode is number ${rigid + 1}`;
    deck.reader.warn('doubtful-input', message, deck.all(MODES)[0].at('count'), hint);
  }
  const intervals = readStations(deck, STATIONS, { most: MOST_INTERVALS, code: 'bad-value' });
  const tolerance = TOLERANCE.read(deck);
  deck.require([BOX], 'BOX card');
  if (!box) return undefined;
  const sides = [box.values.a, box.values.b, box.values.c];
  const hasSize = new Checks(deck, box).positive('a', 'b', 'c').ok;
  if (hasSize && Math.max(...sides) > MOST_SLENDER * Math.min(...sides)) {
    const message = `the longest side is more than ${MOST_SLENDER} times the shortest`;
    deck.reader.error('limit-exceeded', message, box.at(), 'model so thin a plate with SURFACE');
  }
  const solid = solids.find(box, 'material');
  if (solid?.density === 0) deck.reader.error('bad-material', 'the material has no density', box.at('material'));
  return solid && { sides, faces, material: solid, count, intervals, tolerance };
}

function readFaces(deck: KeyedDeck): Support[][] {
  return ['X', 'Y', 'Z'].map((axis) => {
    const [card, ...others] = deck.sound(FACES).filter(({ values }) => values.axis === axis);
    for (const other of others) {
      deck.reader.error('duplicate-id', `FACES ${axis} stands already on line ${card.line}`, other.at('axis'));
    }
    return card ? [card.values.near as Support, card.values.far as Support] : ['FREE', 'FREE'];
  });
}
