import { describe, expect, test } from 'vitest';
import { project } from '../cli/testing/check-project.js';
import { runCli } from '../cli/testing/run-cli.js';
import { runDeck } from '../testing/run-deck.js';

const GOLDEN = 'golden/x/a.out';

const BEAM = `GIRDER A beam
PARAM, P, 3
POINT, A, 0
POINT, B, 4
SECTION, S, 1000
LINE, L, A, B, S
FIX, A, PINNED
FIX, B, PINNED
LOAD, A, B, P
`;

const PIPE = `SHORE A pipe
MATERIAL, M, 2E11, 0.3
SECTION, S, M, 0.02
POINT, A, 2, 0
POINT, B, 2, 1
LINE, W, A, B, S
FIX, A, CLAMPED
CASE, GAS
PRESSURE, W, 1000
CASE, PULL
RINGLOAD, B, , 50
COMBINE, BOTH, 1.5, GAS, 1, PULL
STATIONS, 40
STATIC
`;

const print = async (stdin, ...flags) => (await runCli(['-', ...flags], { stdin })).stdout;
const tablesIn = (listing) => [...listing.matchAll(/^\[([^\]]+)\]/gm)].map(([, name]) => name);

describe('the lead', () => {
  test('gives the accuracy and the summary before the model', async () => {
    const listing = await print(BEAM);
    expect(listing).toMatch(/In brief\n\n {2}The largest estimated error is .*\n {2}No warnings\.\n\n\[summary\]/);
    expect(tablesIn(listing).slice(0, 3)).toEqual(['summary', 'input-param', 'input-point']);
  });

  test("of a beam has the closed forms' peaks, and their places", async () => {
    const { rows, result } = await runDeck(BEAM);
    const row = (name) => rows('summary').find(({ quantity }) => quantity === `peak ${name}`);
    expect(row('moment')).toMatchObject({ value: expect.closeTo((3 * 4 ** 2) / 8, 8), at: 'line L, x 2' });
    expect(row('w').value).toBeCloseTo((5 * 3 * 4 ** 4) / 384 / 1000, 10);
    expect(row('reaction')).toMatchObject({ value: expect.closeTo(6, 8), at: 'point A' });
    expect(result.lead.accuracy.error).toBe(Math.max(...rows('accuracy').map((one) => one.estimated_error)));
  });

  test('of a history has the peak over every step, with its sign and time', async () => {
    const ring = 'MATERIAL,M,1,0,1\nSECTION,S,M,0.01\nPOINT,A,1,0\nPOINT,B,1,0.1\nLINE,W,A,B,S\nFIX,A,SYMMETRY';
    const { rows } = await runDeck(`SHORE A ring\n${ring}\nPRESSURE,W,-1E-4\nTRANSIENT,NEWMARK,0.02,4,50\nWATCH,B\n`);
    const { value, at } = rows('summary').find(({ quantity }) => quantity === 'peak un at a watched place');
    // A step load doubles the static p r^2 / (E t), after half a period.
    expect(value).toBeCloseTo(-0.02, 4);
    expect(at).toBe('point B, theta 0, time 3.14');
  });

  test('holds every warning, and no text of the user is read back as a table or a problem', async () => {
    const trap = `${'x '.repeat(30)}[summary] Problem 2 End of listing`.repeat(3);
    const deck = `${BEAM.replace('A beam', '[bending]  1  2')}STATIONS, 4, ${trap}\n`;
    const { read, write, check } = await project(deck);
    expect(read(GOLDEN)).toMatch(/1 warning:\n {4}warning\[unread-text\] line 10, STATIONS: no field reads "x x/);
    write(GOLDEN, read(GOLDEN).replace('no field reads', 'nothing  reads'));
    expect(await check('--complete')).toMatchObject({ status: 0 });
  });
});

describe('check', () => {
  test('fails on results, and says which cards have changed', async () => {
    const { change, check } = await project(BEAM);
    change(BEAM.replace('S, 1000', 'S, 1100'));
    const { status, stdout } = await check();
    expect(status).toBe(1);
    expect(stdout).toContain(
      'the deck has changed: input-section lost "id S, EI 1000, rho 1" and gained "id S, EI 1100',
    );
  });

  test('passes the same model written in another way', async () => {
    const { change, check } = await project(BEAM);
    change(BEAM.replace('PARAM, P, 3\n', '').replace('A, B, P', 'A, B, 1\nLOAD, A, B, 2'));
    expect(await check('--complete')).toMatchObject({ status: 0 });
  });
});

test('of two peaks that differ only in sign, the summary has the positive one', async () => {
  for (const load of ['3', '-3']) {
    const { rows } = await runDeck(BEAM.replace('P, 3', `P, ${load}`));
    expect(rows('summary').find(({ quantity }) => quantity === 'peak shear').value).toBeCloseTo(6, 8);
  }
});

describe('with many cases', () => {
  test('the listing names the long tables, and prints them on request', async () => {
    const listing = await print(PIPE);
    expect(listing).toMatch(/Left out, since the cases are many: displacements, resultants, stresses/);
    expect(tablesIn(listing)).toEqual(expect.arrayContaining(['input-combine', 'balance', 'accuracy']));
    expect(tablesIn(listing)).not.toContain('displacements');
    for (const flags of [['--full'], ['--table', 'displacements']]) {
      expect(tablesIn(await print(PIPE, ...flags))).toContain('displacements');
    }
  });

  test('a golden file holds them all, and a short listing in its place is not complete', async () => {
    const { read, write, check } = await project(PIPE);
    expect(read(GOLDEN)).toBe(await print(PIPE, '--full'));
    write(GOLDEN, await print(PIPE));
    expect(await check()).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('passed over: table displacements'),
    });
    expect(await check('--complete')).toMatchObject({ status: 1 });
  });
});

test('a study opens with a row for each point, and echoes its model once', async () => {
  const listing = await print(BEAM, '--vary', 'P=1,2,4');
  expect(listing).toMatch(
    /The study\n\n +problem +p +peak w +peak moment .*\n.*\n.*\n.*\n +3 +4 +\S+ +8\.000000e\+00 /,
  );
  const count = (text, name) => tablesIn(text).filter((table) => table === name).length;
  expect(['summary', 'input-line', 'bending'].map((name) => count(listing, name))).toEqual([3, 1, 0]);
  expect(count(await print(BEAM, '--vary', 'P=1,2,4', '--full'), 'bending')).toBe(3);
});

test('--full warns where it does nothing', async () => {
  expect((await runCli(['-', '--full', '--csv'], { stdin: BEAM })).stderr).toContain('--full does nothing');
  expect((await runCli(['-', '--full'], { stdin: BEAM })).stderr).toBe('');
});
