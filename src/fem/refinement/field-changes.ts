/** Fields are judged against the peak of their kind, so that one which all but vanishes does not seem to be all error. */

/** Each row holds the fields in turn, for one place or for several. Null stands for no value. */
export type FieldRows = readonly ArrayLike<number | null>[];

/** @param kinds by field: the number of its kind, counting from 0 */
export function peaksByKind(rows: FieldRows, kinds: readonly number[]): number[] {
  const peaks = Array<number>(Math.max(...kinds) + 1).fill(0);
  for (const row of rows) {
    for (let entry = 0; entry < row.length; entry++) {
      const kind = kinds[entry % kinds.length];
      peaks[kind] = Math.max(peaks[kind], Math.abs(row[entry] ?? 0));
    }
  }
  return peaks;
}

/** By field: the largest difference, as a part of its scale. Entries that are NaN do not count. */
export function fieldChanges(coarse: FieldRows, fine: FieldRows, scales: readonly number[]): number[] {
  const changes = scales.map(() => 0);
  for (const [place, row] of coarse.entries()) {
    for (let entry = 0; entry < row.length; entry++) {
      const field = entry % scales.length;
      const difference = Math.abs((row[entry] ?? 0) - (fine[place][entry] ?? 0));
      changes[field] = Math.max(changes[field], difference / scales[field] || 0);
    }
  }
  return changes;
}
