import type { Layout } from '../../../cards/layout.js';
import { THEORY } from '../../shared/cards/analyses.js';
import { CASE, COMBINE, HOLD } from '../../shared/cards/cases.js';
import { LAW, TABLE } from '../../shared/cards/laws/layouts.js';
import { LAYER, MATERIAL, ORTHO, SECTION } from '../../shared/cards/materials/layouts.js';
import * as conditions from './conditions.js';
import { BUCKLE, COLLAPSE, ELEMENT, LARGE, MODES, PRELOAD, STATIC } from './control.js';
import * as geometry from './geometry.js';

const { POINT, PATCH_LAYOUTS, FORMULA, PLACE, DIVIDE, HOLE, NODE, QUAD, TRIA, MESH, PART, FOLD, LINE, GROUP } =
  geometry;
const { FIX, SYMMETRY, SETTLE, PRESSURE, FLUID, TRACTION, TEMP, GRAVITY, EDGELOAD, POINTLOAD, DEAD, WATCH } =
  conditions;

export const LAYOUTS: readonly Layout[] = [
  ...[MATERIAL, ORTHO, SECTION, LAYER],
  ...[POINT, ...PATCH_LAYOUTS, FORMULA, LAW, TABLE, PLACE, DIVIDE, HOLE],
  ...[NODE, QUAD, TRIA, MESH, PART, FOLD, LINE, GROUP],
  ...[FIX, SYMMETRY, SETTLE, PRESSURE, FLUID, TRACTION, TEMP, GRAVITY, EDGELOAD, POINTLOAD, DEAD, CASE, COMBINE, HOLD],
  ...[ELEMENT, THEORY, STATIC, LARGE, MODES, PRELOAD, BUCKLE, COLLAPSE, WATCH],
];

/** The cards of walls are SHORE's, and their help speaks of segments and meridians. */
export function inTermsOfPatches(layout: Layout): Layout {
  const reworded = (help: string): string =>
    help
      .replace("the segment's start", "a patch's edge S1")
      .replace(/its end|the segment's end/, 'edge S2')
      .replace('from the meridian to', 'from s, towards t, to')
      .replace('the meridian', 's');
  const fields = Object.entries(layout.fields).map(([name, field]) => [name, { ...field, help: reworded(field.help) }]);
  return { ...layout, help: reworded(layout.help), fields: Object.fromEntries(fields) };
}
