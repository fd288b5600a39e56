/** Warnings for ground that leans on the supported sides, and for springs that pull. */

import type { KeyedDeck } from '../../cards/keyed/keyed-deck.js';
import { type Diagnostic, warning } from '../../diagnostics/diagnostic.js';
import { FIELDS, type SlabSeries } from '../../solvers/slab/slab-series.js';
import type { SlabModel } from './model.js';

/** The settlement that may be lost on a half-space, as a part of the whole. */
const MUCH_SETTLEMENT = 0.1;
/** At this part of the plan's width below a load, the sides have taken 7% of its vertical stress. */
const DEEP = 0.5;
/** The pull of the springs as a part of all the load. */
const MUCH_TENSION = 0.1;
const [GRID, HARMONICS] = [12, 32];
const DEFLECTION = 2;

export function warnIfNarrow(deck: KeyedDeck, { a, b, base, layers, loads, baseCard }: SlabModel): void {
  if (base === 'FREE' || base === 'SPRING' || deck.reader.diagnostics.some(({ severity }) => severity === 'error'))
    return;
  const plan = Math.min(a, b);
  const pressures = loads.filter(({ source }) => source !== 'WEIGHT');
  const width = (pressures.length > 0 ? pressures : loads).reduce(
    (most, { x, y }) => Math.max(most, Math.sqrt((x[1] - x[0]) * (y[1] - y[0]))),
    0,
  );
  const percent = (length: number): string => `${Math.round((100 * length) / plan)}% of the plan's width`;
  const depth = layers[layers.length - 1].to;
  const warn = (message: string, hint: string): void => deck.reader.warn('simplification', message, baseCard, hint);
  if (base === 'HALFSPACE' && width > MUCH_SETTLEMENT * plan) {
    const message = `a load spans ${percent(width)}, so the supported sides take much off the settlement`;
    warn(message, 'for open ground, give the load as a PATCH, on a PLAN some twenty times as wide');
  } else if (depth > DEEP * plan) {
    const message = `the layers reach down ${percent(depth)}, so the supported sides carry much of the load`;
    warn(message, 'for open ground, make PLAN four times the depth or more');
  }
}

export function springsInTension(
  { a, b, base, bed, loads, layers, baseCard }: SlabModel,
  series: SlabSeries,
): Diagnostic[] {
  if (base !== 'SPRING') return [];
  const middles = Array.from({ length: GRID }, (_, k) => (k + 0.5) / GRID);
  const truncation = { first: 1, last: HARMONICS, isTapered: true };
  const lifts = middles.flatMap((u) =>
    middles.map((v) => -(series.sum(u * a, v * b, truncation).at(DEFLECTION - FIELDS) ?? 0)),
  );
  const pull = (bed * a * b * lifts.reduce((sum, lift) => sum + Math.max(0, lift), 0)) / lifts.length;
  const weight = layers.reduce((sum, layer) => sum + layer.weight * (layer.to - layer.from), 0);
  const whole = loads.reduce(
    (sum, { source, value, x, y }) =>
      sum + Math.abs(source === 'WEIGHT' ? weight : value) * (x[1] - x[0]) * (y[1] - y[0]),
    0,
  );
  if (!(pull > MUCH_TENSION * whole)) return [];
  const message = `the springs hold the slab down with a force of about ${Number(pull.toPrecision(2))}`;
  return [
    warning('simplification', message, baseCard, 'if the slab can lift off, add its weight, or compare with BASE FREE'),
  ];
}
