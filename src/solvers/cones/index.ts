export { type ConeAccuracy, coneAccuracy, MOST_ESTIMATED_ROWS, type WallAt } from './mesh-accuracy.js';
export { type Cone, type ConeModel, type ConeNode, ROTATION, UR, UZ, usedNodes } from './model.js';
export { type Resultants, resultantsOf } from './resultants.js';
export { balanceOf, type ConeSolution, coneSolution } from './solution.js';
export { type ConePath, solveCones } from './solve.js';
export { crushedNode, edgeMoment, inStep, piecesOf, weakestStep } from './validity.js';
export { stiffenedWall } from './wall.js';
