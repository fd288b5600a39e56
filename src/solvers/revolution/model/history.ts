/** A broken line in time, held level before its first point and after its last. */
export interface History {
  readonly id: string;
  /** Ascending. A time that stands twice is a jump. */
  readonly times: ArrayLike<number>;
  readonly values: ArrayLike<number>;
}

export const STEP: History = { id: '', times: [0], values: [1] };

/** Of a load that belongs to the preload: the shell is at rest under it at time 0. */
export const STANDING: History = { ...STEP };

/** At a jump: the value after it. */
export function valueAt({ times, values }: History, time: number): number {
  if (time < times[0]) return values[0];
  let before = 0;
  for (let after = times.length; after - before > 1; ) {
    const middle = (before + after) >> 1;
    if (times[middle] <= time) before = middle;
    else after = middle;
  }
  if (before === times.length - 1) return values[before];
  const share = (time - times[before]) / (times[before + 1] - times[before]);
  return values[before] + share * (values[before + 1] - values[before]);
}
