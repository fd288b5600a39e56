/** Straight lines between points in rising order, level beyond the ends. At a jump, the later value holds. */
export class BrokenLine {
  constructor(
    readonly places: readonly number[],
    private readonly values: readonly number[],
  ) {}

  readonly at = (x: number): number => {
    const { places, values } = this;
    if (Number.isNaN(x)) return x;
    const next = this.pieceAt(x);
    if (next === 0) return values[0];
    if (next === places.length) return values[next - 1];
    const share = (x - places[next - 1]) / (places[next] - places[next - 1]);
    return values[next - 1] + share * (values[next] - values[next - 1]);
  };

  /** How many points lie at or before x. */
  pieceAt(x: number): number {
    return countUpTo(this.places, x);
  }

  /** The least and the greatest value. */
  rangeOver(from: number, to: number): [number, number] {
    let low = Math.min(this.at(from), this.at(to));
    let high = Math.max(this.at(from), this.at(to));
    for (let k = this.pieceAt(from), end = this.pieceAt(to); k < end; k++) {
      low = Math.min(low, this.values[k]);
      high = Math.max(high, this.values[k]);
    }
    return [low, high];
  }
}

/** How many of some rising places lie at or before x. */
export function countUpTo(places: readonly number[], x: number): number {
  let low = 0;
  for (let high = places.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (places[middle] <= x) low = middle + 1;
    else high = middle;
  }
  return low;
}
