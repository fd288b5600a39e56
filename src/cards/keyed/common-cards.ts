/** The cards that every keyed dialect has without listing them. */

import type { Layout } from '../layout.js';
import { id, keyed, required, text } from './keyed-layout.js';

export const PARAM = keyed('PARAM', 'Names a number, for use in any numeric field or formula. `--set` replaces it.', {
  name: required(id('a name that starts with a letter')),
  value: required(text('a number, or a formula of other parameters')),
});

export const UNITS = keyed('UNITS', 'Labels the results. Nothing is converted.', {
  force: id('the unit of force, such as kN'),
  length: id('the unit of length, such as m'),
  time: id('the unit of time, such as s'),
});

export const COMMON_LAYOUTS: readonly Layout[] = [PARAM, UNITS];

/** All the cards of a dialect, for its manual. */
export function withCommonCards(layouts: readonly Layout[]): readonly Layout[] {
  return layouts.some((layout) => layout.keyed) ? [...layouts, ...COMMON_LAYOUTS] : layouts;
}

/** The labels as they were typed. A blank one is ''. */
export interface Units {
  readonly force: string;
  readonly length: string;
  readonly time: string;
}
