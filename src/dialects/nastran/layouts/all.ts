import type { BulkLayout } from '../../../cards/bulk/bulk-layout.js';
import { CONDITIONS } from './conditions.js';
import { CONTROL } from './control.js';
import { ELEMENTS } from './elements.js';
import { GEOMETRY } from './geometry.js';
import { MATERIALS, PROPERTIES } from './properties.js';

export const LAYOUTS: readonly BulkLayout[] = [
  ...GEOMETRY,
  ...ELEMENTS,
  ...PROPERTIES,
  ...MATERIALS,
  ...CONDITIONS,
  ...CONTROL,
];
