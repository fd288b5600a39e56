import { remembered } from '../../../collections/collections.js';
import type { ReferenceCell } from '../../../fem/cells/cell.js';
import { isTriangle } from '../../../fem/cells/triangle.js';
import type { Shell } from '../model/shell.js';
import type { Element } from './element.js';
import { HW, HW_PLUS } from './hu-washizu.js';
import { CUBIC, MITC9 } from './lagrangian.js';
import { MITC4, MITC4_PLUS } from './mitc4.js';
import { MITC4S } from './mitc4s.js';
import { QCS1 } from './qcs1.js';
import { TRIANGLES } from './triangles.js';

/** The quadrilaterals. The first of each order is its default. */
export const ELEMENTS: readonly Element[] = [HW_PLUS, HW, MITC4_PLUS, MITC4, MITC4S, QCS1, CUBIC, MITC9];

const BY_NAME = Object.fromEntries(ELEMENTS.map((element) => [element.name, element]));

const triangleOf = remembered((order: number) => TRIANGLES[order]());

/** That of the shell's quadrilaterals, or of one of its cells. */
export function formulationOf({ element }: Shell, cell: ReferenceCell = element.cell): Element {
  return isTriangle(cell) ? triangleOf(cell.order) : BY_NAME[element.name];
}
