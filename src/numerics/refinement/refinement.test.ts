import { describe, expect, it } from 'vitest';
import { AnalysisFailure } from '../../diagnostics/failure.js';
import { estimatesOf, refine } from './driver.js';
import { cautiousTail, geometricTail, richardson } from './estimators.js';

/** The integral of exp from 0 to 1. */
function trapezoids(level) {
  const n = 2 ** level;
  let sum = (1 + Math.E) / 2;
  for (let i = 1; i < n; i++) sum += Math.exp(i / n);
  return sum / n;
}

describe('the estimators', () => {
  it("give the trapezoidal rule's true error on both steps", () => {
    const change = trapezoids(4) - trapezoids(5);
    expect((change * richardson(2).coarse) / (trapezoids(4) - (Math.E - 1))).toBeCloseTo(1, 4);
    expect((change * richardson(2).fine) / (trapezoids(5) - (Math.E - 1))).toBeCloseTo(1, 3);
  });

  it('sum the rest of a geometric series', () => {
    const rest = 1 / (1 - 0.7) - (1 + 0.7 + 0.49);
    expect(0.49 * geometricTail(0.49, 0.7, 0.9)).toBeCloseTo(rest, 12);
    expect(0.49 * cautiousTail(0.49, 0.7, 0.9)).toBeCloseTo(rest, 12);
  });

  it('stay finite when changes grow or vanish, and the cautious one keeps to the last change', () => {
    expect([geometricTail(2, 1, 0.75), geometricTail(1, 0, 0.75), geometricTail(0, 0, 0.75)]).toEqual([3, 3, 0]);
    expect(cautiousTail(1e-6, 1, 0.75)).toBe(1);
  });
});

describe('the driver', () => {
  /** Levels whose estimates are given, from level 1 on. */
  const scripted = (errors, more = {}) => ({
    count: errors.length + 1,
    solve: (level) => level,
    estimate: ([, level]) => ({ level, error: errors[level - 1] }),
    ...more,
  });
  const isAccurate = ({ error }) => error <= 1;

  it('stops at the first level that meets the tolerance', () => {
    const estimate = ([coarse, fine]) => ({ fine, error: (coarse - fine) * richardson(2).fine });
    const { fine } = refine({ solve: trapezoids, estimate }, { isAccurate: ({ error }) => error < 1e-6 });
    expect(fine - (Math.E - 1)).toBeLessThan(1e-6);
    expect(fine - (Math.E - 1)).toBeGreaterThan(1e-6 / 4);
  });

  it('stops at the budget, and fails if that leaves no estimate', () => {
    const upTo = (last) =>
      scripted([9, 8, 7], { solve: (level) => (level <= last ? level : undefined), tooLarge: 'big' });
    expect(refine(upTo(9), { isAccurate }).level).toBe(3);
    expect(refine(upTo(2), { isAccurate }).level).toBe(2);
    expect(() => refine(upTo(0), { isAccurate })).toThrow('big');
  });

  it('gives the best level after so many stalls in a row', () => {
    const isBetter = (found, best) => found.error < best.error;
    const rule = { isAccurate, isBetter, isStalled: (found, best) => !isBetter(found, best), mostStalls: 2 };
    expect(refine(scripted([9, 10, 5, 6, 4, 7, 8, 0]), rule)).toEqual({ level: 5, error: 4 });
  });

  it('survives only the failures that it is told to, and only with an estimate in hand', () => {
    const failing = (first, code) =>
      scripted([9, 8, 7], {
        solve(level) {
          if (level === first) throw new AnalysisFailure(code, 'lost');
          return level;
        },
        survives: (failure) => failure.code === 'ill-posed',
      });
    expect(refine(failing(3, 'ill-posed'), { isAccurate }).level).toBe(2);
    expect(() => refine(failing(3, 'overflow'), { isAccurate })).toThrow('lost');
    expect(() => refine(failing(1, 'ill-posed'), { isAccurate })).toThrow('lost');
  });

  it('compares as many solutions as it is asked to', () => {
    const levels = { count: 4, compared: 3, solve: (level) => level, estimate: (solutions) => solutions.join() };
    expect([...estimatesOf(levels)]).toEqual(['0,1,2', '1,2,3']);
  });
});
