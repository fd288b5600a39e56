/** From the changes between successive solutions to the error that is left. Each gives a factor on the last change. */

/**
 * The sum of all changes to come, if they go on shrinking as the last did (Aitken 1926).
 * @param slowest the greatest ratio that is believed: changes that do not shrink would have no sum
 */
export function geometricTail(change: number, changeBefore: number, slowest: number): number {
  const ratio = Math.min(slowest, change / changeBefore || 0);
  return ratio / (1 - ratio);
}

/** The same, but no less than the last change, since one quick fall does not promise another. */
export function cautiousTail(change: number, changeBefore: number, slowest: number): number {
  return Math.max(1, geometricTail(change, changeBefore, slowest));
}

/** For each of two solutions, one with half the other's step, whose error goes as this power of it (Richardson 1911). */
export function richardson(order: number): { readonly coarse: number; readonly fine: number } {
  const gain = 2 ** order;
  return { coarse: gain / (gain - 1), fine: 1 / (gain - 1) };
}
