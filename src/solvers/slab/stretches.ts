/**
 * What disturbs a harmonic at one depth dies away as exp(−γ × distance). Far from every disturbance the state is zero, or
 * the steady one that the weight gives, so a layer is solved only near them, at a cost that does not grow with its depth.
 */

export interface Stretch {
  readonly from: number;
  readonly to: number;
  /** A station in the gap above has moved to `from`, where the state is the same. */
  readonly stations: number[];
}

/** The γ × distance that leaves 1e-20 of a disturbance. */
const FADING = 50;

/** The parts of a layer within reach of `marks`, which include its two faces. */
export function stretchesNear(marks: readonly number[], stations: readonly number[], gamma: number): Stretch[] {
  const reach = FADING / gamma;
  const sorted = marks.toSorted((a, b) => a - b);
  const stretches: Stretch[] = [];
  let from = sorted[0];
  for (const [k, mark] of sorted.entries()) {
    const isLast = k === sorted.length - 1;
    if (!isLast && sorted[k + 1] - mark < 3 * reach) continue;
    stretches.push({ from, to: isLast ? mark : mark + reach, stations: [] });
    from = sorted[k + 1] - reach;
  }
  let current = 0;
  for (const z of stations) {
    while (current < stretches.length - 1 && z > stretches[current].to) current++;
    stretches[current].stations.push(Math.max(z, stretches[current].from));
  }
  return stretches;
}
