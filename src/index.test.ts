import { expect, test } from 'vitest';
import { BAD, SPHERE, square, stacked } from './cli/testing/decks.js';
import { runCli } from './cli/testing/run-cli.js';
import { toySolution, useToyDialect } from './cli/testing/toy-dialect.js';
import { error } from './diagnostics/diagnostic.js';
import * as shellfem from './index.js';
import { shippedDeck } from './testing/run-deck.js';

const { read, solve, render, rows, ShellfemError } = shellfem;
const solveAll = async (deck, options) => Promise.all((await read(deck, options)).problems.map((one) => solve(one)));

test('the library exports no more than it promises', () => {
  expect(Object.keys(shellfem).sort()).toEqual(['ShellfemError', 'read', 'render', 'rows', 'solve']);
});

test('a result holds its numbers by table and column', async () => {
  const [{ tables, main, warnings }] = await solveAll(Buffer.from(SPHERE));
  const { values } = tables.find(({ name }) => name === main).columns.find(({ name }) => name === 'ur');
  expect([values[0], values[5], values[10]]).toEqual([-2.18606, -1.96798, -2.45578].map((ur) => expect.closeTo(ur, 5)));
  expect(warnings).toEqual([]);
});

test.each([
  [{}, []],
  [{ format: 'json' }, ['--json']],
  [{ format: 'csv', locale: 'de' }, ['--csv', '--locale', 'de']],
  [{ format: 'svg' }, ['--svg', '-']],
  [{ format: 'html' }, ['--html', '-']],
  [{ format: 'csv', table: 'stresses' }, ['--csv', '--table', 'stresses']],
])('render with %j gives what the command line prints', async (options, flags) => {
  const stdin = stacked(SPHERE, SPHERE);
  const { stdout } = await runCli(['-', ...flags], { stdin });
  expect(await render(await solveAll(stdin, { name: 'stdin' }), options)).toBe(stdout);
});

test('rows are objects by column, of the main table or of a named one', async () => {
  const [result] = await solveAll(SPHERE);
  expect(rows(result)[0]).toMatchObject({ node: 1, ur: expect.closeTo(-2.18606, 5) });
  const { columns, rows: cells } = JSON.parse(await render(result, { format: 'json' })).problems[0].tables.stresses;
  expect(rows(result, 'stresses').map(Object.entries)).toEqual(
    cells.map((row) => row.map((cell, index) => [columns[index], cell])),
  );
  expect(() => rows(result, 'none')).toThrow('the tables are');
  expect(() => rows([result])).toThrow(/^rows takes one result .* an array$/);
});

test("a report has the warnings of the deck's reading, and cannot be made of a copy", async () => {
  const [result] = await solveAll(`${SPHERE}A STRAY CARD`);
  const { warnings } = await read(`${SPHERE}A STRAY CARD`);
  expect(await render({ ...result, title: 'Renamed' }, { format: 'html' })).toContain(warnings[0].message);
  await expect(render(structuredClone(result), { format: 'svg' })).rejects.toThrow('not a copy');
});

test('render refuses an unknown table or format', async () => {
  const results = await solveAll(square());
  await expect(render(results, { table: 'none' })).rejects.toThrow('the tables are');
  await expect(render(results, { format: 'xml' })).rejects.toThrow('the formats are');
});

test('a bad deck and a failed analysis reject with their diagnostics, and warnings do not', async () => {
  const bad = await read(BAD, { name: 'bad.dat' }).catch((cause) => cause);
  expect(bad).toBeInstanceOf(ShellfemError);
  expect(bad).toMatchObject({ message: expect.stringMatching(/^bad\.dat:12:/), diagnostics: [{ code: 'bad-number' }] });
  await expect(solveAll(square({ held: false }))).rejects.toMatchObject({ diagnostics: [{ code: 'mechanism' }] });
  expect((await read(`${SPHERE}A STRAY CARD`)).warnings).toMatchObject([{ code: 'cards-left-over' }]);
});

test('options reach the analysis, and one that is stopped keeps its results', async () => {
  useToyDialect(async ({ readFile, checkpoints }) =>
    toySolution(`${readFile('a')} ${await checkpoints.pause()}`, [error('interrupted', 'stopped')]),
  );
  const { problems } = await read('TOY', { readFile: () => Uint8Array.of(7) });
  const stopped = await solve(problems[0], { checkpoints: { pause: async () => 'stop' } }).catch((cause) => cause);
  expect(await render(stopped.result, { format: 'csv' })).toBe('problem,value\n1,7 stop\n');
});

test('without the option readFile, a deck can read no file', async () => {
  useToyDialect(toySolution, (reader) => reader.readFile('package.json'));
  await expect(read('TOY')).rejects.toThrow('without the option readFile');
});

test('a wrong argument is told what is wanted', async () => {
  const deck = await read(square());
  const [problem] = deck.problems;
  const refusals = [
    [() => solve(deck), /^solve takes one of the problems .* the whole of what read gives$/],
    [() => solve(deck.problems), /^solve takes .* an array$/],
    [() => solve(square()), /^solve takes .* a string$/],
    [() => solve(), /^solve takes .* undefined$/],
    [() => solve(read(square())), /await it first$/],
    [() => solve(JSON.parse(JSON.stringify(problem))), /lost its functions$/],
    [() => solve(problem, { progress: true }), /^solve takes a function as its option progress/],
    [() => solve(problem, { checkpoints: 'state' }), /a function pause/],
    [() => read(new URL('file:///a.dat')), /^read takes a deck's text .* URL$/],
    [() => read(square(), { blanks: 'zeros' }), /'ignore' or 'zero' .* "zeros"$/],
    [() => render(problem), /^render takes a result .* not been solved$/],
    [() => render([solve(problem)]), /await it first$/],
    [async () => render(await solve(problem), 'csv'), /^render takes its options as an object/],
  ];
  for (const [call, message] of refusals) await expect(call()).rejects.toThrow(message);
  expect(await Promise.all(deck.problems.map(solve))).toHaveLength(1);
});

test('converge warns unless the problem takes it', async () => {
  const warnings = async (deck) => (await solve((await read(deck)).problems[0], { converge: true })).warnings;
  expect(await warnings(shippedDeck('tube/wrapped-pipe'))).toMatchObject([{ code: 'unused-option' }]);
  expect(await warnings(shippedDeck('surface/hu-xia-tang-razzaque'))).toEqual([]);
});
