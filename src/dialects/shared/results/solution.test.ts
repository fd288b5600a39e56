import { expect, test } from 'vitest';
import { warning } from '../../../diagnostics/diagnostic.js';
import { AnalysisFailure, failureDiagnostic } from '../../../diagnostics/failure.js';
import { chart } from '../../../results/figure.js';
import { tableOf } from '../../../results/from-rows.js';
import { unmetTolerance } from './accuracy.js';
import { mergeResults, runAnalysis } from './results.js';
import { solutionOf } from './solution.js';
import { peaksOf } from './summary.js';

const named = (name) => tableOf(name, '', [], []);
const namesOf = ({ tables }) => tables.map(({ name }) => name);
const cellsOf = ({ tables }, name) => {
  const columns = tables.find((table) => table.name === name).columns();
  return Object.fromEntries(columns.map((column) => [column.name, [...column.values]]));
};
const fail = (fault) => () => {
  throw fault;
};

const CLOSING = { model: [named('mesh')], summary: { heading: '' }, accuracy: { heading: '' } };

test('merged results keep their order, and the larger of two estimates', async () => {
  const merged = mergeResults(
    { tables: [named('a')], errors: { u: 0.1, m: 0.4 }, figures: async () => [chart('first', 'a', 'x', [])] },
    { diagnostics: [warning('uplift', 'it lifts')] },
    { tables: [named('b')], errors: { u: 0.3, f: 0.2 }, figures: () => [chart('second', 'b', 'x', [])] },
  );
  expect(namesOf(merged)).toEqual(['a', 'b']);
  expect(Object.entries(merged.errors).flat()).toEqual(['u', 0.3, 'm', 0.4, 'f', 0.2]);
  expect(merged.diagnostics).toMatchObject([{ code: 'uplift' }]);
  expect(await merged.figures()).toMatchObject([{ title: 'first' }, { title: 'second' }]);
});

test('an analysis that fails leaves the others their tables, and a fault in the program is not hidden', async () => {
  const failed = await runAnalysis(fail(new AnalysisFailure('mechanism', 'it falls')), failureDiagnostic);
  const modes = await runAnalysis(() => ({ tables: [named('modes')] }), failureDiagnostic);
  const solution = solutionOf(mergeResults(failed, modes), CLOSING);
  expect(solution).toMatchObject({ main: 'modes', diagnostics: [{ severity: 'error', code: 'mechanism' }] });
  expect(namesOf(solution)).toEqual(['mesh', 'modes', 'accuracy']);
  expect(solutionOf(failed, CLOSING).tables).toEqual([]);
  await expect(runAnalysis(fail(new TypeError('a bug')), failureDiagnostic)).rejects.toThrow('a bug');
});

test('a solution closes with its summary, and with estimates of two digits above round-off', () => {
  const summary = [
    { quantity: 'total mass', value: 7 },
    { quantity: 'lowest frequency', value: 3, at: 'harmonic 2' },
  ];
  const results = { tables: [named('modes')], summary, errors: { frequencies: 0.01234, shapes: 0 } };
  const solution = solutionOf(results, { ...CLOSING, appendix: [named('condition')] });
  expect(namesOf(solution)).toEqual(['mesh', 'modes', 'summary', 'accuracy', 'condition']);
  expect(cellsOf(solution, 'summary')).toMatchObject({ value: [7, 3], at: ['', 'harmonic 2'] });
  expect(cellsOf(solution, 'accuracy')).toEqual({
    quantity: ['frequencies', 'shapes'],
    estimated_error: [0.012, 1e-9],
  });
});

test('only the estimates above the tolerance are named', () => {
  expect(unmetTolerance({ forces: 0.01 }, 0.01)).toEqual([]);
  const [{ message }] = unmetTolerance({ forces: 0.001, moments: 0.025 }, 0.01);
  expect(message).toBe('the estimated error is 2.5% in the moments; the tolerance is 1%');
});

test('a peak is the first within round-off of the greatest, and a principal value keeps its sense', () => {
  const peaks = peaksOf([
    { name: 'node', quantity: 'id', key: true, values: [1, 2, 3] },
    { name: 'u', quantity: 'displacement', values: [1, -4.99, 5], noise: 0.02 },
    { name: 'sigma_max', quantity: 'stress', values: [-9, -2, -1] },
    { name: 'sigma_min', quantity: 'stress', values: [-3, 8, 0] },
  ]);
  expect(peaks.map(({ quantity, value, at }) => `${quantity} ${value} ${at}`)).toEqual([
    'peak u -4.99 node 2',
    'peak sigma_max -1 node 3',
    'peak sigma_min -3 node 1',
  ]);
});
