import { expect, test } from 'vitest';
import { AnalysisFailure, failureDiagnostic, resultOrFailure, unlessFailed } from './failure.js';

const failure = new AnalysisFailure('mechanism', 'it can move', 'hold it', { node: 3 });
const throwing = (fault) => () => {
  throw fault;
};

test('work gives its result, or its failure, or nothing', () => {
  expect(unlessFailed(() => 0)).toBe(0);
  expect(resultOrFailure(throwing(failure))).toBe(failure);
  expect(unlessFailed(throwing(failure))).toBeUndefined();
  expect(unlessFailed(throwing(failure), 'mechanism')).toBeUndefined();
});

test('a failure of another kind than the one expected, or a fault in the program, is not swallowed', () => {
  expect(() => unlessFailed(throwing(failure), 'overflow')).toThrow(failure);
  expect(() => unlessFailed(throwing(new TypeError()))).toThrow(TypeError);
});

test("a dialect's wording replaces only the parts that it gives", () => {
  const told = { severity: 'error', code: 'mechanism', message: 'it can move', hint: 'hold it' };
  expect(failureDiagnostic(failure)).toEqual(told);
  expect(failureDiagnostic(failure, undefined, { hint: 'FIX it' })).toEqual({ ...told, hint: 'FIX it' });
});
