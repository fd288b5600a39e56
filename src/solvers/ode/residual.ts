/** A series sees its data only at the collocation points, which end a few lengths out. This looks between and beyond. */
import type { Series, WholeLineProblem } from './collocation.js';

const [NEAR_STEPS, NEAR_LENGTHS] = [160, 20];
const FAR_GROWTH = 1.1;
const FAR_LENGTHS = 1e7;
const MOST_CUTS = 2000;

/** Rising places over all the line, with the cuts among them. */
export function probesOf({ centre, length }: WholeLineProblem, cuts: readonly number[]): number[] {
  const reaches = Array.from({ length: NEAR_STEPS / 2 + 1 }, (_, k) => (2 * NEAR_LENGTHS * k) / NEAR_STEPS);
  for (let reach = NEAR_LENGTHS * FAR_GROWTH; reach < FAR_LENGTHS; reach *= FAR_GROWTH) reaches.push(reach);
  const even = reaches.flatMap((reach) => [centre - reach * length, centre + reach * length]);
  const nearest = cuts.toSorted((a, b) => Math.abs(a - centre) - Math.abs(b - centre)).slice(0, MOST_CUTS);
  return [...new Set([...even, ...nearest])].sort((a, b) => a - b);
}

/** The largest residual over a stretch between probes, as a part of the largest term over a length, and its place. */
export function missedBy(series: Series, problem: WholeLineProblem, cuts: readonly number[]) {
  const { coefficients, load, length, centre } = problem;
  const probes = probesOf(problem, cuts);
  const worst = { residual: 0, x: centre };
  let largest = 0;
  for (let k = 1; k < probes.length; k++) {
    const x = (probes[k - 1] + probes[k]) / 2;
    const factors = coefficients.map((P) => P(x));
    const terms = [...factors.map((P, order) => P * series.valueAt(x, order)), -load(x)];
    // Over the size of the coefficients, so that those which grow without end do not magnify round-off.
    const size = factors.reduce((sum, P, order) => sum + Math.abs(P) / length ** order, 0);
    const weight = Math.min(length, probes[k] - probes[k - 1]) / size;
    const residual = weight * Math.abs(terms.reduce((sum, term) => sum + term));
    if (!Number.isFinite(residual)) continue;
    largest = Math.max(largest, length * Math.abs(series.valueAt(x, 0)), weight * Math.max(...terms.map(Math.abs)));
    if (residual > worst.residual) Object.assign(worst, { residual, x });
  }
  return { share: worst.residual / largest || 0, x: worst.x };
}
