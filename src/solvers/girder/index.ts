export { type ActionResults, analyseGirder, type GirderResults } from './analysis.js';
export * from './model.js';
export { leastDepth, longestSpan, upliftOf } from './validity.js';
