/** The response spectrum of a broken line, by the exact solution for each straight piece (Nigam and Jennings 1969). */

type Samples = ArrayLike<number>;

const SAMPLES_PER_PERIOD = 128;
const MOST_SAMPLES_PER_PIECE = 512;

/** The peak of |x|. */
export function peakResponse(times: Samples, values: Samples, omega: number, zeta: number): number {
  let peak = 0;
  follow(times, values, omega, zeta, (x) => {
    peak = Math.max(peak, Math.abs(x));
  });
  return peak;
}

/** The correlation in time of x with -a: 1 for an oscillator that is so stiff that it moves with the ground. */
export function groundCorrelation(times: Samples, values: Samples, omega: number, zeta: number): number {
  let [xx, xa, aa, lastX] = [0, 0, 0, 0];
  follow(times, values, omega, zeta, (x, a, slope, dt) => {
    // The integrals of products of straight lines, from their means and their changes.
    const change = x - lastX;
    const meanX = x - change / 2;
    const meanA = a - (slope * dt) / 2;
    xx += dt * (meanX ** 2 + change ** 2 / 12);
    xa += dt * (meanX * meanA + (change * slope * dt) / 12);
    aa += dt * (meanA ** 2 + (slope * dt) ** 2 / 12);
    lastX = x;
  });
  return xa && -xa / Math.sqrt(xx * aa);
}

/** x after each of some equal steps. */
export function responseAtSteps(
  times: Samples,
  values: Samples,
  { omega, damping: zeta }: { readonly omega: number; readonly damping: number },
  step: number,
  count: number,
): Float64Array {
  const damped = omega * Math.sqrt(1 - zeta * zeta);
  const response = new Float64Array(count);
  let [x, v, time, next] = [0, 0, 0, 0];
  for (let k = 0; k < count; ) {
    while (times[next] <= time) next++;
    const before = Math.max(0, next - 1);
    const isWithin = next > 0 && next < times.length;
    const slope = isWithin ? (values[next] - values[before]) / (times[next] - times[before]) : 0;
    const end = Math.min((k + 1) * step, next < times.length ? times[next] : Number.POSITIVE_INFINITY);
    const drift = -slope / omega ** 2;
    const rest = (-values[before] - slope * (time - times[before]) - 2 * zeta * omega * drift) / omega ** 2;
    const A = x - rest;
    const B = (v - drift + zeta * omega * A) / damped;
    const t = end - time;
    const cos = Math.exp(-zeta * omega * t) * Math.cos(damped * t);
    const sin = Math.exp(-zeta * omega * t) * Math.sin(damped * t);
    x = rest + drift * t + A * cos + B * sin;
    v = drift - zeta * omega * (A * cos + B * sin) + damped * (B * cos - A * sin);
    time = end;
    if (end === (k + 1) * step) response[k++] = x;
  }
  return response;
}

/**
 * Samples x in x'' + 2 ζ ω x' + ω² x = -a(t), from rest at time 0. The line is level before its first point and
 * after its last, where the motion is followed for one more period. ζ must be below 1.
 */
function follow(
  times: Samples,
  values: Samples,
  omega: number,
  zeta: number,
  visit: (x: number, a: number, slope: number, dt: number) => void,
): void {
  const damped = omega * Math.sqrt(1 - zeta * zeta);
  const period = (2 * Math.PI) / damped;
  let x = 0;
  let v = 0;
  for (let i = 0; i <= times.length; i++) {
    const start = i > 0 ? times[i - 1] : 0;
    const end = i < times.length ? times[i] : Math.max(0, start) + period;
    const span = end - Math.max(0, start);
    if (span <= 0) continue;
    const last = values[Math.min(i, times.length - 1)];
    const slope = (last - values[Math.max(0, i - 1)]) / (end - start);
    // The motion is a straight line that follows the load, plus a free vibration that makes up the difference.
    const drift = -slope / omega ** 2;
    const rest = (-(last - slope * span) - 2 * zeta * omega * drift) / omega ** 2;
    const A = x - rest;
    const B = (v - drift + zeta * omega * A) / damped;
    const samples = Math.ceil((SAMPLES_PER_PERIOD * span) / period);
    for (let k = 1, before = 0; k <= samples; k++) {
      // On a long piece the peak lies within a period of one of its ends.
      if (k === MOST_SAMPLES_PER_PIECE / 2 && samples > MOST_SAMPLES_PER_PIECE) k = samples - k;
      const t = (k * span) / samples;
      const decay = Math.exp(-zeta * omega * t);
      const cos = Math.cos(damped * t);
      const sin = Math.sin(damped * t);
      const free = decay * (A * cos + B * sin);
      x = rest + drift * t + free;
      v = drift - zeta * omega * free + decay * damped * (B * cos - A * sin);
      visit(x, last - slope * (span - t), slope, t - before);
      before = t;
    }
  }
}
