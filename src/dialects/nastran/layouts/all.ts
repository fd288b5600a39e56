import type { BulkLayout } from '../../../cards/bulk/bulk-layout.js';
import { CONDITIONS } from './conditions.js';
import { CONTROL } from './control.js';
import { CRIGD1, ELEMENTS } from './elements.js';
import { GEOMETRY } from './geometry.js';
import { MATERIALS, MATT1, PROPERTIES, TABLEM1 } from './properties.js';

export const LAYOUTS: readonly BulkLayout[] = [
  ...GEOMETRY,
  ...ELEMENTS,
  CRIGD1,
  ...PROPERTIES,
  ...MATERIALS,
  MATT1,
  TABLEM1,
  ...CONDITIONS,
  ...CONTROL,
];
