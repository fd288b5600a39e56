/** The largest problems that are accepted. Check a count against its limit before allocating for it. */
export const LIMITS = {
  deckBytes: 256 * 2 ** 20,
  lines: 10_000_000,
  columns: 10_000,
  nodes: 1_000_000,
  elements: 2_000_000,
  rows: 2_000_000,
  harmonic: 500,
  steps: 10_000_000,
} as const;

/** A whole number with commas. `toLocaleString` would spend 15 ms on loading its data. */
export function withCommas(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}
