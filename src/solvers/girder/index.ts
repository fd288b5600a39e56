export { type ActionResults, analyseGirder, type GirderResults } from './analysis.js';
export { ACTIONS, type Action, DIRECTIONS, isLoaded, QUANTITIES, type Spread } from './model.js';
export { leastDepth, longestSpan, upliftOf } from './validity.js';
