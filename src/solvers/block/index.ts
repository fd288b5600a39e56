export { lockingBulk } from './assemble.js';
export { AXES, type Block, holds, rigidMotions, type Support } from './model.js';
export { blockModes } from './modes.js';
export type { Mode } from './part-modes.js';
