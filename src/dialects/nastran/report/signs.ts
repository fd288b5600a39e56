/** From the solvers' eight resultants. NASTRAN's positive moment compresses the face that the normal points to. */
export function inNastranSigns(resultants: readonly number[]): number[] {
  return resultants.map((value, k) => (k >= 3 && k < 6 ? -value : value));
}
