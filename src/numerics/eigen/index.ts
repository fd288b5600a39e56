export { type BucklingFactors, lowestBucklingFactors } from './buckling.js';
export { type EigenOptions, lowestModes, type Modes } from './modes.js';
