import { expect, test } from 'vitest';
import { runDeck, shippedDeck } from '../../../testing/run-deck.js';
import { runCalculix } from '../../shared/inp/testing/calculix.js';
import { deckOf, expectNear } from '../testing/moving.js';
import { STEEL } from '../verification/testing/yielding.js';

const elastic = (deck) => deck.replace(/^YIELD.*\n/gm, '');

function nodeAt({ nodes }, ...place) {
  return [...nodes].find(([, at]) => Math.hypot(...at.map((part, i) => part - place[i])) < 1e-6)[0];
}

const displacementAt = (found, ...place) => found.displacements.get(nodeAt(found, ...place));

test('the apex of the hardening head, under its pressure and unloaded again', async () => {
  const deck = shippedDeck('dynasor/yielding-head').replace('ALL, 400', 'ALL, 460');
  const path = (await runDeck(deck)).rows('load-deflection');
  const ours = [path.find(({ factor }) => factor === 1).uz, path.at(-1).uz];
  const found = await runCalculix(deck);
  const apex = new RegExp(`^ +${nodeAt(found, 0, 0, 0)} +\\S+ +(\\S+)`, 'gm');
  const theirs = [...found.printed.matchAll(apex)].map(([, uz]) => +uz);
  console.log(ours, theirs);
  expect(theirs).toHaveLength(2);
  for (const [step, uz] of ours.entries()) expectNear(uz, theirs[step], 0.03);
});

test('a cap that yields under a pulse', async () => {
  const deck = deckOf('DYNASOR', [
    ...[...STEEL, 'YIELD,M,350,0.05', 'SECTION,S,M,2', 'POINT,EDGE,100,240', 'POINT,APEX,0,260'],
    ...['ARC,CAP,EDGE,APEX,S,,0,0', 'FIX,EDGE,CLAMPED', 'WATCH,APEX', 'PRESSURE,CAP,-3,,,PULSE'],
    ...['HISTORY,PULSE,0,0', 'HISTORY,PULSE,2E-5,1', 'HISTORY,PULSE,1.5E-4,1', 'HISTORY,PULSE,1.7E-4,0'],
    'TRANSIENT,NEWMARK,5E-6,1.9E-4',
  ]);
  const [ours, unyielding] = await Promise.all(
    [deck, elastic(deck)].map(async (text) => (await runDeck(text)).rows('history').map(({ uz }) => uz)),
  );
  const { printed } = await runCalculix(deck);
  const theirs = [...printed.matchAll(/ displacements .* time +(\S+)\s+\d+ +\S+ +(\S+)/g)].map(([, time, uz]) => [
    +time,
    +uz,
  ]);
  const peak = Math.min(...theirs.map(([, uz]) => uz));
  const at = (history, time) => {
    const step = Math.min(history.length - 2, Math.floor(time / 5e-6));
    return history[step] + (time / 5e-6 - step) * (history[step + 1] - history[step]);
  };
  const apart = (history) => Math.max(...theirs.map(([time, uz]) => Math.abs((at(history, time) - uz) / peak)));
  console.log(Math.min(...ours), peak, apart(ours), apart(unyielding));
  expect(theirs.length).toBeGreaterThan(35);
  expect(apart(ours)).toBeLessThan(0.03);
  expect(apart(unyielding)).toBeGreaterThan(0.3);
});

test('a cylinder that yields on one side, under a pressure that varies around the ring', async () => {
  const deck = deckOf('DYNASOR', [
    ...[...STEEL, 'YIELD,M,450,0.01', 'SECTION,S,M,2', 'POINT,A,100,0', 'POINT,B,100,40', 'LINE,L,A,B,S'],
    ...['FIX,A,CLAMPED', 'PRESSURE,L,4.6,,SIDE', 'FOURIER,SIDE,0,1', 'FOURIER,SIDE,1,0.3', 'DEAD'],
    ...['STATIONS,1', 'ANGLES,0,90,180', 'STATIC,1', 'HARMONICS,0,6'],
  ]);
  const tips = async (text) => (await runDeck(text)).rows('displacements').filter(({ z }) => z === 40);
  const [ours, unyielding] = [await tips(deck), await tips(elastic(deck))];
  const found = await runCalculix(deck);
  const theirs = [
    displacementAt(found, 100, 0, 40)[0],
    displacementAt(found, 0, 100, 40)[1],
    -displacementAt(found, -100, 0, 40)[0],
  ];
  console.log(
    ours.map(({ ur }) => ur),
    theirs,
    unyielding[0].ur,
  );
  for (const [k, { ur }] of ours.entries()) expect(Math.abs(ur - theirs[k]) / theirs[0]).toBeLessThan(0.03);
  expect(theirs[0] / unyielding[0].ur).toBeGreaterThan(2);
});
