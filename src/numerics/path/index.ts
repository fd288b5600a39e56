export { pointAtFactor, pointBetween } from './between.js';
export { followPath, type PathEnd, type PathOptions } from './follow.js';
export { applyHeldLoads, type StagedSystem } from './stages.js';
export { type Leap, type NonlinearSystem, type PathPoint, revert, type Tangent } from './system.js';
