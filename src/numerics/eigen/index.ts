export { type BucklingFactors, lowestBucklingFactors } from './buckling.js';
export { Descent, type DescentPair, type OperatorPencil } from './descent.js';
export { type EigenOptions, lowestModes, type Modes } from './modes.js';
