/**
 * The modal equations μ q″ + r = f(t), from rest. An elastic material has r = q. That of Sun et al. (2025) has
 * r = θ^α D^α q, where D^α is Caputo's derivative with the order α(t) frozen at the present time.
 */
import { AnalysisFailure } from '../../../diagnostics/failure.js';

export interface Viscosity {
  /** θ. */
  readonly time: number;
  readonly order: (t: number) => number;
}

/** By mode and step: q, which scales the displacements, and r, which scales the stresses. */
export interface Amplitudes {
  readonly q: readonly Float64Array[];
  readonly r: readonly Float64Array[];
}

/** Exact for a load that is straight between steps. */
export function elasticAmplitudes(inertias: readonly number[], f: Float64Array, dt: number): Amplitudes {
  const q = inertias.map((inertia) => {
    const omega = 1 / Math.sqrt(inertia);
    const [cos, sin] = [Math.cos(omega * dt), Math.sin(omega * dt)];
    const values = new Float64Array(f.length);
    for (let n = 1, velocity = 0; n < f.length; n++) {
      const slope = (f[n] - f[n - 1]) / dt;
      const A = values[n - 1] - f[n - 1];
      const B = (velocity - slope) / omega;
      values[n] = f[n] + A * cos + B * sin;
      velocity = slope + omega * (B * cos - A * sin);
    }
    return values;
  });
  return { q, r: q };
}

/** Below this order the material hardly damps, and neither may the steps. */
const LIGHT_DAMPING = 0.1;

/**
 * Second order in the step. The velocity is straight between steps, and is integrated exactly against Caputo's kernel.
 * The acceleration is a backward difference, which lets fast modes die away as they should, or under light damping
 * the trapezoidal rule.
 */
export function viscousAmplitudes(
  inertias: readonly number[],
  f: Float64Array,
  dt: number,
  { time, order }: Viscosity,
): Amplitudes {
  const [q, r, velocities] = [0, 1, 2].map(() => inertias.map(() => new Float64Array(f.length)));
  const logarithms = f.map((_, k) => Math.log(k));
  const weights = new Float64Array(f.length);
  for (let n = 1, known = 1, last = Number.NaN; n < f.length; n++) {
    const alpha = order(n * dt);
    if (!(alpha > -1e-9 && alpha < 1 + 1e-9))
      throw new AnalysisFailure('bad-formula', 'the order leaves 0 to 1', undefined, { x: n * dt });
    if (alpha !== last) [known, last] = [1, alpha];
    const power = (k: number): number => Math.exp((2 - alpha) * logarithms[k]);
    for (let before = power(known - 1), here = power(known); known < n; known++) {
      const after = power(known + 1);
      weights[known] = after - 2 * here + before;
      before = here;
      here = after;
    }
    const scale = (time ** alpha * dt ** (1 - alpha)) / gamma(3 - alpha);
    for (let m = 0; m < inertias.length; m++) {
      const v = velocities[m];
      const mass = inertias[m] / dt;
      let memory = 0;
      for (let k = 1; k < n; k++) memory += weights[k] * v[n - k];
      const net = f[n] - scale * memory;
      if (alpha < LIGHT_DAMPING) v[n] = (net + f[n - 1] - r[m][n - 1] + 2 * mass * v[n - 1]) / (2 * mass + scale);
      else if (n === 1) v[n] = net / (mass + scale);
      else v[n] = (net + mass * (2 * v[n - 1] - v[n - 2] / 2)) / (1.5 * mass + scale);
      r[m][n] = scale * (memory + v[n]);
      q[m][n] = q[m][n - 1] + (dt * (v[n] + v[n - 1])) / 2;
    }
  }
  return { q, r };
}

/** Γ(x) for x of 1 or more, by Stirling's series at x + 20. */
function gamma(x: number): number {
  const z = x + 20;
  const series = 1 / (12 * z) - 1 / (360 * z ** 3) + 1 / (1260 * z ** 5) - 1 / (1680 * z ** 7);
  let value = Math.sqrt((2 * Math.PI) / z) * Math.exp(z * (Math.log(z) - 1) + series);
  for (let k = 0; k < 20; k++) value /= x + k;
  return value;
}
