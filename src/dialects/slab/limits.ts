/** Warnings for ground that leans on the supported sides, and for springs that pull. */

import type { KeyedDeck } from '../../cards/keyed/keyed-deck.js';
import { type Diagnostic, isError, warning } from '../../diagnostics/diagnostic.js';
import { rounded } from '../../diagnostics/numbers.js';
import { type Slab, type SlabResults, widestLoad } from '../../solvers/slab/index.js';
import { BASE } from './layouts.js';

/** The settlement that may be lost on a half-space, as a part of the whole. */
const MUCH_SETTLEMENT = 0.1;
/** At this part of the plan's width below a load, the sides have taken 7% of its vertical stress. */
const DEEP = 0.5;
/** The pull of the springs as a part of all the load. */
const MUCH_TENSION = 0.1;

export function warnIfNarrow(deck: KeyedDeck, slab: Slab): void {
  const { a, b, base, layers } = slab;
  if (base === 'FREE' || base === 'SPRING' || deck.reader.diagnostics.some(isError)) return;
  const plan = Math.min(a, b);
  const width = widestLoad(slab);
  const percent = (length: number): string => `${Math.round((100 * length) / plan)}% of the plan's width`;
  const depth = layers[layers.length - 1].to;
  const warn = (message: string, hint: string) => deck.reader.warn('simplification', message, deck.placeOf(BASE), hint);
  if (base === 'HALFSPACE' && width > MUCH_SETTLEMENT * plan) {
    const message = `a load spans ${percent(width)}, so the supported sides take much off the settlement`;
    warn(message, 'for open ground, give the load as a PATCH, on a PLAN some twenty times as wide');
  } else if (depth > DEEP * plan) {
    const message = `the layers reach down ${percent(depth)}, so the supported sides carry much of the load`;
    warn(message, 'for open ground, make PLAN four times the depth or more');
  }
}

export function springsInTension(deck: KeyedDeck, { uplift }: SlabResults): Diagnostic[] {
  if (!uplift || !(uplift.pull > MUCH_TENSION * uplift.load)) return [];
  const message = `the springs hold the slab down with a force of about ${rounded(uplift.pull, 2)}`;
  const hint = 'if the slab can lift off, add its weight, or compare with BASE FREE';
  return [warning('simplification', message, deck.placeOf(BASE), hint)];
}
