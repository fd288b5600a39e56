import { expect, test } from 'vitest';
import { shippedDeck } from '../../testing/run-deck.js';
import { project } from '../testing/check-project.js';
import { square } from '../testing/decks.js';

const GOLDEN = 'golden/x/a.out';

/** A keyed deck with the cards between its first and its END in the opposite order. */
function reversed(deck) {
  const [heading, ...cards] = deck.trim().split(/\n(?!\+)/);
  return [heading, ...cards.filter((card) => !card.startsWith('END')).reverse(), 'END\n'].join('\n');
}

const HULL = `SHORE Two bays that mirror each other
MATERIAL,M,2E11,0.3
SECTION,S,M,0.01
POINT,A,1,0
POINT,B,1,1
POINT,C,1,2
LINE,LOW,A,B,S
LINE,HIGH,B,C,S
FIX,A,CLAMPED
FIX,C,CLAMPED
PRESSURE,LOW,1E5
PRESSURE,HIGH,1E5
STATIC
END`;

const ROOF = shippedDeck('surface/folded-roof')
  .replace(/^DIVIDE.*/m, 'DIVIDE,,4,2')
  .replace(/^MODES.*\n/m, '');

const PLATE = `SURFACE Two supports that share a corner
MATERIAL,M,2E11,0.3
SECTION,S,M,0.01
POINT,A,0,0,0
POINT,B,2,0,0
POINT,C,2,1,0
POINT,D,0,1,0
PANEL,P,S,A,B,C,D
DIVIDE,,2,2
FIX,P.S1,CLAMPED
FIX,P.T1,CLAMPED
PRESSURE,P,1E3
STATIC
END`;

test.each([
  ['equal peaks, and peaks of zero', HULL, /equal peaks lie at other places/],
  ['rings', shippedDeck('shore/ring-stiffened-hull').replace(/^BUCKLE.*\n/m, ''), /cards stand in another order/],
  ['watched nodes', ROOF, /matched by position/],
  ['all nodes', ROOF.replace(/^WATCH.*\n/gm, ''), /matched by position/],
  ['supports that share a node', PLATE, /compared as a sum/],
])('cards in the opposite order pass: %s', async (_, deck, note) => {
  const { check, change } = await project(deck);
  change(reversed(deck));
  expect(await check('--complete')).toMatchObject({ status: 0, stdout: expect.stringMatching(note) });
});

test('pressure cards in another order pass, and exchanged pressures do not', async () => {
  const deck = (first, second) => square({ biaxial: true }).replace('2,3,-10\n3,4,-10', `${first}\n${second}`);
  const { check, change } = await project(deck('2,3,-10', '3,4,-20'));
  change(deck('3,4,-20', '2,3,-10'));
  expect((await check('--complete')).status).toBe(0);
  change(deck('3,4,-10', '2,3,-20'));
  expect((await check('--table', 'pressures')).status).toBe(1);
});

test('with other node numbers, another load or shape still fails', async () => {
  const { check, change } = await project(ROOF);
  change(reversed(ROOF).replace('-9.81', '-9.82'));
  expect((await check('--table', 'watched-resultants')).stdout).toMatch(/cells differ/);
  change(reversed(ROOF).replaceAll(' 1.5\n', ' 1.6\n'));
  expect((await check('--table', 'watched-displacements')).status).toBe(1);
});

test.each([
  ['of a shell of revolution', HULL, /(\n {2}ur +max +\S+ +\w+ +)\S+( +\S+ +)\S+/, '$10.5$20.5'],
  ['in a segment that does not exist', HULL, /(\n {2}ur +max +\S+ +)\w+/, '$1NONE'],
  ['of a surface', ROOF, /(\n {2}uz +min +\S+ +\w+ +\d+ +)\S+/, '$15'],
  ['of a solid', shippedDeck('palos/sphere'), /(peak ur .*node )\d+/, '$11'],
])('a peak %s that has truly moved fails', async (_, deck, place, other) => {
  const { read, write, check } = await project(deck);
  write(GOLDEN, read(GOLDEN).replace(place, other));
  expect(await check()).toMatchObject({ status: 1, stdout: expect.stringMatching(/(extremes|summary), quantity/) });
});
