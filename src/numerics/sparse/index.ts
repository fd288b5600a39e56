export { FactorRoom } from '../kernels/workspace.js';
export { type Inertia, Ldlt, type LdltHints } from './ldlt.js';
export { SymmetricMatrix } from './matrix.js';
export { SymmetricPattern } from './pattern.js';
export { addProducts, type RankOne, UpdatedFactor } from './updated-factor.js';
