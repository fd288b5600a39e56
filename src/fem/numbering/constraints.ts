/** Linear constraints among a few freedoms, such as those of one node on the axis or on a skew support. */

/** A linear combination, as pairs of an index and a factor. */
export type Combination = readonly (readonly [index: number, factor: number])[];

export interface Constraint {
  readonly row: Combination;
}

export function times(factor: number, combination: Combination): Combination {
  return combination.map((term) => [term[0], factor * term[1]]);
}

/**
 * Solves the constraints for some freedoms, by Gauss-Jordan elimination, and drops those that repeat others.
 * Each solved freedom is a combination of the unsolved ones and, from index `count` on, of the supports' rows.
 * @param isSupport tells a row that is held at some value, and exerts a reaction, from one that just vanishes
 */
export function eliminate<C extends Constraint>(
  count: number,
  constraints: readonly C[],
  isSupport: (constraint: C) => boolean,
): { solved: Map<number, Combination>; supports: C[] } {
  const pivots = new Map<number, Float64Array>();
  const supports: C[] = [];
  const reduce = (row: Float64Array, freedom: number, pivotRow: Float64Array): void => {
    const multiple = row[freedom];
    for (let i = 0; i < row.length; i++) row[i] -= multiple * pivotRow[i];
  };
  for (const constraint of constraints) {
    const row = new Float64Array(count + constraints.length);
    for (const [freedom, factor] of constraint.row) row[freedom] += factor;
    if (isSupport(constraint)) row[count + supports.length] = -1;
    for (const [freedom, pivotRow] of pivots) reduce(row, freedom, pivotRow);
    const sizes = row.subarray(0, count).map(Math.abs);
    const pivot = sizes.indexOf(Math.max(...sizes));
    if (sizes[pivot] < 1e-6) continue;
    const pivotRow = row.map((value) => value / row[pivot]);
    for (const other of pivots.values()) reduce(other, pivot, pivotRow);
    pivots.set(pivot, pivotRow);
    if (isSupport(constraint)) supports.push(constraint);
  }
  const solved = new Map<number, Combination>();
  for (const [freedom, row] of pivots) {
    const terms = Array.from(row, (value, index) => [index, -value] as const);
    const unsolved = terms.filter(([index, value]) => value !== 0 && !pivots.has(index));
    solved.set(freedom, unsolved);
  }
  return { solved, supports };
}
