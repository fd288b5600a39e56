/**
 * Far out, where the data have reached their limits, an equation has constant coefficients. A solution that has a limit
 * holds there only the exponentials that die out, and that is a set of conditions at a finite place (Lentini and
 * Keller 1980).
 */
import { Complex } from 'complex.js';
import { EigenvalueDecomposition } from 'ml-matrix';
import { limitAt, type WholeLineProblem } from './collocation.js';

export interface Tail {
  readonly x: number;
  /** Σ factors[k] y⁽ᵏ⁾(x) = value. */
  readonly conditions: readonly Linear[];
  /** The limit of y is Σ factors[k] y⁽ᵏ⁾(x) + value. */
  readonly limit: Linear;
}

interface Linear {
  readonly factors: readonly number[];
  readonly value: number;
}

const MOST_LENGTHS = 1e5;
/** A root whose real part is below this share of its size neither grows nor dies. */
const NEUTRAL = 1e-6;

/**
 * The tail on one side (-1 or 1), beyond `least`. Undefined if the data do not settle there.
 * @param probes rising places that show all that the data do
 */
export function tailOf(
  problem: WholeLineProblem,
  side: number,
  least: number,
  probes: readonly number[],
  tolerance: number,
): Tail | undefined {
  const { coefficients, load, centre, length } = problem;
  const order = coefficients.length - 1;
  const places = probes.slice(1).flatMap((next, k) => [(probes[k] + next) / 2, next]);
  const data = [...coefficients.slice(0, -1), load].map((f) => {
    const ratio = (x: number): number => f(x) / coefficients[order](x);
    const values = places.map(ratio);
    const peak = values.reduce((most, value) => (Number.isFinite(value) ? Math.max(most, Math.abs(value)) : most), 0);
    const limit = limitAt(ratio, side * Infinity, problem);
    return { values, peak, limit: Math.abs(limit) < 1e-20 * peak ? 0 : limit };
  });
  let x = least;
  for (const [k, place] of places.entries()) {
    const allowed = (1e-3 * tolerance) / (1 + Math.abs(place - centre) / length) ** (data[0].limit === 0 ? 2 : 0);
    const differs = data.some(({ values, peak, limit }) => Math.abs(values[k] - limit) > allowed * peak);
    const beyond = places[k + side] ?? place;
    if (differs && side * beyond > side * x) x = beyond;
  }
  if (Math.abs(x - centre) > MOST_LENGTHS * length) return undefined;

  const polynomial = [...data.slice(0, -1).map(({ limit }) => limit), 1];
  const isFree = polynomial[0] === 0;
  if (isFree && data[order].limit !== 0) return undefined;
  const dying = rootsOf(polynomial.slice(polynomial.findIndex((term) => term !== 0))).filter(
    ({ re, im }) => side * re < -NEUTRAL * Math.hypot(re, im),
  );
  const factors = polynomialOf(dying);
  const level = isFree ? 0 : data[order].limit / polynomial[0];
  const conditions = Array.from({ length: order - dying.length }, (_, shift) => ({
    factors: [...Array<number>(shift).fill(0), ...factors],
    value: shift === 0 ? factors[0] * level : 0,
  }));
  if (!isFree) return { x, conditions, limit: { factors: [], value: level } };
  const limit = { factors: factors.map((factor) => factor / factors[0]), value: 0 };
  return { x, conditions: conditions.slice(1), limit };
}

/** Of a monic polynomial, lowest term first, as the eigenvalues of its companion matrix. */
function rootsOf(polynomial: readonly number[]): Complex[] {
  const n = polynomial.length - 1;
  if (n === 0) return [];
  const companion = Array.from({ length: n }, (_, i) =>
    Array.from({ length: n }, (_, j) => (i === n - 1 ? -polynomial[j] : Number(j === i + 1))),
  );
  const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(companion);
  return realEigenvalues.map((re, k) => new Complex(re, imaginaryEigenvalues[k]));
}

/** The monic polynomial with some roots that are real or in conjugate pairs, lowest term first. */
function polynomialOf(roots: readonly Complex[]): number[] {
  const timesFactor = (terms: Complex[], root: Complex): Complex[] =>
    [Complex.ZERO, ...terms].map((shifted, k) => shifted.sub(root.mul(terms[k] ?? 0)));
  return roots.reduce(timesFactor, [Complex.ONE]).map(({ re }) => re);
}
