import { groundCorrelation } from '../../../numerics/time/oscillator.js';
import { addMultiple } from '../../../numerics/vectors.js';
import { valueAt } from '../model/history.js';
import { addCombined, correlation, type Oscillator, type Shaking } from './design-spectrum.js';
import { type ModalPeak, type Peak, residualPeak, type SpectrumRequest } from './modal-peaks.js';

/** Combines the peaks of any list of quantities. */
export type Combination = (read: (peak: Peak) => Float64Array) => Float64Array;

/** Gives the squares of the peaks along one axis. A given number of modes is taken without the missing mass. */
function alongAxis(
  asked: SpectrumRequest,
  shaking: Shaking,
  modes: readonly ModalPeak[],
  residualOf: typeof residualPeak,
): Combination {
  const peaks: Peak[] = [...modes];
  const shares = modes.map((mode) => rigidShare(shaking, mode, mode.acceleration));
  if (asked.count === 0) {
    // The missing modes lie between the highest one and the ground itself.
    const ground = groundAcceleration(shaking);
    const acceleration = Math.max(ground, modes[modes.length - 1].acceleration);
    peaks.push(residualOf(shaking, modes, acceleration, asked.preload));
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
export function combination(
  asked: SpectrumRequest,
  peaks: readonly ModalPeak[][],
  residualOf = residualPeak,
): Combination {
  const axes = peaks.map((modes, d) => alongAxis(asked, asked.shakings[d], modes, residualOf));
  return (read) => {
    const [total, ...others] = axes.map((squares) => squares(read));
    for (const squares of others) addMultiple(total, 1, squares);
    return total.map((square) => Math.sqrt(Math.max(0, square)));
  };
}

/** The ground's peak acceleration, which is a table's at a period of 0. */
function groundAcceleration({ source, isTable, scale }: Shaking): number {
  let peak = Math.abs(valueAt(source, 0));
  for (let i = 0; !isTable && i < source.times.length; i++) {
    if (source.times[i] >= 0) peak = Math.max(peak, Math.abs(source.values[i]));
  }
  return Math.abs(scale) * peak;
}

/** Such a table may stand for a plateau alone, and then does not tell which modes are rigid. */
function startsAtPeak({ source, isTable }: Shaking): boolean {
  return isTable && source.values[0] === Math.max(...Array.from(source.values));
}

/**
 * A stiff mode moves partly in step with the ground. Such rigid parts peak together, so they add with their signs, and
 * the rest of each mode's square is periodic (Gupta and Cordero 1981). For a record the rigid share is the mode's
 * correlation with the ground. For a table it is Lindley and Yow's (1980): the ground's acceleration over the mode's.
 */
function rigidShare(shaking: Shaking, { omega, damping }: Oscillator, acceleration: number): number {
  const { times, values } = shaking.source;
  if (acceleration === 0) return 0;
  if (!shaking.isTable) return Math.min(1, Math.max(0, groundCorrelation(times, values, omega, damping)));
  const ordinates = Array.from(values);
  const peak = Math.max(...ordinates);
  const isLevel = ordinates.every((value) => value === peak);
  const peakPeriod = isLevel ? Number.POSITIVE_INFINITY : times[ordinates.lastIndexOf(peak)] || times[1];
  // It sets in over the octave above the spectrum's peak, so that close modes stay alike.
  const onset = Math.min(1, Math.max(0, Math.log2((omega * peakPeriod) / (2 * Math.PI))));
  return onset * Math.min(1, groundAcceleration(shaking) / acceleration);
}
