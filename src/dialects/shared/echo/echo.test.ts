import { expect, test } from 'vitest';
import { runCli } from '../../../cli/testing/run-cli.js';
import { runDeck } from '../../../testing/run-deck.js';

const PIPE = `SHORE A pipe
PARAM, R, 2
PARAM, T, R/100
ORTHO, 007, 2E11, 1E11, 0.3, 4E10
SECTION, S, 007, T
POINT, 1, R, 0
POINT, 2, R, 1
LINE, W, 1, 2, S
FIX, 1, CLAMPED
CASE, GAS
PRESSURE, W, 1000*R
CASE, PULL
RINGLOAD, 2, , 50
COMBINE, ALL, 1.5, GAS, -1, PULL, 0.25, GAS
+, 2, PULL
STATIONS, 2
STATIC
`;

test('the echo holds values as they were taken', async () => {
  const { rows } = await runDeck(PIPE);
  expect(rows('input-param')[1]).toEqual({ name: 'T', value: 0.02, formula: 'R/100', from: 'deck' });
  expect(rows('input-ortho')).toEqual([{ id: '7', E1: 2e11, E2: 1e11, nu12: 0.3, G12: 4e10, G13: 4e10, G23: 4e10 }]);
  expect(rows('input-section')).toEqual([{ id: 'S', material: '7', thickness: 0.02 }]);
  expect(rows('input-pressure')).toEqual([{ case: 'GAS', segment: 'W', start: 2000 }]);
  expect(rows('input-ringload')).toEqual([{ case: 'PULL', point: '2', fz: 50 }]);
  const pairs = rows('input-combine').map((row) => Object.values(row).join(' '));
  expect(pairs).toEqual(['ALL 1.5 GAS', 'ALL -1 PULL', 'ALL 0.25 GAS', 'ALL 2 PULL']);
  const settings = rows('input-settings');
  expect(settings).toContainEqual({ card: 'TOLERANCE', field: 'tolerance', value: 1e-3, word: '', from: 'default' });
  expect(settings).toContainEqual({ card: 'STATIONS', field: 'intervals', value: 2, word: '', from: 'deck' });
  expect(settings.map(({ card }) => card)).not.toContain('MODES');
});

const ode = (more) => `ODE Decay\nINTERVAL, 0, 1\nEQUATION, y' + y = 0\nCONDITION, y(0) = 1\n${more}\n`;

test('a value that the program replaces is echoed as replaced', async () => {
  const { rows } = await runDeck(ode('TOLERANCE, 0.5'));
  expect(rows('input-settings')).toContainEqual(expect.objectContaining({ card: 'TOLERANCE', value: 0.1 }));
  const ends = await runDeck(ode('PARAM, L, 3').replace('INTERVAL, 0, 1', 'INTERVAL, 0, L/2'));
  expect(ends.rows('input-interval')).toEqual([{ from: 0, to: 1.5 }]);
  const { stdout } = await runCli(['-', '--set', 'R=4', '--csv', '--table', 'input-section'], { stdin: PIPE });
  expect(stdout).toBe('problem,id,material,thickness\n1,S,7,0.04\n');
});

test('a long echo is named in the listing, and printed by --table', async () => {
  const stdin = ode(Array.from({ length: 201 }, (_, k) => `POINT, P${k}, ${k / 200}`).join('\n'));
  const { stdout } = await runCli(['-'], { stdin });
  expect(stdout).toContain('Too long to list: input-point.');
  expect(stdout).not.toContain('[input-point]');
  expect((await runCli(['-', '--table', 'input-point'], { stdin })).stdout).toMatch(/P200 +1\n/);
});

test('problems whose echoes leave out different columns share one CSV', async () => {
  const beam = (load) =>
    `GIRDER A beam\nPOINT,A,0\nPOINT,B,1\nSECTION,S,1\nLINE,L,A,B,S\nFIX,A,CLAMPED\nPOINTLOAD,B,${load}\nEND\n`;
  const { stdout } = await runCli(['-', '--csv', '--table', 'input-pointload'], { stdin: beam('3') + beam(',4') });
  expect(stdout).toBe('problem,point,force,moment\n1,B,3,\n2,B,,4\n');
});
