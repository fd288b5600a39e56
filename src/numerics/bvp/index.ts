export { solveInPlace } from '../dense/lu.js';
export { at, fromRows, identity, largestMagnitude, type Matrix, tabulate, zeros } from '../dense/matrix.js';
export type { Conditions, Joint, LineProblem, LineSolution, Segment } from './problem.js';
export { solveLine, sweepLine } from './solve.js';
