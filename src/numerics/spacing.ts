/** The ends of equal intervals, the first and last exactly as given. */
export function spaced(from: number, to: number, intervals: number): number[] {
  return Array.from({ length: intervals + 1 }, (_, k) => (k === intervals ? to : from + ((to - from) * k) / intervals));
}

/** The same stations, with more between those that are further apart than `gap`. */
export function closer(stations: readonly number[], gap: number): number[] {
  return stations.flatMap((x, k) => {
    const previous = stations[k - 1] ?? x;
    return x > previous ? spaced(previous, x, Math.ceil((x - previous) / gap)).slice(1) : [x];
  });
}
