export { type RingMode, type RingStatics, ringModes, ringStatics } from './analyses.js';
export type { RingElement, RingLoads, RingMesh } from './model.js';
