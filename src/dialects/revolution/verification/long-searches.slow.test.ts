import { expect, test } from 'vitest';
import { runCli } from '../../../cli/testing/run-cli.js';

async function rowsOf(cards, table) {
  const stdin = ['SHORE T', 'MATERIAL,M,2E11,0.3,7800', ...cards, 'END'].join('\n');
  const { stdout, status } = await runCli(['-', '--csv', '--table', table], { stdin });
  expect(status).toBe(0);
  const [head, ...lines] = stdout.trim().split('\n');
  const names = head.split(',');
  return lines.map((line) => Object.fromEntries(line.split(',').map((cell, i) => [names[i], Number(cell)])));
}

const lowestOf = (rows, name) => rows.reduce((best, row) => (row[name] < best[name] ? row : best));

/** A long thick bay and a short thin one, each between diaphragms, under lateral pressure. */
const bays = (thick) => [
  ...['THEORY,THIN', `SECTION,LONG,M,${thick}`, 'SECTION,SHORT,M,0.001', 'POINT,A,10,0', 'POINT,B,10,10'],
  ...['POINT,C,10,11', 'POINT,D,10,11.4', 'LINE,L,A,B,LONG', 'LINE,S,C,D,SHORT'],
  ...['FIX,A,UR,UT,UZ', 'FIX,B,UR,UT', 'FIX,C,UR,UT,UZ', 'FIX,D,UR,UT', 'PRESSURE,L,-1', 'PRESSURE,S,-1', 'BUCKLE'],
];

test.each([
  [0.0036, 'long', 20, 30],
  [0.0039, 'short', 120, 150],
])('of two separate valleys, with a wall of %f the %s bay governs', async (thick, _, first, last) => {
  const searched = await rowsOf(bays(thick), 'buckling');
  const all = await rowsOf([...bays(thick), 'HARMONICS,0,170'], 'buckling');
  const [found, truth] = [searched, all].map((rows) => lowestOf(rows, 'factor'));
  const feet = all.filter(({ factor }, i) => factor < all[i - 1]?.factor && factor < all[i + 1]?.factor);
  expect(feet.length).toBe(2);
  expect(Math.abs(feet[0].factor / feet[1].factor - 1)).toBeLessThan(0.25);
  expect(found.harmonic).toBe(truth.harmonic);
  expect(found.harmonic > first && found.harmonic < last).toBe(true);
  expect(found.factor / truth.factor).toBeCloseTo(1, 3);
  expect(searched.length).toBeLessThan(15);
});

test('the lowest frequency of a short foil, beyond harmonic 100, is that of a list of them all', async () => {
  const cards = ['THEORY,THIN', 'SECTION,S,M,0.0002', 'POINT,A,10,0', 'POINT,B,10,1', 'LINE,W,A,B,S'];
  cards.push('FIX,A,UR,UT,UZ', 'FIX,B,UR,UT', 'MODES');
  const found = lowestOf(await rowsOf(cards, 'modes'), 'frequency');
  const truth = lowestOf(await rowsOf([...cards, 'HARMONICS,110,160'], 'modes'), 'frequency');
  expect([found.harmonic > 110, found.harmonic]).toEqual([true, truth.harmonic]);
  expect(found.frequency / truth.frequency).toBeCloseTo(1, 3);
});

test('a cylinder cut into 320 segments has the frequencies of the whole one', async () => {
  const cut = (count) => [
    ...Array.from({ length: count + 1 }, (_, i) => `POINT,P${i},2,${(6 * i) / count}`),
    ...Array.from({ length: count }, (_, i) => `LINE,L${i},P${i},P${i + 1},S`),
    ...['SECTION,S,M,0.02', 'FIX,P0,CLAMPED', 'HARMONICS,3,4', 'MODES,2'],
  ];
  const whole = await rowsOf([...cut(1), 'TOLERANCE,1E-6'], 'modes');
  const pieces = await rowsOf(cut(320), 'modes');
  expect(pieces.map(({ frequency }) => frequency)).toEqual(whole.map(({ frequency }) => expect.closeTo(frequency, 3)));
});
