import type { Shell } from '../model/shell.js';
import { CUBIC } from './cubic.js';
import type { Element } from './element.js';
import { HW, HW_PLUS } from './hu-washizu.js';
import { MITC4, MITC4_PLUS } from './mitc4.js';
import { MITC4S } from './mitc4s.js';
import { QCS1 } from './qcs1.js';

/** The first is the default. */
export const ELEMENTS: readonly Element[] = [HW_PLUS, HW, MITC4_PLUS, MITC4, MITC4S, QCS1, CUBIC];

const BY_NAME = Object.fromEntries(ELEMENTS.map((element) => [element.name, element]));

export function formulationOf({ element }: Shell): Element {
  return BY_NAME[element.name];
}
