export { analyseSlab, FIRST_STRESS, type SlabRequest, type SlabResults } from './analysis.js';
export type { Layer, Source, Stack } from './layers.js';
export { FIELDS, type Slab, type SlabLoad } from './slab-series.js';
export { widestLoad } from './validity.js';
