export { NEAR } from './mesh.js';
export * from './model.js';
export { peaksOf } from './peaks.js';
export { solveTube, type TubeSolution } from './solve.js';
