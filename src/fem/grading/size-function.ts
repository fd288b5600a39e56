/** A size function gives the length wanted of an element at each place on a line. */

/** Elements are `size` long at s, and may lengthen by `growth` for each unit of distance from it. */
export interface Focus {
  readonly s: number;
  readonly size: number;
  readonly growth: number;
}

export function sizeFunction(foci: readonly Focus[], smallest: number, largest: number): (s: number) => number {
  return (s) => {
    let size = largest;
    for (const focus of foci) size = Math.min(size, focus.size + focus.growth * Math.abs(s - focus.s));
    return Math.max(size, smallest);
  };
}

/** The ends of elements from `start` on, each of which takes an equal share of the integral of 1 / size. */
export function spread(start: number, end: number, sizeAt: (s: number) => number): number[] {
  const places = [start];
  const counts = [0];
  for (let s = start; s < end; ) {
    const next = Math.min(end, s + sizeAt(s) / 16);
    counts.push(counts[counts.length - 1] + (next - s) / sizeAt((s + next) / 2));
    places.push(next);
    s = next;
  }
  const total = counts[counts.length - 1];
  const elements = Math.max(1, Math.ceil(total - 0.1));
  return Array.from({ length: elements }, (_, index) => {
    if (index === elements - 1) return end;
    const count = ((index + 1) * total) / elements;
    const i = counts.findIndex((reached) => reached >= count);
    return places[i] - ((places[i] - places[i - 1]) * (counts[i] - count)) / (counts[i] - counts[i - 1]);
  });
}
