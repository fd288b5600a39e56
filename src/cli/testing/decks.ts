import { shippedDeck } from '../../testing/run-deck.js';

export const SPHERE = shippedDeck('palos/sphere');
export const BAD = SPHERE.replace('22      100.', '22      1O0.');

export function sphereUnder(pressure) {
  return SPHERE.replace('   11   22      100.', `11,22,${pressure}`);
}

/** A unit square in plane stress, E = 1000 and ν = 0, pulled by 10 along x, and along y if `biaxial`. */
export function square({ held = true, biaxial = false, title = 'SQUARE' } = {}) {
  const code = (digits) => (held ? digits : 0);
  return [
    `PALOS ${title}`,
    `4,1,1,${biaxial ? 2 : 1},2`,
    '1,1',
    '0,1000,0,0,1000,0,1000,500',
    '0,0,0',
    `0,1,${code(11)},0,0`,
    `0,2,${code(10)},1,0`,
    '0,3,0,1,1',
    `0,4,${code(1)},0,1`,
    '1,1,2,3,4,1',
    '2,3,-10',
    ...(biaxial ? ['3,4,-10'] : []),
    'END\n',
  ].join('\n');
}

export function stacked(...decks) {
  return `${decks.map((deck) => deck.replace(/END\n$/, '')).join('')}END\n`;
}

/** A tube shaken by the record in the file `record`. With many steps it runs for minutes. */
export function shaken(record, steps = 4) {
  return [
    'SHORE SHAKEN TUBE',
    'MATERIAL,M,2E11,0.3,7800',
    'SECTION,S,M,0.01',
    'POINT,A,1,0',
    'POINT,B,1,2',
    'LINE,WALL,A,B,S',
    'FIX,A,CLAMPED',
    'ORDER,4',
    `RECORD,QUAKE,1,0.01,${record}`,
    'GROUND,Z,QUAKE',
    'WATCH,B',
    `TRANSIENT,NEWMARK,1E-5,${(steps * 1e-5).toPrecision(6)},${steps / 4}\n`,
  ].join('\n');
}

export const RECORD = '0\n1\n0\n';
