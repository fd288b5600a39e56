export { type MeshAccuracy, MOST_ESTIMATED, meshAccuracy, type SolidAssumption } from './analyses/mesh-accuracy.js';
export type { SingularPoint } from './analyses/singular-points.js';
export { CAUSES_OF_ROUND_OFF, solveSolid } from './analyses/solve.js';
export { boundaryLoads } from './assembly/loads.js';
export {
  coincide,
  cornerCount,
  cosDegrees,
  distance,
  sinDegrees,
  snapToAxis,
  type Winding,
  winding,
} from './model/geometry.js';
export * from './model/material.js';
export * from './model/model.js';
export { overlapsOf } from './model/overlaps.js';
export { runsAlongAxis, supportsInForce } from './model/supports.js';
export { incidence } from './model/topology.js';
export type { AtNodes } from './results/comparables.js';
export { nodalStresses } from './results/nodal-stresses.js';
export { principalValues } from './results/principal.js';
export { balanceOf, findReactions, type Reactions } from './results/reactions.js';
export { type RecoveredStresses, recoverStresses } from './results/recovery.js';
export { findShellEnds } from './results/resultants.js';
export { sideStresses } from './results/side-stresses.js';
export { precision, type SolidSolution } from './results/solution.js';
export { hiddenBending, stressJumps } from './results/stress-jumps.js';
export { type ElementStates, findElementStates, type TensorField } from './results/stresses.js';
export { wallPiecesOf } from './results/wall-pieces.js';
