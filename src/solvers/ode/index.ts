export * from './model.js';
export { HIGHEST_DEGREE, solveOde } from './solve.js';
