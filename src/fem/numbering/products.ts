/** The freedoms of a basis of products, as the entries of an array with several indices, of which the last runs fastest. */

/** The functions along one direction that are not zero on a cell: degree + 1 of them, from `first` on. */
export interface Run {
  readonly first: number;
  readonly degree: number;
}

/** All of the components of a vector, as a last direction. */
export function components(count: number): Run {
  return { first: 0, degree: count - 1 };
}

/** @param sizes how many functions each direction has in all */
export function freedomsOn(sizes: readonly number[], runs: readonly Run[], offset = 0): Int32Array {
  const freedoms = new Int32Array(runs.reduce((count, { degree }) => count * (degree + 1), 1));
  freedoms[0] = offset + runs.reduce((at, { first }, axis) => at * sizes[axis] + first, 0);
  // What is filled so far is repeated, a stride further on, for each function of the next direction.
  for (let axis = runs.length - 1, filled = 1, stride = 1; axis >= 0; stride *= sizes[axis--]) {
    const end = filled * (runs[axis].degree + 1);
    for (let at = filled; at < end; at++) freedoms[at] = freedoms[at - filled] + stride;
    filled = end;
  }
  return freedoms;
}

/** Which of one direction's functions a freedom has. */
export function indexAlong(sizes: readonly number[], axis: number, freedom: number): number {
  let rest = freedom;
  for (let later = axis + 1; later < sizes.length; later++) rest = Math.floor(rest / sizes[later]);
  return rest % sizes[axis];
}
