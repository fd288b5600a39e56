import { addMultiple } from '../../../numerics/vectors.js';
import { addCombined, correlation, type Shaking } from './design-spectrum.js';
import { type ModalPeak, type Peak, residualPeak, type SpectrumRequest } from './modal-peaks.js';
import { groundAcceleration, rigidShare, startsAtPeak } from './rigid-response.js';

/** Combines the peaks of any list of quantities. */
export type Combination = (read: (peak: Peak) => Float64Array) => Float64Array;

/** Gives the squares of the peaks along one axis. A given number of modes is taken without the missing mass. */
function alongAxis(asked: SpectrumRequest, shaking: Shaking, modes: readonly ModalPeak[]): Combination {
  const peaks: Peak[] = [...modes];
  const shares = modes.map((mode) => rigidShare(shaking, mode, mode.acceleration));
  if (asked.count === 0) {
    // The missing modes lie between the highest one and the ground itself.
    const ground = groundAcceleration(shaking);
    const acceleration = Math.max(ground, modes[modes.length - 1].acceleration);
    peaks.push(residualPeak(shaking, modes, acceleration));
    shares.push(Math.max(shares[modes.length - 1], acceleration && ground / acceleration));
  }
  const correlationOf = (i: number, j: number): number => {
    if (i === j) return 1;
    return asked.rule === 'CQC' && Math.max(i, j) < modes.length ? correlation(modes[i], modes[j]) : 0;
  };
  const whole = peaks.map((_, i) => peaks.map((_, j) => correlationOf(i, j)));
  const periodic = whole.map((row, i) =>
    row.map((rho, j) => rho * Math.sqrt((1 - shares[i] ** 2) * (1 - shares[j] ** 2))),
  );
  return (read) => {
    const values = peaks.map(read);
    const rigid = new Float64Array(values[0].length);
    for (const [i, share] of shares.entries()) addMultiple(rigid, share, values[i]);
    const squares = rigid.map((sum) => sum ** 2);
    addCombined(squares, values, periodic);
    if (!startsAtPeak(shaking)) return squares;
    const allPeriodic = new Float64Array(squares.length);
    addCombined(allPeriodic, values, whole);
    return squares.map((square, k) => Math.max(square, allPeriodic[k]));
  };
}

/** Axes are combined by the root of the sum of squares. */
export function combination(asked: SpectrumRequest, peaks: readonly ModalPeak[][]): Combination {
  const axes = peaks.map((modes, d) => alongAxis(asked, asked.shakings[d], modes));
  return (read) => {
    const [total, ...others] = axes.map((squares) => squares(read));
    for (const squares of others) addMultiple(total, 1, squares);
    return total.map((square) => Math.sqrt(Math.max(0, square)));
  };
}
