/**
 * The freedoms of one node. Its elements share ur, uz, ut and the rotation. Each end has its own slopes and meridional
 * shear strain, which may jump. The shear strain γθ passes along a straight wall; at a kink the other wall holds it at 0.
 */

import { type Combination, times } from '../../../fem/numbering/constraints.js';
import type { ElementEnd, Node } from './grid.js';

export const FREEDOM = { ur: 0, uz: 1, ut: 2, rotation: 3 } as const;

export interface EndFreedoms {
  readonly end: ElementEnd;
  /** The meridional strain, dut/ds, the slope n·du/ds, and γθ. */
  readonly es: Combination;
  readonly ut1: Combination;
  readonly ws: Combination;
  readonly gt: Combination;
  /** The value and the slope of each field. */
  readonly fields: readonly (readonly [Combination, Combination])[];
}

const STRAIGHT = Math.cos(Math.PI / 18);

export function freedomsOf({ ends, point }: Node, hasShear: boolean): { count: number; ends: EndFreedoms[] } {
  let count = 4;
  const fresh = (): Combination => [[count++, 1]];
  const shear = (): Combination => (hasShear ? fresh() : []);
  const made: EndFreedoms[] = [];
  for (const end of ends) {
    const { tr, tz } = end;
    const alignment = (other: ElementEnd): number => tr * other.tr + tz * other.tz;
    const continues = (other: ElementEnd): boolean => alignment(other) * (other.side === end.side ? -1 : 1) > STRAIGHT;
    const isAlone = ends.length === 1 || point?.r === 0;
    const earlier = isAlone ? undefined : made.find((other) => continues(other.end));
    const own = (): Combination => (isAlone || ends.some(continues) ? shear() : []);
    // Reversing a segment reverses its normal, and with it the sign of γθ.
    const gt = earlier ? times(Math.sign(alignment(earlier.end)), earlier.gt) : own();
    const [es, ut1, gs] = [fresh(), fresh(), shear()];
    const ws: Combination = [...gs, [FREEDOM.rotation, -1]];
    const fields: [Combination, Combination][] = [
      [[[FREEDOM.ur, 1]], [...times(tr, es), ...times(tz, ws)]],
      [[[FREEDOM.uz, 1]], [...times(tz, es), ...times(-tr, ws)]],
      [[[FREEDOM.ut, 1]], ut1],
    ];
    if (hasShear) fields.push([gs, fresh()], [gt, fresh()]);
    made.push({ end, es, ut1, ws, gt, fields });
  }
  return { count, ends: made };
}
